//! Sets by their first few elements, each of which is either of two neighbours.
//!
//! The 2^t choices form a box, over which the signs have a sum in closed form. So a box costs no more
//! than one of its corners, and about half of the time that sum is 0.

use super::subsets::Subsets;
use std::ops::Range;

/// The first elements of some sets. The others are placed in all ways from `start` on.
#[derive(Clone, Default)]
pub(super) struct Prefix {
    /// One corner of the box.
    pub corner: Vec<usize>,
    /// The elements of the corner that may also be one position further on.
    pub movable: Vec<usize>,
    pub ties: usize,
    pub start: usize,
}

/// One way to fill the next one or two positions.
#[derive(Clone, Copy)]
struct Branch {
    elements: usize,
    positions: usize,
}

/// A tree whose leaves are prefixes. A *rank* is a leaf with one way to place its other elements.
pub(super) struct Boxes {
    pub subsets: Subsets,
    /// A prefix is a leaf if fewer ways than this are left.
    leaf_ways: u128,
    /// The ranks below a prefix, by its elements and its start.
    ranks: Vec<Vec<u128>>,
}

impl Boxes {
    pub fn new(subsets: Subsets, leaf_ways: u128) -> Self {
        let mut boxes = Self { subsets, leaf_ways, ranks: Vec::new() };
        boxes.ranks = boxes.sum_over_leaves(|ways| ways);
        boxes
    }

    pub fn ranks(&self) -> u128 {
        self.ranks[0][0]
    }

    /// Adds up a function of the ways that are left at each leaf, below every prefix.
    pub fn sum_over_leaves(&self, leaf: impl Fn(u128) -> u128) -> Vec<Vec<u128>> {
        let mut sums = vec![vec![0; self.subsets.positions + 1]; self.subsets.size() + 1];
        for first in (0..=self.subsets.size()).rev() {
            for start in (0..=self.subsets.positions).rev() {
                sums[first][start] = match self.branches(first, start) {
                    [] => leaf(self.subsets.count(first, start)),
                    branches => branches.iter().map(|to| sums[first + to.elements][start + to.positions]).sum(),
                };
            }
        }
        sums
    }

    fn branches(&self, first: usize, start: usize) -> &'static [Branch] {
        const fn branch(elements: usize, positions: usize) -> Branch {
            Branch { elements, positions }
        }
        if first + 2 > self.subsets.size() || self.subsets.count(first, start) < self.leaf_ways {
            &[]
        } else if start + 2 < self.subsets.limit(first) {
            const { &[branch(2, 2), branch(1, 2), branch(0, 2)] }
        } else {
            // A pair here would reach the limit, where a tie may set its two positions apart.
            const { &[branch(1, 1), branch(0, 1)] }
        }
    }

    /// The leaf that has a rank, and all its ranks.
    pub fn leaf(&self, rank: u128) -> (Prefix, Range<u128>) {
        let (mut prefix, mut first_rank) = (Prefix::default(), 0);
        loop {
            let (first, start) = (prefix.corner.len(), prefix.start);
            let taken = self.branches(first, start).iter().find(|to| {
                let end = first_rank + self.ranks[first + to.elements][start + to.positions];
                first_rank = if rank < end { first_rank } else { end };
                rank < end
            });
            let Some(&Branch { elements, positions }) = taken else {
                return (prefix, first_rank..first_rank + self.ranks[first][start]);
            };
            prefix.corner.extend(start..start + elements);
            prefix.movable.extend(((elements, positions) == (1, 2)).then_some(start));
            prefix.ties += usize::from(elements == 1 && self.subsets.is_tie(first, start));
            prefix.start += positions;
        }
    }
}
