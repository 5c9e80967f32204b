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

/// `factor` times the Krawtchouk polynomials P_0, …, P_n at one weight.
pub(super) fn krawtchouk(n: usize, w: usize, factor: BigInt) -> impl Iterator<Item = BigInt> {
    let (mut before, mut term) = (BigInt::ZERO, factor);
    (0..=n).map(move |j| {
        if j > 0 {
            let next = (&term * (n as i32 - 2 * w as i32) - &before * (n + 2 - j) as u32) / j as u32;
            before = std::mem::replace(&mut term, next);
        }
        term.clone()
    })
}

/// Σ count·P_j(w) for each j up to `last`. A weight without words costs nothing.
fn krawtchouk_sums<'a>(n: usize, counts: impl Iterator<Item = (usize, &'a BigInt)>, last: usize) -> Vec<BigInt> {
    let mut sums = vec![BigInt::ZERO; last + 1];
    for (w, count) in counts.filter(|(_, count)| !count.is_zero()) {
        sums.iter_mut().zip(krawtchouk(n, w, count.clone())).for_each(|(total, term)| *total += term);
    }
    sums
}

fn divided(sums: impl IntoIterator<Item = BigInt>, k: usize) -> Result<Vec<BigInt>, usize> {
    let is_count =
        |total: &BigInt| !total.is_negative() && total.trailing_zeros().is_none_or(|zeros| zeros >= k as u64);
    sums.into_iter().enumerate().map(|(w, total)| if is_count(&total) { Ok(total >> k) } else { Err(w) }).collect()
}
