//! Gleason's theorem: the enumerator of a Type II code, or of an even formally self-dual one, is an
//! integer combination of a few fixed polynomials, so its first counts decide all the others.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// The two forms of Gleason's theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum GleasonKind {
    /// Doubly-even and self-dual: A(z) = Σ K_i (1+14z⁴+z⁸)^(n/8−3i) (z⁴(1−z⁴)⁴)^i, i ≤ n/24.
    Type2,
    /// Even and formally self-dual: A(z) = Σ K_i (1+z²)^(n/2−4i) (z²(1−z²)²)^i, i ≤ n/8.
    Fsd,
}

/// What theory says of the last coefficient, so that its weight need not be counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LastCoefficient {
    /// The congruence picks one of these.
    pub candidates: [i64; 2],
    /// The value from an independent argument, which checks that pick.
    pub closed_form: i64,
}

/// The polynomials f^(a − b·i)·(y·g)^i for i = 0, …, m, in y = z^step.
#[derive(Clone, Copy)]
pub(crate) struct Basis {
    pub kind: GleasonKind,
    length: usize,
    /// Coefficient i is the first to involve the weight i·step.
    pub step: usize,
    /// The number of coefficients, m + 1.
    pub terms: usize,
}

impl Basis {
    pub fn new(kind: GleasonKind, length: usize) -> Self {
        let (step, period) = if kind == GleasonKind::Type2 { (4, 24) } else { (2, 8) };
        Self { kind, length, step, terms: length / period + 1 }
    }

    /// The weight whose count fixes the last coefficient.
    pub fn last_weight(self) -> usize {
        (self.terms - 1) * self.step
    }

    /// The polynomials in turn, as power series cut off after `len` terms.
    fn polynomials(self, len: usize) -> impl Iterator<Item = Vec<BigInt>> {
        let (f, a, b, y_times_g): (&[i32], _, _, &[i32]) = match self.kind {
            GleasonKind::Type2 => (&[1, 14, 1], self.length / 8, 3, &[0, 1, -4, 6, -4, 1]),
            GleasonKind::Fsd => (&[1, 1], self.length / 2, 4, &[0, 1, -2, 1]),
        };
        let one = (0..len).map(|i| BigInt::from(u8::from(i == 0))).collect();
        let first = (0..a).fold(one, |series: Vec<BigInt>, _| multiply(&series, f));
        let next = move |series: &Vec<BigInt>| Some((0..b).fold(multiply(series, y_times_g), |s, _| divide(s, f)));
        std::iter::successors(Some(first), next).take(self.terms)
    }

    /// K_0, K_1, … from A_0, A_step, …, as far as those go.
    pub fn coefficients(self, counts: &[BigInt]) -> Vec<BigInt> {
        let mut rest: Vec<BigInt> = counts.iter().take(self.terms).cloned().collect();
        let mut coefficients = Vec::new();
        for (i, polynomial) in self.polynomials(rest.len()).take(rest.len()).enumerate() {
            let coefficient = rest[i].clone();
            rest.iter_mut().zip(&polynomial).for_each(|(count, term)| *count -= &coefficient * term);
            coefficients.push(coefficient);
        }
        coefficients
    }

    /// A_0, …, A_n. Coefficients that are not given count as zero.
    pub fn distribution(self, coefficients: &[BigInt]) -> Vec<BigInt> {
        let mut counts = vec![BigInt::ZERO; self.length + 1];
        for (coefficient, polynomial) in coefficients.iter().zip(self.polynomials(self.length / self.step + 1)) {
            counts
                .iter_mut()
                .step_by(self.step)
                .zip(&polynomial)
                .for_each(|(count, term)| *count += coefficient * term);
        }
        counts
    }
}

fn multiply(series: &[BigInt], by: &[i32]) -> Vec<BigInt> {
    (0..series.len()).map(|i| by.iter().take(i + 1).enumerate().map(|(j, &c)| c * &series[i - j]).sum()).collect()
}

/// Division by a polynomial with constant term 1.
fn divide(mut series: Vec<BigInt>, by: &[i32]) -> Vec<BigInt> {
    for i in 0..series.len() {
        let carried: BigInt = by.iter().take(i + 1).enumerate().skip(1).map(|(j, &c)| c * &series[i - j]).sum();
        series[i] -= carried;
    }
    series
}
