//! Polynomials over GF(2).

use crate::algebra::{Bits, ones, weight, xor_into};
use std::cmp::Ordering;
use std::ops::{AddAssign, Div, Mul, Rem};

/// Bit i is the coefficient of x^i. The last limb is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(Vec<u64>);

impl Polynomial {
    /// The sum of x^e over the exponents.
    pub fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> Self {
        let mut limbs = Vec::new();
        for e in exponents {
            limbs.resize(limbs.len().max(e / 64 + 1), 0);
            limbs[e / 64] ^= 1 << (e % 64);
        }
        Self::from_limbs(limbs)
    }

    pub fn from_limbs(limbs: Vec<u64>) -> Self {
        let mut polynomial = Self(limbs);
        polynomial.trim();
        polynomial
    }

    pub fn from_word(word: &Bits) -> Self {
        Self::from_limbs(word.limbs().to_vec())
    }

    pub fn one() -> Self {
        Self(vec![1])
    }

    /// x^n + 1.
    pub fn modulus(n: usize) -> Self {
        Self::from_exponents([0, n])
    }

    pub fn limbs(&self) -> &[u64] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * (self.0.len() - 1) + top.ilog2() as usize)
    }

    pub fn weight(&self) -> usize {
        weight(&self.0)
    }

    pub fn coefficient(&self, e: usize) -> bool {
        self.0.get(e / 64).is_some_and(|limb| limb >> (e % 64) & 1 == 1)
    }

    /// The exponents of the terms, in increasing order.
    pub fn exponents(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(i, &limb)| ones(limb).map(move |bit| 64 * i + bit))
    }

    /// x^shift times this, modulo x^n + 1, as a word of length n.
    pub fn word(&self, n: usize, shift: usize) -> Bits {
        Bits::from_support(n, self.exponents().map(|e| e + shift).map(|e| if e < n { e } else { e % n }))
    }

    pub fn quotient_and_remainder(&self, divisor: &Self) -> (Self, Self) {
        let (mut rest, mut quotient) = (self.clone(), vec![0; self.0.len()]);
        rest.reduce(divisor, |shift| quotient[shift / 64] |= 1 << (shift % 64));
        (Self::from_limbs(quotient), rest)
    }

    pub fn divides(&self, multiple: &Self) -> bool {
        !self.is_zero() && (multiple % self).is_zero()
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            a.reduce(&b, |_| ());
            std::mem::swap(&mut a, &mut b);
        }
        a
    }

    /// Long division in place, which tells the exponent of each term of the quotient.
    fn reduce(&mut self, divisor: &Self, mut term: impl FnMut(usize)) {
        assert!(!divisor.is_zero());
        while !self.is_zero() && self.degree() >= divisor.degree() {
            let shift = self.degree() - divisor.degree();
            self.add_shifted(divisor, shift);
            term(shift);
        }
    }

    fn add_shifted(&mut self, term: &Self, shift: usize) {
        let (limbs, bits) = (shift / 64, shift % 64);
        self.0.resize(self.0.len().max(limbs + term.0.len() + 1), 0);
        let mut carry = 0;
        for (sum, &limb) in self.0[limbs..].iter_mut().zip(&term.0) {
            *sum ^= limb << bits | carry;
            carry = limb >> 1 >> (63 - bits);
        }
        self.0[limbs + term.0.len()] ^= carry;
        self.trim();
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }
}

impl AddAssign<&Self> for Polynomial {
    fn add_assign(&mut self, term: &Self) {
        self.0.resize(self.0.len().max(term.0.len()), 0);
        xor_into(&mut self.0, &term.0);
        self.trim();
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut product = Polynomial::default();
        other.exponents().for_each(|e| product.add_shifted(self, e));
        product
    }
}

impl Div for &Polynomial {
    type Output = Polynomial;

    fn div(self, divisor: Self) -> Polynomial {
        self.quotient_and_remainder(divisor).0
    }
}

impl Rem for &Polynomial {
    type Output = Polynomial;

    fn rem(self, divisor: Self) -> Polynomial {
        self.quotient_and_remainder(divisor).1
    }
}

/// As the numbers that the bits spell.
impl Ord for Polynomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Polynomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
