//! Matrices whose rows are marked by brackets or semicolons, so that a row may run over lines.

use super::Found;
use super::document::{CLOSE, OPEN, Piece, literal_at};
use super::row::{MAX_ROWS, Row, entry, is_digits, rectangle, too_many_rows, unquoted};
use crate::algebra::Matrix;
use crate::error::{Error, Result, quoted};
use crate::family::check_length;

pub(super) fn next(text: &str) -> Option<Result<Piece>> {
    nested(text).or_else(|| flat(text)).or_else(|| one_bracket(text))
}

fn list(place: std::ops::Range<usize>, form: &'static str, matrix: Matrix) -> Piece {
    Piece::Matrix(place, Found { is_list: true, ..Found::new(form, matrix) })
}

fn cut_short() -> Error {
    Error::new("a bracket is not closed; the text may have been cut short")
}

/// A list of lists, as in Python, Sage, GAP, Magma and Mathematica.
fn nested(text: &str) -> Option<Result<Piece>> {
    let starts_matrix = |&(at, outer): &(usize, &str)| {
        let Some(row) = text[at + 1..].trim_start().strip_prefix(OPEN) else { return false };
        let Some((row, after)) = row.find(|c| OPEN.contains(&c) || CLOSE.contains(&c)).map(|end| row.split_at(end))
        else {
            return true;
        };
        let first = row.split(|c: char| c == ',' || c.is_whitespace()).find(|token| !token.is_empty()).unwrap_or("");
        let is_entry = entry(unquoted(first)).is_some() || first.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        // A round bracket may only be that of a call.
        let has_second_row = || after[1..].trim_start_matches([',', ' ', '\n']).starts_with(OPEN);
        is_entry && after.starts_with(CLOSE) && !row.contains(';') && (outer != "(" || has_second_row())
    };
    let (start, _) = text.match_indices(OPEN).find(starts_matrix)?;
    let before = &text[..start];
    Some(nested_rows(&text[start + 1..]).and_then(|(rows, after)| {
        let matrix = rectangle(&rows)?;
        if let Some((k, n)) = stated_size(before).filter(|&size| size != (rows.len(), matrix.length)) {
            let found = format!("{} × {}", rows.len(), matrix.length);
            return Err(Error::new(format!("the matrix is said to be {k} × {n}, but it is {found}")));
        }
        let form = match () {
            () if before.contains("Matrix") => "Magma",
            () if before.contains("array") || !text[start..].contains(',') => "NumPy",
            () if before.contains("matrix") => "Sage",
            () if text[start..].starts_with('{') => "Mathematica",
            () if before.trim().is_empty() && after.trim().is_empty() => "JSON",
            () => "nested lists",
        };
        Ok(list(start..text.len() - after.len(), form, matrix))
    }))
}

/// The rows up to the outer closing bracket, and the text after it.
fn nested_rows(mut text: &str) -> Result<(Vec<Row>, &str)> {
    let mut rows = Vec::new();
    while rows.len() <= MAX_ROWS {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';'));
        if let Some(after) = text.strip_prefix(CLOSE) {
            return Ok((rows, after));
        }
        let Some(rest) = text.strip_prefix(OPEN) else {
            let stray = text.split([',', '\n']).next().filter(|stray| !stray.is_empty()).ok_or_else(cut_short)?;
            return Err(Error::new(format!("after row {} comes {}, which is no row", rows.len(), quoted(stray))));
        };
        let (row, rest) = rest.split_once(CLOSE).ok_or_else(cut_short)?;
        rows.push(Row::of_list(row));
        text = rest;
    }
    Err(too_many_rows())
}

/// The k and n of `Matrix(GF(2), k, n, ` or `KMatrixSpace(GF(2), k, n) ! `.
fn stated_size(before: &str) -> Option<(usize, usize)> {
    let before = before.trim_end();
    let arguments = before.strip_suffix(',').or_else(|| before.strip_suffix('!')?.trim_end().strip_suffix(')'))?;
    let mut numbers = arguments.rsplit([',', '(']).map(|argument| argument.trim().parse().ok());
    let n = numbers.next()??;
    Some((numbers.next()??, n))
}

/// The innermost square brackets: where each opens, and what it holds.
fn innermost(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('[').filter_map(|(at, _)| {
        let rest = &text[at + 1..];
        let (inside, after) = rest.split_at(rest.find(['[', ']'])?);
        after.starts_with(']').then_some((at, inside))
    })
}

