//! The tests that a table is put to.

use crate::Check;
use crate::sentence::Part;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    ZeroWord,
    Divisibility,
    Size,
    Congruence,
    Count,
    Bounds,
    Gleason,
    Shadow,
    Symmetry,
    Sum,
    MacWilliams,
}

/// The tests that were made, in order.
#[derive(Default)]
pub(super) struct Outcomes(Vec<(Test, Check)>);

impl Test {
    fn name(self) -> &'static str {
        match self {
            Self::ZeroWord => "zero-word",
            Self::Divisibility => "divisibility",
            Self::Size => "size",
            Self::Congruence => "congruence",
            Self::Count => "count",
            Self::Bounds => "bounds",
            Self::Gleason => "gleason",
            Self::Shadow => "shadow",
            Self::Symmetry => "symmetry",
            Self::Sum => "sum",
            Self::MacWilliams => "macwilliams",
        }
    }
}

impl Outcomes {
    /// Enters a test that failed for the given reason, or else passed as `detail` says.
    pub fn enter<P: Part>(&mut self, test: Test, failure: Option<P>, detail: P) {
        self.0.push((test, Check::named(test.name(), failure, detail)));
    }

    /// `None` if the test could not be made.
    pub fn passed(&self, test: Test) -> Option<bool> {
        self.0.iter().find(|(own, _)| *own == test).map(|(_, check)| check.passed)
    }

    pub fn checks(&self) -> impl Iterator<Item = &Check> {
        self.0.iter().map(|(_, check)| check)
    }
}
