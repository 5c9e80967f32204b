//! This worker's threads, and how fast they are.

use crate::host;
use gleason_core::{Backend, Cost, Speed};
use gleason_protocol::{PATIENCE_SECONDS, Seat};

/// The length of a round of work, and so about the longest that an order waits.
pub const ROUND_SECONDS: f64 = 0.06;

pub struct Machine {
    pub seat: Seat,
    speed: Option<Speed>,
}

impl Machine {
    pub fn new(seat: Seat) -> Self {
        Self { seat, speed: None }
    }

    pub fn is_measured(&self) -> bool {
        self.speed.is_some()
    }

    pub fn speed(&mut self) -> Speed {
        *self.speed.get_or_insert_with(|| Speed::measure(Backend::default(), &host::seconds))
    }

    pub fn all_threads(&self) -> usize {
        self.seat.shares * self.seat.threads
    }

    /// The estimate for a job. A reading taken while the page was loading can be several times too
    /// slow, so where that would keep a job from starting, a better one is sought.
    pub fn seconds(&mut self, cost: &Cost) -> f64 {
        let threads = self.all_threads();
        let mut best = self.speed().seconds(cost, threads);
        for _ in 0..3 {
            if !(PATIENCE_SECONDS..5.0 * PATIENCE_SECONDS).contains(&best) {
                break;
            }
            let speed = Speed::measure(Backend::default(), &host::seconds);
            if speed.seconds(cost, threads) < best {
                (best, self.speed) = (speed.seconds(cost, threads), Some(speed));
            }
        }
        best
    }

    /// A test of whether this worker alone can do some work in so many seconds.
    pub fn within(&mut self, seconds: f64) -> impl Fn(&Cost) -> bool + use<> {
        let (speed, threads) = (self.speed(), self.seat.threads);
        move |cost| cost.is_short() || speed.seconds(cost, threads) <= seconds
    }
}
