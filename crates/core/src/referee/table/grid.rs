//! Rows that are not pairs: weights over counts, and columns that no heading names.

use super::Entry;
use super::layouts::Layout;
use super::plausible::Shape;
use super::rows::{Item, Row, grouped};
use super::value::{Glue, Relation};
use crate::error::quoted;

/// A table with more columns is not searched for its weights and its counts.
const MAX_COLUMNS: usize = 8;

/// The row's numbers. Where it has two kinds of gap, the narrower one is within them.
pub(super) fn cells<'a>(row: &Row<'a>) -> Vec<Item<'a>> {
    let has = |glue: Option<Glue>| row.items[1..].iter().any(|item| item.glue == glue);
    match () {
        () if has(None) => grouped(&row.items, &[Glue::Space, Glue::Comma]),
        () if has(Some(Glue::Space)) || has(Some(Glue::CommaAndSpace)) => grouped(&row.items, &[Glue::Comma]),
        () => row.items.clone(),
    }
}

pub(super) fn paired(weights: &[Item], counts: &[Item], shape: &Shape) -> Option<Vec<Entry>> {
    let weight = |item: &Item| item.weight().filter(|&w| w <= shape.code.length());
    let weights: Vec<usize> = weights.iter().map(weight).collect::<Option<_>>()?;
    let entry = |(w, count): (usize, &Item)| Entry::stating(w, count.relation, count.value.clone());
    let fits = weights.len() == counts.len() && weights.is_sorted_by(|a, b| a < b);
    fits.then(|| weights.into_iter().zip(counts).map(entry).collect())?
}

fn is_plain(row: &Row) -> bool {
    row.mirror.is_none() && row.said == Relation::Equal
}

/// Rows of weights, each over its row of counts.
pub(super) fn two_rows(rows: &[Row], shape: &Shape) -> Option<Layout> {
    let block = |block: &[Row]| {
        let [above, below] = block else { return None };
        let is_wide = above.items.len() > 2 || above.is_weights || rows.len() == 2 && above.items.len() == 2;
        let fits = |counts: Vec<Item>| paired(&above.items, &counts, shape).filter(|_| is_wide);
        let spaced = || fits(grouped(&below.items, &[Glue::Space]));
        fits(below.items.clone()).or_else(|| fits(cells(below))).or_else(spaced).filter(|_| block.iter().all(is_plain))
    };
    let blocks: Vec<Vec<Entry>> = rows.chunks(2).map(block).collect::<Option<_>>()?;
    Some(Layout::new("a row of weights over a row of counts", blocks.concat()))
}

/// Every choice of a column of weights and one of counts. A further column is unread, unless it is
/// the first and only numbers the rows.
pub(super) fn columns(rows: &[Row], shape: &Shape) -> Vec<Layout> {
    let cells: Vec<Vec<Item>> = rows.iter().map(cells).collect();
    let width = cells[0].len();
    if width > MAX_COLUMNS || cells.iter().any(|row| row.len() != width) || !rows.iter().all(is_plain) {
        return Vec::new();
    }
    let columns: Vec<Vec<Item>> = (0..width).map(|j| cells.iter().map(|row| row[j].clone()).collect()).collect();
    let counts_from = |start: usize| (start..).zip(&columns[0]).all(|(i, item)| item.weight() == Some(i));
    let is_indexed = width == 3 && (counts_from(0) || counts_from(1));
    let reading = |(i, j): (usize, usize)| {
        let entries = paired(&columns[i], &columns[j], shape).filter(|_| i != j)?;
        let name = format!("the weights in column {} and the counts in column {}", i + 1, j + 1);
        let is_whole = width == 2 || is_indexed && i > 0 && j > 0;
        let unread = (!is_whole).then(|| (rows[0].line.number, quoted(rows[0].line.text.trim())));
        Some(Layout { unread, ..Layout::new(&name, entries) })
    };
    (0..width).flat_map(|i| (0..width).map(move |j| (i, j))).filter_map(reading).collect()
}
