//! The back end for 64-bit Arm.

use super::ones::{Ones, Plain};
use super::{LANES, Simd};
use std::arch::aarch64::*;

/// Only [`Neon::detect`] makes one, so it can run here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Neon(());

impl Neon {
    pub fn detect() -> Option<Self> {
        std::arch::is_aarch64_feature_detected!("neon").then_some(Self(()))
    }
}

impl Simd for Neon {
    #[inline(always)]
    fn ones(self) -> impl Ones {
        Plain
    }

    #[inline(always)]
    fn near(self, head: u64, tails: &[u64; LANES], limit: u32) -> u32 {
        // SAFETY: `self` proves NEON. Each load covers one pair of tails, and the store the 16 bytes.
        unsafe {
            let head = vdupq_n_u64(head);
            let mut sums = [vdupq_n_u8(0); 8];
            for (sum, pair) in sums.iter_mut().zip(tails.as_chunks::<2>().0) {
                *sum = vcntq_u8(vreinterpretq_u8_u64(veorq_u64(head, vld1q_u64(pair.as_ptr()))));
            }
            // Three rounds of pairwise sums leave one byte for each tail, in order.
            let [a, b, c, d, e, f, g, h] = sums;
            let (low, high) =
                (vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d)), vpaddq_u8(vpaddq_u8(e, f), vpaddq_u8(g, h)));
            let distances = vpaddq_u8(low, high);
            if u32::from(vminvq_u8(distances)) > limit {
                return 0;
            }
            let mut bytes = [0; LANES];
            vst1q_u8(bytes.as_mut_ptr(), distances);
            (0..LANES).filter(|&i| u32::from(bytes[i]) <= limit).map(|i| 1 << i).sum()
        }
    }
}
