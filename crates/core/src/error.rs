//! Errors: a cause, and the nearest right thing.

use serde::{Deserialize, Serialize};
use std::{fmt, ops::Range};

/// Why an input was refused.
///
/// ```
/// use gleason_core::{ErrorKind, Spec};
///
/// let error = "sum(golay; eqr:91)".parse::<Spec>().unwrap_err();
/// assert_eq!((error.kind, error.place), (ErrorKind::Value, Some(11..17)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    /// The cause, without a final full stop.
    pub message: String,
    /// Inputs close to the refused one that would be accepted, best first.
    pub suggestions: Vec<Suggestion>,
    /// The kind of mistake.
    #[serde(skip)]
    pub kind: ErrorKind,
    /// If a spec was refused, its characters at fault, counted from 0.
    #[serde(skip)]
    pub place: Option<Range<usize>>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ErrorKind {
    /// A spec or a polynomial cannot be read.
    Syntax,
    /// It can be read, but there is no such thing, as with `eqr:91`.
    Value,
    /// There is such a thing, but it is past one of our limits.
    Limit,
    /// The time ran out, or an interrupt came, before there was anything to answer.
    Stopped,
    /// A count that the answer needs has failed one of its own checks.
    CheckFailed,
    /// Any other refusal.
    #[default]
    Other,
}

/// A replacement for one part of a request.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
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
        Self { message: message.into(), suggestions: Vec::new(), kind: ErrorKind::Other, place: None }
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Syntax, ..Self::new(message) }
    }

    pub(crate) fn value(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Value, ..Self::new(message) }
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Limit, ..Self::new(message) }
    }

    pub(crate) fn stopped(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Stopped, ..Self::new(message) }
    }

    pub(crate) fn check_failed(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::CheckFailed, ..Self::new(message) }
    }

    /// Adds a suggestion.
    #[must_use]
    pub fn suggest(mut self, suggestion: Suggestion) -> Self {
        self.suggestions.push(suggestion);
        self
    }

    /// Suggests another spec.
    #[must_use]
    pub(crate) fn suggest_code(self, spec: impl ToString) -> Self {
        self.suggest(Suggestion::Code(spec.to_string()))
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

/// Returns an error with this message.
macro_rules! refuse {
    ($($message:tt)*) => { return Err($crate::Error::new(format!($($message)*))) };
}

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
