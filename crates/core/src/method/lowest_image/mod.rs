//! Counts each orbit of PSL2(p) once, at its lowest image. docs/proofs/lowest-image.md has the proof.
//!
//! A stage scans one cell. A *hit* is a light codeword in it; it is *lowest* if none of its images
//! lies in an earlier stage, and then it stands for a share of its orbit.

mod cell;
mod choice;
mod cover;
mod hits;
mod images;
pub(super) mod rotation;
mod side;

pub(super) use choice::{choose, least_cost, with_top_hits};

use super::join::{Cut, Layout, Level};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Technique};
use crate::algebra::binomial;
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::group::Action;
use crate::sentence;
use crate::tally::{Tally, WORDS};
use crate::{Check, Code, Error, Result};
use cell::{Cell, CellTable};
use hits::{Hits, Tests};
use images::Images;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use side::Side;
use std::sync::{Arc, OnceLock};

pub(super) const NAME: &str = "lowest-image";

/// For each stage, its cell, and its cut if it is within reach.
#[derive(Serialize, Deserialize)]
struct Decisions {
    cells: Vec<(Cell, Option<Cut>)>,
}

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
    layouts: Vec<Option<Arc<Layout>>>,
    stages: Vec<Stage>,
    tests: Vec<OnceLock<Tests>>,
    images: OnceLock<Images>,
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (mut counter, Decisions { cells }) = (LowestImage::without_stages(code, recipe.heaviest)?, recipe.decisions()?);
    recipe.require(cells.len() == recipe.stages.len())?;
    for ((cell, cut), stage) in cells.into_iter().zip(&recipe.stages) {
        recipe.require(counter.is_candidate(cell) && !counter.cells.contains(&cell))?;
        counter.add_stage(cell, cut, stage.clone()).ok_or_else(|| recipe.unsound())?;
    }
    Ok(Arc::new(counter))
}

impl LowestImage {
    fn without_stages(code: &Code, heaviest: usize) -> Result<Self> {
        let action =
            code.action().ok_or_else(|| Error::new("it needs PSL2(p), which acts on the eqr and qdc codes"))?;
        let sides = [Side::new(&code.generator, action, 0)?, Side::new(&code.generator, action, 1)?];
        let (cells, layouts, stages, tests) = Default::default();
        Ok(Self { action, heaviest, sides, cells, layouts, stages, tests, images: OnceLock::new() })
    }

    /// The cut gives the stage its blocks. `None` if it does not fit the cell.
    fn add_stage(&mut self, cell: Cell, cut: Option<Cut>, stage: Stage) -> Option<()> {
        let layout = match cut {
            Some(_) if !self.is_within_reach(cell) => return None,
            Some(cut) => Some(Arc::new(Layout::new(self.level(cell), cut)?)),
            None => None,
        };
        self.stages.push(Stage { blocks: layout.as_ref().map_or(0, |layout| layout.blocks), ..stage });
        self.cells.push(cell);
        self.layouts.push(layout);
        self.tests.push(OnceLock::new());
        Some(())
    }

    /// Whether a cell could have hits, and is the one of its mirror pair that would be scanned.
    fn is_candidate(&self, cell: Cell) -> bool {
        let exists = cell.side < 2 && cell.level <= self.heaviest && cell.at_infinity.max(cell.at_zero) <= 2;
        let fits = exists && cell.level + cell.at_infinity + cell.at_zero <= self.heaviest;
        fits && cell <= cell.mirror(self.action.p) && self.can_hold_words(cell)
    }

    fn is_within_reach(&self, cell: Cell) -> bool {
        let side = &self.sides[cell.side];
        (binomial::coefficient(side.size, cell.level) << side.form.kernel.dimension()).bits() <= Stage::REACH_BITS
    }

    /// The most ones that a hit in a cell has on the other side.
    fn room(&self, cell: Cell) -> usize {
        self.heaviest - cell.level - cell.at_infinity - cell.at_zero
    }

    fn level(&self, cell: Cell) -> Level {
        let side = &self.sides[cell.side];
        let (bounds, starts) = (rotation::bounds(self.action, cell.level), side.starts(cell).cloned().collect());
        Level { side: side.form.clone(), bounds, starts, room: self.room(cell) }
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

    fn layout(&self, stage: usize) -> &Arc<Layout> {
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
            sentence!["The scan met no word this light, so there was nothing to compare."]
        } else {
            sentence! {
                "The counted orbits account for all ", met, " words that the scan met, weight by weight in each of ",
                stages_done, " cells.",
            }
        };
        Check::new(Law::Audit, mismatch.or_else(fraction).map(|failure| sentence![failure]), detail)
            .by_construction(met == BigInt::ZERO)
    }
}

impl Counter for LowestImage {
    fn method(&self) -> Method {
        Method::LowestImage
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        let description = if self.stages.is_empty() {
            "The group leaves no room for a word this light, so none has to be visited."
        } else {
            "The group moves each light word to one that is very light on an information set. Only those are \
             visited, and each stands for its share of its orbit."
        };
        Technique::only(self, description)
    }

    fn decisions(&self) -> serde_json::Value {
        let cuts = self.layouts.iter().map(|layout| layout.as_ref().map(|layout| layout.cut.clone()));
        CounterRecipe::write(&Decisions { cells: self.cells.iter().copied().zip(cuts).collect() })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        self.layout(stage).part(block)
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        self.layout(stage).clone().slices(
            block,
            machine,
            Box::new(move |sight| Box::new(Hits::new(self.clone(), stage, sight))),
        )
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let mut open = CellTable::new(self.heaviest, |cell| self.can_hold_words(cell));
        for cell in &self.cells[..stages_done] {
            open[*cell] = false;
            open[cell.mirror(self.action.p)] = false;
        }
        // The zero word is not scanned for, and these codes have no odd weights.
        let covered = |w: usize| w > 0 && w.is_multiple_of(2) && cover::is_covered(self.action, w, |cell| open[cell]);
        let mut findings = Findings::counted(tally, self.heaviest, covered);
        if stages_done > 0 || self.stages.is_empty() {
            findings.checks.push(self.audit(tally, stages_done, &findings.figures));
        }
        findings
    }
}
