//! A code or a coset in systematic form, as every search by levels takes it.

use crate::algebra::words::for_each_one;
use crate::algebra::{Bits, Matrix};

/// A generator matrix that is the identity on a set of columns, which come last. The others are the *checks*. A word's
/// *level* is its number of ones on the set, which is the number of rows in it.
pub(crate) struct Systematic {
    pub rows: Vec<Bits>,
    /// The words that are zero on the set. An information set has none.
    pub kernel: Matrix,
    /// It is added to every word, and is zero on the set.
    pub offset: Bits,
    /// The number of checks.
    pub redundancy: usize,
    /// The coordinate of each column.
    pub columns: Vec<usize>,
}

impl Systematic {
    /// So many of the last checks of [`Systematic::first_in`] are the first dense ones of the order, which suit a
    /// random search's window.
    pub const WINDOW: usize = 24;

    /// The coset of `offset` on independent columns, with the checks in their own order, but the `last` ones last.
    pub fn new(generator: &Matrix, mut offset: Bits, set: &[usize], last: &[usize]) -> Self {
        let mut reduced = generator.clone();
        reduced.reduce_on(set.iter().copied());
        for (&j, row) in set.iter().zip(&reduced.rows) {
            if offset.get(j) {
                offset ^= row;
            }
        }
        let placed = Bits::from_support(generator.length, set.iter().chain(last).copied());
        let checks = (0..generator.length).filter(|&j| !placed.get(j)).chain(last.iter().copied());
        Self::arranged(&reduced, &offset, checks.collect(), set)
    }

    /// The code on the first information set among `order`, which lists all columns.
    pub fn first_in(generator: &Matrix, order: &[usize]) -> Self {
        let mut reduced = generator.clone();
        let set = reduced.reduce_on(order.iter().copied());
        let inside = Bits::from_support(reduced.length, set.iter().copied());
        let sample: Vec<&Bits> = reduced.rows.iter().step_by(reduced.dimension() / 32 + 1).collect();
        let is_dense = |&j: &usize| 4 * sample.iter().filter(|row| row.get(j)).count() >= sample.len();
        let (mut checks, sparse): (Vec<usize>, Vec<usize>) =
            order.iter().filter(|&&j| !inside.get(j)).partition(|j| is_dense(j));
        checks.extend(sparse);
        let window = Self::WINDOW.min(checks.len());
        checks.rotate_left(window);
        Self::arranged(&reduced, &Bits::zero(reduced.length), checks, &set)
    }

    fn arranged(reduced: &Matrix, offset: &Bits, checks: Vec<usize>, set: &[usize]) -> Self {
        let (n, redundancy) = (reduced.length, checks.len());
        let on_checks = |word: &Bits| word.select(&checks).padded(n);
        let mut rows: Vec<Bits> = reduced.rows.iter().map(on_checks).collect();
        let kernel = Matrix::new(n, rows.split_off(set.len()));
        rows.iter_mut().zip(redundancy..).for_each(|(row, j)| row.flip(j));
        Self { rows, kernel, offset: on_checks(offset), redundancy, columns: [&checks, set].concat() }
    }

    /// The size of the set.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The limbs of a word.
    pub fn limbs(&self) -> usize {
        self.offset.limbs().len()
    }

    /// Writes one of its words in the code's own order.
    #[inline(always)]
    pub fn restore(&self, word: &[u64], in_order: &mut [u64]) {
        in_order.fill(0);
        for_each_one(word, |j| in_order[self.columns[j] / 64] |= 1 << (self.columns[j] % 64));
    }

    /// The same as a new word.
    pub fn restored(&self, word: &[u64]) -> Bits {
        let mut in_order = Bits::zero(self.columns.len());
        for_each_one(word, |j| in_order.flip(self.columns[j]));
        in_order
    }

    /// The price of making one, in the unit of [`Cost`](crate::Cost).
    pub fn cost(code: &Matrix) -> usize {
        code.dimension() * (code.dimension() * (8 + code.length / 64) + 300) + 20 * code.length
    }
}
