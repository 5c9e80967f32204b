//! Errors: a cause, and the nearest right thing.

mod fault;

pub(crate) use fault::Parsed;
pub use fault::{Fault, FaultKind};

use serde::{Deserialize, Serialize};
use std::fmt;

/// Why an input was refused.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    /// The cause, without a final full stop.
    pub message: String,
    /// Inputs close to the refused one that would be accepted, best first.
    pub suggestions: Vec<Suggestion>,
}

/// A replacement for one part of a request.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Suggestion {
    /// Another spec.
    Code(String),
    /// Another weight range.
    Weights(String),
    /// Another method.
    Method(String),
    /// What the rows of a matrix are: `parity-check` or `generator`.
    Rows(String),
}

/// The result of anything that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error with no suggestion.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), suggestions: Vec::new() }
    }

    /// Adds a suggestion.
    #[must_use]
    pub fn suggest(mut self, suggestion: Suggestion) -> Self {
        self.suggestions.push(suggestion);
        self
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Code(text) | Self::Weights(text) | Self::Method(text) | Self::Rows(text)) = self;
        f.write_str(text)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        for (i, suggestion) in self.suggestions.iter().enumerate() {
            write!(f, "{} {suggestion}", if i == 0 { "; try" } else { " or" })?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// A user's text in quotes for a message: cut short, with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut out = String::from('“');
    for c in text.chars().take(SHOWN) {
        if c.is_control() { out.extend(c.escape_default()) } else { out.push(c) }
    }
    if text.chars().nth(SHOWN).is_some() {
        out.push('…');
    }
    out + "”"
}
