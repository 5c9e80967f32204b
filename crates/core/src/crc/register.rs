//! Arithmetic modulo a generator that fits a machine word.

use crate::algebra::polynomial::Polynomial;
use crate::family::Shortened;
use crate::{Error, Result};

/// The shift register of a generator g with the term 1.
#[derive(Clone, Copy)]
pub(super) struct Register {
    pub width: usize,
    /// With every term.
    pub generator: u128,
}

impl Register {
    pub fn new(generator: &Polynomial) -> Result<Self> {
        const MAX_WIDTH: usize = Shortened::MAX_LONG_WIDTH;
        let width = generator.degree();
        if width > MAX_WIDTH || !generator.coefficient(0) {
            return Err(Error::new(format!(
                "this needs a CRC of at most {MAX_WIDTH} bits with the term 1, and this one has {width}"
            )));
        }
        Ok(Self { width, generator: generator.exponents().map(|e| 1 << e).sum() })
    }

    fn reduced(self, value: u128) -> u64 {
        (if value >> self.width & 1 == 1 { value ^ self.generator } else { value }) as u64
    }

    pub fn one(self) -> u64 {
        self.reduced(1)
    }

    pub fn times_x(self, a: u64) -> u64 {
        self.reduced(u128::from(a) << 1)
    }

    pub fn product(self, a: u64, b: u64) -> u64 {
        (0..self.width).rev().fold(0, |sum, i| self.times_x(sum) ^ if b >> i & 1 == 1 { a } else { 0 })
    }

    /// x^exponent.
    pub fn power(self, exponent: u64) -> u64 {
        (0..u64::BITS).rev().fold(self.one(), |power, i| {
            let square = self.product(power, power);
            if exponent >> i & 1 == 1 { self.times_x(square) } else { square }
        })
    }

    /// The register of the greatest common divisor of g and `a`.
    pub fn common_factor(self, a: u64) -> Self {
        let polynomial = |bits: u128| Polynomial::from_limbs(vec![bits as u64, (bits >> 64) as u64]);
        Self::new(&polynomial(a.into()).gcd(&polynomial(self.generator))).expect("a factor is no wider")
    }

    /// The syndromes of the first positions: x^0, x^1, … modulo g.
    pub fn syndromes(self, count: usize) -> Vec<u64> {
        std::iter::successors(Some(self.one()), |&syndrome| Some(self.times_x(syndrome))).take(count).collect()
    }
}
