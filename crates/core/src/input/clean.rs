//! What all forms share: odd characters, comments and the name of the field. Lines keep their numbers.

use super::document::literal_at;
use crate::error::{Error, Result, quoted};

/// One kind of space, line end, quote and digit.
pub(super) fn characters(text: &str) -> String {
    let plain = |c: char| match c {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}' => None,
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' | '\u{c}' => Some('\n'),
        '\n' | '\t' => Some(c),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
        _ if literal_at(c).is_some() => Some(char::REPLACEMENT_CHARACTER),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    // Mathematica's transpositions look like a formula's start and a comment.
    let text = text.replace("\\[Transpose]", "'").replace("} // Transpose", "}'").replace("}//Transpose", "}'");
    text.replace("\r\n", "\n").chars().filter_map(plain).collect()
}

pub(super) fn without_comments(text: &str) -> String {
    let text = without_blocks(&without_blocks(text, "/*", "*/"), "(*", "*)");
    let mut kept = String::with_capacity(text.len());
    for line in text.lines() {
        // A spreadsheet's error value is a broken entry, not a comment.
        let is_error =
            |rest: &str| ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"].iter().any(|e| rest.starts_with(e));
        let mut marks = line.match_indices(['#', '%', '/']).map(|(at, _)| at);
        let start =
            marks.find(|&at| !is_error(&line[at..]) && (!line[at..].starts_with('/') || line[at..].starts_with("//")));
        kept.push_str(&line[..start.unwrap_or(line.len())]);
        kept.push('\n');
    }
    kept
}

fn without_blocks(mut text: &str, open: &str, close: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    while let Some((before, (comment, after))) =
        text.split_once(open).and_then(|(before, rest)| Some((before, rest.split_once(close)?)))
    {
        kept.push_str(before);
        kept.push(' ');
        kept.extend(comment.matches('\n'));
        text = after;
    }
    kept + text
}

/// Joins the long lines that Magma and GAP break with a backslash. Two of them end a row in LaTeX.
pub(super) fn unbroken(text: &str) -> String {
    text.replace("\\\\\n", "\n").replace("\\\n", "")
}

/// Refuses a matrix that says it is over another ring, even if its entries are all 0 and 1.
pub(super) fn check_field(text: &str) -> Result<()> {
    for name in ["GF(", "Z(", "FiniteField(", "GaloisField(", "Zmod(", "Integers(", "IntegerRing("] {
        for (at, _) in text.match_indices(name) {
            let rest = text[at + name.len()..].trim_start_matches(' ');
            let size = &rest[..rest.find(|c: char| !c.is_ascii_digit() && c != '^').unwrap_or(rest.len())];
            if !matches!(size, "" | "2" | "2^1") {
                let ring = quoted(&format!("{name}{size})"));
                return Err(Error::new(format!("the matrix is over {ring}, and only binary codes are read")));
            }
        }
    }
    Ok(())
}

/// GAP's elements of GF(2) as 0 and 1, and no factor Z(2) after a list.
pub(super) fn gap_entries(text: &str) -> String {
    let text = text.replace("Z(2)^0", "Z(2)").replace(" *", "*").replace("* ", "*");
    text.replace("*Z(2)", "").replace("Z(2)*", "").replace("Z(2)", "1")
}

pub(super) fn speaks_of_parity_checks(text: &str) -> bool {
    let start: String = text.chars().take(400).filter(|c| !matches!(c, ' ' | '-' | '_' | ':')).collect();
    let lower = start.to_ascii_lowercase();
    (lower.contains("checkmat") || lower.contains("checks")) && !lower.contains("generator")
}

pub(super) fn speaks_of_an_identity_block(text: &str) -> bool {
    let start: String = text.chars().take(400).filter(|&c| c != ' ').collect();
    ["[I|", "(I|", "|I]", "|I)", "[I_", "|I_", "[eye("].iter().any(|block| start.contains(block))
}
