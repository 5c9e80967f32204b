//! A refusal that a program can act on: it has a kind and a place.

use super::{Error, Suggestion};
use std::{fmt, ops::Range};

/// What is wrong with a text, and where. It converts to an [`Error`] with the same message.
///
/// ```
/// use gleason_core::{FaultKind, Spec};
///
/// let fault = Spec::read("sum(golay; eqr:91)").unwrap_err();
/// assert_eq!((fault.kind, fault.place), (FaultKind::Value, Some(11..17)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The kind of mistake.
    pub kind: FaultKind,
    /// The characters at fault, counted from 0.
    pub place: Option<Range<usize>>,
    /// The cause, without a final full stop.
    pub message: String,
    /// Inputs close to the refused one that would be accepted, best first.
    pub suggestions: Vec<Suggestion>,
}

/// The kinds of [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// The text cannot be read.
    Syntax,
    /// It can be read, but there is no such thing, as with `eqr:91`.
    Value,
    /// There is such a thing, but it is past one of our limits.
    Limit,
}

impl FaultKind {
    /// The kind as one word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Value => "value",
            Self::Limit => "limit",
        }
    }
}

/// The result of reading a text.
pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub(crate) fn new(kind: FaultKind, message: impl Into<String>) -> Self {
        Self { kind, place: None, message: message.into(), suggestions: Vec::new() }
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::new(FaultKind::Syntax, message)
    }

    pub(crate) fn value(message: impl Into<String>) -> Self {
        Self::new(FaultKind::Value, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(FaultKind::Limit, message)
    }

    /// Suggests another spec.
    #[must_use]
    pub(crate) fn suggest(mut self, spec: impl ToString) -> Self {
        self.suggestions.push(Suggestion::Code(spec.to_string()));
        self
    }
}

impl From<Fault> for Error {
    fn from(Fault { message, suggestions, .. }: Fault) -> Self {
        Self { message, suggestions }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Error::from(self.clone()).fmt(f)
    }
}

impl std::error::Error for Fault {}
