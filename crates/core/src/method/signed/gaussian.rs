//! Gaussian integers from phases.

pub(crate) use crate::enumerator::poles::Gaussian;
use num_bigint::BigInt;

/// Σ `counts[e]`·i^e.
pub(super) fn from_phases<T: Into<BigInt>>(counts: [T; 4]) -> Gaussian {
    let [one, i, minus_one, minus_i] = counts.map(Into::into);
    Gaussian::new(one - minus_one, i - minus_i)
}
