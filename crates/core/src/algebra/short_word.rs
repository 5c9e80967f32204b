//! A vector over GF(2) of a fixed size, for words that are kept by the million.

use super::{Bits, weight};
use std::ops::BitXor;

/// Packed as [`Bits`] is.
#[derive(Clone, Copy, Debug, Default, Eq, PartialOrd, Ord)]
pub struct ShortWord(pub [u64; 4]);

impl ShortWord {
    pub const BITS: usize = 256;

    pub fn new(bits: &Bits) -> Self {
        let mut word = Self::default();
        word.0[..bits.limbs().len()].copy_from_slice(bits.limbs());
        word
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> bool {
        self.0[i / 64 % 4] >> (i % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn weight(self) -> usize {
        weight(&self.0)
    }

    /// The scalar product.
    pub fn dot(self, other: Self) -> bool {
        (0..4).fold(0, |sum, i| sum ^ (self.0[i] & other.0[i])).count_ones() % 2 == 1
    }

    /// Whether it has no 1 from coordinate `length` on.
    pub fn fits(self, length: usize) -> bool {
        (0..4).all(|i| self.0[i].unbounded_shr(length.saturating_sub(64 * i) as u32) == 0)
    }

    #[inline(always)]
    pub fn digest(self) -> u64 {
        self.0.iter().fold(0, |sum: u64, limb| {
            let mixed = (sum ^ limb).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            mixed ^ mixed >> 29
        })
    }
}

// The derived one calls `memcmp`, which in WebAssembly goes byte by byte.
impl PartialEq for ShortWord {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let [a, b, c, d] = (*self ^ *other).0;
        a | b | c | d == 0
    }
}

impl BitXor for ShortWord {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, Self([a, b, c, d]): Self) -> Self {
        Self([self.0[0] ^ a, self.0[1] ^ b, self.0[2] ^ c, self.0[3] ^ d])
    }
}
