//! Deals a plan's chunks out into shares of nearly equal cost.

use crate::error::quoted;
use crate::text_form::serde_as_text;
use crate::{Error, Plan, Result};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::{fmt, ops::Range, str::FromStr};

/// One of several disjoint parts of a plan, the same on every machine. It is written `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    index: usize,
    count: usize,
}

impl Share {
    /// All of the plan.
    pub const WHOLE: Self = Self { index: 0, count: 1 };
    const MAX_COUNT: usize = 100_000;

    /// Part `index` of `count`, counted from 0.
    pub fn new(index: usize, count: usize) -> Result<Self> {
        if !(1..=Self::MAX_COUNT).contains(&count) {
            return Err(Error::new(format!("the number of shards must be from 1 to {}, not {count}", Self::MAX_COUNT)));
        }
        if index >= count {
            return Err(Error::new(format!(
                "{count} shards are numbered from 0 to {}, so there is no {index}",
                count - 1
            )));
        }
        Ok(Self { index, count })
    }

    /// Which part it is, from 0.
    pub fn index(self) -> usize {
        self.index
    }

    /// The number of parts.
    pub fn count(self) -> usize {
        self.count
    }
}

impl FromStr for Share {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |digits: &str| digits.trim().parse().ok();
        match text.split_once('/').map(|(index, count)| (number(index), number(count))) {
            Some((Some(index), Some(count))) => Self::new(index, count),
            _ => Err(Error::new(format!("{} is not a shard: write I/N, as in 0/8 for the first of 8", quoted(text)))),
        }
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

serde_as_text!(Share);

/// A chunk, its stage's place in the schedule, and the index of the share that it goes to.
pub(crate) struct Dealt {
    pub place: usize,
    pub blocks: Range<u64>,
    pub owner: usize,
}

/// Gives each chunk to the share with the least work so far.
///
/// The early stages are dealt in their order, so that all shares work on the light weights first.
/// The last ones, which are nearly all of the cost, are dealt dearest chunk first, which leaves
/// small chunks to level the shares with (Graham's LPT rule).
pub(crate) struct Dealer {
    next_block: u64,
    loads: BinaryHeap<Reverse<(u128, usize)>>,
    /// Chunks that are dealt but not yet returned, the next one last.
    hand: Vec<Dealt>,
}

impl Dealer {
    /// The early stages together have at most this part of the cost.
    const EARLY: f64 = 1.0 / 64.0;

    pub fn new(count: usize) -> Self {
        Self { next_block: 0, loads: (0..count).map(|index| Reverse((0, index))).collect(), hand: Vec::new() }
    }

    /// The next chunk by block number.
    pub fn next(&mut self, plan: &Plan) -> Option<Dealt> {
        if self.hand.is_empty() {
            self.deal(plan, plan.locate(self.next_block)?);
        }
        self.hand.pop()
    }

    /// A share's next chunk, and its stage's place in the schedule.
    pub fn next_of(&mut self, plan: &Plan, share: Share) -> Option<(usize, Range<u64>)> {
        let own = std::iter::from_fn(|| self.next(plan)).find(|dealt| dealt.owner == share.index)?;
        Some((own.place, own.blocks))
    }

    /// Deals the stage at `first` if it is early or a reserve, or else all planned stages from there on.
    fn deal(&mut self, plan: &Plan, first: usize) {
        let planned = plan.planned().len();
        let cost_before = |end: usize| plan.schedule[..end].iter().map(|stage| stage.cost).sum::<f64>();
        let is_alone = first >= planned || cost_before(first + 1) <= Self::EARLY * cost_before(planned);
        let mut chunks = Vec::new();
        for place in first..if is_alone { first + 1 } else { planned } {
            let stage = &plan.schedule[place];
            while self.next_block < stage.blocks.end {
                let blocks = stage.chunk(self.next_block);
                self.next_block = blocks.end;
                let cost = plan.block_cost(stage, blocks.start) * (blocks.end - blocks.start) as f64;
                chunks.push(((cost as u128).saturating_add(1), place, blocks));
            }
        }
        chunks.sort_by_key(|&(cost, ..)| Reverse(cost));
        for (cost, place, blocks) in chunks {
            let Reverse((load, owner)) = self.loads.pop().expect("there is a share");
            self.loads.push(Reverse((load.saturating_add(cost), owner)));
            self.hand.push(Dealt { place, blocks, owner });
        }
        self.hand.sort_by_key(|dealt| Reverse(dealt.blocks.start));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Request;

    #[test]
    fn every_block_is_dealt_once_and_the_shares_are_level() {
        for (spec, count) in [("eqr:103", 3), ("eqr:137", 2), ("eqr:199", 3), ("eqr:223", 16), ("eqr:263", 1000)] {
            let plan = Plan::new(&Request::new(spec.parse().unwrap())).unwrap();
            let (mut dealer, mut loads, mut next) = (Dealer::new(count), vec![0.0; count], 0);
            while let Some(Dealt { place, blocks, owner }) =
                dealer.next(&plan).filter(|dealt| dealt.place < plan.planned().len())
            {
                assert_eq!(blocks.start, next);
                next = blocks.end;
                loads[owner] += blocks.map(|block| plan.block_cost(&plan.schedule[place], block)).sum::<f64>();
            }
            assert_eq!(plan.summary().blocks, next.into());
            let excess = loads.iter().copied().fold(0.0, f64::max) * count as f64 / loads.iter().sum::<f64>();
            assert!(excess < 1.05, "{spec} in {count}: {excess}");
        }
    }
}
