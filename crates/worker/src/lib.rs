//! The engine's WebAssembly shell. www/worker.js hands it the page's orders and calls
//! [`Engine::step`] until there is nothing left to do, yielding to its event loop in between.

mod estimates;
mod files;
mod host;
mod job;
mod ledger;
mod machine;
mod questions;

use estimates::Estimates;
use gleason_core::{Preparation, Request, widest_range};
use gleason_protocol::{Assignment, JobEvent, JobId, Message, Order, Receipt, Reply, Seat};
use job::Job;
use machine::{Machine, ROUND_SECONDS};
use questions::Questions;
use wasm_bindgen::prelude::*;

#[cfg(feature = "threads")]
pub use wasm_bindgen_rayon::init_thread_pool;

/// The time allowed to the range that is offered in place of a long job.
const SHORTER_SECONDS: f64 = 60.0;

/// No thread counts while an estimate is made, so the next one waits this many times as long as it took.
const ESTIMATE_SPACING: f64 = 30.0;

/// Slow work that is put off to the next step, so that a newer order can still overrule it.
enum Chore {
    Plan(JobId, Assignment),
    /// The other workers plan only when they are told to count.
    Count(JobId, Assignment),
    FindShorter(JobId, Request),
}

/// One worker's state.
#[wasm_bindgen]
pub struct Engine {
    machine: Machine,
    job: Option<Job>,
    chore: Option<Chore>,
    preparation: Preparation,
    estimates: Estimates,
    /// When a running job may next be held up for an estimate.
    next_estimate: f64,
    questions: Questions,
}

#[wasm_bindgen]
impl Engine {
    /// Takes a [`Seat`], and tells the page that this worker is ready.
    #[wasm_bindgen(constructor)]
    pub fn new(seat: JsValue) -> Result<Engine, JsValue> {
        let machine = Machine::new(Seat::from_js(seat)?);
        host::reply(&Reply::Ready);
        Ok(Self {
            machine,
            job: None,
            chore: None,
            preparation: Preparation::default(),
            estimates: Estimates::default(),
            next_estimate: 0.0,
            questions: Questions::default(),
        })
    }

    /// Takes an [`Order`].
    pub fn receive(&mut self, order: JsValue) -> Result<(), JsValue> {
        match Order::from_js(order)? {
            Order::Plan(id, assignment) => self.begin(Chore::Plan(id, assignment)),
            // The keeper cannot put it off: the others' blocks may come in at any moment.
            Order::Count(id, assignment) if self.machine.seat.share > 0 && !self.has_job(id) => {
                self.begin(Chore::Count(id, assignment));
            }
            Order::Count(id, assignment) => {
                self.chore = None;
                if !self.has_job(id) {
                    self.job = or_refuse(id, Job::new(id, &assignment, self.machine.seat));
                }
                self.with_job(id, Job::start);
            }
            Order::Record(id, parcel) => {
                let delivery = parcel.open().map_err(|cause| cause.to_string())?;
                let receipt = Receipt { share: delivery.share, bytes: parcel.bytes() };
                self.with_job(id, |job| job.record(delivery));
                if receipt.bytes > 0 {
                    host::reply(&Reply::Receipt(id, receipt));
                }
            }
            Order::Receipt(id, receipt) => {
                self.job.iter_mut().filter(|job| job.id() == id).for_each(|job| job.acknowledge(receipt));
            }
            Order::Stop(id) => {
                self.chore.take_if(|chore| matches!(chore, Chore::Count(of, _) if *of == id));
                self.with_job(id, Job::stop);
            }
            Order::Cancel(id) => {
                self.job.take_if(|job| job.id() == id);
                self.chore.take_if(|(Chore::Plan(of, _) | Chore::Count(of, _) | Chore::FindShorter(of, _))| *of == id);
            }
            Order::Estimate(family) => self.estimates.ask(family),
            Order::Ask(id, question) => self.questions.ask(id, *question, self.job.as_ref().map(Job::checkpoint)),
            Order::Forget(id) => self.questions.forget(id),
        }
        Ok(())
    }

