//! Finds every way to read the rows, and chooses the one that is shown.

use super::plausible::{MARGIN, Shape};
use super::rows::{Grid, Item, Row};
use super::value::Relation;
use super::{Entry, grid, list, pairs};
use crate::{Error, Result};
use num_traits::One;
use std::collections::BTreeSet;

/// One way to read a text's rows.
#[derive(Clone)]
pub(super) struct Layout {
    pub name: String,
    pub entries: Vec<Entry>,
    /// Whether it says nothing about the weights between its own.
    pub elided: bool,
    /// The first line of which it leaves numbers out, and that line in quotes.
    pub unread: Option<(usize, String)>,
}

/// The most plausible layout, and the others, each with the doubt that it raises.
pub(super) struct Choice {
    pub best: Layout,
    /// `None` stands for readings that cannot be listed.
    pub rivals: Vec<(String, Option<Layout>)>,
}

pub(super) enum Outcome {
    Read(Choice),
    WhichStep(Vec<usize>),
    NoRows,
}

impl Layout {
    pub fn new(name: &str, entries: Vec<Entry>) -> Self {
        Self { name: name.to_owned(), entries, elided: false, unread: None }
    }
}

impl From<Layout> for Choice {
    fn from(best: Layout) -> Self {
        Self { best, rivals: Vec::new() }
    }
}

impl Choice {
    pub fn against(mut self, others: impl IntoIterator<Item = Layout>) -> Self {
        let doubt =
            |other: &Layout| format!("The text can also be {}. Give one pair to a line, under “w A_w”.", other.name);
        self.rivals.extend(others.into_iter().map(|other| (doubt(&other), Some(other))));
        self
    }
}

pub(super) fn choose(grid: &Grid, shape: &Shape, step: Option<usize>) -> Result<Outcome> {
    let rows = &grid.rows[..];
    let Some(first) = rows.first() else { return Ok(Outcome::NoRows) };
    let stacked = grid::two_rows(rows, shape).filter(|_| !grid.is_headed);
    if first.is_weights {
        let refusal = || first.line.refuse("has weights, but the next row has not one count for each");
        return stacked.map(|layout| Outcome::Read(layout.into())).ok_or_else(refusal);
    }
    let by_line = pairs::read(grid, shape);
    let is_bare = |row: &Row| row.mirror.is_none() && row.said == Relation::Equal;
    let counts = list::counts(rows)
        .filter(|counts| counts[0].value.is_one() && !grid.has_tuples && !grid.is_headed && rows.iter().all(is_bare));
    // Pairs side by side are not also a table of several columns, of which half would be left out.
    let is_side_by_side = by_line.is_ok() && grid::cells(first).len() > 3;
    let columns = if is_side_by_side { Vec::new() } else { grid::columns(rows, shape) };
    // Under a heading, the weights are to the left of the counts.
    let is_reversed = |_: &Layout| grid.is_headed && grid::cells(first).len() == 2;
    let (whole, partial): (Vec<Layout>, Vec<Layout>) =
        columns.into_iter().filter(|layout| !is_reversed(layout)).partition(|layout| layout.unread.is_none());

    let is_list = match &by_line {
        Ok(pairs) => !runs_down(rows, &pairs.best.entries),
        Err(_) => (whole.is_empty() || rows.len() < 2) && !is_damaged_pairs(rows, shape),
    };
    if let Some(counts) = counts.as_ref().filter(|_| is_list) {
        if grid.has_inner_dots {
            return Err(Error::new("the list has dots in the middle, so the weights after them are not known"));
        }
        if list::starts_again(counts, shape) {
            return Err(Error::new("the list has all the code's words, and then starts again; give one list"));
        }
        let is_sure = step.is_some() || counts.len() == shape.code.length() + 1;
        return Ok(match list::read(counts, shape, step)? {
            Outcome::Read(choice) if !is_sure => Outcome::Read(choice.against(by_line.ok().map(|pairs| pairs.best))),
            outcome => outcome,
        });
    }

    let lists = counts.iter().flat_map(|counts| list::every_step(counts, shape));
    let mut others: Vec<Layout> = stacked.into_iter().chain(whole).collect();
    let mut choice = match by_line {
        Ok(mut pairs) => {
            if let Some(terms) = list::numbered(&pairs.best.entries).filter(|_| !grid.is_headed && !grid.has_tuples) {
                if let Some(step) = list::step_of_numbered(&terms, shape, step) {
                    return list::read(&terms, shape, Some(step)).map(|outcome| match outcome {
                        Outcome::Read(choice) => Outcome::Read(choice.against(others.into_iter().chain([pairs.best]))),
                        outcome => outcome,
                    });
                }
                pairs = pairs.against(list::every_step(&terms, shape));
            }
            pairs
        }
        Err(refusal) => {
            // Two rows of two are far more likely to be damaged pairs than anything else.
            if rows.len() < 3 && rows.iter().all(|row| grid::cells(row).len() == 2) && !grid.has_tuples {
                return Err(refusal);
            }
            let found = if others.is_empty() { stream(grid, shape) } else { None };
            let fallback = || most_plausible(&partial, shape).filter(|_| rows.len() > 1);
            found.or_else(|| most_plausible(&others, shape)).or_else(fallback).ok_or(refusal)?.into()
        }
    };
    if let Some(other) = most_plausible(&others, shape)
        && shape.misfit_of(&other.entries) + MARGIN <= shape.misfit_of(&choice.best.entries)
    {
        others.push(std::mem::replace(&mut choice.best, other));
    }
    Ok(Outcome::Read(choice.against(others.into_iter().chain(partial).chain(lists))))
}

