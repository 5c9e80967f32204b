//! Turns a request into numbered blocks of work. A plan is the same on every machine.

mod estimate;
mod route;
mod sample;

pub use estimate::{Speed, describe_duration, widest_range};
pub(crate) use route::{Goal, Route};

use crate::algebra::binomial;
use crate::code::relation::Relation;
use crate::congruence::{self, Subgroup};
use crate::enumerator::gleason::Basis;
use crate::method::{Counter, Stage};
use crate::{Code, Cost, Error, Integer, Method, Result, Spec, Suggestion, WeightRange};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};
use std::{ops::Range, sync::Arc};

/// What a user asks for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Request {
    /// The code.
    pub spec: Spec,
    /// The weights, or `None` for the whole distribution.
    pub weights: Option<WeightRange>,
    /// How to count.
    pub method: Method,
    /// Check the congruences up to this weight too, past those that are always checked.
    pub congruences_to: Option<usize>,
}

impl Request {
    /// Asks for a code's whole distribution by the cheapest method.
    pub fn new(spec: Spec) -> Self {
        Self { spec, weights: None, method: Method::Auto, congruences_to: None }
    }
}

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
}

/// A stage's place in a plan.
pub(crate) struct Scheduled {
    pub counter: usize,
    pub stage: usize,
    pub blocks: Range<u64>,
    pub cost: f64,
}

/// The size of a plan.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlanSummary {
    /// The method that counts; never `auto`.
    pub method: Method,
    /// The number of blocks.
    pub blocks: Integer,
    /// The words that the count covers, before any filter.
    pub candidates: Integer,
    /// For a code of rate one half, the words that two information sets would cover for the same
    /// weights (Tjhai et al. 2006, section 3).
    pub papers_candidates: Option<Integer>,
}

impl Plan {
    /// The version of the cost model and the block layout. Tallies combine only within one version.
    pub const VERSION: u32 = 1;

    /// Plans a weight distribution, or says why the request cannot be met.
    pub fn new(request: &Request) -> Result<Self> {
        let code = Arc::new(Code::new(&request.spec)?);
        let range = request.weights.unwrap_or(WeightRange::up_to(code.length())).within(code.length())?;
        let route = Route::choose(&Goal { code, range }, request.method)?;
        let last = route.checked_up_to().max(request.congruences_to.unwrap_or(0)).min(route.counted.code.length());
        Self::with_congruences(route, WeightRange::up_to(last))
    }

    /// Plans the congruences alone, for a [`CongruenceReport`](crate::CongruenceReport). Without a
    /// range, it covers the weights that Gleason's theorem needs.
    pub fn congruences(spec: &Spec, weights: Option<WeightRange>) -> Result<Self> {
        let code = Arc::new(Code::new(spec)?);
        let (Some(_), Some(kind)) = (code.action, code.gleason_kind()) else {
            let error = Error::new(format!("{spec} has no congruences: PSL2(p) acts on the eqr and qdc codes only"));
            let mut ancestors = std::iter::successors(code.parent.as_ref(), |(_, parent)| parent.parent.as_ref());
            return Err(match ancestors.find(|(relation, _)| *relation == Relation::Punctured) {
                Some((_, extended)) => error.suggest(Suggestion::Code(extended.spec.to_string())),
                None => error,
            });
        };
        let needed = WeightRange::up_to(Basis::new(kind, code.length()).last_weight());
        let range = weights.unwrap_or(needed).within(code.length())?;
        Self::with_congruences(
            Route::choose(&Goal { code, range: WeightRange::up_to(0) }, Method::InformationSets)?,
            range,
        )
    }

    fn with_congruences(route: Route, residue_range: WeightRange) -> Result<Self> {
        let code = &route.counted.code;
        let subgroups = code.action.map_or(Vec::new(), |action| congruence::subgroups(code, action));
        let mut counters = vec![route.counter.clone()];
        for Subgroup { subcode, .. } in &subgroups {
            counters.push(Method::Auto.counter(subcode, subcode.heaviest_needed(residue_range))?);
        }
        let cost = counters.iter().flat_map(|counter| counter.stages()).map(|stage| &stage.cost).sum();
        Ok(Self { route, subgroups, residue_range, schedule: schedule(&counters), counters, cost })
    }

    /// The code that was asked for.
    pub fn code(&self) -> &Code {
        &self.route.goal().code
    }

    /// The estimated work.
    pub fn cost(&self) -> &Cost {
        &self.cost
    }

    /// The method and the size of the work.
    pub fn summary(&self) -> PlanSummary {
        let Route { counted: Goal { code, .. }, counter, heaviest, .. } = &self.route;
        let papers = (2 * code.dimension() == code.length()).then(|| {
            let (volumes, half) = (binomial::volumes(code.dimension()), heaviest / 2);
            (&volumes[half] + half.checked_sub(1).map_or(&BigUint::ZERO, |below| &volumes[below])).into()
        });
        PlanSummary {
            method: counter.method(),
            blocks: self.schedule.last().map_or(0, |last| last.blocks.end).into(),
            candidates: counter.stages().iter().map(|stage| &stage.candidates).sum::<BigUint>().into(),
            papers_candidates: papers,
        }
    }

    /// The place in the schedule of the stage that has this block.
    pub(crate) fn locate(&self, block: u64) -> Option<usize> {
        Some(self.schedule.partition_point(|stage| stage.blocks.end <= block)).filter(|&i| i < self.schedule.len())
    }

    pub(crate) fn block_cost(&self, stage: &Scheduled, block: u64) -> f64 {
        stage.cost * self.counters[stage.counter].share_of_stage(stage.stage, block - stage.blocks.start)
    }
}

impl Scheduled {
    const MAX_CHUNKS: u64 = 4096;

    /// The chunk of a block. Chunks are fixed runs of blocks that share one tally and one shard.
    pub fn chunk(&self, block: u64) -> Range<u64> {
        let size = (self.blocks.end - self.blocks.start).div_ceil(Self::MAX_CHUNKS);
        let start = block - (block - self.blocks.start) % size;
        start..self.blocks.end.min(start + size)
    }
}

/// Interleaves the counters so that all advance together, and a stopped run has checked light weights.
fn schedule(counters: &[Arc<dyn Counter>]) -> Vec<Scheduled> {
    let mut order: Vec<(BigUint, usize, usize, &Stage)> = Vec::new();
    for (i, counter) in counters.iter().enumerate() {
        let mut spent = BigUint::ZERO;
        for (j, stage) in counter.stages().iter().enumerate().take_while(|(_, stage)| stage.blocks > 0) {
            spent += stage.cost.total();
            order.push((spent.clone(), i, j, stage));
        }
    }
    order.sort_by(|a, b| (&a.0, a.1, a.2).cmp(&(&b.0, b.1, b.2)));
    let mut next = 0u64;
    let place = |(_, counter, index, stage): (BigUint, usize, usize, &Stage)| {
        let blocks = next..next.checked_add(stage.blocks).filter(|&end| end < 1 << 62)?;
        next = blocks.end;
        Some(Scheduled { counter, stage: index, blocks, cost: stage.cost.total().to_f64()? })
    };
    order.into_iter().map_while(place).collect()
}
