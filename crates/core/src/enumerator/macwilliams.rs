//! The MacWilliams identity.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The dual's weight distribution, from that of a code of dimension `k`. The error is the first
/// weight whose count would be negative or fractional, which proves that no code has `counts`.
pub(crate) fn dual_distribution(counts: &[BigInt], k: usize) -> Result<Vec<BigInt>, usize> {
    let n = counts.len() - 1;
    // The Krawtchouk values K_j(w) follow from their recurrence in j, so a weight without words costs nothing.
    // Those past the middle are the others, times (−1)^w.
    let mut by_parity = [(); 2].map(|()| vec![BigInt::ZERO; n / 2 + 1]);
    for (w, count) in counts.iter().enumerate().filter(|(_, count)| !count.is_zero()) {
        let (mut before, mut term) = (BigInt::ZERO, count.clone());
        for (j, total) in by_parity[w % 2].iter_mut().enumerate() {
            *total += &term;
            let next = (&term * (n as i32 - 2 * w as i32) - before * (n + 1 - j) as u32) / (j + 1) as u32;
            (before, term) = (term, next);
        }
    }
    let [even, odd] = by_parity;
    let sum = (0..=n).map(|j| if 2 * j <= n { &even[j] + &odd[j] } else { &even[n - j] - &odd[n - j] });
    let is_count =
        |total: &BigInt| !total.is_negative() && total.trailing_zeros().is_none_or(|zeros| zeros >= k as u64);
    sum.enumerate().map(|(w, total)| if is_count(&total) { Ok(total >> k) } else { Err(w) }).collect()
}
