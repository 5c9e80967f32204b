//! Counts the light words of a code of length 2^m by a search in the polar basis.

use super::tree::{self, Decisions, Search};
use super::{Counter, CounterRecipe, Method, Task, no_bid};
use crate::words::polar::{Basis, Orientation, PolarWalk};
use crate::{Code, Error, Result};
use num_bigint::BigUint;
use std::sync::Arc;

pub(super) const NAME: &str = "polar-tree";

fn best_basis(code: &Code) -> Option<(Orientation, Basis)> {
    let all = Orientation::all().into_iter().filter(|_| code.length().is_power_of_two());
    all.map(|own| (own, Basis::new(&code.generator, &code.offset(), own)))
        .rev()
        .max_by_key(|(_, basis)| basis.lateness())
}

/// In a code of no structure, the first k bits are the free ones. That tree is wider than an information set's.
pub(super) fn least_cost(task @ Task { code, .. }: Task) -> BigUint {
    let (n, k) = (code.length(), code.dimension());
    let is_thin = best_basis(code).is_some_and(|(_, basis)| 8 * basis.free_before(k.min(n / 4)) <= 7 * k.min(n / 4));
    if is_thin { tree::least_cost(task) } else { no_bid() }
}

pub(super) fn choose(Task { code, heaviest, .. }: Task) -> Result<Arc<dyn Counter>> {
    let (orientation, basis) = best_basis(code).ok_or_else(|| Error::new("its length is not a power of 2"))?;
    Ok(search(orientation, basis).choose(code, heaviest))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let decisions: Decisions<Orientation> = recipe.decisions()?;
    recipe.require(code.length().is_power_of_two())?;
    search(decisions.tree, Basis::new(&code.generator, &code.offset(), decisions.tree)).build(code, decisions, recipe)
}

fn search(orientation: Orientation, basis: Basis) -> Search<PolarWalk> {
    let basis = Arc::new(basis);
    Search {
        method: Method::PolarTree,
        description: "It decodes the zero word by successive cancellation, and follows every path that can still end in \
                      a light word.",
        tree: CounterRecipe::write(&orientation),
        root: Box::new(move |limit| PolarWalk::new(basis.clone(), limit)),
    }
}
