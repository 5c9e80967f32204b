//! Rate matching: a code that is sent from one of length 2^m, whose coordinates are shuffled, left out or repeated.

use super::Code;
use crate::algebra::Matrix;
use std::sync::Arc;

/// The code of length 2^m. Each of its words gives another word of the rate-matched code.
#[derive(Debug)]
pub(crate) struct Mother {
    pub generator: Matrix,
    /// For each coordinate of the rate-matched code, the one that it copies.
    pub columns: Vec<usize>,
}

impl Mother {
    /// The mother of the code of these columns. `dependent` are the rows that add nothing to that code.
    pub fn new(generator: Matrix, columns: Vec<usize>, dependent: &[usize]) -> Arc<Self> {
        let rows = generator.rows.into_iter().enumerate().filter(|(i, _)| !dependent.contains(i)).map(|(_, row)| row);
        Arc::new(Self { generator: Matrix::new(generator.length, rows), columns })
    }
}

impl Code {
    /// Its mother, if it is rate-matched and no coset.
    pub(crate) fn mother(&self) -> Option<&Mother> {
        let is_own = |own: &&Mother| self.coset.is_none() && own.generator.select(&own.columns) == self.generator;
        self.mother.as_deref().filter(is_own)
    }
}
