//! Results as text for other programs. Each names its code, and none shows a bound as a count.

mod citation;
mod csv;
mod figure;
mod labelled;
mod latex;
mod remarks;
mod scale;
mod script;
mod self_dual;
mod symbols;
mod table;

pub use citation::bibtex;
pub use figure::{Drawing, Figure, FigureKind, Key, Mark, Reference, Size};
pub use labelled::Labelled;
pub(crate) use labelled::{default_labels, relabel};
pub use remarks::Remarks;
pub use scale::scientific;
pub(crate) use script::group;
pub(crate) use symbols::letter_name;
pub use table::{Cell, Exportable, Table};

use crate::error::{Error, Result, quoted};
use crate::text_form::serde_as_text;
use crate::{CodeSummary, Integer, MatrixReport, Permutation, Report, Sentence, sentence};
use script::Language;
use serde::Serialize;
use std::{fmt, str::FromStr};

/// What to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A table for a spreadsheet.
    Csv,
    /// The whole report.
    Json,
    /// A document that needs only the standard LaTeX packages.
    Latex,
    /// Input for SageMath.
    Sage,
    /// Input for Magma.
    Magma,
    /// Input for GAP.
    Gap,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 6] = [Self::Csv, Self::Json, Self::Latex, Self::Sage, Self::Magma, Self::Gap];

    /// The usual ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        self.names().1
    }

    /// The media type for a download.
    pub fn media_type(self) -> &'static str {
        self.names().2
    }

    fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Csv => ("csv", "csv", "text/csv"),
            Self::Json => ("json", "json", "application/json"),
            Self::Latex => ("latex", "tex", "application/x-tex"),
            Self::Sage => ("sage", "sage", "text/plain"),
            Self::Magma => ("magma", "magma", "text/plain"),
            Self::Gap => ("gap", "g", "text/plain"),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names().0)
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_named = |name: &str| name.eq_ignore_ascii_case(text.trim());
        let found = Self::ALL.into_iter().find(|format| is_named(format.names().0) || is_named(format.extension()));
        let known = Self::ALL.map(|format| format.names().0).join(", ");
        found.ok_or_else(|| Error::new(format!("{} is not a format; results are exported as {known}", quoted(text))))
    }
}

serde_as_text!(Format);

/// A weight distribution: a table, or for Sage, Magma and GAP the enumerator as a polynomial.
/// Remarks are further keys in JSON, and comments in the others. LaTeX also prints that of an import.
pub fn weights(report: &Report, format: Format, remarks: &Remarks) -> String {
    match format {
        Format::Csv => csv::weights(report) + &comments("#", remarks.sentences(report)),
        Format::Json => json(&remarks.on(report)),
        Format::Latex => comments("%", remarks.sentences(report)) + &latex::weights(report, remarks.imported),
        _ => Language::of(format).enumerator(report, "A", remarks.sentences(report)),
    }
}

fn comments(mark: &str, sentences: Vec<String>) -> String {
    sentences.iter().map(|sentence| format!("{mark} {sentence}\n")).collect()
}

/// A generator matrix. One that is too large for TeX is refused as LaTeX.
pub fn matrix(report: &MatrixReport, format: Format) -> Result<String> {
    let printed = &MatrixReport { rows: report.printed_rows(), ..report.clone() };
    Ok(match format {
        Format::Csv => csv::matrix(printed),
        Format::Json => json(report),
        Format::Latex => latex::matrix(printed)?,
        _ => Language::of(format).matrix(printed),
    })
}

impl MatrixReport {
    /// The rows, or for the zero code one row of zeros, which shows its length.
    pub fn printed_rows(&self) -> Vec<String> {
        if self.rows.is_empty() { vec!["0".repeat(self.code.n)] } else { self.rows.clone() }
    }
}

fn json(report: &impl Serialize) -> String {
    serde_json::to_string_pretty(report).expect("a report has only strings and small numbers") + "\n"
}

/// What a matrix is, in one line.
fn matrix_title(report: &MatrixReport, name: &dyn fmt::Display) -> String {
    let form = report.form.as_ref().map(|form| format!(" in {} double circulant form (columns reordered)", form.kind));
    format!("generator matrix of {name}{}", form.unwrap_or_default())
}

/// A row of 0 and 1 with something between its entries.
fn separated(row: &str, separator: &str) -> String {
    row.chars().map(String::from).collect::<Vec<_>>().join(separator)
}

/// `[n, k, d]`, or `[n, k]` until d is proved.
fn parameters(code: &CodeSummary, d: Option<usize>) -> Sentence {
    sentence!["[", Sentence::joined([code.n, code.k].into_iter().chain(d).map(Integer::from), ", "), "]"]
}

/// Such as "the [24, 12, 8] code eqr:23". A spec that would be cut short, such as a matrix, tells a reader nothing.
pub(crate) fn named(code: &CodeSummary, d: Option<usize>) -> Sentence {
    let spec = code.spec.is_brief().then(|| sentence![" ", sentence::code(code.spec.label())]);
    sentence!["the ", parameters(code, d).to_string(), " code", spec]
}

/// The cycles of a permutation on the points from 1, as algebra systems and papers number them.
pub(crate) fn cycles(permutation: &Permutation, within: &str, between: &str) -> String {
    let cycle = |points: &Vec<usize>| {
        format!("({})", points.iter().map(|point| (point + 1).to_string()).collect::<Vec<_>>().join(within))
    };
    permutation.cycles().iter().filter(|points| points.len() > 1).map(cycle).collect::<Vec<_>>().join(between)
}
