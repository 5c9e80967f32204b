//! The enumerator of the shadow of a singly-even self-dual code (Conway and Sloane 1990).
//!
//! With the code's coefficients K_i in the basis of [`GleasonKind::Fsd`], it is
//! S(z) = Σ c_i z^(n/2 − 4i) (1 − z⁴)^(2i), where c_i = (−1)^i 2^(n/2 − 6i) K_i. So the code's
//! lightest weights fix the first K_i, and the shadow's lightest the last.

use super::gleason::Basis;
use super::{Check, GleasonKind};
use crate::algebra::binomial;
use crate::enumerator::Law;
use crate::{Sentence, sentence};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The polynomials of the shadow for one length.
#[derive(Clone, Copy)]
pub(crate) struct ShadowBasis {
    /// Those of the code.
    pub code: Basis,
}

impl ShadowBasis {
    pub fn new(length: usize) -> Self {
        Self { code: Basis::new(GleasonKind::Fsd, length) }
    }

    /// The least weight of polynomial i.
    pub fn weight(self, i: usize) -> usize {
        self.code.length / 2 - 4 * i
    }

    /// Whether the shadow can have words of this weight.
    pub fn has_weight(self, w: usize) -> bool {
        w % 4 == self.code.length / 2 % 4
    }

    /// The least whole K_i, up to its sign, for which c_i is whole too, and that positive c_i.
    pub fn unit(self, i: usize) -> (BigInt, BigInt) {
        let (half, sign) = (self.code.length / 2, if i.is_multiple_of(2) { 1 } else { -1 });
        (BigInt::from(sign) << (6 * i).saturating_sub(half), BigInt::from(1) << half.saturating_sub(6 * i))
    }

    /// Adds c times polynomial i to counts by weight, as far as they go.
    fn add(self, counts: &mut [BigInt], i: usize, c: &BigInt) {
        let terms = binomial::row(2 * i).into_iter().map(BigInt::from).enumerate();
        for (count, (j, term)) in counts.iter_mut().skip(self.weight(i)).step_by(4).zip(terms) {
            *count += c * if j.is_multiple_of(2) { term } else { -term };
        }
    }

    /// B_0, …, B_n for K_0, K_1, …. The error is the least weight whose count is a fraction.
    pub fn distribution(self, coefficients: &[BigInt]) -> Result<Vec<BigInt>, usize> {
        let mut counts = vec![BigInt::ZERO; self.code.length + 1];
        for (i, coefficient) in coefficients.iter().enumerate().rev().filter(|(_, k)| !k.is_zero()) {
            let (k, c) = self.unit(i);
            self.add(&mut counts, i, &(whole_quotient(coefficient, &k).ok_or(self.weight(i))? * c));
        }
        Ok(counts)
    }

    /// The last K_i, from K_m down, for the shadow's counts by weight from 0, as far as those go. The
    /// error is an index whose K_i is a fraction.
    pub fn last_coefficients(self, counts: &[BigInt]) -> Result<Vec<BigInt>, usize> {
        let mut rest = counts.to_vec();
        let coefficient = |i: usize| {
            let ((k, unit), c) = (self.unit(i), rest[self.weight(i)].clone());
            self.add(&mut rest, i, &-&c);
            Ok(whole_quotient(&c, &unit).ok_or(i)? * k)
        };
        (0..self.code.terms).rev().take_while(|&i| self.weight(i) < counts.len()).map(coefficient).collect()
    }

    /// The shadow that the code's counts by weight imply, or else why there is none, as a clause.
    pub fn of_counts(self, counts: &[BigInt]) -> Result<Vec<BigInt>, Sentence> {
        let even: Vec<BigInt> = counts.iter().step_by(self.code.step).cloned().collect();
        let shadow = self.distribution(&self.code.coefficients(&even));
        let shadow = shadow.map_err(|w| sentence!["a fractional number of words of weight ", w])?;
        match shadow.iter().position(Signed::is_negative) {
            Some(w) => Err(sentence![shadow[w], " words of weight ", w]),
            None if !shadow[0].is_zero() => Err(sentence!["a word of weight 0, as only a doubly-even code's has"]),
            None => Ok(shadow),
        }
    }
}

/// The check that a shadow exists. `whose` names the code, or is empty.
pub(crate) fn check(shadow: &Result<Vec<BigInt>, Sentence>, whose: &str) -> Check {
    let failure = shadow.as_ref().err().map(|fault| sentence!["The shadow", whose, " would have ", fault, "."]);
    Check::new(
        Law::Shadow,
        failure,
        sentence!["The counts imply whole counts for the shadow", whose, ", none negative."],
    )
}

fn whole_quotient(above: &BigInt, below: &BigInt) -> Option<BigInt> {
    (above % below).is_zero().then(|| above / below)
}