    /// Does a little work, and says whether there may be more.
    pub fn step(&mut self) -> bool {
        if let Some(chore) = self.chore.take() {
            self.do_chore(chore);
            return true;
        }
        if self.questions.step(&mut self.machine) {
            return true;
        }
        if let Some(id) = self.job.as_ref().filter(|job| job.has_work()).map(Job::id) {
            self.with_job(id, Job::work);
            // A short job is not held up for the picker's sake, nor the speed measured on a busy machine.
            if self.job.as_ref().is_some_and(Job::is_under_way)
                && self.machine.is_measured()
                && host::seconds() >= self.next_estimate
            {
                let began = host::seconds();
                self.estimate();
                self.next_estimate = began + ESTIMATE_SPACING * (host::seconds() - began);
            }
            return true;
        }
        !self.job.as_ref().is_some_and(Job::is_counting) && self.estimate()
    }
}

impl Engine {
    /// Acts on the job if it is still the current one. A job that fails is refused and dropped.
    fn with_job(&mut self, id: JobId, action: impl FnOnce(&mut Job) -> gleason_core::Result<()>) {
        if let Some(job) = self.job.as_mut().filter(|job| job.id() == id)
            && or_refuse(id, action(job)).is_none()
        {
            self.job = None;
        }
    }

    fn has_job(&self, id: JobId) -> bool {
        self.job.as_ref().is_some_and(|job| job.id() == id)
    }

    fn begin(&mut self, chore: Chore) {
        (self.job, self.chore, self.preparation) = (None, Some(chore), Preparation::default());
    }

    fn do_chore(&mut self, chore: Chore) {
        let (id, assignment) = match &chore {
            Chore::Plan(id, assignment) | Chore::Count(id, assignment) => (*id, assignment),
            Chore::FindShorter(id, request) => {
                let range = widest_range(request, &self.machine.speed(), self.machine.all_threads(), SHORTER_SECONDS);
                return host::reply(&Reply::Job(*id, JobEvent::Shorter(range)));
            }
        };
        let seat = self.machine.seat;
        match (self.preparation.attempt(&host::timer(ROUND_SECONDS), || Job::new(id, assignment, seat)), chore) {
            (Some(job), Chore::Plan(_, assignment)) => {
                self.job = or_refuse(id, job.and_then(|job| self.announce(job, assignment)));
            }
            (Some(job), _) => {
                self.job = or_refuse(id, job);
                self.with_job(id, Job::start);
            }
            (None, chore) => {
                host::reply(&Reply::Busy);
                self.chore = Some(chore);
            }
        }
    }

    fn announce(&mut self, job: Job, assignment: Assignment) -> gleason_core::Result<Job> {
        let id = job.id();
        let cost = job.plan().cost();
        let report = job.report();
        let outline = job.outline((!cost.is_short() && !report.finished).then(|| self.machine.seconds(cost)))?;
        if outline.is_long() {
            self.chore = Some(Chore::FindShorter(id, assignment.request));
        }
        host::reply(&Reply::Job(id, JobEvent::Planned(Box::new(outline), Box::new(report))));
        Ok(job)
    }

    /// Sends the next estimate that the picker waits for, if there is one.
    fn estimate(&mut self) -> bool {
        if self.estimates.is_empty() {
            return false;
        }
        let (speed, threads) = (self.machine.speed(), self.machine.all_threads());
        if let Some(estimate) = self.estimates.next(&speed, threads) {
            host::reply(&Reply::Estimate(estimate));
        }
        true
    }
}

fn or_refuse<T>(id: JobId, result: gleason_core::Result<T>) -> Option<T> {
    result.map_err(|error| host::reply(&Reply::Job(id, JobEvent::Refused(error)))).ok()
}
