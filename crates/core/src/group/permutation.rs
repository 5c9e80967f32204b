//! A permutation of the coordinates.

use crate::algebra::words::for_each_one;
use crate::algebra::{Bits, Matrix};
use crate::error::Error;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A permutation of 0, …, n − 1. It is serialised as a list whose entry i is where i goes, and is
/// displayed as cycles.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "Vec<u16>")]
pub struct Permutation(Vec<u16>);

impl Permutation {
    /// `image` must be a bijection of 0, …, n − 1.
    pub(crate) fn from_fn(n: usize, image: impl Fn(usize) -> usize) -> Self {
        let images: Vec<u16> = (0..n).map(|i| image(i) as u16).collect();
        debug_assert!(is_bijection(&images));
        Self(images)
    }

    /// Takes each entry of one ordering of the points to the same entry of the other.
    pub(crate) fn between(from: &[usize], to: &[usize]) -> Self {
        let ordering = |points: &[usize]| Self::from_fn(points.len(), |i| points[i]);
        ordering(from).inverse().then(&ordering(to))
    }

    /// The number of points, moved or not.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// Where a point goes.
    pub fn apply(&self, point: usize) -> usize {
        self.0[point].into()
    }

    /// Where each point goes.
    pub fn images(&self) -> Vec<usize> {
        self.0.iter().map(|&image| image.into()).collect()
    }

    /// Whether no point moves.
    pub fn is_identity(&self) -> bool {
        (0..self.degree()).all(|i| self.apply(i) == i)
    }

    /// This permutation, and after it the other.
    #[must_use]
    pub fn then(&self, other: &Self) -> Self {
        Self(self.0.iter().map(|&image| other.0[usize::from(image)]).collect())
    }

    /// The permutation that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut images = self.0.clone();
        (0..self.degree()).for_each(|i| images[self.apply(i)] = i as u16);
        Self(images)
    }

    /// The cycles, fixed points included, each from its least point.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let (mut cycles, mut seen) = (Vec::new(), vec![false; self.degree()]);
        for start in 0..self.degree() {
            if !seen[start] {
                let next = |&i: &usize| Some(self.apply(i)).filter(|&image| image != start);
                let cycle: Vec<usize> = std::iter::successors(Some(start), next).collect();
                cycle.iter().for_each(|&i| seen[i] = true);
                cycles.push(cycle);
            }
        }
        cycles
    }

    pub(crate) fn power(&self, exponent: &BigUint) -> Self {
        let mut images = self.0.clone();
        for cycle in self.cycles() {
            let turn = usize::try_from(exponent % cycle.len()).expect("a remainder is below its divisor");
            (0..cycle.len()).for_each(|i| images[cycle[i]] = cycle[(i + turn) % cycle.len()] as u16);
        }
        Self(images)
    }

    /// The subcode of the words that it does not change.
    pub(crate) fn fixed_subcode(&self, code: &Matrix) -> Matrix {
        let mut subcode = code.clone();
        (0..self.degree()).for_each(|i| subcode.restrict(|row| row.get(i) != row.get(self.apply(i))));
        subcode
    }

    /// [`Permutation::moved`] for packed words.
    pub(crate) fn move_into(&self, word: &[u64], image: &mut [u64]) {
        image.fill(0);
        for_each_one(word, |i| image[self.apply(i) / 64] |= 1 << (self.apply(i) % 64));
    }

    /// The word with each coordinate moved to its image.
    pub(crate) fn moved(&self, word: &Bits) -> Bits {
        Bits::from_support(self.degree(), word.support().map(|i| self.apply(i)))
    }

    /// Whether the moved rows of one matrix span the same code as the other. Every permutation that a
    /// search finds must pass this test, which shares nothing with the searches.
    pub(crate) fn maps(&self, from: &Matrix, to: &Matrix) -> bool {
        let moved = || Matrix::new(to.length, from.rows.iter().map(|row| self.moved(row)));
        [from.length, to.length] == [self.degree(); 2] && moved().independent() == to.clone().independent()
    }
}

fn is_bijection(images: &[u16]) -> bool {
    let mut sorted = images.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().map(usize::from).eq(0..images.len())
}

impl TryFrom<Vec<u16>> for Permutation {
    type Error = Error;

    fn try_from(images: Vec<u16>) -> Result<Self, Error> {
        let refusal = || Error::new("a permutation must list each coordinate once, counted from 0");
        is_bijection(&images).then_some(Self(images)).ok_or_else(refusal)
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for cycle in self.cycles().iter().filter(|cycle| cycle.len() > 1) {
            write!(f, "({})", cycle.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))?;
        }
        if self.is_identity() { f.write_str("()") } else { Ok(()) }
    }
}
