//! Cuts a level into blocks, and a block into slices.

use super::patterns::{self, Split};
use super::scan::{Examiners, Scan, Sight};
use super::table::{Contents, ENTRY_BYTES, MAX_ENTRIES};
use super::windows::{JoinShape, Window};
use super::{Level, Side, Summand};
use crate::Cost;
use crate::kernel::rows::MAX_WIDTH;
use crate::method::{Machine, Prices, Slice, Slices, piece};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::Arc;

/// A cheaper level is not priced at another middle.
const WORTH_A_SECOND_LOOK: u128 = 1 << 27;
/// A dearer one takes the largest tables. Another would be left with too few blocks to deal out evenly.
const WORTH_FULL_TABLES: u128 = 1 << 34;

/// How a level is cut into blocks.
#[derive(Clone, Serialize, Deserialize)]
pub(in crate::method) struct Cut {
    /// Whether the join is by rows of distances, and not by windows.
    by_rows: bool,
    /// Which of the pattern's ones is the pivot.
    middle: usize,
    /// The most heads, and the most tails, in a block.
    edge: u64,
    /// The widths of the pivot's bands. Without them, each is 1.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    bands: Vec<usize>,
    /// The price of one block, for each band.
    costs: Vec<u64>,
}

/// The blocks of one level.
pub(in crate::method) struct Layout {
    level: Level,
    pub cut: Cut,
    grids: Vec<Grid>,
    pub blocks: u64,
    cost: u128,
}

/// The blocks with one start and one band.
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
type Tile = [Range<u128>; 2];

/// A head is taken with 2^this kernel words.
fn kernel_bits(side: &Side, by_rows: bool) -> usize {
    side.kernel.dimension() - usize::from(by_rows && side.has_complements)
}

/// The heads and tails of a split, and the number of pieces that each are cut into.
fn entries_and_pieces(split: Split, kernel_bits: usize, edge: u64) -> ([u128; 2], [u128; 2]) {
    let entries = [split.heads << kernel_bits, split.tails];
    (entries, entries.map(|count| count.div_ceil(edge.into())))
}

fn shape(side: &Side, room: usize, [heads, tails]: [u128; 2]) -> JoinShape {
    JoinShape { heads, tails, syndrome_bits: side.syndrome_bits, width: side.width, room }
}

/// A split with its prices.
struct Band {
    split: Split,
    /// Of one block.
    cost: u128,
    /// Of all its blocks: the inner loop, and all else but the hits.
    tested: u128,
    overhead: u128,
}

/// Joins halves into one band where that is cheaper. Larger tables make better use of their windows, and
/// the heads are made once; but more pairs are out of order, and joined in vain.
fn bands(splits: &[Split], priced: &dyn Fn(Split) -> Band) -> Vec<Band> {
    if let [split] = splits {
        return vec![priced(*split)];
    }
    let (first, second) = splits.split_at(splits.len() / 2);
    let mut parts = bands(first, priced);
    parts.extend(bands(second, priced));
    let total = |band: &Band| band.tested + band.overhead;
    let whole = (parts.len() <= 3).then(|| priced(Split::joined(splits)));
    whole.filter(|whole| total(whole) < parts.iter().map(total).sum()).map_or(parts, |whole| vec![whole])
}

