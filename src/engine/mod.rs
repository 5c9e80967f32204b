//! The page's end of the engine: it loads it, starts the workers, passes orders on, and replaces workers that fail.

mod crew;
mod threads;
mod watchdog;
mod worker;

pub use threads::Threads;

use crate::browser::describe;
use crew::{Crew, Signal};
use gleason_core::Error;
use gleason_protocol::{AnyQuestion, Estimate, JobEvent, JobId, Listed, News, Order, Packed, QuestionId, Reply};
use js_sys::{Function, Promise, WebAssembly};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};
use threads::Route;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::Callback;
use yew::platform::pinned::oneshot;

/// What the engine tells its subscribers.
pub enum Notice {
    Ready(Threads),
    /// The workers are gone, and their job with them. The next plan starts others.
    Failed(String),
    Job(JobId, JobEvent),
    Estimate(Estimate),
    Answer(QuestionId, News),
}

impl Notice {
    /// What this means for a question, if anything.
    pub fn news_of(&self, id: QuestionId) -> Option<News> {
        match self {
            Self::Answer(of, news) if *of == id => Some(news.clone()),
            Self::Failed(cause) => Some(News::Refused(Error::new(format!("the engine failed: {cause}")))),
            _ => None,
        }
    }
}

type Listener = dyn Fn(&Notice);

/// Notices arrive for as long as this is kept.
#[must_use]
pub struct Subscription {
    _listener: Rc<Listener>,
}

/// A cheap handle; components get it with [`crate::hooks::use_engine`].
#[derive(Clone)]
pub struct Engine(Rc<Inner>);

struct Inner {
    load: Function,
    is_loading: Cell<bool>,
    module: OnceCell<WebAssembly::Module>,
    crew: RefCell<Option<Crew>>,
    /// Orders wait here until the module has come and the crew is ready, since the first crew may have to be replaced.
    waiting: RefCell<Vec<Order>>,
    listeners: RefCell<Vec<Weak<Listener>>>,
    last_job: Cell<u32>,
}

impl PartialEq for Engine {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Engine {
    /// `load` downloads and compiles the engine, and returns a promise of its module.
    pub fn start(load: Function) -> Self {
        let engine = Self(Rc::new(Inner {
            load,
            is_loading: Cell::default(),
            module: OnceCell::new(),
            crew: RefCell::default(),
            waiting: RefCell::default(),
            listeners: RefCell::default(),
            last_job: Cell::default(),
        }));
        engine.spawn(Threads::available());
        engine
    }

    /// The threads, once they have started.
    pub fn threads(&self) -> Option<Threads> {
        self.0.crew.borrow().as_ref().filter(|crew| crew.is_ready()).map(|crew| crew.threads)
    }

    pub fn subscribe(&self, listener: impl Fn(&Notice) + 'static) -> Subscription {
        let listener: Rc<Listener> = Rc::new(listener);
        self.0.listeners.borrow_mut().push(Rc::downgrade(&listener));
        Subscription { _listener: listener }
    }

    /// An id that no job or question has had.
    pub fn new_job(&self) -> JobId {
        self.0.last_job.set(self.0.last_job.get() + 1);
        JobId(self.0.last_job.get())
    }

    /// Sends an order to the workers that it concerns. After a failure, the next plan or question starts new workers.
    pub fn send(&self, order: Order) {
        if matches!(order, Order::Plan(..) | Order::Ask(..)) && self.0.crew.borrow().is_none() {
            self.spawn(Threads::available());
        }
        let sent = match self.0.crew.borrow_mut().as_mut() {
            Some(crew) if crew.is_ready() => crew.send(&order),
            None if !self.0.is_loading.get() => return,
            _ => return self.0.waiting.borrow_mut().push(order),
        };
        if let Err(error) = sent {
            self.fail(describe(&error));
        }
    }

