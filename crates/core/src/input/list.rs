//! A list of codes: a spec to a line, or matrices with blank lines between them.

use super::{check_size, clean, read_matrix};
use crate::{Error, Result, Spec};

/// Reads a list of codes. `spec` reads one line that names a code. Lines that start with `#` are comments.
/// A text that is no such list, and names no code, may be one matrix in any form.
pub fn read_list(text: &str, spec: &dyn Fn(&str) -> Result<Spec>) -> Result<Vec<Spec>> {
    check_size(text.len())?;
    let plain = clean::characters(text);
    by_lines(&plain, spec).or_else(|error| match plain.lines().any(|line| cell(line).parse::<Spec>().is_ok()) {
        true => Err(error),
        false => matrix(text).map(|only| vec![only]).map_err(|_| error),
    })
}

/// A list has no place for a reader's warnings, so a matrix that draws one is refused.
fn matrix(text: &str) -> Result<Spec> {
    let reading = read_matrix(text, false)?;
    match reading.notes.first() {
        Some(note) => Err(Error::new(format!("{note} Open this matrix by itself first"))),
        None => Ok(reading.spec),
    }
}

fn by_lines(plain: &str, spec: &dyn Fn(&str) -> Result<Spec>) -> Result<Vec<Spec>> {
    let lines: Vec<(usize, &str)> =
        (1..).zip(plain.lines().map(cell)).filter(|(_, line)| !line.starts_with('#')).collect();
    let is_row = |line: &str| line.starts_with(|c: char| c.is_ascii_digit() || "[(".contains(c));
    let mut specs = Vec::new();
    for block in lines.chunk_by(|a, b| is_row(a.1) && is_row(b.1)).filter(|block| !block[0].1.is_empty()) {
        let (number, first) = block[0];
        let (place, code) = match is_row(first) {
            true => {
                let rows: Vec<&str> = block.iter().map(|&(_, row)| row).collect();
                ("the matrix from line", matrix(&rows.join("\n")))
            }
            false => ("line", spec(first)),
        };
        specs.push(code.map_err(|error| Error { message: format!("{place} {number}: {}", error.message), ..error })?);
    }
    if specs.is_empty() { Err(Error::new("the list is empty: give a code to a line")) } else { Ok(specs) }
}

/// A line without the empty cells and the quotes that a spreadsheet or a script leaves around it.
fn cell(line: &str) -> &str {
    let line = line.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    let unquoted = |quote: char| line.strip_prefix(quote)?.strip_suffix(quote).filter(|inner| !inner.contains(quote));
    unquoted('"').or_else(|| unquoted('\'')).unwrap_or(line).trim()
}