impl Cut {
    /// The cheapest, with the cost of all but its hits.
    pub fn choose(level: &Level, prices: &Prices) -> (Self, Cost) {
        let (side, room) = (&*level.side, level.room);
        let total = |(_, tested, overhead): &(Self, u128, u128)| tested + overhead;
        let with_edge = |by_rows: bool, (middle, splits): (usize, &[Split]), edge: u64| {
            let kernel_bits = kernel_bits(side, by_rows);
            let band = |split: Split| {
                let (entries, pieces) = entries_and_pieces(split, kernel_bits, edge);
                let shape = shape(side, room, [0, 1].map(|i| entries[i].div_ceil(pieces[i])));
                let (inner, rest) = if by_rows { (prices.by_rows)(shape) } else { (prices.by_windows)(shape) };
                let (blocks, rest) = (pieces[0] * pieces[1] * level.starts.len() as u128, rest + prices.block);
                Band { split, cost: inner + rest, tested: blocks * inner, overhead: blocks * rest }
            };
            let bands = if prices.has_bands && !by_rows {
                bands(splits, &band)
            } else {
                splits.iter().copied().map(band).collect()
            };
            let widths = bands.iter().map(|band| band.split.width).filter(|_| bands.len() < splits.len()).collect();
            let costs = bands.iter().map(|band| band.cost as u64).collect();
            let (tested, overhead) =
                bands.iter().fold((0, 0), |sum, band| (sum.0 + band.tested, sum.1 + band.overhead));
            (Self { by_rows, middle, edge, bands: widths, costs }, tested, overhead)
        };
        let priced = |by_rows: bool, (middle, splits): (usize, Vec<Split>)| {
            let usual = with_edge(by_rows, (middle, &splits), (prices.edge)(side.syndrome_bits, by_rows) as u64);
            let may_grow = prices.has_bands && !by_rows && usual.0.edge < MAX_ENTRIES as u64;
            match may_grow && total(&usual) > WORTH_FULL_TABLES {
                true => with_edge(by_rows, (middle, &splits), MAX_ENTRIES as u64),
                false => usual,
            }
        };
        let options = [false, true].into_iter().filter(|&by_rows| !by_rows || side.width <= prices.widest_rows);
        let cheapest = |by_rows: bool| {
            let mut middles =
                patterns::from_smallest(&level.bounds, side.size(), kernel_bits(side, by_rows)).into_iter();
            let first = priced(by_rows, middles.next()?);
            // A band makes its heads only once, so longer ones may pay.
            let second = middles.next().filter(|_| !first.0.bands.is_empty() && total(&first) > WORTH_A_SECOND_LOOK);
            [first].into_iter().chain(second.map(|middle| priced(by_rows, middle))).min_by_key(total)
        };
        let (cut, tested, overhead) = options.filter_map(cheapest).min_by_key(total).expect("windows always apply");
        // A vector popcount does nothing for rows, nor for the ends of a join's short loops.
        let unaided = if cut.by_rows { tested / 2 } else { tested / 4 };
        (cut, Cost::new((tested - unaided).into(), (overhead + unaided).into()))
    }

    /// `None` if the bands do not fit.
    fn join(&self, splits: Vec<Split>) -> Option<Vec<Split>> {
        if self.bands.is_empty() {
            return Some(splits);
        }
        let mut left = &splits[..];
        let joined = self.bands.iter().map(|&width| left.split_off(..width).filter(|_| width > 0).map(Split::joined));
        joined.collect::<Option<_>>().filter(|_| left.is_empty() && !self.by_rows)
    }
}

impl Layout {
    /// `None` if the cut does not fit the level, which must be within reach.
    pub fn new(level: Level, cut: Cut) -> Option<Self> {
        let side = &*level.side;
        let splits = cut.join(patterns::splits(&level.bounds, side.size()).into_iter().nth(cut.middle)?)?;
        let fits = (1..=1 << 32).contains(&cut.edge) && (!cut.by_rows || side.width <= MAX_WIDTH);
        (fits && splits.len() == cut.costs.len() && !cut.costs.contains(&0)).then_some(())?;
        let (mut grids, mut blocks, mut total) = (Vec::new(), 0u64, 0);
        for (split, &cost) in splits.into_iter().zip(&cut.costs) {
            let (entries, pieces) = entries_and_pieces(split, kernel_bits(side, cut.by_rows), cut.edge);
            let (own, pieces) = (u64::try_from(pieces[0] * pieces[1]).ok()?, pieces.map(|count| count as u64));
            for start in 0..level.starts.len() {
                grids.push(Grid { first_block: blocks, start, split, entries, pieces, cost: cost.into() });
                blocks = blocks.checked_add(own)?;
                total += u128::from(own) * u128::from(cost);
            }
        }
        Some(Self { level, cut, grids, blocks, cost: total })
    }

