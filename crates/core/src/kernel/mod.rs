//! The inner loops, written once and compiled for each instruction set.
//!
//! A [`Routine`] is generic over [`Simd`] and marked `#[inline(always)]` throughout, so that
//! [`Backend::run`] compiles all of it, plain loops included, with that back end's instructions.

pub(crate) mod bytes;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(crate) mod nibbles;
pub(crate) mod ones;
pub(crate) mod rows;
#[cfg(test)]
mod stand_in;
pub(crate) mod sweep;
#[cfg(target_arch = "x86_64")]
mod x86;
#[cfg(target_arch = "x86_64")]
mod x86_bytes;
#[cfg(target_arch = "x86_64")]
mod x86_ones;

use crate::algebra::ones;
use crate::error::{Error, Result, quoted};
use bytes::Bytes;
use ones::Ones;
use std::{fmt, ops::Range, str::FromStr};
use wide::{u8x16, u32x16};

/// How many tails are tested at once. A table of tails has this many spare entries at its end.
pub(crate) const LANES: usize = 16;

/// The operations that the compiler does not vectorise reliably by itself.
pub(crate) trait Simd: Copy {
    /// Whether a candidate takes less time than by [`rows`] of distances.
    const BEATS_ROWS: bool = false;

    #[inline(always)]
    fn bytes(self) -> impl Bytes {
        bytes::Portable
    }

    #[inline(always)]
    fn ones(self) -> impl Ones {
        ones::Portable
    }

    /// Bit i is set if `head ^ tails[i]` has at most `limit` ones.
    fn near(self, head: u64, tails: &[u64; LANES], limit: u32) -> u32;

    /// The sums and the differences of the lanes, modulo 2^32.
    #[inline(always)]
    fn butterfly(self, a: [u32; 16], b: [u32; 16]) -> ([u32; 16], [u32; 16]) {
        let (a, b) = (u32x16::new(a), u32x16::new(b));
        ((a + b).to_array(), (a - b).to_array())
    }

    /// Bit i is set if the rows' bytes i, which add up to less than 256, reach `least` modulo 256
    /// when `start` is added.
    #[inline(always)]
    fn sums_reaching<const N: usize>(self, rows: [&[u8; 64]; N], start: u8, least: u8) -> u64 {
        let mut mask = 0;
        for part in 0..4 {
            // Plain sums get reordered so that all loads come first, and V8 then spills them.
            let mut left = u8x16::splat(u8::MAX);
            for row in rows {
                left = left.saturating_sub(u8x16::new(row.as_chunks().0[part]));
            }
            let sum = u8x16::splat(start.wrapping_sub(1)) - left;
            mask |= u64::from(sum.max(u8x16::splat(least)).simd_eq(sum).to_bitmask()) << (16 * part);
        }
        mask
    }

    /// The first head in `places` that is near a tail, and its mask. `heads` must go on for [`LANES`]
    /// more. A loop this bare keeps the tails in registers.
    #[inline(always)]
    fn next_near(self, heads: &[u64], places: Range<usize>, tails: &[u64; LANES], limit: u32) -> Option<(usize, u32)> {
        for (i, &head) in heads[places.clone()].iter().enumerate() {
            let mask = self.near(head, tails, limit);
            if mask != 0 {
                return Some((places.start + i, mask));
            }
        }
        None
    }
}

pub(crate) trait Routine {
    type Output;

    fn run(self, simd: impl Simd) -> Self::Output;
}

#[derive(Clone, Copy)]
struct Scalar;

impl Simd for Scalar {
    #[inline(always)]
    fn near(self, head: u64, tails: &[u64; LANES], limit: u32) -> u32 {
        // Branches that are rarely taken cost less than building the mask.
        for tail in tails {
            if (head ^ tail).count_ones() <= limit {
                rarely();
                // Hiding the head keeps the compiler from saving every distance for this path.
                let head = std::hint::black_box(head);
                let mut mask = 0;
                for tail in tails.iter().rev() {
                    mask = 2 * mask + u32::from((head ^ tail).count_ones() <= limit);
                }
                return mask;
            }
        }
        0
    }
}

