//! The command line as the host of a question: its threads, time limit, signals and progress bar.

use crate::output::{Offer, Output};
use crate::text;
use clap::Args;
use gleason_core::export::Exportable;
use gleason_core::question::{self, Activity, Estimate, Host, Note, Outcome, Pause, Planned, Question, Surveys};
use gleason_core::{Backend, Error, Request, Result, Speed, describe_duration};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How long the threads work between two looks at the progress bar.
const ROUND_SECONDS: f64 = 0.5;
const BAR_STEPS: u64 = 10_000;

/// For a stopped count.
pub const ONLY_EXACT: &str = "Only the figures that are marked exact are counts.";

#[derive(Args, Default)]
pub struct Running {
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this long and print what is known
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

pub fn seconds(text: &str) -> std::result::Result<Duration, String> {
    let parsed = text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    parsed.ok_or_else(|| "give a number of seconds, such as 60 or 0.5".to_owned())
}

/// For a command that is mostly one count.
#[derive(Args)]
pub struct Estimating {
    /// Print the plan and its estimated time, and count nothing
    #[arg(long)]
    pub estimate: bool,
    /// With --estimate: work on random blocks for this long, for a closer figure
    #[arg(long, value_name = "SECONDS", requires = "estimate", value_parser = seconds)]
    sample: Option<Duration>,
}

impl Estimating {
    /// For a job of over a day, it also names the widest range of `narrowed` that takes a minute.
    pub fn print(
        &self,
        of: impl Planned,
        narrowed: Option<&Request>,
        session: &Session,
        output: &Output,
    ) -> Result<Outcome> {
        output.admit(Offer::default(), "an estimate")?;
        let (estimated, _) = session.ask(Estimate { of, sample: self.sample.map(|sample| sample.as_secs_f64()) })?;
        output.print(&estimated, text::estimate)?;
        if let Some(request) = narrowed.filter(|_| estimated.seconds > 86_400.0) {
            let range =
                question::finish(question::Resources::new(session).widest_range(request, session.job_threads, 60.0));
            range.iter().for_each(|range| eprintln!("--weights {range} would take a minute at most."));
        }
        Ok(Outcome::Done)
    }
}

/// The resources of one command. It catches interrupts, so standard input must have been read before.
pub struct Session {
    pool: rayon::ThreadPool,
    /// More threads than cores make nothing faster.
    job_threads: usize,
    backend: Backend,
    started: Instant,
    time_limit: Option<Duration>,
    interrupted: Arc<AtomicBool>,
    speed: OnceCell<Speed>,
    surveys: Surveys,
    /// It draws on standard error, and only if that is a terminal.
    bar: RefCell<Option<ProgressBar>>,
    /// No round is longer than this.
    pub longest_round: f64,
    /// See [`Host::long_count_needs`].
    pub long_count_needs: &'static str,
}

impl Session {
    pub fn new(running: &Running) -> Result<Self> {
        let forced = std::env::var("GLEASON_KERNEL").ok().filter(|name| !name.is_empty());
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = running.threads.map_or(cores, usize::from);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let interrupted = Arc::<AtomicBool>::default();
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register(signal, interrupted.clone())
                .map_err(|cause| Error::new(format!("cannot listen for interrupts: {cause}")))?;
        }
        Ok(Self {
            pool: pool.map_err(|cause| Error::new(format!("cannot start {threads} threads: {cause}")))?,
            job_threads: threads.min(cores),
            backend: forced.map_or(Ok(Backend::default()), |name| name.parse())?,
            started: Instant::now(),
            time_limit: running.time_limit,
            interrupted,
            speed: OnceCell::new(),
            surveys: Surveys::default(),
            bar: RefCell::default(),
            longest_round: ROUND_SECONDS,
            long_count_needs: "--time-limit, or with fewer --weights",
        })
    }

    /// The answer, and how it has ended.
    pub fn ask<Q: Question>(&self, question: Q) -> Result<(Q::Answer, Outcome)> {
        self.conclude::<Q>(question::ask(question, self))
    }

    /// The same for a command that prints partial answers. The last one is returned as it is.
    pub fn watch<Q: Question>(&self, question: Q, watcher: &dyn Fn(Q::Answer)) -> Result<(Q::Answer, Outcome)> {
        let watcher = |partial| {
            self.clear_bar();
            watcher(partial);
        };
        self.conclude::<Q>(question::finish(question::watch(question, self, &watcher)))
    }

