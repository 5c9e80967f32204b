//! Hands slices to threads, in rounds that the caller ends.

use super::Dealer;
use super::watch::Watch;
use crate::method::{Machine, Slice, Slices};
use crate::tally::Tally;
use crate::{Backend, FinishedBlock, Plan, Progress, Share};
use num_traits::ToPrimitive;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

/// What a word costs in a set, and what a block of a search holds until it is handed in.
const WORD_BYTES: usize = 50;
const BLOCK_BYTES: usize = 8 << 20;

/// Works on a share of a plan. It keeps half-done blocks between rounds, so a pause loses nothing.
pub struct Runner {
    queue: Mutex<Queue>,
    /// The slice that each thread is in the middle of.
    workers: Vec<Option<Work>>,
    total_cost: f64,
}

struct Queue {
    plan: Arc<Plan>,
    machine: Machine,
    share: Share,
    takes_reserve: bool,
    watch: Option<Watch>,
    dealer: Dealer,
    done_before: BTreeMap<u64, u64>,
    /// The blocks left in the chunk at hand, and their stage's place in the schedule.
    chunk: (usize, Range<u64>),
    /// The slices left in the block at hand, with its number and the cost of each.
    slices: Option<(Slices, u64, f64)>,
    /// For each block that is begun: how many slices are missing, and the tally of the others.
    open: BTreeMap<u64, (usize, Tally)>,
    finished: Vec<FinishedBlock>,
    cost_done: f64,
    is_empty: bool,
}

struct Work {
    slice: Box<dyn Slice>,
    block: u64,
    tally: Tally,
    cost: f64,
    fraction: f64,
}

impl Runner {
    /// Prepares to do those blocks of `share` that `progress` lacks, on `threads` threads.
    pub fn new(plan: Arc<Plan>, progress: &Progress, share: Share, threads: usize) -> Self {
        let threads = threads.max(1);
        // Several shares in one tab are workers, which divide its memory. Each also has an engine of its own.
        let is_worker = cfg!(target_family = "wasm") && share != Share::WHOLE;
        let memory = if is_worker { Machine::MEMORY / 4 * 3 / share.count() } else { Machine::MEMORY };
        let total_cost = plan.cost().total().to_f64().unwrap_or(f64::MAX) / share.count() as f64;
        // Recording will refuse to mix them, and the foreign blocks must not be taken for ours.
        let nothing = Progress::default();
        let progress = if progress.belongs_to(&plan) { progress } else { &nothing };
        let for_words = memory.saturating_sub(BLOCK_BYTES).max(1 << 20);
        let most_words = if share == Share::WHOLE { usize::MAX } else { for_words / WORD_BYTES };
        let queue = Queue {
            takes_reserve: share == Share::WHOLE,
            watch: Watch::new(&plan, progress, most_words),
            plan,
            machine: Machine { backend: Backend::default(), memory: (memory / threads).max(1 << 18) },
            share,
            dealer: Dealer::new(share.count()),
            done_before: progress.done_by_chunk(),
            chunk: (0, 0..0),
            slices: None,
            open: BTreeMap::new(),
            finished: Vec::new(),
            cost_done: 0.0,
            is_empty: false,
        };
        Self { queue: Mutex::new(queue), workers: (0..threads).map(|_| None).collect(), total_cost }
    }

    /// Uses this back end instead of the fastest.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        lock(&self.queue).machine.backend = backend;
        self
    }

    /// Lets a share go on past the planned length of a count that ends when a condition holds, as the
    /// whole always does. It cannot see the other shares' work, so the caller must stop it once their
    /// joint [`Progress`] is complete.
    #[must_use]
    pub fn with_reserve(self) -> Self {
        lock(&self.queue).takes_reserve = true;
        self
    }

    /// Works until `pause` is true or the share is done, and returns the blocks finished meanwhile.
    /// Every thread asks `pause` every few milliseconds. With one thread the work is done on the
    /// calling one; with more, on rayon's current pool.
    pub fn advance(&mut self, pause: &(dyn Fn() -> bool + Sync)) -> Vec<FinishedBlock> {
        let queue = &self.queue;
        match &mut self.workers[..] {
            [only] => work(queue, only, pause),
            workers => rayon::scope(|scope| {
                for worker in workers {
                    scope.spawn(move |_| work(queue, worker, pause));
                }
            }),
        }
        std::mem::take(&mut lock(queue).finished)
    }

    /// Whether every block of the share has been returned.
    pub fn is_done(&self) -> bool {
        lock(&self.queue).is_empty && self.workers.iter().all(Option::is_none)
    }

    /// The part of the share that is done, by estimated cost, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        if self.is_done() {
            return 1.0;
        }
        let begun: f64 = self.workers.iter().flatten().map(|work| work.cost * work.fraction).sum();
        ((lock(&self.queue).cost_done + begun) / self.total_cost.max(1.0)).min(0.999)
    }
}

