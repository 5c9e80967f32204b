//! Matrix Market: a list of places counted from 1, or all entries column by column.

use super::Found;
use super::sparse::{set, zero_matrix};
use crate::error::{Error, Result, quoted};

pub(super) fn read(text: &str) -> Option<Result<Found>> {
    let is_banner = |line: &&str| line.trim_start().to_ascii_lowercase().starts_with("%%matrixmarket");
    let is_preamble = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with(['%', '#']);
    text.lines().take_while(is_preamble).find(is_banner).map(|banner| parse(&banner.to_ascii_lowercase(), text))
}

fn parse(banner: &str, text: &str) -> Result<Found> {
    let (layout, field, symmetry) = match banner.split_whitespace().collect::<Vec<_>>()[..] {
        [
            _,
            "matrix",
            layout @ ("coordinate" | "array"),
            field @ ("integer" | "unsigned-integer" | "real" | "double" | "pattern"),
            symmetry @ ("general" | "symmetric"),
        ] => (layout, field, symmetry),
        _ => {
            let kind = quoted(banner.trim().trim_start_matches("%%matrixmarket").trim());
            return Err(Error::new(format!(
                "Matrix Market's {kind} is not read, only a general or symmetric real matrix"
            )));
        }
    };
    let (is_list, is_symmetric) = (layout == "coordinate", symmetry == "symmetric");
    let mut lines =
        text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with(['%', '#']));
    let mut next = |count: usize, what: &str| -> Result<Vec<f64>> {
        let (line, number) = lines.next().ok_or_else(|| {
            Error::new(format!("the Matrix Market file ends before {what}; it may have been cut short"))
        })?;
        let numbers: Option<Vec<f64>> = line.split_whitespace().take(count + 1).map(|word| word.parse().ok()).collect();
        numbers
            .filter(|numbers| numbers.len() == count)
            .ok_or_else(|| Error::new(format!("line {number}, {}, is not {what}", quoted(line))))
    };
    let whole = |number: f64, least: usize| match number as usize {
        whole if whole as f64 == number && whole >= least => Ok(whole),
        _ => Err(Error::new(format!("{number} is no size or place in Matrix Market, which counts from 1"))),
    };
    let size = next(2 + usize::from(is_list), "its size")?;
    let (rows, columns) = (whole(size[0], 0)?, whole(size[1], 0)?);
    let mut matrix = zero_matrix(rows, columns)?;
    if is_symmetric && rows != columns {
        return Err(Error::new(format!("a {rows} × {columns} matrix cannot be symmetric")));
    }
    let mut put = |i: usize, j: usize, value: f64| {
        set(&mut matrix, i, j, value)?;
        if is_symmetric && i != j { set(&mut matrix, j, i, value) } else { Ok(()) }
    };
    if is_list {
        for _ in 0..whole(size[2], 0)? {
            let entry = next(2 + usize::from(field != "pattern"), "an entry")?;
            put(whole(entry[0], 1)? - 1, whole(entry[1], 1)? - 1, entry.get(2).copied().unwrap_or(1.0))?;
        }
    } else {
        for (i, j) in (0..columns).flat_map(|j| (if is_symmetric { j } else { 0 }..rows).map(move |i| (i, j))) {
            put(i, j, next(1, "an entry")?[0])?;
        }
    }
    match lines.next() {
        Some((line, number)) => Err(Error::new(format!(
            "line {number}, {}, comes after the last entry that the size announces",
            quoted(line)
        ))),
        None => Ok(Found::new("Matrix Market", matrix)),
    }
}
