//! Tallies the codewords that a join finds.

use super::cell::Cell;
use super::images::{Harmless, Word};
use super::rotation::landmarks;
use super::{LowestImage, predicted, seen};
use crate::Backend;
use crate::algebra::words::for_each_one;
use crate::algebra::{Bits, ones, weight};
use crate::group::Action;
use crate::kernel::{Routine, Simd};
use crate::method::join::{Examiner, Sight, span};
use crate::tally::{Tally, WORDS};
use std::sync::Arc;

/// What a step charges for a codeword, and for one that needs more than the first frames.
const WORD_COST: usize = 200;
const SEARCH_COST: usize = 6000;

// A denominator t·e is at most the number of frames times the order of the rotation, which is |PSL2(p)|.
const _: () = {
    let p = crate::MAX_LENGTH as u64 - 1;
    assert!(p * (p + 1) * ((p - 1) / 2) <= u32::MAX as u64);
};

/// What the test of a hit needs for one stage.
pub(super) struct Tests {
    harmless: Harmless,
    /// The starts of the side at which the cycle lemma's bound can be met, with the ones that do so.
    landmarks: Vec<(Bits, u32)>,
    /// The first frames to try have the fuller fixed point as a. For each b in the order of the
    /// columns, this has the columns that the frame sends to the residues.
    masks: Vec<u64>,
    /// By weight, ones in the mask and ones at b: whether such a frame gives an earlier stage.
    earlier: Vec<Vec<[bool; 3]>>,
}

impl Tests {
    pub fn new(counter: &LowestImage, stage: usize) -> Self {
        let (cell, images, action) = (counter.cells[stage], counter.images(), counter.action);
        let side = &counter.sides[cell.side];
        let n = side.points.len();
        let (a, at_a) = if cell.at_infinity >= cell.at_zero { (action.p, cell.at_infinity) } else { (0, cell.at_zero) };
        let mask = |b: usize| Bits::from_support(n, (0..n).filter(|&j| images.sign(side.points[j].into(), a, b) == 1));
        let others = side.points[..(2 * side.size).min(128)].iter().step_by(action.copies);

        let is_earlier = |w: usize, x: usize, at_b: usize| {
            at_a + at_b + x <= w && Cell::pair(w, at_a, at_b, x).into_iter().any(|cell| images.stage(cell) < stage)
        };
        let earlier = |w: usize| (0..=w).map(|x| [0, 1, 2].map(|at_b| is_earlier(w, x, at_b))).collect();
        let landmark = |(end, ones): (usize, usize)| (Bits::from_support(n, side.size..side.size + end), ones as u32);
        Self {
            harmless: images.harmless(stage),
            landmarks: landmarks(action, cell.level).map(landmark).collect(),
            masks: others.flat_map(|&b| mask(b.into()).limbs().to_vec()).collect(),
            earlier: (0..=counter.heaviest).map(earlier).collect(),
        }
    }
}

/// The hits of one slice.
pub(super) struct Hits {
    counter: Arc<LowestImage>,
    stage: usize,
    sight: Sight,
    word: Option<Word>,
    /// The number of hits by e − 1 and weight.
    counts: Vec<Vec<u64>>,
}

impl Hits {
    pub fn new(counter: Arc<LowestImage>, stage: usize, sight: Sight) -> Self {
        let kinds = landmarks(counter.action, counter.cells[stage].level).count() + 1;
        Self { counts: vec![vec![0; counter.heaviest + 1]; kinds], counter, stage, sight, word: None }
    }
}

impl Examiner for Hits {
    fn examine(&mut self, backend: Backend, waiting: &mut Vec<u64>, tally: &mut Tally, budget: usize) -> usize {
        let Self { counter, stage, sight, counts, word } = self;
        let word = word.get_or_insert_with(|| counter.images().word());
        backend.run(Examine { counter, stage: *stage, sight, counts, word, waiting, tally, budget })
    }

    /// Enters the hits that were only counted.
    fn finish(&self, tally: &mut Tally) {
        for (by_weight, e) in self.counts.iter().zip(1..) {
            for (w, &hits) in by_weight.iter().enumerate() {
                tally.add(seen(self.stage), w, u128::from(hits) * self.counter.rotations(), e);
            }
        }
    }
}

