//! Counting the ones of vectors, for the back ends for x86-64.

use super::ones::Ones;
use super::x86::{Avx2, Avx512};
use super::x86_bytes::intrinsics;
use std::{arch::x86_64::*, mem::transmute};

impl Ones for Avx512 {
    type Vector = __m512i;
    const LIMBS: usize = 8;
    const NEEDS_ADDERS: bool = false;

    #[inline(always)]
    fn zero(self) -> __m512i {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the unaligned load covers the slice exactly.
        unsafe { _mm512_loadu_si512(limbs[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], vector: __m512i) {
        // SAFETY: `self` proves AVX-512, and the unaligned store covers the slice exactly.
        unsafe { _mm512_storeu_si512(limbs[..8].as_mut_ptr().cast(), vector) }
    }

    intrinsics! { xor: _mm512_xor_si512, and: _mm512_and_si512 }

    #[inline(always)]
    fn add_ones(self, sums: __m512i, bits: __m512i) -> __m512i {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm512_add_epi64(sums, _mm512_popcnt_epi64(bits)) }
    }

    #[inline(always)]
    fn total(self, sums: __m512i) -> u64 {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm512_reduce_add_epi64(sums) as u64 }
    }
}

impl Ones for Avx2 {
    type Vector = __m256i;
    const LIMBS: usize = 4;
    const NEEDS_ADDERS: bool = true;

    #[inline(always)]
    fn zero(self) -> __m256i {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the unaligned load covers the slice exactly.
        unsafe { _mm256_loadu_si256(limbs[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], vector: __m256i) {
        // SAFETY: `self` proves AVX2, and the unaligned store covers the slice exactly.
        unsafe { _mm256_storeu_si256(limbs[..4].as_mut_ptr().cast(), vector) }
    }

    intrinsics! { xor: _mm256_xor_si256, and: _mm256_and_si256 }

    #[inline(always)]
    fn add_ones(self, sums: __m256i, bits: __m256i) -> __m256i {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm256_add_epi64(sums, self.ones_of_limbs(bits)) }
    }

    #[inline(always)]
    fn total(self, sums: __m256i) -> u64 {
        // SAFETY: both types are 32 bytes of plain integers.
        let [a, b, c, d] = unsafe { transmute::<__m256i, [u64; 4]>(sums) };
        a.wrapping_add(c).wrapping_add(b.wrapping_add(d))
    }
}
