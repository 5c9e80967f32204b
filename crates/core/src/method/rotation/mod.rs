//! Counts the light words of a cyclic or double circulant code, one for each cycle.

mod necklaces;
mod windows;

use super::{Counter, CounterRecipe, Prices, Stage, Task};
use crate::algebra::binomial;
use crate::{Code, Result};
use num_bigint::BigUint;
use std::sync::Arc;

/// Bytes for the tables of one sieve.
const TABLE_BYTES: usize = 4 << 20;

pub(super) const NAME: &str = "rotation";

pub(super) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    // Keeping a long run of zeros leaves a circle more than half of its places.
    let level = heaviest * code.dimension() / code.length().max(1);
    binomial::coefficient(code.dimension() / 2, level.saturating_sub(1).min(code.dimension() / 4)) / 2u8
}

pub(super) fn choose(Task { code, heaviest, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    Ok(match &code.double_circulant {
        Some(shape) => Arc::new(necklaces::Necklaces::new(code, shape, heaviest, prices)),
        None => Arc::new(windows::Windows::without_stages(code, heaviest)?.priced(prices)),
    })
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    Ok(match &code.double_circulant {
        // The recipe's cuts and prices replace all that today's prices give.
        Some(shape) => Arc::new(necklaces::Necklaces::new(code, shape, recipe.heaviest, &Prices::CURRENT).cut(recipe)?),
        None => Arc::new(windows::Windows::without_stages(code, recipe.heaviest)?.cut(recipe)?),
    })
}

/// Adds the price of testing each wanted word: one with at most `spare` ones on the columns whose
/// Hamming balls have these volumes.
pub(super) fn with_tests(mut stage: Stage, volumes: &[BigUint], spare: usize, price: usize) -> Stage {
    let columns = volumes.len() - 1;
    stage.cost.scalar += (&stage.candidates * &volumes[spare.min(columns)] * price) >> columns;
    Stage::of_ranks(stage.candidates, stage.cost)
}
