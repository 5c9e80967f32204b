//! Several distributions side by side.

use super::script::Language;
use super::{Format, csv, json, latex, parameters};
use crate::{Error, FORMAT, Report, Result, Status, Weight};
use serde::Serialize;
use std::collections::BTreeSet;
use std::fmt;

/// Reports, each with the name that a table or a figure gives its code.
#[derive(Clone, Debug, Serialize)]
pub struct Labelled {
    format: u32,
    pub(super) labels: Vec<String>,
    pub(super) reports: Vec<Report>,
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
        let label = |(i, report): (usize, &Report)| match labels.get(i).and_then(Option::as_ref) {
            Some(label) => label.replace(char::is_control, " "),
            None => report.code.spec.label(),
        };
        Self { format: FORMAT, labels: reports.iter().enumerate().map(label).collect(), reports }
    }

    /// Each label with its report.
    pub fn columns(&self) -> impl Iterator<Item = (&String, &Report)> {
        self.labels.iter().zip(&self.reports)
    }

    /// The weights at which some code may have words, each with a cell for each code. A shorter code's is empty.
    fn rows(&self, cell: impl Fn(&Weight) -> String) -> Vec<Vec<String>> {
        let is_zero = |row: &&Weight| row.status == Status::Exact && row.count == Some(0.into());
        let shown = self.reports.iter().flat_map(|report| &report.weights).filter(|row| !is_zero(row));
        let row = |w: usize| {
            let own = |report: &Report| report.weights.get(w.checked_sub(report.range.first)?).map(&cell);
            [w.to_string()]
                .into_iter()
                .chain(self.reports.iter().map(|report| own(report).unwrap_or_default()))
                .collect()
        };
        shown.map(|row| row.w).collect::<BTreeSet<_>>().into_iter().map(row).collect()
    }

    /// One table; or for Sage, Magma and GAP the enumerators A1, A2, … in turn.
    pub fn export(&self, format: Format) -> String {
        let lines = |rows: Vec<Vec<String>>, between: &str, end: &str| -> String {
            rows.into_iter().map(|row| row.join(between) + end).collect()
        };
        match format {
            Format::Json => json(self),
            Format::Csv => {
                let heads =
                    ["w".to_owned()].into_iter().chain(self.labels.iter().map(|label| csv::text(label))).collect();
                let cell = |row: &Weight| {
                    if row.status == Status::Exact { csv::number(&figure(row, "")) } else { figure(row, "at least ") }
                };
                lines([vec![heads], self.rows(cell)].concat(), ",", "\n")
            }
            Format::Latex => {
                let heads = |first: &str, own: &dyn Fn((&String, &Report)) -> String| {
                    vec![[first.to_owned()].into_iter().chain(self.columns().map(own)).collect()]
                };
                let heads = [
                    heads("", &|(label, _)| latex::text(label)),
                    heads("$w$", &|(_, own)| format!("${}$", parameters(own))),
                ];
                let body = format!(
                    "\\begin{{longtable}}{{{}}}\n{}\\hline\n\\endhead\n{}\\end{{longtable}}\n{NOT_LISTED}\n",
                    "r".repeat(1 + self.reports.len()),
                    lines(heads.concat(), " & ", " \\\\\n"),
                    lines(self.rows(|row| figure(row, "$\\geq$ ")), " & ", " \\\\\n"),
                );
                latex::document(
                    "\\usepackage[T1]{fontenc}\n\\usepackage{longtable}\n",
                    &format!("{}{body}", self.ranges("% ")),
                )
            }
            _ => {
                // The colon keeps a last backslash from carrying the comment on.
                let one = |((label, report), i): ((&String, _), usize)| {
                    Language::of(format).enumerator(report, &format!("A{i}"), vec![format!("{label}:")])
                };
                self.columns().zip(1..).map(one).collect::<Vec<_>>().join("\n")
            }
        }
    }

    /// A line for each code whose table is not whole and checked.
    fn ranges(&self, mark: &str) -> String {
        let line = |(label, report): (&String, &Report)| {
            let failed = report
                .failure()
                .map(|check| format!("{mark}{label}: the check {} failed. {}\n", check.name, check.detail));
            failed.or((!report.finished).then(|| format!("{mark}{label}: unfinished.\n")))
        };
        self.columns().filter_map(line).collect()
    }
}

const NOT_LISTED: &str = "Within the weights that were asked for, those that are not listed have no words.";

fn figure(row: &Weight, at_least: &str) -> String {
    match (&row.count, row.status) {
        (Some(count), Status::Exact) => count.to_string(),
        (Some(bound), _) => format!("{at_least}{bound}"),
        (None, _) => "?".to_owned(),
    }
}

impl fmt::Display for Labelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heads = [
            [String::new()].into_iter().chain(self.labels.iter().cloned()).collect::<Vec<_>>(),
            ["w".to_owned()].into_iter().chain(self.reports.iter().map(parameters)).collect(),
        ];
        let rows = [heads.to_vec(), self.rows(|row| figure(row, "≥ "))].concat();
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(1000);
        let widths: Vec<usize> = (0..=self.reports.len()).map(width).collect();
        for row in &rows {
            let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect();
            writeln!(f, "{}", cells.join("  "))?;
        }
        writeln!(f, "\n{}{NOT_LISTED}", self.ranges(""))
    }
}
