//! Counts each orbit of PSL2(p) once, at its lowest image. docs/lowest-image.md has the proof.
//!
//! A stage scans one cell. A *hit* is a light codeword in it; it is *lowest* if none of its images
//! lies in an earlier stage, and then it stands for a share of its orbit.

mod cover;
mod hits;
mod images;
mod join;
mod layout;
mod patterns;
mod row_join;
mod scan;
mod side;
mod table;
mod windows;

use super::{Counter, Machine, Method, Reading, Slice, Slices, Stage};
use crate::algebra::binomial;
use crate::enumerator::figure::Figure;
use crate::group::Action;
use crate::tally::{Tally, WORDS};
use crate::{Check, Code, Cost, Error, Result};
use cover::Cell;
use hits::Tests;
use images::Images;
use layout::Layout;
use num_bigint::{BigInt, BigUint};
use scan::Scan;
use side::Side;
use std::sync::{Arc, OnceLock};

/// The cost model's prices of a hit, and of looking at one pair of points for it.
const HIT_COST: u32 = 400;
const FRAME_COST: u32 = 2;

/// The counter of all hits of a stage, each times m/e.
fn seen(stage: usize) -> usize {
    1 + 2 * stage
}

/// The counter of what the lowest hits say that `seen(stage)` must be.
fn predicted(stage: usize) -> usize {
    2 + 2 * stage
}

pub(super) struct LowestImage {
    action: Action,
    heaviest: usize,
    sides: [Side; 2],
    /// These four have an entry for each stage.
    cells: Vec<Cell>,
    layouts: Vec<Option<Layout>>,
    stages: Vec<Stage>,
    tests: Vec<OnceLock<Tests>>,
    images: OnceLock<Images>,
}

impl LowestImage {
    pub fn new(code: &Code, heaviest: usize) -> Result<Self> {
        let action = code.action.ok_or_else(|| Error::new("it needs PSL2(p), which acts on the eqr and qdc codes"))?;
        let sides = [Side::new(&code.generator, action, 0)?, Side::new(&code.generator, action, 1)?];
        let (cells, layouts, stages, tests) = Default::default();
        let mut counter = Self { action, heaviest, sides, cells, layouts, stages, tests, images: OnceLock::new() };

        let patterns = binomial::row(counter.sides[0].size);
        let weights: Vec<usize> = (code.divisor..=heaviest).step_by(code.divisor).collect();
        counter.cells = counter.choose_cells(&weights, &patterns);
        counter.plan_stages(code, &weights, &patterns);
        Ok(counter)
    }

    /// The most ones that a hit in a cell has on the other side.
    fn room(&self, cell: Cell) -> usize {
        self.heaviest - cell.level - cell.at_infinity - cell.at_zero
    }

    /// m, the order of the rotation.
    fn rotations(&self) -> u128 {
        (self.action.p as u128 - 1) / 2
    }

    fn frames(&self) -> u128 {
        self.action.p as u128 * (self.action.p as u128 + 1)
    }

    fn images(&self) -> &Images {
        self.images.get_or_init(|| Images::new(self.action, self.heaviest, &self.cells))
    }

    #[inline(always)]
    fn tests(&self, stage: usize) -> &Tests {
        self.tests[stage].get_or_init(|| Tests::new(self, stage))
    }

    fn can_hold_words(&self, cell: Cell) -> bool {
        self.sides[cell.side].starts(cell).next().is_some()
    }

    /// About how many codewords a cell has, up to the rotation.
    fn candidates(&self, cell: Cell, patterns: &[BigUint]) -> BigUint {
        let side = &self.sides[cell.side];
        let words = (&patterns[cell.level] * side.starts(cell).count()) << side.kernel.dimension();
        (words >> side.syndrome_bits) / self.rotations() + 1u8
    }

    fn choose_cells(&self, weights: &[usize], patterns: &[BigUint]) -> Vec<Cell> {
        let is_candidate = |&cell: &Cell| {
            let fits = cell.level + cell.at_infinity + cell.at_zero <= self.heaviest;
            fits && cell <= cell.mirror(self.action.p) && self.can_hold_words(cell)
        };
        // More room means more hits and weaker windows.
        let priced = |cell: Cell| (cell, self.candidates(cell, patterns) << (4 - cell.at_infinity - cell.at_zero));
        let mut candidates: Vec<(Cell, BigUint)> = Cell::all(self.heaviest).filter(is_candidate).map(priced).collect();
        // Levels past the middle of a side are cheap again, but of use only after those before them.
        candidates
            .sort_by_cached_key(|(cell, cost)| ((2 * cell.level).saturating_sub(self.sides[0].size), cost.clone()));
        cover::choose(self.action, weights, &candidates, |cost, dearest| cost * 200u8 < *dearest)
    }

