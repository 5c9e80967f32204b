//! Long computations that can be put down every few milliseconds.
//!
//! A backtracking search is plainest as nested loops, so it is written as an `async` function that
//! awaits [`Meter::spend`], and the compiler makes the state machine. No runtime is involved.

use std::pin::{Pin, pin};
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
    pub fn new(threads: usize) -> Self {
        Self { spent: Arc::default(), threads: threads.max(1) }
    }

    pub fn spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    /// Notes some work, and pauses if that completes a step.
    pub fn spend(&self, work: usize) -> impl Future<Output = ()> + Send + use<> {
        let before = self.spent.fetch_add(work as u64, Ordering::Relaxed);
        pause_if((before + work as u64) / STEP != before / STEP)
    }

    /// For work that has steps of its own.
    pub async fn pause(&self) {
        self.spend(STEP as usize).await;
    }
}

fn pause_if(mut pauses: bool) -> impl Future<Output = ()> + Send {
    std::future::poll_fn(move |_| if std::mem::take(&mut pauses) { Poll::Pending } else { Poll::Ready(()) })
}

/// A chance to stop, for work that no meter adds up.
pub(crate) async fn pause() {
    pause_if(true).await;
}

/// Lets a computation go on to its next pause, and gives its result if it has ended instead.
pub fn step<F: Future + ?Sized>(work: Pin<&mut F>) -> Option<F::Output> {
    match work.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

/// Runs a computation through all its pauses.
pub fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Some(result) = step(work.as_mut()) {
            return result;
        }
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
        let meter = Meter::new(threads);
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
        if let Some(result) = work.as_mut().and_then(|work| step(work.as_mut())) {
            (*work, self.result) = (None, Some(result));
        }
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
