//! Rows of pairs of a weight and a count, one or several side by side.

use super::Entry;
use super::layouts::{Choice, Layout};
use super::plausible::Shape;
use super::rows::{Grid, Item, Row, grouped, joined, longest_number};
use super::value::{Glue, Relation, Value};
use crate::Result;
use crate::integer::log10;
use std::collections::BTreeSet;

pub(super) const NAME: &str = "pairs of a weight and a count";
/// With more rivals than this, one that leaves out the doubtful lines stands for them all.
const MAX_RIVALS: usize = 48;

/// The ways to split items into weights and counts. Where three digits could be a weight or a part of
/// the count before, the readings differ a thousandfold or more.
pub(super) struct Splits<'t, 'a> {
    items: &'t [Item<'a>],
    /// Entry i is the least misfit of the items from i on, and where their first count then ends.
    best: Vec<Option<(f64, usize)>>,
}

impl<'t, 'a> Splits<'t, 'a> {
    pub fn new(items: &'t [Item<'a>], shape: &Shape) -> Self {
        let mut splits = Self { items, best: vec![None; items.len() + 1] };
        splits.best[items.len()] = Some((0.0, 0));
        for i in (0..items.len()).rev() {
            let Some(w) = items[i].weight().filter(|&w| w <= shape.code.length()) else { continue };
            // Each further group adds three digits, which is all that the misfit needs.
            let size = items.get(i + 1).and_then(|first| match &first.value {
                Value::Count(number) => log10(number.value.magnitude()),
                _ => None,
            });
            let misfit = |(rest, end): (f64, usize)| {
                (rest + shape.misfit_of_size(w, size.map(|size| size + 3.0 * (end - i - 2) as f64)), end)
            };
            splits.best[i] = splits.ends(i).map(misfit).min_by(|a, b| a.0.total_cmp(&b.0));
        }
        splits
    }

    /// Where the count after item i could end, each with the misfit of what follows.
    fn ends(&self, i: usize) -> impl Iterator<Item = (f64, usize)> {
        (i + 2..=i + 1 + longest_number(&self.items[i + 1..])).filter_map(|end| Some((self.best[end]?.0, end)))
    }

    /// The most plausible reading; or that in which the count after one item ends at another.
    pub fn entries(&self, forced: Option<(usize, usize)>, said: Relation) -> Option<Vec<Entry>> {
        let (mut entries, mut i) = (Vec::new(), 0);
        while i < self.items.len() {
            let end = forced.filter(|&(at, _)| at == i).map_or(self.best[i]?.1, |(_, end)| end);
            let Item { relation, value, .. } = joined(&self.items[i + 1..end]);
            let relation = if relation == Relation::Equal { said } else { relation };
            entries.push(Entry::stating(self.items[i].weight()?, relation, value)?);
            i = end;
        }
        Some(entries)
    }

    /// The readings that part from the most plausible one at one place, as arguments for `entries`.
    fn departures(&self) -> impl Iterator<Item = (usize, usize)> {
        let next = |&i: &usize| self.best[i].map(|(_, end)| end).filter(|&end| end < self.items.len() && end > 0);
        let others = |i: usize| self.ends(i).map(move |(_, end)| (i, end));
        let is_other = |&(i, end): &(usize, usize)| self.best[i].is_some_and(|(_, own)| own != end);
        std::iter::successors(Some(0), next).flat_map(others).filter(is_other)
    }
}

