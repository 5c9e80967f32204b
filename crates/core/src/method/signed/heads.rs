//! Counts a tile's tails with one head after another.
//!
//! A head's signs against a strip are the sum of its stem's row and that of its last position. Heads wait
//! with their class, and then go through it strip by strip, each of which stays in the nearest cache meanwhile.

use super::points::Points;
use super::subsets::Subsets;
use super::tile::{Strip, Tile, WIDE};
use super::walk::Walk;
use crate::algebra::weight;
use crate::kernel::ones::{LINE, Ones, Pair, Plain, add_rows, distances};

/// By the number of ties, how many sets have each phase.
pub(super) type Counts = [[u64; 4]];

/// A class is counted when it has this many rows of stems to make.
const MOST_STEMS: usize = 48;
/// A head takes as long to note as this many limbs to count.
const HEAD_LIMBS: usize = 32;

/// The heads that wait for one class.
#[derive(Default)]
struct Waiting {
    /// Row 0 has the tails' own signs. Each of these makes the next row, from an earlier one and a position.
    stems: Vec<Pair>,
    /// The rows for the first 1, 2, … elements of the last stem, and that stem's run.
    path: Vec<u16>,
    run: u64,
    /// Each head's row and last position, and 4 times its ties plus its phase.
    heads: Vec<(Pair, u16)>,
}

impl Waiting {
    /// The row of the walk's stem.
    #[inline(always)]
    fn stem(&mut self, walk: &Walk) -> u16 {
        if self.run != walk.run {
            self.path.truncate(walk.moved.iter().rposition(|&moved| moved <= self.run).map_or(0, |i| i + 1));
            for &position in &walk.stem().positions[self.path.len()..] {
                self.stems.push([self.path.last().copied().unwrap_or(0), position as u16]);
                self.path.push(self.stems.len() as u16);
            }
            self.run = walk.run;
        }
        self.path.last().copied().unwrap_or(0)
    }
}

#[derive(Default)]
pub(super) struct Heads {
    /// By class.
    waiting: Vec<Waiting>,
    /// The classes for which any head waits. One may be listed twice.
    busy: Vec<usize>,
    /// While a class is counted: its heads by ties and phase, and the rows of their stems.
    kinds: Vec<Vec<Pair>>,
    stems: Vec<u64>,
}

impl Heads {
    /// Takes the walk's heads until they have made so many limbs of work, or there are no more. Returns that work.
    #[inline(always)]
    pub fn count(
        &mut self,
        simd: impl Ones,
        (tile, points): (&Tile, &Points),
        (subsets, walk): (&Subsets, &mut Walk),
        counts: &mut Counts,
        enough: usize,
    ) -> usize {
        self.waiting.resize_with(self.waiting.len().max(tile.classes.len()), Waiting::default);
        self.kinds.resize_with(4 * (subsets.size() + 1), Vec::new);
        let mut limbs = 0;
        while limbs < enough {
            let Some(run) = walk.next_run(subsets, points) else { break };
            let stem = walk.stem();
            limbs += HEAD_LIMBS * (1 + run.len());
            for x in run {
                let (syndrome, ties) = ([stem.row, points.row(x)], subsets.is_tie(subsets.size() - 1, x));
                let phase = (stem.phase + points.phase_beside(stem.row, x)) % 4;
                let kind = 4 * (stem.ties + usize::from(ties)) as u16 + u16::from(phase);
                let mut found = tile.classes.first(syndrome, points);
                while let Some(class) = found {
                    if self.waiting[class].run != walk.run {
                        if self.waiting[class].stems.len() >= MOST_STEMS {
                            limbs += self.empty(simd, tile, class, counts);
                        } else if self.waiting[class].heads.is_empty() {
                            self.busy.push(class);
                        }
                    }
                    let waiting = &mut self.waiting[class];
                    let row = waiting.stem(walk);
                    waiting.heads.push(([row, x as u16], kind));
                    found = tile.classes.next(class, syndrome, points);
                }
            }
        }
        while let Some(class) = self.busy.pop() {
            limbs += self.empty(simd, tile, class, counts);
        }
        limbs
    }

    /// Counts the heads that wait for a class. Returns the work, in limbs.
    #[inline(always)]
    fn empty(&mut self, simd: impl Ones, tile: &Tile, class: usize, counts: &mut Counts) -> usize {
        let Waiting { stems, path, run, heads } = &mut self.waiting[class];
        heads.iter().for_each(|&(pair, kind)| self.kinds[usize::from(kind)].push(pair));
        self.stems.resize(self.stems.len().max((stems.len() + 1) * WIDE + LINE), 0);
        let shift = self.stems.as_ptr().align_offset(8 * LINE) % LINE;
        let (counts, mut limbs) = (&mut counts[tile.classes.ties(class)..], 0);
        for strip in tile.strips(class) {
            let batch = Batch { strip, rows: tile.rows(strip), stems, kinds: &self.kinds };
            match strip.width {
                WIDE => batch.count::<WIDE>(simd, &mut self.stems[shift..], counts),
                LINE => batch.count::<LINE>(simd, &mut self.stems[shift..], counts),
                _ => batch.count::<1>(Plain, &mut self.stems, counts),
            }
            limbs += (strip.width + LINE) * (heads.len() + stems.len());
        }
        self.kinds.iter_mut().for_each(Vec::clear);
        stems.clear();
        path.clear();
        heads.clear();
        *run = 0;
        limbs
    }
}

/// The heads of a class, against one of its strips.
struct Batch<'a> {
    strip: &'a Strip,
    rows: &'a [u64],
    stems: &'a [Pair],
    kinds: &'a [Vec<Pair>],
}

impl Batch<'_> {
    #[inline(always)]
    fn count<const N: usize>(self, simd: impl Ones, room: &mut [u64], counts: &mut Counts) {
        let (rows, stems) = (self.rows.as_chunks::<N>().0, room.as_chunks_mut::<N>().0);
        stems[0] = rows[rows.len() - 1];
        add_rows(simd, stems, rows, self.stems);
        for (kind, pairs) in self.kinds.iter().enumerate() {
            if !pairs.is_empty() {
                let all = (pairs.len() * self.strip.tails) as u64;
                add(&mut counts[kind / 4], kind + self.strip.parity, all, distances(simd, stems, rows, pairs));
            }
        }
    }
}

/// Counts the tails by themselves, for a cell without heads.
pub(super) fn count_alone(tile: &Tile, points: &Points, counts: &mut Counts) {
    let nothing: [&[u64]; 2] = [&points.origin; 2];
    let next = |&class: &usize| tile.classes.next(class, nothing, points);
    for class in std::iter::successors(tile.classes.first(nothing, points), next) {
        for strip in tile.strips(class) {
            let minus = weight(&tile.rows(strip)[tile.cut * strip.width..]);
            add(&mut counts[tile.classes.ties(class)], strip.parity, strip.tails as u64, minus as u64);
        }
    }
}

/// Counts sets of a phase, but for `minus` of them, which have the opposite one.
#[inline(always)]
fn add(counts: &mut [u64; 4], phase: usize, all: u64, minus: u64) {
    counts[phase % 4] += all - minus;
    counts[(phase + 2) % 4] += minus;
}
