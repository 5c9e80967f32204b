//! The cells of all images of a word.
//!
//! A *frame* is an ordered pair (a, b) of points. The elements that send a to ∞ and b to 0 differ
//! only by the rotation, so they all put a word in the same cells. They send y to a residue if
//! D(y,a)·D(y,b)·D(b,a) = 1, where D(y,z) is the quadratic character of y − z. So with a fixed, the
//! imbalances for all b are a signed sum of rows of D, one for each 1 of the word.

use super::cell::{Cell, CellTable};
use crate::algebra::ones;
use crate::algebra::prime::character;
use crate::group::Action;
use crate::kernel::pack;
use std::ops::Range;

/// Frames handled at once.
const WIDTH: usize = 32;
type Vector = [i8; WIDTH];
const UNSCANNED: u16 = u16::MAX;

pub(super) struct Images {
    action: Action,
    /// The vectors in a row of D.
    chunks: usize,
    /// Chunk c of row y is at `(c * points + y) * 3 + 1 + s`, times the sign s.
    signed_rows: Vec<Vector>,
    /// D(y, a) at `a * points + y`.
    columns: Vec<i8>,
    /// For each cell, the stage that scans it or its mirror.
    stages: CellTable<u16>,
    self_mirrored: Vec<bool>,
    /// Whether every scanned cell has a 1 at ∞ or at 0, so that a frame must have one at a or at b.
    anchored: bool,
}

/// A word as the group sees it, with room for the work on it.
pub(super) struct Word {
    /// The point of each 1.
    pub support: Vec<u16>,
    ones_at: Vec<u8>,
    /// 1 at the points that have not been a yet.
    pending: Vec<[u8; WIDTH]>,
    rows: Vec<u32>,
}

/// For one stage, by weight and by the ones at a: imbalances that cannot be in an earlier stage.
pub(super) struct Harmless(Vec<[(i8, i8); 3]>);

impl Images {
    pub fn new(action: Action, heaviest: usize, scanned: &[Cell]) -> Self {
        let (p, points) = (action.p, action.p + 1);
        let characters: Vec<i8> = (0..p).map(|y| character(y, p)).collect();
        let d = |y: usize, z: usize| match (y == p, z == p) {
            _ if y == z || z > p => 0,
            (true, _) => 1,
            (_, true) => characters[p - 1],
            _ => characters[(y + p - z) % p],
        };
        let chunks = points.div_ceil(WIDTH);
        let signed =
            |i: usize| std::array::from_fn(|b| ((i % 3) as i8 - 1) * d(i / 3 % points, i / 3 / points * WIDTH + b));
        let mut stages = CellTable::new(heaviest, |_| UNSCANNED);
        for (stage, cell) in scanned.iter().enumerate() {
            stages[*cell] = stage as u16;
            stages[cell.mirror(p)] = stage as u16;
        }
        Self {
            action,
            chunks,
            signed_rows: (0..3 * points * chunks).map(signed).collect(),
            columns: (0..points * points).map(|i| d(i % points, i / points)).collect(),
            stages,
            anchored: scanned.iter().all(|cell| cell.is_anchored()),
            self_mirrored: scanned.iter().map(|&cell| cell == cell.mirror(p)).collect(),
        }
    }

    pub fn word(&self) -> Word {
        let (ones_at, pending) = (vec![0; self.chunks * WIDTH], vec![[0; WIDTH]; self.chunks]);
        Word { support: Vec::new(), ones_at, pending, rows: Vec::new() }
    }

    /// 1 if the frame (a, b) sends y to a residue, −1 if to a non-residue, and 0 if y is a or b.
    pub fn sign(&self, y: usize, a: usize, b: usize) -> i8 {
        let d = |y: usize, z: usize| self.columns[z * (self.action.p + 1) + y];
        d(y, a) * d(y, b) * d(b, a)
    }

    /// The stage that scans a cell or its mirror; past all stages if none does.
    pub fn stage(&self, cell: Cell) -> usize {
        self.stages[cell].into()
    }

    /// The stages of the two cells that a frame puts a word in.
    #[inline(always)]
    fn stages_of(&self, w: usize, at_a: u8, at_b: u8, imbalance: i32) -> [u16; 2] {
        let (at_a, at_b) = (usize::from(at_a), usize::from(at_b));
        let x = ((w - at_a - at_b) as i32 + imbalance) as usize / 2;
        Cell::pair(w, at_a, at_b, x).map(|cell| self.stages[cell])
    }

    pub fn harmless(&self, stage: usize) -> Harmless {
        let range = |w: usize, at_a: usize| {
            let (mut low, mut high) = (i32::from(i8::MIN), i32::from(i8::MAX));
            for at_b in (0..=self.action.copies).filter(|at_b| at_a + at_b <= w) {
                let rest = (w - at_a - at_b) as i32;
                for imbalance in (-rest..=rest).step_by(2) {
                    if self.stages_of(w, at_a as u8, at_b as u8, imbalance).iter().any(|&s| usize::from(s) < stage) {
                        if imbalance < 0 { low = low.max(imbalance + 1) } else { high = high.min(imbalance - 1) }
                    }
                }
            }
            (low as i8, high as i8)
        };
        Harmless((0..=self.stages.top()).map(|w| [0, 1, 2].map(|at_a| range(w, at_a))).collect())
    }

