//! The two sides of a minimum distance: levels and the BCH bound from below, a random search from above.

pub(crate) mod bch;
mod levels;
mod lightest;
mod probe;

pub(crate) use levels::Levels;
pub(crate) use lightest::Lightest;
pub(crate) use probe::{Probe, sparse_checks};

use rayon::prelude::*;

/// One thread's work between two chances to stop. All work here is in rough nanoseconds.
pub(crate) const STEP: usize = 1 << 23;

/// The work of one elimination.
fn elimination(generator: &crate::algebra::Matrix) -> f64 {
    super::Systematic::cost(generator) as f64 * super::cover::NANOSECONDS
}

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
