//! A code or a coset in systematic form on independent columns, as a join takes it.

use super::{Level, Side, Summand};
use crate::Code;
use crate::algebra::words::for_each_one;
use crate::algebra::{Bits, Matrix, binomial};
use crate::method::Stage;
use std::sync::Arc;

/// Kernel words multiply a table's size.
const MOST_KERNEL_BITS: usize = 30;

pub(in crate::method) struct Systematic {
    side: Arc<Side>,
    /// The word that is zero on the set.
    start: Summand,
    /// The coordinate of each of a word's columns. The set's come last.
    pub columns: Vec<usize>,
}

impl Systematic {
    pub fn new(code: &Code, set: &[usize]) -> Self {
        let (n, offset) = (code.length(), code.offset());
        let (inside, width) = (Bits::from_support(n, set.iter().copied()), n - set.len());
        let columns: Vec<usize> = (0..n).filter(|&j| !inside.get(j)).chain(set.iter().copied()).collect();
        let (mut matrix, mut word) = (code.generator.select(&columns), offset.select(&columns));
        matrix.reduce_on(width..n);
        let kernel = Matrix::new(n, matrix.rows.split_off(set.len()));
        set.iter().zip(&matrix.rows).filter(|&(&j, _)| offset.get(j)).for_each(|(_, row)| word ^= row);
        let rows = matrix.rows.into_iter().map(|word| Summand { word, syndrome: 0 }).collect();
        let side = Side { rows, width, kernel, has_complements: false, syndrome_bits: 0 };
        Self { side: Arc::new(side), start: Summand { word, syndrome: 0 }, columns }
    }

    /// How many of the first levels can be joined.
    pub fn levels_within_reach(&self) -> usize {
        let (size, kernel_bits) = (self.side.size(), self.side.kernel.dimension());
        let sizes =
            binomial::row(size).into_iter().filter(|_| size <= super::MAX_SIZE && kernel_bits <= MOST_KERNEL_BITS);
        sizes.take_while(|patterns| patterns.bits() + kernel_bits as u64 <= Stage::REACH_BITS).count()
    }

    /// The words of a level whose weight is at most `heaviest`.
    pub fn level(&self, level: usize, heaviest: usize) -> Level {
        let bounds = (self.side.size() - level..self.side.size()).collect();
        Level { side: self.side.clone(), bounds, starts: vec![self.start.clone()], room: heaviest - level }
    }

    /// Writes one of its words in the code's own order.
    #[inline(always)]
    pub fn restore(&self, word: &[u64], in_order: &mut [u64]) {
        in_order.fill(0);
        for_each_one(word, |j| in_order[self.columns[j] / 64] |= 1 << (self.columns[j] % 64));
    }
}
