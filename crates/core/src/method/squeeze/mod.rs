//! Counts the lightest weights completely, finds the orbits of the next ones by chance, and proves by one
//! identity that none is missing. docs/proofs/squeeze.md has the proof.

mod choice;
mod lowered;
mod pool;
mod search;
mod verdict;

#[cfg(test)]
mod tests;

pub(crate) use choice::without_search;
pub(super) use choice::{expected_words, logarithm};
pub(super) use lowered::{Closer, Closing};
pub(crate) use verdict::weigh;

use super::{Counter, CounterRecipe, Findings, Machine, Method, Slice, Slices, Stage, Task, Technique, one_slice};
use crate::algebra::ShortWord;
use crate::enumerator::gleason::Basis;
use crate::enumerator::identity::Identity;
use crate::group::Action;
use crate::tally::{Census, Tally, WordSet};
use crate::{Code, Error, Result, Source};
use num_bigint::BigUint;
use pool::Pool;
use search::{Effort, Search};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) const NAME: &str = "squeeze";

/// Those that may do the complete count.
const LIGHT_METHODS: &[Method] = &[Method::InformationSets, Method::Halved, Method::LowestImage];

/// No longer code has an identity worth making: its light weights are far out of reach.
const LONGEST: usize = 512;

/// Testing the gap after every block; for a search also its tables, and the fixed subcodes' degenerate words.
pub(super) const SET_UP_COST: u32 = 1 << 28;

/// The tally's counters, above all of the complete count's: words whose random image had another key, and
/// the hits of the top weight in each block of the search.
const KEY_FAULTS: usize = 1 << 20;

fn top_hits(block: u32) -> usize {
    KEY_FAULTS + 1 + block as usize
}

/// The identity of a code on which PSL2(p) acts.
pub(crate) fn identity(code: &Code) -> Result<Identity> {
    let (Some(_), Some(kind)) = (code.action(), code.gleason_kind()) else {
        return Err(Error::new("it needs PSL2(p), which acts on the eqr and qdc codes"));
    };
    if code.length() > LONGEST {
        return Err(Error::new(format!("it is for lengths up to {LONGEST}")));
    }
    Ok(Identity::new(Basis::new(kind, code.length()), code.last_coefficient.map(|last| last.closed_form)))
}

/// Whether the identity has a part in a count up to `heaviest`. For a whole table it always has.
pub(super) fn is_needed(identity: &Identity, heaviest: usize) -> bool {
    heaviest > identity.light() || heaviest + identity.step >= identity.top()
}

#[derive(Serialize, Deserialize)]
struct Decisions {
    complete: CounterRecipe,
    /// Absent if the complete count covers all that is asked.
    search: Option<Effort>,
}

struct Squeezer {
    method: Method,
    action: Action,
    identity: Identity,
    /// A word is in the code if it is orthogonal to these.
    checks: Vec<ShortWord>,
    complete: Arc<dyn Counter>,
    search: Option<Arc<Search>>,
    /// Those of the complete count, then the planned search and, unless that is one block, its reserve.
    stages: Vec<Stage>,
}

const CLOSER: Closer =
    Closer { least_cost: choice::least_cost::<false>, choose: choice::choose::<false>, build: rebuild };
/// That of the method `closed-search`.
pub(super) const POOLED: Closer =
    Closer { least_cost: choice::least_cost::<true>, choose: choice::choose::<true>, build: rebuild };

pub(super) fn least_cost(task: Task) -> BigUint {
    CLOSER.least_cost(task)
}

pub(super) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    CLOSER.choose(task)
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    CLOSER.build(code, recipe)
}

fn rebuild(code: &Code, recipe: &CounterRecipe, identity: Identity) -> Result<Arc<dyn Closing>> {
    let Decisions { complete, search } = recipe.decisions()?;
    recipe.require(LIGHT_METHODS.contains(&complete.method))?;
    let search = search.map(|effort| -> Result<_> {
        let stages = recipe.stages.get(complete.stages.len()..).unwrap_or_default();
        recipe.require(match (recipe.method, effort.pool, stages) {
            (Method::ClosedSearch, Some(pool), [only]) => pool.is_sound() && only.blocks == 1,
            // Each block must be a chunk of its own, since a run may end after any.
            (Method::Squeeze, None, [_, _]) => stages.iter().all(|stage| (1..=4096).contains(&stage.blocks)),
            _ => false,
        })?;
        recipe.require(complete.heaviest == identity.light() && effort.periods.len() == identity.top() + 1)?;
        recipe.require(effort.sets > 0 && !effort.periods.contains(&0) && effort.periods.last() == Some(&1))?;
        Ok((effort, stages.to_vec()))
    });
    let search = search.transpose()?;
    Ok(Arc::new(Squeezer::new(recipe.method, code, identity, complete.build(code)?, search)?))
}

