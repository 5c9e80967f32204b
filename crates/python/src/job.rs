//! Runs long work without the GIL, in rounds between which Ctrl-C is answered.

use crate::convert::Result;
use gleason_core::{
    Backend, Cost, Error, Plan, Preparation, Progress, Report, Runner, Share, Speed, describe_duration,
};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

const ROUND: Duration = Duration::from_millis(100);
const DAY: f64 = 86_400.0;

pub type Pause<'a> = &'a (dyn Fn() -> bool + Sync);

/// The threads and the time of one call.
#[pyclass(frozen, module = "gleason._native")]
pub struct Job {
    pub threads: usize,
    started: Instant,
    pub time_limit: Option<f64>,
}

#[pymethods]
impl Job {
    #[new]
    fn new(threads: Option<i64>, time_limit: Option<f64>) -> Result<Self> {
        if threads.is_some_and(|threads| !(1..=1024).contains(&threads)) {
            return Err(Error::new("the number of threads must be from 1 to 1024").into());
        }
        if time_limit.is_some_and(|seconds| seconds.is_nan() || seconds < 0.0) {
            return Err(Error::new("the time limit is a number of seconds, such as 60 or 0.5").into());
        }
        let threads = threads.map_or_else(cores, |threads| threads as usize);
        Ok(Self { threads, started: Instant::now(), time_limit })
    }
}

fn cores() -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
}

/// The pool is kept, as a screening loop makes thousands of calls. A forked process has none of its threads, so it
/// starts its own. The GIL is held, so no fork finds the lock taken.
fn pool(_: Python, threads: usize) -> Result<Arc<ThreadPool>> {
    static LAST: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    let mut last = LAST.lock().expect("nothing panics with the lock");
    std::mem::forget(last.take_if(|(process, _)| *process != std::process::id()));
    if let Some((_, pool)) = last.as_ref().filter(|(_, pool)| pool.current_num_threads() == threads) {
        return Ok(pool.clone());
    }
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|cause| Error::new(format!("cannot start {threads} threads: {cause}")))?;
    Ok(last.insert((std::process::id(), Arc::new(pool))).1.clone())
}

impl Job {
    pub fn elapsed(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn is_late(&self) -> bool {
        self.time_limit.is_some_and(|limit| self.elapsed() >= limit)
    }

    /// One round of `advance`, which says whether all is done.
    pub fn round(&self, py: Python, advance: impl FnOnce(Pause) -> gleason_core::Result<bool> + Send) -> Result<bool> {
        py.check_signals()?;
        let began = Instant::now();
        let round = || advance(&|| began.elapsed() >= ROUND || self.is_late());
        let pool = (self.threads > 1).then(|| pool(py, self.threads)).transpose()?;
        Ok(py.detach(|| match pool {
            Some(pool) => pool.install(round),
            None => round(),
        })?)
    }

    /// Rounds until `advance` is done or the time is up. Says whether it is done.
    pub fn run(&self, py: Python, mut advance: impl FnMut(Pause) -> gleason_core::Result<bool> + Send) -> Result<bool> {
        while !self.round(py, &mut advance)? {
            if self.is_late() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whatever makes plans. A time limit does not cut this short, since a plan is the same on every machine.
    pub fn plan<T: Send>(&self, py: Python, planning: impl Fn() -> T + Sync) -> Result<T> {
        let mut preparation = Preparation::default();
        loop {
            py.check_signals()?;
            let began = Instant::now();
            if let Some(result) = py.detach(|| preparation.attempt(&|| began.elapsed() >= ROUND, &planning)) {
                return Ok(result);
            }
        }
    }

    /// The estimate on this machine.
    pub fn seconds(&self, cost: &Cost) -> f64 {
        static SPEED: OnceLock<Speed> = OnceLock::new();
        SPEED
            .get_or_init(|| Speed::measure(Backend::default(), &|| self.elapsed()))
            .seconds(cost, self.threads.min(cores()))
    }

    /// Whether some work should take at most this long.
    pub fn fits(&self, cost: &Cost, seconds: f64) -> bool {
        cost.is_short() || self.seconds(cost) <= seconds
    }

    /// Refuses a job that would run for over a day with nothing to end it.
    pub fn admit(&self, cost: &Cost) -> Result<()> {
        if self.time_limit.is_some() || self.fits(cost, DAY) {
            return Ok(());
        }
        let time = describe_duration(self.seconds(cost));
        let cause =
            format!("this would take an estimated {time}, and a job of over a day starts only with a time_limit");
        Err(Error::new(cause).into())
    }

    /// Counts until the plan is done or the time is up.
    pub fn count(&self, py: Python, plan: Plan) -> Result<(Arc<Plan>, Progress)> {
        self.admit(plan.cost())?;
        let (plan, mut progress) = (Arc::new(plan), Progress::default());
        let mut runner = Runner::new(plan.clone(), &progress, Share::WHOLE, self.threads);
        self.run(py, |pause| {
            runner.advance(pause).into_iter().try_for_each(|block| progress.record(&plan, block))?;
            Ok(runner.is_done())
        })?;
        Ok((plan, progress))
    }

    pub fn report(&self, py: Python, plan: Plan) -> Result<Report> {
        let (plan, progress) = self.count(py, plan)?;
        Ok(py.detach(|| Report::new(&plan, &progress)))
    }
}
