//! Tells apart readings of one text that differ by orders of magnitude. It says which is shown, never the verdict.

use super::Entry;
use crate::Code;
use crate::algebra::binomial;
use crate::integer::log10;
use num_bigint::BigInt;
use std::f64::consts::LOG10_2;

/// A reading is taken unasked only if it fits better than the next by this many powers of ten.
pub(super) const MARGIN: f64 = 3.0;

/// The rough shape of a code's distribution, and of the text's numbers.
pub(super) struct Shape<'a> {
    pub code: &'a Code,
    /// Whether the text has dots between groups of digits.
    pub dots_group: bool,
    /// The logarithm of the binomial approximation, and at least 0.
    sizes: Vec<f64>,
}

impl<'a> Shape<'a> {
    pub fn new(code: &'a Code, dots_group: bool) -> Self {
        let scale = (code.divisor as f64).log10() - (code.length() - code.dimension()) as f64 * LOG10_2;
        let vectors = binomial::row(code.length());
        Self { code, dots_group, sizes: vectors.iter().filter_map(log10).map(|size| (size + scale).max(0.0)).collect() }
    }

    pub fn is_impossible(&self, w: usize, count: &BigInt) -> bool {
        !w.is_multiple_of(self.code.divisor) && *count != BigInt::ZERO
    }

    /// By how many powers of ten a count is off. `w` is at most the length.
    pub fn misfit(&self, w: usize, count: &BigInt) -> f64 {
        self.misfit_of_size(w, log10(count.magnitude()))
    }

    /// The sum over the entries that have a figure and a possible weight.
    pub fn misfit_of(&self, entries: &[Entry]) -> f64 {
        let possible = entries.iter().filter(|entry| entry.w <= self.code.length());
        possible.filter_map(|entry| Some(self.misfit(entry.w, &entry.count.as_ref()?.0))).sum()
    }

    /// The same from the count's logarithm, of which 0 has none.
    pub fn misfit_of_size(&self, w: usize, size: Option<f64>) -> f64 {
        match w.is_multiple_of(self.code.divisor) {
            true => (size.unwrap_or(0.0) - self.sizes[w]).abs(),
            false => size.map_or(0.0, |size| size + 2.0),
        }
    }
}

/// The reading with the least misfit, if it is the best by the margin.
pub(super) fn clear_winner<T>(mut readings: Vec<(f64, T)>) -> Option<T> {
    readings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let is_clear = readings.get(1).is_none_or(|second| second.0 - readings[0].0 >= MARGIN);
    readings.into_iter().next().filter(|_| is_clear).map(|(_, reading)| reading)
}
