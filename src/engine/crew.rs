//! The workers of one start of the engine, and which order goes to which.

use super::threads::Threads;
use super::watchdog::Watchdog;
use super::worker::{Start, Worker};
use gleason_protocol::{Order, Reply};
use gloo::{events::EventListener, timers::callback::Interval};
use js_sys::{Math, WebAssembly};
use wasm_bindgen::prelude::*;
use web_sys::{BroadcastChannel, MessageEvent};
use yew::Callback;

/// What can happen to a crew.
pub enum Signal {
    /// A reply from the worker of this share.
    Reply(usize, Reply),
    Failure(String),
    Tick,
}

pub struct Crew {
    pub threads: Threads,
    members: Vec<(Worker, Watchdog)>,
    panics: BroadcastChannel,
    _on_panic: EventListener,
    _ticks: Interval,
}

impl Crew {
    pub fn spawn(module: &WebAssembly::Module, threads: Threads, signal: Callback<Signal>) -> Result<Self, JsValue> {
        // The channel reaches every tab of this site, so its name must be this crew's alone.
        let name = format!("gleason-panics-{}", Math::random());
        let mut members = Vec::new();
        for seat in threads.seats() {
            let heard = signal.reform(move |heard| match heard {
                Ok(reply) => Signal::Reply(seat.share, reply),
                Err(cause) => Signal::Failure(cause),
            });
            let worker = Worker::spawn(&Start { module, seat, pool: threads.pool(), panics: &name }, heard)?;
            members.push((worker, Watchdog::new(threads.pool())));
        }
        let panics = BroadcastChannel::new(&name)?;
        let failed = signal.reform(Signal::Failure);
        let _on_panic = EventListener::new(&panics, "message", move |event| {
            failed.emit(event.unchecked_ref::<MessageEvent>().data().as_string().unwrap_or_default());
        });
        let _ticks = Interval::new(1000, move || signal.emit(Signal::Tick));
        Ok(Self { threads, members, panics, _on_panic, _ticks })
    }

    pub fn is_ready(&self) -> bool {
        !self.members.iter().any(|(_, watchdog)| watchdog.is_starting())
    }

    pub fn send(&mut self, order: &Order) -> Result<(), JsValue> {
        let shares = match order {
            Order::Count(..) | Order::Stop(_) | Order::Cancel(_) => 0..self.members.len(),
            Order::Receipt(_, receipt) => receipt.share..receipt.share + 1,
            _ => 0..1,
        };
        for (worker, watchdog) in &mut self.members[shares] {
            watchdog.sent(order);
            worker.send(order)?;
        }
        Ok(())
    }

    pub fn heard(&mut self, share: usize, reply: &Reply) {
        self.members[share].1.heard(reply);
    }

    /// Lets a tick pass, and says whether a worker is overdue.
    pub fn tick(&mut self) -> bool {
        self.members.iter_mut().any(|(_, watchdog)| watchdog.tick())
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.panics.close();
    }
}
