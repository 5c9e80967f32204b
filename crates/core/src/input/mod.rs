//! Reads a matrix as other programs print it and as people save it.
//!
//! ```
//! let reading = gleason_core::input::read_matrix("G = [1 1 0; 0 1 1; 1 0 1];", false)?;
//! assert_eq!(reading.spec.to_string(), "matrix:110,011");
//! assert_eq!((reading.rank, reading.dropped_rows), (2, vec![3]));
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod alist;
mod brackets;
mod clean;
mod decode;
mod json;
mod latex;
mod lines;
mod list;
mod surroundings;

pub use crate::text_form::MAX_BYTES;
pub(crate) use crate::text_form::check_size;
pub use decode::decode;
pub use list::read_list;

use crate::algebra::{Matrix, row_text as row};
use crate::family::basis;
use crate::spec::{Operation, Rows};
use crate::{Error, Result, Spec};
use serde::{Deserialize, Serialize};
use std::fmt;

/// What was read. It displays as a sentence or two for the user.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MatrixReading {
    /// The code: `matrix:…`, or `dual(matrix:…)` for a parity-check matrix.
    pub spec: Spec,
    /// The layout in words, such as "CSV" or "LaTeX".
    pub form: String,
    /// The number of rows that were read.
    pub rows: usize,
    /// The number of columns, which is the code's length.
    pub columns: usize,
    /// The rank of the matrix.
    pub rank: usize,
    /// The rows, counted from 1, that are zero or depend on earlier ones.
    pub dropped_rows: Vec<usize>,
    /// Whether the rows were taken as parity checks.
    pub parity_check: bool,
    /// Sentences about anything else that the user should know.
    pub notes: Vec<String>,
}

/// A reader's result.
struct Found {
    form: &'static str,
    matrix: Matrix,
    notes: Vec<String>,
}

impl Found {
    fn new(form: &'static str, matrix: Matrix) -> Self {
        Self { form, matrix, notes: Vec::new() }
    }
}

/// Reads one matrix in any known form, as a generator matrix or a parity-check matrix. An alist is
/// always the latter. Use [`decode`] first on the bytes of a file.
pub fn read_matrix(text: &str, parity_check: bool) -> Result<MatrixReading> {
    check_size(text.len())?;
    let plain = clean::characters(text);
    let Found { form, matrix, mut notes } = json::read(&plain).unwrap_or_else(|| read_text(&plain))?;
    let parity_check = parity_check || form == alist::FORM;
    if !parity_check && clean::speaks_of_parity_checks(&plain) {
        notes.push("The text suggests a parity-check matrix, but it was read as a generator matrix.".to_owned());
    }
    let (rows, columns) = (matrix.rows.len(), matrix.length);
    let (basis, dropped) = basis(matrix);
    let rank = basis.dimension();
    let spec = Spec::matrix(Rows::new(basis));
    Ok(MatrixReading {
        spec: if parity_check { spec.apply(Operation::Dual) } else { spec },
        form: form.to_owned(),
        rows,
        columns,
        rank,
        dropped_rows: dropped.into_iter().map(|i| i + 1).collect(),
        parity_check,
        notes,
    })
}

fn read_text(plain: &str) -> Result<Found> {
    let text = clean::without_comments(plain);
    if text.trim().is_empty() {
        return Err(Error::new("the input is empty: it has no matrix"));
    }
    clean::check_field(&text)?;
    let is_gap = text.contains("Z(2)");
    let text = if is_gap { clean::gap_entries(&text) } else { text };
    let found = latex::read(&text).unwrap_or_else(|| {
        let text = clean::unbroken(&text);
        brackets::read(&text).or_else(|| alist::read(&text)).unwrap_or_else(|| lines::read(&text))
    })?;
    Ok(if is_gap { Found { form: "GAP", ..found } } else { found })
}

impl fmt::Display for MatrixReading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 12;
        let Self { form, rows, columns, rank, dropped_rows, .. } = self;
        let role = if self.parity_check { "parity-check" } else { "generator" };
        write!(f, "Read a {role} matrix ({form}): {rows} × {columns}, rank {rank}.")?;
        if !dropped_rows.is_empty() {
            let shown: Vec<String> = dropped_rows.iter().take(SHOWN).map(usize::to_string).collect();
            let plural = if shown.len() > 1 { "s" } else { "" };
            write!(f, " Dropped as zero or dependent: row{plural} {}", shown.join(", "))?;
            if dropped_rows.len() > SHOWN {
                write!(f, " and {} more", dropped_rows.len() - SHOWN)?;
            }
            f.write_str(".")?;
        }
        self.notes.iter().try_for_each(|note| write!(f, " {note}"))
    }
}
