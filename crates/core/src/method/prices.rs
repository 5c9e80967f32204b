//! The cost model's numbers. They may be tuned freely: a stored run has its recipe, and needs none.

use super::JoinShape;
use crate::kernel::rows::MAX_WIDTH;

/// In the unit of [`Cost`](super::Cost), where nothing else is said.
#[derive(Clone, Copy)]
pub(crate) struct Prices {
    /// A sieve's head, an entry of its table of tails, and a word that passes its filter.
    pub head: u32,
    pub tail: u32,
    pub survivor: u32,
    /// The test of a wanted word of a cyclic code, and of a double circulant one.
    pub window_test: usize,
    pub necklace_test: usize,
    /// One index of a sweep, and making its histogram and reading it out.
    pub index: u64,
    pub histogram: u64,
    /// The lookup of a CRC's syndrome.
    pub lookup: u64,
    /// A hit of a lowest-image scan, a look at one pair of points for it, and starting a block.
    pub hit: u32,
    pub frame: u32,
    pub block: u128,
    /// One limb of a sum of rows in a random search, and the canonical word of a hit, with its look-up.
    pub sum: usize,
    pub canonical_word: u32,
    /// Of a signed sum: a head against a tile, a tail, and how many sets take one unit of the kernel.
    pub signed_head: u32,
    pub signed_tail: u32,
    pub sets_per_unit: u32,
    /// The most heads, and the most tails, in such a block: by the number of syndrome bits, and by
    /// whether it is joined by rows.
    pub edge: fn(usize, bool) -> u128,
    /// Whether a join by windows may take several places of its pivot at once.
    pub has_bands: bool,
    /// The most coordinates on the other side of a join by rows.
    pub widest_rows: usize,
    /// The inner loop, and everything else, of a join by windows and of one by rows.
    pub by_windows: fn(JoinShape) -> (u128, u128),
    pub by_rows: fn(JoinShape) -> (u128, u128),
}

impl Prices {
    pub const CURRENT: Self = Self {
        head: 60,
        tail: 150,
        survivor: 60,
        window_test: 200,
        necklace_test: 100,
        index: 3,
        histogram: 1 << 18,
        lookup: 2,
        hit: 400,
        frame: 2,
        block: 200_000,
        sum: 1,
        canonical_word: 1500,
        signed_head: 35,
        signed_tail: 30,
        sets_per_unit: 64,
        edge: JoinShape::edge,
        has_bands: true,
        widest_rows: MAX_WIDTH,
        by_windows: JoinShape::by_windows,
        by_rows: JoinShape::by_rows,
    };
}