    /// If no image of `word.support` lies in a stage before `stage`: for each stage, the number of
    /// frames that put the word in its cell.
    #[inline(always)]
    pub fn if_lowest(&self, word: &mut Word, stage: usize, harmless: &Harmless) -> Option<Vec<u32>> {
        word.ones_at.fill(0);
        for &point in &word.support {
            word.ones_at[usize::from(point)] += 1;
        }
        if word.support.len() > i8::MAX as usize {
            return self.if_heavy_is_lowest(word, stage);
        }
        if self.has_earlier(word, stage, harmless) { None } else { Some(self.count_frames(word)) }
    }

    /// How many turns give every pair of points that matters, as a and a b that is still pending.
    #[inline(always)]
    fn start_turns(&self, word: &mut Word) -> usize {
        word.pending.as_flattened_mut()[..=self.action.p].fill(1);
        word.support.len() + if self.anchored { 0 } else { self.action.p + 1 }
    }

    /// Prepares a turn, and returns its a and the chunks of its b. The word's own points go first.
    #[inline(always)]
    fn take_turn(&self, word: &mut Word, turn: usize) -> Option<(usize, Range<usize>)> {
        let own = word.support.get(turn).map(|&point| usize::from(point));
        let a = own.unwrap_or(turn.wrapping_sub(word.support.len()));
        if std::mem::take(&mut word.pending[a / WIDTH][a % WIDTH]) == 0 {
            return None;
        }
        let column = &self.columns[a * (self.action.p + 1)..][..=self.action.p];
        word.rows.resize(word.support.len(), 0);
        for (row, &y) in word.rows.iter_mut().zip(&word.support) {
            *row = (3 * i32::from(y) + 1 + i32::from(column[usize::from(y)])) as u32;
        }
        Some((a, if own.is_some() { 0 } else { a / WIDTH }..self.chunks))
    }

    /// The imbalances for one chunk of b, from up to 127 of a turn's rows.
    #[inline(always)]
    fn imbalances(&self, chosen: &[u32], a: usize, chunk: usize) -> Vector {
        let len = 3 * (self.action.p + 1);
        let rows = &self.signed_rows[chunk * len..][..len];
        let mut sum = [0i8; WIDTH];
        for &row in chosen {
            // SAFETY: `take_turn` made `row` as 3y + 1 + a sign, having checked that y is a point.
            let row = unsafe { rows.get_unchecked(row as usize) };
            for b in 0..WIDTH {
                sum[b] = sum[b].wrapping_add(row[b]);
            }
        }
        // D(b, a) is D(a, b) times the character of −1.
        let signs = &rows[3 * a + if self.action.p % 4 == 1 { 2 } else { 0 }];
        for b in 0..WIDTH {
            sum[b] = if signs[b] < 0 { sum[b].wrapping_neg() } else { sum[b] };
        }
        sum
    }

    /// Whether some frame puts the word in an earlier stage. One of (a, b) and (b, a) is enough.
    #[inline(always)]
    fn has_earlier(&self, word: &mut Word, stage: usize, harmless: &Harmless) -> bool {
        let w = word.support.len();
        for turn in 0..self.start_turns(word) {
            let Some((a, chunks)) = self.take_turn(word, turn) else { continue };
            let (low, high) = harmless.0[w][usize::from(word.ones_at[a])];
            for chunk in chunks {
                let (imbalances, mut suspect) = (self.imbalances(&word.rows, a, chunk), word.pending[chunk]);
                for b in 0..WIDTH {
                    suspect[b] &= u8::from((imbalances[b] < low) | (imbalances[b] > high));
                }
                for b in ones(pack(suspect)) {
                    let stages =
                        self.stages_of(w, word.ones_at[a], word.ones_at[chunk * WIDTH + b], imbalances[b].into());
                    if usize::from(stages[0].min(stages[1])) < stage {
                        return true;
                    }
                }
            }
        }
        false
    }

