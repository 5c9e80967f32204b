//! Documents that hold a table among other things: JSON, our own reports, and entries of the OEIS.

use super::lex::is_among;
use super::prose::{COUNT_NAMES, WEIGHT_NAMES, is_table_name};
use crate::{Error, Result, error::quoted};
use serde::de::IgnoredAny;

/// The text without its frame.
pub(super) fn open(text: String) -> Result<String> {
    let is_json = text.contains(':') && serde_json::from_str::<IgnoredAny>(&text).is_ok();
    let text = if is_json { json("", text.trim(), 0)? } else { text };
    // That is thirty for each weight of the longest code.
    if text.matches(['\n', ':', '=', '<', '(', '[']).nth(1 << 16).is_some() {
        refuse!("the text is longer than any weight table; give the table alone");
    }
    // Of an entry of the OEIS this keeps the terms, examples, formulas and comments.
    let oeis = pattern!(r"(?m)^%[STUeFC] A\d{6}", r"^%. A\d{6}.*", r"\(list; .*", r"^ *OFFSET *(\n)?.*");
    let text = oeis.replace_all(&text, "$1");
    // R and Jupyter number their output. Only R's starts with [1].
    let is_r = pattern!(r#"(?m)^ *\[1,?\][ \t]*"?\d"#).is_match(&text);
    let counter = if is_r { pattern!(r#"(?m)^ *\[\d+,?\]([ \t]*"?\d)"#) } else { pattern!(r"(?m)^ *Out ?\[\d+\]") };
    let text = counter.replace_all(&text, "$1");
    let mut lines: Vec<&str> = text.lines().collect();
    own_report(&mut lines);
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

/// A JSON value as the lines of its table, with its other keys as comments.
fn json(name: &str, value: &str, depth: usize) -> Result<String> {
    let is_nested = |value: &str| value.starts_with(['{', '[']);
    if !is_nested(value) || !value.contains('{') {
        return Ok(format!("{name} = {}\n", value.trim_matches('"').replace('\n', " ")));
    }
    let refusal = || Error::new("the JSON does not show where its table is; give one alone, under the key “counts”");
    let members = members(value).filter(|_| depth < 4).ok_or_else(refusal)?;
    let find = |names: &str| members.iter().find(|(key, own)| is_among(key, names) && !is_nested(own)).map(|own| own.1);
    let is_entry = |key: &str| key.trim_start_matches(['A', '_']).starts_with(|c: char| c.is_ascii_digit());
    let has_table = members.iter().any(|(key, value)| is_entry(key) || is_table_name(key) && is_nested(value));
    let nested = members.iter().filter(|(key, value)| !key.is_empty() && is_nested(value)).count();
    let (count, status) = (find(COUNT_NAMES), find("status"));
    let w = find(WEIGHT_NAMES).filter(|_| count.or(status).is_some());
    // Among entries any number could be one, and beside a list it could tell the weights.
    let has_entries = w.is_some() || members.iter().any(|own| is_entry(own.0)) || depth > 0 && !has_table && nested < 1;
    let is_odd = |key: &str| has_entries || key.contains(char::is_numeric) || is_among(key, "step stride offset start");
    let is_whole = |text: &str| text.replace(['"', '[', ']', ',', ' '], "").parse().is_ok_and(|x: f64| x.trunc() == x);
    let mut text = match (w, count) {
        (Some(w), Some(count)) => format!("{w}: {} {count}\n", status.unwrap_or("").replace("exact", "")),
        (Some(w), None) => format!("{w}: ?\n"),
        // Our report on a shadow differs from that on a code in nothing else.
        _ if find("finished").is_some() && members.iter().all(|(key, _)| *key != "range") => "shadow\n".to_owned(),
        _ if !has_table && nested > 1 => return Err(refusal()),
        _ => format!("{name}\n"),
    };
    for &(key, value) in members.iter().filter(|(key, _)| !is_among(key, "source method status")) {
        text += &match is_nested(value) {
            _ if is_entry(key) => format!("{key}: {value}\n"),
            false if w.is_some() && [w, count].contains(&Some(value)) || is_among(key, "n k length") => continue,
            false if is_among(key, "d total") || is_table_name(key) && value.contains('^') => json(key, value, depth)?,
            _ if is_odd(key) && is_whole(value) => refuse!("the key {} is unknown; mend or delete it", quoted(key)),
            true if is_table_name(key) || !has_table => json(key, value, depth + 1)?,
            true if key != "dual" && pattern!(r#"^\{\s*"A?_?\d"#).is_match(value) => return Err(refusal()),
            true => continue,
            false => format!("# {key}: {value}\n"),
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
