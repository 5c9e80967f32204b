//! The stored form of a run: what was asked, the plan's recipe, the finished work and a checksum.
//!
//! A checkpoint does not depend on the machine, the kernel or the number of threads. Files of one
//! job merge by union, however they overlap.
//!
//! ```
//! use gleason_core::checkpoint::Checkpoint;
//! use gleason_core::{Request, Runner, Share};
//!
//! let request = Request::new("eqr:47".parse()?);
//! let mut files = Vec::new();
//! for index in 0..2 {
//!     let mut run = Checkpoint::new(request.clone())?;
//!     run.set_share(Share::new(index, 2)?);
//!     for block in Runner::new(run.plan().clone(), run.progress(), run.share(), 1).advance(&|| false) {
//!         run.record(block)?;
//!     }
//!     files.push(run.to_text());
//! }
//!
//! let mut merged = Checkpoint::read(files[0].as_bytes())?;
//! assert_eq!(merged.missing_shares(), [1]);
//! merged.merge(files[1].as_bytes())?;
//! assert_eq!(merged.report().d, Some(12));
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod file;
mod released;

use crate::count::run::Dealer;
use crate::error::quoted;
use crate::tally::WordSet;
use crate::{Error, FinishedBlock, Method, Plan, Progress, Report, Request, Result, Share, WeightRange};
use file::{Contents, StoredPlan};
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

/// The version of the file's layout that is written. Every earlier one is read too.
pub const VERSION: u32 = 2;

/// The largest file that is read.
pub const MAX_BYTES: usize = 256 << 20;

/// Refuses a file of more than [`MAX_BYTES`], so that it need not be loaded first.
pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Error::new(format!("the file is past the limit of {} MB for a checkpoint", MAX_BYTES >> 20)));
    }
    Ok(())
}

/// A job and the work done on it.
#[derive(Clone)]
pub struct Checkpoint {
    request: Request,
    plan: Arc<Plan>,
    share: Share,
    progress: Progress,
}

impl Checkpoint {
    /// Plans a job of which nothing is done yet.
    pub fn new(request: Request) -> Result<Self> {
        Ok(Self::blank(Plan::new(&request)?, request))
    }

    pub(crate) fn blank(plan: Plan, request: Request) -> Self {
        Self { request, plan: Arc::new(plan), share: Share::WHOLE, progress: Progress::default() }
    }

    /// Opens a file, or says why it cannot be trusted. Go on with the [`plan`](Self::plan) that it
    /// brings, which may be that of an earlier release.
    pub fn read(file: &[u8]) -> Result<Self> {
        let contents = Contents::read(file)?;
        let mut checkpoint = Self::blank(contents.plan()?, contents.request.clone());
        checkpoint.join(contents)?;
        Ok(checkpoint)
    }

    /// Adds the work in another file of the same job. Blocks that both have count once, and must
    /// agree. After an error nothing has changed.
    pub fn merge(&mut self, file: &[u8]) -> Result<()> {
        let contents = Contents::read(file)?;
        self.compare(&contents.request, &self.request)?;
        let is_same = match &contents.plan {
            StoredPlan::Recipe(recipe) if recipe == self.plan.recipe() => true,
            _ => contents.plan()?.recipe() == self.plan.recipe(),
        };
        if !is_same {
            return Err(Error::new(
                "it is the same job under another plan, as different releases make, and their blocks cannot be joined. \
                 To finish under either plan, set the other's files aside, run `gleason resume FILE` on one of its own, \
                 or `gleason resume FILE --shard I/N --checkpoint NEW_FILE` for each missing shard, and merge those",
            ));
        }
        self.join(contents)
    }

    fn join(&mut self, contents: Contents) -> Result<()> {
        self.progress.join(&self.plan, contents.chunks, contents.words)?;
        if self.share == Share::WHOLE {
            self.share = contents.share;
        }
        Ok(())
    }

    /// The file: JSON, in ASCII. `Display` writes the same in small pieces.
    pub fn to_text(&self) -> String {
        self.to_string()
    }

    /// The file without the words that a search has found, or `None` if there are none. It tells a helper
    /// which blocks are done, and is not for keeping: those words would have to be found again.
    pub fn briefing(&self) -> Option<String> {
        let mut text = String::new();
        let has_words = !self.progress.tally(0).set.is_empty();
        (has_words && file::write(&mut text, self, &WordSet::default()).is_ok()).then_some(text)
    }

    /// Refuses a request that is not this checkpoint's job, and names the difference.
    pub fn check_job(&self, request: &Request) -> Result<()> {
        self.compare(&self.request, request)
    }

