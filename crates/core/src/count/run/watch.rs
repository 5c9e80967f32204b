//! Lets a run end as soon as the condition of its count holds.

use crate::method::Known;
use crate::tally::Tally;
use crate::{Plan, Progress};
use std::sync::{Arc, RwLock};

/// A runner's own record of the main count: what was done before, and what it has done since.
pub(super) struct Watch {
    pub known: Known,
    /// For each stage, how many of its blocks are not done.
    left: Vec<u64>,
    /// A runner that sees only its own share keeps words just to save work, and no more than this.
    most_words: usize,
    pub is_settled: bool,
}

impl Watch {
    /// `None` if the count simply ends with its last block.
    pub fn new(plan: &Plan, progress: &Progress, most_words: usize) -> Option<Self> {
        let counter = plan.counters.first().filter(|counter| counter.ends_by_condition())?;
        let mut left: Vec<u64> = counter.stages().iter().map(|stage| stage.blocks.max(1)).collect();
        for (place, stage) in plan.schedule.iter().enumerate().filter(|(_, stage)| stage.counter == 0) {
            left[stage.stage] -= progress.blocks_at(place);
        }
        let (known, is_settled) = (Arc::new(RwLock::new(Tally::default())), progress.is_settled(plan, 0));
        let watch = Self { known, left, most_words, is_settled };
        watch.learn(progress.tally(0));
        Some(watch)
    }

    fn learn(&self, tally: &Tally) {
        let mut known = self.known.write().expect("no thread panicked while it wrote");
        known.add_sums(tally);
        if known.set.len().max(tally.set.len()) < self.most_words {
            known.set.merge(&tally.set);
        }
    }

    pub fn record(&mut self, plan: &Plan, stage: usize, tally: &Tally) {
        self.learn(tally);
        let known = self.known.read().expect("no thread panicked while it wrote");
        self.left[stage] -= 1;
        let stages_done = self.left.iter().take_while(|&&left| left == 0).count();
        self.is_settled |= known.set.len() < self.most_words && plan.counters[0].is_settled(&known, stages_done);
    }
}