/// Bit i is `flags[i]`, which is 0 or 1. There are at most 64, in whole groups of 8.
#[inline(always)]
pub(crate) fn pack<const N: usize>(flags: [u8; N]) -> u64 {
    let mut mask = 0;
    for (i, bytes) in flags.as_chunks().0.iter().enumerate() {
        mask |= (u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * i);
    }
    mask
}

/// Marks a branch as unlikely.
#[cold]
#[inline]
pub(crate) fn rarely() {}

/// Calls `found` with each i < `len` for which `head ^ tails[i]` has at most `limit` ones.
/// `tails` must be padded to a multiple of [`LANES`] past `len`.
#[inline(always)]
pub(crate) fn scan(simd: impl Simd, head: u64, tails: &[u64], len: usize, limit: u32, mut found: impl FnMut(usize)) {
    for (i, group) in tails[..len.next_multiple_of(LANES)].as_chunks().0.iter().enumerate() {
        let mask = simd.near(head, group, limit);
        if mask != 0 {
            rarely();
            for at in ones(mask.into()).map(|lane| i * LANES + lane) {
                if at < len {
                    found(at);
                }
            }
        }
    }
}

/// Calls `found` with each i < `len` and each lane for which `heads[i] ^ tails[lane]` has at most
/// `limit` ones. `heads` must go on for [`LANES`] more.
#[inline(always)]
pub(crate) fn cross(
    simd: impl Simd,
    heads: &[u64],
    len: usize,
    tails: &[u64; LANES],
    limit: u32,
    mut found: impl FnMut(usize, usize),
) {
    let mut next = 0;
    while let Some((i, mask)) = simd.next_near(heads, next..len, tails, limit) {
        rarely();
        for lane in ones(mask.into()) {
            found(i, lane);
        }
        next = i + 1;
    }
}

/// [`scan`] for keys of any number of limbs: limb j of tail i is `planes[j * stride + i]`.
#[inline(always)]
pub(crate) fn scan_wide(
    simd: impl Simd,
    head: &[u64],
    planes: &[u64],
    stride: usize,
    len: usize,
    limit: u32,
    mut found: impl FnMut(usize),
) {
    if let [head] = *head {
        return scan(simd, head, planes, len, limit, found);
    }
    for start in (0..len).step_by(LANES) {
        let mut distances = [0u64; LANES];
        for (j, limb) in head.iter().enumerate() {
            let tails = &planes[j * stride + start..][..LANES];
            for lane in 0..LANES {
                distances[lane] += u64::from((limb ^ tails[lane]).count_ones());
            }
        }
        let beyond = u64::from(limit) + 1;
        if distances.iter().fold(0, |signs, distance| signs | distance.wrapping_sub(beyond)) >> 63 == 1 {
            for (at, distance) in (start..len).zip(distances) {
                if distance < beyond {
                    found(at);
                }
            }
        }
    }
}

/// An instruction set for the inner loops that this processor has. It never changes a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    #[cfg(target_arch = "x86_64")]
    X86(x86::Level),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::Neon),
    Portable,
    #[cfg(test)]
    StandIn,
}

impl Backend {
    /// Those that can run here, fastest first.
    pub fn available() -> Vec<Self> {
        let mut kinds = Vec::new();
        #[cfg(target_arch = "x86_64")]
        kinds.extend(x86::Level::available().map(Kind::X86));
        #[cfg(target_arch = "aarch64")]
        kinds.extend(neon::Neon::detect().map(Kind::Neon));
        kinds.extend([Kind::Portable]);
        #[cfg(test)]
        kinds.push(Kind::StandIn);
        kinds.into_iter().map(Self).collect()
    }

    pub(crate) fn run<R: Routine>(self, routine: R) -> R::Output {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Kind::X86(level) => level.run(routine),
            #[cfg(target_arch = "aarch64")]
            Kind::Neon(neon) => routine.run(neon),
            Kind::Portable => routine.run(Scalar),
            #[cfg(test)]
            Kind::StandIn => routine.run(stand_in::StandIn),
        }
    }

    /// [`Bytes::COST`] of this back end.
    pub(crate) fn byte_cost(self) -> u64 {
        struct Ask;
        impl Routine for Ask {
            type Output = u64;

            fn run(self, simd: impl Simd) -> u64 {
                fn cost<V: Bytes>(_: V) -> u64 {
                    V::COST
                }
                cost(simd.bytes())
            }
        }
        self.run(Ask)
    }
}

