//! Runs through sets of positions in lexicographic order.

use super::points::Points;
use super::subsets::Subsets;
use std::ops::Range;

/// A *run* is the sets that differ only in their last element, and the *stem* is what they share.
pub(super) struct Walk {
    /// The number of its first element among those of the [`Subsets`].
    first: usize,
    positions: Vec<usize>,
    /// For the first so many elements of the stem: the sum of their rows, their phase and their ties.
    rows: Vec<u64>,
    width: usize,
    phases: Vec<u8>,
    ties: Vec<usize>,
    /// The number of the run, from 1, and of the one at which each element of the stem last moved.
    pub run: u64,
    pub moved: Vec<u64>,
    /// The sets that are still to come.
    left: u128,
}

impl Walk {
    /// Places the elements from `first` on, of which there must be one, at the positions from `start` on.
    pub fn new(subsets: &Subsets, points: &Points, first: usize, start: usize, ranks: Range<u128>) -> Self {
        let positions = subsets.unrank(first, start, ranks.start);
        let size = positions.len();
        let (rows, phases, ties) = (vec![0; size * points.width], vec![0; size], vec![0; size]);
        Self {
            first,
            positions,
            rows,
            width: points.width,
            phases,
            ties,
            run: 0,
            moved: vec![0; size - 1],
            left: ranks.end - ranks.start,
        }
    }

    /// Adds the origin to every set.
    pub fn with_origin(mut self, points: &Points) -> Self {
        self.rows[..points.width].copy_from_slice(&points.origin);
        self.phases[0] = points.origin_phase;
        self
    }

    /// Goes on to the next run, and returns the positions of its last element.
    #[inline(always)]
    pub fn next_run(&mut self, subsets: &Subsets, points: &Points) -> Option<Range<usize>> {
        if self.left == 0 {
            return None;
        }
        let (last, width, mut changed) = (self.positions.len() - 1, points.width, 0);
        if self.run > 0 {
            changed = last - 1;
            while self.positions[changed] + 1 == subsets.limit(self.first + changed) {
                changed -= 1;
            }
            let position = self.positions[changed] + 1;
            self.positions[changed..].iter_mut().zip(position..).for_each(|(old, new)| *old = new);
        }
        self.run += 1;
        for i in changed..last {
            let position = self.positions[i];
            let (before, after) = self.rows[i * width..].split_at_mut(width);
            for ((sum, a), b) in after.iter_mut().zip(&*before).zip(points.row(position)) {
                *sum = a ^ b;
            }
            self.phases[i + 1] = (self.phases[i] + points.phase_beside(before, position)) % 4;
            self.ties[i + 1] = self.ties[i] + usize::from(subsets.is_tie(self.first + i, position));
            self.moved[i] = self.run;
        }
        let start = self.positions[last];
        let len = self.left.min((subsets.limit(self.first + last) - start) as u128);
        self.left -= len;
        Some(start..start + len as usize)
    }

    #[inline(always)]
    pub fn stem(&self) -> Stem<'_> {
        let last = self.positions.len() - 1;
        Stem {
            positions: &self.positions[..last],
            row: &self.rows[last * self.width..],
            phase: self.phases[last],
            ties: self.ties[last],
        }
    }

    pub fn left(&self) -> u128 {
        self.left
    }
}

/// All elements of a run's sets but the last.
#[derive(Clone, Copy)]
pub(super) struct Stem<'a> {
    pub positions: &'a [usize],
    pub row: &'a [u64],
    pub phase: u8,
    pub ties: usize,
}
