//! This worker's threads, and how fast they are.

use crate::browser;
use gleason_core::question::Surveys;
use gleason_core::{Backend, Cost, Speed};
use gleason_protocol::{PATIENCE_SECONDS, Seat};
use std::cell::Cell;

/// The length of a round of work, and so about the longest that an order waits.
pub const ROUND_SECONDS: f64 = 0.06;

pub struct Machine {
    pub seat: Seat,
    pub surveys: Surveys,
    speed: Cell<Option<Speed>>,
}

impl Machine {
    pub fn new(seat: Seat) -> Self {
        Self { seat, surveys: Surveys::default(), speed: Cell::default() }
    }

    pub fn is_measured(&self) -> bool {
        self.speed.get().is_some()
    }

    pub fn speed(&self) -> Speed {
        let speed = self.speed.get().unwrap_or_else(|| Speed::measure(Backend::default(), &browser::seconds));
        self.speed.set(Some(speed));
        speed
    }

    pub fn all_threads(&self) -> usize {
        self.seat.shares * self.seat.threads
    }

    /// The estimate for a job. A reading taken while the page was loading can be several times too
    /// slow, so where that would keep a job from starting, a better one is sought.
    pub fn seconds(&self, cost: &Cost) -> f64 {
        let threads = self.all_threads();
        let mut best = self.speed().seconds(cost, threads);
        for _ in 0..3 {
            if !(PATIENCE_SECONDS..5.0 * PATIENCE_SECONDS).contains(&best) {
                break;
            }
            let speed = Speed::measure(Backend::default(), &browser::seconds);
            if speed.seconds(cost, threads) < best {
                best = speed.seconds(cost, threads);
                self.speed.set(Some(speed));
            }
        }
        best
    }
}
