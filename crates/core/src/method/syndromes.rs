//! Counts a CRC without its matrix: one stage of lookups for each weight. Where there is no matrix, `exhaustive` is
//! this counter too, with the cheap weights only and a last stage that weighs the dual.

use super::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slice, Slices, Stage, Task, Technique};
use super::{STEP_COST, one_slice, piece, power_of_two};
use crate::crc::Reduced;
use crate::crc::dual::{Bench, Dual};
use crate::crc::syndromes::{Positions, Subset};
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::macwilliams::light_dual_distribution;
use crate::tally::{Tally, WORDS};
use crate::{Check, Code, Cost, Error, Result, Source, WeightRange};
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub(super) const NAME: &str = "syndromes";

/// The counter that has the weights of the dual's words.
const DUAL_WORDS: usize = WORDS + 1;
/// The lookups that may check even a quick count of the dual.
const AUDIT_LOOKUPS: u32 = 100_000_000;
/// Each block of the dual stores some 6·√n weights. This many over √n keep a checkpoint near 10 MB.
const DUAL_BLOCKS: u64 = 1 << 18;

struct Syndromes {
    code: Reduced,
    heaviest: usize,
    /// The weight and the number of subsets of each stage but the dual's.
    lookups: Vec<(usize, BigUint)>,
    dual: Option<Dual>,
    stages: Vec<Stage>,
    /// Made when first needed, since most plans are only priced.
    positions: OnceLock<Positions>,
}

fn reduced(code: &Code) -> Result<Reduced> {
    let generator = code.multiples_of.as_ref().ok_or_else(|| Error::new("it is not written as poly:N:POLY"))?;
    Reduced::new(generator, code.length())
}

pub(super) fn least_cost(_: Task) -> BigUint {
    BigUint::ZERO
}

pub(super) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    let code = reduced(task.code)?;
    Ok(priced(task, code, code.lookups(task.heaviest).collect(), None))
}

/// The cheap weights come first even here: they are early results, and a check on the dual.
pub(super) fn choose_with_dual(task: Task) -> Result<Arc<dyn Counter>> {
    let code = reduced(task.code)?;
    let dual = Dual::new(code);
    let allowed = (dual.work() / 10u8).max(AUDIT_LOOKUPS.into());
    let cheap = code.lookups(task.heaviest).take_while(|(_, subsets)| *subsets <= allowed);
    Ok(priced(task, code, cheap.collect(), Some(dual)))
}

fn priced(task: Task, code: Reduced, lookups: Vec<(usize, BigUint)>, dual: Option<Dual>) -> Arc<dyn Counter> {
    let of_weight = |(w, subsets): &(usize, BigUint)| {
        // All positions but the lowest are summed anew for each run of that one.
        let runs = subsets * (w - 2) / (code.length - 1);
        Stage::of_ranks(subsets.clone(), Cost::scalar((subsets + runs * *w) * task.prices.lookup))
    };
    let of_dual = |dual: Dual| {
        let Stage { blocks, cost, .. } =
            Stage::of_ranks(dual.transforms().into(), Cost::scalar(dual.work() * task.prices.lookup));
        Stage {
            blocks: blocks.min(DUAL_BLOCKS / code.length.isqrt() as u64),
            cost,
            candidates: power_of_two(dual.bits),
        }
    };
    let stages = lookups.iter().map(of_weight).chain(dual.map(of_dual)).collect();
    Arc::new(Syndromes { code, heaviest: task.heaviest, lookups, dual, stages, positions: OnceLock::new() })
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (code, heaviest) = (reduced(code).map_err(|_| recipe.unsound())?, recipe.heaviest);
    let dual = (recipe.method == Method::Exhaustive).then(|| Dual::new(code));
    let most = if dual.is_some() { recipe.stages.len().saturating_sub(1) } else { usize::MAX };
    let lookups: Vec<_> = code.lookups(heaviest).take(most).collect();
    let ranks = lookups.iter().map(|(_, subsets)| subsets.clone()).chain(dual.map(|dual| dual.transforms().into()));
    let stages = recipe.stages(ranks)?;
    Ok(Arc::new(Syndromes { code, heaviest, lookups, dual, stages, positions: OnceLock::new() }))
}

impl Syndromes {
    fn positions(&self) -> &Positions {
        self.positions.get_or_init(|| Positions::new(self.code))
    }

    /// Holds the counts that the dual gives against those that are known, and fills in the others.
    fn take_in(&self, dual: Dual, tally: &Tally, Findings { figures, checks, .. }: &mut Findings) {
        let n = self.code.length;
        let weights: Vec<_> = tally.weights(DUAL_WORDS).map(|w| (w, tally.sum(DUAL_WORDS, w).to_integer())).collect();
        let counts = light_dual_distribution(n, &weights, dual.bits, self.heaviest.min(n));
        let failure =
            counts.as_ref().err().map(|w| format!("The dual's weights give no whole number of words of weight {w}."));
        let detail = "The MacWilliams identity turns the dual's weights into whole numbers, none of them negative.";
        checks.push(Check::new(Law::MacWilliams, failure, detail.to_owned()));
        let Ok(counts) = counts else { return };
        let known = || figures.iter().zip(&counts).map_while(|(figure, count)| Some(figure.exact()? == count));
        let failure = known()
            .position(|agrees| !agrees)
            .map(|w| format!("Syndromes and the dual disagree on the words of weight {w}."));
        let detail = format!("Syndromes and the dual give the same counts up to weight {}.", known().count() - 1);
        checks.push(Check::new(Law::Audit, failure, detail));
        for (figure, count) in figures.iter_mut().zip(counts).filter(|(figure, _)| figure.exact().is_none()) {
            *figure = Figure::Exact(count, Source::MacWilliams);
        }
    }
}

