//! Random elements of a group, by product replacement with an accumulator.

use super::Permutation;
use crate::algebra::Shuffler;

/// An endless stream that is the same on every machine.
pub(crate) struct RandomElements {
    slots: Vec<Permutation>,
    product: Permutation,
    shuffler: Shuffler,
}

impl RandomElements {
    pub fn new(n: usize, generators: &[Permutation]) -> Self {
        let identity = Permutation::from_fn(n, |i| i);
        let mut slots = generators.to_vec();
        slots.resize(generators.len() + 6, identity.clone());
        let mut elements = Self { slots, product: identity, shuffler: Shuffler::new(0) };
        elements.nth(8 * elements.slots.len());
        elements
    }
}

impl Iterator for RandomElements {
    type Item = Permutation;

    fn next(&mut self) -> Option<Permutation> {
        let count = self.slots.len();
        let i = self.shuffler.below(count);
        let j = (i + 1 + self.shuffler.below(count - 1)) % count;
        self.slots[i] = self.slots[i].then(&self.slots[j]);
        self.product = self.product.then(&self.slots[i]);
        Some(self.product.clone())
    }
}
