//! The join on syndromes: a word with few ones on the checks is zero on some mask of them, so only the heads and tails
//! that cancel there are paired. It gains most where the checks are few, and its heads need no table.

use super::windows::Window;
use super::{Examiner, Examiners, Sight};
use crate::algebra::Bits;
use crate::algebra::words::overlap;
use crate::method::{Machine, STEP_COST, Slice, Slices};
use crate::tally::Tally;
use crate::words::Systematic;
use crate::words::cover::{Cover, Level, NANOSECONDS};
use crate::words::pass::{Assignment, Pass};
use crate::{Backend, Cost};
use num_bigint::BigUint;
use num_traits::FromPrimitive;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A block takes at least so many nanoseconds, and so many times as long as its table of tails.
const SHORTEST_BLOCK: f64 = 2e7;
const TABLES_IN_A_BLOCK: f64 = 16.0;
const MOST_SHARES: u64 = 1 << 36;

/// How a level is cut into blocks: one for each mask, direction and share of the heads.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(in crate::method) struct Masking {
    masks: Cover,
    shares: u64,
}

impl Masking {
    /// The cheapest, with the cost of all but its hits.
    pub fn choose(level: Level) -> (Self, Cost) {
        let (masks, price) = Cover::choose(level, 1);
        let block = (SHORTEST_BLOCK * (2 * masks.mask_count(level)) as f64).max(TABLES_IN_A_BLOCK * price.tails);
        let shares = ((price.total() / block) as u64).clamp(1, MOST_SHARES);
        let units = |time: f64| BigUint::from_f64(time / NANOSECONDS).unwrap_or_default();
        (Self { masks, shares }, Cost::new(units(price.pairs), units(price.heads + price.tails * shares as f64)))
    }
}

pub(in crate::method) struct Passes {
    matrix: Arc<Systematic>,
    level: Level,
    heaviest: usize,
    masking: Masking,
}

impl Passes {
    pub fn new(matrix: Arc<Systematic>, level: Level, heaviest: usize, masking: Masking) -> Option<Self> {
        let fits = masking.masks.fits(level) && (1..=MOST_SHARES).contains(&masking.shares);
        fits.then_some(Self { matrix, level, heaviest, masking })
    }

    pub fn blocks(&self) -> u64 {
        2 * self.masking.masks.mask_count(self.level) as u64 * self.masking.shares
    }

    pub fn slices(self: Arc<Self>, block: u64, machine: Machine, examiner: Examiners) -> Slices {
        let (Masking { masks: cover, shares }, n) = (self.masking, self.matrix.columns.len());
        let (pass, mut masks) = (block / shares, cover.masks(self.level));
        masks.truncate(pass as usize / 2 + 1);
        let whole = Assignment::whole(cover.shape(self.level), masks[masks.len() - 1].clone(), pass % 2 == 1);
        let masks: Arc<[Bits]> = masks.into_iter().map(|mask| Bits::from_support(n, mask)).collect();
        let bits = whole.shape.class_bits(self.level.rank, whole.mask.len(), machine.memory);
        Box::new((0..1usize << bits).map(move |class| {
            Box::new(Scan {
                passes: self.clone(),
                masks: masks.clone(),
                next: Some(Assignment { share: (block % shares, shares), class: (class, bits), ..whole.clone() }),
                pass: Pass::on(machine.backend),
                backend: machine.backend,
                examiner: examiner(Sight { width: self.level.redundancy, window: Window::NONE, earlier: Vec::new() }),
                waiting: Vec::new(),
            }) as Box<dyn Slice>
        }))
    }
}

struct Scan {
    passes: Arc<Passes>,
    /// Its own comes last. A word belongs to the first on which it is zero.
    masks: Arc<[Bits]>,
    /// Until the pass has begun.
    next: Option<Assignment>,
    pass: Pass,
    backend: Backend,
    examiner: Box<dyn Examiner>,
    waiting: Vec<u64>,
}

impl Slice for Scan {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let (Passes { matrix, heaviest, .. }, mut found) = (&*self.passes, Vec::new());
        let units = |time: usize| (time as f64 / NANOSECONDS) as usize;
        let mut spent = units(self.next.take().map_or(0, |assignment| self.pass.begin(matrix, assignment)));
        while let Some(budget) = (STEP_COST as usize).checked_sub(spent).filter(|&budget| budget > 0) {
            if !self.waiting.is_empty() {
                spent += self.examiner.examine(self.backend, &mut self.waiting, tally, budget);
            } else if self.pass.is_idle() {
                self.examiner.finish(tally);
                return None;
            } else {
                let time = (budget as f64 * NANOSECONDS) as usize + 1;
                spent += units(self.pass.step(matrix, time, *heaviest, &mut found));
                for word in found.chunks_exact(matrix.limbs()) {
                    let first = self.masks.iter().position(|mask| overlap(word, mask.limbs()) == 0);
                    if first == Some(self.masks.len() - 1) {
                        self.waiting.extend_from_slice(word);
                    }
                }
                found.clear();
            }
        }
        Some(self.pass.fraction())
    }
}
