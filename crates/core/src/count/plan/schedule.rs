//! Numbers the blocks of all counters. The order follows from the recipe alone, and stored runs rely on it.

use crate::method::{Counter, Stage};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::{ops::Range, sync::Arc};

/// A stage's place in a plan.
pub(crate) struct Scheduled {
    pub counter: usize,
    pub stage: usize,
    pub blocks: Range<u64>,
    pub cost: f64,
    /// Whether it is past the stages that its counter expects to need.
    pub is_reserve: bool,
}

impl Scheduled {
    const MAX_CHUNKS: u64 = 4096;

    pub fn len(&self) -> u64 {
        self.blocks.end - self.blocks.start
    }

    /// The chunk of a block. Chunks are fixed runs of blocks that share one tally and one shard.
    pub fn chunk(&self, block: u64) -> Range<u64> {
        let size = self.len().div_ceil(Self::MAX_CHUNKS);
        let start = block - (block - self.blocks.start) % size;
        start..self.blocks.end.min(start + size)
    }
}

/// Interleaves the counters so that all advance together, and a stopped run has checked light weights.
/// Reserves come last.
pub(super) fn schedule(counters: &[Arc<dyn Counter>]) -> Vec<Scheduled> {
    let mut order = Vec::new();
    for (i, counter) in counters.iter().enumerate() {
        let mut spent = BigUint::ZERO;
        for (j, stage) in counter.stages().iter().enumerate().take_while(|(_, stage)| stage.blocks > 0) {
            spent += stage.cost.total();
            order.push(((j >= counter.planned(), spent.clone(), i, j), stage));
        }
    }
    order.sort_by(|a, b| a.0.cmp(&b.0));
    let mut next = 0u64;
    let place = |((is_reserve, _, counter, index), stage): (_, &Stage)| {
        let blocks = next..next.checked_add(stage.blocks).filter(|&end| end < 1 << 62)?;
        next = blocks.end;
        let cost = stage.cost.total().to_f64().filter(|cost| cost.is_finite())?;
        Some(Scheduled { counter, stage: index, blocks, cost, is_reserve })
    };
    order.into_iter().map_while(place).collect()
}
