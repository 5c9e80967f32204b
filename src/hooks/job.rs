//! Runs a request on the engine for as long as a component asks for it, and keeps its work.

use super::job_state::{Action, JobState};
use super::kept::{self, Loan};
use super::{use_engine, use_imports};
use crate::browser::store::{self, Record};
use crate::engine::{Engine, Notice};
use crate::link::{IMPORTED, Link};
use gleason_core::{Error, Request};
use gleason_protocol::{Assignment, FileText, JobEvent, JobId, Order};
use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Job {
    pub state: JobState,
    /// Starts a waiting job, or goes on with a stopped one.
    pub start: Callback<()>,
    pub stop: Callback<()>,
    /// Begins again from the work that is kept.
    pub retry: Callback<()>,
    /// Discards the work that is kept, and begins from nothing.
    pub recompute: Callback<()>,
    /// Lets no import or other job's result answer the request any more.
    pub compute_here: Callback<()>,
}

/// One attempt at a request.
struct Run {
    id: JobId,
    engine: Engine,
    dispatcher: UseReducerDispatcher<JobState>,
    request: Request,
    key: String,
    link: Link,
    is_import: bool,
    /// What the store held at the start, once it has been read.
    stored: OnceCell<Option<Rc<Record>>>,
    /// What the keeper has made of that for the other workers.
    briefing: OnceCell<Option<FileText>>,
    /// The newest work of this attempt.
    latest: Cell<Option<Rc<Record>>>,
    /// A record that the engine refuses may be of a newer version, and is left as it is.
    is_refused: Cell<bool>,
    is_stopped: Cell<bool>,
    is_cancelled: Cell<bool>,
}

/// Plans the request and, unless it is long, counts, from where it was left in this browser or in
/// the named import. Another job's result answers it where it can. A change of request cancels the old job. The engine runs one job at a time.
#[hook]
pub fn use_job(request: Option<Request>, import: Option<String>) -> Job {
    let engine = use_engine();
    let attempt = use_state(|| 0_u32);
    let state = use_reducer(JobState::default);
    let revision = use_imports().revision(import.as_deref());
    let run = use_memo((request, import, *attempt, revision), |(request, import, ..)| {
        request.clone().map(|request| {
            Rc::new(Run {
                id: engine.new_job(),
                engine,
                dispatcher: state.dispatcher(),
                key: store::key(&request, import.as_deref()),
                link: Link::to_request(&request).with(IMPORTED, import.as_deref().unwrap_or_default()),
                request,
                is_import: import.is_some(),
                stored: OnceCell::new(),
                briefing: OnceCell::new(),
                latest: Cell::default(),
                is_refused: Cell::new(false),
                is_stopped: Cell::new(false),
                is_cancelled: Cell::new(false),
            })
        })
    });
    let id = (*run).as_ref().map(|run| run.id);

    let current = (*run).clone();
    use_effect_with(id, move |_| {
        let subscription = current.clone().map(|run| {
            run.act(Action::Begin);
            spawn_local(run.clone().plan());
            run.engine.clone().subscribe(move |notice| run.hear(notice))
        });
        move || {
            drop(subscription);
            if let Some(run) = current {
                run.leave();
            }
        }
    });

    let command = |act: fn(&Run)| {
        let run = (*run).clone();
        Callback::from(move |()| run.iter().for_each(|run| act(run)))
    };
    let retry = Callback::from(move |()| attempt.set(*attempt + 1));
    let (discarded, then) = ((*run).clone(), retry.clone());
    let recompute = Callback::from(move |()| {
        let (Some(run), then) = (discarded.clone(), then.clone()) else { return };
        // The job may still be saving.
        run.is_refused.set(true);
        spawn_local(async move {
            match store::forget(Some(&run.key)).await {
                Ok(()) => then.emit(()),
                Err(cause) => run.act(Action::Saved(Err(cause))),
            }
        });
    });
    let (current, then) = ((*run).clone(), retry.clone());
    let compute_here = Callback::from(move |()| {
        let Some(run) = &current else { return };
        kept::stop_borrowing(&run.request);
        // An import is left by its link.
        if !run.is_import {
            then.emit(());
        }
    });
    Job {
        // The first render after a change of request comes before the effect, and must not show the old job.
        state: if Some(state.id) == id { (*state).clone() } else { JobState::default() },
        start: command(Run::start),
        stop: command(Run::stop),
        retry,
        recompute,
        compute_here,
    }
}

impl Run {
    fn act(&self, action: Action) {
        if !self.is_cancelled.get() {
            self.dispatcher.dispatch((self.id, action));
        }
    }

