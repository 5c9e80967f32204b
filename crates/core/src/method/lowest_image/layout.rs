//! Cuts a cell into blocks, and a block into slices.

use super::cover::Cell;
use super::patterns::{self, Split};
use super::side::{Side, Summand};
use super::table::{Contents, ENTRY_BYTES};
use super::windows::{Choice, Shape, Window};
use crate::group::Action;
use crate::kernel::rows::{MAX_WIDTH, ROW, Rows};
use crate::method::{Machine, piece};
use std::ops::Range;

/// The most heads, and the most tails, in a block. Windows gain more the larger the tables are.
const BLOCK_EDGE: u128 = 1 << 20;
/// The same for each syndrome, in a join by rows. Its tails then stay in the cache.
const CLASS_EDGE: u128 = 1 << 13;
/// The cost model's price of starting a block.
const BLOCK_COST: u128 = 200_000;

/// The blocks of one cell.
pub(super) struct Layout {
    cell: Cell,
    room: usize,
    /// Whether the join is by rows of distances, and not by windows.
    pub by_rows: bool,
    /// Which of the pattern's ones is the pivot.
    middle: usize,
    grids: Vec<Grid>,
    pub blocks: u64,
    /// The cost of the inner loop, and of all else but the hits.
    pub tested: u128,
    pub overhead: u128,
}

/// The blocks with one start and one pivot.
struct Grid {
    first_block: u64,
    start: usize,
    split: Split,
    /// The entries, and the number of pieces that they are cut into: heads, then tails.
    entries: [u128; 2],
    pieces: [u64; 2],
    /// Of one block.
    cost: u128,
}

/// A range of heads by a range of tails.
pub(super) type Tile = [Range<u128>; 2];

impl Layout {
    pub fn new(action: Action, side: &Side, cell: Cell, room: usize) -> Self {
        let options = [false, true].into_iter().filter(|&by_rows| !by_rows || side.size <= MAX_WIDTH);
        let layouts = options.map(|by_rows| Self::cut(action, side, cell, room, by_rows));
        layouts.min_by_key(|layout| layout.tested + layout.overhead).expect("windows always apply")
    }

    fn cut(action: Action, side: &Side, cell: Cell, room: usize, by_rows: bool) -> Self {
        let kernel_bits = side.kernel.dimension() - usize::from(by_rows && side.has_complements);
        let edge = if by_rows { BLOCK_EDGE.min(CLASS_EDGE << side.syndrome_bits) } else { BLOCK_EDGE };
        let (middle, splits) = patterns::split(action, side.size, cell.level, kernel_bits);
        let mut layout = Self { cell, room, by_rows, middle, grids: Vec::new(), blocks: 0, tested: 0, overhead: 0 };
        for split in splits {
            let entries = [split.heads << kernel_bits, split.tails];
            let pieces = entries.map(|count| count.div_ceil(edge) as u64);
            let blocks = pieces[0] * pieces[1];
            let shape = layout.shape(side, [0, 1].map(|i| entries[i].div_ceil(pieces[i].into())));
            let choice = if by_rows { price_by_rows(shape) } else { shape.choose(16) };
            for start in 0..side.starts(cell).count() {
                let cost = choice.candidates + choice.overhead + BLOCK_COST;
                layout.grids.push(Grid { first_block: layout.blocks, start, split, entries, pieces, cost });
                layout.blocks += blocks;
                layout.tested += u128::from(blocks) * choice.candidates;
                layout.overhead += u128::from(blocks) * (choice.overhead + BLOCK_COST);
            }
        }
        layout
    }

    fn shape(&self, side: &Side, [heads, tails]: [u128; 2]) -> Shape {
        Shape { heads, tails, syndrome_bits: side.syndrome_bits, width: side.size, room: self.room }
    }

    fn grid(&self, block: u64) -> &Grid {
        &self.grids[self.grids.partition_point(|grid| grid.first_block <= block) - 1]
    }

    pub fn share(&self, block: u64) -> f64 {
        self.grid(block).cost as f64 / (self.tested + self.overhead) as f64
    }

    /// The windows for a block on this machine, and the tiles to apply each of them to.
    pub fn tiles(&self, side: &Side, block: u64, machine: Machine) -> (Vec<Window>, Tiles) {
        let grid = self.grid(block);
        let index = block - grid.first_block;
        let whole = [
            piece(grid.entries[0], grid.pieces[0], index / grid.pieces[1]),
            piece(grid.entries[1], grid.pieces[1], index % grid.pieces[1]),
        ];
        let cut = |edge: u128| Tiles {
            pieces: whole.clone().map(|ranks| (ranks.end - ranks.start).div_ceil(edge) as u64),
            whole: whole.clone(),
        };

        let fits_memory = (machine.memory / (2 * ENTRY_BYTES)).max(1) as u128;
        if self.by_rows {
            // A class is held with its whole words, which take a few times a table's memory.
            return (vec![Window::NONE], cut(fits_memory.div_ceil(2)));
        }
        let sizes = cut(fits_memory).get(0).map(|ranks| ranks.end - ranks.start);
        let windows = self.shape(side, sizes).choose(machine.backend.candidate_cost()).windows;
        // Narrow windows leave large buckets. Smaller tables then lose nothing, keep a centre's
        // lists in the cache, and keep a step short.
        let bits = windows.iter().map(|window| window.bits).min().expect("there is a window");
        let fits_cache = (2048u128 >> (bits / 2)).max(64) << (side.syndrome_bits + bits);
        (windows, cut(fits_memory.min(fits_cache)))
    }

    pub fn contents(&self, action: Action, side: &Side, block: u64, [head_ranks, tail_ranks]: Tile) -> [Contents; 2] {
        let Grid { start, split, .. } = self.grid(block);
        let [heads, tails] = patterns::halves(action, self.cell.level, self.middle, split.pivot);
        let start = side.starts(self.cell).nth(*start).expect("the grid was made for it").clone();
        let nothing = || Summand { word: side.kernel.combination(0), syndrome: 0 };
        let pivot = split.pivot.map_or_else(nothing, |i| side.cycle[i].clone());
        [
            Contents { start, sequences: heads, count: split.heads, ranks: head_ranks },
            Contents { start: pivot, sequences: tails, count: split.tails, ranks: tail_ranks },
        ]
    }
}

fn price_by_rows(shape: Shape) -> Choice {
    let (fill, each) = Rows::costs(shape.width);
    let classes = 1 << shape.syndrome_bits;
    let rows = (shape.heads / classes).div_ceil(ROW as u128).max(1);
    let overhead = shape.price(Window::NONE).1 + rows * classes * fill;
    Choice { windows: Vec::new(), candidates: rows * shape.tails * each, overhead }
}

/// A block cut into tiles.
pub(super) struct Tiles {
    whole: Tile,
    pieces: [u64; 2],
}

impl Tiles {
    pub fn count(&self) -> usize {
        (self.pieces[0] * self.pieces[1]) as usize
    }

    pub fn get(&self, index: usize) -> Tile {
        let indices = [index as u64 / self.pieces[1], index as u64 % self.pieces[1]];
        [0, 1].map(|i| {
            let Range { start, end } = self.whole[i];
            let own = piece(end - start, self.pieces[i], indices[i]);
            start + own.start..start + own.end
        })
    }
}
