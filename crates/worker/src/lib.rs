//! The engine's WebAssembly shell. www/worker.js hands it the page's orders and calls
//! [`Engine::step`] until there is nothing left to do, yielding to its event loop in between.

mod browser;
mod estimates;
mod ledger;
mod machine;
mod part;
mod questions;
mod task;

use estimates::Estimates;
use gleason_core::WeightRange;
use gleason_core::question::Resources;
use gleason_protocol::{AnyQuestion, Assignment, JobEvent, JobId, Message, News, Order, Packed, Receipt, Reply, Seat};
use machine::Machine;
use part::Part;
use questions::Questions;
use std::rc::Rc;
use task::{Task, Turns};
use wasm_bindgen::prelude::*;

#[cfg(feature = "threads")]
pub use wasm_bindgen_rayon::init_thread_pool;

/// The time allowed to the range that is offered in place of a long job.
const SHORTER_SECONDS: f64 = 60.0;

/// No thread counts while an estimate is made, so the next one waits this many times as long as it took.
const ESTIMATE_SPACING: f64 = 30.0;

/// Slow work for a job. It is put off to the next steps, so that a newer order can still overrule it.
enum Chore {
    Plan(Task<gleason_core::Result<Part>>),
    /// The other workers plan only when they are told to count.
    Count(Task<gleason_core::Result<Part>>),
    FindShorter(Task<Option<WeightRange>>),
}

/// One worker's state.
#[wasm_bindgen]
pub struct Engine {
    machine: Rc<Machine>,
    job: Option<Part>,
    chore: Option<(JobId, Chore)>,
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
        let machine = Rc::new(Machine::new(Seat::from_js(seat)?));
        browser::reply(&Reply::Ready);
        Ok(Self {
            machine,
            job: None,
            chore: None,
            estimates: Estimates::default(),
            next_estimate: 0.0,
            questions: Questions::default(),
        })
    }

    /// Takes an [`Order`].
    pub fn receive(&mut self, order: JsValue) -> Result<(), JsValue> {
        match Order::from_js(order)? {
            Order::Plan(id, assignment) => self.begin(id, Chore::Plan(self.planning(id, assignment))),
            // The keeper cannot put it off: the others' blocks may come in at any moment.
            Order::Count(id, assignment) if self.machine.seat.share > 0 && !self.has_job(id) => {
                self.begin(id, Chore::Count(self.planning(id, assignment)));
            }
            Order::Count(id, assignment) => {
                self.chore = None;
                if !self.has_job(id) {
                    let mut planning = self.planning(id, assignment);
                    self.job =
                        std::iter::repeat_with(|| planning.turn()).flatten().next().and_then(|job| or_refuse(id, job));
                }
                self.with_job(id, Part::start);
            }
            Order::Record(id, parcel) => {
                let delivery = parcel.open().map_err(|cause| cause.to_string())?;
                let receipt = Receipt { share: delivery.share, bytes: parcel.bytes() };
                self.with_job(id, |job| job.record(delivery));
                if receipt.bytes > 0 {
                    browser::reply(&Reply::Receipt(id, receipt));
                }
            }
            Order::Receipt(id, receipt) => {
                self.job.iter_mut().filter(|job| job.id() == id).for_each(|job| job.acknowledge(receipt));
            }
            Order::Stop(id) => {
                self.chore.take_if(|(of, chore)| *of == id && matches!(chore, Chore::Count(_)));
                self.with_job(id, Part::stop);
            }
            Order::Cancel(id) => {
                self.job.take_if(|job| job.id() == id);
                self.chore.take_if(|(of, _)| *of == id);
            }
            Order::Estimate(family) => self.estimates.ask(family),
            Order::Ask(id, question, counts) => {
                // The job's own orbits need not be read back from a checkpoint, which can have 80 MB.
                if let (AnyQuestion::CertificateFile(wanted), Some(job)) = (&question, &self.job)
                    && let Some(file) = wanted.out_of(job.checkpoint())
                {
                    questions::tell(id, News::Last(Packed::new(&file)));
                } else {
                    self.questions.ask(id, question, counts, &self.machine);
                }
            }
            Order::Forget(id) => self.questions.forget(id),
        }
        Ok(())
    }

    /// Does a little work, and says whether there may be more.
    pub fn step(&mut self) -> bool {
        if let Some((id, chore)) = self.chore.take() {
            self.do_chore(id, chore);
            return true;
        }
        if self.questions.step() {
            return true;
        }
        if let Some(id) = self.job.as_ref().filter(|job| job.has_work()).map(Part::id) {
            self.with_job(id, Part::work);
            // A short job is not held up for the picker's sake, nor the speed measured on a busy machine.
            if self.job.as_ref().is_some_and(Part::is_under_way)
                && self.machine.is_measured()
                && browser::seconds() >= self.next_estimate
            {
                let began = browser::seconds();
                self.estimate();
                self.next_estimate = began + ESTIMATE_SPACING * (browser::seconds() - began);
            }
            return true;
        }
        !self.job.as_ref().is_some_and(Part::is_counting) && self.estimate()
    }
}

