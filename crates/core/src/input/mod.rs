//! Reads a matrix as other programs print it and as people save it. Every character is understood,
//! known to be harmless as a comment is, or reported. What could give another code is refused.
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
mod column_blocks;
mod document;
mod foreign;
mod gaps;
mod json;
mod latex;
mod lines;
mod list;
mod market;
mod npy;
mod npz;
mod script;
mod shifts;
mod sparse;

pub use crate::text_form::MAX_BYTES;
pub(crate) use crate::text_form::check_size;
pub use list::{CodeList, read_list};

use crate::algebra::{Matrix, row_text as row};
use crate::family::basis;
use crate::spec::{Operation, Rows};
use crate::{Error, Result, Spec};
use document::Document;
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
    /// The variable or key that holds it.
    name: Option<String>,
    /// Whether the input itself says that the rows are parity checks.
    is_check: bool,
    /// Whether it is written as a list.
    is_list: bool,
}

impl Found {
    fn new(form: &'static str, matrix: Matrix) -> Self {
        Self { form, matrix, notes: Vec::new(), name: None, is_check: false, is_list: false }
    }
}

/// Reads one matrix in any known form of text, as a generator matrix or a parity-check matrix. An alist
/// and a .qc file are always the latter.
pub fn read_matrix(text: &str, parity_check: bool) -> Result<MatrixReading> {
    check_size(text.len())?;
    let plain = clean::characters(text);
    let mut found = json::read(&plain).or_else(|| market::read(&plain)).unwrap_or_else(|| read_text(&plain))?;
    if clean::speaks_of_an_identity_block(&plain) && !script::is_systematic(&found.matrix) {
        found.notes.push(
            "The text speaks of an identity block, but the matrix that was read has none at either end.".to_owned(),
        );
    }
    Ok(reading(found, parity_check, clean::speaks_of_parity_checks(&plain)))
}

/// The same for the bytes of a file, which may also be NumPy's .npy or .npz.
pub fn read_matrix_file(bytes: &[u8], parity_check: bool) -> Result<MatrixReading> {
    match read_binary(bytes) {
        Some(found) => Ok(reading(found?, parity_check, false)),
        None => read_matrix(&decode(bytes)?, parity_check),
    }
}

/// The text of a file in UTF-8, UTF-16 or a Western code page, without its byte order mark. A file of another
/// kind is refused under its name.
pub fn decode(bytes: &[u8]) -> Result<String> {
    crate::text_form::check_size(bytes.len())?;
    foreign::file(bytes).map_or_else(|| crate::encoding::decode(bytes), Err)
}

/// A matrix file as text for [`read_matrix`]: as [`decode`] gives it, or the rows of a binary file.
pub fn decode_matrix(bytes: &[u8]) -> Result<String> {
    let Some(found) = read_binary(bytes).transpose()? else { return decode(bytes) };
    check_size(found.matrix.rows.len() * (found.matrix.length + 1))?;
    let mut text = format!("# From {}. {}\n", found.form, found.notes.join(" "));
    text.extend(found.name.filter(|name| is_check_name(name)).map(|_| "H =\n"));
    text.extend(found.matrix.rows.iter().map(|row| format!("{row}\n")));
    Ok(text)
}

fn read_binary(bytes: &[u8]) -> Option<Result<Found>> {
    if let Err(error) = check_size(bytes.len()) {
        return Some(Err(error));
    }
    let array = || Ok(Found::new("NumPy .npy", npy::Array::new(bytes)?.matrix()?));
    bytes.starts_with(npy::MAGIC).then(array).or_else(|| npz::read(bytes))
}

fn is_check_name(name: &str) -> bool {
    name.starts_with('H') && (name.len() <= 2 || name.starts_with("H_"))
}

fn reading(found: Found, parity_check: bool, speaks_of_checks: bool) -> MatrixReading {
    let Found { form, matrix, mut notes, name, is_check, .. } = found;
    let parity_check = parity_check || is_check;
    if !parity_check && (speaks_of_checks || name.as_deref().is_some_and(is_check_name)) {
        notes.insert(0, "The text suggests a parity-check matrix, but it was read as a generator matrix.".to_owned());
    }
    let (rows, columns) = (matrix.rows.len(), matrix.length);
    let (basis, dropped) = basis(matrix);
    let rank = basis.dimension();
    let spec = Spec::matrix(Rows::new(basis));
    MatrixReading {
        spec: if parity_check { spec.apply(Operation::Dual) } else { spec },
        form: form.to_owned(),
        rows,
        columns,
        rank,
        dropped_rows: dropped.into_iter().map(|i| i + 1).collect(),
        parity_check,
        notes,
    }
}

fn read_text(plain: &str) -> Result<Found> {
    let text = clean::without_comments(plain);
    if text.trim().is_empty() {
        return Err(Error::new("the input is empty: it has no matrix"));
    }
    clean::check_field(&text)?;
    let is_gap = text.contains("Z(2)");
    let text = if is_gap { clean::gap_entries(&text) } else { text };
    let unbroken = clean::unbroken(&text);
    if let Some(found) = alist::read(&unbroken, plain).or_else(|| shifts::read(&unbroken)) {
        return found;
    }
    let by_lines = || {
        let Some(unwrapped) = brackets::unwrapped(&unbroken) else { return lines::read(&unbroken, plain) };
        let mut document = lines::read(&unwrapped, "")?;
        document.literals[0].notes.push("Each pair of brackets was taken as one row that runs over lines.".to_owned());
        Ok(document)
    };
    let document = Document::of_marked_matrices(&text).and_then(|marked| marked.map_or_else(by_lines, Ok));
    let with_hint =
        |error: Error| foreign::text(&text).map_or(error.clone(), |hint| Error::new(format!("{error}; {hint}")));
    let found = script::evaluate(document.map_err(with_hint)?)?;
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