fn most_plausible(layouts: &[Layout], shape: &Shape) -> Option<Layout> {
    layouts.iter().min_by(|a, b| shape.misfit_of(&a.entries).total_cmp(&shape.misfit_of(&b.entries))).cloned()
}

/// Whether pairs have distinct weights, and the first of each row increase, as those of a list would not.
fn runs_down(rows: &[Row], entries: &[Entry]) -> bool {
    let weights: BTreeSet<usize> = entries.iter().map(|entry| entry.w).collect();
    rows.len() > 1 && weights.len() == entries.len() && rows.iter().map(|row| row.items[0].weight()).is_sorted()
}

/// Whether the rows are two columns with a gap in them, or pairs in order of which a few are damaged.
fn is_damaged_pairs(rows: &[Row], shape: &Shape) -> bool {
    let widths: Vec<usize> =
        rows.iter().map(|row| list::counts(std::slice::from_ref(row)).map_or(0, |c| c.len())).collect();
    let twos = widths.iter().filter(|&&width| width == 2).count();
    let is_grouped = rows.iter().all(|row| row.items[1..].iter().all(|item| item.digits.len() == 3));
    let sound: Vec<usize> = rows.iter().filter_map(|row| Some(row.pairs(shape, false).ok()?.first()?.w)).collect();
    !is_grouped
        && (rows.len() > 1 && widths.iter().all(|&width| width <= 2) && 2 * twos >= rows.len()
            || sound.len() >= 3 && 3 * sound.len() >= 2 * rows.len() && sound.is_sorted_by(|a, b| a < b))
}

/// Pairs that are broken between lines, or two columns as a PDF gives them: by rows, or one after the other.
fn stream(grid: &Grid, shape: &Shape) -> Option<Layout> {
    let items: Vec<Item> = grid.rows.iter().flat_map(|row| row.items.iter().cloned()).collect();
    let is_bare = |row: &Row| row.mirror.is_none() && row.said == Relation::Equal;
    if !grid.rows.iter().all(|row| is_bare(row) && (grid.has_tuples || row.items.len() == 1)) {
        return None;
    }
    let in_turn = pairs::Splits::new(&items, shape).entries(None, Relation::Equal);
    let in_turn = in_turn.filter(|entries| grid.has_tuples || entries.is_sorted_by(|a, b| a.w < b.w));
    let (weights, counts) = items.split_at(items.len() / 2);
    match (in_turn, grid::paired(weights, counts, shape).filter(|_| !grid.has_tuples)) {
        (Some(first), Some(second)) if first != second => None,
        (first, second) => first.or(second).map(|entries| Layout::new(pairs::NAME, entries)),
    }
}
