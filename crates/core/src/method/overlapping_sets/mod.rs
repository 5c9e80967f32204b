//! Counts the light words of a code or a coset on information sets that may overlap, each by a join.
//!
//! A coordinate's *multiplicity* is the number of sets that hold it. The levels of a word of weight w add up to at
//! most the w greatest multiplicities, so one more stage than that meets it. Stage t is level t/m of set t mod m.
//!
//! A word that no earlier stage has met has about that level or more on every other set. Where those are disjoint, it
//! has the fewer ones outside them. So a *narrowed* stage ignores the sets of the stages just before it, and joins on
//! fewer checks with less room.

mod choice;
mod hits;
mod scope;
#[cfg(test)]
mod tests;

pub(super) use choice::{choose, least_cost};

use super::join::{Form, Join, Way};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Technique};
use crate::algebra::Bits;
use crate::code::Classes;
use crate::enumerator::Law;
use crate::tally::Tally;
use crate::{Check, Code, Result};
use hits::{FORETOLD, Hits, MET_AGAIN};
use scope::{Scope, before};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) const NAME: &str = "overlapping-sets";

const MOST_SETS: usize = 16;
/// The price of looking at a light word on one set.
const LOOK_COST: usize = 40;

#[derive(Serialize, Deserialize)]
struct Decisions {
    /// See [`Scope::repeats`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    repeats: Option<usize>,
    sets: Vec<Vec<usize>>,
    /// One for each level that is within reach.
    cuts: Vec<Way>,
    /// The narrowed stages in order, each with the number of sets that it ignores, and its own way.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    narrowed: Vec<(usize, usize, Way)>,
}

/// The code on one set, with all the sets and the scope in the same columns.
struct OnSet(Form, Vec<Bits>, Bits);

/// A stage that is within reach.
struct Scan {
    on: Arc<OnSet>,
    ignored: usize,
    join: Join,
}

struct OverlappingSets {
    heaviest: usize,
    /// The most ones that a wanted word has within the scope.
    most_ones: usize,
    decisions: Decisions,
    /// By weight, the number of stages that meet all its words.
    needed: Vec<usize>,
    scans: Vec<Scan>,
    stages: Vec<Stage>,
    classes: Option<Classes>,
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (decisions, matrix): (Decisions, _) = (recipe.decisions()?, &code.generator);
    let Decisions { repeats, sets, cuts, narrowed } = &decisions;
    let scope = Scope::new(code, recipe.heaviest, *repeats);
    recipe.require((1..=MOST_SETS).contains(&sets.len()))?;
    for set in sets {
        recipe
            .require(set.len() == matrix.dimension() && set.iter().all(|j| scope.columns.binary_search(j).is_ok()))?;
        recipe.require(matrix.clone().reduce_on(set.iter().copied()) == *set)?;
    }
    recipe.require(recipe.stages.len() == scope.needed(sets)[recipe.heaviest])?;
    recipe.require(cuts.len() <= scope.whole_form(sets, 0).levels_within_reach())?;
    recipe.require(narrowed.is_sorted_by(|a, b| a.0 < b.0))?;
    let own = OverlappingSets::new(code, recipe.heaviest, decisions, recipe.stages.clone());
    Ok(Arc::new(own.ok_or_else(|| recipe.unsound())?))
}

impl OverlappingSets {
    /// The ways give the stages their blocks. `None` if one does not fit its stage.
    fn new(code: &Code, heaviest: usize, decisions: Decisions, mut stages: Vec<Stage>) -> Option<Self> {
        let (Decisions { repeats, sets, cuts, narrowed }, n) = (&decisions, code.length());
        let scope = Scope::new(code, heaviest, *repeats);
        let on_set = |own: Form| {
            let mask = |set: &Vec<usize>| Bits::from_support(n, set.iter().copied()).select(&own.matrix.columns);
            let (masks, seen) = (sets.iter().map(mask).collect(), mask(&scope.columns));
            Arc::new(OnSet(own, masks, seen))
        };
        let whole: Vec<_> = (0..sets.len()).map(|set| on_set(scope.whole_form(sets, set))).collect();
        let mut scans = Vec::new();
        for (t, stage) in stages.iter_mut().enumerate() {
            stage.blocks = 0;
            let Some(way) = cuts.get(t / sets.len()) else { continue };
            let (on, ignored, way) = match narrowed.iter().find(|own| own.0 == t) {
                Some((_, ignored, way)) => (on_set(scope.form(sets, t, *ignored)?), *ignored, way),
                None => (whole[t % sets.len()].clone(), 0, way),
            };
            let join = on.0.join(t / sets.len(), way.clone())?;
            stage.blocks = join.blocks();
            scans.push(Scan { on, ignored, join });
        }
        let (most_ones, needed) = (scope.ones(heaviest), scope.needed(sets));
        Some(Self { heaviest, most_ones, needed, decisions, scans, stages, classes: code.classes() })
    }

    /// Whether a stage looks for a word that has its level, given the word's ones within the scope and all its levels.
    #[inline(always)]
    fn looks_for(&self, stage: usize, ones: usize, levels: &[usize]) -> bool {
        self.scans.get(stage).is_some_and(|scan| {
            let ignored = before(stage, scan.ignored, levels.len());
            let (least, own) = ignored.fold((0, 0), |sum, (set, least)| (sum.0 + least, sum.1 + levels[set]));
            ones - own + least <= self.most_ones
        })
    }

    /// Where a word is first met, its levels say how many later stages must meet it too.
    fn audit(&self, tally: &Tally) -> Check {
        let both = |w: usize| (w, tally.sum(MET_AGAIN, w), tally.sum(FORETOLD, w));
        let failure = (0..=self.heaviest).map(both).find(|(_, again, foretold)| again != foretold);
        let failure = failure.map(|(w, again, foretold)| {
            format!("Words of weight {w} were met again {again} times, but their levels call for {foretold}.")
        });
        let is_idle = tally.whole_sum(FORETOLD..FORETOLD + 1) == 0;
        let detail = match is_idle {
            true => "No word lies within the levels of two information sets, so there was nothing to compare.",
            false => "The words within the levels of several information sets were met on each of them.",
        };
        Check::new(Law::Audit, failure, detail.to_owned()).by_construction(is_idle)
    }
}

impl Counter for OverlappingSets {
    fn method(&self) -> Method {
        Method::OverlappingSets
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        let sets = match self.decisions.sets.len() {
            1 => "an information set".to_owned(),
            m => format!("one of {m} information sets"),
        };
        let description = format!(
            "A light word has few ones on {sets}. The two halves of those ones are listed apart, and paired only \
             where their words nearly agree."
        );
        Technique::only(self, description)
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&self.decisions)
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        self.scans[stage].join.part(block)
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let join = self.scans[stage].join.clone();
        join.slices(block, machine, Box::new(move |sight| Box::new(Hits::new(self.clone(), stage, sight))))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let mut findings = Findings::counted(tally, self.heaviest, |w| stages_done >= self.needed[w]);
        findings
            .checks
            .extend((stages_done == self.stages.len() && self.decisions.sets.len() > 1).then(|| self.audit(tally)));
        findings
    }
}
