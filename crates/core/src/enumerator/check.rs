//! The outcome of holding figures against a law.

use crate::sentence;
use crate::sentence::{Part, Sentence, code};
use serde::{Deserialize, Serialize};

/// What a count is held against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Law {
    Agreement,
    Audit,
    Canonical,
    Completeness,
    Congruence,
    Gap,
    Gleason,
    Integrality,
    Interpolation,
    LastCoefficient,
    MacWilliams,
    NonNegative,
    OrbitShares,
    Plan,
    SearchOn,
    Shadow,
    SignedSums,
    Sum,
    Surplus,
}

impl Law {
    fn name(self) -> &'static str {
        match self {
            Self::Agreement => "agreement",
            Self::Audit => "audit",
            Self::Canonical => "canonical",
            Self::Completeness => "completeness",
            Self::Congruence => "congruence",
            Self::Gap => "gap",
            Self::Gleason => "gleason",
            Self::Integrality => "integrality",
            Self::Interpolation => "interpolation",
            Self::LastCoefficient => "last-coefficient",
            Self::MacWilliams => "macwilliams",
            Self::NonNegative => "non-negative",
            Self::OrbitShares => "orbit-shares",
            Self::Plan => "plan",
            Self::SearchOn => "search-on",
            Self::Shadow => "shadow",
            Self::SignedSums => "signed-sums",
            Self::Sum => "sum",
            Self::Surplus => "surplus",
        }
    }
}

/// The outcome of one check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// Which check it is, such as `congruence`, `audit` or `gap`. docs/checks.md lists them.
    pub name: String,
    /// Whether it holds.
    pub passed: bool,
    /// True if it would hold for wrong counts too, so that passing is no evidence for them.
    pub by_construction: bool,
    /// What was compared, or what went wrong, as a sentence.
    pub detail: String,
    /// The spec of the related code whose counts were checked, if they are not the report's own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    /// The pieces of `detail`; empty where it is plain text.
    #[serde(default, skip_serializing_if = "Sentence::is_plain")]
    typeset: Sentence,
}

impl Check {
    /// A check that failed for the given reason, or else passed as `detail` says.
    pub(crate) fn new<P: Part>(law: Law, failure: Option<P>, detail: P) -> Self {
        Self::named(law.name(), failure, detail)
    }

    pub(crate) fn is_of(&self, law: Law) -> bool {
        self.name == law.name()
    }

    /// The same for a caller that has its own kinds of check.
    pub(crate) fn named<P: Part>(name: &str, failure: Option<P>, detail: P) -> Self {
        let check = Self {
            name: name.to_owned(),
            passed: failure.is_none(),
            by_construction: false,
            detail: String::new(),
            about: None,
            typeset: Sentence::default(),
        };
        check.saying(Sentence::of(&[&failure.unwrap_or(detail)]))
    }

    /// The detail, fit to be typeset.
    pub fn sentence(&self) -> Sentence {
        self.typeset.or_text(&self.detail)
    }

    /// This check as another code's report lists it: it says which [n, k] code it is about.
    pub(crate) fn of_code(self, spec: String, n: usize, k: usize) -> Self {
        if self.about.is_some() {
            return self;
        }
        let detail = sentence!["For the [", n, ", ", k, "] code ", code(&spec), ": ", self.sentence()];
        Self { about: Some(spec), ..self }.saying(detail)
    }

    /// This check, said of one of a method's several counts.
    pub(crate) fn within(self, place: impl Part) -> Self {
        let detail = sentence!["For ", place, ": ", self.sentence()];
        self.saying(detail)
    }

    /// This check with another detail.
    fn saying(self, sentence: Sentence) -> Self {
        Self { detail: sentence.to_string(), typeset: sentence.unless_plain(), ..self }
    }

    /// Marks a pass as no evidence. A failure is always evidence.
    pub(crate) fn by_construction(self, by_construction: bool) -> Self {
        Self { by_construction: by_construction && self.passed, ..self }
    }
}
