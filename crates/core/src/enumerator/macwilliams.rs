//! The MacWilliams identity.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The dual's weight distribution, from that of a code of dimension `k`. The error is the first
/// weight whose count would be negative or fractional, which proves that no code has `counts`.
pub(crate) fn dual_distribution(counts: &[BigInt], k: usize) -> Result<Vec<BigInt>, usize> {
    let n = counts.len() - 1;
    // The Krawtchouk values past the middle are the others, times (−1)^w.
    let [even, odd] = [0, 1].map(|parity| krawtchouk_sums(n, counts.iter().enumerate().skip(parity).step_by(2), n / 2));
    divided((0..=n).map(|j| if 2 * j <= n { &even[j] + &odd[j] } else { &even[n - j] - &odd[n - j] }), k)
}

/// The same up to weight `last`, from the weights that have words in a code of length `n`.
pub(crate) fn light_dual_distribution(
    n: usize,
    counts: &[(usize, BigInt)],
    k: usize,
    last: usize,
) -> Result<Vec<BigInt>, usize> {
    divided(krawtchouk_sums(n, counts.iter().map(|(w, count)| (*w, count)), last), k)
}

/// Σ count·K_j(w) for each j up to `last`. The values follow from their recurrence in j, so a weight without words
/// costs nothing.
fn krawtchouk_sums<'a>(n: usize, counts: impl Iterator<Item = (usize, &'a BigInt)>, last: usize) -> Vec<BigInt> {
    let mut sums = vec![BigInt::ZERO; last + 1];
    for (w, count) in counts.filter(|(_, count)| !count.is_zero()) {
        let (mut before, mut term) = (BigInt::ZERO, count.clone());
        for (j, total) in sums.iter_mut().enumerate() {
            *total += &term;
            let next = (&term * (n as i32 - 2 * w as i32) - before * (n + 1 - j) as u32) / (j + 1) as u32;
            (before, term) = (term, next);
        }
    }
    sums
}

fn divided(sums: impl IntoIterator<Item = BigInt>, k: usize) -> Result<Vec<BigInt>, usize> {
    let is_count =
        |total: &BigInt| !total.is_negative() && total.trailing_zeros().is_none_or(|zeros| zeros >= k as u64);
    sums.into_iter().enumerate().map(|(w, total)| if is_count(&total) { Ok(total >> k) } else { Err(w) }).collect()
}
