//! Lowers the top weight of a squeeze or a closed scan. Each signed sum fixes one more of Gleason's
//! coefficients from the last down, and the lowest of them gives the identity that is closed.

#[cfg(test)]
mod tests;

use super::{SET_UP_COST, identity, is_needed};
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::identity::Identity;
use crate::method::signed::{Form, Sets};
use crate::method::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Task, Technique};
use crate::method::{label::relabelled, no_bid};
use crate::sentence::indexed;
use crate::tally::{Tally, WordSet};
use crate::{Check, Code, Cost, Result, Sentence, Source, Squeeze, sentence};
use num_bigint::BigUint;
use num_traits::Zero;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The first of the sums' counters: above a scan's, and below a search's.
const PHASES: usize = 1 << 19;
/// Sums must save more than this, so that a short job keeps the plainer proof.
const LEAST_SAVING: u64 = Cost::SHORT / 16;
/// No sum is considered that costs more than 2^this, which is years.
const MOST_COST_BITS: u64 = 58;
/// No plan is dearer than its least cost times 2^this.
const SLACK_BITS: u64 = 12;

/// A counter that closes an identity, whose value it may learn only as it runs.
pub(crate) trait Closing: Counter {
    /// How many of its stages count the identity's light weights.
    fn light_stages(&self) -> usize;

    fn read_by(&self, identity: &Identity, tally: &Tally, stages_done: usize) -> Findings;

    fn is_settled_by(&self, identity: &Identity, tally: &Tally, stages_done: usize) -> bool;
}

/// A method that closes any identity that it is given.
pub(crate) struct Closer {
    /// No plan for the identity costs less. `None` if there is none.
    pub least_cost: fn(Task, &Identity) -> Option<BigUint>,
    pub choose: fn(Task, Identity) -> Result<Arc<dyn Closing>>,
    pub build: fn(&Code, &CounterRecipe, Identity) -> Result<Arc<dyn Closing>>,
}

/// One more key among the closer's own decisions. Without it there are no sums.
const KEY: &str = "signed-sums";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Decisions {
    /// The sums' stages come after this many of the closer's.
    after: usize,
    /// Those of each sum, the lowest first.
    sums: Vec<serde_json::Value>,
}

/// An identity, with the sums that give its value.
type Offer = (Identity, Vec<Arc<Sets>>);

impl Closer {
    /// With no sums and then with ever more, while the next could still save something. Each has its least cost.
    fn offers(&self, task: Task, plain: Identity) -> Vec<(Option<BigUint>, Offer)> {
        let mut offers = vec![((self.least_cost)(task, &plain), (plain.clone(), Vec::new()))];
        let is_short = |least: &BigUint| *least < (u64::from(SET_UP_COST) + LEAST_SAVING).into();
        if plain.lowered(2).is_none() || offers[0].0.as_ref().is_some_and(is_short) {
            return offers;
        }
        let form = Arc::new(Form::new(&task.code.generator));
        let sum = |j: usize| Arc::new(Sets::choose(task.code, &form, j, task.prices));
        let mut sums = vec![sum(plain.lowest_sum())];
        while let Some(identity) = plain.lowered(sums.len() + 1) {
            sums.push(sum(plain.lowest_sum() + 4 * sums.len()));
            let cost = sums.iter().map(|sum| &sum.stage().cost).sum::<Cost>().total();
            let most_bits = offers.iter().filter_map(|(least, _)| Some(least.as_ref()?.bits() + SLACK_BITS));
            if cost.bits() > most_bits.fold(MOST_COST_BITS, u64::min) || sums.iter().any(|sum| sum.stage().blocks == 0)
            {
                break;
            }
            offers.push(((self.least_cost)(task, &identity).map(|least| least + cost), (identity, sums.clone())));
        }
        offers
    }

    pub fn least_cost(&self, task: Task) -> BigUint {
        let plain = identity(task.code).ok().filter(|identity| is_needed(identity, task.heaviest));
        let least = plain.and_then(|plain| self.offers(task, plain).into_iter().filter_map(|(least, _)| least).min());
        // Without an identity to close it is another method, and need not be offered beside that.
        least.unwrap_or_else(no_bid)
    }

    pub fn choose(&self, task: Task) -> Result<Arc<dyn Counter>> {
        let plain = identity(task.code)?;
        if !is_needed(&plain, task.heaviest) {
            return Ok((self.choose)(task, plain)?);
        }
        let handicap = |sums: &[Arc<Sets>]| if sums.is_empty() { 0 } else { LEAST_SAVING };
        // If all are refused, the reason is that of the one which came nearest.
        let offers = self.offers(task, plain).into_iter().rev();
        let offers = offers.map(|(least, offer)| (least.unwrap_or_default() + handicap(&offer.1), offer));
        Method::best_offer(offers, |(identity, sums)| {
            let closer = (self.choose)(Task { heaviest: identity.top(), ..task }, identity.clone())?;
            let (handicap, after) = (handicap(&sums), closer.light_stages());
            let counter = Lowered::of(closer, identity, sums, after);
            Ok((counter.cost().total() + handicap, counter))
        })
    }