    /// Asks, and prints the answer. If that is unfinished, `consequence` says what this means.
    pub fn print<Q: Question<Answer: Serialize>>(
        &self,
        question: Q,
        output: &Output,
        as_text: fn(&Q::Answer) -> String,
        consequence: &str,
    ) -> Result<Outcome> {
        let (answer, outcome) = self.ask(question)?;
        output.print(&answer, as_text)?;
        Ok(ending(outcome, consequence))
    }

    /// The same for an answer that has exports.
    pub fn export<Q: Question<Answer: Serialize + Exportable>>(
        &self,
        question: Q,
        output: &Output,
        as_text: fn(&Q::Answer) -> String,
        consequence: &str,
    ) -> Result<Outcome> {
        let (answer, outcome) = self.ask(question)?;
        output.export(&answer, as_text)?;
        Ok(ending(outcome, consequence))
    }

    fn conclude<Q: Question>(&self, answer: Result<Q::Answer>) -> Result<(Q::Answer, Outcome)> {
        self.clear_bar();
        let answer = answer?;
        let outcome = Q::outcome(&answer);
        Ok((answer, outcome))
    }

    fn clear_bar(&self) {
        self.bar.take().iter().for_each(ProgressBar::finish_and_clear);
    }

    /// As on Ctrl-C.
    pub fn interrupt(&self) {
        self.interrupted.store(true, Ordering::Relaxed);
    }

    /// Whether the time limit has passed, or an interrupt has come.
    pub fn was_stopped(&self) -> bool {
        question::Resources::new(self).must_stop()
    }
}

impl Host for Session {
    fn threads(&self) -> usize {
        self.pool.current_num_threads()
    }

    fn job_threads(&self) -> usize {
        self.job_threads
    }

    fn backend(&self) -> Backend {
        self.backend
    }

    fn speed(&self) -> Speed {
        *self.speed.get_or_init(|| Speed::measure(self.backend, &|| self.elapsed()))
    }

    fn elapsed(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn time_limit(&self) -> Option<f64> {
        self.time_limit.map(|limit| limit.as_secs_f64())
    }

    fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    fn round(&self, seconds: f64, work: &mut (dyn FnMut(Pause) + Send)) {
        let end = Instant::now() + Duration::from_secs_f64(seconds.min(self.longest_round));
        let interrupted = &self.interrupted;
        self.pool.install(|| work(&|| Instant::now() >= end || interrupted.load(Ordering::Relaxed)));
    }

    fn surveys(&self) -> &Surveys {
        &self.surveys
    }

    fn long_count_needs(&self) -> Option<&str> {
        Some(self.long_count_needs)
    }

    fn show(&self, Activity { doing, done, time_left }: Activity) {
        // A short command draws nothing.
        if self.elapsed() < ROUND_SECONDS {
            return;
        }
        let mut bar = self.bar.borrow_mut();
        let bar = bar.get_or_insert_with(|| ProgressBar::new(BAR_STEPS));
        if !bar.is_hidden() {
            let template =
                if done.is_some() { "{wide_bar} {percent:>3}%  {msg}" } else { "{spinner} {msg}, {elapsed}" };
            bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
            bar.set_message(time_left.map_or(doing, |time| format!("{time} left")));
            bar.set_position((done.unwrap_or(0.0) * BAR_STEPS as f64) as u64);
            bar.tick();
        }
    }

    fn note(&self, note: Note) {
        self.clear_bar();
        match note {
            Note::TooLong(spec, seconds) => eprintln!(
                "The whole count of {} would take an estimated {}; a larger --time-limit allows it.",
                spec.label(),
                describe_duration(seconds)
            ),
            Note::PlanningStopped => eprintln!("Stopped while the job was being planned, before any counting."),
            Note::Unsaved(warning) => eprintln!("warning: {warning}"),
        }
    }
}

/// Says so if a command is unfinished, and what follows from that.
pub fn ending(outcome: Outcome, consequence: &str) -> Outcome {
    if outcome == Outcome::Unfinished {
        eprintln!("Stopped before the end. {consequence}");
    }
    outcome
}
