//! Some thousand tails as rows of bits, so that a head takes one bit of work for each of them.

use super::cells::Cell;
use super::points::Points;
use super::subsets::Subsets;
use super::walk::Walk;
use crate::kernel::ones::{LINE, Ones, distance, transpose};
use std::ops::Range;

/// By the number of ties, how many sets have each phase.
pub(super) type Counts = [[u64; 4]];

/// The tails that have one syndrome, one parity of the phase and one number of ties.
///
/// Row x, below the cut, has the parity of each tail's edges to position x. The row of the cut has the
/// tails' own signs, and each later one adds one more element of the heads' stem.
struct Class {
    digest: u64,
    parity: u8,
    ties: usize,
    /// The next class in its bucket, or [`NONE`].
    next: u32,
    tails: usize,
    /// Where its rows start, and the limbs of each.
    start: usize,
    width: usize,
    /// The run of heads for which the rows of the stem were made.
    run: u64,
}

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Tile {
    cut: usize,
    classes: Vec<Class>,
    /// For each class, the limbs of its syndrome after the digest. Only a hull above 64 has any.
    long_syndromes: Vec<u64>,
    buckets: Vec<u32>,
    rows: Vec<u64>,
    /// While it is made: each tail's class and column, and the columns by class.
    class_of: Vec<u32>,
    columns: Vec<u64>,
    sorted: Vec<u64>,
}

impl Tile {
    /// Replaces its tails by those of a cell that have these ranks. Each takes the origin with it.
    #[inline(always)]
    pub fn fill(&mut self, subsets: &Subsets, points: &Points, cell: Cell, ranks: Range<u128>) {
        let tails = (ranks.end - ranks.start) as usize;
        self.cut = cell.cut;
        self.classes.clear();
        self.long_syndromes.clear();
        self.buckets.clear();
        self.buckets.resize((tails / 4).next_power_of_two().max(2), NONE);
        self.class_of.resize(tails, 0);
        self.columns.resize(tails * (cell.cut / 64 + 1), 0);

        let mut tail = 0;
        if cell.head_size == subsets.size() {
            let nothing = vec![0; points.width];
            self.enter(points, tail, [&nothing, &nothing], 0, 0);
        } else {
            let mut walk = Walk::new(subsets, points, cell.head_size, cell.cut, ranks);
            while let Some(run) = walk.next_run(subsets, points) {
                let stem = walk.stem();
                for x in run {
                    let phase = stem.phase + points.phase_beside(stem.row, x);
                    let ties = stem.ties + usize::from(subsets.is_tie(subsets.size() - 1, x));
                    self.enter(points, tail, [stem.row, points.row(x)], phase, ties);
                    tail += 1;
                }
            }
        }
        self.lay_out(cell.cut + cell.head_size.max(1));
    }

