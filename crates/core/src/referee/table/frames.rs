//! Documents that hold a table among other things: JSON, our own reports, and entries of the OEIS.

use super::lex::is_among;
use super::prose::{COUNT_NAMES, WEIGHT_NAMES, is_table_name};
use crate::{Error, Result};
use serde::de::IgnoredAny;

/// The most lines, brackets and equals signs: thirty for each weight of the longest code.
const MAX_PARTS: usize = 1 << 16;

/// The text without its frame.
pub(super) fn open(text: String) -> Result<String> {
    let is_json = text.contains(':') && serde_json::from_str::<IgnoredAny>(&text).is_ok();
    let text = if is_json { json("", text.trim(), 0)? } else { text };
    if text.matches(['\n', ':', '=', '<', '(', '[']).nth(MAX_PARTS).is_some() {
        return Err(Error::new("the text is longer than any weight table; give the table alone"));
    }
    let mut lines: Vec<&str> = text.lines().collect();
    own_report(&mut lines);
    oeis_entry(&mut lines);
    Ok(lines.join("\n"))
}

/// Blanks the other sections of what `gleason weights` prints, but no entry that has been added to them.
fn own_report(lines: &mut [&str]) {
    let is_heading = |line: &&str| line.split_whitespace().take(3).eq(["w", "A_w", "status"]);
    let is_report = lines.windows(2).any(|pair| pair[0] == "Weight distribution" && is_heading(&pair[1]));
    let is_word = |word: &&str| word.trim_start_matches(['A', '_']).chars().next().is_none_or(char::is_alphabetic);
    let is_prose = |line: &str| line.split_whitespace().filter(is_word).count() > 3 || !line.contains(char::is_numeric);
    let is_own = |line: &str| line.starts_with("  ") || line.trim_matches(['0', '1']).is_empty() || is_prose(line);
    let others = lines.split_mut(|line| line.is_empty()).filter(|section| is_report && !section.iter().any(is_heading));
    others.flatten().filter(|line| is_own(line)).for_each(|line| *line = "");
}

/// Keeps the terms, examples, formulas and comments of the internal format, and blanks the page's own words.
fn oeis_entry(lines: &mut [&str]) {
    let mut follows_offset = false;
    for line in lines {
        if let Some(&[b'%', tag, b' ', b'A', b'0'..=b'9', .., b'0'..=b'9']) = line.as_bytes().get(..10) {
            *line = if b"STUeFC".contains(&tag) { &line[10..] } else { "" };
        } else if let Some((terms, _)) = line.split_once("(list; ") {
            *line = terms;
        } else if follows_offset || line.trim_start().starts_with("OFFSET") {
            (follows_offset, *line) = (line.trim() == "OFFSET", "");
        }
    }
}

/// A JSON value as the lines of its table, with its other keys as comments.
fn json(name: &str, value: &str, depth: usize) -> Result<String> {
    let is_nested = |value: &str| value.starts_with(['{', '[']);
    if !is_nested(value) || !value.contains('{') {
        return Ok(format!("{name} = {}\n", value.trim_matches('"').replace('\n', " ")));
    }
    let refusal = || Error::new("the JSON does not show where its table is; put that under the key “counts”");
    let members = members(value).filter(|_| depth < 4).ok_or_else(refusal)?;
    let find = |names: &str| members.iter().find(|(key, own)| is_among(key, names) && !is_nested(own)).map(|own| own.1);
    let is_entry = |key: &str| key.trim_start_matches(['A', '_']).starts_with(|c: char| c.is_ascii_digit());
    let has_table = members.iter().any(|(key, value)| is_entry(key) || is_table_name(key) && is_nested(value));
    let nested = members.iter().filter(|(key, value)| !key.is_empty() && is_nested(value)).count();
    let mut text = match (find(WEIGHT_NAMES), find(COUNT_NAMES), find("status")) {
        (Some(w), Some(count), status) => format!("{w}: {} {count}\n", status.unwrap_or("").replace("exact", "")),
        (Some(w), None, Some(_)) => format!("{w}: ?\n"),
        // Our report on a shadow differs from that on a code in nothing else.
        _ if find("finished").is_some() && members.iter().all(|(key, _)| *key != "range") => "shadow\n".to_owned(),
        _ if !has_table && nested > 1 => return Err(refusal()),
        _ => format!("{name}\n"),
    };
    for &(key, value) in members.iter().filter(|(key, _)| !is_among(key, "source method status")) {
        text += &match is_nested(value) {
            _ if is_entry(key) => format!("{key}: {value}\n"),
            true if is_table_name(key) || !has_table => json(key, value, depth + 1)?,
            false if is_among(key, "d total") || is_table_name(key) && value.contains('^') => json(key, value, depth)?,
            false if !is_table_name(key) => format!("# {key}: {value}\n"),
            _ => String::new(),
        };
    }
    Ok(text)
}

/// The keys and the values of a valid object or array. Values stay text, since a count may not fit a float.
fn members(value: &str) -> Option<Vec<(&str, &str)>> {
    let (mut parts, mut rest) = (Vec::new(), value[1..].trim_start());
    while !rest.starts_with([']', '}']) {
        let mut stream = serde_json::Deserializer::from_str(rest).into_iter::<IgnoredAny>();
        stream.next()?.ok().filter(|_| parts.len() < 4 * crate::MAX_LENGTH)?;
        parts.extend(value.starts_with('[').then_some("").into_iter().chain([&rest[..stream.byte_offset()]]));
        rest = rest[stream.byte_offset()..].trim_start_matches([' ', '\t', '\n', ',', ':']);
    }
    Some(parts.chunks_exact(2).map(|pair| (pair[0].trim_matches('"'), pair[1])).collect())
}
