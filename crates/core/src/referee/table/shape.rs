//! Tells apart readings of one text that differ by orders of magnitude. It says which is shown, never the verdict.

use super::claims::Entry;
use crate::Code;
use crate::integer::log10;
use libm::{lgamma, log};
use std::f64::consts::{LN_2, LN_10};

/// The logarithm of the entry's figure, of which 0 has none.
pub(super) fn size(entry: &Entry) -> Option<f64> {
    log10(entry.count.as_ref()?.0.magnitude())
}

/// By how many powers of ten a count of a given size is off the binomial approximation at this weight.
pub(super) fn misfit(code: &Code, w: usize) -> impl Fn(Option<f64>) -> f64 {
    let [n, k, w, divisor] = [code.length(), code.dimension(), w, code.divisor].map(|number| number as f64);
    let log_count = lgamma(n + 1.0) - lgamma(w + 1.0) - lgamma(n - w + 1.0) + log(divisor) - (n - k) * LN_2;
    let (expected, is_possible) = ((log_count / LN_10).max(0.0), w % divisor == 0.0);
    move |size| if is_possible { (size.unwrap_or(0.0) - expected).abs() } else { size.map_or(0.0, |size| size + 2.0) }
}

/// Whether divisibility allows the entries.
pub(super) fn are_possible(code: &Code, entries: &[Entry]) -> bool {
    entries.iter().all(|entry| entry.w.is_multiple_of(code.divisor) || size(entry).is_none())
}
