//! Reads matrices as other programs print them and as people save them. Every part of a text is understood, reported
//! as a title, or refused. What could give another code is refused.
//!
//! ```
//! let reading = gleason_core::input::read_matrix("G = [1 1 0; 0 1 1; 1 0 1];", false)?;
//! assert_eq!(reading.spec.to_string(), "matrix:110,011");
//! assert_eq!((reading.rank, reading.dropped_rows), (2, vec![3]));
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod file;
mod findings;
mod grammar;
mod labels;
mod list;
mod remarks;

pub use crate::text_form::MAX_BYTES;
pub(crate) use crate::text_form::check_size;
pub use file::{decode, decode_matrix};
pub use labels::file_label;
pub use list::{CodeList, read_list};

use crate::error::{Error, Result, quoted};
use findings::{Block, Findings, listing};
use grammar::clean;
use serde::{Deserialize, Serialize};
use std::fmt;

/// What the rows of a matrix are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Role {
    /// Generators, or parity checks in a form that always holds those. A text that speaks of parity checks is refused.
    #[default]
    Unsaid,
    /// They span the code.
    Generator,
    /// They span its dual.
    ParityCheck,
}

impl From<bool> for Role {
    fn from(is_parity_check: bool) -> Self {
        if is_parity_check { Self::ParityCheck } else { Self::Unsaid }
    }
}

/// What was read. It displays as a sentence or two for the user.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MatrixReading {
    /// The code: `matrix:…`, or `dual(matrix:…)` for a parity-check matrix.
    pub spec: crate::Spec,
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

impl fmt::Display for MatrixReading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { form, rows, columns, rank, dropped_rows, notes, .. } = self;
        let role = if self.parity_check { "parity-check" } else { "generator" };
        write!(f, "Read a {role} matrix ({form}): {rows} × {columns}, rank {rank}.")?;
        let label = format!("Dropped as zero or dependent: row{}", if dropped_rows.len() > 1 { "s" } else { "" });
        listing(&label, dropped_rows).iter().chain(notes).try_for_each(|note| write!(f, " {note}"))
    }
}

/// Reads the one matrix of a text in any known form. For the role, `true` says that its rows are parity checks, and
/// `false` leaves that to the text.
pub fn read_matrix(text: &str, role: impl Into<Role>) -> Result<MatrixReading> {
    check_size(text.len())?;
    let plain = clean::characters(text);
    let (text, written) = (clean::without_comments(&plain), plain.lines().collect::<Vec<_>>());
    let mut found = Findings::new(&text, &written, false)?;
    // Several names for one matrix are no conflict.
    found.blocks.dedup_by_key(|block| (block.matrix.clone(), block.role == Role::ParityCheck));
    let notes = std::mem::take(&mut found.notes);
    let place = |own: &Block| own.name.iter().map(|name| quoted(name) + " ").collect::<String>() + "at line";
    let cause = match &found.blocks[..] {
        [_] => return Ok(MatrixReading { notes, ..found.readings(&written, role.into())?.remove(0) }),
        [a, b, ..] => {
            let both = format!("one {} {}, and a second {} {}", place(a), a.lines.start, place(b), b.lines.start);
            format!("the text has more than one matrix: {both}; keep one matrix, or delete what parts its rows")
        }
        [] if text.trim().is_empty() => "the input is empty: it has no matrix".to_owned(),
        [] => format!("no rows of 0 and 1 were found in the text that starts {}", quoted(text.trim())),
    };
    Err(file::explained(Error::new(cause), &text))
}

/// The same for the bytes of a file, which may also be NumPy's .npy or .npz. Its name tells a .qc file for certain.
pub fn read_matrix_file(name: &str, bytes: &[u8], role: impl Into<Role>) -> Result<MatrixReading> {
    let (text, form) = file::as_text(name, bytes)?;
    let reading = read_matrix(&text, role)?;
    Ok(MatrixReading { form: form.map_or(reading.form, str::to_owned), ..reading })
}