/// One list of all entries, after the size.
fn flat(text: &str) -> Option<Result<Piece>> {
    let (at, inside) = innermost(text).find(|&(at, inside)| {
        let before = text[..at].trim_end();
        let follows_size = before.ends_with('!')
            || before.strip_suffix(',').is_some_and(|rest| rest.trim_end().ends_with(char::is_numeric));
        follows_size && !has_blocks(inside)
    })?;
    let (before, place) = (&text[..at], at..at + inside.len() + 2);
    let Some((k, n)) = stated_size(before) else {
        let cause = "a flat list of entries needs both sizes before it, as in Matrix(GF(2), 4, 7, […])";
        return before.to_ascii_lowercase().contains("matrix(").then(|| Err(Error::new(cause)));
    };
    let form = if before.contains("Matrix") { "Magma" } else { "Sage" };
    Some(reshape(Row::of_list(inside), k, n).map(|matrix| list(place, form, matrix)))
}

/// Whether brackets hold names and calls, rather than entries with perhaps a wrong one among them.
fn has_blocks(inside: &str) -> bool {
    let words = || inside.split(|c: char| c.is_whitespace() || ",;|".contains(c)).filter(|word| !word.is_empty());
    let is_name = |word: &str| word.starts_with(char::is_alphabetic) && entry(word).is_none();
    let starts_with_name =
        words().next().is_some_and(is_name) && words().take(64).filter(|word| entry(word).is_some()).count() < 2;
    let has_matrix_name = words()
        .any(|word| is_name(word) && (word.contains('(') || word.starts_with(|c: char| c.is_uppercase() && c != 'O')));
    starts_with_name || has_matrix_name || inside.contains(|c| literal_at(c).is_some())
}

fn reshape(all: Row, k: usize, n: usize) -> Result<Matrix> {
    check_length(n)?;
    let mut rows: Vec<Row> =
        all.entries.chunks(n).take(MAX_ROWS + 1).map(|row| Row { entries: row.to_vec(), ..Row::default() }).collect();
    if let Some((at, token)) = all.fault.filter(|(at, _)| at / n < rows.len()) {
        rows[at / n].fault = Some((at % n, token));
    } else if k.checked_mul(n) != Some(all.entries.len()) {
        return Err(Error::new(format!("the list has {} entries, not {k} × {n}", all.entries.len())));
    }
    if rows.is_empty() { Ok(Matrix::new(n, [])) } else { rectangle(&rows) }
}

/// The brackets round entries that run over several rows or lines.
fn long(text: &str) -> impl Iterator<Item = (usize, &str)> {
    innermost(text)
        .filter(|(_, inside)| inside.contains([';', '\n']) && inside.contains(['0', '1']) && !has_blocks(inside))
}

/// If each row has its own bracket and runs over lines, as Magma prints long ones: the text with one row to a line.
pub(super) fn unwrapped(text: &str) -> Option<String> {
    let mut long = long(text);
    let (at, inside) = long.next()?;
    let is_row = !inside.contains(';') && !text[..at].trim_end().ends_with('=');
    let mut depth = 0;
    let unwrap = |c: char| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        if c == '\n' && depth > 0 { ' ' } else { c }
    };
    (is_row && (long.next().is_some() || text.contains("Code over"))).then(|| text.chars().map(unwrap).collect())
}

/// MATLAB's one bracket round all rows.
fn one_bracket(text: &str) -> Option<Result<Piece>> {
    let (at, inside) = long(text).next().filter(|_| unwrapped(text).is_none())?;
    let matrix = matlab_rows(inside).and_then(|rows| rectangle(&rows));
    Some(matrix.map(|matrix| Piece::Matrix(at..at + inside.len() + 2, Found::new("MATLAB", matrix))))
}

fn matlab_rows(inside: &str) -> Result<Vec<Row>> {
    let lines: Vec<&str> = inside.trim().lines().map(str::trim).collect();
    let is_packed = |line: &str| {
        line.split([',', ';']).map(unquoted).all(|cell| cell.is_empty() || (cell.len() > 1 && is_digits(cell)))
    };
    if lines.iter().all(|line| is_packed(line)) {
        let rows = inside.split([',', ';', '\n']).map(unquoted).filter(|row| !row.is_empty());
        return Ok(rows.take(MAX_ROWS + 1).map(Row::of_digits).collect());
    }
    if !inside.contains(';') && lines.len() > 1 && lines[0].ends_with(',') {
        return Err(Error::new("this flat list does not say where its rows end; put each row in brackets"));
    }
    let continued = |line: &&str| line.strip_suffix("...").map_or(format!("{line};"), |start| format!("{start} "));
    let joined: String = lines.iter().map(continued).collect();
    Ok(joined.split(';').filter(|row| !row.trim().is_empty()).take(MAX_ROWS + 1).map(Row::of_list).collect())
}