impl Counter for Syndromes {
    fn method(&self) -> Method {
        if self.dual.is_some() { Method::Exhaustive } else { Method::Syndromes }
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        let by_syndromes = |first, last, description: &str| {
            Technique::new(Method::Syndromes, WeightRange { first, last }, Source::Counted, description)
        };
        let period = "A word of weight 1 is a syndrome 0, and one of weight 2 a pair of equal syndromes, so their \
                      period gives these counts.";
        let lookup = "It shifts each word to start at position 0, visits all its positions but one, and finds that \
                      one by its syndrome.";
        let (looked_up, last) = (self.lookups.last().map(|&(w, _)| w), self.heaviest);
        let by_dual = |Dual { bits, .. }| {
            let description =
                format!("It weighs all 2^{bits} words of the dual, by a Walsh–Hadamard transform of the syndromes.");
            // Where syndromes reach the end, the dual only checks them.
            let weights = WeightRange { first: (looked_up.unwrap_or(2) + 1).min(last), last };
            Technique::new(Method::Exhaustive, weights, Source::MacWilliams, description)
        };
        let lookups = looked_up.map(|last| by_syndromes(3, last, lookup));
        [by_syndromes(0, last.min(2), period)].into_iter().chain(lookups).chain(self.dual.map(by_dual)).collect()
    }

    fn decisions(&self) -> serde_json::Value {
        serde_json::json!({ "table": self.dual.map(|dual| dual.table_bits) })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, _: Machine) -> Slices {
        let cut = |ranks: u128| piece(ranks, self.stages[stage].blocks, block);
        let (ranks, work) = match (self.lookups.get(stage), self.dual) {
            (Some((weight, subsets)), _) => {
                let ranks = cut(subsets.to_u128().expect("the stage is within reach"));
                let subset = Subset::new(self.code.length, weight - 2, ranks.start);
                (ranks, Work::Lookups { weight: *weight, subset })
            }
            (None, dual) => {
                let dual = dual.expect("the last stage is the dual's");
                (cut(dual.transforms().into()), Work::Transforms { dual, bench: None })
            }
        };
        one_slice(Ranks { counter: self, next: ranks.start, ranks, work })
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let first_open = self.code.lookups(self.heaviest).nth(stages_done.min(self.lookups.len())).map(|(w, _)| w);
        let (lightest, divisor) = (self.positions().lightest(), self.code.divisor());
        let figure = |w: usize| match lightest.get(w) {
            _ if !w.is_multiple_of(divisor) => Figure::Exact(BigInt::ZERO, Source::Divisibility),
            Some(&words) => Figure::Exact(words.into(), Source::Counted),
            None => {
                let is_complete = w > self.code.length || first_open.is_none_or(|open| w < open);
                Figure::new(tally.words(w), is_complete, Source::Counted)
            }
        };
        let mut findings = Findings { figures: (0..=self.heaviest).map(figure).collect(), ..Findings::default() };
        if let Some(dual) = self.dual.filter(|_| stages_done == self.stages.len()) {
            self.take_in(dual, tally, &mut findings);
        }
        findings
    }
}

enum Work {
    Lookups { weight: usize, subset: Subset },
    Transforms { dual: Dual, bench: Option<Bench> },
}

struct Ranks {
    counter: Arc<Syndromes>,
    ranks: Range<u128>,
    next: u128,
    work: Work,
}

impl Slice for Ranks {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let (positions, first, last) = (self.counter.positions(), self.next, self.ranks.end);
        let lookups = u128::from(STEP_COST / Prices::CURRENT.lookup);
        match &mut self.work {
            Work::Lookups { weight, subset } => {
                self.next = last.min(first + lookups);
                tally.add(WORDS, *weight, positions.count(subset, (self.next - first) as usize), 1);
            }
            Work::Transforms { dual, bench } => {
                let bench = bench.get_or_insert_with(|| Bench::new(*dual));
                self.next = last.min(first + (lookups / dual.work_of_one() as u128).max(1));
                (first..self.next).for_each(|transform| bench.weigh(&positions.syndromes, transform as u64));
                if self.next == last {
                    bench.counts.iter().enumerate().for_each(|(w, &words)| tally.add(DUAL_WORDS, w, words.into(), 1));
                }
            }
        }
        (self.next < last).then(|| (self.next - self.ranks.start) as f64 / (last - self.ranks.start) as f64)
    }
}
