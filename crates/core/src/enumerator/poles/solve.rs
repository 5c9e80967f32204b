//! Hermite interpolation in Newton's form, in integers.
//!
//! Each equation adds a multiple of a polynomial that all earlier equations take to zero. Those are monic and of
//! rising degree, so the multiples are whole if the counts are.

use super::{Facts, Gaussian, Pole};
use crate::enumerator::gleason::multiply;
use crate::enumerator::macwilliams;
use num_bigint::BigInt;
use num_traits::Zero;

/// The first value that no enumerator can have together with those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Inconsistency {
    pub pole: Pole,
    pub index: usize,
    /// Whether the others had fixed the enumerator already. If not, this one would make a count a fraction.
    pub is_surplus: bool,
}

/// The Krawtchouk polynomials P_0, P_1, … in turn, each at all weights.
fn krawtchouk(n: usize) -> impl Iterator<Item = Vec<BigInt>> {
    let mut columns: Vec<_> = (0..=n).map(|w| macwilliams::krawtchouk(n, w, 1.into())).collect();
    std::iter::from_fn(move || columns.iter_mut().map(Iterator::next).collect())
}

/// A polynomial's coefficient at 1, −1 or i, for a row of Krawtchouk values.
fn coefficient(pole: Pole, row: &[BigInt], polynomial: &[BigInt]) -> Gaussian {
    let mut sums: [BigInt; 4] = Default::default();
    row.iter().zip(polynomial).enumerate().for_each(|(w, (value, count))| sums[w % 4] += value * count);
    let [a, b, c, d] = sums;
    match pole {
        Pole::I => Gaussian::new(a - c, b - d),
        Pole::MinusOne => (a - b + c - d).into(),
        _ => (a + b + c + d).into(),
    }
}

/// Coefficient j of a polynomial at 1, −1 or i. It has n + 1 terms, and j is at most n.
pub(crate) fn coefficient_at(pole: Pole, j: usize, polynomial: &[BigInt]) -> Gaussian {
    coefficient(pole, &krawtchouk(polynomial.len() - 1).nth(j).expect("j is at most n"), polynomial)
}

impl Facts {
    /// A_0, …, A_n from the first values of each source. `None` if there are too few.
    pub fn solve(&self, values: [Vec<Gaussian>; 5]) -> Result<Option<Vec<BigInt>>, Inconsistency> {
        let (n, values) = (self.length, self.extended(values));
        let series = |pole: Pole| &values[self.source(pole) as usize];
        if Self::equations(Pole::ALL.map(|pole| series(pole).len())) <= n {
            return Ok(None);
        }
        let mut counts = vec![BigInt::ZERO; n + 1];
        counts.iter_mut().rev().zip(series(Pole::Infinity)).for_each(|(count, value)| *count = value.re.clone());
        // No term of this degree or more may be added.
        let end = n + 1 - series(Pole::Infinity).len();
        for (index, value) in series(Pole::Zero).iter().enumerate() {
            if index >= end && counts[index] != value.re {
                return Err(Inconsistency { pole: Pole::Zero, index, is_surplus: true });
            }
            counts[index] = value.re.clone();
        }

        let mut degree = series(Pole::Zero).len();
        let mut basis: Vec<BigInt> = (0..=n).map(|w| (w == degree).into()).collect();
        for (pole, vanishing) in [(Pole::One, &[-1, 1][..]), (Pole::MinusOne, &[1, 1]), (Pole::I, &[1, 0, 1])] {
            for ((index, value), row) in series(pole).iter().enumerate().zip(krawtchouk(n)) {
                let mut rest = self.factor(pole, index) * value - coefficient(pole, &row, &counts);
                if degree < end {
                    // At i, the basis times z has i times its coefficient.
                    let unit = coefficient(pole, &row, &basis);
                    let times = &rest / &unit;
                    if &times * &unit != rest {
                        return Err(Inconsistency { pole, index, is_surplus: false });
                    }
                    let is_full = degree + 1 == end;
                    for (shift, times) in [&times.re, &times.im].into_iter().enumerate().take(end - degree) {
                        counts[shift..].iter_mut().zip(&basis).for_each(|(count, term)| *count += times * term);
                    }
                    rest = if is_full { times.im.into() } else { Gaussian::zero() };
                    (basis, degree) = (multiply(&basis, vanishing), degree + pole.points());
                }
                if !rest.is_zero() {
                    return Err(Inconsistency { pole, index, is_surplus: true });
                }
            }
        }
        Ok(Some(counts))
    }
}