impl Squeezer {
    fn new(
        method: Method,
        code: &Code,
        identity: Identity,
        complete: Arc<dyn Counter>,
        search: Option<(Effort, Vec<Stage>)>,
    ) -> Result<Self> {
        let action = code.action().expect("the code has an identity");
        let stages = complete.stages().to_vec();
        let mut squeezer = Self { method, action, identity, checks: Vec::new(), complete, search: None, stages };
        if let Some((effort, stages)) = search {
            let too_long = || Error::new(format!("its search is for lengths up to {}", ShortWord::BITS));
            squeezer.search = Some(Arc::new(Search::new(&code.generator, action, effort).ok_or_else(too_long)?));
            squeezer.checks = code.generator.dual().rows.iter().map(ShortWord::new).collect();
            squeezer.stages.extend(stages);
        }
        Ok(squeezer)
    }

    fn pool(&self) -> Option<pool::PoolSize> {
        self.search.as_ref()?.effort.pool
    }

    /// The blocks of the search, or the slices of its only one.
    fn search_blocks(&self) -> u32 {
        let blocks = || self.stages[self.light_stages()..].iter().map(|stage| stage.blocks as u32).sum();
        self.pool().map_or_else(blocks, |pool| pool.runs)
    }

    /// The orbits that were found, and the first of the blocks that brought no new one.
    fn orbits(&self, tally: &Tally) -> (Census, u32) {
        match self.pool() {
            Some(_) => pool::read(tally, self.identity.top()),
            None => (tally.set.census().clone(), tally.set.last_block().map_or(0, |last| last + 1)),
        }
    }
}

impl Counter for Squeezer {
    fn method(&self) -> Method {
        self.method
    }

    fn heaviest(&self) -> usize {
        self.search.as_ref().map_or(self.complete.heaviest(), |_| self.identity.top())
    }

    fn techniques(&self) -> Vec<Technique> {
        let search = self.search.as_ref().map(|_| {
            let kept = if self.pool().is_some() { ", keeping a fingerprint of each" } else { "" };
            let description = format!(
                "A random search finds the orbits up to weight {}{kept}, and an identity from Gleason’s theorem \
                 proves when none is missing.",
                self.identity.top()
            );
            Technique::new(self.method(), self.identity.heavy(), Source::Squeezed, description)
        });
        self.complete.techniques().into_iter().chain(search).collect()
    }

    fn decisions(&self) -> serde_json::Value {
        let search = self.search.as_ref().map(|search| search.effort.clone());
        CounterRecipe::write(&Decisions { complete: CounterRecipe::of(&*self.complete), search })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn planned(&self) -> usize {
        self.stages.len() - usize::from(self.search.is_some() && self.pool().is_none())
    }

    fn is_settled(&self, tally: &Tally, stages_done: usize) -> bool {
        self.is_settled_by(&self.identity, tally, stages_done)
    }

    fn ends_by_condition(&self) -> bool {
        self.search.is_some()
    }

    fn admits(&self, set: &WordSet, checked: &WordSet) -> bool {
        let Some(search) = self.search.as_ref().filter(|_| self.pool().is_none()) else { return set.is_empty() };
        let (mut canonical, n) = (search.canonical.clone(), self.action.copies * (self.action.p + 1));
        set.iter().all(|(word, sighting)| {
            let mut is_sound = || {
                let is_light = word.fits(n) && (1..=self.identity.top()).contains(&word.weight());
                is_light
                    && self.checks.iter().all(|&check| !word.dot(check))
                    && canonical.of(word) == (word, sighting.stabiliser)
            };
            let is_checked = checked.get(&word).is_some_and(|known| known.stabiliser == sighting.stabiliser);
            sighting.block < self.search_blocks() && (is_checked || is_sound())
        })
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        if stage < self.light_stages() {
            return self.complete.part_of_stage(stage, block);
        }
        1.0 / self.stages[stage].blocks as f64
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let Some(search) = self.search.clone().filter(|_| stage >= self.light_stages()) else {
            return self.complete.clone().slices(stage, block, machine);
        };
        if let Some(size) = self.pool() {
            let pool = Arc::new(Pool::new(size));
            let run =
                move |run| Box::new(search.clone().block(run, machine.backend, Some(pool.clone()))) as Box<dyn Slice>;
            return Box::new((0..size.runs).map(run));
        }
        let earlier: u64 = self.stages[self.light_stages()..stage].iter().map(|stage| stage.blocks).sum();
        one_slice(search.block((earlier + block) as u32, machine.backend, None))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        self.read_by(&self.identity, tally, stages_done)
    }
}

impl Closing for Squeezer {
    fn light_stages(&self) -> usize {
        self.complete.stages().len()
    }

    fn read_by(&self, identity: &Identity, tally: &Tally, stages_done: usize) -> Findings {
        let counted = self.complete.read(tally, stages_done.min(self.light_stages()));
        if self.search.is_none() {
            return counted;
        }
        let (orbits, first_idle) = self.orbits(tally);
        verdict::guarded(self, tally, (&orbits, first_idle), weigh(identity, self.action, counted, &orbits))
    }

    fn is_settled_by(&self, identity: &Identity, tally: &Tally, stages_done: usize) -> bool {
        let is_final = || self.read_by(identity, tally, stages_done).is_final();
        stages_done >= self.light_stages() && (self.search.is_none() || is_final())
    }
}