    fn compare(&self, stored: &Request, wanted: &Request) -> Result<()> {
        let range = |request: &Request| request.weights.unwrap_or(WeightRange::up_to(self.plan.code().length()));
        let terms = |request: &Request| (range(request), request.method, request.congruences_to);
        if stored.spec == wanted.spec && terms(stored) == terms(wanted) {
            return Ok(());
        }
        let (stored, wanted) = (describe(stored), describe(wanted));
        let difference = if stored == wanted {
            format!("another code that is shown as {stored}")
        } else {
            format!("{stored}, not {wanted}")
        };
        Err(Error::new(format!("the checkpoint is for another job: {difference}")))
    }

    /// What was asked for.
    pub fn request(&self) -> &Request {
        &self.request
    }

    /// The plan that the blocks belong to.
    pub fn plan(&self) -> &Arc<Plan> {
        &self.plan
    }

    /// The work that is done.
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// Adds a block, as [`Progress::record`] does.
    pub fn record(&mut self, block: FinishedBlock) -> Result<()> {
        self.progress.record(&self.plan, block)
    }

    /// What the work proves, with every check run afresh.
    pub fn report(&self) -> Report {
        Report::new(&self.plan, &self.progress)
    }

    /// The shard that it was last run as; after a merge, the first shard among the files.
    pub fn share(&self) -> Share {
        self.share
    }

    /// Notes the shard that is being run, so that a merge can name the others.
    pub fn set_share(&mut self, share: Share) {
        self.share = share;
    }

    /// Of the [`share`](Self::share) and its siblings, the indices of those that have blocks left.
    pub fn missing_shares(&self) -> Vec<usize> {
        let (mut dealer, mut missing) = (Dealer::new(self.share.count()), BTreeSet::new());
        let settled: Vec<bool> =
            (0..self.plan.counters.len()).map(|i| self.progress.is_settled(&self.plan, i)).collect();
        while missing.len() < self.share.count()
            && let Some(chunk) = dealer.next(&self.plan).filter(|chunk| chunk.place < self.plan.planned().len())
        {
            let is_settled = settled[self.plan.schedule[chunk.place].counter];
            if !is_settled && chunk.blocks.start + self.progress.done(chunk.blocks.start) < chunk.blocks.end {
                missing.insert(chunk.owner);
            }
        }
        missing.into_iter().collect()
    }
}

impl fmt::Display for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        file::write(f, self, &self.progress.tally(0).set)
    }
}

fn describe(request: &Request) -> String {
    let mut text = quoted(&request.spec.label());
    text.extend(request.weights.map(|range| format!(" with weights {range}")));
    text.extend((request.method != Method::Auto).then(|| format!(" by the method {}", request.method)));
    text.extend(request.congruences_to.map(|w| format!(" with congruences to {w}")));
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::count::plan::Chooser;
    use crate::method::Prices;
    use crate::{Runner, complete};

    #[test]
    fn a_run_that_was_planned_at_other_prices_goes_on_under_its_own_plan() {
        let edge = |_, _| 500;
        let prices = Prices { head: 9000, index: 400, hit: 5, block: 7, edge, ..Prices::CURRENT };
        let retuned = Chooser { prices, ..Chooser::CURRENT };
        for (spec, method) in [
            ("qr:89", Method::LowestImage),
            ("qdc:37", Method::Halved),
            ("bch:63:15", Method::Cycles),
            ("dc:19:0x695e1", Method::Rotation),
            ("eqr:47", Method::Auto),
        ] {
            let request = Request { method, ..Request::new(spec.parse().unwrap()) };
            let work = |mut run: Checkpoint, share: usize| {
                let mut runner = Runner::new(run.plan.clone(), &run.progress, Share::new(share, 2).unwrap(), 1);
                runner.advance(&|| false).into_iter().for_each(|block| run.record(block).unwrap());
                run
            };
            let blank = Checkpoint::blank(retuned.plan(&request).unwrap(), request.clone());
            let first = work(blank.clone(), 0).to_text();
            let mut second = work(Checkpoint::read(blank.to_text().as_bytes()).unwrap(), 1);
            second.merge(first.as_bytes()).unwrap();

            let mut today = Checkpoint::new(request).unwrap();
            let (resumed, fresh) = (second.report(), Report::new(&today.plan, &complete(&today.plan, 1).unwrap()));
            assert!(resumed.finished && resumed.passed(), "{spec}");
            assert!(resumed.weights.iter().map(|row| &row.count).eq(fresh.weights.iter().map(|row| &row.count)));
            assert!(today.merge(first.as_bytes()).unwrap_err().message.contains("gleason resume FILE"), "{spec}");
        }
    }
}
