//! Long computations that can be put down every few milliseconds.
//!
//! A backtracking search is plainest as nested loops, so it is written as an `async` function that
//! awaits [`Meter::spend`], and the compiler makes the state machine. No runtime is involved.

use std::pin::Pin;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

/// The work between two chances to stop, in the unit of [`Cost`](crate::Cost).
const STEP: u64 = 1 << 22;

pub(crate) type Work<T> = Pin<Box<dyn Future<Output = T> + Send>>;

/// Adds up a task's work. With one thread the sum is the same on every machine.
#[derive(Clone)]
pub(crate) struct Meter {
    spent: Arc<AtomicU64>,
    pub threads: usize,
}

impl Meter {
    pub fn spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    /// Notes some work, and pauses if that completes a step.
    pub fn spend(&self, work: usize) -> impl Future<Output = ()> + Send + use<> {
        let before = self.spent.fetch_add(work as u64, Ordering::Relaxed);
        let mut pauses = (before + work as u64) / STEP != before / STEP;
        std::future::poll_fn(move |_| if std::mem::take(&mut pauses) { Poll::Pending } else { Poll::Ready(()) })
    }

    /// For work that has steps of its own.
    pub async fn pause(&self) {
        self.spend(STEP as usize).await;
    }
}

/// A computation, and its result once it has one.
pub(crate) struct Resumable<T> {
    /// Never contended: the lock only lets the types that hold a task be shared between threads.
    work: Mutex<Option<Work<T>>>,
    meter: Meter,
    result: Option<T>,
}

impl<T> Resumable<T> {
    /// With one thread the work is done on the calling one; with more, on rayon's current pool.
    pub fn new(threads: usize, work: impl FnOnce(Meter) -> Work<T>) -> Self {
        let meter = Meter { spent: Arc::default(), threads: threads.max(1) };
        Self { work: Mutex::new(Some(work(meter.clone()))), meter, result: None }
    }

    pub fn spent(&self) -> u64 {
        self.meter.spent()
    }

    pub fn result(&self) -> Option<&T> {
        self.result.as_ref()
    }

    pub fn is_done(&self) -> bool {
        self.result.is_some()
    }

    pub fn step(&mut self) {
        let work = self.work.get_mut().expect("the lock is never taken");
        let poll = work.as_mut().map(|work| work.as_mut().poll(&mut Context::from_waker(Waker::noop())));
        if let Some(Poll::Ready(result)) = poll {
            (*work, self.result) = (None, Some(result));
        }
    }

    /// Works for at least one step, until it is done or `pause` is true, and says whether it is done.
    pub fn advance(&mut self, pause: &dyn Fn() -> bool) -> bool {
        steps_until(pause, || {
            self.step();
            self.is_done()
        })
    }
}

/// Takes steps until one says that all is done, or `pause` is true after one. Says whether all is done.
pub(crate) fn steps_until(pause: &dyn Fn() -> bool, mut step: impl FnMut() -> bool) -> bool {
    loop {
        let is_done = step();
        if is_done || pause() {
            return is_done;
        }
    }
}
