//! A code by the rows of a generator matrix, written out or packed.

use super::entry::parameter;
use super::fields::{length, number};
use super::{Definition, FamilyEntry};
use crate::algebra::row_text::{MAX_ROWS, Row, rectangle, usual_width};
use crate::algebra::{Bits, Matrix};
use crate::code::spec::Rows;
use crate::error::{Error, quoted};
use crate::text_form::{check_size, is_blank};
use crate::{Code, MAX_LENGTH, Result, Spec};

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: Rows::KEYWORD,
        title: "Your own matrix",
        pattern: "matrix:ROW,ROW,…",
        summary: "the span of these rows of 0 and 1",
        parameters: &[parameter("Rows", "1100,0011")],
        codes: 0,
        read: |rest, _| parse(rest).map(Spec::matrix),
    },
    build: |spec, _| Ok(build(spec)),
};

impl Code {
    /// The span of some rows with entries 0 and 1. They may be dependent.
    ///
    /// ```
    /// let code = gleason_core::Code::from_rows([[1, 1, 0], [0, 1, 1], [1, 0, 1]])?;
    /// assert_eq!(code.dimension(), 2);
    /// assert_eq!(code.dual().generator_matrix(), [[1, 1, 1]]);
    /// # Ok::<(), gleason_core::Error>(())
    /// ```
    pub fn from_rows(rows: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self> {
        let read = |entries: &[u8]| {
            let mut row = Row::default();
            for &entry in entries {
                if entry < 2 { row.push(["0", "1"][usize::from(entry)]) } else { row.push(&entry.to_string()) }
            }
            row
        };
        let rows: Vec<Row> = rows.into_iter().take(MAX_ROWS + 1).map(|row| read(row.as_ref())).collect();
        Self::new(&Spec::matrix(Rows::new(rectangle(&rows)?)))
    }
}

/// A spec in lower case and without its spaces. Only between two entries of a matrix, where they may end a row, one
/// stays: a line end if there was one.
pub(super) fn bare_spec(text: &str) -> Result<String> {
    check_size(text.len())?;
    let (mut bare, mut gap, mut is_in_matrix) = (String::new(), None, false);
    for c in text.chars() {
        if is_blank(c) {
            gap = if matches!(c, '\n' | '\r') { Some('\n') } else { gap.or(Some(' ')) };
            continue;
        }
        bare.extend(gap.take().filter(|_| is_in_matrix && bare.ends_with(['0', '1']) && matches!(c, '0' | '1')));
        bare.push(c.to_ascii_lowercase());
        is_in_matrix = bare.ends_with("matrix:") || is_in_matrix && matches!(c, '0' | '1' | ',' | ';');
    }
    Ok(bare)
}

fn parse(rest: &str) -> Result<Rows> {
    let Some(text) = rest.strip_prefix(':').map(|text| text.trim_end_matches([',', ';'])).filter(|t| !t.is_empty())
    else {
        return Err(Error::syntax("the matrix is empty: give its rows after a colon, with commas between them")
            .suggest_code("matrix:1100,0011"));
    };
    let joined = |text: &str| text.replace([' ', '\n'], "");
    if let Some((size, data)) = text.split_once(':') {
        return unpack(&joined(size), data);
    }
    let ends: &[char] = if text.contains([',', ';']) { &[',', ';'] } else { &['\n'] };
    // A field of one line turns the line ends of pasted rows into spaces.
    if text.contains(' ') && !text.contains(ends) {
        let error = Error::syntax(
            "the spaces in the matrix may end rows; put commas between rows, and no spaces in a lone one",
        );
        let rows = parse(&rest.replace(' ', ",")).ok().filter(|rows| rows.matrix().length > 1);
        return Err(rows.into_iter().fold(error, Error::suggest_code));
    }
    let rows: Vec<Row> = text.split(ends).take(MAX_ROWS + 1).map(|row| Row::of_digits(&joined(row))).collect();
    rectangle(&rows).map(Rows::new).map_err(|error| {
        let is_too_large = rows.len() > MAX_ROWS || usual_width(rows.iter()) > MAX_LENGTH;
        if is_too_large { Error::limit(error.message) } else { Error::syntax(error.message) }
    })
}

/// `KxN` and the entries, five to a character; after `i:`, only those right of an identity matrix.
fn unpack(size: &str, data: &str) -> Result<Rows> {
    let Some((k, n)) = size.split_once('x') else {
        return Err(Error::syntax(format!("{} is not the size of a packed matrix, such as 12x24", quoted(size))));
    };
    let (k, n) = (number(k, "number of rows")?, length(n)?);
    let (skipped, data) = data.strip_prefix("i:").map_or((0, data), |data| (k, data));
    if !(1..=MAX_ROWS).contains(&k) || skipped > n {
        return Err(Error::syntax(format!("a packed matrix cannot have the size {}", quoted(size))));
    }
    let digit = |c: char| {
        let digit = c.to_digit(32).map(|digit| digit as u8);
        digit.ok_or_else(|| Error::syntax(format!("{} cannot occur in a packed matrix", quoted(&c.to_string()))))
    };
    let digits: Vec<u8> = data.chars().map(digit).collect::<Result<_>>()?;
    let (width, found) = (n - skipped, digits.len());
    let needed = (k * width).div_ceil(5);
    if found != needed {
        let hint = if found < needed { "; the link may have been cut short" } else { "" };
        return Err(Error::syntax(format!("a packed {k} × {n} matrix has {needed} characters, not {found}{hint}")));
    }
    let bit = |at: usize| digits[at / 5] >> (4 - at % 5) & 1 == 1;
    let row = |i: usize| {
        let stored = (0..width).filter(|j| bit(i * width + j)).map(|j| skipped + j);
        Bits::from_support(n, stored.chain((skipped > 0).then_some(i)))
    };
    Ok(Rows::new(Matrix::new(n, (0..k).map(row))))
}

fn build(spec: Spec) -> Code {
    let given = spec.rows().expect("the spec is a matrix").matrix();
    let size = format!("{} × {}", given.rows.len(), given.length);
    let (basis, dropped) = basis(given);
    let note = if dropped.is_empty() { String::new() } else { format!(" of rank {}", basis.dimension()) };
    Code::from_matrix(spec, format!("code of a {size} matrix{note}"), basis)
}

/// The rows that do not depend on earlier ones, as they are, and the indices of the others.
pub(crate) fn basis(Matrix { length, rows }: Matrix) -> (Matrix, Vec<usize>) {
    let (mut echelon, mut kept, mut dropped) = (Vec::<(usize, Bits)>::new(), Vec::new(), Vec::new());
    for (i, row) in rows.into_iter().enumerate() {
        let mut rest = row.clone();
        for (pivot, earlier) in &echelon {
            if rest.get(*pivot) {
                rest ^= earlier;
            }
        }
        let pivot = rest.support().next();
        match pivot {
            Some(pivot) => {
                echelon.push((pivot, rest));
                kept.push(row);
            }
            None => dropped.push(i),
        }
    }
    (Matrix::new(length, kept), dropped)
}
