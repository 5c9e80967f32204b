//! Turns a request into numbered blocks of work. A plan is the same on every machine.

mod chooser;
mod estimate;
mod recipe;
mod request;
mod sample;
mod schedule;
mod symmetric;

use crate::method::route;
pub(crate) use chooser::Chooser;
pub use estimate::{Speed, describe_duration};
pub(crate) use recipe::{CRC, CodeMark, Recipe};
pub use request::Request;
pub(crate) use route::{Goal, Route};
pub(crate) use schedule::Scheduled;

use crate::algebra::binomial;
use crate::automorphism::survey::Surveyor;
use crate::count::congruence::Subgroup;
use crate::enumerator::gleason::Basis;
use crate::meter::finish;
use crate::method::{Counter, Prices, Task};
use crate::{Code, CodeSummary, Cost, Error, Integer, Method, Result, Spec, Technique, WeightRange};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

/// The work that answers a request.
pub struct Plan {
    pub(crate) route: Route,
    pub(crate) subgroups: Vec<Subgroup>,
    /// The weights whose residues are wanted.
    pub(crate) residue_range: WeightRange,
    /// The route's counter, then one for each subgroup.
    pub(crate) counters: Vec<Arc<dyn Counter>>,
    /// The stages that have blocks, in the order of their block numbers.
    pub(crate) schedule: Vec<Scheduled>,
    cost: Cost,
    recipe: OnceLock<Recipe>,
    mark: OnceLock<u32>,
}

/// The size of a plan.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlanSummary {
    /// The method that counts; never `auto`.
    pub method: Method,
    /// What it does for which weights.
    #[serde(default)]
    pub techniques: Vec<Technique>,
    /// The number of blocks.
    pub blocks: Integer,
    /// The words that the count covers, before any filter.
    pub candidates: Integer,
    /// For a code of rate one half, the words that two information sets would cover for the same
    /// weights (Tjhai et al. 2006, section 3).
    pub papers_candidates: Option<Integer>,
    /// Where the enumerator is interpolated, the order that the count buys at each [`Pole`](crate::Pole).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub orders: Option<[usize; 5]>,
}

impl Plan {
    /// The version of the recipes that this release writes. It rises when one can say something new, and
    /// not when a cost changes.
    pub const VERSION: u32 = 4;

    /// Plans a weight distribution, or says why the request cannot be met. For a bare matrix that can take
    /// seconds; [`Resources::plan`](crate::question::Resources::plan) makes the same plan, and can be stopped.
    pub fn new(request: &Request) -> Result<Self> {
        Chooser::CURRENT.plan(request)
    }

    /// Plans the congruences alone, for a [`CongruenceReport`](crate::CongruenceReport). Without a
    /// range, it covers the weights that Gleason's theorem needs, or all where that does not apply.
    pub fn congruences(spec: &Spec, weights: Option<WeightRange>) -> Result<Self> {
        finish(Self::congruences_with(spec, weights, &Surveyor::default()))
    }

    pub(crate) async fn congruences_with(
        spec: &Spec,
        weights: Option<WeightRange>,
        surveyor: &Surveyor,
    ) -> Result<Self> {
        let code = Arc::new(Code::new(spec)?);
        let needed = code.gleason_kind().map_or(code.length(), |kind| Basis::new(kind, code.length()).last_weight());
        let range = weights.unwrap_or(WeightRange::up_to(needed)).within(code.length())?;
        let route = Route::direct(Goal { code, range: WeightRange::up_to(0) }.surveyed_on_request(surveyor).await);
        let chooser = Chooser::CURRENT.asked_for_congruences();
        let (route, counter) = chooser.cheapest_route(&[route], Method::InformationSets)?;
        let plan = chooser.with_congruences(route, counter, range)?;
        let cause = match plan.code().known_automorphisms() {
            _ if !plan.subgroups.is_empty() => return Ok(plan),
            [] => "no automorphism of it is known",
            _ => "its fixed subcodes would take too long at these weights",
        };
        Err(Error::new(format!("{} has no congruences: {cause}", spec.label())))
    }

    /// The count of a coset's light words, or of their classes. It has no report and no checkpoint.
    pub(crate) fn of_coset(code: &Code, heaviest: usize) -> Result<Self> {
        let (range, methods) = (WeightRange::up_to(heaviest), Method::ALL[1..].iter().copied());
        let methods: Vec<Method> = methods.filter(|method| method.admit(code).is_ok()).collect();
        let counter = Method::cheapest(&methods, Task::up_to(code, heaviest, &Prices::CURRENT))?;
        Ok(Self::assemble(
            Route::direct(Goal { code: Arc::new(code.clone()), range }),
            Vec::new(),
            range,
            vec![counter],
        ))
    }

    fn assemble(
        route: Route,
        subgroups: Vec<Subgroup>,
        residue_range: WeightRange,
        counters: Vec<Arc<dyn Counter>>,
    ) -> Self {
        let costs: Vec<Cost> = counters.iter().map(|counter| counter.cost()).collect();
        let (schedule, cost) = (schedule::schedule(&counters), costs.iter().sum());
        Self {
            route,
            subgroups,
            residue_range,
            counters,
            schedule,
            cost,
            recipe: OnceLock::new(),
            mark: OnceLock::new(),
        }
    }

    /// The code that was asked for.
    pub(crate) fn code(&self) -> &Code {
        &self.route.goal().code
    }

    /// The name and size of the code that was asked for.
    pub fn code_summary(&self) -> CodeSummary {
        self.code().summary()
    }

    /// That code, unless it is a CRC that is too long for a matrix.
    pub fn code_with_matrix(&self) -> Option<&Code> {
        Some(self.code()).filter(|code| code.has_matrix())
    }

    /// The estimated work.
    pub fn cost(&self) -> &Cost {
        &self.cost
    }

    /// The method and the size of the work.
    pub fn summary(&self) -> PlanSummary {
        let (code, counter, heaviest) = (&self.route.counted.code, &self.counters[0], self.route.heaviest());
        let papers = (2 * code.dimension() == code.length()).then(|| {
            let (volumes, half) = (binomial::volumes(code.dimension()), heaviest / 2);
            (&volumes[half] + half.checked_sub(1).map_or(&BigUint::ZERO, |below| &volumes[below])).into()
        });
        PlanSummary {
            method: counter.method(),
            techniques: counter.techniques(),
            blocks: self.planned().last().map_or(0, |last| last.blocks.end).into(),
            candidates: counter.candidates().into(),
            papers_candidates: papers,
            orders: counter.orders(),
        }
    }

    /// The schedule without its reserves.
    pub(crate) fn planned(&self) -> &[Scheduled] {
        &self.schedule[..self.schedule.partition_point(|stage| !stage.is_reserve)]
    }

    /// The place in the schedule of the stage that has this block.
    pub(crate) fn locate(&self, block: u64) -> Option<usize> {
        Some(self.schedule.partition_point(|stage| stage.blocks.end <= block)).filter(|&i| i < self.schedule.len())
    }

    pub(crate) fn block_cost(&self, stage: &Scheduled, block: u64) -> f64 {
        stage.cost * self.counters[stage.counter].part_of_stage(stage.stage, block - stage.blocks.start)
    }
}
