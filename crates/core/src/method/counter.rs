//! What every method gives to a plan, a run and a report.

use super::{Cost, Method, PoleOrder, Stage, Technique};
use crate::enumerator::figure::Figure;
use crate::tally::{Tally, WordSet};
use crate::{Backend, Check, Source, Squeeze};
use num_bigint::BigUint;
use std::sync::{Arc, RwLock};

/// One method's plan for one code. Its stages come in the order that proves light weights first.
pub(crate) trait Counter: Send + Sync {
    fn method(&self) -> Method;

    /// The weight that it counts up to.
    fn heaviest(&self) -> usize;

    /// What it does for which weights, lightest first. Every sentence about how it counts comes from here.
    fn techniques(&self) -> Vec<Technique>;

    /// The order that it buys at each pole, if it interpolates the enumerator.
    fn orders(&self) -> Option<[usize; 5]> {
        None
    }

    /// With the stages, all that the method's `build` needs to give every block its meaning again.
    fn decisions(&self) -> serde_json::Value;

    fn stages(&self) -> &[Stage];

    /// How many stages it expects to need. The others are a reserve, for a count that ends when a
    /// condition holds: no estimate includes them, and no shard.
    fn planned(&self) -> usize {
        self.stages().len()
    }

    /// Whether more work would tell no more. Once true, it stays true as blocks are added.
    fn is_settled(&self, _tally: &Tally, stages_done: usize) -> bool {
        stages_done == self.stages().len()
    }

    /// Whether it may be settled before its last stage, so that a run has to ask.
    fn ends_by_condition(&self) -> bool {
        false
    }

    /// Whether its blocks could have returned this set, which comes from a file. What `checked` has
    /// too needs no second look.
    fn admits(&self, set: &WordSet, _checked: &WordSet) -> bool {
        set.is_empty()
    }

    /// A block's part of its stage's cost, from 0 to 1. Shards are cut by it, so it may use only
    /// the recipe and the four basic operations on floats, which give the same bits on every machine.
    fn part_of_stage(&self, stage: usize, _block: u64) -> f64 {
        1.0 / self.stages()[stage].blocks as f64
    }

    /// The parts of a block, which may run side by side. Their tallies add up to the block's,
    /// however the machine makes them cut it.
    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices;

    /// What a tally proves, given that it holds all blocks of the first `stages_done` stages.
    fn read(&self, tally: &Tally, stages_done: usize) -> Findings;

    fn candidates(&self) -> BigUint {
        self.stages()[..self.planned()].iter().map(|stage| &stage.candidates).sum()
    }

    fn cost(&self) -> Cost {
        self.stages()[..self.planned()].iter().map(|stage| &stage.cost).sum()
    }
}

pub(crate) type Slices = Box<dyn ExactSizeIterator<Item = Box<dyn Slice>> + Send>;

/// The sum of the blocks that a run has finished.
pub(crate) type Known = Arc<RwLock<Tally>>;

/// A piece of work that can be put down between any two steps.
pub(crate) trait Slice: Send {
    /// Works for a few milliseconds. Returns the part that is done, or `None` once all is in `tally`.
    fn step(&mut self, tally: &mut Tally) -> Option<f64>;

    /// Lets it leave out of its set whatever would not change the union with `known`.
    fn leave_out(&mut self, _known: &Known) {}
}

/// The cost that a step aims at.
pub(super) const STEP_COST: u64 = 1 << 22;

/// What slices may adapt to. Blocks and tallies never depend on it.
#[derive(Clone, Copy)]
pub(crate) struct Machine {
    pub backend: Backend,
    /// Bytes for the tables of one slice.
    pub memory: usize,
}

impl Machine {
    /// Bytes for the tables of all threads together.
    pub const MEMORY: usize = if cfg!(target_family = "wasm") { 256 << 20 } else { 640 << 20 };
}

pub(super) fn one_slice(slice: impl Slice + 'static) -> Slices {
    Box::new(std::iter::once(Box::new(slice) as Box<dyn Slice>))
}

/// What a method has found.
#[derive(Default)]
pub(crate) struct Findings {
    /// By weight from 0, as far as the method counts.
    pub figures: Vec<Figure>,
    pub checks: Vec<Check>,
    pub squeeze: Option<Squeeze>,
    /// The codes whose enumerators were multiplied, if any were.
    pub factors: Vec<Factor>,
    /// What the figures were interpolated from, if they were.
    pub poles: Vec<PoleOrder>,
}

/// One code of a product.
pub(crate) struct Factor {
    pub spec: String,
    /// Whether an identity completed its counts, so that their sum is no evidence.
    pub is_completed: bool,
}

impl Findings {
    fn passed(&self) -> bool {
        self.checks.iter().all(|check| check.passed)
    }

    /// Makes counts of the squeeze's lower bounds, if its gap is 0 and no check has failed.
    pub fn close(&mut self) {
        if let Some(squeeze) = self.squeeze.as_ref().filter(|squeeze| squeeze.is_closed() && self.passed()) {
            squeeze.close(&mut self.figures);
        }
    }

    /// Whether a check has failed, or the squeeze has made counts of all its weights.
    pub(super) fn is_final(&self) -> bool {
        let is_closed =
            |squeeze: &Squeeze| squeeze.terms[1..].iter().all(|term| self.figures[term.w].exact().is_some());
        !self.passed() || self.squeeze.as_ref().is_some_and(is_closed)
    }

    /// The tally's words up to a weight, as counts where `complete` holds and as bounds elsewhere.
    pub(super) fn counted(tally: &Tally, heaviest: usize, complete: impl Fn(usize) -> bool) -> Self {
        let figures = (0..=heaviest).map(|w| Figure::new(tally.words(w), complete(w), Source::Counted)).collect();
        Self { figures, ..Self::default() }
    }
}
