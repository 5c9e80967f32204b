//! Runs a plan with a progress bar, until it is done, out of time or interrupted.

mod search;

use crate::Outcome;
use clap::Args;
use gleason_core::{
    Backend, Error, FinishedBlock, Plan, Progress, Result, Runner, Share, Speed, Suggestion, describe_duration,
};
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// How long the threads work between two looks at the progress bar.
pub const ROUND: Duration = Duration::from_millis(500);
/// Even `--time-limit 0` should print what is known without counting.
const LEAST_TIME_TO_PLAN: Duration = Duration::from_secs(1);
const BAR_STEPS: u64 = 10_000;
const DAY: f64 = 86_400.0;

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

/// The resources of one command.
pub struct Job {
    pub threads: usize,
    backend: Backend,
    started: Instant,
    time_limit: Option<Duration>,
    interrupted: Arc<AtomicBool>,
}

impl Job {
    pub fn new(running: &Running) -> Result<Self> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let forced = std::env::var("GLEASON_KERNEL").ok().filter(|name| !name.is_empty());
        Ok(Self {
            threads: running.threads.map_or_else(cores, usize::from),
            backend: forced.map_or(Ok(Backend::default()), |name| name.parse())?,
            started: Instant::now(),
            time_limit: running.time_limit,
            interrupted: Arc::default(),
        })
    }

    fn catch_interrupts(&self) -> Result<()> {
        let catch = |signal| signal_hook::flag::register(signal, self.interrupted.clone()).map(drop);
        [SIGINT, SIGTERM]
            .into_iter()
            .try_for_each(catch)
            .map_err(|cause| Error::new(format!("cannot listen for interrupts: {cause}")))
    }

    /// A time limit counts as `least` if it is shorter.
    fn must_stop(&self, least: Duration) -> bool {
        let is_late = self.time_limit.is_some_and(|limit| self.started.elapsed() >= limit.max(least));
        is_late || self.interrupted.load(Ordering::Relaxed)
    }

    /// Does work that writes nothing and cannot pause, such as planning. If time runs out or an interrupt
    /// comes meanwhile, the program ends as unfinished.
    pub fn prepare<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.catch_interrupts()?;
        let (working, watching) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while watching.recv_timeout(ROUND) == Err(RecvTimeoutError::Timeout) {
                    if self.must_stop(LEAST_TIME_TO_PLAN) {
                        eprintln!("Stopped while the job was being planned, before any counting.");
                        std::process::exit(Outcome::Unfinished as i32);
                    }
                }
            });
            let _until_done = working;
            work()
        })
    }

    /// The estimate in seconds, or a refusal if the job would run for over a day with nothing to end it.
    pub fn admit(&self, plan: &Plan, smaller: impl Fn(&Speed) -> Option<Suggestion>) -> Result<f64> {
        self.admit_unless("--time-limit", plan, smaller)
    }

    /// [`Job::admit`] for a command with other flags that let a long job start.
    pub fn admit_unless(
        &self,
        flags: &str,
        plan: &Plan,
        smaller: impl Fn(&Speed) -> Option<Suggestion>,
    ) -> Result<f64> {
        let seconds = self.estimate(plan);
        if seconds <= DAY || self.time_limit.is_some() {
            return Ok(seconds);
        }
        let error = Error::new(format!(
            "this would take an estimated {}, and a job of over a day starts only with {flags}, or with fewer --weights",
            describe_duration(seconds)
        ));
        Err(smaller(&self.speed()).into_iter().fold(error, Error::suggest))
    }

    /// In seconds; 0 for a job that is not worth measuring the machine for.
    pub fn estimate(&self, plan: &Plan) -> f64 {
        if plan.cost().is_worth_estimating() { self.speed().seconds(plan.cost(), self.useful_threads()) } else { 0.0 }
    }

    /// In seconds, from a sample of the plan's own blocks.
    pub fn extrapolate(&self, plan: &Plan, sample: Duration) -> f64 {
        let clock = || self.started.elapsed().as_secs_f64();
        plan.extrapolate(self.backend, &clock, sample.as_secs_f64()) / self.useful_threads() as f64
    }

    pub fn speed(&self) -> Speed {
        Speed::measure(self.backend, &|| self.started.elapsed().as_secs_f64())
    }

    /// More threads than cores make nothing faster.
    pub fn useful_threads(&self) -> usize {
        std::thread::available_parallelism().map_or(self.threads, |cores| self.threads.min(cores.get()))
    }

    /// Counts. `estimate` is in seconds.
    pub fn run(&self, plan: &Arc<Plan>, estimate: f64) -> Result<Progress> {
        let mut progress = Progress::default();
        let runner = Runner::new(plan.clone(), &progress, Share::WHOLE, self.threads);
        self.drive(runner, estimate, ROUND, |blocks, _| {
            blocks.into_iter().try_for_each(|block| progress.record(plan, block))
        })?;
        Ok(progress)
    }

    fn pool(&self) -> Result<rayon::ThreadPool> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).build();
        pool.map_err(|cause| Error::new(format!("cannot start {} threads: {cause}", self.threads)))
    }

    /// Runs work that is no plan, and says whether it got to its end.
    pub fn work(&self, work: impl FnOnce(&dyn Fn() -> bool) -> bool + Send) -> Result<bool> {
        self.catch_interrupts()?;
        Ok(self.pool()?.install(|| work(&|| self.must_stop(Duration::ZERO))))
    }

    /// Hands the finished blocks to `keep` after each round, and none before the first, when
    /// interrupts are already caught. Returns whether the runner got to its end.
    pub fn drive(
        &self,
        runner: Runner,
        estimate: f64,
        round: Duration,
        mut keep: impl FnMut(Vec<FinishedBlock>, &ProgressBar) -> Result<()>,
    ) -> Result<bool> {
        self.catch_interrupts()?;
        let must_stop = || self.must_stop(Duration::ZERO);
        let pool = self.pool()?;

        let mut runner = runner.with_backend(self.backend);
        let bar = progress_bar();
        keep(Vec::new(), &bar)?;
        let mut after_first_round = None;
        loop {
            let began = Instant::now();
            keep(pool.install(|| runner.advance(&|| began.elapsed() >= round || must_stop())), &bar)?;
            if runner.is_done() || must_stop() {
                bar.finish_and_clear();
                return Ok(runner.is_done());
            }
            let done = runner.fraction();
            // The run's own pace is the better guide once enough of it has been seen. The first
            // round does not show it, since it also passes over what a checkpoint held.
            let (since, before) = *after_first_round.get_or_insert((Instant::now(), done));
            let whole = if done - before > 0.05 { since.elapsed().as_secs_f64() / (done - before) } else { estimate };
            bar.set_message(describe_duration(whole * (1.0 - done)).to_string());
            bar.set_position((done * BAR_STEPS as f64) as u64);
        }
    }
}

/// It draws on standard error, and only if that is a terminal.
fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {msg} left").expect("the template is valid");
    ProgressBar::new(BAR_STEPS).with_style(style)
}

pub fn ending(finished: bool) -> Outcome {
    if finished {
        return Outcome::Done;
    }
    eprintln!("Stopped before the end. Only the figures that are marked exact are counts.");
    Outcome::Unfinished
}
