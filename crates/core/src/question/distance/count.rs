//! Raises the lower bound by a count of the light weights, where a method is cheaper than the levels.

use crate::automorphism::survey::{Surveyor, Surveys};
use crate::count::plan::Chooser;
use crate::meter::Resumable;
use crate::words::cover::NANOSECONDS;
use crate::{Code, Plan, Progress, Report, Request, Runner, Share, Status, WeightRange};
use num_traits::{ToPrimitive, Zero};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The runner's steps for each thread in one of ours, and the work of one.
const STEPS: usize = 8;
const STEP_WORK: f64 = NANOSECONDS * (1 << 22) as f64;
/// A report is dear, so one is made only after this many of our steps.
const STEPS_PER_REPORT: usize = 16;

pub(super) struct Count {
    plan: Arc<Plan>,
    progress: Progress,
    runner: Runner,
    cost: f64,
    threads: usize,
    steps: usize,
}

impl Count {
    pub fn planning(code: &Code, heaviest: usize, surveys: &Surveys) -> Resumable<Option<Arc<Plan>>> {
        if code.classes().is_some() {
            let plan = Plan::of_coset(code, heaviest).ok().map(Arc::new);
            return Resumable::new(1, |_| Box::pin(async { plan }));
        }
        let request = Request { weights: Some(WeightRange::up_to(heaviest)), ..Request::new(code.spec.clone()) };
        let surveyor = Surveyor::new(surveys);
        let planning = async move { Chooser::CURRENT.plan_with(&request, &surveyor).await.ok().map(Arc::new) };
        Resumable::new(1, |_| Box::pin(planning))
    }

    pub fn new(plan: Arc<Plan>, threads: usize) -> Option<Self> {
        let progress = Progress::default();
        let (cost, runner) =
            (plan.cost().total().to_f64()? * NANOSECONDS, Runner::new(plan.clone(), &progress, Share::WHOLE, threads));
        Some(Self { plan, progress, runner, cost, threads, steps: 0 })
    }

    pub fn remaining(&self) -> f64 {
        self.cost * (1.0 - self.runner.fraction())
    }

    pub fn is_done(&self) -> bool {
        self.runner.is_done()
    }

    /// The work that it did, and a lower bound, which may be less than an earlier one.
    pub fn step(&mut self) -> (f64, usize) {
        let (asked, allowed) = (AtomicUsize::new(0), STEPS * self.threads);
        for block in self.runner.advance(&|| asked.fetch_add(1, Ordering::Relaxed) >= allowed) {
            self.progress.record(&self.plan, block).expect("the runner's blocks are the plan's");
        }
        self.steps += 1;
        let is_due = self.is_done() || self.steps.is_multiple_of(STEPS_PER_REPORT);
        (allowed as f64 * STEP_WORK, if is_due { self.bound() } else { 1 })
    }

    fn bound(&self) -> usize {
        if self.plan.code().classes().is_none() {
            return bound(&Report::new(&self.plan, &self.progress));
        }
        let found = crate::count::report::read(&self.plan, &self.progress, 0);
        let is_sound = found.checks.iter().all(|check| check.passed);
        1 + found
            .figures
            .iter()
            .skip(1)
            .take_while(|figure| is_sound && figure.exact().is_some_and(Zero::is_zero))
            .count()
    }
}

/// The first weight past 0 that the report does not prove to be absent. A failed check leaves no exact row.
pub(super) fn bound(report: &Report) -> usize {
    let rows = report.weights.iter().filter(|row| row.w > 0).zip(1..);
    let is_zero = |count: &crate::Integer| count.0.is_zero();
    1 + rows
        .take_while(|(row, w)| row.w == *w && row.status == Status::Exact && row.count.as_ref().is_some_and(is_zero))
        .count()
}
