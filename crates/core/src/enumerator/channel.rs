//! What a weight distribution says about errors on a channel. Probabilities are floats, kept as logarithms.

use crate::error::{Error, Result, quoted};
use crate::integer::log10;
use crate::{Status, Weight};
use serde::{Deserialize, Serialize};
use std::f64::consts::{LOG10_2, LOG10_E, PI};
use std::{fmt, str::FromStr};

/// Heavier words are bounded all together, so that a long code costs no more than a short one.
const MOST_TERMS: usize = 4096;

/// The probability that a binary symmetric channel flips a bit: above 0, and at most 1/2.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ErrorRate(f64);

impl ErrorRate {
    /// A rate for when none is given.
    pub const USUAL: Self = Self(1e-6);

    /// Nothing if the value is no such rate.
    pub fn new(value: f64) -> Option<Self> {
        (value > 0.0 && value <= 0.5).then_some(Self(value))
    }

    /// The probability.
    pub fn get(self) -> f64 {
        self.0
    }
}

impl FromStr for ErrorRate {
    type Err = Error;

    /// Reads `0.001`, `1e-3`, `10^-3`, `2·10^-3`, `1/1000` or `0.1%`.
    fn from_str(text: &str) -> Result<Self> {
        let float = |number: &str| number.parse::<f64>().ok();
        let plain = text
            .replace([' ', '(', ')', '{', '}'], "")
            .replace('−', "-")
            .replace(',', ".")
            .replace(['·', '×', 'x'], "*");
        let plain = plain.replace("*10^", "e").replace("10^", "1e").replace('%', "/100");
        let (above, below) = plain.split_once('/').unwrap_or((&plain, "1"));
        let value = float(above).zip(float(below)).map(|(above, below)| above / below);
        value.and_then(Self::new).ok_or_else(|| {
            Error::new(format!(
                "a bit error rate lies above 0 and at most at 0.5, as 1e-6 does, and {} is not one",
                quoted(text)
            ))
        })
    }
}

impl fmt::Display for ErrorRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 < 0.01 { write!(f, "{:e}", self.0) } else { write!(f, "{}", self.0) }
    }
}

/// A probability between two bounds. It displays in words, such as "about 2.441e-4".
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The logarithm of the lower bound; absent if that is 0.
    pub lower_log10: Option<f64>,
    /// The same for the upper bound. The two are equal if every count is known.
    pub upper_log10: Option<f64>,
}

impl Interval {
    /// Both bounds to four digits, rounded outwards. They may be too small for a float.
    pub fn bounds(&self) -> [String; 2] {
        [scientific(self.lower_log10, f64::floor), scientific(self.upper_log10, f64::ceil)]
    }

    /// The value to four digits, if the bounds agree that far.
    pub fn value(&self) -> Option<String> {
        let [lower, upper] = [self.lower_log10, self.upper_log10].map(|bound| scientific(bound, f64::round));
        (lower == upper).then_some(lower)
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.value(), self.bounds()) {
            (Some(value), _) => write!(f, "about {value}"),
            (None, [lower, upper]) => write!(f, "between {lower} and {upper}"),
        }
    }
}

fn scientific(log10: Option<f64>, round: fn(f64) -> f64) -> String {
    let Some(log10) = log10 else { return "0".to_owned() };
    let digits = round(10f64.powf(log10 - log10.floor() + 3.0)) as u32;
    let (digits, exponent) = if digits < 10_000 { (digits, log10.floor()) } else { (1000, log10.floor() + 1.0) };
    format!("{}.{:03}e{}", digits / 1000, digits % 1000, exponent as i64)
}

/// Bounds on every count of a code, from a report that may have only some.
pub struct Spectrum {
    n: usize,
    k: usize,
    /// Weights above 0 with the logarithms of their bounds, where those are not 0.
    lower: Vec<(usize, f64)>,
    upper: Vec<(usize, f64)>,
    is_exact: bool,
}

