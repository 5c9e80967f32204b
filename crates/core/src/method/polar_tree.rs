//! Counts the light words of a code of length 2^m, or of one that is rate-matched from such a code, by a search in the polar basis.

use super::tree::{self, Decisions, Search};
use super::{Counter, CounterRecipe, Method, Task, no_bid};
use crate::words::polar::{Basis, Orientation, PolarWalk};
use crate::{Code, Error, Result};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) const NAME: &str = "polar-tree";

/// The basis that is searched.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Layout {
    #[serde(flatten)]
    orientation: Orientation,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    of_mother: bool,
}

impl Layout {
    fn basis(self, code: &Code) -> Option<Basis> {
        match self.of_mother {
            true => code.mother().map(|own| Basis::rate_matched(&own.generator, &own.columns, self.orientation)),
            false => {
                code.length().is_power_of_two().then(|| Basis::new(&code.generator, &code.offset(), self.orientation))
            }
        }
    }
}

fn best_basis(code: &Code) -> Option<(Layout, Basis)> {
    let of_mother = code.mother().is_some();
    let all = Orientation::all().into_iter().map(|orientation| Layout { orientation, of_mother });
    all.filter_map(|own| Some((own, own.basis(code)?))).rev().max_by_key(|(_, basis)| basis.lateness())
}

/// In a code of no structure, the first k bits are the free ones. That tree is wider than an information set's.
pub(super) fn least_cost(task @ Task { code, .. }: Task) -> BigUint {
    let is_thin = best_basis(code).is_some_and(|(_, basis)| {
        let first = code.dimension().min(basis.length() / 4);
        8 * basis.free_before(first) <= 7 * first
    });
    if is_thin { tree::least_cost(task) } else { no_bid() }
}

pub(super) fn choose(Task { code, heaviest, .. }: Task) -> Result<Arc<dyn Counter>> {
    let (layout, basis) = best_basis(code).ok_or_else(|| Error::new("its length is not a power of 2"))?;
    Ok(search(layout, basis).choose(code, heaviest))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let decisions: Decisions<Layout> = recipe.decisions()?;
    let basis = decisions.tree.basis(code);
    recipe.require(basis.is_some())?;
    search(decisions.tree, basis.expect("it is required")).build(code, decisions, recipe)
}

fn search(layout: Layout, basis: Basis) -> Search<PolarWalk> {
    let basis = Arc::new(basis);
    Search {
        method: Method::PolarTree,
        description: "It decodes the zero word by successive cancellation, and follows every path that can still end in \
                      a light word.",
        tree: CounterRecipe::write(&layout),
        root: Box::new(move |limit| PolarWalk::new(basis.clone(), limit)),
    }
}
