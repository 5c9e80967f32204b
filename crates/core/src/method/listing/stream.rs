//! Runs a count's blocks in their order, and takes the words that they hand over.

use crate::Backend;
use crate::algebra::words::Words;
use crate::meter::{self, Meter};
use crate::method::{Counter, Machine, STEP_COST, Slice, Slices};
use crate::tally::Tally;
use num_traits::ToPrimitive;
use rayon::prelude::*;
use std::collections::VecDeque;
use std::sync::Arc;

/// Bytes for a slice's tables. They are the same for any number of threads, so that the slices are.
const MEMORY: usize = 24 << 20;
/// The limbs that a slice may hold back.
const HELD: usize = 1 << 18;

/// The words of a block come sorted, and so alike on all machines, unless they are too many to hold back.
pub(super) struct Stream {
    counter: Arc<dyn Counter>,
    /// The stage and the block to begin next, and the slices that are left of the block before.
    next: (usize, u64),
    slices: Option<Slices>,
    /// In their order. The first one's words go to `held`, and the others keep theirs.
    open: VecDeque<Open>,
    held: Words,
    is_sorted: bool,
}

struct Open {
    /// `None` once it is done.
    slice: Option<Box<dyn Slice>>,
    tally: Tally,
    ends_block: bool,
    /// Whether its block is worth waking another thread for.
    is_long: bool,
}

impl Open {
    fn words(&mut self) -> &mut Words {
        self.tally.listed.as_mut().expect("its tally lists")
    }

    fn step(&mut self) {
        self.slice.take_if(|slice| slice.step(&mut self.tally).is_none());
    }
}

impl Stream {
    pub fn new(counter: Arc<dyn Counter>, length: usize) -> Self {
        Self { counter, next: (0, 0), slices: None, open: VecDeque::new(), held: Words::new(length), is_sorted: true }
    }

    /// The next words, which may be none. `None` at the end.
    pub async fn next(&mut self, meter: &Meter) -> Option<Words> {
        loop {
            if let Some(words) = self.hand_over() {
                return Some(words);
            }
            while self.wants_more(meter.threads)
                && let Some(cost) = self.begin()
            {
                meter.spend(cost).await;
            }
            if self.open.is_empty() && self.next.0 == self.counter.stages().len() {
                return None;
            }
            let can_work = |open: &mut Open| open.slice.is_some() && open.words().size() <= HELD;
            let mut working: Vec<_> = self.open.iter_mut().filter_map(|open| can_work(open).then_some(open)).collect();
            match &mut working[..] {
                [only] => only.step(),
                several => several.par_iter_mut().for_each(|open| open.step()),
            }
            // A stage without blocks is beyond all reach, and the list never ends.
            if self.open.front().is_none_or(|open| open.is_long || open.slice.is_some()) {
                meter::pause().await;
            }
        }
    }

    fn hand_over(&mut self) -> Option<Words> {
        while let Some(first) = self.open.front_mut() {
            self.held.append(&first.words().take());
            self.is_sorted &= self.held.size() <= HELD;
            match if first.slice.is_none() { self.open.pop_front() } else { None } {
                Some(done) if done.ends_block => {
                    let words = self.held.take();
                    return Some(if std::mem::replace(&mut self.is_sorted, true) { words.sorted() } else { words });
                }
                _ if self.held.size() > HELD => return Some(self.held.take()),
                Some(_) => {}
                None => break,
            }
        }
        None
    }

    fn wants_more(&self, threads: usize) -> bool {
        let working = self.open.iter().filter(|open| open.slice.is_some()).count();
        self.open.back().is_none_or(|last| last.is_long && working < threads && self.open.len() < 4 * threads)
    }

    /// Opens the next slice, if there is one. Gives the cost of its block if it is the first, and else 0.
    fn begin(&mut self) -> Option<usize> {
        let (mut cost, mut is_long) = (0, true);
        while self.slices.as_ref().is_none_or(|slices| slices.len() == 0) {
            let (index, block) = self.next;
            let stage = self.counter.stages().get(index).filter(|stage| stage.blocks > 0)?;
            let whole = stage.cost.total().to_f64().unwrap_or(f64::MAX) * self.counter.part_of_stage(index, block);
            (cost, is_long) = (whole as usize, whole > STEP_COST as f64 / 4.0);
            self.next = if block + 1 < stage.blocks { (index, block + 1) } else { (index + 1, 0) };
            let machine = Machine { backend: Backend::default(), memory: MEMORY };
            self.slices = Some(self.counter.clone().slices(index, block, machine));
        }
        let slices = self.slices.as_mut()?;
        let mut tally = Tally::default();
        tally.listed = Some(Words::new(self.held.length()));
        self.open.push_back(Open { slice: slices.next(), ends_block: slices.len() == 0, tally, is_long });
        Some(cost)
    }
}