impl Default for Backend {
    /// The fastest that can run here.
    fn default() -> Self {
        Self::available()[0]
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            #[cfg(target_arch = "x86_64")]
            Kind::X86(level) => level.name(),
            #[cfg(target_arch = "aarch64")]
            Kind::Neon(_) => "neon",
            Kind::Portable => "portable",
            #[cfg(test)]
            Kind::StandIn => "stand-in",
        })
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let available = Self::available();
        let named = available.iter().find(|backend| backend.to_string().eq_ignore_ascii_case(text.trim()));
        named.copied().ok_or_else(|| {
            let names: Vec<String> = available.iter().map(Self::to_string).collect();
            Error::new(format!("{} is not a kernel that runs here; those are {}", quoted(text), names.join(", ")))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;

    struct Scan<'a> {
        head: &'a [u64],
        planes: &'a [u64],
        len: usize,
        limit: u32,
    }

    const STRIDE: usize = 100 + LANES;

    impl Routine for &Scan<'_> {
        type Output = Vec<usize>;

        #[inline(always)]
        fn run(self, simd: impl Simd) -> Vec<usize> {
            let mut found = Vec::new();
            scan_wide(simd, self.head, self.planes, STRIDE, self.len, self.limit, |i| found.push(i));
            found
        }
    }

    struct Cross<'a>(&'a [u64], usize, &'a [u64; LANES], u32);

    impl Routine for Cross<'_> {
        type Output = Vec<(usize, usize)>;

        #[inline(always)]
        fn run(self, simd: impl Simd) -> Self::Output {
            let mut found = Vec::new();
            cross(simd, self.0, self.1, self.2, self.3, |i, lane| found.push((i, lane)));
            found
        }
    }

    #[test]
    fn every_back_end_crosses_as_the_naive_loop_does() {
        let mut random = Shuffler::new(6);
        for (limit, len) in (0..=65).flat_map(|limit| [0, 1, 3, 4, 5, 30].map(|len| (limit, len))) {
            let tails: [u64; LANES] = std::array::from_fn(|_| random.limb());
            let mut heads: Vec<u64> = (0..len + LANES).map(|_| random.limb()).collect();
            (heads[len / 2], heads[len]) = (tails[random.below(LANES)], tails[0]);
            let pairs = (0..len).flat_map(|i| (0..LANES).map(move |lane| (i, lane)));
            let naive: Vec<_> = pairs.filter(|&(i, lane)| (heads[i] ^ tails[lane]).count_ones() <= limit).collect();
            for backend in Backend::available() {
                assert_eq!(backend.run(Cross(&heads, len, &tails, limit)), naive, "{backend}, limit {limit}");
            }
        }
    }

    #[test]
    fn every_back_end_agrees_with_the_naive_loop() {
        let mut random = Shuffler::new(1);
        for limbs in [1, 1, 2, 3] {
            for limit in 0..=64 * limbs as u32 {
                let head: Vec<u64> = (0..limbs).map(|_| random.limb()).collect();
                let mut planes: Vec<u64> = (0..limbs * STRIDE).map(|_| random.limb()).collect();
                for j in 0..limbs {
                    planes[j * STRIDE + 3] = head[j];
                    planes[j * STRIDE + 20] = !head[j];
                }
                let case = Scan { head: &head, planes: &planes, len: random.below(101), limit };
                let distance = |i| {
                    (0..limbs * 64)
                        .filter(|b| (head[b / 64] ^ planes[b / 64 * STRIDE + i]) >> (b % 64) & 1 == 1)
                        .count()
                };
                let naive: Vec<usize> = (0..case.len).filter(|&i| distance(i) <= limit as usize).collect();
                for backend in Backend::available() {
                    assert_eq!(backend.run(&case), naive, "{backend}, {limbs} limbs, limit {limit}");
                }
            }
        }
    }
}
