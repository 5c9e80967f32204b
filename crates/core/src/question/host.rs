//! What a front end lends to a question.

use super::Surveys;
use crate::{Backend, Report, Request, Sentence, Spec, Speed};
use serde::{Deserialize, Serialize};

/// Any thread asks it, every few milliseconds, whether to put its work down.
pub type Pause<'a> = &'a (dyn Fn() -> bool + Sync);

/// The clock, the threads and the user of one question.
pub trait Host {
    /// The threads that [`Host::round`] has.
    fn threads(&self) -> usize;

    /// The threads that work at once on a long count, for its estimate.
    fn job_threads(&self) -> usize {
        self.threads()
    }

    /// The instructions that counts use.
    fn backend(&self) -> Backend {
        Backend::default()
    }

    /// How fast one thread is. It is asked for only where it matters, and then often.
    fn speed(&self) -> Speed;

    /// The seconds that the question has had.
    fn elapsed(&self) -> f64;

    /// The seconds that the user allows. A question that has budgets of its own takes them from this.
    fn time_limit(&self) -> Option<f64> {
        None
    }

    /// Whether the user has asked for a stop.
    fn is_interrupted(&self) -> bool {
        false
    }

    /// Calls `work` where rayon finds the host's threads. Its pause must come within `seconds`, and soon enough for
    /// the host to stay responsive.
    fn round(&self, seconds: f64, work: &mut (dyn FnMut(Pause) + Send));

    /// What the planner may remember from one question to the next.
    fn surveys(&self) -> &Surveys;

    /// What a user must give for a count of over a day to start, such as `--time-limit`. With `None` it just starts.
    fn long_count_needs(&self) -> Option<&str> {
        None
    }

    /// Who makes the counts that a verdict rests on.
    fn counts(&self) -> Counts {
        Counts::Own
    }

    /// Told, while [`Counts::Awaited`], which counts the question waits for.
    fn want(&self, _requests: &[Request]) {}

    /// Told what is going on, between rounds.
    fn show(&self, _activity: Activity) {}

    /// Told what a user may want to know beside the answer.
    fn note(&self, _note: Note) {}
}

/// A host may make counts itself, to use more workers or its stored checkpoints, or to ask its user first.
#[derive(Clone)]
pub enum Counts {
    /// The question makes those that it has time for.
    Own,
    /// The host will give them. The question pauses until then, so it must be driven by [`step`](super::step)s.
    Awaited,
    /// For each request in turn, the host's report if it has one, finished or not.
    Given(Vec<Option<Report>>),
}

/// What a question is busy with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Activity {
    /// As in "Searching for automorphisms".
    pub doing: String,
    /// The part that is done, from 0 to 1, if that is known.
    pub done: Option<f64>,
    /// The time that the rest should take.
    pub time_left: Option<Sentence>,
}

/// See [`Host::note`].
pub enum Note {
    /// The whole count of this code is left out, since it would take so many seconds.
    TooLong(Spec, f64),
    /// The stop has come during planning, so nothing is counted or stored.
    PlanningStopped,
    /// Why the work could not be stored.
    Unsaved(String),
}

/// A host for a program with no user at hand. It works on rayon's current pool, and takes the machine's speed for
/// [`Speed::NOMINAL`].
pub struct Plain {
    threads: usize,
    clock: Box<dyn Fn() -> f64 + Sync>,
    time_limit: Option<f64>,
    surveys: Surveys,
}

impl Plain {
    const ROUND_SECONDS: f64 = 0.5;

    /// Its time stands still, so every search goes on to its end.
    pub fn new(threads: usize) -> Self {
        Self::timed(threads, || 0.0, None)
    }

    /// `clock` gives the seconds since the question was asked.
    pub fn timed(threads: usize, clock: impl Fn() -> f64 + Sync + 'static, time_limit: Option<f64>) -> Self {
        Self { threads, clock: Box::new(clock), time_limit, surveys: Surveys::default() }
    }
}

impl Host for Plain {
    fn threads(&self) -> usize {
        self.threads
    }

    fn speed(&self) -> Speed {
        Speed::NOMINAL
    }

    fn elapsed(&self) -> f64 {
        (self.clock)()
    }

    fn time_limit(&self) -> Option<f64> {
        self.time_limit
    }

    fn round(&self, seconds: f64, work: &mut (dyn FnMut(Pause) + Send)) {
        let end = self.elapsed() + seconds.min(Self::ROUND_SECONDS);
        work(&|| (self.clock)() >= end);
    }

    fn surveys(&self) -> &Surveys {
        &self.surveys
    }
}
