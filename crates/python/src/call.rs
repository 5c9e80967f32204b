//! One call as the host of a question. It works without the GIL, and looks for Ctrl-C between rounds.

use crate::convert::Result;
use gleason_core::question::{self, Host, Note, Pause, Question, Surveys};
use gleason_core::{Backend, Error, Speed};
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::{Cell, OnceCell};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

const ROUND_SECONDS: f64 = 0.1;

/// The number of threads and the time limit, if the caller has given them.
pub type Limits = (Option<i64>, Option<f64>);

pub struct Call {
    /// With one thread, the caller's does the work.
    pool: Option<Arc<ThreadPool>>,
    surveys: Surveys,
    started: Instant,
    time_limit: Option<f64>,
    next_look: Cell<f64>,
    /// The exception that ends the call, once its work is put down.
    raised: OnceCell<PyErr>,
}

pub fn ask<Q: Question<Answer: Send> + Send>(py: Python, limits: Limits, question: Q) -> Result<Q::Answer> {
    host(py, limits, |call| question::ask(question, call))
}

/// Lets `asking` put its question to a call.
pub fn host<T: Send>(
    py: Python,
    (threads, time_limit): Limits,
    asking: impl FnOnce(&Call) -> gleason_core::Result<T> + Send,
) -> Result<T> {
    if threads.is_some_and(|threads| !(1..=1024).contains(&threads)) {
        return Err(Error::new("the number of threads must be from 1 to 1024").into());
    }
    if time_limit.is_some_and(|seconds| seconds.is_nan() || seconds < 0.0) {
        return Err(Error::new("the time limit is a number of seconds, such as 60 or 0.5").into());
    }
    let threads = threads.map_or_else(cores, |threads| threads as usize);
    let (pool, surveys) = ((threads > 1).then(|| pool(py, threads)).transpose()?, surveys(py));
    py.detach(|| {
        let (next_look, raised) = (Cell::new(ROUND_SECONDS), OnceCell::new());
        let call = Call { pool, surveys, started: Instant::now(), time_limit, next_look, raised };
        let answer = asking(&call);
        call.raised.into_inner().map_or(Ok(()), Err)?;
        Ok(answer?)
    })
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

/// They are kept too, for an estimate that is followed by its count. A fork may find their lock taken, so it has its own.
fn surveys(_: Python) -> Surveys {
    static KEPT: Mutex<Option<(u32, Surveys)>> = Mutex::new(None);
    let mut kept = KEPT.lock().expect("nothing panics with the lock");
    std::mem::forget(kept.take_if(|(process, _)| *process != std::process::id()));
    kept.get_or_insert_with(|| (std::process::id(), Surveys::default())).1.clone()
}

impl Call {
    /// Runs Python code in the middle of the work. An exception stops that.
    pub fn call_back(&self, code: impl FnOnce(Python) -> PyResult<()>) {
        if self.raised.get().is_none()
            && let Err(exception) = Python::attach(code)
        {
            self.raised.get_or_init(|| exception);
        }
    }
}

pub fn warn(py: Python, warning: String) -> PyResult<()> {
    py.import("warnings")?.call_method1("warn", (warning, py.get_type::<PyRuntimeWarning>(), 2)).map(drop)
}

impl Host for Call {
    fn threads(&self) -> usize {
        self.pool.as_ref().map_or(1, |pool| pool.current_num_threads())
    }

    fn job_threads(&self) -> usize {
        self.threads().min(cores())
    }

    fn speed(&self) -> Speed {
        static SPEED: OnceLock<Speed> = OnceLock::new();
        *SPEED.get_or_init(|| Speed::measure(Backend::default(), &|| self.elapsed()))
    }

    fn elapsed(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn time_limit(&self) -> Option<f64> {
        self.time_limit
    }

    fn is_interrupted(&self) -> bool {
        if self.elapsed() >= self.next_look.get() {
            self.call_back(|py| py.check_signals());
            self.next_look.set(self.elapsed() + ROUND_SECONDS);
        }
        self.raised.get().is_some()
    }

    fn round(&self, seconds: f64, work: &mut (dyn FnMut(Pause) + Send)) {
        let end = Instant::now() + Duration::from_secs_f64(seconds.min(ROUND_SECONDS));
        let mut round = || work(&|| Instant::now() >= end);
        match &self.pool {
            Some(pool) => pool.install(round),
            None => round(),
        }
    }

    fn surveys(&self) -> &Surveys {
        &self.surveys
    }

    fn long_count_needs(&self) -> Option<&str> {
        Some("a time_limit")
    }

    fn note(&self, note: Note) {
        if let Note::Unsaved(warning) = note {
            self.call_back(|py| warn(py, warning));
        }
    }
}
