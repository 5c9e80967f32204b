//! What the page knows about a job, and how each event changes that.

use crate::browser::store::Record;
use gleason_core::{Error, MatrixReport, PlanSummary, Report, WeightRange};
use gleason_protocol::{JobEvent, JobId, Outline, Pace};
use std::rc::Rc;
use yew::Reducible;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    #[default]
    Planning,
    /// It is long, and waits for the user.
    Waiting,
    Counting,
    Stopped,
    Finished,
    Refused(Error),
    /// The engine failed, for this cause.
    Failed(String),
}

#[derive(Clone, Default, PartialEq)]
pub struct JobState {
    pub id: JobId,
    pub phase: Phase,
    pub plan: Option<Rc<PlanSummary>>,
    pub matrix: Option<Rc<MatrixReport>>,
    pub report: Option<Rc<Report>>,
    /// The estimate of the whole job, in seconds.
    pub seconds: Option<f64>,
    /// For a long job, once it is known whether there is one: a range that takes about a minute.
    pub shorter: Option<Option<WeightRange>>,
    pub pace: Pace,
    /// For a resumed job, the first pace: the work up to there took none of this run's time.
    resumed_at: Option<Pace>,
    pub keeping: Keeping,
}

/// The work that came from the store, and goes to it.
#[derive(Clone, Default, PartialEq)]
pub struct Keeping {
    /// The record that the job began from.
    pub earlier: Option<Rc<Record>>,
    /// Whether that came from files.
    pub is_import: bool,
    /// Whether that import could not be stored, and lasts only until a reload.
    pub is_held: bool,
    /// Whether that is the result of another job, which answers this one too.
    pub is_borrowed: bool,
    /// Whether that was the finished result.
    pub was_finished: bool,
    /// See [`Outline::missing_shards`].
    pub missing_shards: Option<(Vec<usize>, usize)>,
    /// Why the record in the store was not used.
    pub refusal: Option<Error>,
    /// The newest work, stored or not.
    pub latest: Option<Rc<Record>>,
    /// The blocks in the newest work that the store has taken.
    pub kept_blocks: Option<f64>,
    /// Why the store cannot be used.
    pub trouble: Option<String>,
}

pub enum Action {
    Begin,
    /// The store has been read.
    Loaded {
        record: Option<Rc<Record>>,
        is_held: bool,
        is_borrowed: bool,
    },
    Planned {
        outline: Box<Outline>,
        report: Box<Report>,
        starts: bool,
    },
    Snapshot(Rc<Record>),
    Saved(Result<Rc<Record>, String>),
    Event(JobEvent),
    Start,
    Stop,
    Fail(String),
}

impl JobState {
    /// The estimate at first, and more and more the pace so far.
    pub fn seconds_left(&self) -> Option<f64> {
        const SETTLING_SECONDS: f64 = 5.0;
        let Pace { fraction, elapsed } = self.pace;
        let from = self.resumed_at.unwrap_or_default();
        let by_pace = (fraction > from.fraction).then(|| (elapsed - from.elapsed) / (fraction - from.fraction));
        let trust = (elapsed / SETTLING_SECONDS).min(1.0);
        let whole = match (self.seconds, by_pace) {
            (Some(estimate), Some(by_pace)) => estimate.powf(1.0 - trust) * by_pace.powf(trust),
            (estimate, by_pace) => estimate.or(by_pace)?,
        };
        Some(whole * (1.0 - fraction).max(0.0))
    }

    /// The report of a job that has come to rest with some work done.
    pub fn result(&self) -> Option<Rc<Report>> {
        self.report.clone().filter(|_| matches!(self.phase, Phase::Finished | Phase::Stopped))
    }

    fn apply(&mut self, action: Action) {
        match (action, &self.phase) {
            (Action::Loaded { record, is_held, is_borrowed }, _) => {
                let keeping = &mut self.keeping;
                keeping.is_import = record.as_ref().is_some_and(|record| record.import().is_some());
                (keeping.earlier, keeping.is_held, keeping.is_borrowed) = (record, is_held, is_borrowed);
            }
            (Action::Snapshot(record), _) => self.keeping.latest = Some(record),
            (Action::Saved(Ok(record)), _) => {
                (self.keeping.kept_blocks, self.keeping.trouble) = (Some(record.snapshot.blocks), None);
            }
            (Action::Saved(Err(cause)), _) => self.keeping.trouble = Some(cause),
            (Action::Planned { outline, report, starts }, Phase::Planning) => {
                let keeping = &mut self.keeping;
                keeping.earlier.take_if(|_| outline.refusal.is_some());
                keeping.latest = keeping.earlier.clone();
                keeping.was_finished = report.finished && keeping.earlier.is_some();
                (keeping.refusal, keeping.missing_shards) = (outline.refusal, outline.missing_shards);
                self.phase = match () {
                    () if report.finished => Phase::Finished,
                    () if starts => Phase::Counting,
                    () if keeping.earlier.is_some() => Phase::Stopped,
                    () => Phase::Waiting,
                };
                self.seconds = outline.seconds;
                self.plan = Some(Rc::new(outline.plan));
                self.matrix = outline.matrix.map(Rc::new);
                self.report = Some(report.into());
            }
            (Action::Event(JobEvent::Shorter(range)), _) => self.shorter = Some(range),
            // A stopped job stands still at once. What was on its way is sent again when it goes on.
            (Action::Event(JobEvent::Progress(pace, report)), Phase::Counting) => {
                self.pace = pace;
                if self.keeping.earlier.is_some() {
                    self.resumed_at.get_or_insert(pace);
                }
                if let Some(report) = report {
                    self.phase = if report.finished { Phase::Finished } else { Phase::Counting };
                    self.report = Some(report.into());
                }
            }
            (Action::Start, Phase::Waiting | Phase::Stopped) => self.phase = Phase::Counting,
            (Action::Stop, Phase::Counting) => self.phase = Phase::Stopped,
            // Nothing that happens to the engine afterwards takes a result or a refusal back.
            (_, Phase::Finished | Phase::Refused(_)) => {}
            (Action::Event(JobEvent::Refused(error)), _) => self.phase = Phase::Refused(error),
            (Action::Fail(cause), _) => self.phase = Phase::Failed(cause),
            _ => {}
        }
    }
}

impl Reducible for JobState {
    type Action = (JobId, Action);

    fn reduce(mut self: Rc<Self>, (id, action): Self::Action) -> Rc<Self> {
        match action {
            Action::Begin => return Rc::new(Self { id, ..Self::default() }),
            _ if id == self.id => Rc::make_mut(&mut self).apply(action),
            _ => {}
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HALF_WAY: Pace = Pace { fraction: 0.5, elapsed: 30.0 };

    fn counting() -> Rc<JobState> {
        Rc::new(JobState { id: JobId(2), phase: Phase::Counting, seconds: Some(10.0), ..JobState::default() })
    }

    fn progress(id: u32) -> (JobId, Action) {
        (JobId(id), Action::Event(JobEvent::Progress(HALF_WAY, None)))
    }

    #[test]
    fn news_of_an_old_or_stopped_job_is_ignored() {
        assert_eq!(counting().reduce(progress(2)).pace, HALF_WAY);
        assert_eq!(counting().reduce(progress(1)).pace, Pace::default());
        assert_eq!(counting().reduce((JobId(2), Action::Stop)).reduce(progress(2)).pace, Pace::default());
    }

    #[test]
    fn the_pace_takes_over_from_the_estimate() {
        assert_eq!(counting().seconds_left(), Some(10.0));
        assert_eq!(counting().reduce(progress(2)).seconds_left(), Some(30.0));
    }
}
