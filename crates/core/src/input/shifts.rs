//! AFF3CT's .qc: the numbers of block columns and block rows and the size Z of a circulant, then the
//! shift of each block's identity matrix, or −1 for a zero block. It is always a parity-check matrix.

use super::Found;
use super::sparse::zero_matrix;
use crate::error::{Error, Result, quoted};

fn integers(line: &str) -> Option<Vec<i64>> {
    line.split_whitespace().map(|word| word.replace('−', "-").parse().ok()).collect()
}

/// It is one if it starts with three positive numbers, not all 1, of which the first counts the next line.
pub(super) fn read(text: &str) -> Option<Result<Found>> {
    let mut lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty()).peekable();
    let sizes: Option<Vec<usize>> = lines.next()?.0.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
    let [columns @ (1..), rows @ (1..), size @ (1..)] = sizes?[..] else { return None };
    // Packed rows of 0 and 1 can look like numbers.
    let is_binary = text.bytes().all(|b| b.is_ascii_whitespace() || matches!(b, b'0' | b'1'));
    (!is_binary && integers(lines.peek()?.0)?.len() == columns).then(|| parse(columns, rows, size, lines))
}

fn parse<'a>(
    columns: usize,
    rows: usize,
    size: usize,
    mut lines: impl Iterator<Item = (&'a str, usize)>,
) -> Result<Found> {
    let mut matrix = zero_matrix(rows.saturating_mul(size), columns.saturating_mul(size))?;
    let broken = |(line, number): (&str, usize), cause: &str| {
        Error::new(format!("line {number} of the .qc file, {}, {cause}", quoted(line)))
    };
    let mut is_reduced = false;
    for block_row in matrix.rows.chunks_mut(size) {
        let line =
            lines.next().ok_or_else(|| Error::new(format!("the .qc file ends before its {rows} rows of shifts")))?;
        let shifts =
            integers(line.0).filter(|shifts| shifts.len() == columns && shifts.iter().all(|&shift| shift >= -1));
        let shifts = shifts.ok_or_else(|| broken(line, &format!("is not {columns} shifts, each −1 or more")))?;
        for (block, shift) in shifts.into_iter().enumerate().filter(|&(_, shift)| shift >= 0) {
            is_reduced |= shift >= size as i64;
            let shift = (shift % size as i64) as usize;
            block_row.iter_mut().enumerate().for_each(|(i, row)| row.flip(block * size + (i + shift) % size));
        }
    }
    let mut notes = Vec::from_iter(is_reduced.then(|| format!("Shifts of {size} or more were taken modulo {size}.")));
    let is_pattern = |line: &str| {
        integers(line).is_some_and(|bits| bits.len() == columns && bits.iter().all(|bit| matches!(bit, 0 | 1)))
    };
    let mut extra = lines.next();
    if let Some((_, number)) = extra.filter(|(line, _)| is_pattern(line)) {
        notes.push(format!("Line {number} was taken as a puncturing pattern, and is not applied."));
        extra = lines.next();
    }
    match extra {
        Some(line) => {
            Err(broken(line, &format!("comes after the {rows} rows of shifts that the first line announces")))
        }
        None => Ok(Found { notes, is_check: true, ..Found::new("quasi-cyclic shifts", matrix) }),
    }
}