fn lock(queue: &Mutex<Queue>) -> MutexGuard<'_, Queue> {
    queue.lock().expect("no thread panicked with the queue in hand")
}

fn work(queue: &Mutex<Queue>, worker: &mut Option<Work>, pause: &(dyn Fn() -> bool + Sync)) {
    loop {
        let Some(mut work) = worker.take().or_else(|| lock(queue).next()) else { return };
        match work.slice.step(&mut work.tally) {
            Some(fraction) => *worker = Some(Work { fraction, ..work }),
            None => lock(queue).finish(work.block, work.tally, work.cost),
        }
        if pause() {
            return;
        }
    }
}

impl Queue {
    fn next(&mut self) -> Option<Work> {
        loop {
            if let Some((slices, block, cost)) = &mut self.slices
                && let Some(mut slice) = slices.next()
            {
                self.watch.iter().for_each(|watch| slice.leave_out(&watch.known));
                return Some(Work { slice, block: *block, tally: Tally::default(), cost: *cost, fraction: 0.0 });
            }
            if let Some(block) = self.chunk.1.next().filter(|_| self.is_wanted(self.chunk.0)) {
                let stage = &self.plan.schedule[self.chunk.0];
                let counter = self.plan.counters[stage.counter].clone();
                let slices = counter.slices(stage.stage, block - stage.blocks.start, self.machine);
                let cost = self.plan.block_cost(stage, block) / slices.len() as f64;
                self.open.insert(block, (slices.len(), Tally::default()));
                self.slices = Some((slices, block, cost));
            } else if let Some((place, chunk)) = self.dealer.next_of(&self.plan, self.share)
                && (self.is_wanted(place) || !self.plan.schedule[place].is_reserve)
            {
                let done = self.done_before.get(&chunk.start).copied().unwrap_or(0);
                self.cost_done += done as f64 * self.plan.block_cost(&self.plan.schedule[place], chunk.start);
                self.chunk = (place, chunk.start + done..chunk.end);
            } else {
                self.is_empty = true;
                return None;
            }
        }
    }

    fn is_wanted(&self, place: usize) -> bool {
        let stage = &self.plan.schedule[place];
        let is_settled = stage.counter == 0 && self.watch.as_ref().is_some_and(|watch| watch.is_settled);
        !is_settled && (self.takes_reserve || !stage.is_reserve)
    }

    fn finish(&mut self, block: u64, mut tally: Tally, cost: f64) {
        self.cost_done += cost;
        let (missing, others) = self.open.remove(&block).expect("the block was begun");
        tally.merge(&others);
        if missing > 1 {
            self.open.insert(block, (missing - 1, tally));
            return;
        }
        let stage = &self.plan.schedule[self.plan.locate(block).expect("the block is of this plan")];
        if let Some(watch) = self.watch.as_mut().filter(|_| stage.counter == 0) {
            watch.record(&self.plan, stage.stage, &tally);
        }
        self.finished.push(FinishedBlock { number: block.into(), tally, plan: Some(self.plan.mark()) });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, Request, complete};

    /// Many threads leave each little memory, so that blocks are cut into tiles.
    #[test]
    fn the_machine_changes_no_tally() {
        for (spec, weights) in [("eqr:113", "0..26"), ("eqr:137", "0..26"), ("qdc:53", "0..24")] {
            let request = Request { weights: weights.parse().ok(), ..Request::new(spec.parse().unwrap()) };
            let plan = Arc::new(Plan::new(&Request { method: Method::LowestImage, ..request }).unwrap());
            let expected = complete(&plan, 1).unwrap();
            for (backend, threads) in Backend::available().into_iter().zip([2, 3000, 3, 2, 2]) {
                let mut progress = Progress::default();
                let mut runner = Runner::new(plan.clone(), &progress, Share::WHOLE, threads).with_backend(backend);
                while !runner.is_done() {
                    runner.advance(&|| true).into_iter().for_each(|block| progress.record(&plan, block).unwrap());
                }
                assert!(progress == expected, "{spec} with {backend} on {threads} threads");
            }
        }
    }
}
