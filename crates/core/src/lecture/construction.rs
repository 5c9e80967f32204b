//! How a prime code is built from the quadratic residues, and the blocks of its matrix.

use crate::algebra::prime::character;
use crate::{Code, Family, MatrixReport};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The residues of a prime, and how they make its code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Construction {
    /// The prime.
    pub p: usize,
    /// The non-zero squares modulo p, in increasing order.
    pub residues: Vec<usize>,
    /// The other non-zero numbers.
    pub non_residues: Vec<usize>,
    /// Where the first row of the circulant has its ones.
    pub first_row: Vec<usize>,
    /// The name of each coordinate: `0`, …, `∞`, with `L` or `R` in front for the halves of `qdc`.
    pub coordinates: Vec<String>,
    /// The construction in a few sentences.
    pub description: String,
}

impl Construction {
    /// The construction of an `eqr`, `qr` or `qdc` code; `None` for any other.
    pub fn new(code: &Code) -> Option<Self> {
        let (family, p) = code.spec.family()?;
        let (residues, non_residues) = (1..p).partition(|&a| character(a, p) == 1);
        let offset = if family == Family::Qdc { p + 1 } else { 0 };
        let first_row: Vec<usize> = (0..p).filter(|j| code.generator.rows[0].get(offset + j)).collect();
        let ones = format!("ones at the squares modulo {p}{}", if first_row[0] == 0 { " and at 0" } else { "" });
        let shifts = format!("The first row has {ones}. Each of the next {} rows is shifted by one place.", p / 2);
        let description = match family {
            Family::Qr => shifts,
            Family::Eqr => format!("{shifts} The last coordinate, ∞, is a parity bit."),
            Family::Qdc => format!(
                "The left half is an identity matrix and a column of ones. The right half is a {p} × {p} circulant \
                 whose first row has {ones}, and a column of zeros. One more row is all ones on the right."
            ),
        };
        let name = |i: usize| {
            let half = if family == Family::Qdc { ["L", "R"][i / (p + 1)] } else { "" };
            if i % (p + 1) == p { format!("{half}∞") } else { format!("{half}{}", i % (p + 1)) }
        };
        let coordinates = (0..code.length()).map(name).collect();
        Some(Self { p, residues, non_residues, first_row, coordinates, description })
    }
}

/// A rectangle of a generator matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// What it holds.
    pub kind: BlockKind,
    /// Its rows; the end is not included.
    pub rows: Range<usize>,
    /// Its columns; the end is not included.
    pub columns: Range<usize>,
}

/// The pattern of a [`Block`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// An identity matrix.
    Identity,
    /// Each row is the one above, shifted cyclically one place to the right.
    Circulant,
    /// All ones.
    Ones,
    /// All zeros.
    Zeros,
}

impl Block {
    /// The blocks that tile a prime code's matrix or a double circulant form. Other matrices have none.
    pub fn of(matrix: &MatrixReport) -> Vec<Self> {
        use BlockKind::{Circulant, Identity, Ones, Zeros};
        let (n, k) = (matrix.code.n, matrix.code.k);
        let layout = match (matrix.form.as_ref().map(|form| form.corner), matrix.code.spec.family()) {
            (Some(None), _) => vec![(Identity, 0..k, 0..k), (Circulant, 0..k, k..n)],
            (Some(Some(corner)), _) => vec![
                (Identity, 0..k, 0..k),
                (Ones, 0..1, k..n - 1),
                (if corner == 1 { Ones } else { Zeros }, 0..1, n - 1..n),
                (Circulant, 1..k, k..n - 1),
                (Ones, 1..k, n - 1..n),
            ],
            (None, Some((Family::Qr, _))) => vec![(Circulant, 0..k, 0..n)],
            (None, Some((Family::Eqr, p))) => vec![(Circulant, 0..k, 0..p), (Ones, 0..k, p..n)],
            (None, Some((Family::Qdc, p))) => vec![
                (Identity, 0..p, 0..p),
                (Ones, 0..p, p..k),
                (Circulant, 0..p, k..n - 1),
                (Zeros, 0..p, n - 1..n),
                (Zeros, p..k, 0..k),
                (Ones, p..k, k..n),
            ],
            (None, None) => Vec::new(),
        };
        layout.into_iter().map(|(kind, rows, columns)| Self { kind, rows, columns }).collect()
    }
}
