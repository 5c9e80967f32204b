//! The distance between two long rows of bits.

use wide::u64x2;

/// The limbs of a cache line. Rows of whole lines that start on one are the quickest.
pub(crate) const LINE: usize = 8;

/// Vectors whose ones can be counted.
pub(crate) trait Ones: Copy {
    type Vector: Copy;
    const LIMBS: usize;
    /// Whether counting a vector takes longer than the five operations of a full adder.
    const NEEDS_ADDERS: bool;

    fn zero(self) -> Self::Vector;

    /// The first [`Self::LIMBS`] limbs.
    fn load(self, limbs: &[u64]) -> Self::Vector;

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Adds each limb's number of ones to that limb of `sums`.
    fn add_ones(self, sums: Self::Vector, bits: Self::Vector) -> Self::Vector;

    /// The sum of the limbs.
    fn total(self, sums: Self::Vector) -> u64;
}

/// The number of bits in which two rows of equal length differ.
#[inline(always)]
pub(crate) fn distance<V: Ones>(simd: V, a: &[u64], b: &[u64]) -> u64 {
    let (mut a, mut b, mut distance) = (a, &b[..a.len()], 0);
    let mut sums = simd.zero();
    // Harley and Seal's adders leave one vector in eight to be counted.
    let round = 8 * V::LIMBS;
    if V::NEEDS_ADDERS && a.len() >= 2 * round {
        let (mut ones, mut twos, mut fours, mut eights) = (sums, sums, sums, sums);
        while a.len() >= round && b.len() >= round {
            let first = add_four(simd, &mut ones, &mut twos, a, b);
            let second = add_four(simd, &mut ones, &mut twos, &a[round / 2..], &b[round / 2..]);
            eights = simd.add_ones(eights, carry(simd, &mut fours, first, second));
            (a, b) = (&a[round..], &b[round..]);
        }
        distance = 8 * simd.total(eights) + 4 * simd.total(simd.add_ones(sums, fours));
        sums = simd.add_ones(simd.add_ones(simd.add_ones(sums, twos), twos), ones);
    }
    let (a, b) = (a.chunks_exact(V::LIMBS), b.chunks_exact(V::LIMBS));
    for (a, b) in a.remainder().iter().zip(b.remainder()) {
        distance += u64::from((a ^ b).count_ones());
    }
    for (a, b) in a.zip(b) {
        sums = simd.add_ones(sums, simd.xor(simd.load(a), simd.load(b)));
    }
    distance + simd.total(sums)
}

/// Adds the differences of four vectors to the two lowest digits, and returns what is carried to the third.
#[inline(always)]
fn add_four<V: Ones>(simd: V, ones: &mut V::Vector, twos: &mut V::Vector, a: &[u64], b: &[u64]) -> V::Vector {
    let first = carry(simd, ones, difference(simd, a, b, 0), difference(simd, a, b, 1));
    let second = carry(simd, ones, difference(simd, a, b, 2), difference(simd, a, b, 3));
    carry(simd, twos, first, second)
}

#[inline(always)]
fn difference<V: Ones>(simd: V, a: &[u64], b: &[u64], vector: usize) -> V::Vector {
    simd.xor(simd.load(&a[vector * V::LIMBS..]), simd.load(&b[vector * V::LIMBS..]))
}

/// A full adder on each bit. Only one operation waits for the last value of `digit`.
#[inline(always)]
fn carry<V: Ones>(simd: V, digit: &mut V::Vector, a: V::Vector, b: V::Vector) -> V::Vector {
    let differ = simd.xor(a, b);
    let carry = simd.xor(a, simd.and(differ, simd.xor(a, *digit)));
    *digit = simd.xor(*digit, differ);
    carry
}

/// One limb at a time. For Arm the compiler makes vectors of it.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[derive(Clone, Copy)]
pub(super) struct Plain;

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
impl Ones for Plain {
    type Vector = u64;
    const LIMBS: usize = 1;
    const NEEDS_ADDERS: bool = false;

    #[inline(always)]
    fn zero(self) -> u64 {
        0
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> u64 {
        limbs[0]
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn add_ones(self, sums: u64, bits: u64) -> u64 {
        sums.wrapping_add(bits.count_ones().into())
    }

    #[inline(always)]
    fn total(self, sums: u64) -> u64 {
        sums
    }
}

/// The vectors that every target has, WebAssembly's among them.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Ones for Portable {
    type Vector = u64x2;
    const LIMBS: usize = 2;
    const NEEDS_ADDERS: bool = true;

    #[inline(always)]
    fn zero(self) -> u64x2 {
        u64x2::splat(0)
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> u64x2 {
        u64x2::new(limbs.as_chunks().0[0])
    }

    #[inline(always)]
    fn xor(self, a: u64x2, b: u64x2) -> u64x2 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u64x2, b: u64x2) -> u64x2 {
        a & b
    }

    #[inline(always)]
    fn add_ones(self, sums: u64x2, bits: u64x2) -> u64x2 {
        let [low, high] = bits.to_array();
        sums + u64x2::new([low.count_ones().into(), high.count_ones().into()])
    }

    #[inline(always)]
    fn total(self, sums: u64x2) -> u64 {
        let [low, high] = sums.to_array();
        low + high
    }
}

/// Exchanges the rows and the columns of a square of bits.
#[inline(always)]
pub(crate) fn transpose(square: &mut [u64; 64]) {
    exchange::<32>(square);
    exchange::<16>(square);
    exchange::<8>(square);
    exchange::<4>(square);
    exchange::<2>(square);
    exchange::<1>(square);
}

/// Exchanges the two quarters off the diagonal in every square of side 2·`HALF`.
#[inline(always)]
fn exchange<const HALF: usize>(square: &mut [u64; 64]) {
    let left = u64::MAX / ((1 << HALF) + 1);
    for rows in square.chunks_exact_mut(2 * HALF) {
        for i in 0..HALF {
            let moved = (rows[i] >> HALF ^ rows[i + HALF]) & left;
            rows[i] ^= moved << HALF;
            rows[i + HALF] ^= moved;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;
    use crate::kernel::{Backend, Routine, Simd};

    struct Distance<'a>(&'a [u64], &'a [u64]);

    impl Routine for Distance<'_> {
        type Output = u64;

        #[inline(always)]
        fn run(self, simd: impl Simd) -> u64 {
            distance(simd.ones(), self.0, self.1)
        }
    }

    #[test]
    fn every_back_end_has_the_distance_of_the_naive_loop() {
        let mut random = Shuffler::new(3);
        for len in (0..150).chain([1024, 4099]) {
            let a: Vec<u64> = (0..len).map(|_| random.limb()).collect();
            let others: [Vec<u64>; 2] = [a.iter().map(|_| random.limb()).collect(), a.iter().map(|a| !a).collect()];
            for b in others {
                let naive = (0..64 * len).filter(|i| (a[i / 64] ^ b[i / 64]) >> (i % 64) & 1 == 1).count();
                for backend in Backend::available() {
                    assert_eq!(backend.run(Distance(&a, &b)), naive as u64, "{backend}, {len} limbs");
                }
            }
        }
    }

    #[test]
    fn a_transposed_square_has_each_bit_in_its_mirror_place() {
        let mut random = Shuffler::new(4);
        let square: [u64; 64] = std::array::from_fn(|_| random.limb());
        let mut turned = square;
        transpose(&mut turned);
        assert!((0..64).all(|i| (0..64).all(|j| square[i] >> j & 1 == turned[j] >> i & 1)));
    }
}
