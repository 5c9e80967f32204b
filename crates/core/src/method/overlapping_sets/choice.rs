//! Chooses the sets, and the cheapest join for each stage.

use super::{Decisions, LOOK_COST, MOST_SETS, OverlappingSets, Scope};
use crate::algebra::binomial;
use crate::method::{Counter, Stage, Task, unless_hopeless};
use crate::{Cost, Result};
use num_bigint::BigUint;
use std::sync::Arc;

/// The price of planning, below which a sieve has finished already.
const START_COST: u64 = 1 << 24;
/// That of a word that is light on the checks of a narrowed stage, and mostly too heavy on the others.
const SURVIVOR_COST: u64 = 200;
/// A cheaper stage is not priced as a narrowed one, nor a cheaper plan on other sets. Neither is one past 2^this.
const WORTH_NARROWING: u64 = 1 << 26;
const HOPELESS_BITS: u64 = 56;

/// A join lists its heads, whatever its windows skip.
pub(in crate::method) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    let k = code.dimension();
    unless_hopeless(binomial::coefficient(k, (heaviest * k / code.length().max(1)).min(k / 2)).sqrt() + START_COST)
}

pub(in crate::method) fn choose(task @ Task { code, heaviest, .. }: Task) -> Result<Arc<dyn Counter>> {
    let scope = Scope::choose(code, heaviest);
    let (n, k) = (scope.columns.len().max(1), code.dimension());
    let total = |(_, stages): &(Decisions, Vec<Stage>)| stages.iter().map(|stage| stage.cost.total()).sum::<BigUint>();
    let (count, disjoint) = (best_count(n, k, scope.ones(heaviest)), (n / k.max(1)).min(MOST_SETS));
    let even = priced(task, &scope, count);
    // Disjoint sets have more levels than an even cover, but can be narrowed.
    let apart =
        (disjoint > 1 && disjoint < count && is_worth_narrowing(&total(&even))).then(|| priced(task, &scope, disjoint));
    let (decisions, stages) = [even].into_iter().chain(apart).min_by_key(total).expect("one was priced");
    Ok(Arc::new(OverlappingSets::new(code, heaviest, decisions, stages).expect("the ways were made for these stages")))
}

fn is_worth_narrowing(cost: &BigUint) -> bool {
    *cost > WORTH_NARROWING.into() && cost.bits() <= HOPELESS_BITS
}

/// The number of sets with the fewest candidates, if they cover the coordinates evenly.
fn best_count(n: usize, k: usize, heaviest: usize) -> usize {
    let sizes = binomial::row(k);
    let candidates = |&m: &usize| -> BigUint {
        let stages = (m * k / n * heaviest + heaviest.min(m * k % n)).min(m * k);
        // A small stage costs more than its candidates.
        (0..=stages).map(|stage| &sizes[stage / m] + (1u32 << 18)).sum()
    };
    (1..=MOST_SETS).min_by_key(candidates).expect("one set will do")
}

/// The plan for so many sets. Its stages have no blocks yet.
fn priced(Task { code, heaviest, prices, .. }: Task, scope: &Scope, count: usize) -> (Decisions, Vec<Stage>) {
    let (n, k, sets) = (scope.columns.len(), code.dimension(), scope.sets(count));
    let (m, volumes, first) = (sets.len(), binomial::volumes(n - k), scope.whole_form(&sets, 0));
    let (needed, within_reach) = (scope.needed(&sets)[heaviest], first.levels_within_reach());
    let (mut cuts, mut narrowed, mut stages) = (Vec::new(), Vec::new(), Vec::new());
    for (level, candidates) in binomial::row(k).iter().enumerate().take(needed.div_ceil(m)) {
        let mut whole = Cost::new(candidates >> 4u8, BigUint::ZERO);
        if level < within_reach {
            let (way, cost) = first.choose(level, prices);
            cuts.push(way);
            whole = cost;
        }
        let hits = (candidates * &volumes[(scope.ones(heaviest) - level).min(n - k)]) >> (n - k);
        let may_narrow = level < within_reach && m * k <= n && is_worth_narrowing(&whole.total());
        for t in level * m..needed.min((level + 1) * m) {
            // It pays to keep one set or none, unless the key of a join is then too short.
            let offers = (m.saturating_sub(4).max(1)..m).filter(|_| may_narrow).filter_map(|ignored| {
                let form = scope.form(&sets, t, ignored)?;
                let (way, mut cost) = form.choose(level, prices);
                cost.scalar += form.expected_words(level) * SURVIVOR_COST;
                (cost.total() < whole.total()).then_some(((t, ignored, way), cost))
            });
            let (decision, cost) = offers.min_by_key(|(_, cost)| cost.total()).unzip();
            narrowed.extend(decision);
            let mut cost = cost.unwrap_or_else(|| whole.clone());
            cost.scalar += &hits * (LOOK_COST * (1 + m * code.length().div_ceil(64)));
            stages.push(Stage { blocks: 0, cost, candidates: candidates.clone() });
        }
    }
    stages[0].cost.scalar += START_COST;
    (Decisions { repeats: scope.repeats, sets, cuts, narrowed }, stages)
}
