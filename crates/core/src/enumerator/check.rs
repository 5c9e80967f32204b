//! The outcome of holding figures against a law.

use serde::{Deserialize, Serialize};

/// The outcome of one check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// `congruence`, `audit`, `last-coefficient`, `gleason`, `sum`, `macwilliams`, `integrality` or
    /// `non-negative`.
    pub name: String,
    /// Whether it holds.
    pub passed: bool,
    /// True if it would hold for wrong counts too, so that passing is no evidence for them.
    pub by_construction: bool,
    /// What was compared, or what went wrong, as a sentence.
    pub detail: String,
}

impl Check {
    /// A check that failed for the given reason, or else passed as `detail` says.
    pub(crate) fn new(name: &str, failure: Option<String>, detail: String) -> Self {
        Self {
            name: name.to_owned(),
            passed: failure.is_none(),
            by_construction: false,
            detail: failure.unwrap_or(detail),
        }
    }

    /// Marks a pass as no evidence. A failure is always evidence.
    pub(crate) fn by_construction(self, by_construction: bool) -> Self {
        Self { by_construction: by_construction && self.passed, ..self }
    }
}
