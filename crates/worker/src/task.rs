//! Long work that gets its time in turns, so that the page's orders get in between.

use crate::browser;
use crate::machine::{Machine, ROUND_SECONDS};
use gleason_core::question::{self, Activity, Counts, Host, Pause, Surveys};
use gleason_core::{Request, Speed};
use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::rc::Rc;

pub struct Task<T> {
    pub host: Rc<Turns>,
    work: Pin<Box<dyn Future<Output = T>>>,
}

/// This worker as the host of one task. Its clock runs only during that task's turns.
pub struct Turns {
    machine: Rc<Machine>,
    /// When the present turn began, and how long the earlier ones took.
    began: Cell<f64>,
    spent: Cell<f64>,
    /// The page makes the long counts, as jobs for all workers that have checkpoints.
    pub counts: RefCell<Counts>,
    /// Those that the task waits for.
    pub wanted: RefCell<Option<Vec<Request>>>,
    pub activity: RefCell<Option<Activity>>,
}

impl<T> Task<T> {
    pub fn new(machine: &Rc<Machine>, work: impl AsyncFnOnce(&Turns) -> T + 'static) -> Self {
        let host = Rc::new(Turns {
            machine: machine.clone(),
            began: Cell::default(),
            spent: Cell::default(),
            counts: RefCell::new(Counts::Awaited),
            wanted: RefCell::default(),
            activity: RefCell::default(),
        });
        Self { host: host.clone(), work: Box::pin(async move { work(&host).await }) }
    }

    /// Works for about a round, and gives the result if that is the end.
    pub fn turn(&mut self) -> Option<T> {
        let host = &self.host;
        host.began.set(browser::seconds());
        host.wanted.take();
        loop {
            let result = question::step(self.work.as_mut());
            if result.is_some() || host.wanted.borrow().is_some() || host.left_of_turn() <= 0.0 {
                host.spent.set(host.elapsed());
                return result;
            }
        }
    }
}

impl Turns {
    fn left_of_turn(&self) -> f64 {
        self.began.get() + ROUND_SECONDS - browser::seconds()
    }
}

impl Host for Turns {
    fn threads(&self) -> usize {
        self.machine.seat.threads
    }

    fn job_threads(&self) -> usize {
        self.machine.all_threads()
    }

    fn speed(&self) -> Speed {
        self.machine.speed()
    }

    fn elapsed(&self) -> f64 {
        self.spent.get() + browser::seconds() - self.began.get()
    }

    fn round(&self, seconds: f64, work: &mut (dyn FnMut(Pause) + Send)) {
        work(&browser::timer(seconds.min(self.left_of_turn())));
    }

    fn surveys(&self) -> &Surveys {
        &self.machine.surveys
    }

    fn counts(&self) -> Counts {
        self.counts.borrow().clone()
    }

    fn want(&self, requests: &[Request]) {
        self.wanted.replace(Some(requests.to_vec()));
    }

    fn show(&self, activity: Activity) {
        self.activity.replace(Some(activity));
    }
}
