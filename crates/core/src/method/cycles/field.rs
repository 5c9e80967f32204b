//! A field GF(2)\[x]/f whose elements fit a machine word, and linear maps on such words.

use crate::algebra::polynomial::Polynomial;
use crate::algebra::prime::factor;

#[derive(Clone, Copy)]
pub(super) struct Field {
    modulus: u64,
    pub degree: usize,
}

impl Field {
    /// Up to here trial division factors 2^degree − 1 in milliseconds.
    pub const MAX_DEGREE: usize = 60;

    pub fn new(irreducible: &Polynomial) -> Self {
        assert!(irreducible.degree() <= Self::MAX_DEGREE);
        Self { modulus: irreducible.limbs()[0], degree: irreducible.degree() }
    }

    /// The number of non-zero elements.
    pub fn units(self) -> u64 {
        (1 << self.degree) - 1
    }

    pub fn times_x(self, a: u64) -> u64 {
        (a << 1) ^ ((a >> (self.degree - 1)) * self.modulus)
    }

    pub fn product(self, a: u64, b: u64) -> u64 {
        (0..self.degree).rev().fold(0, |sum, i| self.times_x(sum) ^ ((b >> i & 1) * a))
    }

    pub fn power(self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, i| {
            let square = self.product(power, power);
            if exponent >> i & 1 == 1 { self.product(square, a) } else { square }
        })
    }

    /// The least element that generates all units.
    pub fn primitive_element(self) -> u64 {
        let mut primes = Vec::new();
        let mut rest = self.units();
        // `factor` gives each prime as a usize, which in a browser may be too small for the last one.
        let found = factor(rest);
        for &(prime, exponent) in &found[..found.len().saturating_sub(1)] {
            primes.push(prime as u64);
            rest /= (prime as u64).pow(exponent);
        }
        primes.extend(found.last().map(|&(prime, exponent)| if exponent == 1 { rest } else { prime as u64 }));
        let generates = |&a: &u64| primes.iter().all(|prime| self.power(a, self.units() / prime) != 1);
        (1..=self.units()).find(generates).expect("the units of a field are a cyclic group")
    }
}

/// A linear map, with a table for each byte of its argument.
pub(super) struct LinearMap(Vec<[u64; 256]>);

impl LinearMap {
    /// The map that takes bit i to `images[i]`.
    pub fn new(images: &[u64]) -> Self {
        let table = |images: &[u64]| {
            let mut table = [0; 256];
            for byte in 1..1usize << images.len() {
                table[byte] = table[byte & (byte - 1)] ^ images[byte.trailing_zeros() as usize];
            }
            table
        };
        Self(images.chunks(8).map(table).collect())
    }

    #[inline(always)]
    pub fn apply(&self, a: u64) -> u64 {
        self.0.iter().zip(a.to_le_bytes()).fold(0, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    }
}
