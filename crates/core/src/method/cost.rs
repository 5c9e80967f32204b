//! The unit of the cost model.

use num_bigint::BigUint;
use std::iter::Sum;

/// Estimated work, the same on every machine. The unit is one candidate of the scalar inner loop.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Candidates, whose time depends on the vector instructions at hand.
    pub(crate) kernel: BigUint,
    /// Everything else: tables, hits and histograms.
    pub(crate) scalar: BigUint,
}

impl Cost {
    /// Work that takes a second or so on a slow machine.
    pub(crate) const SHORT: u64 = 1 << 30;

    pub(crate) fn new(kernel: BigUint, scalar: BigUint) -> Self {
        Self { kernel, scalar }
    }

    pub(crate) fn scalar(scalar: BigUint) -> Self {
        Self { kernel: BigUint::ZERO, scalar }
    }

    pub(crate) fn total(&self) -> BigUint {
        &self.kernel + &self.scalar
    }

    /// Whether the work is long enough to be worth the tenth of a second that measuring the machine takes.
    pub fn is_worth_estimating(&self) -> bool {
        self.total() > (4 * Self::SHORT).into()
    }

    /// Whether the work is so little that any machine can do it unasked.
    pub fn is_short(&self) -> bool {
        self.total() <= Self::SHORT.into()
    }
}

impl<'a> Sum<&'a Self> for Cost {
    fn sum<I: Iterator<Item = &'a Self>>(costs: I) -> Self {
        costs.fold(Self::default(), |sum, cost| Self::new(sum.kernel + &cost.kernel, sum.scalar + &cost.scalar))
    }
}
