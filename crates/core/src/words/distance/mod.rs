//! The two sides of a minimum distance: levels and the BCH bound from below, a random search from above.

pub(crate) mod bch;
mod cover;
mod levels;
mod pass;
mod probe;
mod sets;
mod systematic;

pub(crate) use levels::Levels;
pub(crate) use probe::{Probe, sparse_checks};
pub(crate) use sets::overlapping_sets;
pub(crate) use systematic::Lightest;

use rayon::prelude::*;

/// One thread's work between two chances to stop. All work here is in rough nanoseconds.
pub(crate) const STEP: usize = 1 << 23;

/// Lets each worker do its work, and adds that up. A lone worker uses the calling thread, and more use rayon's pool.
pub(crate) fn each<T: Send>(
    workers: &mut [T],
    lightest: &mut Lightest,
    work: impl Fn(&mut T, &mut Lightest) -> f64 + Sync,
) -> f64 {
    let blank = Lightest { word: None, ..lightest.clone() };
    let run = |worker: &mut T| {
        let mut own = blank.clone();
        (work(worker, &mut own), own)
    };
    let results: Vec<_> =
        if let [only] = workers { vec![run(only)] } else { workers.par_iter_mut().map(run).collect() };
    let mut total = 0.0;
    for (work, own) in results {
        lightest.merge(own);
        total += work;
    }
    total
}