    fn grid(&self, block: u64) -> &Grid {
        &self.grids[self.grids.partition_point(|grid| grid.first_block <= block) - 1]
    }

    pub fn part(&self, block: u64) -> f64 {
        self.grid(block).cost as f64 / self.cost as f64
    }

    /// The slices of a block, each with an examiner for the words that it owns.
    pub fn slices(self: Arc<Self>, block: u64, machine: Machine, examiner: Examiners) -> Slices {
        let (windows, tiles) = self.tiles(block, machine);
        let before = |tiles: &[Tiles]| tiles.iter().map(Tiles::count).sum::<usize>();
        Box::new((0..before(&tiles)).map(move |i| {
            let own = (0..tiles.len()).rfind(|&own| before(&tiles[..own]) <= i).expect("none is before the first");
            let (side, window) = (self.level.side.clone(), windows[own]);
            Box::new(Scan {
                contents: self.contents(block, tiles[own].get(i - before(&tiles[..own]))),
                examiner: examiner(Sight { width: side.width, window, earlier: windows[..own].to_vec() }),
                room: self.level.room,
                by_rows: self.cut.by_rows,
                backend: machine.backend,
                side,
                window,
                work: None,
            }) as Box<dyn Slice>
        }))
    }

    /// The windows for a block on this machine, and for each the tiles to apply it to.
    fn tiles(&self, block: u64, machine: Machine) -> (Vec<Window>, Vec<Tiles>) {
        let (side, grid) = (&*self.level.side, self.grid(block));
        let index = block - grid.first_block;
        let whole = [
            piece(grid.entries[0], grid.pieces[0], index / grid.pieces[1]),
            piece(grid.entries[1], grid.pieces[1], index % grid.pieces[1]),
        ];
        let cut = |edge: u128| Tiles {
            pieces: whole.clone().map(|ranks| (ranks.end - ranks.start).div_ceil(edge) as u64),
            whole: whole.clone(),
        };

        let fits_memory = (machine.memory / (2 * ENTRY_BYTES)).clamp(1, MAX_ENTRIES) as u128;
        if self.cut.by_rows {
            // A class is held with its whole words, which take a few times a table's memory.
            return (vec![Window::NONE], vec![cut(fits_memory.div_ceil(2))]);
        }
        let sizes = cut(fits_memory).get(0).map(|ranks| ranks.end - ranks.start);
        let windows = shape(side, self.level.room, sizes).choose(machine.backend.byte_cost());
        // Narrow windows leave large buckets. Smaller tables then lose nothing, keep a centre's
        // lists in the cache, and keep a step short.
        let fits_cache = |&Window { bits, radius, .. }: &Window| {
            (2048u128 >> (bits / 2)).max(if radius < 2 { 256 } else { 64 }) << (side.syndrome_bits + bits)
        };
        let tiles = windows.iter().map(|window| cut(fits_memory.min(fits_cache(window)))).collect();
        (windows, tiles)
    }

    fn contents(&self, block: u64, [head_ranks, tail_ranks]: Tile) -> [Contents; 2] {
        let Grid { start, split, .. } = self.grid(block);
        let [heads, tails] = patterns::halves(&self.level.bounds, self.cut.middle, *split);
        let start = self.level.starts[*start].clone();
        let nothing = Summand { word: self.level.side.kernel.combination(0), syndrome: 0 };
        [
            Contents { start, sequences: heads, count: split.heads, ranks: head_ranks },
            Contents { start: nothing, sequences: tails, count: split.tails, ranks: tail_ranks },
        ]
    }
}

/// A block cut into tiles.
struct Tiles {
    whole: Tile,
    pieces: [u64; 2],
}

impl Tiles {
    fn count(&self) -> usize {
        (self.pieces[0] * self.pieces[1]) as usize
    }

    fn get(&self, index: usize) -> Tile {
        let indices = [index as u64 / self.pieces[1], index as u64 % self.pieces[1]];
        [0, 1].map(|i| {
            let Range { start, end } = self.whole[i];
            let own = piece(end - start, self.pieces[i], indices[i]);
            start + own.start..start + own.end
        })
    }
}
