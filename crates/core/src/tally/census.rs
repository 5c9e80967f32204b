//! How many orbits there are of each weight and size.

use std::collections::BTreeMap;

/// The number of orbits by weight and order of stabiliser: all that a verdict needs of a set of words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Census(BTreeMap<(usize, u32), u64>);

impl Census {
    pub(super) fn add(&mut self, w: usize, stabiliser: u32, orbits: u32) {
        *self.0.entry((w, stabiliser)).or_default() += u64::from(orbits);
    }

    /// Each order of stabiliser among the orbits of a weight, with their number.
    pub fn stabilisers(&self, w: usize) -> impl Iterator<Item = (u32, u64)> {
        self.0.range((w, 0)..(w + 1, 0)).map(|(&(_, order), &count)| (order, count))
    }

    pub fn of_weight(&self, w: usize) -> u64 {
        self.stabilisers(w).map(|(_, count)| count).sum()
    }

    pub fn total(&self) -> u64 {
        self.0.values().sum()
    }
}
