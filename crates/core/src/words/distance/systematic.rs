//! A generator matrix that is the identity on an information set.

use crate::algebra::{Bits, Matrix};
use crate::code::Classes;

/// A word's *level* is its number of ones on the set, which is the number of rows in it.
pub(super) struct Systematic {
    pub rows: Vec<Bits>,
    /// Each row on the columns outside the set, the *checks*.
    pub checks: Vec<Bits>,
    /// The number of those columns.
    pub redundancy: usize,
}

impl Systematic {
    /// So many of the last checks are the first dense ones of the order, which suit a random search's window.
    pub const WINDOW: usize = 24;

    /// On the first information set among `order`, which lists all columns.
    pub fn new(generator: &Matrix, order: &[usize]) -> Self {
        let mut matrix = generator.clone();
        let set = Bits::from_support(matrix.length, matrix.reduce_on(order.iter().copied()));
        let sample: Vec<&Bits> = matrix.rows.iter().step_by(matrix.dimension() / 32 + 1).collect();
        let is_dense = |&j: &usize| 4 * sample.iter().filter(|row| row.get(j)).count() >= sample.len();
        let (mut outside, sparse): (Vec<usize>, Vec<usize>) =
            order.iter().filter(|&&j| !set.get(j)).partition(|j| is_dense(j));
        outside.extend(sparse);
        let window = Self::WINDOW.min(outside.len());
        outside.rotate_left(window);
        Self { checks: matrix.select(&outside).rows, redundancy: outside.len(), rows: matrix.rows }
    }

    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// Offers the words of level 1.
    pub fn offer_rows(&self, lightest: &mut Lightest) {
        self.rows.iter().for_each(|row| lightest.offer(row));
    }

    /// The price of making one.
    pub fn cost(generator: &Matrix) -> f64 {
        let (n, k) = (generator.length as f64, generator.dimension() as f64);
        k * k * (4.0 + n / 200.0) + 1.5 * k * (n - k) + 100.0 * n
    }
}

/// The lightest non-zero word that has been offered, if it is light enough to be of interest.
#[derive(Clone)]
pub(crate) struct Lightest {
    pub word: Option<Bits>,
    /// Only a word of at most this weight is taken.
    pub heaviest: usize,
    /// If there are any, only class 0 is.
    pub classes: Option<Classes>,
}

impl Lightest {
    pub fn up_to(heaviest: usize) -> Self {
        Self { word: None, heaviest, classes: None }
    }

    #[inline(always)]
    pub fn offer(&mut self, word: &Bits) {
        let weight = word.weight();
        if (1..=self.heaviest).contains(&weight) && self.classes.as_ref().is_none_or(|own| own.of(word.limbs()) == 0) {
            (self.word, self.heaviest) = (Some(word.clone()), weight - 1);
        }
    }

    pub fn has_word_up_to(&self, weight: usize) -> bool {
        self.word.is_some() && self.heaviest < weight
    }

    pub fn merge(&mut self, other: Self) {
        other.word.iter().for_each(|word| self.offer(word));
    }
}