impl Engine {
    /// Acts on the job if it is still the current one. A job that fails is refused and dropped.
    fn with_job(&mut self, id: JobId, action: impl FnOnce(&mut Part) -> gleason_core::Result<()>) {
        if let Some(job) = self.job.as_mut().filter(|job| job.id() == id)
            && or_refuse(id, action(job)).is_none()
        {
            self.job = None;
        }
    }

    fn has_job(&self, id: JobId) -> bool {
        self.job.as_ref().is_some_and(|job| job.id() == id)
    }

    fn planning(&self, id: JobId, assignment: Assignment) -> Task<gleason_core::Result<Part>> {
        let seat = self.machine.seat;
        Task::new(&self.machine, async move |host: &Turns| {
            Part::new(id, &assignment, seat, &Resources::new(host)).await
        })
    }

    fn begin(&mut self, id: JobId, chore: Chore) {
        (self.job, self.chore) = (None, Some((id, chore)));
    }

    fn do_chore(&mut self, id: JobId, mut chore: Chore) {
        let done = match &mut chore {
            Chore::Plan(planning) => {
                planning.turn().map(|job| self.job = or_refuse(id, job.and_then(|job| self.announce(job))))
            }
            Chore::Count(planning) => planning.turn().map(|job| {
                self.job = or_refuse(id, job);
                self.with_job(id, Part::start);
            }),
            Chore::FindShorter(search) => {
                search.turn().map(|range| browser::reply(&Reply::Job(id, JobEvent::Shorter(range))))
            }
        };
        if done.is_none() {
            browser::reply(&Reply::Busy);
            self.chore = Some((id, chore));
        }
    }

    fn announce(&mut self, job: Part) -> gleason_core::Result<Part> {
        let id = job.id();
        let cost = job.plan().cost();
        let report = job.report();
        let outline = job.outline((!cost.is_short() && !report.finished).then(|| self.machine.seconds(cost)))?;
        if outline.is_long() {
            let (request, threads) = (job.checkpoint().request().clone(), self.machine.all_threads());
            let search =
                async move |host: &Turns| Resources::new(host).widest_range(&request, threads, SHORTER_SECONDS).await;
            self.chore = Some((id, Chore::FindShorter(Task::new(&self.machine, search))));
        }
        browser::reply(&Reply::Job(id, JobEvent::Planned(Box::new(outline), Box::new(report))));
        Ok(job)
    }

    /// Sends the next estimate that the picker waits for, if there is one.
    fn estimate(&mut self) -> bool {
        if self.estimates.is_empty() {
            return false;
        }
        let (speed, threads) = (self.machine.speed(), self.machine.all_threads());
        if let Some(estimate) = self.estimates.next(&speed, threads) {
            browser::reply(&Reply::Estimate(estimate));
        }
        true
    }
}

fn or_refuse<T>(id: JobId, result: gleason_core::Result<T>) -> Option<T> {
    result.map_err(|error| browser::reply(&Reply::Job(id, JobEvent::Refused(error)))).ok()
}
