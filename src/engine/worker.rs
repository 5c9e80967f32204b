//! One web worker, as the page sees it.

use gleason_protocol::{Message, Order, Reply, Seat};
use gloo::events::EventListener;
use js_sys::{Object, Reflect, WebAssembly};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, WorkerOptions, WorkerType};
use yew::Callback;

/// Dropping it ends the worker, and nothing more is heard from it.
pub struct Worker {
    worker: web_sys::Worker,
    _listeners: [EventListener; 2],
}

/// The first message to www/worker.js.
pub struct Start<'a> {
    pub module: &'a WebAssembly::Module,
    pub seat: Seat,
    /// The size of the thread pool, or 0 for none.
    pub pool: usize,
    pub panics: &'a str,
}

impl Worker {
    /// `heard` gets each reply, or the cause of the worker's failure.
    pub fn spawn(start: &Start, heard: Callback<Result<Reply, String>>) -> Result<Self, JsValue> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        // Of several workers that load one address from a service worker at once, WebKit starts only the first.
        let address =
            if start.seat.share == 0 { "worker.js".into() } else { format!("worker.js?{}", start.seat.share) };
        let worker = web_sys::Worker::new_with_options(&address, &options)?;

        let message = Object::new();
        Reflect::set(&message, &"module".into(), start.module)?;
        Reflect::set(&message, &"seat".into(), &start.seat.to_js()?)?;
        Reflect::set(&message, &"pool".into(), &start.pool.into())?;
        Reflect::set(&message, &"panics".into(), &start.panics.into())?;
        worker.post_message(&message)?;

        let failed = heard.reform(Err);
        let on_message = EventListener::new(&worker, "message", move |event| {
            let reply = Reply::from_js(event.unchecked_ref::<MessageEvent>().data());
            heard.emit(reply.map_err(|error| format!("a worker's message could not be read ({error})")));
        });
        let on_error = EventListener::new(&worker, "error", move |event| {
            // A script that does not load gives a plain event, with no message.
            let cause = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
            failed.emit(cause.unwrap_or_else(|| "a worker could not be loaded".into()));
        });
        Ok(Self { worker, _listeners: [on_message, on_error] })
    }

    pub fn send(&self, order: &Order) -> Result<(), JsValue> {
        self.worker.post_message_with_transfer(&order.to_js()?, &order.transfer())
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
