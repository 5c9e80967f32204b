//! The back ends for x86-64.

use super::bytes::Bytes;
use super::ones::{Ones, Plain};
use super::{LANES, Routine, Scalar, Simd, rarely};
use std::{arch::x86_64::*, mem::transmute, ops::Range};

/// A level of the instruction set. Only [`Level::available`] makes one, so it can run here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level(Features);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Features {
    Avx512,
    Avx2,
    Popcnt,
}

impl Level {
    pub fn available() -> impl Iterator<Item = Self> {
        let popcnt = is_x86_feature_detected!("popcnt") && is_x86_feature_detected!("ssse3");
        let avx2 = popcnt
            && is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2");
        let avx512 = avx2
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vpopcntdq");
        let mut levels = [(avx512, Features::Avx512), (avx2, Features::Avx2), (popcnt, Features::Popcnt)];
        if has_half_width_vectors() {
            levels.swap(1, 2);
        }
        levels.into_iter().filter_map(|(present, features)| present.then_some(Self(features)))
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            Features::Avx512 => "avx512",
            Features::Avx2 => "avx2",
            Features::Popcnt => "scalar",
        }
    }

    pub fn run<R: Routine>(self, routine: R) -> R::Output {
        #[target_feature(enable = "popcnt,bmi1,bmi2,avx2,avx512f,avx512bw,avx512vl,avx512vpopcntdq")]
        fn with_avx512<R: Routine>(routine: R) -> R::Output {
            routine.run(Avx512(()))
        }
        #[target_feature(enable = "popcnt,bmi1,bmi2,avx2")]
        fn with_avx2<R: Routine>(routine: R) -> R::Output {
            routine.run(Avx2(()))
        }
        #[target_feature(enable = "popcnt,ssse3")]
        fn with_popcnt<R: Routine>(routine: R) -> R::Output {
            routine.run(Ssse3(()))
        }
        // SAFETY: `available` made `self` after detecting every feature that its function enables.
        unsafe {
            match self.0 {
                Features::Avx512 => with_avx512(routine),
                Features::Avx2 => with_avx2(routine),
                Features::Popcnt => with_popcnt(routine),
            }
        }
    }
}

/// AMD's processors before Zen 2 run AVX2 in two halves, and count bits faster without it.
fn has_half_width_vectors() -> bool {
    #[allow(unused_unsafe)]
    // SAFETY: every x86-64 processor has leaf 1 of `cpuid`. Newer compilers know that.
    let signature = unsafe { __cpuid(1) }.eax;
    let (family, high_model) = ((signature >> 8 & 15) + (signature >> 20 & 255), signature >> 16 & 15);
    family == 0x15 || (family == 0x17 && high_model < 3)
}

/// Scalar popcounts, with the byte shuffle that nearly all such processors have.
#[derive(Clone, Copy)]
pub(super) struct Ssse3(());

impl Simd for Ssse3 {
    #[inline(always)]
    fn bytes(self) -> impl Bytes {
        self
    }

    #[inline(always)]
    fn ones(self) -> impl Ones {
        Plain
    }