    fn stored(&self) -> Option<&Record> {
        self.stored.get()?.as_deref().filter(|_| !self.is_refused.get())
    }

    fn assignment(&self) -> Assignment {
        let stored = self.stored().map(|record| record.snapshot.text.clone());
        Assignment { request: self.request.clone(), stored, briefing: self.briefing.get().cloned().flatten() }
    }

    async fn plan(self: Rc<Self>) {
        let stored = store::load(&self.key).await.unwrap_or_else(|cause| {
            self.act(Action::Saved(Err(cause)));
            None
        });
        let is_own = self.is_import || stored.as_ref().is_some_and(|own| own.snapshot.finished || own.snapshot.running);
        if !is_own && let Some(Loan { key, record, outline, report }) = kept::borrow(&self.engine, &self.request).await
        {
            self.act(Action::Loaded { record: Some(record.into()), is_held: store::is_held(&key), is_borrowed: true });
            return self.act(Action::Planned { outline, report, starts: false });
        }
        let stored = self.stored.get_or_init(|| stored.map(Rc::new));
        self.act(Action::Loaded { record: stored.clone(), is_held: store::is_held(&self.key), is_borrowed: false });
        if self.is_import && stored.is_none() {
            let cause = "the imported files that this link names are not in this browser: open them again";
            self.act(Action::Event(JobEvent::Refused(Error::new(cause))));
        } else if !self.is_cancelled.get() {
            self.engine.send(Order::Plan(self.id, self.assignment()));
        }
    }

    fn start(&self) {
        self.is_stopped.set(false);
        self.act(Action::Start);
        self.engine.send(Order::Count(self.id, self.assignment()));
    }

    fn stop(&self) {
        self.is_stopped.set(true);
        self.act(Action::Stop);
        self.engine.send(Order::Stop(self.id));
    }

    /// A count that is cut off by a reload goes on by itself. One that the user has left does not.
    fn leave(&self) {
        self.is_cancelled.set(true);
        self.engine.send(Order::Cancel(self.id));
        let last = self.latest.take().as_deref().or(self.stored()).cloned();
        let is_stale = |record: &Record| record.snapshot.running || self.is_stopped.get() && !record.stopped;
        if let Some(mut record) = last.filter(|record| is_stale(record) && !self.is_refused.get()) {
            (record.snapshot.running, record.stopped) = (false, self.is_stopped.get());
            let key = self.key.clone();
            spawn_local(async move { drop(store::save(&key, &record).await) });
        }
    }

    fn hear(self: &Rc<Self>, notice: &Notice) {
        let event = match notice {
            Notice::Job(id, event) if *id == self.id => event,
            Notice::Failed(cause) => return self.act(Action::Fail(cause.clone())),
            _ => return,
        };
        match event {
            JobEvent::Planned(outline, report) => {
                self.is_refused.set(outline.refusal.is_some());
                self.briefing.get_or_init(|| outline.briefing.clone());
                if let Some(error) = outline.refusal.clone().filter(|_| self.is_import) {
                    return self.act(Action::Event(JobEvent::Refused(error)));
                }
                let was_running = self.stored().is_some_and(|record| record.snapshot.running);
                let waits = outline.is_long() || self.is_import;
                let was_stopped = self.stored().is_some_and(|record| record.stopped);
                let starts = !report.finished && !was_stopped && (was_running || !waits);
                self.act(Action::Planned { outline: outline.clone(), report: report.clone(), starts });
                if starts {
                    self.engine.send(Order::Count(self.id, self.assignment()));
                }
            }
            JobEvent::Save(snapshot) => {
                let mut record = Record::new(snapshot.clone(), &self.link);
                record.stopped = self.is_stopped.get();
                record.snapshot.seconds += self.stored().map_or(0.0, |earlier| earlier.snapshot.seconds);
                let (run, record) = (self.clone(), Rc::new(record));
                self.act(Action::Snapshot(record.clone()));
                self.latest.set(Some(record.clone()));
                if !self.is_refused.get() {
                    spawn_local(async move {
                        run.act(Action::Saved(store::save(&run.key, &record).await.map(|()| record)))
                    });
                }
            }
            event => {
                // The other workers may still be counting their shares.
                if matches!(event, JobEvent::Refused(_)) {
                    self.engine.send(Order::Cancel(self.id));
                } else if matches!(event, JobEvent::Progress(_, Some(report)) if report.finished) {
                    self.engine.send(Order::Stop(self.id));
                }
                self.act(Action::Event(event.clone()));
            }
        }
    }
}
