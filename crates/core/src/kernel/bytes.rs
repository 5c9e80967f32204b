//! Vectors of bytes.

use wide::u8x16;

/// No back end has wider vectors.
pub(crate) const MAX_WIDTH: usize = 64;

pub(crate) trait Bytes: Copy {
    type Vector: Copy;
    const WIDTH: usize;
    /// The time of one byte of a key against 32 others, in tenths of a cycle.
    const COST: u64;

    /// The first [`Self::WIDTH`] bytes.
    fn load(self, bytes: &[u8]) -> Self::Vector;

    /// Writes the first [`Self::WIDTH`] bytes.
    fn store(self, vector: Self::Vector, bytes: &mut [u8]);

    /// The low half of each byte becomes what its high half was, and the high half anything.
    fn shift_down(self, vector: Self::Vector) -> Self::Vector;

    fn table(self, entries: &[u8; 16]) -> Self::Vector;

    fn splat(self, byte: u8) -> Self::Vector;

    /// The sums must be below 256.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn saturating_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn saturating_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn look_up(self, table: Self::Vector, nibbles: Self::Vector) -> Self::Vector;

    /// Bit i is set if lane i is 0.
    fn zeros(self, lanes: Self::Vector) -> u64;
}

/// WebAssembly's and Arm's own vectors, and a slow stand-in elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Bytes for Portable {
    type Vector = u8x16;
    const WIDTH: usize = 16;
    const COST: u64 = 32;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> u8x16 {
        u8x16::new(bytes.as_chunks().0[0])
    }

    #[inline(always)]
    fn store(self, vector: u8x16, bytes: &mut [u8]) {
        bytes.as_chunks_mut().0[0] = vector.to_array();
    }

    #[inline(always)]
    fn shift_down(self, vector: u8x16) -> u8x16 {
        vector >> 4u32
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> u8x16 {
        u8x16::new(*entries)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u8x16 {
        u8x16::splat(byte)
    }

    #[inline(always)]
    fn add(self, a: u8x16, b: u8x16) -> u8x16 {
        // Plain sums get reordered so that all shuffles come first, and V8 then spills them.
        a.saturating_add(b)
    }

    #[inline(always)]
    fn saturating_add(self, a: u8x16, b: u8x16) -> u8x16 {
        a.saturating_add(b)
    }

    #[inline(always)]
    fn saturating_sub(self, a: u8x16, b: u8x16) -> u8x16 {
        a.saturating_sub(b)
    }

    #[inline(always)]
    fn and(self, a: u8x16, b: u8x16) -> u8x16 {
        a & b
    }

    #[inline(always)]
    fn min(self, a: u8x16, b: u8x16) -> u8x16 {
        a.min(b)
    }

    #[inline(always)]
    fn look_up(self, table: u8x16, nibbles: u8x16) -> u8x16 {
        table.shuffle(nibbles)
    }

    #[inline(always)]
    fn zeros(self, lanes: u8x16) -> u64 {
        lanes.simd_eq(u8x16::splat(0)).to_bitmask().into()
    }
}