    #[inline(always)]
    fn count_frames(&self, word: &mut Word) -> Vec<u32> {
        let w = word.support.len();
        // By the ones at a; by 1 more than the ones at b, or 0 if b is not pending; by imbalance.
        let mut seen = [[[0u32; 256]; 4]; 3];
        for turn in 0..self.start_turns(word) {
            let Some((a, chunks)) = self.take_turn(word, turn) else { continue };
            let seen = &mut seen[usize::from(word.ones_at[a])];
            for chunk in chunks {
                let (imbalances, mut kinds) = (self.imbalances(&word.rows, a, chunk), word.pending[chunk]);
                for (kind, at_b) in kinds.iter_mut().zip(&word.ones_at[chunk * WIDTH..][..WIDTH]) {
                    *kind = kind.wrapping_neg() & at_b.wrapping_add(1);
                }
                for b in 0..WIDTH.min(self.action.p + 1 - chunk * WIDTH) {
                    seen[usize::from(kinds[b] & 3)][usize::from(imbalances[b] as u8)] += 1;
                }
            }
        }
        let mut frames = vec![0; self.self_mirrored.len()];
        let kinds = 0..=self.action.copies as u8;
        for (at_a, at_b) in kinds.clone().flat_map(|at_a| kinds.clone().map(move |at_b| (at_a, at_b))) {
            let rest = w as i32 - i32::from(at_a + at_b);
            for imbalance in (0..=rest).map(|x| 2 * x - rest) {
                let count = seen[usize::from(at_a)][usize::from(at_b + 1)][usize::from(imbalance as u8)];
                if count > 0 {
                    self.credit(&mut frames, self.stages_of(w, at_a, at_b, imbalance), count);
                }
            }
        }
        frames
    }

    /// Enters `count` unordered pairs. Of a pair's two frames, one is in a cell and the other in its mirror.
    fn credit(&self, frames: &mut [u32], stages: [u16; 2], count: u32) {
        for stage in stages.into_iter().filter(|&stage| stage != UNSCANNED).map(usize::from) {
            frames[stage] += count << u8::from(self.self_mirrored[stage]);
        }
    }

    /// [`Images::if_lowest`] for a word so heavy that its imbalances could overflow a byte.
    fn if_heavy_is_lowest(&self, word: &mut Word, stage: usize) -> Option<Vec<u32>> {
        let mut frames = vec![0; self.self_mirrored.len()];
        for turn in 0..self.start_turns(word) {
            let Some((a, chunks)) = self.take_turn(word, turn) else { continue };
            for chunk in chunks {
                let mut imbalances = [0; WIDTH];
                for rows in word.rows.chunks(i8::MAX as usize) {
                    let part = self.imbalances(rows, a, chunk);
                    imbalances.iter_mut().zip(part).for_each(|(sum, part)| *sum += i32::from(part));
                }
                for b in ones(pack(word.pending[chunk])) {
                    let (at_a, at_b) = (word.ones_at[a], word.ones_at[chunk * WIDTH + b]);
                    self.credit(&mut frames, self.stages_of(word.support.len(), at_a, at_b, imbalances[b]), 1);
                }
            }
            if frames[..stage].iter().any(|&count| count > 0) {
                return None;
            }
        }
        Some(frames)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use crate::algebra::Shuffler;
    use crate::kernel::{Routine, Simd};

    fn count_frames_naively(images: &Images, word: &Word) -> Vec<u32> {
        let mut frames = vec![0; images.self_mirrored.len()];
        for (a, b) in (0..=images.action.p).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let imbalance = word.support.iter().map(|&y| i32::from(images.sign(y.into(), a, b))).sum();
            images.credit(
                &mut frames,
                images.stages_of(word.support.len(), word.ones_at[a], word.ones_at[b], imbalance),
                1,
            );
        }
        frames
    }

    struct Test<'a>(&'a Images, &'a mut Word, usize);

    impl Routine for Test<'_> {
        type Output = Option<Vec<u32>>;

        #[inline(always)]
        fn run(self, _: impl Simd) -> Self::Output {
            self.0.if_lowest(self.1, self.2, &self.0.harmless(self.2))
        }
    }

    #[test]
    fn every_back_end_agrees_with_the_definition() {
        let mut random = Shuffler::new(4);
        for (p, copies, w) in
            [(7, 1, 4), (31, 1, 12), (41, 1, 10), (137, 1, 32), (13, 2, 12), (83, 2, 28), (199, 1, 127), (139, 2, 270)]
        {
            for round in 0..10 {
                let is_scanned = |&cell: &Cell| cell <= cell.mirror(p) && (round % 2 == 0 || cell.is_anchored());
                let images =
                    Images::new(Action { p, copies }, w, &Cell::all(w / 2).filter(is_scanned).collect::<Vec<_>>());
                let mut coordinates: Vec<u16> = (0..copies).flat_map(|_| 0..=p as u16).collect();
                random.shuffle(&mut coordinates);
                let mut word = images.word();
                word.support = coordinates[..w].to_vec();
                Backend::default().run(Test(&images, &mut word, 0));
                let naive = count_frames_naively(&images, &word);
                let lowest = naive.iter().position(|&count| count > 0).unwrap();
                for backend in Backend::available() {
                    assert_eq!(backend.run(Test(&images, &mut word, lowest)).as_ref(), Some(&naive));
                    assert_eq!(backend.run(Test(&images, &mut word, lowest + 1)), None);
                }
            }
        }
    }
}
