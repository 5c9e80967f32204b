//! AFF3CT's .qc: the numbers of block columns and block rows and the size Z of a circulant, then the
//! shift of each block's identity matrix, or −1 for a zero block. It is always a parity-check matrix.

use super::{Findings, Lines, Role, findings, zero_matrix};
use crate::Result;
use crate::text::input::remarks::refusal;

fn shifts(line: &str) -> Option<Vec<i64>> {
    line.split_whitespace().map(|word| word.parse().ok().filter(|&shift| shift >= -1)).collect()
}

/// The least and the greatest of a table of small numbers, if it has so many columns and is not mostly 0 and 1.
pub(super) fn range<'a>(lines: impl Iterator<Item = &'a str>, columns: usize) -> Option<(i64, i64)> {
    let rows: Vec<Vec<i64>> = lines.take(64).map(shifts).collect::<Option<_>>()?;
    let (all, is_table) = (rows.concat(), rows.iter().all(|row| row.len() == rows[0].len() && row.len() >= columns));
    let others = all.iter().filter(|&&shift| shift < 1000 && !matches!(shift, 0 | 1 | 10 | 11 | 100 | 101 | 110 | 111));
    Some((*all.iter().min()?, *all.iter().max()?)).filter(|_| is_table && 4 * others.count() >= all.len())
}

/// The same first line stands above a matrix over GF(q). So unless the text `is_named` so, a −1 must show it.
pub(super) fn read<'a>(mut lines: impl Lines<'a>, is_named: bool) -> Option<Result<Findings>> {
    let (first, number) = lines.next()?;
    let sizes: Option<Vec<usize>> = first.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
    let [columns @ (1..), rows @ (1..), size @ (1..)] = sizes?[..] else { return None };
    if !is_named && !matches!(range(lines.clone().take(rows).map(|own| own.0), columns)?, (-1, 2..)) {
        let cause = format!("a matrix over GF({size}) is not read; if shifts follow, add the line “# shifts”");
        return Some(Err(refusal((number, first), &cause)));
    }
    Some(parse([columns, rows, size], lines))
}

fn parse<'a>([columns, rows, size]: [usize; 3], mut lines: impl Lines<'a>) -> Result<Findings> {
    let (mut matrix, mut notes) = (zero_matrix(rows.saturating_mul(size), columns.saturating_mul(size))?, Vec::new());
    let row_of = |line: &str| shifts(line).filter(|shifts| shifts.len() == columns);
    for block_row in matrix.rows.chunks_mut(size) {
        let Some((line, number)) = lines.next() else { refuse!("the .qc file ends before its {rows} rows of shifts") };
        let wrong = || refusal((number, line), &format!("it is not {columns} shifts of −1 or more"));
        for (block, shift) in row_of(line).ok_or_else(wrong)?.into_iter().enumerate().filter(|&(_, shift)| shift >= 0) {
            if shift >= size as i64 && notes.is_empty() {
                notes.push(format!("Shifts of {size} or more were taken modulo {size}."));
            }
            let shift = (shift % size as i64) as usize;
            block_row.iter_mut().enumerate().for_each(|(i, row)| row.flip(block * size + (i + shift) % size));
        }
    }
    for (i, (line, number)) in lines.enumerate() {
        if i > 0 || row_of(line).is_none_or(|bits| bits.iter().any(|bit| !matches!(bit, 0 | 1))) {
            return Err(refusal((number, line), &format!("it comes after the {rows} rows of shifts of the .qc file")));
        }
        notes.push(format!("Line {number} was taken as a puncturing pattern, and is not applied."));
    }
    Ok(findings("quasi-cyclic shifts", matrix, Role::ParityCheck, notes))
}