    #[inline(always)]
    fn bucket(&self, digest: u64) -> usize {
        (digest.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & (self.buckets.len() - 1)
    }

    /// Notes the class and the column of the tail whose row is the sum of two.
    #[inline(always)]
    fn enter(&mut self, points: &Points, tail: usize, [a, b]: [&[u64]; 2], phase: u8, ties: usize) {
        let limb = |i: usize| a[i] ^ b[i] ^ points.origin[i];
        let (digest, phase, long) = (limb(0), phase + points.origin_phase, points.edges - 1);
        let bucket = self.bucket(digest);
        let mut index = self.buckets[bucket];
        while let Some(class) = self.classes.get(index as usize) {
            let is_alike = (class.digest == digest) & (class.parity == phase % 2) & (class.ties == ties);
            if is_alike && (0..long).all(|i| self.long_syndromes[index as usize * long + i] == limb(1 + i)) {
                break;
            }
            index = class.next;
        }
        if index == NONE {
            index = self.classes.len() as u32;
            let next = std::mem::replace(&mut self.buckets[bucket], index);
            self.classes.push(Class { digest, parity: phase % 2, ties, next, tails: 0, start: 0, width: 0, run: 0 });
            self.long_syndromes.extend((1..=long).map(limb));
        }
        self.classes[index as usize].tails += 1;
        self.class_of[tail] = index;

        let (last, tails) = (self.cut / 64, self.class_of.len());
        for i in 0..last {
            self.columns[i * tails + tail] = a[points.edges + i] ^ b[points.edges + i];
        }
        let edges = (a[points.edges + last] ^ b[points.edges + last]) & ((1 << (self.cut % 64)) - 1);
        self.columns[last * tails + tail] = edges | u64::from(phase / 2 % 2) << (self.cut % 64);
    }

    /// Turns the columns into so many rows for each class.
    #[inline(always)]
    fn lay_out(&mut self, rows: usize) {
        let (mut end, mut sorted) = (0usize, 0);
        let mut places = Vec::with_capacity(self.classes.len());
        for class in &mut self.classes {
            let unit = if class.tails > 32 * LINE { LINE } else { 1 };
            (class.start, class.width) = (end.next_multiple_of(unit), class.tails.div_ceil(64).next_multiple_of(unit));
            end = class.start + rows * class.width;
            places.push(sorted);
            sorted += class.tails;
        }
        self.rows.resize(self.rows.len().max(end + LINE), 0);
        let shift = self.rows.as_ptr().align_offset(8 * LINE) % LINE;
        self.classes.iter_mut().for_each(|class| class.start += shift);

        self.sorted.resize(sorted, 0);
        for (limb, columns) in self.columns.chunks_exact(sorted).enumerate() {
            let mut next = places.clone();
            for (&class, &column) in self.class_of.iter().zip(columns) {
                self.sorted[next[class as usize]] = column;
                next[class as usize] += 1;
            }
            for (class, &place) in self.classes.iter().zip(&places) {
                let mut squares = self.sorted[place..][..class.tails].chunks(64);
                for i in 0..class.width {
                    let (mut square, columns) = ([0; 64], squares.next().unwrap_or(&[]));
                    square[..columns.len()].copy_from_slice(columns);
                    transpose(&mut square);
                    for (row, bits) in (64 * limb..=self.cut).zip(square) {
                        self.rows[class.start + row * class.width + i] = bits;
                    }
                }
            }
        }
    }

    /// Counts the tails by themselves, for a cell without heads.
    pub fn count_alone(&self, points: &Points, counts: &mut Counts) {
        let long = points.edges - 1;
        for (i, class) in self.classes.iter().enumerate() {
            if class.digest == 0 && self.long_syndromes[i * long..][..long].iter().all(|&limb| limb == 0) {
                let signs = &self.rows[class.start + self.cut * class.width..][..class.width];
                class.add(counts, 0, 0, crate::algebra::weight(signs) as u64);
            }
        }
    }

    /// Counts the tails with the next run of heads. Returns the limbs that this took, or `None` at the end.
    #[inline(always)]
    pub fn count_run(
        &mut self,
        simd: impl Ones,
        heads: &Subsets,
        points: &Points,
        walk: &mut Walk,
        counts: &mut Counts,
    ) -> Option<usize> {
        let run = walk.next_run(heads, points)?;
        let (stem, long) = (walk.stem(), points.edges - 1);
        let (last, mut limbs) = (stem.positions.len(), 4 * LINE * (1 + run.len()));
        for x in run {
            let row = points.row(x);
            let digest = stem.row[0] ^ row[0];
            let mut next = self.buckets[self.bucket(digest)] as usize;
            while let Some(class) = self.classes.get_mut(next) {
                let index = std::mem::replace(&mut next, class.next as usize);
                let is_alike = |i: usize| self.long_syndromes[index * long + i] == stem.row[1 + i] ^ row[1 + i];
                if class.digest != digest || !(0..long).all(is_alike) {
                    continue;
                }
                let (rows, width) = (&mut self.rows[class.start..], class.width);
                if class.run != walk.run {
                    let (edges, stems) = rows.split_at_mut(self.cut * width);
                    let kept = walk.moved.iter().rposition(|&moved| moved <= class.run).map_or(0, |i| i + 1);
                    for i in kept..last {
                        let (before, after) = stems[i * width..].split_at_mut(width);
                        let added = &edges[stem.positions[i] * width..][..width];
                        for ((sum, a), b) in after[..width].iter_mut().zip(&*before).zip(added) {
                            *sum = a ^ b;
                        }
                    }
                    class.run = walk.run;
                }
                let minus = distance(simd, &rows[(self.cut + last) * width..][..width], &rows[x * width..][..width]);
                let ties = stem.ties + usize::from(heads.is_tie(last, x));
                class.add(counts, ties, stem.phase + points.phase_beside(stem.row, x), minus);
                limbs += width;
            }
        }
        Some(limbs)
    }
}

impl Class {
    /// Counts its tails with a head, against which `minus` of them have the sign −1.
    #[inline(always)]
    fn add(&self, counts: &mut Counts, ties: usize, phase: u8, minus: u64) {
        let (counts, phase) = (&mut counts[ties + self.ties], usize::from(phase + self.parity));
        counts[phase % 4] += self.tails as u64 - minus;
        counts[(phase + 2) % 4] += minus;
    }
}