    pub fn build(&self, code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
        let (plain, mut own) = (identity(code)?, recipe.clone());
        let Some(decisions) = own.decisions.as_object_mut().and_then(|decisions| decisions.remove(KEY)) else {
            return Ok((self.build)(code, recipe, plain)?);
        };
        let Decisions { after, sums } = Decisions::deserialize(decisions).map_err(|_| recipe.unsound())?;
        let identity = plain.lowered(sums.len()).ok_or_else(|| recipe.unsound())?;
        recipe.require(after <= recipe.planned && sums.len() <= recipe.planned - after)?;

        let form = Arc::new(Form::new(&code.generator));
        let stages = own.stages.drain(after..after + sums.len());
        let sum = |(j, (decisions, stage))| Sets::build(code, &form, j, decisions, &stage).map(Arc::new);
        let sums: Option<Vec<_>> = identity.sums_needed().zip(sums.iter().zip(stages)).map(sum).collect();
        let sums = sums.ok_or_else(|| recipe.unsound())?;
        own.planned -= sums.len();
        Ok(Lowered::of((self.build)(code, &own, identity.clone())?, identity, sums, after))
    }
}

/// A closer with the stages of the sums among its own.
pub(super) struct Lowered {
    closer: Arc<dyn Closing>,
    /// Without its value.
    identity: Identity,
    sums: Vec<Arc<Sets>>,
    after: usize,
    stages: Vec<Stage>,
}

enum Part {
    Closer(usize),
    Sum(usize),
}

impl Lowered {
    pub fn of(closer: Arc<dyn Closing>, identity: Identity, sums: Vec<Arc<Sets>>, after: usize) -> Arc<dyn Counter> {
        if sums.is_empty() {
            return closer;
        }
        let mut stages = closer.stages().to_vec();
        stages.splice(after..after, sums.iter().map(|sum| sum.stage().clone()));
        Arc::new(Self { closer, identity, sums, after, stages })
    }

    fn part(&self, stage: usize) -> Part {
        match stage.checked_sub(self.after) {
            None => Part::Closer(stage),
            Some(sum) if sum < self.sums.len() => Part::Sum(sum),
            Some(_) => Part::Closer(stage - self.sums.len()),
        }
    }

    /// How many of the first so many stages are the closer's.
    fn closers(&self, stages: usize) -> usize {
        stages.saturating_sub(self.sums.len()).max(stages.min(self.after))
    }

    /// The identity with its value, or why the sums cannot be right. `None` until they are done.
    fn valued(&self, tally: &Tally, stages_done: usize) -> Option<std::result::Result<Identity, Sentence>> {
        (stages_done >= self.after + self.sums.len()).then(|| {
            let phases = tally.relabelled(|counter| counter.checked_sub(PHASES).filter(|&phase| phase < 4));
            let value = |(sum, j): (&Arc<Sets>, usize)| {
                let value = sum.read(&phases).filter(|value| value.im.is_zero());
                value.map(|value| value.re).ok_or_else(|| sentence![indexed("S", j), " is not a whole, real number."])
            };
            let values = self.sums.iter().zip(self.identity.sums_needed()).map(value);
            self.identity.with_sums(values.collect::<std::result::Result<_, _>>()?)
        })
    }
}

impl Counter for Lowered {
    fn method(&self) -> Method {
        self.closer.method()
    }

    fn heaviest(&self) -> usize {
        self.closer.heaviest()
    }

    fn techniques(&self) -> Vec<Technique> {
        let last = self.identity.sums_needed().last().expect("there are sums");
        let mut techniques = self.closer.techniques();
        for technique in techniques.iter_mut().filter(|technique| technique.source == Source::Squeezed) {
            technique.description +=
                &format!(" Its right side comes from signed sums over sets of up to {last} coordinates.");
        }
        techniques
    }

    fn decisions(&self) -> serde_json::Value {
        let (mut decisions, sums) = (self.closer.decisions(), self.sums.iter().map(|sum| sum.decisions()).collect());
        decisions[KEY] = CounterRecipe::write(&Decisions { after: self.after, sums });
        decisions
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn planned(&self) -> usize {
        self.closer.planned() + self.sums.len()
    }

    fn cost(&self) -> Cost {
        self.sums.iter().map(|sum| &sum.stage().cost).chain([&self.closer.cost()]).sum()
    }

    fn is_settled(&self, tally: &Tally, stages_done: usize) -> bool {
        let is_closed = |identity| self.closer.is_settled_by(&identity, tally, self.closers(stages_done));
        self.valued(tally, stages_done).is_some_and(|identity| identity.map_or(true, is_closed))
    }

    fn ends_by_condition(&self) -> bool {
        self.closer.ends_by_condition()
    }

    fn admits(&self, set: &WordSet, checked: &WordSet) -> bool {
        self.closer.admits(set, checked)
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        match self.part(stage) {
            Part::Closer(stage) => self.closer.part_of_stage(stage, block),
            Part::Sum(_) => 1.0 / self.stages[stage].blocks as f64,
        }
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        match self.part(stage) {
            Part::Closer(stage) => self.closer.clone().slices(stage, block, machine),
            Part::Sum(sum) => relabelled(self.sums[sum].clone().slices(block, machine), |phase| PHASES + phase),
        }
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let valued = self.valued(tally, stages_done);
        let identity = valued.as_ref().and_then(|identity| identity.as_ref().ok()).unwrap_or(&self.identity);
        let mut findings = self.closer.read_by(identity, tally, self.closers(stages_done));
        if !self.ends_by_condition() {
            // This is the count behind a certificate, which has the heavier words itself.
            findings.figures.resize(identity.top() + 1, Figure::NOT_REACHED);
            findings.squeeze = Squeeze::new(identity, &findings.figures, |_| None);
        }
        findings.checks.extend(valued.map(|identity| match identity {
            Ok(identity) => Check::new(Law::SignedSums, None, identity.sums_tested()),
            Err(failure) => Check::new(Law::SignedSums, Some(failure), Sentence::default()),
        }));
        findings
    }
}
