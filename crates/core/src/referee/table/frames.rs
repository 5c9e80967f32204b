//! Documents that hold a table among other things: our own reports, and entries of the OEIS.

use super::Entry;
use super::layouts::Layout;
use super::ledger::Ledger;
use super::lex::{self, Kind, Token};
use crate::{Error, Result, Status, Weight};
use serde::Deserialize;

/// Starts the line that stands for unread text in a table as it was understood.
pub(super) const NOT_READ: &str = "Not read:";

/// The JSON of `gleason weights`. Other JSON is read as a list or as pairs, like any other text.
pub(super) fn json(text: &str) -> Result<Option<Layout>> {
    #[derive(Deserialize)]
    struct Exported {
        weights: Vec<Weight>,
    }
    if !text.trim_start().starts_with('{') || !text.contains("\"status\"") {
        return Ok(None);
    }
    let exported: Exported =
        serde_json::from_str(text).map_err(|cause| Error::new(format!("the JSON is not a weight report: {cause}")))?;
    let entry = |row: Weight| match row.count.filter(|_| row.status != Status::Unknown) {
        None => Entry::unknown(row.w),
        count => Entry { status: row.status, count, ..Entry::unknown(row.w) },
    };
    Ok(Some(Layout::new("a report in JSON", exported.weights.into_iter().map(entry).collect())))
}

/// The text with the frame's own lines left blank.
pub(super) fn open(text: &str, ledger: &mut Ledger) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    for (number, line) in (1..).zip(&mut lines) {
        if let Some(unread) = line.strip_prefix(NOT_READ) {
            ledger.unread(number, unread.trim_matches([' ', '"']));
            *line = "";
        }
    }
    let count = |lines: &[&str]| lines.iter().filter(|line| !line.is_empty()).count();
    let before = count(&lines);
    let frame = match () {
        () if own_report(&mut lines) => "a report by this program",
        () if oeis_entry(&mut lines) => "an entry of the OEIS",
        () => return lines.join("\n"),
    };
    if count(&lines) < before {
        ledger.note(format!("The text is {frame}. Only its weight distribution is judged."));
    }
    lines.join("\n")
}

/// Blanks the other sections of what `gleason weights` prints, but nothing that could have been added to them.
fn own_report(lines: &mut [&str]) -> bool {
    let is_heading = |line: &&str| line.split_whitespace().take(3).eq(["w", "A_w", "status"]);
    if !lines.windows(2).any(|pair| pair[0] == "Weight distribution" && is_heading(&pair[1])) {
        return false;
    }
    for section in lines.split_mut(|line| line.trim().is_empty()).filter(|section| !section.iter().any(is_heading)) {
        let mut has_columns = false;
        for line in section {
            let tokens: Vec<Token> = lex::tokens(line).take(64).collect();
            let Some(first) = tokens.first() else { continue };
            let is_prose = first.kind == Kind::Word && first.subscript().is_none();
            let words = tokens.iter().filter(|token| token.kind == Kind::Word && token.subscript().is_none()).count();
            let is_indented = line.starts_with("  ");
            has_columns |= is_indented && first.is_word("w");
            if is_indented && (is_prose || has_columns)
                || is_prose && (words >= 4 || !tokens.iter().any(Token::is_number))
            {
                *line = "";
            }
        }
    }
    true
}

/// Keeps the terms, examples, formulas and comments of the internal format, and blanks the page's own words.
fn oeis_entry(lines: &mut [&str]) -> bool {
    fn tagged(line: &str) -> Option<(char, &str)> {
        let (tag, rest) = line.strip_prefix('%')?.split_once(" A")?;
        let (number, content) = rest.split_at_checked(6)?;
        number.bytes().all(|b| b.is_ascii_digit()).then_some((tag.parse().ok()?, content))
    }
    let (mut found, mut follows_offset) = (false, false);
    for line in lines {
        if let Some((tag, content)) = tagged(line) {
            (*line, found) = (if "STUeFC".contains(tag) { content } else { "" }, true);
        } else if let Some((terms, _)) = line.split_once("(list; ") {
            (*line, found) = (terms, true);
        } else if found && (follows_offset || line.trim_start().starts_with("OFFSET")) {
            follows_offset = !line.contains(',');
            *line = "";
        }
    }
    found
}
