//! Counts the light words of an LDPC code by a search along its checks.

use super::tree::{self, Decisions, Search};
use super::{Counter, CounterRecipe, Method, Task, unless_hopeless};
use crate::algebra::row_text::MAX_ROWS;
use crate::algebra::{Bits, Matrix};
use crate::family::basis;
use crate::group::{Orbits, Permutation};
use crate::words::distance::sparse_checks;
use crate::words::sparse::{Graph, SparseWalk};
use crate::{Code, Error, Result};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) const NAME: &str = "sparse-checks";

const MOST_WEIGHT: usize = 64;

#[derive(Serialize, Deserialize)]
struct Tree {
    /// The coordinates of each check.
    checks: Vec<Vec<usize>>,
    /// Automorphisms, whose orbits share the first branches.
    generators: Vec<Permutation>,
    /// Whether a path ends where too few ones are left to cover the violated checks. That test is dear.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    tests_covers: bool,
}

/// The checks as they were given, with their mean weight, if they are sparse.
fn given_checks(code: &Code) -> Option<(Vec<Bits>, usize)> {
    let checks = code.given_checks();
    let mean = checks.iter().map(Bits::weight).sum::<usize>().checked_div(checks.len())?;
    (mean <= MOST_WEIGHT.min(code.length() / 4)).then_some((checks, mean))
}

/// At least every third one of a word is a free choice within a check.
pub(super) fn least_cost(task @ Task { code, heaviest, .. }: Task) -> BigUint {
    let choices = BigUint::from(given_checks(code).map_or(2, |(_, mean)| mean.max(2) - 1))
        .pow(heaviest.min(code.dimension()) as u32 / 3);
    unless_hopeless(tree::least_cost(task).max(choices))
}

pub(super) fn choose(Task { code, heaviest, .. }: Task) -> Result<Arc<dyn Counter>> {
    let (n, checks) = (code.length(), given_checks(code).map_or_else(|| sparse_checks(code).0, |(checks, _)| checks));
    if checks.is_empty() || 2 * checks.len() < n - code.dimension() {
        return Err(Error::new("too few sparse checks of it are known; give its parity-check matrix"));
    }
    let checks = checks.iter().map(|check| check.support().collect()).collect();
    let plain = Tree { checks, generators: code.known_automorphisms().to_vec(), tests_covers: false };
    let counter = |tree: &Tree| search(code, tree).choose(code, heaviest);
    let (without, with) = (counter(&plain), counter(&Tree { tests_covers: true, ..plain }));
    Ok(if with.cost().total() < without.cost().total() { with } else { without })
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (decisions, n, matrix): (Decisions<Tree>, _, _) = (recipe.decisions()?, code.length(), &code.generator);
    let Tree { checks, generators, .. } = &decisions.tree;
    let is_check = |support: &Vec<usize>| {
        let is_even = |row: &Bits| support.iter().filter(|&&j| row.get(j)).count() % 2 == 0;
        support.iter().all(|&j| j < n) && matrix.rows.iter().all(is_even)
    };
    recipe.require(!checks.is_empty() && checks.len() <= MAX_ROWS && checks.iter().all(is_check))?;
    recipe.require(generators.len() <= n && generators.iter().all(|g| code.is_kept_by(g)))?;
    search(code, &decisions.tree).build(code, decisions, recipe)
}

fn search(code: &Code, tree: &Tree) -> Search<SparseWalk> {
    let (n, least_only) = (code.length(), code.wants_least_only());
    let sparse = Matrix::new(n, tree.checks.iter().map(|support| Bits::from_support(n, support.iter().copied())));
    let rank = sparse.clone().independent().dimension();
    let (all, _) = basis(Matrix::new(n, sparse.rows.iter().cloned().chain(code.generator.dual().rows)));
    let orbits = Orbits::new(n, &tree.generators).lists();
    let graph = Arc::new(Graph::new(&sparse, &all.rows[rank..], &code.offset(), orbits, tree.tests_covers));
    Search {
        method: Method::SparseChecks,
        description: "It builds each light word one coordinate at a time, and takes the next from a check that is \
                      still violated.",
        tree: CounterRecipe::write(tree),
        root: Box::new(move |limit| SparseWalk::new(graph.clone(), limit, least_only)),
    }
}
