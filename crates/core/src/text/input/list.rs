//! A list of codes: specs, one to a line, and matrices in any form.

use super::labels::{Entry, file_label, labels};
use super::{Findings, Role, check_size, clean, listing, remarks::refusal};
use crate::{Error, Result, Spec};

/// What a list holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CodeList {
    /// The codes, in their order.
    pub specs: Vec<Spec>,
    /// The name of each, where the list gives one: a comment, a title, a file or a variable.
    pub labels: Vec<Option<String>>,
    /// Sentences on what the user should know about its matrices.
    pub notes: Vec<String>,
}

/// Reads a list of codes. `role` is that of its matrices, and `spec` reads one line that names a code.
pub fn read_list(text: &str, role: Role, spec: &dyn Fn(&str) -> Result<Spec>) -> Result<CodeList> {
    check_size(text.len())?;
    let plain = clean::characters(text);
    let (bare, mut written) = (clean::without_comments(&plain), plain.lines().collect::<Vec<_>>());
    let at = |number, error: Error| Error { message: format!("line {number}: {}", error.message), ..error };
    let (mut codes, mut rest, mut doubtful) = (Vec::new(), String::new(), Vec::new());
    for ((line, whole), number) in bare.split_inclusive(['\n', clean::SOFT_END]).zip(&mut written).zip(1..) {
        let is_spec = is_spec(cell(line));
        rest.push_str(if is_spec { "\n" } else { line });
        if is_spec {
            // The name of a file may hold the sign of a comment.
            let text = cell(if line.contains('@') { whole } else { line });
            let (lines, name) = (number..number + 1, text.strip_prefix('@').map(file_label));
            codes.push(Entry { lines, spec: spec(text).map_err(|error| at(number, error))?, name });
            doubtful.extend((text.starts_with("matrix") || !text.contains([':', '@'])).then_some(number + 1));
            *whole = "# a spec";
        }
    }
    if pattern!(r"[01] *\\\\\s*[01][^\\]*\\\\\s*\\(?:hline|midrule)\s*[01]").is_match(&rest) {
        refuse!("a rule among the rows of a LaTeX matrix may part two matrices; delete it, or end the matrix there");
    }
    let found = Findings::new(&rest, &written, true)?;
    // Among specs, text is a mistyped one unless it leads straight to a matrix.
    for (number, title) in &found.titles {
        let next = found.blocks.get(found.blocks.partition_point(|block| block.lines.start < *number));
        let between = next.and_then(|next| written.get(*number..next.lines.start));
        let leads = between.is_some_and(|lines| lines.iter().take(9).all(|line| !cell(line).is_empty()));
        if found.blocks.is_empty() || !codes.is_empty() && !leads || pattern!(r"[a-z]{2}:\d").is_match(title) {
            spec(cell(title)).map_err(|error| at(*number, error))?;
        }
    }
    let mut dependent = Vec::new();
    for (block, reading) in found.blocks.iter().zip(found.readings(&written, role)?) {
        let here = (block.lines.start, written.get(block.lines.start - 1).copied().unwrap_or_default());
        if reading.rows == 1 && found.blocks.len() > 1 {
            return Err(refusal(here, "one row may belong to another matrix; for a code of one row, write matrix:ROW"));
        } else if doubtful.binary_search(&here.0).is_ok() {
            return Err(refusal(here, "the code above may be its title or its first row; leave a line blank between"));
        }
        dependent.extend((reading.rank < reading.rows).then_some(here.0));
        codes.push(Entry { lines: block.lines.clone(), spec: reading.spec, name: block.name.clone() });
    }
    codes.first().ok_or_else(|| Error::new("the list is empty: give a code to a line"))?;
    codes.sort_by_key(|entry| entry.lines.start);
    let labels = labels(&codes, &plain.lines().collect::<Vec<_>>());
    let notes = found.notes.into_iter().chain(listing("Rows depend on others in the matrix at line", &dependent));
    Ok(CodeList { specs: codes.into_iter().map(|entry| entry.spec).collect(), labels, notes: notes.collect() })
}

/// Whether a line names a code. One that only looks as if it did is a mistyped spec.
fn is_spec(line: &str) -> bool {
    let (keyword, rest) = crate::code::spec::split_keyword(line);
    let family = crate::FamilyEntry::find(&keyword.to_ascii_lowercase());
    let start = if family.is_some_and(|own| own.codes > 0) { pattern!(r"^ *\(") } else { pattern!(r"^ *: *\d") };
    let looks_so = family.is_some() && start.is_match(rest) || pattern!(r"^@|^[A-Za-z]+:\d[^,]*$").is_match(line);
    // A textbook's name, such as Golay (24,12), is often the title of a matrix.
    looks_so
        || !keyword.is_empty() && (line.contains(':') || !line.contains(['(', '['])) && line.parse::<Spec>().is_ok()
}

/// A line without the empty cells and the quotes that a spreadsheet or a script leaves around it.
fn cell(line: &str) -> &str {
    let line = line.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    let unquoted = |quote: char| line.strip_prefix(quote)?.strip_suffix(quote).filter(|inner| !inner.contains(quote));
    unquoted('"').or_else(|| unquoted('\'')).unwrap_or(line).trim()
}
