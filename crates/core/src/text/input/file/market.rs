//! Matrix Market: a list of places counted from 1, or all entries column by column.

use super::{Findings, Lines, Role, findings, set, zero_matrix};
use crate::error::{Result, quoted};
use crate::text::input::remarks::refusal;

pub(super) fn read<'a>(lines: impl Lines<'a>, written: &[&str]) -> Option<Result<Findings>> {
    let mut comments = written.iter().take(lines.clone().next().map_or(usize::MAX, |(_, first)| first - 1));
    let kind = |line: &&str| Some(line.trim().to_ascii_lowercase().strip_prefix("%%matrixmarket")?.to_owned());
    Some(parse(comments.find_map(kind)?.trim(), lines))
}

fn parse<'a>(kind: &str, mut lines: impl Lines<'a>) -> Result<Findings> {
    let has = |words: &[&str]| kind.split_whitespace().any(|word| words.contains(&word));
    if !has(&["matrix"]) || !has(&["coordinate", "array"]) || has(&["complex"]) || !has(&["general", "symmetric"]) {
        refuse!("Matrix Market's {} is not read, only a general or symmetric real matrix", quoted(kind));
    }
    let (is_list, is_symmetric) = (has(&["coordinate"]), has(&["symmetric"]));
    let mut next = |count: usize, what: &str| -> Result<Vec<f64>> {
        let Some((line, number)) = lines.next() else {
            refuse!("the file ends before {what}; it may have been cut short")
        };
        let numbers: Option<Vec<f64>> = line.split_whitespace().take(count + 1).map(|word| word.parse().ok()).collect();
        numbers.filter(|all| all.len() == count).ok_or_else(|| refusal((number, line), &format!("it is not {what}")))
    };
    let whole = |number: f64, least: usize| match number as usize {
        whole if whole as f64 == number && whole >= least => Ok(whole),
        _ => refuse!("{number} is no size or place in Matrix Market, which counts from 1"),
    };
    let size = next(2 + usize::from(is_list), "the size")?;
    let (rows, columns) = (whole(size[0], 0)?, whole(size[1], 0)?);
    let mut matrix = zero_matrix(rows, columns)?;
    if is_symmetric && rows != columns {
        refuse!("a {rows} × {columns} matrix cannot be symmetric");
    }
    let mut put = |i: usize, j: usize, value: f64| {
        set(&mut matrix, i, j, value)?;
        if is_symmetric && i != j { set(&mut matrix, j, i, value) } else { Ok(()) }
    };
    if is_list {
        for _ in 0..whole(size[2], 0)? {
            let entry = next(2 + usize::from(!has(&["pattern"])), "an entry")?;
            put(whole(entry[0], 1)? - 1, whole(entry[1], 1)? - 1, entry.get(2).copied().unwrap_or(1.0))?;
        }
    } else {
        let mut places = (0..columns).flat_map(|j| (if is_symmetric { j } else { 0 }..rows).map(move |i| (i, j)));
        places.try_for_each(|(i, j)| put(i, j, next(1, "an entry")?[0]))?;
    }
    let extra = lines.next().map(|(line, number)| refusal((number, line), "it comes after the last entry"));
    extra.map_or(Ok(findings("Matrix Market", matrix, Role::Unsaid, None)), Err)
}
