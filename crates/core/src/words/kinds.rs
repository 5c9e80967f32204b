//! Equal coordinates. A fixed subcode has nearly every one q times, so its words of weight w have at most w/q ones on
//! one of each kind.

use crate::algebra::{Bits, Matrix};
use std::collections::BTreeMap;

/// The different columns but the constant ones: where each first occurs, and how often.
pub(crate) struct Kinds(Vec<(usize, usize)>);

impl Kinds {
    /// Of the coset of `offset`.
    pub fn new(generator: &Matrix, offset: &Bits) -> Self {
        let mut kinds: BTreeMap<(Bits, bool), (usize, usize)> = BTreeMap::new();
        for (j, column) in generator.transposed().rows.into_iter().enumerate().filter(|(_, column)| !column.is_zero()) {
            kinds.entry((column, offset.get(j))).or_insert((j, 0)).1 += 1;
        }
        let mut kinds: Vec<_> = kinds.into_values().collect();
        kinds.sort_unstable();
        Self(kinds)
    }

    /// One coordinate of each kind that has at least q, in order.
    pub fn with_repeats(&self, q: usize) -> Vec<usize> {
        self.0.iter().filter(|&&(_, count)| count >= q).map(|&(j, _)| j).collect()
    }

    /// The greatest q that 7 in 8 of them reach.
    pub fn usual_repeats(&self) -> usize {
        let mut counts: Vec<usize> = self.0.iter().map(|&(_, count)| count).collect();
        counts.sort_unstable();
        counts.get(counts.len() / 8).copied().unwrap_or(1)
    }
}
