//! The orbits of a group on the coordinates.

use super::Permutation;

/// A union-find structure whose roots are the least points.
pub(crate) struct Orbits(Vec<usize>);

impl Orbits {
    pub fn new(n: usize, generators: &[Permutation]) -> Self {
        let mut orbits = Self((0..n).collect());
        generators.iter().for_each(|generator| orbits.add(generator));
        orbits
    }

    pub fn add(&mut self, generator: &Permutation) {
        (0..generator.degree()).for_each(|i| self.join(i, generator.apply(i)));
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.least(a), self.least(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// The least point of a point's orbit.
    pub fn least(&mut self, mut point: usize) -> usize {
        while self.0[point] != point {
            self.0[point] = self.0[self.0[point]];
            point = self.0[point];
        }
        point
    }

    /// Each orbit in increasing order, and the orbits by their least points.
    pub fn lists(mut self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.0.len()];
        (0..self.0.len()).for_each(|point| lists[self.least(point)].push(point));
        lists.retain(|orbit| !orbit.is_empty());
        lists
    }
}