    #[inline(always)]
    fn near(self, head: u64, tails: &[u64; LANES], limit: u32) -> u32 {
        Scalar.near(head, tails, limit)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Simd for Avx512 {
    const BEATS_ROWS: bool = true;

    #[inline(always)]
    fn bytes(self) -> impl Bytes {
        self
    }

    #[inline(always)]
    fn ones(self) -> impl Ones {
        self
    }

    #[inline(always)]
    fn butterfly(self, a: [u32; 16], b: [u32; 16]) -> ([u32; 16], [u32; 16]) {
        // SAFETY: only `with_avx512` makes `self`. Both types are 64 bytes of plain integers.
        unsafe {
            let [a, b] = transmute::<[[u32; 16]; 2], [__m512i; 2]>([a, b]);
            transmute::<[__m512i; 2], [[u32; 16]; 2]>([_mm512_add_epi32(a, b), _mm512_sub_epi32(a, b)]).into()
        }
    }

    /// Four heads share one comparison and one branch.
    #[inline(always)]
    fn next_near(self, heads: &[u64], places: Range<usize>, tails: &[u64; LANES], limit: u32) -> Option<(usize, u32)> {
        let fours = heads[places.start..][..places.len().next_multiple_of(4)].as_chunks::<4>().0;
        // SAFETY: only `with_avx512` makes `self`. The two unaligned loads cover the 16 tails exactly.
        unsafe {
            let (low, high) =
                (_mm512_loadu_si512(tails.as_ptr().cast()), _mm512_loadu_si512(tails[8..].as_ptr().cast()));
            let most = _mm512_set1_epi64(limit.into());
            for (i, four) in fours.iter().enumerate() {
                let mut least = [most; 4];
                for (least, &head) in least.iter_mut().zip(four) {
                    let head = _mm512_set1_epi64(head as i64);
                    let low = _mm512_popcnt_epi64(_mm512_xor_si512(head, low));
                    *least = _mm512_min_epu32(low, _mm512_popcnt_epi64(_mm512_xor_si512(head, high)));
                }
                let [a, b, c, d] = least;
                if _mm512_cmple_epu64_mask(_mm512_min_epu32(_mm512_min_epu32(a, b), _mm512_min_epu32(c, d)), most) != 0
                {
                    rarely();
                    let mut near = 0u32;
                    for (j, least) in least.into_iter().enumerate() {
                        near |= u32::from(_mm512_cmple_epu64_mask(least, most)) << (8 * j);
                    }
                    let place = places.start + 4 * i + near.trailing_zeros() as usize / 8;
                    return (place < places.end).then_some((place, self.near(heads[place], tails, limit)));
                }
            }
        }
        None
    }

    #[inline(always)]
    fn sums_reaching<const N: usize>(self, rows: [&[u8; 64]; N], start: u8, least: u8) -> u64 {
        // SAFETY: only `with_avx512` makes `self`. Each unaligned load covers one row exactly.
        unsafe {
            let mut sum = _mm512_set1_epi8(start as i8);
            for row in rows {
                sum = _mm512_add_epi8(sum, _mm512_loadu_si512(row.as_ptr().cast()));
            }
            _mm512_cmpge_epu8_mask(sum, _mm512_set1_epi8(least as i8))
        }
    }

    #[inline(always)]
    fn near(self, head: u64, tails: &[u64; LANES], limit: u32) -> u32 {
        // SAFETY: only `with_avx512` makes `self`. The two unaligned loads cover the 16 tails exactly.
        unsafe {
            let (head, limit) = (_mm512_set1_epi64(head as i64), _mm512_set1_epi64(limit.into()));
            let low = _mm512_popcnt_epi64(_mm512_xor_si512(head, _mm512_loadu_si512(tails.as_ptr().cast())));
            let high = _mm512_popcnt_epi64(_mm512_xor_si512(head, _mm512_loadu_si512(tails[8..].as_ptr().cast())));
            u32::from(_mm512_cmple_epu64_mask(low, limit)) | u32::from(_mm512_cmple_epu64_mask(high, limit)) << 8
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline(always)]
    pub(super) fn ones_of_limbs(self, bits: __m256i) -> __m256i {
        // SAFETY: only `with_avx2` makes `self`.
        unsafe {
            // Ones of the low nibble plus 4, and 4 minus the ones of the high nibble: summing the
            // absolute differences of the two then adds up all ones in one instruction.
            let plus = _mm256_broadcastsi128_si256(_mm_setr_epi8(4, 5, 5, 6, 5, 6, 6, 7, 5, 6, 6, 7, 6, 7, 7, 8));
            let (minus, nibble) = (_mm256_sub_epi8(_mm256_set1_epi8(8), plus), _mm256_set1_epi8(15));
            let low = _mm256_shuffle_epi8(plus, _mm256_and_si256(bits, nibble));
            let high = _mm256_shuffle_epi8(minus, _mm256_and_si256(_mm256_srli_epi16(bits, 4), nibble));
            _mm256_sad_epu8(low, high)
        }
    }
}

impl Simd for Avx2 {
    #[inline(always)]
    fn bytes(self) -> impl Bytes {
        self
    }

    #[inline(always)]
    fn ones(self) -> impl Ones {
        self
    }

    #[inline(always)]
    fn butterfly(self, a: [u32; 16], b: [u32; 16]) -> ([u32; 16], [u32; 16]) {
        // SAFETY: only `with_avx2` makes `self`. Both types are 64 bytes of plain integers.
        unsafe {
            let [a, b, c, d] = transmute::<[[u32; 16]; 2], [__m256i; 4]>([a, b]);
            let results =
                [_mm256_add_epi32(a, c), _mm256_add_epi32(b, d), _mm256_sub_epi32(a, c), _mm256_sub_epi32(b, d)];
            transmute::<[__m256i; 4], [[u32; 16]; 2]>(results).into()
        }
    }

    #[inline(always)]
    fn sums_reaching<const N: usize>(self, rows: [&[u8; 64]; N], start: u8, least: u8) -> u64 {
        // SAFETY: only `with_avx2` makes `self`. The two unaligned loads cover one row exactly.
        unsafe {
            let (mut low, mut high) = (_mm256_set1_epi8(start as i8), _mm256_set1_epi8(start as i8));
            for row in rows {
                low = _mm256_add_epi8(low, _mm256_loadu_si256(row.as_ptr().cast()));
                high = _mm256_add_epi8(high, _mm256_loadu_si256(row[32..].as_ptr().cast()));
            }
            let least = _mm256_set1_epi8(least as i8);
            let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_max_epu8(low, least), low));
            let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_max_epu8(high, least), high));
            u64::from(low as u32) | u64::from(high as u32) << 32
        }
    }

    #[inline(always)]
    fn near(self, head: u64, tails: &[u64; LANES], limit: u32) -> u32 {
        // SAFETY: only `with_avx2` makes `self`. Each unaligned load covers one group of 4 tails.
        unsafe {
            let head = _mm256_set1_epi64x(head as i64);
            let mut distances = [_mm256_setzero_si256(); 4];
            for (distance, group) in distances.iter_mut().zip(tails.as_chunks::<4>().0) {
                *distance = self.ones_of_limbs(_mm256_xor_si256(head, _mm256_loadu_si256(group.as_ptr().cast())));
            }
            let [a, b, c, d] = distances;
            let beyond = _mm256_set1_epi64x(i64::from(limit) + 1);
            let least = _mm256_min_epu8(_mm256_min_epu8(a, b), _mm256_min_epu8(c, d));
            if _mm256_movemask_epi8(_mm256_cmpgt_epi32(beyond, least)) == 0 {
                return 0;
            }
            let mut mask = 0;
            for (i, distance) in distances.into_iter().enumerate() {
                mask |=
                    (_mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpgt_epi64(beyond, distance))) as u32) << (4 * i);
            }
            mask
        }
    }
}
