//! One linear identity among the light counts, from a coefficient of Gleason's that is known beforehand.
//! docs/proofs/squeeze.md shows how it turns lower bounds into counts.

use super::SignedSum;
use super::figure::Figure;
use super::gleason::Basis;
use crate::algebra::binomial;
use crate::sentence::{exponent, indexed};
use crate::{Sentence, WeightRange, sentence};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// Σ c_w·A_w = K_j over the weights up to the top one.
#[derive(Clone)]
pub(crate) struct Identity {
    basis: Basis,
    last_coefficient: Option<i64>,
    pub step: usize,
    /// c_0, c_step, …; the last is 1.
    factors: Vec<BigInt>,
    /// K_j. Where signed sums give it, it is absent until they are known.
    pub value: Option<BigInt>,
    pub sums: Vec<SignedSum>,
}

impl Identity {
    /// With the value of the last coefficient if that is known, and otherwise one past the basis, where it is 0.
    pub fn new(basis: Basis, last_coefficient: Option<i64>) -> Self {
        let factors = factors(basis, basis.terms + usize::from(last_coefficient.is_none()));
        let value = Some(last_coefficient.unwrap_or(0).into());
        Self { basis, last_coefficient, step: basis.step, factors, value, sums: Vec::new() }
    }

    /// The identity of the lowest coefficient that so many signed sums fix, of which the first only repeats
    /// the closed form. `None` unless that lowers the top weight, and leaves it positive.
    pub fn lowered(&self, sums: usize) -> Option<Self> {
        (self.last_coefficient.is_some() && (2..self.basis.terms).contains(&sums)).then(|| Self {
            factors: factors(self.basis, self.basis.terms + 1 - sums),
            value: None,
            ..self.clone()
        })
    }

    /// The least j for which S_j need not be 0.
    pub fn lowest_sum(&self) -> usize {
        self.basis.length / 2 % 4
    }

    /// Each j whose S_j the value of a lowered identity needs.
    pub fn sums_needed(&self) -> impl Iterator<Item = usize> + use<> {
        let sums = self.basis.terms.saturating_sub(self.index());
        (self.lowest_sum()..).step_by(4).take(if sums > 1 { sums } else { 0 })
    }

    /// With the value that those sums give, or why no code has them. They satisfy
    /// Σ S_j·t^j = Σ (−1)^r·K_r·2^(n − 6r)·t^(n/2 − 4r)·(1 − t⁴)^(2r).
    pub fn with_sums(&self, values: Vec<BigInt>) -> Result<Self, Sentence> {
        let (mut rest, mut sums) = (values.clone(), Vec::new());
        for (i, (j, value)) in self.sums_needed().zip(values).enumerate() {
            let (index, term) = (self.basis.terms - 1 - i, rest[i].clone());
            let signed = |power: usize, number: BigInt| if power % 2 == 1 { -number } else { number };
            for (power, rest) in rest[i..].iter_mut().enumerate() {
                *rest -= signed(power, &term * BigInt::from(binomial::coefficient(2 * index, power)));
            }
            let (coefficient, remainder) = signed(index, term).div_rem(&(BigInt::from(1) << self.twos(index)));
            let gives = sentence![indexed("S", j), " = ", value, " makes ", indexed("K", index)];
            if !remainder.is_zero() {
                return Err(sentence![gives, " a fraction."]);
            }
            if let Some(closed_form) = self.last_coefficient.map(BigInt::from).filter(|k| i == 0 && *k != coefficient) {
                return Err(sentence![gives, " = ", coefficient, ", but its closed form is ", closed_form, "."]);
            }
            sums.push(SignedSum { j, value: value.into(), index, coefficient: coefficient.into() });
        }
        Ok(Self { value: sums.last().map(|sum| sum.coefficient.0.clone()), sums, ..self.clone() })
    }

    /// The power of 2 beside a coefficient in its signed sum.
    fn twos(&self, index: usize) -> usize {
        self.basis.length - 6 * index
    }

    /// What [`Self::with_sums`] has tested.
    pub fn sums_tested(&self) -> Sentence {
        let (first, last) = (&self.sums[0], &self.sums[self.sums.len() - 1]);
        sentence! {
            indexed("S", first.j), " gives ", indexed("K", first.index), " = ", first.coefficient,
            ", which is its closed form. Down to ", indexed("K", last.index), " the sums give whole coefficients, ",
            "the last after a division by 2", exponent(self.twos(last.index)), ".",
        }
    }

    /// j.
    pub fn index(&self) -> usize {
        self.factors.len() - 1
    }

    /// T.
    pub fn top(&self) -> usize {
        self.index() * self.step
    }

    /// L: every factor above this weight is positive.
    pub fn light(&self) -> usize {
        self.factors.iter().rposition(|factor| !factor.is_positive()).unwrap_or(0) * self.step
    }

    /// The weights above L, which the identity closes.
    pub fn heavy(&self) -> WeightRange {
        WeightRange { first: self.top().min(self.light() + self.step), last: self.top() }
    }

    /// Each weight with its factor.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &BigInt)> {
        (0..).step_by(self.step).zip(&self.factors)
    }

    /// Whether the figures up to L are counts. A_0 is taken as 1.
    pub fn has_light_counts(&self, figures: &[Figure]) -> bool {
        (self.step..=self.light()).step_by(self.step).all(|w| figures[w].exact().is_some())
    }

    /// K_j less the sum over `figures`, once it is known and those up to L are counts. The others are taken as
    /// lower bounds.
    pub fn gap(&self, figures: &[Figure]) -> Option<BigInt> {
        let value = self.value.as_ref().filter(|_| self.has_light_counts(figures))?;
        let term =
            |(w, factor): (usize, &BigInt)| if w == 0 { factor.clone() } else { factor * figures[w].lower_bound() };
        Some(value - self.terms().map(term).sum::<BigInt>())
    }
}

/// The counts are the coefficients times a triangular matrix. This is the last row of its inverse.
fn factors(basis: Basis, terms: usize) -> Vec<BigInt> {
    let polynomials: Vec<Vec<BigInt>> = Basis { terms, ..basis }.polynomials(terms).collect();
    let mut factors = vec![BigInt::from(1); terms];
    for i in (0..terms - 1).rev() {
        factors[i] = -(i + 1..terms).map(|j| &factors[j] * &polynomials[i][j]).sum::<BigInt>();
    }
    factors
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{GleasonKind, Source};

    #[test]
    fn it_holds_for_every_enumerator_of_its_kind() {
        for (kind, n) in
            [(GleasonKind::Type2, 8), (GleasonKind::Type2, 104), (GleasonKind::Fsd, 18), (GleasonKind::Fsd, 124)]
        {
            let basis = Basis::new(kind, n);
            let coefficients: Vec<BigInt> = (0..basis.terms as i64).map(|i| (1 - 37 * i * i).into()).collect();
            let counts = basis.distribution(&coefficients);
            let figures: Vec<Figure> = counts.into_iter().map(|count| Figure::Exact(count, Source::Counted)).collect();
            let last = i64::try_from(&coefficients[basis.terms - 1]).unwrap();
            let identity = Identity::new(basis, (kind == GleasonKind::Fsd).then_some(last));
            assert_eq!(identity.gap(&figures), Some(BigInt::ZERO), "{n}");
        }
    }

    #[test]
    fn length_224_needs_a_complete_count_to_32() {
        let identity = Identity::new(Basis::new(GleasonKind::Type2, 224), None);
        assert_eq!((identity.light(), identity.top()), (32, 40));
        assert_eq!(identity.factors[7..], [-24766, -412, 22, 1].map(BigInt::from));
    }
}
