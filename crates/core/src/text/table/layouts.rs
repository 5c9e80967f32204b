//! Finds every way to read the rows. The first is the one that is shown.

use super::claims::{ClaimedTable as Table, Entry};
use super::figure::Item;
use super::ledger::Ledger;
use super::list::{self, Outcome};
use super::pairs::{self, are_possible};
use super::prose::{WEIGHT_NAMES, is_table_name};
use super::rows::{Grid, Row};
use crate::{Error, Result};

pub(super) fn read(grid: &Grid, step: Option<usize>, ledger: &Ledger) -> Result<Outcome> {
    let (rows, code, n) = (&grid.rows[..], ledger.code, ledger.code.length());
    let Some(first) = rows.first() else { return Ok(Ok(Vec::new())) };
    // A label names one set of numbers, which is not joined to another.
    let has_others = ledger.polynomial.is_some() || !ledger.stated.is_empty();
    let is_apart = first.label.is_some_and(|label| grid.is_loose || has_others && !is_table_name(label.text));
    let has_two_sets = is_apart || rows[1..].iter().any(|row| row.label.is_some());
    let pairs = match has_two_sets || is_weights(first) && !grid.is_paired && !grid.has_tuples {
        true => Err(first.line.refuse("is not one whole table, nor a row of weights over a row of as many counts")),
        false => pairs::read(rows, code),
    };
    // Two rows of two are more likely to be damaged pairs than anything else.
    let may_stack = has_two_sets || !grid.is_paired && (first.items.len() > 2 || pairs.is_ok() || grid.has_tuples);
    let under = stacked(&Vec::from_iter(rows.iter().rev().cloned()), n).filter(|_| may_stack);
    let mut stacked = stacked(rows, n).filter(|_| may_stack);
    let numbers = list::numbers(rows);
    let is_list = [rows.len(), n + 1].contains(&numbers.len()) || !grid.has_tuples && !grid.is_loose;
    let counts = list::counts(&numbers, code).filter(|_| is_list && !has_two_sets && !grid.is_paired);
    let runs_down = rows.len() > 1 && rows.is_sorted_by(|a, b| a.items[0].weight() < b.items[0].weight());
    // "Weight counts" may be a title, so only walls make a heading's order certain.
    let is_ordered = grid.is_paired && first.line.tokens.iter().any(|token| token.is("\t,;:|&/"));
    let mut reversed = reversed(rows, n).filter(|_| !is_ordered);
    let is_plain = runs_down && pairs.as_ref().is_ok_and(|own| are_possible(code, &own[0].entries));
    let has_zero_word = |own: &Table| own.entries[0] == Entry::new(0, 1.into(), 0);
    let shown = reversed.take_if(|own| has_zero_word(own) && !is_plain && !grid.is_paired && rows.len() > 1);
    if let Some(counts) = counts.as_ref().filter(|_| shown.is_none() && (pairs.is_err() || !runs_down)) {
        let refusal = Error::new("the list has dots in the middle, so the weights after them are not known");
        return if ledger.elided { Err(refusal) } else { list::read(counts, code, step, pairs.unwrap_or_default()) };
    }

    let columns = columns(rows).filter(|_| !grid.has_tuples).unwrap_or_default();
    // Of the first row's second number and the second row's first, the one that is 1 is the count of weight 0.
    let over = stacked.take_if(|own| has_zero_word(own) && first.items.get(1).and_then(Item::weight) != Some(1));
    let others = reversed.into_iter().chain(counts.filter(|_| shown.is_some()).map(|own| Table::new("a list", own)));
    let mut layouts = Vec::from_iter(indexed(&columns, n).into_iter().chain(over).chain(shown));
    match pairs {
        Err(refusal) if layouts.is_empty() && stacked.is_none() => return Err(refusal),
        pairs => layouts.extend(pairs.unwrap_or_default().into_iter().chain(stacked).chain(under).chain(others)),
    }
    if !grid.is_paired && !grid.has_tuples && layouts[0].entries.len() == rows.len() {
        // What looks like groups of digits may be the counts of several codes.
        layouts.extend(columns.iter().skip(1).filter_map(|own| paired("one of several columns", &columns[0], own, n)));
        return list::or_numbered(layouts, code, step);
    }
    Ok(Ok(layouts))
}

fn is_weights(row: &Row) -> bool {
    row.label.is_some_and(|label| label.is_word(WEIGHT_NAMES))
}

/// Increasing weights, and a count for each.
fn paired(name: &str, weights: &[Item], counts: &[Item], n: usize) -> Option<Table> {
    let weights: Vec<usize> = weights.iter().map(Item::weight).collect::<Option<_>>()?;
    let fits = weights.len() == counts.len() && weights.is_sorted_by(|a, b| a < b && *b <= n);
    let entries = fits.then(|| weights.into_iter().zip(counts).map(|(w, count)| count.entry(w)).collect());
    Some(Table::new(name, entries.flatten()?))
}

/// Each row as a count and then its weight, as `uniq -c` prints them.
fn reversed(rows: &[Row], n: usize) -> Option<Table> {
    let mut pairs: Vec<[Item; 2]> = rows.iter().map(|row| row.items[..].try_into().ok()).collect::<Option<_>>()?;
    pairs.sort_by_key(|[_, w]| w.weight());
    let (counts, weights): (Vec<_>, Vec<_>) = pairs.iter().map(|&[count, w]| (count, w)).unzip();
    paired("pairs of a count and a weight", &weights, &counts, n)
}

/// Rows of weights, each over its row of counts.
fn stacked(rows: &[Row], n: usize) -> Option<Table> {
    const NAME: &str = "a row of weights and a row of counts";
    let block = |block: &[Row]| {
        let [above, below] = block else { return None };
        let (above, below) = if is_weights(below) { (below, above) } else { (above, below) };
        let is_wide = above.items.len() > 2 || is_weights(above) || rows.len() == 2 && above.items.len() == 2;
        let with = |glues: &[&str]| paired(NAME, &above.items, &Item::grouped(&below.items, glues), n);
        Some([&[][..], &[","], &[""]].into_iter().find_map(with).filter(|_| is_wide)?.entries)
    };
    Some(Table::new(NAME, rows.chunks(2).map(block).collect::<Option<Vec<_>>>()?.concat()))
}

/// The columns, if all rows have the same three to eight.
fn columns<'a>(rows: &[Row<'a>]) -> Option<Vec<Vec<Item<'a>>>> {
    let width = Some(rows[0].items.len()).filter(|width| (3..=8).contains(width))?;
    let column = |j: usize| rows.iter().map(|row| row.items[j]).collect();
    rows.iter().all(|row| row.items.len() == width && row.label.is_none()).then(|| (0..width).map(column).collect())
}

/// Pairs after the numbers that R and pandas give their rows.
fn indexed(columns: &[Vec<Item>], n: usize) -> Option<Table> {
    let [index, weights, counts] = columns else { return None };
    let counts_from = |start: usize| (start..).zip(index).all(|(i, item)| item.weight() == Some(i));
    paired("numbered pairs of a weight and a count", weights, counts, n).filter(|_| counts_from(0) || counts_from(1))
}
