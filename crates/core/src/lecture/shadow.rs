//! The lightest words of a shadow, from the last of Gleason's coefficients.

use crate::enumerator::shadow::ShadowBasis;
use crate::{Integer, Report};
use num_bigint::BigInt;
use num_traits::Zero;

/// So many terms are worked.
const TERMS: usize = 4;

/// One term c_i·z^`weight`·(1 − z⁴)^(2i) of the shadow's enumerator, where c_i = (−1)^i·2^(n/2 − 6i)·K_i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShadowTerm {
    /// i.
    pub index: usize,
    /// K_i.
    pub coefficient: Integer,
    /// c_i.
    pub factor: Integer,
    /// The least weight that it has, n/2 − 4i.
    pub weight: usize,
}

impl ShadowTerm {
    /// The first few from the lightest that is not 0, for a report that has a shadow.
    pub fn lightest(report: &Report) -> Option<Vec<Self>> {
        let basis = ShadowBasis::new(report.code.n);
        report.shadow.as_ref().filter(|_| report.range.first == 0 && report.range.last >= basis.code.last_weight())?;
        let counts = report.weights.iter().step_by(basis.code.step).map(|row| Some(row.count.clone()?.0));
        let coefficients = basis.code.coefficients(&counts.collect::<Option<Vec<BigInt>>>()?);
        let term = |(index, coefficient): (usize, BigInt)| {
            let (unit, factor) = basis.unit(index);
            Self {
                index,
                factor: (&coefficient * factor / unit).into(),
                coefficient: coefficient.into(),
                weight: basis.weight(index),
            }
        };
        Some(
            coefficients.into_iter().enumerate().rev().skip_while(|(_, k)| k.is_zero()).take(TERMS).map(term).collect(),
        )
    }
}
