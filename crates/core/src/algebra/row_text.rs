//! The entries of one row, and the test that rows make a matrix.

use crate::MAX_LENGTH;
use crate::algebra::{Bits, Matrix};
use crate::error::{Error, Result, quoted};
use std::collections::BTreeMap;

/// The most rows that are read, dependent ones included.
pub(crate) const MAX_ROWS: usize = 1 << 16;

/// A row as it was found, right or wrong.
#[derive(Clone, Default)]
pub(crate) struct Row {
    /// Its line in the text, from 1, where the form has one row to a line.
    pub line: Option<usize>,
    pub entries: Vec<bool>,
    /// The index and the text of the first entry that is neither 0 nor 1.
    pub fault: Option<(usize, String)>,
}

/// The value of 0, 1, GAP's dot, a truth value, or a float such as `1.` or `0.0e+00`.
pub(crate) fn entry(token: &str) -> Option<bool> {
    match token {
        "0" | "." | "false" | "False" | "FALSE" => Some(false),
        "1" | "true" | "True" | "TRUE" => Some(true),
        _ => {
            let (mantissa, exponent) = token.split_once(['e', 'E']).unwrap_or((token, "0"));
            let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
            let is_zeros = |digits: &str| digits.bytes().all(|b| b == b'0');
            let is_whole =
                !exponent.is_empty() && is_zeros(fraction) && is_zeros(exponent.trim_start_matches(['+', '-']));
            (is_whole && matches!(whole, "0" | "1")).then_some(whole == "1")
        }
    }
}

pub(crate) fn is_digits(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|b| matches!(b, b'0' | b'1'))
}

pub(crate) fn unquoted(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\''))
}

impl Row {
    /// One entry to a character.
    pub fn of_digits(text: &str) -> Self {
        let mut row = Self::default();
        row.push_digits(text);
        row
    }

    /// Entries between commas or spaces.
    pub(crate) fn of_list(text: &str) -> Self {
        let mut row = Self::default();
        let text = text.trim();
        for cell in text.strip_suffix(',').unwrap_or(text).split(',').filter(|_| !text.is_empty()) {
            let mut tokens = cell.split_whitespace().filter(|&token| token != "|").peekable();
            if tokens.peek().is_none() {
                row.push("");
            }
            tokens.for_each(|token| row.push(unquoted(token)));
        }
        row
    }

    pub(crate) fn push(&mut self, token: &str) {
        self.push_value(entry(token), token);
    }

    pub(crate) fn push_digits(&mut self, text: &str) {
        for (at, c) in text.char_indices() {
            self.push_value(c.to_digit(2).map(|digit| digit == 1), &text[at..at + c.len_utf8()]);
        }
    }

    fn push_value(&mut self, value: Option<bool>, token: &str) {
        if value.is_none() && self.fault.is_none() {
            self.fault = Some((self.entries.len(), token.chars().take(64).collect()));
        }
        self.entries.push(value == Some(true));
    }

    fn name(&self, index: usize) -> String {
        let line = self.line.filter(|&line| line != index + 1).map(|line| format!(" (line {line})"));
        format!("row {}{}", index + 1, line.unwrap_or_default())
    }
}

/// The commonest number of entries; of two as common, the one met first.
pub(crate) fn usual_width<'a>(rows: impl Iterator<Item = &'a Row>) -> usize {
    let mut widths = BTreeMap::new();
    for (i, row) in rows.enumerate() {
        widths.entry(row.entries.len()).or_insert((0, std::cmp::Reverse(i))).0 += 1;
    }
    widths.into_iter().max_by_key(|&(_, rank)| rank).map_or(0, |(width, _)| width)
}

pub(crate) fn too_many_rows() -> Error {
    Error::new(format!("the matrix has more rows than the limit of {MAX_ROWS}"))
}

/// The matrix, or the first thing that is wrong with it.
pub(crate) fn rectangle(rows: &[Row]) -> Result<Matrix> {
    if rows.len() > MAX_ROWS {
        return Err(too_many_rows());
    }
    for (i, row) in rows.iter().enumerate() {
        if let Some((at, token)) = &row.fault {
            let cause = match token.as_str() {
                "" => "the entry is empty; write 0 for zero".to_owned(),
                "..." | "…" | "⋮" | "⋯" => "entries are left out here; print the matrix in full".to_owned(),
                _ => format!("{} is not 0 or 1", quoted(token)),
            };
            return Err(Error::new(format!("{}, column {}: {cause}", row.name(i), at + 1)));
        }
    }
    let width = usual_width(rows.iter());
    let mut odd = rows.iter().enumerate().filter(|(_, row)| row.entries.len() != width);
    if let Some((i, row)) = odd.next() {
        let (count, others) = (row.entries.len(), if odd.next().is_some() { "most others" } else { "the others" });
        let entries = if count == 1 { "entry" } else { "entries" };
        return Err(Error::new(format!("{} has {count} {entries}, {others} {width}", row.name(i))));
    }
    match width {
        0 => Err(Error::new("the matrix is empty")),
        1..=MAX_LENGTH => {
            let bits = |row: &Row| Bits::from_support(width, (0..width).filter(|&j| row.entries[j]));
            Ok(Matrix::new(width, rows.iter().map(bits)))
        }
        _ => Err(Error::new(format!("the rows have {width} entries, more than the limit of {MAX_LENGTH}"))),
    }
}
