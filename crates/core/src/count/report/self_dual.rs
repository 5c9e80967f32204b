//! What the whole distribution of a self-dual code says of its shadow and its family.

use crate::enumerator::figure::{Figure, all_exact};
use crate::enumerator::shadow::{self, ShadowBasis};
use crate::{
    Check, Code, CodeSummary, EnumeratorFamily, Error, FORMAT, GleasonKind, Method, Property, Report, Request, Result,
    Source, Weight,
};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// The weight distribution of a self-dual code's shadow: of the words that are orthogonal to its
/// doubly-even subcode and are not in it. A doubly-even code is its own shadow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ShadowReport {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The code's minimum distance, once it is proved.
    pub d: Option<usize>,
    /// The method that counts.
    pub method: Method,
    /// Whether the count is done.
    pub finished: bool,
    /// The shadow's count of every weight, zeros too.
    pub weights: Vec<Weight>,
    /// The code's family, with the values of its parameters.
    pub family: Option<EnumeratorFamily>,
    /// The checks of the code's count.
    pub checks: Vec<Check>,
}

impl ShadowReport {
    /// The count that gives the shadow, or why the code has none.
    pub fn request(code: &Code) -> Result<Request> {
        if !code.is_self_dual() {
            return Err(Error::new(format!("{} is not self-dual, so it has no shadow", code.spec.label())));
        }
        Ok(Request::new(code.spec.clone()))
    }

    /// From the report of that count, finished or not.
    pub fn new(code: &Code, report: &Report) -> Result<Self> {
        let is_own = Self::request(code)?.spec == report.code.spec;
        let refusal = || Error::new(format!("the report is not on all weights of {}", code.spec.label()));
        Self::of(report).filter(|_| is_own).ok_or_else(refusal)
    }

    /// The same from the report alone; `None` unless that is on all weights of a self-dual code.
    pub fn of(report: &Report) -> Option<Self> {
        let n = report.code.n;
        (report.code.has(Property::SelfDual) && report.weights.len() > n).then_some(())?;
        let open = Figure::Unknown(if report.passed() { Source::NotReached } else { Source::Withheld });
        let weights = match &report.shadow {
            _ if report.code.divisor() == 4 => report.weights.clone(),
            Some(weights) => weights.clone(),
            None => rows(n, |_| open.clone()),
        };
        let Report { code, d, method, finished, family, checks, .. } = report.clone();
        Some(Self { format: FORMAT, code, d, method, finished, weights, family, checks })
    }
}

/// A singly-even code's shadow, given the figures of the weights that it can have.
fn rows(n: usize, figure: impl Fn(usize) -> Figure) -> Vec<Weight> {
    let own = |w: usize| match ShadowBasis::new(n).has_weight(w) {
        true => figure(w),
        false => Figure::Exact(BigInt::ZERO, Source::Divisibility),
    };
    (0..=n).map(|w| own(w).row(w)).collect()
}

impl Report {
    /// Adds the shadow, its check and the family, if the code is self-dual and all its `figures` are exact.
    pub(super) fn with_shadow(mut self, code: &Code, figures: &[Figure]) -> Self {
        (self.shadow, self.family) = (None, None);
        let kind = code.gleason_kind().filter(|_| code.is_self_dual() && self.passed());
        let Some((kind, counts)) = kind.and_then(|kind| Some((kind, all_exact(figures)?))) else { return self };
        if kind == GleasonKind::Type2 {
            self.family = EnumeratorFamily::of_code(kind, &counts, None);
            return self;
        }
        let shadow = ShadowBasis::new(code.length()).of_counts(&counts);
        self.checks.push(shadow::check(&shadow, ""));
        if let Ok(shadow) = shadow {
            self.family = EnumeratorFamily::of_code(kind, &counts, Some(&shadow));
            self.shadow = Some(rows(code.length(), |w| Figure::Exact(shadow[w].clone(), Source::Gleason)));
        }
        self
    }
}