    fn plan_stages(&mut self, code: &Code, weights: &[usize], patterns: &[BigUint]) {
        // Weights are taken to be binomial, and hits to be spread evenly over the orbits.
        let (n, size) = (code.length(), self.sides[0].size);
        let lengths = binomial::row(n);
        let words = (weights.iter().map(|&w| &lengths[w]).sum::<BigUint>() * code.divisor) >> (n - code.dimension());
        let orbits = words / self.action.order() + 1u8;
        let mut earlier_hits = orbits.clone();
        for cell in self.cells.clone() {
            let (candidates, room) = (self.candidates(cell, patterns), self.room(cell));
            let light: BigUint = (0..=room).rev().step_by(code.divisor).filter_map(|ones| patterns.get(ones)).sum();
            let hits = (&candidates * light * code.divisor) >> size;
            // The search for an earlier image ends after the pairs of points over the earlier hits of an orbit.
            let pairs = &hits * &orbits * self.frames() / 2u8 / (&earlier_hits + &hits / 8u8);
            let testing = &hits * HIT_COST + pairs * FRAME_COST;
            earlier_hits += hits;

            let side = &self.sides[cell.side];
            let within_reach = (&patterns[cell.level] << side.kernel.dimension()).bits() <= Stage::REACH_BITS;
            let layout = within_reach.then(|| Layout::new(self.action, side, cell, room));
            self.stages.push(match &layout {
                Some(Layout { blocks, tested, overhead, by_rows, .. }) => {
                    // A vector popcount does nothing for rows, nor for the ends of a join's short loops.
                    let unaided = if *by_rows { tested / 2 } else { tested / 4 };
                    let cost = Cost::new((tested - unaided).into(), testing + *overhead + unaided);
                    Stage { blocks: *blocks, cost, candidates }
                }
                None => Stage { blocks: 0, cost: Cost::new(&candidates >> 4u8, testing), candidates },
            });
            self.layouts.push(layout);
            self.tests.push(OnceLock::new());
        }
    }

    fn layout(&self, stage: usize) -> &Layout {
        self.layouts[stage].as_ref().expect("a stage with blocks has a layout")
    }

    /// Compares all hits of each finished stage with what the lowest hits say that there must be.
    fn audit(&self, tally: &Tally, stages_done: usize, figures: &[Figure]) -> Check {
        let entries = || (0..stages_done).flat_map(|stage| (1..=self.heaviest).map(move |w| (stage, w)));
        let mismatch = entries().find_map(|(stage, w)| {
            let (seen, predicted) = (tally.sum(seen(stage), w), tally.sum(predicted(stage), w));
            let level = self.cells[stage].level;
            (seen != predicted).then(|| {
                format!("The scan met {seen} words of weight {w} in a cell of level {level}, but the counted orbits put {predicted} there.")
            })
        });
        let fraction = || {
            let w = (1..figures.len()).find(|&w| figures[w].exact().is_some() && !tally.sum(WORDS, w).is_integer())?;
            Some(format!("The shares of the orbits of weight {w} do not add up to a whole number."))
        };
        let met: BigInt = entries().map(|(stage, w)| tally.sum(seen(stage), w).to_integer()).sum();
        let detail = if met == BigInt::ZERO {
            "The scan met no word this light, so there was nothing to compare.".to_owned()
        } else {
            format!(
                "The counted orbits account for all {met} words that the scan met, weight by weight in each of {stages_done} cells."
            )
        };
        Check::new("audit", mismatch.or_else(fraction), detail).by_construction(met == BigInt::ZERO)
    }
}

impl Counter for LowestImage {
    fn method(&self) -> Method {
        Method::LowestImage
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn share_of_stage(&self, stage: usize, block: u64) -> f64 {
        self.layout(stage).share(block)
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let side = self.cells[stage].side;
        let (windows, tiles) = self.layout(stage).tiles(&self.sides[side], block, machine);
        Box::new((0..tiles.count() * windows.len()).map(move |i| {
            let contents =
                self.layout(stage).contents(self.action, &self.sides[side], block, tiles.get(i / windows.len()));
            let windows = windows[..=i % windows.len()].to_vec();
            Box::new(Scan { counter: self.clone(), stage, backend: machine.backend, contents, windows, work: None })
                as Box<dyn Slice>
        }))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Reading {
        let mut open: Vec<bool> = Cell::all(self.heaviest).map(|cell| self.can_hold_words(cell)).collect();
        for cell in &self.cells[..stages_done] {
            open[cell.index()] = false;
            open[cell.mirror(self.action.p).index()] = false;
        }
        // The zero word is not scanned for, and these codes have no odd weights.
        let covered =
            |w: usize| w > 0 && w.is_multiple_of(2) && cover::is_covered(self.action, w, |cell| open[cell.index()]);
        let mut reading = Reading::counted(tally, self.heaviest, covered);
        if stages_done > 0 || self.stages.is_empty() {
            reading.checks.push(self.audit(tally, stages_done, &reading.figures));
        }
        reading
    }
}
