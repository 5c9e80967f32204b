//! Some thousand tails as rows of bits, so that a head takes one bit of work for each of them.

use super::cells::Cell;
use super::classes::Classes;
use super::points::Points;
use super::subsets::Subsets;
use super::walk::Walk;
use crate::kernel::ones::{LINE, transpose};
use std::ops::Range;

/// The limbs of a row in the widest strip. The rows of one strip should fit the nearest cache.
pub(super) const WIDE: usize = 4 * LINE;

/// Tails of one class whose phases are all even or all odd.
///
/// Row x, below the cut, has the parity of each tail's edges to position x. The row of the cut has the tails'
/// own signs.
pub(super) struct Strip {
    pub tails: usize,
    pub parity: usize,
    /// The limbs of a row: [`WIDE`], [`LINE`] or 1.
    pub width: usize,
    start: usize,
    /// The place of its first tail, when they are sorted by class and parity.
    place: usize,
}

#[derive(Default)]
pub(super) struct Tile {
    pub cut: usize,
    pub classes: Classes,
    /// Class after class, and where those of each class begin.
    strips: Vec<Strip>,
    first_strips: Vec<usize>,
    rows: Vec<u64>,
    /// While it is made: twice each tail's class plus its parity, the tails' columns limb by limb, and one
    /// such limb in the order of the strips.
    labels: Vec<u32>,
    columns: Vec<u64>,
    sorted: Vec<u64>,
}

impl Tile {
    pub fn strips(&self, class: usize) -> &[Strip] {
        &self.strips[self.first_strips[class]..self.first_strips[class + 1]]
    }

    pub fn rows(&self, strip: &Strip) -> &[u64] {
        &self.rows[strip.start..][..(self.cut + 1) * strip.width]
    }

    /// Replaces its tails by those of a cell that have these ranks. Each takes the origin with it.
    #[inline(always)]
    pub fn fill(&mut self, subsets: &Subsets, points: &Points, cell: Cell, ranks: Range<u128>) {
        let (tails, last, sign) = ((ranks.end - ranks.start) as usize, cell.cut / 64, cell.cut % 64);
        let Self { classes, labels, columns, .. } = self;
        classes.clear(tails, points, subsets.has_ties(cell.head_size));
        labels.resize(tails, 0);
        columns.resize(tails * (last + 1), 0);
        let (labels, (lower, highest)) = (&mut labels[..], columns.split_at_mut(tails * last));

        if cell.head_size == subsets.size() {
            let class = classes.of([&points.origin, &vec![0; points.width]], 0, points);
            labels[0] = 2 * class as u32 + u32::from(points.origin_phase % 2);
            lower.fill(0);
            highest[0] = u64::from(points.origin_phase / 2) << sign;
        } else {
            let mut walk = Walk::new(subsets, points, cell.head_size, cell.cut, ranks).with_origin(points);
            let mut tail = 0;
            while let Some(run) = walk.next_run(subsets, points) {
                let stem = walk.stem();
                for x in run {
                    let (row, phase) = (points.row(x), stem.phase + points.phase_beside(stem.row, x));
                    let ties = stem.ties + usize::from(subsets.is_tie(subsets.size() - 1, x));
                    labels[tail] = 2 * classes.of([stem.row, row], ties, points) as u32 + u32::from(phase % 2);
                    let edges = |limb: usize| stem.row[points.edges + limb] ^ row[points.edges + limb];
                    for limb in 0..last {
                        lower[limb * tails + tail] = edges(limb);
                    }
                    highest[tail] = edges(last) & ((1 << sign) - 1) | u64::from(phase / 2 % 2) << sign;
                    tail += 1;
                }
            }
        }
        self.cut = cell.cut;
        let places = self.cut_into_strips();
        self.turn_columns(&places);
    }

    /// Returns the place of each label's first tail.
    fn cut_into_strips(&mut self) -> Vec<usize> {
        let mut counts = vec![0usize; 2 * self.classes.len()];
        self.labels.iter().for_each(|&label| counts[label as usize] += 1);
        self.strips.clear();
        self.first_strips.clear();
        let (mut places, mut place, mut end) = (Vec::with_capacity(counts.len()), 0, 0usize);
        for (label, mut left) in counts.into_iter().enumerate() {
            places.push(place);
            self.first_strips.extend((label % 2 == 0).then_some(self.strips.len()));
            while left > 0 {
                let width = [WIDE, LINE].into_iter().find(|width| left > 32 * width).unwrap_or(1);
                let (tails, start) = (left.min(64 * width), end.next_multiple_of(width.min(LINE)));
                self.strips.push(Strip { tails, parity: label % 2, width, start, place });
                (left, place, end) = (left - tails, place + tails, start + (self.cut + 1) * width);
            }
        }
        self.first_strips.push(self.strips.len());
        self.rows.resize(self.rows.len().max(end + LINE), 0);
        let shift = self.rows.as_ptr().align_offset(8 * LINE) % LINE;
        self.strips.iter_mut().for_each(|strip| strip.start += shift);
        places
    }

    #[inline(always)]
    fn turn_columns(&mut self, places: &[usize]) {
        self.sorted.resize(self.labels.len(), 0);
        for (limb, columns) in self.columns.chunks_exact(self.labels.len()).enumerate() {
            let (mut next, sorted) = (places.to_vec(), &mut self.sorted[..]);
            for (&label, &column) in self.labels.iter().zip(columns) {
                sorted[next[label as usize]] = column;
                next[label as usize] += 1;
            }
            for strip in &self.strips {
                let rows = &mut self.rows[strip.start + 64 * limb * strip.width..];
                let rows = &mut rows[..(self.cut + 1 - 64 * limb).min(64) * strip.width];
                let columns = &sorted[strip.place..][..strip.tails];
                match strip.width {
                    WIDE => transpose::<WIDE>(columns, rows.as_chunks_mut().0),
                    LINE => transpose::<LINE>(columns, rows.as_chunks_mut().0),
                    _ => transpose::<1>(columns, rows.as_chunks_mut().0),
                }
            }
        }
    }
}
