//! Sums a range of ranks, tile after tile.

use super::Form;
use super::boxes::Boxes;
use super::cells::{Cell, cells};
use super::heads::{Heads, count_alone};
use super::points::{Frame, Points};
use super::subsets::Subsets;
use super::tile::Tile;
use super::walk::Walk;
use crate::Backend;
use crate::kernel::{Routine, Simd};
use crate::method::{STEP_COST, Slice};
use crate::tally::Tally;
use num_traits::{Signed, ToPrimitive};
use std::{ops::Range, sync::Arc};

/// The work of a step, in limbs that are counted.
const STEP_LIMBS: usize = 4 * STEP_COST as usize;
/// A tail takes as long to lay out as this many limbs to count.
const TAIL_LIMBS: usize = 64;

/// The ranks of one sum: frame after frame, leaf after leaf, cell after cell, tile after tile, and then
/// head after head. A head goes, with all the tails of its tile, to the range that has their first rank.
pub(super) struct Layout {
    pub form: Arc<Form>,
    /// The weight j.
    pub weight: usize,
    pub frames: Vec<Frame>,
    pub boxes: Boxes,
    /// The tails of a full tile.
    pub tile: u128,
    /// In how many frames, images included, each set lies.
    pub repeats: u32,
}

impl Layout {
    pub fn ranks(&self) -> u128 {
        self.boxes.ranks() * self.frames.len() as u128
    }
}

/// What all tiles of a leaf share.
struct Leaf {
    ranks: Range<u128>,
    subsets: Subsets,
    points: Points,
    cells: Vec<Cell>,
    images: u64,
    ties: usize,
}

impl Leaf {
    fn new(layout: &Layout, rank: u128) -> Self {
        let (frame, within) = (&layout.frames[(rank / layout.boxes.ranks()) as usize], rank % layout.boxes.ranks());
        let (prefix, ranks) = layout.boxes.leaf(within);
        let subsets = layout.boxes.subsets.rest(prefix.corner.len(), prefix.start);
        Self {
            ranks: rank - within + ranks.start..rank - within + ranks.end,
            points: Points::new(&layout.form, frame, &prefix),
            cells: cells(&subsets),
            subsets,
            images: frame.images,
            ties: prefix.ties,
        }
    }

    /// The cell that has a rank, and its first rank.
    fn cell(&self, rank: u128) -> (Cell, u128) {
        let mut first = self.ranks.start;
        for &cell in &self.cells {
            if rank < first + cell.heads * cell.tails {
                return (cell, first);
            }
            first += cell.heads * cell.tails;
        }
        unreachable!("the cells hold every set")
    }
}

pub(super) struct Scan {
    layout: Arc<Layout>,
    backend: Backend,
    ranks: Range<u128>,
    /// The first rank after the tile at hand.
    next: u128,
    leaf: Option<Leaf>,
    tile: Tile,
    /// The tile's heads, and how many tails each has.
    walk: Option<(Subsets, Walk, u128)>,
    heads: Heads,
    counts: Vec<[u64; 4]>,
}

impl Scan {
    pub fn new(layout: Arc<Layout>, ranks: Range<u128>, backend: Backend) -> Self {
        let counts = vec![[0; 4]; layout.boxes.subsets.size() + 1];
        Self {
            layout,
            backend,
            next: ranks.start,
            ranks,
            leaf: None,
            tile: Tile::default(),
            walk: None,
            heads: Heads::default(),
            counts,
        }
    }

    /// Lays out the tile that has the next rank. Returns the work, in limbs.
    #[inline(always)]
    fn start_tile(&mut self) -> usize {
        let leaf = self.leaf.as_ref().expect("the leaf has the next rank");
        let (cell, cell_start) = leaf.cell(self.next);
        let first_tail = (self.next - cell_start) / cell.heads / self.layout.tile * self.layout.tile;
        let (start, tails) = (cell_start + first_tail * cell.heads, self.layout.tile.min(cell.tails - first_tail));
        let end = self.ranks.end.min(start + tails * cell.heads);
        let heads = (self.next - start).div_ceil(tails)..(end - start).div_ceil(tails);
        self.next = end;
        if heads.is_empty() {
            return 0;
        }
        self.tile.fill(&leaf.subsets, &leaf.points, cell, first_tail..first_tail + tails);
        if cell.head_size == 0 {
            count_alone(&self.tile, &leaf.points, &mut self.counts);
        } else {
            let subsets = leaf.subsets.below(cell.head_size, cell.cut);
            let walk = Walk::new(&subsets, &leaf.points, 0, 0, heads);
            self.walk = Some((subsets, walk, tails));
        }
        (tails as usize + cell.cut) * TAIL_LIMBS * leaf.points.width
    }

    /// Moves the counts to the tally, times all that one of the leaf's sets stands for.
    fn hand_in(&mut self, tally: &mut Tally) {
        let Some(Leaf { points, images, ties, .. }) = &self.leaf else { return };
        for (more_ties, counts) in self.counts.iter_mut().enumerate() {
            let denominator = self.layout.repeats * (ties + more_ties).max(1) as u32;
            for (turn, part) in [&points.factor.re, &points.factor.im].into_iter().enumerate() {
                let turn = turn + 2 * usize::from(part.is_negative());
                let each = part.magnitude().to_u128().expect("a box has few sides") * u128::from(*images);
                for (phase, &count) in counts.iter().enumerate() {
                    tally.add((phase + turn) % 4, self.layout.weight, each * u128::from(count), denominator);
                }
            }
            *counts = [0; 4];
        }
    }
}

impl Slice for Scan {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        if self.walk.is_none() && self.leaf.as_ref().is_none_or(|leaf| leaf.ranks.end == self.next) {
            self.leaf = Some(Leaf::new(&self.layout, self.next));
        }
        self.backend.run(Step(self));
        self.hand_in(tally);
        if self.walk.is_none() && self.next == self.ranks.end {
            return None;
        }
        let left = self.ranks.end - self.next + self.walk.as_ref().map_or(0, |(_, walk, tails)| walk.left() * tails);
        Some((1.0 - left as f64 / (self.ranks.end - self.ranks.start) as f64).max(0.0))
    }
}

/// Works on the leaf at hand.
struct Step<'a>(&'a mut Scan);

impl Routine for Step<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, simd: impl Simd) {
        let (scan, mut limbs) = (self.0, 0);
        while limbs < STEP_LIMBS {
            let leaf = scan.leaf.as_ref().expect("a step starts with a leaf");
            if let Some((subsets, walk, _)) = &mut scan.walk {
                let (tile, enough) = ((&scan.tile, &leaf.points), STEP_LIMBS - limbs);
                limbs += scan.heads.count(simd.ones(), tile, (subsets, walk), &mut scan.counts, enough);
                scan.walk.take_if(|(_, walk, _)| walk.left() == 0);
            } else if scan.next < scan.ranks.end.min(leaf.ranks.end) {
                limbs += scan.start_tile();
            } else {
                break;
            }
        }
    }
}