impl Row<'_> {
    fn entries(&self, splits: &Splits, forced: Option<(usize, usize)>, any_order: bool) -> Option<Vec<Entry>> {
        let mut entries = splits.entries(forced, self.said)?;
        let is_sorted = any_order || entries.is_sorted_by(|a, b| a.w < b.w);
        let is_clear = entries.len() == 1 || self.said == Relation::Equal && self.mirror.is_none();
        if let Some(w) = self.mirror {
            entries.insert(0, Entry { w, ..entries.first()?.clone() });
        }
        (is_sorted && is_clear).then_some(entries)
    }

    /// The row's cells where walls part them and they are pairs, and else its items.
    fn tight(&self, shape: &Shape) -> Vec<Item<'_>> {
        let mut cells = grouped(&self.items, &[Glue::Space, Glue::Comma, Glue::CommaAndSpace]);
        cells.iter_mut().for_each(|cell| cell.glue = None);
        if self.has_walls && Splits::new(&cells, shape).best[0].is_some() { cells } else { self.items.clone() }
    }

    pub fn pairs(&self, shape: &Shape, any_order: bool) -> Result<Vec<Entry>> {
        let n = shape.code.length();
        self.entries(&Splits::new(&self.tight(shape), shape), None, any_order).ok_or_else(|| {
            self.line.refuse(&match &self.items[..] {
                [_] => "has one number, not a weight and its count".to_owned(),
                [first, ..] if first.weight().is_some_and(|w| w > n) => {
                    format!("starts with a weight past the code's length, {n}")
                }
                _ => format!("is not made of pairs of a weight up to {n} and its count"),
            })
        })
    }
}

pub(super) fn read(grid: &Grid, shape: &Shape) -> Result<Choice> {
    let (rows, any_order) = (&grid.rows, grid.has_tuples);
    let read: Vec<Vec<Entry>> = rows.iter().map(|row| row.pairs(shape, any_order)).collect::<Result<_>>()?;
    let mut choice = Choice::from(Layout::new(NAME, read.concat()));
    if rows.len() > 1 && read.iter().all(|entries| entries.len() == 1) {
        return Ok(choice);
    }
    let doubt = |row: &Row| {
        format!("The digits of line {} can be grouped in another way. Give one pair to a line.", row.line.number)
    };
    let items: Vec<Vec<Item>> = rows.iter().map(|row| row.tight(shape)).collect();
    let splits: Vec<Splits> = items.iter().map(|items| Splits::new(items, shape)).collect();
    // One pair to a line is the commonest layout, however odd its counts are.
    let single = |(row, own): (&Row, &Splits)| {
        let is_one = longest_number(&own.items[1..]) + 1 == own.items.len();
        row.entries(own, Some((0, own.items.len())).filter(|_| is_one), any_order).filter(|_| is_one)
    };
    if let Some(singles) = rows.iter().zip(&splits).map(single).collect::<Option<Vec<_>>>() {
        let single = Layout::new(NAME, singles.concat());
        let doubt = doubt(rows.iter().zip(&read).find(|(_, own)| own.len() > 1).map_or(&rows[0], |(row, _)| row));
        let other = if rows.len() > 1 { std::mem::replace(&mut choice.best, single) } else { single };
        choice.rivals.push((doubt, Some(other)));
    }

    let (mut doubtful, mut are_too_many) = (BTreeSet::new(), false);
    for (i, (row, own)) in rows.iter().zip(&splits).enumerate() {
        let is_in_order = |&(at, end): &(usize, usize)| {
            any_order || own.items.get(end).is_none_or(|next| next.weight() > own.items[at].weight())
        };
        for (tried, departure) in own.departures().filter(is_in_order).enumerate() {
            are_too_many |= tried.max(choice.rivals.len()) > MAX_RIVALS;
            if are_too_many {
                doubtful.insert(i);
                break;
            }
            let Some(entries) = row.entries(own, Some(departure), any_order) else { continue };
            doubtful.insert(i);
            let all = [read[..i].concat(), entries, read[i + 1..].concat()].concat();
            choice.rivals.push((doubt(row), Some(Layout::new(NAME, all))));
        }
    }
    if let Some(&first) = doubtful.first().filter(|_| are_too_many) {
        let sure: Vec<Entry> =
            (0..rows.len()).filter(|i| !doubtful.contains(i)).flat_map(|i| read[i].clone()).collect();
        let layout = (!sure.is_empty()).then(|| Layout { elided: true, ..Layout::new(NAME, sure) });
        choice.rivals = vec![(doubt(&rows[first]), layout)];
    }
    Ok(choice)
}
