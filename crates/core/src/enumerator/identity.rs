//! One linear identity among the light counts, from a coefficient of Gleason's that is known beforehand.
//! docs/proofs/squeeze.md shows how it turns lower bounds into counts.

use super::figure::Figure;
use super::gleason::Basis;
use crate::WeightRange;
use num_bigint::BigInt;
use num_traits::Signed;

/// Σ c_w·A_w = K_j over the weights up to the top one.
#[derive(Clone, Debug)]
pub(crate) struct Identity {
    pub step: usize,
    /// c_0, c_step, …; the last is 1.
    factors: Vec<BigInt>,
    /// K_j.
    pub value: BigInt,
}

impl Identity {
    /// With the value of the last coefficient if that is known, and otherwise one past the basis, where it is 0.
    pub fn new(basis: Basis, last_coefficient: Option<i64>) -> Self {
        let terms = basis.terms + usize::from(last_coefficient.is_none());
        let polynomials: Vec<Vec<BigInt>> = Basis { terms, ..basis }.polynomials(terms).collect();
        // The counts are the coefficients times a triangular matrix. This is the last row of its inverse.
        let mut factors = vec![BigInt::from(1); terms];
        for i in (0..terms - 1).rev() {
            factors[i] = -(i + 1..terms).map(|j| &factors[j] * &polynomials[i][j]).sum::<BigInt>();
        }
        Self { step: basis.step, factors, value: last_coefficient.unwrap_or(0).into() }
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

    /// K_j less the sum over `figures`, once those up to L are counts. The others are taken as lower bounds,
    /// and A_0 as 1.
    pub fn gap(&self, figures: &[Figure]) -> Option<BigInt> {
        let light = self.light();
        let term = |(w, factor): (usize, &BigInt)| match w {
            0 => Some(factor.clone()),
            _ if w <= light => Some(factor * figures[w].exact()?),
            _ => Some(factor * figures[w].lower_bound()),
        };
        Some(&self.value - self.terms().map(term).sum::<Option<BigInt>>()?)
    }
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
