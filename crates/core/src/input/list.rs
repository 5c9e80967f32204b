//! A list of codes: a spec to a line, or matrices with blank lines between them.

use super::{check_size, clean, read_matrix};
use crate::{Error, Result, Spec};

/// What a list holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CodeList {
    /// The codes, in their order.
    pub specs: Vec<Spec>,
    /// Sentences on what the user should know about its matrices.
    pub notes: Vec<String>,
}

/// Reads a list of codes. `spec` reads one line that names a code. Lines that start with `#` are comments.
/// A text that is no such list, and names no code, may be one matrix in any form.
pub fn read_list(text: &str, spec: &dyn Fn(&str) -> Result<Spec>) -> Result<CodeList> {
    check_size(text.len())?;
    let plain = clean::characters(text);
    let lines: Vec<(usize, &str)> = (1..).zip(plain.lines()).filter(|(_, line)| !cell(line).starts_with('#')).collect();
    let is_blank = |line: &str| cell(line).is_empty();
    let is_spec = |line: &str| cell(line).contains('@') || cell(line).parse::<Spec>().is_ok();
    // A mistyped spec starts with a letter, and a matrix has a line that does not.
    let is_row =
        |line: &str| line.contains(['0', '1']) && !cell(line).starts_with(char::is_alphabetic) && !is_spec(line);
    let kinds: Vec<bool> = lines.iter().map(|(_, line)| is_blank(line) || is_spec(line)).collect();

    let (mut list, mut rest) = (CodeList::default(), &lines[..]);
    let read = kinds.chunk_by(|a, b| !a && !b).try_for_each(|chunk| {
        let block = rest.split_off(..chunk.len()).expect("the chunks cover the lines");
        let (number, first) = block[0];
        if is_blank(first) {
            Ok(())
        } else if block.iter().any(|(_, line)| is_row(line)) {
            list.add_matrix(&block.iter().map(|&(_, line)| line).collect::<Vec<_>>().join("\n"), number)
        } else {
            block.iter().try_for_each(|&(number, line)| {
                list.specs.push(spec(cell(line)).map_err(|error| at(&format!("line {number}"), error))?);
                Ok(())
            })
        }
    });
    if let Err(error) = read {
        list = CodeList::default();
        if lines.iter().any(|(_, line)| is_spec(line)) || list.add_matrix(text, 1).is_err() {
            return Err(error);
        }
    }
    if list.specs.is_empty() { Err(Error::new("the list is empty: give a code to a line")) } else { Ok(list) }
}

impl CodeList {
    fn add_matrix(&mut self, text: &str, line: usize) -> Result<()> {
        let reading =
            read_matrix(text, false).map_err(|error| at(&format!("the matrix that starts at line {line}"), error))?;
        self.notes
            .extend(reading.notes.iter().map(|note| format!("Within the matrix that starts at line {line}: {note}")));
        self.specs.push(reading.spec);
        Ok(())
    }
}

fn at(place: &str, error: Error) -> Error {
    Error { message: format!("{place}: {}", error.message), ..error }
}

/// A line without the empty cells and the quotes that a spreadsheet or a script leaves around it.
fn cell(line: &str) -> &str {
    let line = line.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    let unquoted = |quote: char| line.strip_prefix(quote)?.strip_suffix(quote).filter(|inner| !inner.contains(quote));
    unquoted('"').or_else(|| unquoted('\'')).unwrap_or(line).trim()
}
