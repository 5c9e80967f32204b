//! A JSON list of rows, alone or in an object.

use super::Found;
use super::row::{MAX_ROWS, Row, rectangle};
use super::script::listing;
use crate::error::{Error, Result, quoted};
use serde_json::Value;

/// Plain nested lists are left to the reader of brackets, which needs far less memory.
pub(super) fn read(text: &str) -> Option<Result<Found>> {
    let inside = text.trim_start().strip_prefix(['{', '['])?;
    if !inside.trim_start().starts_with('"') {
        return None;
    }
    let value: Value = match serde_json::from_str(text) {
        Ok(value) => value,
        Err(cause) if text.trim_start().starts_with('{') => {
            return Some(Err(Error::new(format!("the JSON is broken: {cause}"))));
        }
        Err(_) => return None,
    };
    Some(rows(&value).and_then(|(name, rows)| {
        let rows: Vec<Row> = rows.iter().take(MAX_ROWS + 1).map(row).collect();
        // The report of `gleason matrix` gives the length even where there is no row.
        let length = value["code"]["n"].as_u64().filter(|&n| rows.is_empty() && n <= crate::MAX_LENGTH as u64);
        let zero = length.map(|n| vec![Row::of_digits(&"0".repeat(n as usize))]);
        let is_ours = value["format"].is_u64() && value["code"]["spec"].is_string();
        let keys = value.as_object().into_iter().flat_map(|fields| fields.keys());
        let others: Vec<String> = keys.filter(|&key| Some(key) != name && !is_ours).map(|key| quoted(key)).collect();
        let notes = Vec::from_iter(listing("Skipped keys", &others));
        Ok(Found { notes, name: name.cloned(), ..Found::new("JSON", rectangle(&zero.unwrap_or(rows))?) })
    }))
}

/// The rows, and their key.
fn rows(value: &Value) -> Result<(Option<&String>, &Vec<Value>)> {
    if let Some(rows) = value.as_array() {
        return Ok((None, rows));
    }
    let is_row = |row: &Value| row.is_array() || row.as_str().is_some_and(|text| text.starts_with(['0', '1']));
    let lists = value.as_object().into_iter().flatten().filter_map(|(key, list)| Some((key, list.as_array()?)));
    match lists.filter(|(key, list)| *key == "rows" || list.first().is_some_and(is_row)).collect::<Vec<_>>()[..] {
        [(key, rows)] => Ok((Some(key), rows)),
        [] => Err(Error::new("the JSON has no list of rows")),
        ref several => match several.iter().find(|(key, _)| *key == "rows") {
            Some(&(key, rows)) => Ok((Some(key), rows)),
            None => {
                Err(Error::new("the JSON has more than one matrix; keep one, or name it “rows” to skip the second"))
            }
        },
    }
}

fn row(value: &Value) -> Row {
    let mut row = Row::default();
    match value {
        Value::String(text) if text.trim().contains([' ', ',']) => return Row::of_list(text),
        Value::String(text) => row.push_digits(text.trim()),
        Value::Array(entries) => entries.iter().for_each(|entry| row.push(entry.to_string().trim_matches('"'))),
        other => row.push(&other.to_string()),
    }
    row
}
