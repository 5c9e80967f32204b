//! The messages between the page and its workers.
//!
//! The first worker, the keeper, plans jobs, keeps their progress and makes their reports. With a
//! thread pool it is the only one. Without, each further worker counts one share of the blocks, and
//! the page forwards its [`Delivery`] to the keeper.
//!
//! The enums keep serde's default tagging: the other kinds cannot read a report's integer keys.

mod delivery;
mod file_questions;
mod file_text;
pub mod files;
mod message;
mod quantum;
mod question;

pub use delivery::{Delivery, Parcel, Receipt};
pub use file_questions::{CertificateFile, Import, Imported, Merged, ReadText, Reuse, VerifyFile};
pub use file_text::FileText;
pub use message::Message;
pub use quantum::FindQuantum;
pub use question::{AnyQuestion, EstimateJob, Listed, News, Packed, QuestionId, Visitor};

use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Error, Family, MatrixReport, PlanSummary, Report, Request, WeightRange};
use serde::{Deserialize, Serialize};

/// A job that is estimated to take this many seconds or more waits for the user.
pub const PATIENCE_SECONDS: f64 = 300.0;

/// Names one job of one page, so that a late message about an old job can be told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct JobId(pub u32);

/// Where a worker stands among the others. It is the first thing that a worker is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seat {
    /// Its share of the blocks. The keeper has share 0.
    pub share: usize,
    /// The number of workers.
    pub shares: usize,
    /// The number of threads that each worker counts on.
    pub threads: usize,
}

/// From the page to a worker.
#[derive(Clone, Serialize, Deserialize)]
pub enum Order {
    /// To the keeper: drop the current job and plan this one.
    Plan(JobId, Assignment),
    /// To all: start counting, or go on after a stop.
    Count(JobId, Assignment),
    /// To the keeper: another worker's results.
    Record(JobId, Parcel),
    /// To the worker that it names: its results have arrived.
    Receipt(JobId, Receipt),
    /// To all: stop counting, but keep the work.
    Stop(JobId),
    /// To all: forget the job.
    Cancel(JobId),
    /// To the keeper: estimate the time of each code of a family, as other work allows.
    Estimate(#[serde(with = "FamilyName")] Family),
    /// To the keeper: answer this, before any further counting. If it has [wanted](News::Wanted) counts, they follow.
    Ask(QuestionId, AnyQuestion, Option<Vec<Option<Report>>>),
    /// To the keeper: the answer is no longer wanted.
    Forget(QuestionId),
}

/// A job, and the work that may have been done on it before.
#[derive(Clone, Serialize, Deserialize)]
pub struct Assignment {
    /// What is asked.
    pub request: Request,
    /// A checkpoint. It is used only if it is sound, and of this very request and plan.
    pub stored: Option<FileText>,
    /// What the other workers read in its place, if the keeper has given it.
    pub briefing: Option<FileText>,
}

/// A job's work at one moment, fit to be stored.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    /// The checkpoint.
    pub text: FileText,
    /// The number of finished blocks, roughly if it is huge. It only tells the better of two snapshots.
    pub blocks: f64,
    /// The seconds spent counting.
    pub seconds: f64,
    /// Whether the count was going on.
    pub running: bool,
    /// Whether every block is done.
    pub finished: bool,
}

impl Snapshot {
    /// Writes the work down. Only a worker can.
    pub fn new(work: &Checkpoint, seconds: f64, running: bool) -> Self {
        let (blocks, finished) = (work.progress().blocks() as f64, work.progress().is_complete(work.plan()));
        Self { text: files::write(work), blocks, seconds, running, finished }
    }
}

/// From a worker to the page.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The worker and its threads have started.
    Ready,
    /// News of a job.
    Job(JobId, JobEvent),
    /// Results for the keeper.
    Delivery(JobId, Parcel),
    /// For the worker that sent them.
    Receipt(JobId, Receipt),
    /// The time of one code of a family. They come by increasing prime.
    Estimate(Estimate),
    /// News of a question.
    Answer(QuestionId, News),
    /// A sign of life while a question is being worked on.
    Busy,
}

/// A step in the life of a job.
#[derive(Clone, Serialize, Deserialize)]
pub enum JobEvent {
    /// The job can be done. The report holds what is known without counting.
    Planned(Box<Outline>, Box<Report>),
    /// Follows `Planned` for a long job: the widest range that takes about a minute, if any does.
    Shorter(Option<WeightRange>),
    /// The count goes on. There is a report if it has changed; the last one is `finished`.
    Progress(Pace, Option<Box<Report>>),
    /// The work so far: every few seconds, on a stop, and before the last report.
    Save(Snapshot),
    /// The job cannot be done.
    Refused(Error),
}

/// What planning finds out about a job.
#[derive(Clone, Serialize, Deserialize)]
pub struct Outline {
    /// The method and the amount of work.
    pub plan: PlanSummary,
    /// The code's generator matrix, unless it is too long for one.
    pub matrix: Option<MatrixReport>,
    /// The estimated time on this machine; absent if the job is too short to be worth timing.
    pub seconds: Option<f64>,
    /// Why the stored checkpoint was not used, if there was one and it was not.
    pub refusal: Option<Error>,
    /// The stored work without its words, which only the keeper needs.
    pub briefing: Option<FileText>,
    /// For work from a set of shards: those that have blocks left, counted from 0, and the number of all.
    pub missing_shards: Option<(Vec<usize>, usize)>,
}

impl Outline {
    /// What the work itself shows.
    pub fn new(work: &Checkpoint) -> Result<Self, Error> {
        let shards = work.share().count();
        Ok(Self {
            plan: work.plan().summary(),
            matrix: work.plan().code_with_matrix().map(|code| MatrixReport::new(code, None)).transpose()?,
            seconds: None,
            refusal: None,
            briefing: None,
            missing_shards: (shards > 1).then(|| (work.missing_shares(), shards)),
        })
    }

    /// Whether the job should wait for the user's word.
    pub fn is_long(&self) -> bool {
        self.seconds.is_some_and(|seconds| seconds >= PATIENCE_SECONDS)
    }
}

/// How far a count has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pace {
    /// The part of the work that is done, from 0 to 1.
    pub fraction: f64,
    /// The seconds spent counting, without those spent stopped.
    pub elapsed: f64,
}

/// The time that the whole distribution of one code would take on this machine.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The code's family.
    #[serde(with = "FamilyName")]
    pub family: Family,
    /// The code's prime.
    pub p: usize,
    /// The time; absent if the code cannot be planned.
    pub seconds: Option<f64>,
    /// True if this code is so far out of reach that the larger primes are not planned.
    pub horizon: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Family")]
enum FamilyName {
    Eqr,
    Qr,
    Qdc,
}
