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

/// The two polynomials that generate the enumerators of one kind, in y = z^`step`. Every formula for
/// Gleason's theorem, computed or printed, is made from this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
    /// Every weight is a multiple of this.
    pub step: usize,
    /// The coefficients of the first, f. It is the enumerator of the shortest code of the kind.
    pub first: &'static [i32],
    /// The length of that code.
    pub first_length: usize,
    /// The second is g = y(1 − y)^this.
    pub second_power: usize,
    /// Each factor g takes the place of this many factors f.
    pub exchange: usize,
}

impl GleasonKind {
    /// The polynomials f and g of A = Σ K_i f^(n/`first_length` − `exchange`·i) g^i.
    pub const fn invariants(self) -> Invariants {
        match self {
            Self::Type2 => Invariants { step: 4, first: &[1, 14, 1], first_length: 8, second_power: 4, exchange: 3 },
            Self::Fsd => Invariants { step: 2, first: &[1, 1], first_length: 2, second_power: 2, exchange: 4 },
        }
    }
}

impl Invariants {
    /// The terms of f, each as a coefficient and an exponent of z.
    pub fn first_terms(self) -> impl Iterator<Item = (i32, usize)> {
        self.first.iter().copied().zip((0..).step_by(self.step))
    }

    /// f and g in brackets, as text in which `^` marks a power.
    pub fn written(self) -> [String; 2] {
        let Self { step, second_power, .. } = self;
        let term = |term| match term {
            (coefficient, 0) => format!("{coefficient}"),
            (1, exponent) => format!("z^{exponent}"),
            (coefficient, exponent) => format!("{coefficient}z^{exponent}"),
        };
        let terms: Vec<String> = self.first_terms().map(term).collect();
        [format!("({})", terms.join("+")), format!("(z^{step} (1−z^{step})^{second_power})")]
    }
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
    pub length: usize,
    /// Coefficient i is the first to involve the weight i·step.
    pub step: usize,
    /// The number of coefficients, m + 1.
    pub terms: usize,
}

impl Basis {
    pub fn new(kind: GleasonKind, length: usize) -> Self {
        let Invariants { step, first_length, exchange, .. } = kind.invariants();
        Self { kind, length, step, terms: length / (first_length * exchange) + 1 }
    }

    /// The weight whose count fixes the last coefficient.
    pub fn last_weight(self) -> usize {
        (self.terms - 1) * self.step
    }

    /// The polynomials in turn, as power series cut off after `len` terms.
    pub fn polynomials(self, len: usize) -> impl Iterator<Item = Vec<BigInt>> {
        let Invariants { first: f, first_length, second_power, exchange, .. } = self.kind.invariants();
        let one = (0..len).map(|i| BigInt::from(u8::from(i == 0))).collect();
        let first = (0..self.length / first_length).fold(one, |series: Vec<BigInt>, _| multiply(&series, f));
        let next = move |series: &Vec<BigInt>| {
            let times_g = (0..second_power).fold(multiply(series, &[0, 1]), |series, _| multiply(&series, &[1, -1]));
            Some((0..exchange).fold(times_g, |series, _| divide(series, f)))
        };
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

pub(super) fn multiply(series: &[BigInt], by: &[i32]) -> Vec<BigInt> {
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
