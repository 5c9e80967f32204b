//! Gaussian integers.

use num_bigint::BigInt;
use std::ops::Mul;

/// re + im·i.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Gaussian {
    pub re: BigInt,
    pub im: BigInt,
}

impl Gaussian {
    /// Σ `counts[e]`·i^e.
    pub fn from_phases<T: Into<BigInt>>(counts: [T; 4]) -> Self {
        let [one, i, minus_one, minus_i] = counts.map(Into::into);
        Self { re: one - minus_one, im: i - minus_i }
    }

    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }
}

impl Mul for &Gaussian {
    type Output = Gaussian;

    fn mul(self, other: Self) -> Gaussian {
        Gaussian { re: &self.re * &other.re - &self.im * &other.im, im: &self.re * &other.im + &self.im * &other.re }
    }
}