impl Spectrum {
    /// A count that is not known is bounded as that of a code of constant weight, by Johnson's bound.
    pub(crate) fn of_rows([n, k, divisor]: [usize; 3], d: Option<usize>, rows: &[Weight]) -> Self {
        let row = |w: usize| rows.get(w.checked_sub(rows.first()?.w)?);
        let size = |row: &Weight| row.count.as_ref().and_then(|count| log10(count.0.magnitude()));
        let is_absent = |w: usize| {
            !w.is_multiple_of(divisor) || row(w).is_some_and(|row| row.status == Status::Exact && size(row).is_none())
        };
        let least = d.or((1..=n).find(|&w| !is_absent(w))).unwrap_or(n + 1);
        let last = n.min(MOST_TERMS);
        let vectors = log_binomials(n, last);
        // Two words of weight w share at most w − ⌈d/2⌉ ones, so no two hold the same set of one more.
        let spare = least.div_ceil(2) - 1;
        let sets = |w: usize| (0..spare).map(|i| ((w - i) as f64 / (i + 1) as f64).log10()).sum::<f64>();
        let most = |w: usize| (vectors[w - spare] - sets(w)).min(vectors[w]).min(k as f64 * LOG10_2);

        let (mut lower, mut upper, mut is_exact) = (Vec::new(), Vec::new(), n == last);
        for w in (least..=last).filter(|&w| !is_absent(w)) {
            let known = row(w).and_then(size).map(|size| (w, size));
            let is_counted = row(w).is_some_and(|row| row.status == Status::Exact);
            lower.extend(known);
            upper.extend(if is_counted { known } else { Some((w, most(w))) });
            is_exact &= is_counted;
        }
        Self { n, k, lower, upper, is_exact }
    }

    /// The mean counts of all [n, k] codes: C(n, w)/2^(n−k), near enough.
    pub(crate) fn random(n: usize, k: usize) -> Self {
        let mean = |(w, vectors): (usize, f64)| (w, vectors - (n - k) as f64 * LOG10_2);
        let counts: Vec<_> = log_binomials(n, n).into_iter().enumerate().skip(1).map(mean).collect();
        Self { n, k, lower: counts.clone(), upper: counts, is_exact: true }
    }

    /// Whether every count is known.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The probability that a binary symmetric channel turns a word into another: Σ A_w·p^w·(1 − p)^(n−w).
    pub fn undetected(&self, rate: ErrorRate) -> Interval {
        let right = (-rate.0).ln_1p() * LOG10_E;
        let odds = rate.0.log10() - right;
        // Whatever befalls the data bits, each check bit has to come out one way.
        let ceiling = if self.is_exact { 0.0 } else { (self.n - self.k) as f64 * right };
        self.sums(|w| w as f64 * odds, odds, self.n as f64 * right, ceiling)
    }

    /// The union bound on the word error rate of soft decoding, with BPSK in Gaussian noise at this Eb/N0:
    /// Σ A_w·Q(√(2·w·R·Eb/N0)). Only the upper end is a bound on that rate.
    pub fn union_bound(&self, decibels: f64) -> Interval {
        let energy = 10f64.powf(decibels / 10.0) * self.k as f64 / self.n as f64;
        self.sums(|w| log_half_erfc(w as f64 * energy), -energy * LOG10_E, 0.0, 0.0)
    }

    /// `factor`·Σ A_w·term(w), at most `ceiling`, where term(w) ≤ ratio^w. All are logarithms.
    fn sums(&self, term: impl Fn(usize) -> f64, ratio: f64, factor: f64, ceiling: f64) -> Interval {
        let sum = |counts: &[(usize, f64)], rest: Option<f64>| {
            let terms: Vec<f64> = counts.iter().map(|&(w, size)| size + term(w)).chain(rest).collect();
            let largest = terms.iter().copied().reduce(f64::max)?;
            let scaled: f64 =
                terms.iter().filter(|&&term| term > largest - 20.0).map(|term| 10f64.powf(term - largest)).sum();
            Some((factor + largest + scaled.log10()).min(ceiling))
        };
        // Chernoff's bound on Σ C(n, w)·ratio^w over the heavier weights.
        let rest = (self.n > MOST_TERMS).then(|| {
            let (n, m) = (self.n as f64, MOST_TERMS as f64);
            let tilted = (m / (n - m)).log10().max(ratio);
            n * 10f64.powf(tilted).ln_1p() * LOG10_E - m * (tilted - ratio)
        });
        Interval { lower_log10: sum(&self.lower, None), upper_log10: sum(&self.upper, rest) }
    }
}

/// The logarithms of C(n, 0), …, C(n, last).
pub(crate) fn log_binomials(n: usize, last: usize) -> Vec<f64> {
    let next = |sum: &mut f64, w: usize| {
        *sum += ((n - w) as f64 / (w + 1) as f64).log10();
        Some(*sum)
    };
    [0.0].into_iter().chain((0..last).scan(0.0, next)).collect()
}

/// The logarithm of erfc(√y)/2, which is Q(√(2y)).
fn log_half_erfc(y: f64) -> f64 {
    // Soon after this erfc underflows, and the first term of its expansion is within 0.1% above it.
    if y < 600.0 { (libm::erfc(y.sqrt()) / 2.0).log10() } else { -y * LOG10_E - (2.0 * (PI * y).sqrt()).log10() }
}
