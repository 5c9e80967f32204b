//! One row of a weight distribution, as a report gives it.

use crate::Integer;
use crate::text_form::display_as_serialised;
use serde::{Deserialize, Serialize};

/// One row of a weight distribution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Weight {
    /// The weight.
    pub w: usize,
    /// What `count` means.
    pub status: Status,
    /// The number of words of weight `w`, or a lower bound on it; absent if unknown.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub count: Option<Integer>,
    /// An upper bound, where the count is not known but a squeeze has a gap.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_most: Option<Integer>,
    /// How the figure was reached.
    pub source: Source,
}

/// How far a count is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// The figure is the count.
    Exact,
    /// The count is the figure or more.
    AtLeast,
    /// There is no figure.
    Unknown,
}

/// How a figure was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    /// The words were counted.
    Counted,
    /// Every linear code has one word of weight 0.
    ZeroWord,
    /// The code's weights are all multiples of 2, or of 4, and this one is not.
    Divisibility,
    /// The code holds the all-ones word, so A_w = A_(n−w).
    Symmetry,
    /// Gleason's theorem gives it from the counted weights.
    Gleason,
    /// Gleason's theorem leaves two candidates, and the congruence picks this one.
    Congruence,
    /// Gleason's theorem gives it from the lightest counts of the code and of its shadow.
    Shadow,
    /// It follows from the counts of the extended code.
    Punctured,
    /// It follows from the counts of the code whose even-weight subcode this is.
    EvenSubcode,
    /// It follows from the counts of the code that this one extends.
    Extended,
    /// The MacWilliams identity gives it from the counts of the dual code.
    #[serde(rename = "macwilliams")]
    MacWilliams,
    /// It is the count of the dual code, which is formally self-dual.
    DualCode,
    /// It follows from the counts of the code that was punctured or shortened.
    LongerCode,
    /// It follows from the counts of the two summands of a direct sum.
    Summands,
    /// It is the count of an equivalent code.
    EquivalentCode,
    /// The work that would give it is not done.
    NotReached,
    /// A check failed, so no figure of this run is trusted.
    Withheld,
    /// So many different words were found; if the figure is exact, an identity proves that none is missing.
    Squeezed,
    /// The first coefficients of the enumerator at its six poles fix it.
    Interpolated,
    /// A search for the minimum distance has proved that no word is so light.
    Distance,
}

impl Source {
    /// How the figure was reached, as a short phrase.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Counted => "counted",
            Self::ZeroWord => "the zero word",
            Self::Divisibility => "no word has such a weight",
            Self::Symmetry => "by symmetry",
            Self::Gleason => "by Gleason's theorem",
            Self::Congruence => "picked by the congruence",
            Self::Shadow => "by way of the shadow",
            Self::Punctured => "from the extended code",
            Self::EvenSubcode => "from the whole code",
            Self::Extended => "from the code without its parity bit",
            Self::MacWilliams => "by the MacWilliams identity",
            Self::DualCode => "from the dual code",
            Self::LongerCode => "from the longer code",
            Self::Summands => "from the two summands",
            Self::EquivalentCode => "from an equivalent code",
            Self::Squeezed => "by the squeeze",
            Self::Interpolated => "interpolated from the poles",
            Self::Distance => "below the minimum distance",
            Self::NotReached => "not reached",
            Self::Withheld => "withheld, as a check failed",
        }
    }
}

display_as_serialised!(Source, Status);