/// Tests waiting words for about `budget` units, and returns their number.
struct Examine<'a> {
    counter: &'a LowestImage,
    stage: usize,
    sight: &'a Sight,
    counts: &'a mut [Vec<u64>],
    word: &'a mut Word,
    waiting: &'a mut Vec<u64>,
    tally: &'a mut Tally,
    budget: usize,
}

impl Routine for Examine<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(mut self, _: impl Simd) -> usize {
        let limbs = self.counter.sides[0].points.len().div_ceil(64);
        let mut waiting = std::mem::take(self.waiting);
        let mut cost = 0;
        while cost < self.budget && !waiting.is_empty() {
            let word = &waiting[waiting.len() - limbs..];
            // A constant length lets the compiler unroll the loops over limbs.
            let open = match limbs {
                2 => self.screen(&word[..2]),
                3 => self.screen(&word[..3]),
                _ => self.screen(word),
            };
            cost += WORD_COST + if let Some(e) = open { self.search(word, e) } else { 0 };
            waiting.truncate(waiting.len() - limbs);
        }
        *self.waiting = waiting;
        cost
    }
}

#[inline(always)]
fn common(word: &[u64], mask: &[u64]) -> u32 {
    let (mask, mut ones) = (&mask[..word.len()], 0);
    for i in 0..word.len() {
        ones += (word[i] & mask[i]).count_ones();
    }
    ones
}

impl Examine<'_> {
    /// Counts a codeword if it is a hit of this slice. Returns its e if the first frames leave open
    /// whether it is lowest.
    #[inline(always)]
    fn screen(&mut self, word: &[u64]) -> Option<u32> {
        let counter = self.counter;
        let w = weight(word);
        if w > counter.heaviest || w == 0 || !self.sight.owns(word) {
            return None;
        }
        let tests = counter.tests(self.stage);
        let mut e = 1;
        for (start, ones) in &tests.landmarks {
            e += u32::from(common(word, start.limbs()) == *ones);
        }
        self.counts[e as usize - 1][w] += 1;

        let (earlier, copies) = (&tests.earlier[w][..], counter.action.copies);
        let mut columns = span(word, 128);
        for mask in tests.masks.chunks_exact(word.len()) {
            let at_b = (columns as usize & (2 * copies - 1)).count_ones() as usize;
            if earlier[common(word, mask) as usize][at_b] {
                return None;
            }
            columns = if copies == 1 { columns >> 1 } else { columns >> 2 };
        }
        Some(e)
    }

    /// Looks at all frames, and tallies the hit's share of its orbit if it is lowest. Returns the cost.
    #[inline(always)]
    fn search(&mut self, limbs: &[u64], e: u32) -> usize {
        let (counter, stage, word) = (self.counter, self.stage, &mut *self.word);
        let points = &counter.sides[counter.cells[stage].side].points;
        word.support.clear();
        for (i, &limb) in limbs.iter().enumerate() {
            for bit in ones(limb) {
                word.support.push(points[64 * i + bit]);
            }
        }
        let w = word.support.len();
        let Some(frames) = counter.images().if_lowest(word, stage, &counter.tests(stage).harmless) else {
            return SEARCH_COST.max(w * w * counter.action.p / 32);
        };
        // The hit's own frame is one of them, so t > 0.
        let t = frames[stage];
        assert!(u128::from(t) <= counter.frames() && u128::from(e) <= counter.rotations());
        if self.tally.listed.is_some() {
            let Action { p, copies } = counter.action;
            let mut in_order = Bits::zero(points.len());
            for_each_one(limbs, |j| in_order.flip(j % copies * (p + 1) + usize::from(points[j])));
            self.tally.list(in_order.limbs());
        }
        self.tally.add(WORDS, w, counter.frames() * counter.rotations(), t * e);
        for (other, &count) in frames.iter().enumerate() {
            self.tally.add(predicted(other), w, u128::from(count) * counter.rotations(), t * e);
        }
        SEARCH_COST + (2 + w / 32) * counter.frames() as usize
    }
}
