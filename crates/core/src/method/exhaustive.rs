//! Visits every word of the code.

use super::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slice, Slices, Stage, Task, Technique};
use super::{STEP_COST, one_slice, piece, power_of_two};
use crate::algebra::{Bits, Matrix};
use crate::kernel::sweep::{Histogram, Sweep};
use crate::tally::Tally;
use crate::{Backend, Code, Cost, Result};
use num_bigint::BigUint;
use std::{ops::Range, sync::Arc};

/// Of a larger code only a subcode of this dimension is ever started on, for lower bounds.
const MAX_DIMENSION: usize = 70;

pub(super) const NAME: &str = "exhaustive";

struct Exhaustive {
    length: usize,
    sweep: Sweep,
    stages: Vec<Stage>,
}

fn sweep(code: &Code) -> Sweep {
    Sweep::new(&Matrix::new(code.length(), code.generator.rows.iter().take(MAX_DIMENSION).cloned()))
}

pub(super) fn least_cost(Task { code, prices, .. }: Task) -> BigUint {
    power_of_two(code.dimension().saturating_sub(Sweep::MOST_FOLDED)) + prices.histogram
}

pub(super) fn choose(Task { code, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let (k, sweep) = (code.dimension(), sweep(code));
    let reached = k.min(MAX_DIMENSION);
    let cost = Cost::scalar(power_of_two(sweep.head_bits() + sweep.tail_bits()) * prices.index + prices.histogram);
    let heads = Stage::of_ranks(power_of_two(sweep.head_bits()), cost);
    let mut stages = vec![Stage { candidates: power_of_two(reached), ..heads }];
    if k > reached {
        let cost = Cost::scalar(stages[0].cost.total() * (power_of_two(k - reached) - 1u8));
        stages.push(Stage { blocks: 0, cost, candidates: power_of_two(k) - power_of_two(reached) });
    }
    Ok(Arc::new(Exhaustive { length: code.length(), sweep, stages }))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let sweep = sweep(code);
    let beyond = (code.dimension() > MAX_DIMENSION).then_some(BigUint::ZERO);
    let stages = recipe.stages([power_of_two(sweep.head_bits())].into_iter().chain(beyond))?;
    let fits_histogram = |blocks: u64| {
        (1u128 << sweep.head_bits()).div_ceil(blocks.into()) << sweep.tail_bits() <= Sweep::MAX_INDICES.into()
    };
    recipe.require(stages[0].blocks == 0 || fits_histogram(stages[0].blocks))?;
    Ok(Arc::new(Exhaustive { length: code.length(), sweep, stages }))
}

impl Counter for Exhaustive {
    fn method(&self) -> Method {
        Method::Exhaustive
    }

    fn heaviest(&self) -> usize {
        self.length
    }

    fn techniques(&self) -> Vec<Technique> {
        Technique::only(self, "It weighs every codeword, many at a time.")
    }

    fn decisions(&self) -> serde_json::Value {
        serde_json::json!({ "heads": self.sweep.head_bits(), "tails": self.sweep.tail_bits() })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, _: usize, block: u64, machine: Machine) -> Slices {
        let ranks = piece(1 << self.sweep.head_bits(), self.stages[0].blocks, block);
        let ranks = ranks.start as u64..ranks.end as u64;
        assert!((ranks.end - ranks.start) << self.sweep.tail_bits() <= Sweep::MAX_INDICES);
        one_slice(Heads {
            counter: self,
            backend: machine.backend,
            next: ranks.start,
            ranks,
            histogram: Histogram::default(),
        })
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        Findings::counted(tally, self.length, |_| stages_done == self.stages.len())
    }
}

struct Heads {
    counter: Arc<Exhaustive>,
    backend: Backend,
    ranks: Range<u64>,
    next: u64,
    histogram: Histogram,
}

impl Slice for Heads {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let Exhaustive { length, sweep, .. } = &*self.counter;
        let end = self.ranks.end.min(self.next + ((STEP_COST / Prices::CURRENT.index) >> sweep.tail_bits()));
        sweep.add(self.backend, &Bits::zero(*length), self.next..end, &mut self.histogram);
        self.next = end;
        if end == self.ranks.end {
            tally.add_words(&sweep.weights(&self.histogram));
            return None;
        }
        Some((end - self.ranks.start) as f64 / (self.ranks.end - self.ranks.start) as f64)
    }
}
