//! Reads a weight table as people write, paste and export it.
//!
//! Two rules hold throughout. Every token is part of an entry, is known to be harmless, or is
//! reported, and a table with reported text is never confirmed. And where the text can be read in
//! several ways, the others are kept as rivals: a table is refuted only if all of them are.

mod clean;
mod entry;
mod equations;
mod frames;
mod grid;
mod latex;
mod layouts;
mod ledger;
mod lex;
mod list;
mod named;
mod numbers;
mod pairs;
mod plausible;
mod polynomial;
mod prose;
mod rows;
mod value;

pub use entry::{Condition, Entry};

use crate::{Code, Error, Result};
use layouts::Outcome;
use ledger::Ledger;
use plausible::Shape;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A whole or partial weight table, as it was understood. It displays as text that reads back the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ClaimedTable {
    /// What the text was taken for, such as "a polynomial".
    pub layout: String,
    /// The weights that it lists, in increasing order.
    pub entries: Vec<Entry>,
    /// The weights up to this one that are not listed are taken to have no words. That is so if the
    /// table says it, or if it starts at 0, reaches the middle, is not `elided` and has nothing `unread`.
    pub zeros_up_to: Option<usize>,
    /// Whether the text says that it leaves entries out, as with dots between two of them.
    pub elided: bool,
    /// The start of some text, in quotes, that was not read but could hold entries. Such a table is
    /// never confirmed.
    pub unread: Option<String>,
    /// What was assumed or skipped, as sentences.
    pub notes: Vec<String>,
    /// The other ways to read the same text.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) rivals: Vec<Rival>,
}

/// Another way to read a table's text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Rival {
    /// Why the first reading is in doubt and how to settle it, as a sentence.
    pub doubt: String,
    /// `None` if this reading says nothing that can be tested.
    pub table: Option<ClaimedTable>,
}

/// The outcome of reading a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TableReading {
    /// The table.
    Table(ClaimedTable),
    /// A list of counts that fits more than one of these steps between weights. Ask, and read it again.
    WhichStep(Vec<usize>),
}

impl ClaimedTable {
    /// Reads a table of `code`. `step` is the distance between the weights of a list of counts, if
    /// the user has given it.
    pub fn read(text: &str, code: &Code, step: Option<usize>) -> Result<TableReading> {
        crate::text_form::check_size(text.len())?;
        if step.is_some_and(|step| step == 0 || step > code.length()) {
            return Err(Error::new(format!("the step between weights is from 1 to the length, {}", code.length())));
        }
        let (text, mut ledger) = (clean::characters(text), Ledger::new(code));
        if let Some(report) = frames::json(&text)? {
            return ledger.close(Some(report.into())).map(TableReading::Table);
        }
        let text = clean::content(&frames::open(&text, &mut ledger), &mut ledger);
        let shape = Shape::new(code, numbers::groups_by_dots(&text));
        let mut lines = lex::lines(&text, code)?;
        ledger.elided = lex::has_inner_dots(&lines);

        let polynomials = polynomial::take(&mut lines, &shape, &mut ledger)?;
        named::take(&mut lines, &shape, &mut ledger)?;
        equations::take(&mut lines, &shape, &mut ledger)?;
        let grid = rows::take(&lines, &shape, &mut ledger)?;
        let choice = match layouts::choose(&grid, &shape, step)? {
            Outcome::Read(choice) => Some(choice),
            Outcome::WhichStep(steps) => return Ok(TableReading::WhichStep(steps)),
            Outcome::NoRows => None,
        };
        let choice = polynomial::join(polynomials, choice, &shape, &mut ledger)?;
        ledger.close(choice).map(TableReading::Table)
    }
}

impl fmt::Display for ClaimedTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, entry) in self.entries.iter().enumerate() {
            if i == 1 && self.elided {
                writeln!(f, "...")?;
            }
            entry.statements("= ").try_for_each(|statement| writeln!(f, "A{} {statement}", entry.w))?;
        }
        if let Some(last) = self.zeros_up_to {
            writeln!(f, "Weights from 0 to {last} that are not listed have no words.")?;
        }
        if !self.rivals.is_empty() {
            writeln!(f, "This reading is a guess.")?;
        }
        self.unread.iter().try_for_each(|text| writeln!(f, "{} {text}", frames::NOT_READ))
    }
}
