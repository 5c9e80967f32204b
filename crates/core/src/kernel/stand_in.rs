//! A back end with the width and the prices of AVX-512, in plain loops. The code that depends on those
//! is thus tested on the machines that lack it too.

use super::bytes::{Bytes, MAX_WIDTH};
use super::{LANES, Scalar, Simd};
use std::array::from_fn;

#[derive(Clone, Copy)]
pub(super) struct StandIn;

impl Simd for StandIn {
    const BEATS_ROWS: bool = true;

    fn bytes(self) -> impl Bytes {
        self
    }

    fn near(self, head: u64, tails: &[u64; LANES], limit: u32) -> u32 {
        Scalar.near(head, tails, limit)
    }
}

macro_rules! by_lane {
    ($($name:ident: $operation:expr),*) => {$(
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            from_fn(|i| $operation(a[i], b[i]))
        }
    )*};
}

impl Bytes for StandIn {
    type Vector = [u8; MAX_WIDTH];
    const WIDTH: usize = MAX_WIDTH;
    const COST: u64 = 7;

    fn load(self, bytes: &[u8]) -> Self::Vector {
        bytes.as_chunks().0[0]
    }

    fn store(self, vector: Self::Vector, bytes: &mut [u8]) {
        bytes.as_chunks_mut().0[0] = vector;
    }

    fn shift_down(self, vector: Self::Vector) -> Self::Vector {
        vector.map(|byte| byte.rotate_right(4))
    }

    fn table(self, entries: &[u8; 16]) -> Self::Vector {
        from_fn(|i| entries[i % 16])
    }

    fn splat(self, byte: u8) -> Self::Vector {
        [byte; MAX_WIDTH]
    }

    by_lane! {
        add: u8::wrapping_add, saturating_add: u8::saturating_add, saturating_sub: u8::saturating_sub,
        and: std::ops::BitAnd::bitand, min: u8::min
    }

    fn look_up(self, table: Self::Vector, nibbles: Self::Vector) -> Self::Vector {
        from_fn(|i| table[i / 16 * 16 + usize::from(nibbles[i])])
    }

    fn zeros(self, lanes: Self::Vector) -> u64 {
        lanes.iter().rfold(0, |mask, &lane| 2 * mask + u64::from(lane == 0))
    }
}
