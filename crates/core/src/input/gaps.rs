//! What stands between rows that are one to a line. It may part two matrices.

use crate::error::{Error, Result, quoted};

/// A warning if the rows come in blocks, or a refusal if the blocks have names. `rows` has the rows' line numbers;
/// `written` is the text with its comments, and `text` the same without them.
pub(super) fn check(rows: &[usize], text: &str, written: &str) -> Result<Option<String>> {
    let (lines, written): (Vec<&str>, Vec<&str>) = (text.lines().collect(), written.lines().collect());
    let title = |index: usize| {
        let comment = written.get(index).filter(|_| lines[index].trim().is_empty())?;
        let words =
            comment.trim().strip_prefix(['#', '%', '/', '('])?.trim_start_matches(|c: char| !c.is_alphanumeric());
        (words.starts_with(char::is_alphabetic) && !words.to_ascii_lowercase().starts_with("row")).then_some(words)
    };
    // Sage draws a subdivision as a rule in brackets.
    let is_subdivision = |line: &str| line.trim_start().starts_with("[-");
    let gap = |pair: &[usize]| (pair[0]..pair[1] - 1).filter(|&index| !is_subdivision(lines[index])).count();
    let usual = if rows.len() > 2 { rows.windows(2).map(gap).min().unwrap_or(0) } else { 0 };
    let breaks: Vec<(usize, &[usize])> = rows.windows(2).enumerate().filter(|(_, pair)| gap(pair) > usual).collect();

    let has_title = (0..rows[0] - 1).any(|index| title(index).is_some());
    let is_name = |title: &str| {
        let first = title.split([' ', ':', '=']).next().unwrap_or(title);
        has_title
            || title.to_ascii_lowercase().contains("matrix")
            || (first.len() <= 3 && first.starts_with(char::is_uppercase))
    };
    for index in breaks.iter().flat_map(|(_, pair)| pair[0]..pair[1] - 1) {
        if let Some(title) = title(index).filter(|title| is_name(title)) {
            let (number, title) = (index + 1, quoted(title));
            return Err(Error::new(format!(
                "line {number}, {title}, seems to name a second matrix; keep one, or delete that line to join them"
            )));
        }
    }
    Ok(breaks.first().map(|(row, _)| {
        format!("Warning: the rows come in {} blocks, of which the first ends with row {}. All were joined into one matrix.", breaks.len() + 1, row + 1)
    }))
}
