//! Opens checkpoint files, one drop after the other, wherever the user goes meanwhile.

use crate::browser::files;
use crate::browser::store::{self, Record};
use crate::engine::Engine;
use crate::link::{IMPORTED, Link};
use gleason_core::certificate::Reader;
use gleason_core::{Error, Result};
use gleason_protocol::{FileText, Import, Imported, Merged};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::functional::UseForceUpdateHandle;
use yew::prelude::*;

/// So often files are joined to an import that another tab keeps changing. Then they become an import of their own.
const JOINS: usize = 3;

/// Files that came together, and who takes those that are certificates.
type Batch = (Vec<File>, Option<Callback<Vec<File>>>);

#[derive(Clone, Default, PartialEq)]
pub struct News {
    pub is_busy: bool,
    /// What the user has yet to see: the link to each merged job, or why files were refused.
    pub outcomes: Vec<Result<Link>>,
    /// The name of the import that each merge went into.
    merges: Vec<String>,
}

struct Queue {
    engine: Engine,
    batches: RefCell<VecDeque<Batch>>,
    news: RefCell<News>,
    /// Whether the user has done nothing since the last drop, and so waits to be shown its job.
    is_awaited: Cell<bool>,
    update: UseForceUpdateHandle,
}

/// The app provides it, so that a merge outlives the view that began it.
#[derive(Clone)]
pub struct Imports {
    queue: Rc<Queue>,
    pub news: News,
}

impl PartialEq for Imports {
    fn eq(&self, other: &Self) -> bool {
        self.news == other.news
    }
}

#[hook]
pub fn use_imports() -> Imports {
    use_context().expect("the app provides the imports")
}

#[hook]
pub fn use_import_queue(engine: &Engine) -> Imports {
    let (engine, update) = (engine.clone(), use_force_update());
    let queue = use_memo((), |()| Queue {
        engine,
        batches: RefCell::default(),
        news: RefCell::default(),
        is_awaited: Cell::new(false),
        update,
    });
    let imports = Imports { queue: queue.clone(), news: queue.news.borrow().clone() };
    use_effect_with((), move |()| {
        // A click or a drag may be the start of the next drop, whose box must stay where it is.
        let listeners = ["click", "dragenter", "input", "hashchange"].map(|name| {
            let queue = queue.clone();
            EventListener::new_with_options(&window(), name, EventListenerOptions::run_in_capture_phase(), move |_| {
                queue.is_awaited.set(false);
                if name == "hashchange" {
                    queue.clear();
                }
            })
        });
        || drop(listeners)
    });
    imports
}

impl Imports {
    /// Merges files when their turn comes. A user who has waited for that is taken to their job.
    pub fn open(&self, files: Vec<File>, oncertificates: Option<Callback<Vec<File>>>) {
        let queue = &self.queue;
        queue.clear();
        queue.is_awaited.set(true);
        queue.batches.borrow_mut().push_back((files, oncertificates));
        if !queue.tell(|news| std::mem::replace(&mut news.is_busy, true)) {
            spawn_local(queue.clone().work());
        }
    }

    /// The view has other work going on, and is not to be left.
    pub fn stay(&self) {
        self.queue.is_awaited.set(false);
    }

    pub fn dismiss(&self) {
        self.queue.tell(|news| news.outcomes.clear());
    }

    /// It grows whenever files are joined to an import.
    pub fn revision(&self, name: Option<&str>) -> usize {
        self.news.merges.iter().filter(|merged| Some(merged.as_str()) == name).count()
    }
}

impl Queue {
    fn tell<T>(&self, change: impl FnOnce(&mut News) -> T) -> T {
        let result = change(&mut self.news.borrow_mut());
        self.update.force_update();
        result
    }

    /// The outcomes of drops that overlap are shown together.
    fn clear(&self) {
        if !self.news.borrow().is_busy && !self.news.borrow().outcomes.is_empty() {
            self.tell(|news| news.outcomes.clear());
        }
    }

    fn next(&self) -> Option<Batch> {
        self.batches.borrow_mut().pop_front()
    }

