//! Decides how long to search, and prices it. Weights are taken to be binomial.

use super::search::{Effort, ROWS};
use super::{LIGHT_METHODS, Squeezer, identity, is_needed};
use crate::algebra::binomial::coefficient;
use crate::count::method::{Counter, Method, Stage, Task, power_of_two};
use crate::count::tally::WordSet;
use crate::enumerator::identity::Identity;
use crate::{Code, Cost, Error, Result};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::sync::Arc;

/// The search is planned as at most so many blocks, and at least so many.
const MOST_BLOCKS: u64 = 256;
const FEWEST_BLOCKS: u64 = 8;
/// It stops at this many times its planned length.
const PATIENCE: u64 = 10;
const LONGEST_PERIOD: u32 = 32;
/// Its tables, the fixed subcodes' degenerate words, and testing the gap after every block.
const SET_UP_COST: u32 = 1 << 28;

/// About how many words of weight w a code has.
pub(crate) fn expected_words(code: &Code, w: usize) -> BigUint {
    (coefficient(code.length(), w) * code.divisor) >> (code.length() - code.dimension())
}

/// About the natural logarithm.
pub(crate) fn logarithm(number: &BigUint) -> u64 {
    number.bits() * 7 / 10
}

/// The vectors of weight w that have from 1 to [`ROWS`] ones on an information set.
fn within_reach(code: &Code, w: usize) -> BigUint {
    let (n, k) = (code.length(), code.dimension());
    (1..=ROWS.min(w)).map(|ones| coefficient(k, ones) * coefficient(n - k, w - ones)).sum()
}

/// The effort, then the planned stage and the reserve.
fn plan_search(Task { code, prices, .. }: Task, identity: &Identity) -> Result<(Effort, [Stage; 2])> {
    let (n, k, top) = (code.length(), code.dimension(), identity.top());
    let order = code.action().map_or(1, |action| action.order());
    let all_orbits = identity.terms().map(|(w, _)| expected_words(code, w)).sum::<BigUint>() / order;
    if all_orbits > WordSet::MOST_WORDS.into() {
        return Err(Error::new(format!("its light words have about {all_orbits} orbits, which do not fit in memory")));
    }
    // A lighter word is taken about as often as one of the top weight.
    let period = |w: usize| {
        let ratio = within_reach(code, w) * coefficient(n, top) / (within_reach(code, top) * coefficient(n, w));
        ratio.clamp(1u8.into(), LONGEST_PERIOD.into()).to_u32().expect("it was clamped")
    };
    let periods: Vec<u32> = (0..=top).map(period).collect();

    // The last of N orbits comes after N·ln N hits; 19 times in 20, within 3N more. The guard takes another N.
    let orbits = expected_words(code, top) / order + 1u8;
    let wanted = &orbits * (logarithm(&orbits) + 5);
    let hits = |w: usize, sets: u64| (within_reach(code, w) * code.divisor * sets) >> (n - k);
    let sets = ((wanted << (n - k)) / (within_reach(code, top) * code.divisor)).to_u64();
    let sets = sets.ok_or_else(|| Error::new("its light words are too rare to be found by chance"))?.max(FEWEST_BLOCKS);
    let each = sets.div_ceil(MOST_BLOCKS);
    let blocks = sets.div_ceil(each);

    let stage = |blocks: u64, set_up: u32| {
        let candidates = (1..=ROWS).map(|ones| coefficient(k, ones)).sum::<BigUint>() * each * blocks;
        let taken: BigUint = identity.terms().map(|(w, _)| hits(w, each * blocks) / periods[w]).sum();
        let cost = &candidates * prices.sum * n.div_ceil(64) + taken * prices.canonical_word;
        // The fixed subcodes take about a sixth more.
        Stage { blocks, cost: Cost::scalar(cost * 7u8 / 6u8 + set_up), candidates }
    };
    let stages = [stage(blocks, SET_UP_COST), stage(blocks * (PATIENCE - 1), 0)];
    Ok((Effort { sets: each, periods }, stages))
}

pub(crate) fn least_cost(task: Task) -> BigUint {
    let search = identity(task.code).ok().filter(|identity| is_needed(identity, task.heaviest));
    let search = search.and_then(|identity| plan_search(task, &identity).ok());
    // Without a search it is one of the other methods, and need not be offered beside them.
    search.map_or_else(|| power_of_two(2 * crate::MAX_LENGTH), |(_, [planned, _])| planned.cost.total())
}

pub(crate) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    let identity = identity(task.code)?;
    let search = is_needed(&identity, task.heaviest).then(|| plan_search(task, &identity)).transpose()?;
    let heaviest = if search.is_some() { identity.light() } else { task.heaviest };
    let complete = Method::cheapest(LIGHT_METHODS, Task { heaviest, ..task })?;
    Ok(Arc::new(Squeezer::new(task.code, identity, complete, search)?))
}
