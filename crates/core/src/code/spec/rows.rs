//! The rows of a matrix in a spec, and their spellings.

use crate::algebra::{Bits, Matrix};
use std::{fmt, sync::Arc};

/// Base 32, since specs ignore letter case.
const ALPHABET: &[u8; 32] = b"0123456789abcdefghijklmnopqrstuv";
/// A matrix with more entries is printed packed.
const MOST_WRITTEN_OUT: usize = 1024;

/// `matrix:…`: at least one row, all of one length. They may be dependent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rows {
    length: usize,
    rows: Arc<[Bits]>,
}

impl Rows {
    pub const KEYWORD: &str = "matrix";

    pub fn new(Matrix { length, mut rows }: Matrix) -> Self {
        if rows.is_empty() {
            rows.push(Bits::zero(length));
        }
        Self { length, rows: rows.into() }
    }

    pub fn matrix(&self) -> Matrix {
        Matrix::new(self.length, self.rows.iter().cloned())
    }

    pub fn packed(&self) -> String {
        let (k, n) = (self.rows.len(), self.length);
        let starts_as_unit = |(i, row): (usize, &Bits)| row.support().take_while(|&j| j < k).eq([i]);
        let skipped = if self.rows.iter().enumerate().all(starts_as_unit) { k } else { 0 };
        let bits: Vec<bool> = self.rows.iter().flat_map(|row| (skipped..n).map(|j| row.get(j))).collect();
        let digit = |bits: &[bool]| bits.iter().enumerate().map(|(i, &bit)| usize::from(bit) << (4 - i)).sum::<usize>();
        let data: String = bits.chunks(5).map(|bits| char::from(ALPHABET[digit(bits)])).collect();
        format!("matrix:{k}x{n}:{}{data}", if skipped > 0 { "i:" } else { "" })
    }

    /// The spec if it is short, else only its size.
    pub fn label(&self) -> String {
        let (k, n) = (self.rows.len(), self.length);
        if k * (n + 1) <= 48 { self.to_string() } else { format!("matrix:{k}x{n}:…") }
    }
}

impl fmt::Display for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows.len() * self.length > MOST_WRITTEN_OUT {
            return f.write_str(&self.packed());
        }
        write!(f, "matrix:{}", self.rows.iter().map(Bits::to_string).collect::<Vec<_>>().join(","))
    }
}
