//! What the grammar, the help and the page's forms know of a family.

use super::{ENTRIES, grammar};
use crate::Spec;
use crate::error::Result;

/// A family of codes, or a way to make a code from others.
#[derive(Clone, Copy, Debug)]
pub struct FamilyEntry {
    /// The word that its specs start with.
    pub keyword: &'static str,
    /// Its name in a menu.
    pub title: &'static str,
    /// How its specs are written, such as `bch:N:D`.
    pub pattern: &'static str,
    /// What the pattern stands for, as a phrase.
    pub summary: &'static str,
    /// The parts of a spec after the keyword.
    pub parameters: &'static [Parameter],
    /// How many of the first parameters are codes. If any is, all stand in brackets, between semicolons.
    pub codes: usize,
    /// Reads what follows the keyword, or in brackets what follows these codes.
    pub(super) read: fn(&str, Vec<Spec>) -> Result<Spec>,
}

/// One part of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// Its label in a form.
    pub label: &'static str,
    /// A value. Together, the examples of a family name a code.
    pub example: &'static str,
}

pub(super) const fn parameter(label: &'static str, example: &'static str) -> Parameter {
    Parameter { label, example }
}

impl FamilyEntry {
    /// Every family.
    pub fn all() -> &'static [Self] {
        &ENTRIES
    }

    /// The family with this keyword.
    pub fn find(keyword: &str) -> Option<&'static Self> {
        ENTRIES.iter().find(|entry| entry.keyword == keyword)
    }

    /// The text of the spec with these values of the parameters, right or wrong.
    pub fn spell(&self, values: &[&str]) -> String {
        match self.codes {
            0 => [&[self.keyword], values].concat().join(":"),
            _ => format!("{}({})", self.keyword, values.join(";")),
        }
    }

    /// The values in a text that has the shape of this family's specs, right or wrong.
    pub fn values<'a>(&self, text: &'a str) -> Option<Vec<&'a str>> {
        let rest =
            text.get(self.keyword.len()..).filter(|_| text[..self.keyword.len()].eq_ignore_ascii_case(self.keyword))?;
        let values = match self.codes {
            0 => rest.strip_prefix(':')?.splitn(self.parameters.len(), ':').collect(),
            _ => grammar::split(self, rest.strip_prefix('(')?.strip_suffix(')')?),
        };
        (values.len() == self.parameters.len()).then_some(values)
    }

    /// The text of one of its specs.
    pub fn example(&self) -> String {
        self.spell(&self.parameters.iter().map(|parameter| parameter.example).collect::<Vec<_>>())
    }
}
