//! What is known about one count.

use crate::{Source, Status, Weight};
use num_bigint::BigInt;
use num_traits::Signed;

/// A count, a lower bound on it, or nothing. A bound can only be read as a bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    Exact(BigInt, Source),
    AtLeast(BigInt, Source),
    Unknown(Source),
}

impl Figure {
    pub const NOT_REACHED: Self = Self::Unknown(Source::NotReached);

    /// `value` as a count if it is complete, else as a bound. A bound of 0 says nothing.
    pub fn new(value: BigInt, complete: bool, source: Source) -> Self {
        match (complete, value.is_positive()) {
            (true, _) => Self::Exact(value, source),
            (false, true) => Self::AtLeast(value, source),
            (false, false) => Self::NOT_REACHED,
        }
    }

    pub fn exact(&self) -> Option<&BigInt> {
        match self {
            Self::Exact(count, _) => Some(count),
            _ => None,
        }
    }

    pub fn lower_bound(&self) -> BigInt {
        match self {
            Self::Exact(value, _) | Self::AtLeast(value, _) => value.clone(),
            Self::Unknown(_) => BigInt::ZERO,
        }
    }

    pub fn source(&self) -> Source {
        let (Self::Exact(_, source) | Self::AtLeast(_, source) | Self::Unknown(source)) = self;
        *source
    }

    pub fn row(&self, w: usize) -> Weight {
        let (status, count) = match self {
            Self::Exact(count, _) => (Status::Exact, Some(count.clone().into())),
            Self::AtLeast(bound, _) => (Status::AtLeast, Some(bound.clone().into())),
            Self::Unknown(_) => (Status::Unknown, None),
        };
        Weight { w, status, count, at_most: None, source: self.source() }
    }
}

/// All the counts, if every one is exact.
pub(crate) fn all_exact(figures: &[Figure]) -> Option<Vec<BigInt>> {
    figures.iter().map(|figure| figure.exact().cloned()).collect()
}

/// Whether some figure comes from an identity whose results add up to 2^k, whatever was counted.
pub(crate) fn has_identity(figures: &[Figure]) -> bool {
    use Source::{Congruence, Gleason, Interpolated, MacWilliams, Shadow, Squeezed};
    figures
        .iter()
        .any(|figure| matches!(figure.source(), Gleason | Congruence | Shadow | Squeezed | MacWilliams | Interpolated))
}

/// The least non-zero weight of a word, once all lighter weights are known to be absent.
pub(crate) fn minimum_distance(figures: &[Figure]) -> Option<usize> {
    let first_open = (1..figures.len()).find(|&w| figures[w].exact() != Some(&BigInt::ZERO))?;
    figures[first_open].lower_bound().is_positive().then_some(first_open)
}
