//! Counts the classes of an atlas side by side, from the cheapest on.

use crate::Outcome;
use crate::job::Running;
use gleason_core::question::{Atlas, AtlasEntry};
use gleason_core::{Backend, Cost, Error, Plan, Progress, Report, Result, Runner, Share, Speed};
use indicatif::ProgressBar;
use rayon::iter::{ParallelBridge, ParallelIterator};
use signal_hook::consts::{SIGINT, SIGTERM};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

/// Without a time limit, no class is started that would end later than this.
const BUDGET: Duration = Duration::from_secs(30);

pub fn count(atlas: &mut Atlas, running: &Running) -> Result<Outcome> {
    let started = Instant::now();
    let interrupted = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, interrupted.clone())
            .map_err(|cause| Error::new(format!("cannot listen for interrupts: {cause}")))?;
    }
    let must_stop =
        || interrupted.load(Ordering::Relaxed) || running.time_limit.is_some_and(|limit| started.elapsed() >= limit);
    let speed = LazyLock::new(|| Speed::measure(Backend::default(), &|| started.elapsed().as_secs_f64()));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(running.threads.map_or(0, usize::from)).build();
    let pool = pool.map_err(|cause| Error::new(format!("cannot start the threads: {cause}")))?;
    let fits = |cost: &Cost| {
        let left = running.time_limit.unwrap_or(BUDGET).saturating_sub(started.elapsed()).as_secs_f64();
        left > 0.0 && !must_stop() && (cost.is_short() || speed.seconds(cost, 1) <= left)
    };

    let costs: Vec<Cost> = atlas.codes.iter().map(|entry| atlas.cost(entry)).collect();
    let n = atlas.n;
    let mut queue: Vec<(&mut AtlasEntry, Cost)> = atlas.codes.iter_mut().zip(costs).collect();
    queue.sort_by_key(|(entry, _)| entry.k.min(n - entry.k));
    let bar = ProgressBar::new(queue.len() as u64);
    let failed = AtomicBool::new(false);
    let count_one = |(entry, mut cost): (&mut AtlasEntry, Cost)| -> Result<()> {
        if fits(&cost) {
            let plan = Arc::new(Plan::new(&entry.request())?);
            cost = plan.cost().clone();
            if fits(&cost) {
                let mut progress = Progress::default();
                for block in Runner::new(plan.clone(), &progress, Share::WHOLE, 1).advance(&must_stop) {
                    progress.record(&plan, block)?;
                }
                let report = Report::new(&plan, &progress);
                for check in report.checks.iter().filter(|check| !check.passed) {
                    eprintln!("{}: the check {} FAILED. {}", entry.spec, check.name, check.detail);
                    failed.store(true, Ordering::Relaxed);
                }
                entry.record(&report);
            }
        }
        if entry.counts.is_none() {
            entry.seconds = Some(speed.seconds(&cost, pool.current_num_threads()));
        }
        bar.inc(1);
        Ok(())
    };
    pool.install(|| queue.into_iter().par_bridge().try_for_each(count_one))?;
    bar.finish_and_clear();

    let left = atlas.codes.iter().filter(|entry| entry.counts.is_none()).count();
    if left > 0 {
        eprintln!("Not counted: {left} of {} classes. A longer --time-limit reaches more.", atlas.codes.len());
    }
    Ok(match () {
        () if failed.into_inner() => Outcome::CheckFailed,
        () if left > 0 && (interrupted.load(Ordering::Relaxed) || running.time_limit.is_some()) => Outcome::Unfinished,
        () => Outcome::Done,
    })
}
