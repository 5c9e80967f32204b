//! Several distributions side by side.

use super::script::Language;
use super::{Cell, Format, Table, csv, json, latex, parameters};
use crate::sentence::variable;
use crate::{Error, FORMAT, Report, Result, Spec, Status, Weight, sentence};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// Reports, each with the name that a table or a figure gives its code.
#[derive(Clone, Debug, Serialize)]
pub struct Labelled {
    format: u32,
    pub(super) labels: Vec<String>,
    pub(super) reports: Vec<Report>,
}

/// What codes go by if they have no labels: their specs. Where one is cut so short that it is another's, its place.
pub(crate) fn default_labels<'a>(specs: impl Iterator<Item = &'a Spec>) -> Vec<String> {
    let labels: Vec<(bool, String)> = specs.map(|spec| (spec.is_brief(), spec.label())).collect();
    let mut uses = BTreeMap::<&str, usize>::new();
    labels.iter().for_each(|(_, label)| *uses.entry(label).or_default() += 1);
    let own = |(place, (is_brief, label)): (usize, &(bool, String))| {
        let ending = match (place % 100, place % 10) {
            (11..=13, _) | (_, 0 | 4..) => "th",
            (_, last) => ["st", "nd", "rd"][last - 1],
        };
        if *is_brief || uses[&label[..]] == 1 { label.clone() } else { format!("{place}{ending} code") }
    };
    (1..).zip(&labels).map(own).collect()
}

/// Puts users' labels in the places of the first of these, where there is one.
pub(crate) fn relabel(defaults: &mut [String], labels: &[Option<String>]) {
    for (own, label) in defaults.iter_mut().zip(labels) {
        if let Some(label) = label {
            *own = label.replace(char::is_control, " ");
        }
    }
}

impl Labelled {
    /// Refuses more labels than codes, so that nothing is counted in vain.
    pub fn check(labels: usize, codes: usize) -> Result<()> {
        (labels <= codes)
            .then_some(())
            .ok_or_else(|| Error::new(format!("there are {labels} labels for {codes} codes")))
    }

    /// A report that has no label goes by its spec.
    pub fn new(reports: Vec<Report>, labels: &[Option<String>]) -> Self {
        let mut all = default_labels(reports.iter().map(|report| &report.code.spec));
        relabel(&mut all, labels);
        Self { format: FORMAT, labels: all, reports }
    }

    /// Each label with its report.
    pub fn columns(&self) -> impl Iterator<Item = (&String, &Report)> {
        self.labels.iter().zip(&self.reports)
    }

    /// A row for each weight at which some code may have words, and a note for each code whose counts are not whole and
    /// checked. A shorter code's cell is empty.
    fn table(&self) -> Table {
        let is_zero = |row: &&Weight| row.status == Status::Exact && row.count == Some(0.into());
        let shown = self.reports.iter().flat_map(|report| &report.weights).filter(|row| !is_zero(row));
        let line = |first: Cell, own: &dyn Fn((&String, &Report)) -> Option<Cell>| -> Vec<Cell> {
            [first].into_iter().chain(self.columns().map(|column| own(column).unwrap_or(Cell::Empty))).collect()
        };
        let labels = |first| line(first, &|(label, _)| Some(Cell::Text(label.clone())));
        let sizes =
            line(Cell::Math(sentence![variable("w")]), &|(_, own)| Some(Cell::Math(parameters(&own.code, own.d))));
        let row = |w: usize| {
            line(Cell::number(w), &|(_, own)| own.weights.get(w.checked_sub(own.range.first)?).map(Cell::figure))
        };
        let note = |(label, report): (&String, &Report)| match report.failure() {
            Some(check) => Some(sentence![format!("{label}: the check {} failed. {}", check.name, check.detail)]),
            None => (!report.finished).then(|| sentence![label, ": unfinished."]),
        };
        Table {
            keys: labels(Cell::Word("w")),
            heads: vec![labels(Cell::Empty), sizes],
            rows: shown.map(|row| row.w).collect::<BTreeSet<_>>().into_iter().map(row).collect(),
            notes: self.columns().filter_map(note).collect(),
            ..Table::default()
        }
    }

    fn printed(&self) -> Table {
        let mut table = self.table();
        table.notes.push(sentence!["Within the weights that were asked for, those that are not listed have no words."]);
        table
    }

    /// One table; or for Sage, Magma and GAP the enumerators A1, A2, … in turn.
    pub fn export(&self, format: Format) -> String {
        match format {
            Format::Json => json(self),
            Format::Csv => csv::table(&self.table()),
            Format::Latex => latex::table(&self.printed()),
            _ => {
                // The colon keeps a last backslash from carrying the comment on.
                let one = |((label, report), i): ((&String, _), usize)| {
                    Language::of(format).enumerator(report, &format!("A{i}"), vec![format!("{label}:")])
                };
                self.columns().zip(1..).map(one).collect::<Vec<_>>().join("\n")
            }
        }
    }
}

impl fmt::Display for Labelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.printed().fmt(f)
    }
}
