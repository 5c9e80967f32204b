//! The shape of a double circulant generator matrix (Tjhai et al. 2006, eqs. 1 and 2).

use crate::algebra::polynomial::Polynomial;
use crate::algebra::{Bits, Matrix};

/// `dc:M:POLY`, or with a corner `bdc:M:POLY:A`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DoubleCirculant {
    pub size: usize,
    pub first_row: Polynomial,
    pub corner: Option<bool>,
}

impl DoubleCirculant {
    /// The number of border rows, which is also the first column of the left circulant.
    pub fn border(&self) -> usize {
        self.corner.is_some().into()
    }

    pub fn matrix(&self) -> Matrix {
        let Self { size, ref first_row, corner } = *self;
        let k = size + self.border();
        let last = 2 * k - 1;
        let top = corner.map(|bit| Bits::from_support(2 * k, (k..last).chain([0]).chain(bit.then_some(last))));
        let row = |i: usize| {
            let circulant = first_row.exponents().map(|e| k + (e + i) % size);
            Bits::from_support(2 * k, circulant.chain([i + self.border()]).chain(corner.map(|_| last)))
        };
        Matrix::new(2 * k, top.into_iter().chain((0..size).map(row)))
    }
}
