//! A matrix that is filled entry by entry.

use crate::Result;
use crate::algebra::row_text::{MAX_ROWS, too_many_rows};
use crate::algebra::{Bits, Matrix};
use crate::family::check_length;

pub(in crate::text::input) fn zero_matrix(rows: usize, columns: usize) -> Result<Matrix> {
    check_length(columns)?;
    if rows > MAX_ROWS {
        return Err(too_many_rows());
    }
    Ok(Matrix::new(columns, vec![Bits::zero(columns); rows]))
}

/// Sets an entry, whose place is counted from 0. Sparse formats add up repeated entries, so a second 1 makes a 2.
pub(super) fn set(matrix: &mut Matrix, i: usize, j: usize, value: f64) -> Result<()> {
    let (rows, columns) = (matrix.rows.len(), matrix.length);
    let cause = match () {
        () if i >= rows || j >= columns => format!("this lies outside the {rows} × {columns} matrix"),
        () if value == 0.0 => return Ok(()),
        () if value != 1.0 => format!("{value} is not 0 or 1"),
        () if matrix.rows[i].get(j) => "the entry is listed twice".to_owned(),
        () => {
            matrix.rows[i].flip(j);
            return Ok(());
        }
    };
    refuse!("row {}, column {}: {cause}", i.saturating_add(1), j.saturating_add(1))
}
