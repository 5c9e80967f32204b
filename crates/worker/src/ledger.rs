//! The keeper's record of a job: what all workers have finished, and when to tell the page.

use crate::browser;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Error, Result};
use gleason_protocol::{Delivery, JobEvent, Pace, Snapshot};

/// The least time between two pieces of news.
const NEWS_SECONDS: f64 = 0.2;

/// The least time between two snapshots of a running job.
const SAVE_SECONDS: f64 = 2.0;

/// No thread counts while a report or a snapshot is made, so the next one waits this many times as long as it took.
const REPORT_SPACING: f64 = 50.0;

#[derive(Clone, Copy, Default)]
struct ShareState {
    fraction: f64,
    done: bool,
}

pub struct Ledger {
    work: Checkpoint,
    shares: Vec<ShareState>,
    /// Whether the page's report is out of date.
    changed: bool,
    /// The stages that were done at the last report.
    stages: usize,
    next_news: f64,
    next_report: f64,
    next_save: f64,
    running_since: Option<f64>,
    earlier_seconds: f64,
}

impl Ledger {
    pub fn new(work: Checkpoint, shares: usize) -> Self {
        Self {
            work,
            shares: vec![ShareState::default(); shares],
            changed: false,
            stages: 0,
            next_news: 0.0,
            next_report: 0.0,
            next_save: 0.0,
            running_since: None,
            earlier_seconds: 0.0,
        }
    }

    pub fn work(&self) -> &Checkpoint {
        &self.work
    }

    pub fn resume(&mut self) {
        self.running_since.get_or_insert_with(browser::seconds);
        self.next_save = browser::seconds() + SAVE_SECONDS;
        // A stopped page ignores news, so it may have missed the last report.
        self.changed = true;
    }

    pub fn pause(&mut self) {
        self.earlier_seconds = self.elapsed();
        self.running_since = None;
    }

    pub fn elapsed(&self) -> f64 {
        self.earlier_seconds + self.running_since.map_or(0.0, |since| browser::seconds() - since)
    }

    pub fn record(&mut self, delivery: Delivery) -> Result<()> {
        self.shares[delivery.share] = ShareState { fraction: delivery.fraction, done: delivery.done };
        self.changed |= !delivery.blocks.is_empty();
        delivery.blocks.into_iter().try_for_each(|block| self.work.record(block))
    }

    /// A count that ends when a condition holds may be complete while the other workers are still at it.
    pub fn is_over(&self) -> bool {
        self.shares.iter().all(|share| share.done) || self.work.progress().is_complete(self.work.plan())
    }

    pub fn is_save_due(&self) -> bool {
        browser::seconds() >= self.next_save
    }

    pub fn snapshot(&mut self) -> Snapshot {
        let now = browser::seconds();
        let snapshot = Snapshot::new(&self.work, self.elapsed(), self.running_since.is_some());
        self.next_save = now + SAVE_SECONDS.max((browser::seconds() - now) * REPORT_SPACING);
        snapshot
    }

    /// What to tell the page now, if anything.
    pub fn news(&mut self) -> Result<Option<JobEvent>> {
        let (now, last) = (browser::seconds(), self.is_over());
        if last && !self.work.progress().is_complete(self.work.plan()) {
            return Err(Error::new("the count used up its whole plan and is still unfinished"));
        }
        if !last && now < self.next_news {
            return Ok(None);
        }
        self.next_news = now + NEWS_SECONDS;
        // A finished stage does not wait: a squeeze's gap opens with one, and may close within seconds.
        let stages = self.work.progress().stages(self.work.plan());
        let is_due = last || stages > self.stages || self.changed && now >= self.next_report;
        let report = is_due.then(|| Box::new(self.work.report()));
        if report.is_some() {
            (self.changed, self.stages) = (false, stages);
            self.next_report = now + (browser::seconds() - now) * REPORT_SPACING;
        }
        let fraction = self.shares.iter().map(|share| share.fraction).sum::<f64>() / self.shares.len() as f64;
        Ok(Some(JobEvent::Progress(Pace { fraction, elapsed: self.elapsed() }, report)))
    }
}
