//! A lowest-image scan that ends as soon as its lower bounds close the squeeze's identity. It keeps no
//! orbits, so it serves the codes whose orbits fit in no memory. docs/proofs/squeeze.md has the proof.

use super::lowest_image;
use super::squeeze::{Closer, Closing, SET_UP_COST, expected_words, is_needed, logarithm};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Task, Technique};
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::identity::Identity;
use crate::tally::Tally;
use crate::{Check, Code, Cost, Result, Source, Squeeze, WeightRange};
use num_bigint::BigUint;
use std::sync::Arc;

pub(super) const NAME: &str = "closed-scan";

struct ClosedScan {
    identity: Identity,
    scan: Arc<dyn Counter>,
    planned: usize,
}

const CLOSER: Closer = Closer { least_cost: least_to_close, choose: choose_scan, build: rebuild };

pub(super) fn least_cost(task: Task) -> BigUint {
    CLOSER.least_cost(task)
}

pub(super) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    CLOSER.choose(task)
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    CLOSER.build(code, recipe)
}

/// It meets each orbit many times.
fn least_to_close(Task { code, prices, .. }: Task, identity: &Identity) -> Option<BigUint> {
    Some(expected_words(code, identity.top()) / code.action()?.order() * prices.hit + SET_UP_COST)
}

fn choose_scan(task: Task, identity: Identity) -> Result<Arc<dyn Closing>> {
    let top = identity.top();
    let heaviest = if is_needed(&identity, task.heaviest) { top } else { task.heaviest };
    let (scan, hits) = lowest_image::with_top_hits(Task { heaviest, ..task })?;

    // An orbit whose stabiliser has order s is met 1/s as often as the others, and there are about the s-th
    // root as many. So all kinds need about ln A_T hits for a full orbit; twice that allows for the rare ones.
    let words = expected_words(task.code, top);
    let order = task.code.action().map_or(1, |action| action.order());
    let wanted = (&words / order + 1u8) * (2 * logarithm(&words) + 4);
    let mut own = ClosedScan { identity, scan, planned: hits.len() };
    if heaviest == top {
        let is_enough = |&count: &usize| hits[..count].iter().sum::<BigUint>() >= wanted;
        own.planned = (own.light_stages()..hits.len()).find(is_enough).unwrap_or(hits.len());
    }
    Ok(Arc::new(own))
}

fn rebuild(code: &Code, recipe: &CounterRecipe, identity: Identity) -> Result<Arc<dyn Closing>> {
    Ok(Arc::new(ClosedScan { identity, scan: lowest_image::build(code, recipe)?, planned: recipe.planned }))
}

impl ClosedScan {
    /// How far a run went past the closing of its gap depends on its threads, and its report must not.
    fn forget_how_far(&self, findings: &mut Findings) {
        for (w, _) in self.identity.terms().filter(|&(w, _)| w > self.identity.light()) {
            if let Figure::Exact(_, source) = &mut findings.figures[w] {
                *source = Source::Squeezed;
            }
        }
        for check in findings.checks.iter_mut().filter(|check| check.passed && check.is_of(Law::Audit)) {
            let detail = "In every cell that it finished, the counted orbits account for all words that the scan met.";
            *check = Check::new(Law::Audit, None, detail).by_construction(check.by_construction);
        }
    }
}

impl Counter for ClosedScan {
    fn method(&self) -> Method {
        Method::ClosedScan
    }

    fn heaviest(&self) -> usize {
        self.scan.heaviest()
    }

    fn techniques(&self) -> Vec<Technique> {
        let scan = self.scan.techniques();
        if !self.ends_by_condition() {
            return scan;
        }
        let description = format!(
            "The scan goes on to weight {}, the easiest orbits first, until an identity from Gleason’s theorem \
             proves that none is missing.",
            self.identity.top()
        );
        let light = |scan: Technique| Technique { weights: WeightRange::up_to(self.identity.light()), ..scan };
        let closing = Technique::new(self.method(), self.identity.heavy(), Source::Squeezed, description);
        scan.into_iter().map(light).chain([closing]).collect()
    }

    fn decisions(&self) -> serde_json::Value {
        self.scan.decisions()
    }

    fn stages(&self) -> &[Stage] {
        self.scan.stages()
    }

    fn planned(&self) -> usize {
        self.planned
    }

    fn cost(&self) -> Cost {
        let set_up = Cost::scalar(SET_UP_COST.into());
        self.stages()[..self.planned].iter().map(|stage| &stage.cost).chain([&set_up]).sum()
    }

    fn is_settled(&self, tally: &Tally, stages_done: usize) -> bool {
        self.is_settled_by(&self.identity, tally, stages_done)
    }

    fn ends_by_condition(&self) -> bool {
        self.heaviest() == self.identity.top()
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        self.scan.part_of_stage(stage, block)
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        self.scan.clone().slices(stage, block, machine)
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        self.read_by(&self.identity, tally, stages_done)
    }
}

impl Closing for ClosedScan {
    fn light_stages(&self) -> usize {
        let counts: Vec<usize> = (0..self.stages().len()).collect();
        counts.partition_point(|&count| {
            !self.identity.has_light_counts(&self.scan.read(&Tally::default(), count).figures)
        })
    }

    fn read_by(&self, identity: &Identity, tally: &Tally, stages_done: usize) -> Findings {
        let mut findings = self.scan.read(tally, stages_done);
        if self.ends_by_condition() {
            findings.squeeze = Squeeze::new(identity, &findings.figures, |_| None);
            findings.checks.extend(findings.squeeze.as_ref().and_then(|squeeze| squeeze.check(&findings.figures)));
            findings.close();
            if findings.squeeze.as_ref().is_some_and(Squeeze::is_closed) {
                self.forget_how_far(&mut findings);
            }
        }
        findings
    }

    fn is_settled_by(&self, identity: &Identity, tally: &Tally, stages_done: usize) -> bool {
        let is_final = || self.read_by(identity, tally, stages_done).is_final();
        stages_done == self.stages().len() || self.ends_by_condition() && is_final()
    }
}