    fn report(&self, outcome: Result<Link>) {
        self.tell(|news| {
            news.merges.extend(outcome.iter().filter_map(|link| link.get(IMPORTED).map(String::from)));
            news.outcomes.retain(|old| *old != outcome);
            news.outcomes.push(outcome);
        });
    }

    async fn work(self: Rc<Self>) {
        while let Some((chosen, oncertificates)) = self.next() {
            let (mut certificates, mut checkpoints) = (Vec::new(), Vec::new());
            for file in chosen {
                if Reader::resembles(&files::start(&file).await) { &mut certificates } else { &mut checkpoints }
                    .push(file);
            }
            match oncertificates.filter(|_| !certificates.is_empty()) {
                Some(oncertificates) => {
                    self.is_awaited.set(false);
                    oncertificates.emit(certificates);
                }
                None => certificates.iter().for_each(|file| self.report(Err(no_shard(file)))),
            }
            // Each round takes the files of one job.
            while !checkpoints.is_empty() {
                let (outcomes, others) =
                    merge(&self.engine, &checkpoints).await.unwrap_or_else(|error| (vec![Err(error)], Vec::new()));
                outcomes.into_iter().for_each(|outcome| self.report(outcome));
                checkpoints = others.into_iter().map(|place| checkpoints[place].clone()).collect();
            }
        }
        let outcomes = self.news.borrow().outcomes.clone();
        if let ([Ok(link)], true) = (&outcomes[..], self.is_awaited.get()) {
            self.news.borrow_mut().outcomes.clear();
            let address = window().location();
            let shown = Link::parse(&address.hash().unwrap_or_default());
            if !shown.is_ok_and(|shown| shown.get(IMPORTED) == link.get(IMPORTED)) {
                // No form has been submitted, so this is not `navigate`, which would drop the drafts.
                address.set_hash(&link.to_string()).ok();
            }
        }
        self.tell(|news| news.is_busy = false);
    }
}

/// Whether a file opens with the name of one of our own two formats.
pub async fn is_saved_work(file: &File) -> bool {
    let start = files::start(file).await;
    let start = String::from_utf8_lossy(&start);
    let name = start.trim_start_matches(|c: char| !c.is_ascii_alphabetic());
    name.starts_with("gleason-checkpoint") || name.starts_with("gleason-certificate")
}

fn no_shard(file: &File) -> Error {
    Error::new(format!(
        "the file “{}” is a certificate and no shard: open it under Checkpoints to verify it",
        file.name()
    ))
}

/// Joins the files of one job to its earlier imports. Gives the link that shows the work and the refusals of bad files,
/// and then the places of the files of other jobs.
async fn merge(engine: &Engine, chosen: &[File]) -> Result<(Vec<Result<Link>>, Vec<usize>)> {
    let texts: Vec<_> = chosen.iter().map(|file| (file.name(), FileText(file.into()))).collect();
    let mut attempt = 0;
    loop {
        let earlier = if attempt < JOINS { store::matching(store::IMPORT_PREFIX).await } else { Vec::new() };
        let named = earlier.iter().filter_map(|(_, record)| {
            Some((record.import()?, Link::parse(&record.link).ok()?.request().ok()?, record.snapshot.text.clone()))
        });
        let Imported { merged, refusals, others } =
            engine.ask(Import { files: texts.clone(), earlier: named.collect() }).await?;
        let refusals = refusals.into_iter().map(Err);
        let Some(Merged { request, name, snapshot }) = merged else { return Ok((refusals.collect(), others)) };

        let (link, key) = (Link::to_request(&request).with(IMPORTED, &name), store::key(&request, Some(&name)));
        let old = earlier.iter().find(|(of, _)| *of == key).map(|(_, old)| old);
        let mut record = Record::new(snapshot, &link);
        record.snapshot.seconds = old.map_or(0.0, |old| old.snapshot.seconds);
        let stored = store::save_merged(&key, &record, old.map_or(0.0, |old| old.saved)).await;
        // An import of their own that is there already began from these very files.
        if stored != Ok(false) || attempt == JOINS {
            store::hold(key, stored.is_err().then_some(record));
            return Ok(([Ok(link)].into_iter().chain(refusals).collect(), others));
        }
        attempt += 1;
    }
}
