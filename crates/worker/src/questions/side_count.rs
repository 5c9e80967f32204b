//! The short counts that a question needs, done by the keeper alone.

use crate::host;
use crate::machine::{Machine, ROUND_SECONDS};
use gleason_core::certificate::Certificate;
use gleason_core::{CongruenceReport, Plan, Progress, Report, Result, Runner, Share};
use std::collections::VecDeque;
use std::sync::Arc;

/// The time allowed to the congruences of one code.
pub const CONGRUENCE_SECONDS: f64 = 4.0;

pub struct SideCount {
    plan: Arc<Plan>,
    progress: Progress,
    runner: Runner,
}

impl SideCount {
    pub fn new(plan: Plan, threads: usize) -> Self {
        let (plan, progress) = (Arc::new(plan), Progress::default());
        Self { runner: Runner::new(plan.clone(), &progress, Share::WHOLE, threads), plan, progress }
    }

    /// Counts for one round, and says whether the count is done.
    pub fn advance(&mut self) -> Result<bool> {
        for block in self.runner.advance(&host::timer(ROUND_SECONDS)) {
            self.progress.record(&self.plan, block)?;
        }
        Ok(self.runner.is_done())
    }

    /// The part that is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.runner.fraction()
    }

    pub fn certificate(&self) -> Option<Certificate> {
        Certificate::new(&self.plan, &self.progress)
    }

    pub fn report(&self) -> Report {
        Report::new(&self.plan, &self.progress)
    }

    fn congruences(&self) -> Result<CongruenceReport> {
        CongruenceReport::new(&self.plan, &self.progress)
    }
}

/// The congruences last counted. A verdict is asked for again when our own count comes in.
#[derive(Default)]
pub struct Residues(VecDeque<CongruenceReport>);

/// Congruences on their way, for a code that may have none.
pub struct Gathering {
    count: Option<SideCount>,
    pub report: Option<CongruenceReport>,
}

impl Gathering {
    pub fn new(plan: Option<Plan>, machine: &Machine) -> Result<Self> {
        let count = plan.map(|plan| SideCount::new(plan, machine.seat.threads));
        Ok(Self { report: count.as_ref().map(SideCount::congruences).transpose()?, count })
    }

    /// Counts for one round, and says whether the report is ready.
    pub fn advance(&mut self, Residues(recent): &mut Residues) -> Result<bool> {
        const REMEMBERED: usize = 4;
        let (Some(count), Some(report)) = (&mut self.count, &mut self.report) else { return Ok(true) };
        if let Some(known) = recent.iter().find(|known| known.code == report.code && known.range == report.range) {
            *report = known.clone();
        } else if count.advance()? {
            *report = count.congruences()?;
            recent.truncate(REMEMBERED - 1);
            recent.push_front(report.clone());
        } else {
            return Ok(false);
        }
        self.count = None;
        Ok(true)
    }
}
