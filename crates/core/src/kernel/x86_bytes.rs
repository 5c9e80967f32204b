//! Vectors of bytes for the back ends for x86-64.

use super::nibbles::Bytes;
use super::x86::{Avx2, Avx512, Ssse3};
use std::arch::x86_64::*;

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

    #[inline(always)]
    fn add_entries(self, sum: __m512i, table: __m512i, nibbles: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_add_epi8(sum, _mm512_shuffle_epi8(table, nibbles)) }
    }

    #[inline(always)]
    fn below(self, lanes: __m512i, bound: u8) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmplt_epu8_mask(lanes, _mm512_set1_epi8(bound as i8)) }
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

    #[inline(always)]
    fn add_entries(self, sum: __m256i, table: __m256i, nibbles: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi8(sum, _mm256_shuffle_epi8(table, nibbles)) }
    }

    #[inline(always)]
    fn below(self, lanes: __m256i, bound: u8) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe { (_mm256_movemask_epi8(_mm256_cmpgt_epi8(_mm256_set1_epi8(bound as i8), lanes)) as u32).into() }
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

    #[inline(always)]
    fn add_entries(self, sum: __m128i, table: __m128i, nibbles: __m128i) -> __m128i {
        // SAFETY: `self` proves SSSE3.
        unsafe { _mm_add_epi8(sum, _mm_shuffle_epi8(table, nibbles)) }
    }

    #[inline(always)]
    fn below(self, lanes: __m128i, bound: u8) -> u64 {
        // SAFETY: every x86-64 processor has these.
        unsafe { _mm_movemask_epi8(_mm_cmpgt_epi8(_mm_set1_epi8(bound as i8), lanes)) as u64 }
    }
}
