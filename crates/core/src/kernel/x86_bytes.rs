//! Vectors of bytes for the back ends for x86-64.

use super::bytes::Bytes;
use super::x86::{Avx2, Avx512, Ssse3};
use std::arch::x86_64::*;

/// The methods that are one instruction on two vectors.
macro_rules! intrinsics {
    ($($name:ident: $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}
pub(super) use intrinsics;

macro_rules! store_and_shift {
    ($store:ident, $shift:ident) => {
        #[inline(always)]
        fn store(self, vector: Self::Vector, bytes: &mut [u8]) {
            // SAFETY: `self` proves the instruction set, and the unaligned store covers the slice exactly.
            unsafe { $store(bytes[..Self::WIDTH].as_mut_ptr().cast(), vector) }
        }

        #[inline(always)]
        fn shift_down(self, vector: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $shift(vector, 4) }
        }
    };
}

impl Bytes for Avx512 {
    type Vector = __m512i;
    const WIDTH: usize = 64;
    const COST: u64 = 7;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the unaligned load covers the slice exactly.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the unaligned load covers the array exactly.
        unsafe { _mm512_broadcast_i32x4(_mm_loadu_si128(entries.as_ptr().cast())) }
    }

    store_and_shift!(_mm512_storeu_si512, _mm512_srli_epi16);

    intrinsics! {
        add: _mm512_add_epi8, saturating_add: _mm512_adds_epu8, saturating_sub: _mm512_subs_epu8,
        and: _mm512_and_si512, min: _mm512_min_epu8, look_up: _mm512_shuffle_epi8
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn zeros(self, lanes: __m512i) -> u64 {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm512_testn_epi8_mask(lanes, lanes) }
    }
}

impl Bytes for Avx2 {
    type Vector = __m256i;
    const WIDTH: usize = 32;
    const COST: u64 = 11;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the unaligned load covers the slice exactly.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the unaligned load covers the array exactly.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(entries.as_ptr().cast())) }
    }

    store_and_shift!(_mm256_storeu_si256, _mm256_srli_epi16);

    intrinsics! {
        add: _mm256_add_epi8, saturating_add: _mm256_adds_epu8, saturating_sub: _mm256_subs_epu8,
        and: _mm256_and_si256, min: _mm256_min_epu8, look_up: _mm256_shuffle_epi8
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn zeros(self, lanes: __m256i) -> u64 {
        // SAFETY: `self` proves the instruction set.
        unsafe { (_mm256_movemask_epi8(_mm256_cmpeq_epi8(lanes, self.splat(0))) as u32).into() }
    }
}

impl Bytes for Ssse3 {
    type Vector = __m128i;
    const WIDTH: usize = 16;
    const COST: u64 = 24;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m128i {
        self.table(&bytes.as_chunks().0[0])
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m128i {
        // SAFETY: the unaligned load covers the array exactly.
        unsafe { _mm_loadu_si128(entries.as_ptr().cast()) }
    }

    store_and_shift!(_mm_storeu_si128, _mm_srli_epi16);

    intrinsics! {
        add: _mm_add_epi8, saturating_add: _mm_adds_epu8, saturating_sub: _mm_subs_epu8,
        and: _mm_and_si128, min: _mm_min_epu8, look_up: _mm_shuffle_epi8
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn zeros(self, lanes: __m128i) -> u64 {
        // SAFETY: `self` proves the instruction set.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(lanes, self.splat(0))) as u64 }
    }
}
