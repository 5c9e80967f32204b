//! A squeeze that keeps eight bytes for each orbit, and only while it searches. It serves the codes whose
//! canonical words fit in no memory, and gives no certificate. docs/proofs/squeeze.md has the proof.

use super::{Counter, CounterRecipe, Task, no_bid, squeeze};
use crate::{Code, Result};
use num_bigint::BigUint;
use std::sync::Arc;

pub(super) const NAME: &str = "closed-search";

pub(super) fn least_cost(task: Task) -> BigUint {
    // Where the squeeze can do the same, it searches less, and this need not be offered beside it.
    Some(squeeze::POOLED.least_cost(task)).filter(|least| *least < squeeze::least_cost(task)).unwrap_or_else(no_bid)
}

pub(super) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    squeeze::POOLED.choose(task)
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    squeeze::POOLED.build(code, recipe)
}
