//! The two ways of using all cores.

use gleason_protocol::Seat;
use gloo::utils::window;
use js_sys::Reflect;

/// Each thread needs a stack and tables in a memory of 1 GB.
const MOST_THREADS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// One worker with a pool of threads that share its memory. The page must be cross-origin isolated.
    Pool,
    /// Independent workers, with one share of the blocks each.
    Workers,
}

impl Route {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pool => "pool",
            Self::Workers => "workers",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Threads {
    pub route: Route,
    pub count: usize,
}

impl Threads {
    /// The best that this browser offers.
    pub fn available() -> Self {
        // WebKitGTK can be isolated and still share no memory.
        let has = |name: &str| Reflect::get(&window(), &name.into()).is_ok_and(|value| value.is_truthy());
        let can_share = has("crossOriginIsolated") && has("SharedArrayBuffer");
        let count = (window().navigator().hardware_concurrency() as usize).clamp(1, MOST_THREADS);
        Self { route: if can_share { Route::Pool } else { Route::Workers }, count }
    }

    /// A seat for each worker, the keeper first.
    pub fn seats(self) -> impl Iterator<Item = Seat> {
        let (shares, threads) = match self.route {
            Route::Pool => (1, self.count),
            Route::Workers => (self.count, 1),
        };
        (0..shares).map(move |share| Seat { share, shares, threads })
    }

    /// The size of a worker's thread pool, or 0 for none.
    pub fn pool(self) -> usize {
        if self.route == Route::Pool { self.count } else { 0 }
    }
}
