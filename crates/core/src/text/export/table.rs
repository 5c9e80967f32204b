//! A table of any answer. `csv.rs` and `latex.rs` write it for a spreadsheet and a paper, and it displays as plain text.

use super::{Format, csv, latex};
use crate::{Error, Integer, Result, Sentence, Status, Weight, sentence};
use std::fmt;

/// An answer that can be taken into a paper. That is only writing: nothing is built or counted.
///
/// ```
/// use gleason_core::export::{Exportable, Format};
///
/// let families = gleason_core::PossibleEnumerators::new(60, 12, 1)?;
/// assert!(families.export(Format::Latex)?.contains(r"$2555 + 64\,\beta$"));
/// assert!(families.export(Format::Csv)?.contains("2555 + 64*beta"));
/// # Ok::<(), gleason_core::Error>(())
/// ```
pub trait Exportable {
    /// What it is written as. Its JSON is its serialisation.
    const FORMATS: &[Format] = &[Format::Csv, Format::Latex];

    /// The answer as a table.
    fn table(&self) -> Table;

    /// The text of a file in one of these formats.
    fn export(&self, format: Format) -> Result<String> {
        self.table().export(format, Self::FORMATS)
    }
}

/// Rows under a heading, with the sentences that they need to be understood.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    /// What it shows.
    pub caption: Sentence,
    /// The names of the columns in a spreadsheet.
    pub(crate) keys: Vec<Cell>,
    /// The rows of the heading in print.
    pub heads: Vec<Vec<Cell>>,
    /// Each has a cell for every column.
    pub rows: Vec<Vec<Cell>>,
    /// What stands below it.
    pub notes: Vec<Sentence>,
}

/// One entry of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cell {
    /// Nothing applies here.
    Empty,
    /// There is a figure, and it is not known.
    Unknown,
    /// An exact figure.
    Number(Integer),
    /// A lower bound.
    AtLeast(Integer),
    /// A formula.
    Math(Sentence),
    /// A word of our own, which a spreadsheet can take as it is.
    Word(&'static str),
    /// Any text, such as a user's label. No program acts on it.
    Text(String),
}

impl Cell {
    pub(crate) fn number(value: impl Into<Integer>) -> Self {
        Self::Number(value.into())
    }

    /// A count, or what is known of it.
    pub(crate) fn figure(row: &Weight) -> Self {
        match (row.count.clone(), row.status) {
            (Some(count), Status::Exact) => Self::Number(count),
            (Some(bound), _) => Self::AtLeast(bound),
            (None, _) => Self::Unknown,
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Unknown => f.write_str("?"),
            Self::Number(number) => write!(f, "{number}"),
            Self::AtLeast(bound) => write!(f, "≥ {bound}"),
            Self::Math(formula) => write!(f, "{formula}"),
            Self::Word(word) => f.write_str(word),
            Self::Text(text) => f.write_str(text),
        }
    }
}

impl Table {
    /// A table with no rows yet. Each column has its name in a spreadsheet, and its heading in print.
    pub(crate) fn new(caption: Sentence, columns: impl IntoIterator<Item = (&'static str, Sentence)>) -> Self {
        let head = |head: Sentence| if head.is_plain() { Cell::Text(head.to_string()) } else { Cell::Math(head) };
        let (keys, heads) = columns.into_iter().map(|(key, own)| (Cell::Word(key), head(own))).unzip();
        Self { caption, keys, heads: vec![heads], ..Self::default() }
    }

    pub(crate) fn note_if(&mut self, is_so: bool, note: impl sentence::Part) {
        self.notes.extend(is_so.then(|| sentence![note]));
    }

    /// As CSV or LaTeX. The refusal of another format names the `formats` of the answer.
    pub(crate) fn export(&self, format: Format, formats: &[Format]) -> Result<String> {
        match format {
            Format::Csv => Ok(csv::table(self)),
            Format::Latex => Ok(latex::table(self)),
            _ => {
                let names: Vec<String> = formats.iter().map(Format::to_string).collect();
                Err(Error::new(format!("this result is not exported as {format}, but as {}", names.join(", "))))
            }
        }
    }

    /// For each column, whether it has only figures, and the characters of its widest cell.
    pub(super) fn columns(&self) -> Vec<(bool, usize)> {
        let column = |j: usize| {
            let is_figure = |row: &Vec<Cell>| !matches!(row[j], Cell::Math(_) | Cell::Word(_) | Cell::Text(_));
            let widths = self.heads.iter().chain(&self.rows).map(|row| row[j].to_string().chars().count());
            (self.rows.iter().all(is_figure), widths.max().unwrap_or(0))
        };
        (0..self.keys.len()).map(column).collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WIDEST: usize = 1000;
        if !self.caption.pieces().is_empty() {
            writeln!(f, "{}\n", self.caption)?;
        }
        let columns = self.columns();
        for row in self.heads.iter().chain(&self.rows) {
            let padded = |(cell, &(is_figures, width)): (&Cell, &(bool, usize))| {
                let (text, width) = (cell.to_string(), width.min(WIDEST));
                if is_figures { format!("  {text:>width$}") } else { format!("  {text:<width$}") }
            };
            writeln!(f, "{}", row.iter().zip(&columns).map(padded).collect::<String>().trim_end())?;
        }
        if !self.notes.is_empty() {
            writeln!(f)?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "{note}"))
    }
}
