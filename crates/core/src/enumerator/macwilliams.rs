//! The MacWilliams identity.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The dual's weight distribution, from that of a code of dimension `k`. The error is the first
/// weight whose count would be negative or fractional, which proves that no code has `counts`.
pub(crate) fn dual_distribution(counts: &[BigInt], k: usize) -> Result<Vec<BigInt>, usize> {
    // Horner's rule for Σ A_w (1−z)^w (1+z)^(n−w).
    let mut sum = vec![BigInt::ZERO; counts.len()];
    let mut power = sum.clone();
    power[0] = 1.into();
    for (w, count) in counts.iter().enumerate() {
        for i in (1..=w).rev() {
            let (low, high) = sum.split_at_mut(i);
            high[0] += &low[i - 1];
            let (low, high) = power.split_at_mut(i);
            high[0] -= &low[i - 1];
        }
        if !count.is_zero() {
            sum.iter_mut().zip(&power[..=w]).for_each(|(total, term)| *total += count * term);
        }
    }
    let is_count =
        |total: &BigInt| !total.is_negative() && total.trailing_zeros().is_none_or(|zeros| zeros >= k as u64);
    sum.into_iter().enumerate().map(|(w, total)| if is_count(&total) { Ok(total >> k) } else { Err(w) }).collect()
}
