//! Decides how long to search, and prices it. Weights are taken to be binomial.

use super::lowered::Lowered;
use super::pool::PoolSize;
use super::search::{Effort, ROWS};
use super::{Closing, LIGHT_METHODS, SET_UP_COST, Squeezer, is_needed};
use crate::algebra::binomial::coefficient;
use crate::enumerator::identity::Identity;
use crate::method::signed::{Form, Sets};
use crate::method::{Counter, Method, Prices, Stage, Task};
use crate::tally::WordSet;
use crate::{Code, Cost, Error, Result};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::sync::Arc;

/// The search is planned as at most so many blocks, and at least so many.
const MOST_BLOCKS: u64 = 256;
const FEWEST_BLOCKS: u64 = 8;
/// It stops at this many times its planned length.
const PATIENCE: u64 = 10;
/// A short code may have many times the orbits that are expected.
const FEWEST_SLOTS: u32 = 1 << 16;
const LONGEST_PERIOD: u32 = 32;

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

/// The effort, then the planned stage and the reserve. A pooled search is one block, and has no reserve.
fn plan_search(Task { code, prices, .. }: Task, identity: &Identity, is_pooled: bool) -> Result<(Effort, Vec<Stage>)> {
    let (n, k, top) = (code.length(), code.dimension(), identity.top());
    let order = code.action().map_or(1, |action| action.order());
    let all_orbits = identity.terms().map(|(w, _)| expected_words(code, w)).sum::<BigUint>() / order;
    let slots = (&all_orbits * 4u8 / 3u8 + FEWEST_SLOTS).to_usize().unwrap_or(usize::MAX);
    let fits = if is_pooled { slots <= PoolSize::MOST_SLOTS } else { all_orbits <= WordSet::MOST_WORDS.into() };
    if !fits {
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
    // A search that cannot go on takes 3N more still, and is never so short that a rare orbit may escape it.
    let wanted = &orbits * (logarithm(&orbits) + if is_pooled { 8 } else { 5 });
    let fewest = if is_pooled { MOST_BLOCKS } else { FEWEST_BLOCKS };
    let hits = |w: usize, sets: u64| (within_reach(code, w) * code.divisor * sets) >> (n - k);
    let sets = ((wanted << (n - k)) / (within_reach(code, top) * code.divisor)).to_u64();
    let sets = sets.ok_or_else(|| Error::new("its light words are too rare to be found by chance"))?.max(fewest);
    let each = sets.div_ceil(MOST_BLOCKS);
    let blocks = sets.div_ceil(each);

    let stage = |blocks: u64, set_up: u32| {
        let candidates = (1..=ROWS).map(|ones| coefficient(k, ones)).sum::<BigUint>() * each * blocks;
        let taken: BigUint = identity.terms().map(|(w, _)| hits(w, each * blocks) / periods[w]).sum();
        let cost = &candidates * prices.sum * n.div_ceil(64) + taken * prices.canonical_word;
        // The fixed subcodes take about a sixth more.
        Stage { blocks, cost: Cost::scalar(cost * 7u8 / 6u8 + set_up), candidates }
    };
    let (planned, effort) = (stage(blocks, SET_UP_COST), Effort { sets: each, periods: periods.clone(), pool: None });
    Ok(match is_pooled {
        true => (
            Effort { pool: Some(PoolSize { runs: blocks as u32, slots }), ..effort },
            vec![Stage { blocks: 1, ..planned }],
        ),
        false => (effort, vec![planned, stage(blocks * (PATIENCE - 1), 0)]),
    })
}

pub(super) fn least_cost<const IS_POOLED: bool>(task: Task, identity: &Identity) -> Option<BigUint> {
    plan_search(task, identity, IS_POOLED).ok().map(|(_, stages)| stages[0].cost.total())
}

pub(super) fn choose<const IS_POOLED: bool>(task: Task, identity: Identity) -> Result<Arc<dyn Closing>> {
    let search = is_needed(&identity, task.heaviest).then(|| plan_search(task, &identity, IS_POOLED)).transpose()?;
    let heaviest = if search.is_some() { identity.light() } else { task.heaviest };
    let complete = Method::cheapest(LIGHT_METHODS, Task { heaviest, ..task })?;
    let method = if IS_POOLED { Method::ClosedSearch } else { Method::Squeeze };
    Ok(Arc::new(Squeezer::new(method, task.code, identity, complete, search)?))
}

/// All that an identity needs but the heavier words: the complete count, and the signed sums.
pub(crate) fn without_search(code: &Code, identity: &Identity, prices: &Prices) -> Result<Arc<dyn Counter>> {
    let form = Arc::new(Form::new(&code.generator));
    let sums = identity.sums_needed().map(|j| Arc::new(Sets::choose(code, &form, j, prices))).collect();
    let complete = Method::cheapest(LIGHT_METHODS, Task::up_to(code, identity.light(), prices))?;
    let squeezer = Squeezer::new(Method::Squeeze, code, identity.clone(), complete, None)?;
    let after = squeezer.light_stages();
    Ok(Lowered::of(Arc::new(squeezer), identity.clone(), sums, after))
}
