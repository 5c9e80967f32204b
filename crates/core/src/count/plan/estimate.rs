//! From cost to seconds on one machine.

use crate::method::{Counter, Machine, Prices, Task};
use crate::sentence::exponent;
use crate::tally::Tally;
use crate::{Backend, Code, Cost, Family, Method};
use crate::{Integer, Sentence, sentence};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// How long each of the two samples runs.
const SAMPLE_SECONDS: f64 = 0.06;
/// The samples fit the caches and count their best run. Long jobs were measured to be this much slower.
const LONG_RUN: f64 = 1.4;

/// How fast one thread of this machine is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Speed {
    /// Seconds for a unit of each kind of cost.
    kernel: f64,
    scalar: f64,
}

impl Speed {
    /// That of a middling processor, for where there is no clock.
    pub const NOMINAL: Self = Self { kernel: 4e-10, scalar: 4e-10 };

    /// Times two small counts on the calling thread. `clock` gives seconds since any fixed moment.
    pub fn measure(backend: Backend, clock: &dyn Fn() -> f64) -> Self {
        let sample = |p: usize, method: Method, heaviest: usize| {
            let code = Code::new(&Family::Eqr.spec(p)).expect("the prime is valid");
            let counter = method.choose(Task::up_to(&code, heaviest, &Prices::CURRENT)).expect("the method applies");
            let Cost { kernel, scalar } = counter.cost();
            (time(&counter, backend, clock), float(&kernel), float(&scalar))
        };
        // The first is nearly all candidates, the second mostly tables and hits.
        let (first, kernel, scalar) = sample(199, Method::Halved, 10);
        let (second, mixed_kernel, mixed_scalar) = sample(97, Method::LowestImage, 22);
        let average = second / (mixed_kernel + mixed_scalar);
        let kernel = (first - scalar * average).max(first / 2.0) / kernel;
        let scalar = (second - mixed_kernel * kernel).max(second / 2.0) / mixed_scalar;
        Self { kernel: kernel * LONG_RUN, scalar: scalar * LONG_RUN }
    }

    /// The estimated time of some work on `threads` threads.
    pub fn seconds(&self, cost: &Cost, threads: usize) -> f64 {
        // Scaling first keeps the largest costs within a float.
        let part = |units: &BigUint, rate: f64| {
            let shift = units.bits().saturating_sub(64).min(512);
            float(&(units >> shift)) * (rate * 2f64.powi(shift as i32))
        };
        ((part(&cost.kernel, self.kernel) + part(&cost.scalar, self.scalar)) / threads.max(1) as f64).min(f64::MAX)
    }
}

fn float(units: &BigUint) -> f64 {
    units.to_f64().unwrap_or(f64::MAX)
}

/// The best time of a few runs: the first fills caches and, in a browser, runs unoptimised code.
fn time(counter: &Arc<dyn Counter>, backend: Backend, clock: &dyn Fn() -> f64) -> f64 {
    let (start, mut best) = (clock(), f64::MAX);
    for run in 0..100 {
        let before = clock();
        for (index, stage) in counter.stages().iter().enumerate() {
            let machine = Machine { backend, memory: 1 << 26 };
            for mut slice in (0..stage.blocks).flat_map(|block| counter.clone().slices(index, block, machine)) {
                let mut tally = Tally::default();
                while slice.step(&mut tally).is_some() {}
            }
        }
        let after = clock();
        // A coarse clock may show no time at all.
        best = best.min((after - before).max(1e-3));
        if run > 0 && after - start > SAMPLE_SECONDS {
            break;
        }
    }
    best
}

/// A rough duration in words, such as "40 seconds" or "10^12 years".
pub fn describe_duration(seconds: f64) -> Sentence {
    const YEAR: f64 = 365.25 * 86400.0;
    if seconds < 1.0 {
        return sentence!["under a second"];
    }
    if seconds >= 1e5 * YEAR {
        return sentence!["10", exponent((seconds.min(f64::MAX) / YEAR).log10().round()), " years"];
    }
    let units = [(YEAR, "year"), (86400.0, "day"), (3600.0, "hour"), (60.0, "minute")];
    let (size, unit) = units.into_iter().find(|(size, _)| seconds >= 1.5 * size).unwrap_or((1.0, "second"));
    let amount = seconds / size;
    let precision = if amount < 20.0 { 1.0 } else { 5.0 * 10f64.powf((amount / 20.0).log10().floor()) };
    let rounded = (amount / precision).round() * precision;
    sentence![Integer::from(rounded as u64), " ", unit, (rounded != 1.0).then_some("s")]
}