    /// Puts a question that has only one answer, and waits for that.
    pub async fn ask<Q: Listed>(&self, question: Q) -> gleason_core::Result<Q::Answer> {
        self.ask_any(question.any()).await?.open()
    }

    /// The same for a question of any type.
    pub async fn ask_any(&self, question: AnyQuestion) -> gleason_core::Result<Packed> {
        let (id, (sender, receiver)) = (self.new_job(), oneshot::channel());
        let sender = Cell::new(Some(sender));
        let _subscription = self.subscribe(move |notice| {
            if let Some(news) = notice.news_of(id).filter(News::is_final) {
                sender.take().and_then(|sender| sender.send(news).ok());
            }
        });
        self.send(Order::Ask(id, question, None));
        match receiver.await {
            Ok(News::Last(answer)) => Ok(answer),
            Ok(News::Refused(error)) => Err(error),
            _ => Err(Error::new("the engine failed: it gave no answer")),
        }
    }

    fn spawn(&self, threads: Threads) {
        let engine = self.clone();
        let Some(module) = self.0.module.get() else { return self.load() };
        match Crew::spawn(module, threads, Callback::from(move |signal| engine.on_signal(signal))) {
            Ok(crew) => *self.0.crew.borrow_mut() = Some(crew),
            Err(error) => self.fail(describe(&error)),
        }
    }

    /// Starts the workers when the module has come.
    fn load(&self) {
        if self.0.is_loading.replace(true) {
            return;
        }
        let engine = self.clone();
        let promise = self.0.load.call0(&JsValue::NULL).map_or_else(|error| Promise::reject(&error), Promise::from);
        spawn_local(async move {
            let loaded = JsFuture::from(promise).await;
            engine.0.is_loading.set(false);
            match loaded {
                Ok(module) => {
                    engine.0.module.get_or_init(|| module.unchecked_into());
                    engine.spawn(Threads::available());
                }
                Err(error) => engine.fail(describe(&error)),
            }
        });
    }

    fn on_signal(&self, signal: Signal) {
        match signal {
            Signal::Reply(share, reply) => self.on_reply(share, reply),
            Signal::Failure(cause) => self.fail(cause),
            Signal::Tick => {
                let overdue = self.0.crew.borrow_mut().as_mut().is_some_and(Crew::tick);
                if overdue {
                    self.fail("a worker has stopped answering".into());
                }
            }
        }
    }

    fn on_reply(&self, share: usize, reply: Reply) {
        if let Some(crew) = self.0.crew.borrow_mut().as_mut() {
            crew.heard(share, &reply);
        }
        match reply {
            Reply::Ready => {
                if let Some(threads) = self.threads() {
                    self.0.waiting.take().into_iter().for_each(|order| self.send(order));
                    self.notify(&Notice::Ready(threads));
                }
            }
            Reply::Delivery(id, parcel) => self.send(Order::Record(id, parcel)),
            Reply::Receipt(id, receipt) => self.send(Order::Receipt(id, receipt)),
            Reply::Job(id, event) => self.notify(&Notice::Job(id, event)),
            Reply::Estimate(estimate) => self.notify(&Notice::Estimate(estimate)),
            Reply::Answer(id, news) => self.notify(&Notice::Answer(id, news)),
            Reply::Busy => {}
        }
    }

    fn fail(&self, cause: String) {
        match self.0.crew.take() {
            Some(crew) if crew.threads.route == Route::Pool && !crew.is_ready() => {
                self.spawn(Threads { route: Route::Workers, ..crew.threads });
            }
            _ => {
                self.0.waiting.take();
                self.notify(&Notice::Failed(cause));
            }
        }
    }

    fn notify(&self, notice: &Notice) {
        self.0.listeners.borrow_mut().retain(|listener| listener.strong_count() > 0);
        // A listener may subscribe or send, so the list is not borrowed while it runs.
        let listeners = self.0.listeners.borrow().clone();
        listeners.iter().filter_map(Weak::upgrade).for_each(|listener| listener(notice));
    }
}
