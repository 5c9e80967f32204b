//! One slice of a block: a tile of heads by tails, seen through one window.

use super::Side;
use super::by_rows::{NextRow, RowJoin};
use super::by_windows::{Advance, Join};
use super::table::{Buckets, Contents, View, span};
use super::windows::Window;
use crate::Backend;
use crate::kernel::{Routine, Simd};
use crate::method::{STEP_COST, Slice};
use crate::tally::Tally;
use std::sync::Arc;

/// Pairs whose words are fetched together, so that their cache misses overlap.
const FETCHED: usize = 1024;

/// What is done with the words of one slice. They are all that its [`Sight`] owns, and some others.
pub(in crate::method) trait Examiner: Send + 'static {
    /// Takes words off the end of `waiting` for about `budget` units, and returns their number.
    fn examine(&mut self, backend: Backend, waiting: &mut Vec<u64>, tally: &mut Tally, budget: usize) -> usize;

    /// Enters what it has held back.
    fn finish(&self, _: &mut Tally) {}
}

/// Makes one for each slice.
pub(in crate::method) type Examiners = Box<dyn Fn(Sight) -> Box<dyn Examiner> + Send>;

/// A word belongs to the first window that it passes.
#[derive(Clone)]
pub(in crate::method) struct Sight {
    pub(super) width: usize,
    pub(super) window: Window,
    pub(super) earlier: Vec<Window>,
}

impl Sight {
    #[inline(always)]
    pub fn owns(&self, word: &[u64]) -> bool {
        let span = span(word, self.width);
        if !self.window.passes(span) {
            return false;
        }
        for window in &self.earlier {
            if window.passes(span) {
                return false;
            }
        }
        true
    }
}

pub(super) struct Scan {
    pub side: Arc<Side>,
    pub backend: Backend,
    /// The heads, then the tails.
    pub contents: [Contents; 2],
    pub window: Window,
    pub room: usize,
    pub by_rows: bool,
    pub examiner: Box<dyn Examiner>,
    pub work: Option<Work>,
}

pub(super) struct Work {
    view: View,
    /// The probing table, then the gathered one.
    tables: Vec<Buckets>,
    join: Join,
    /// Takes the place of `join` where the layout is by rows.
    by_rows: Option<RowJoin>,
    /// Codewords that wait for the examiner, limb after limb.
    waiting: Vec<u64>,
}

/// The loops that are compiled for one length of key.
struct Loops {
    sort: fn(&mut Buckets, &View) -> bool,
    advance: fn(Backend, &mut Join, [&Buckets; 2], usize) -> usize,
}

impl Loops {
    fn new<const B: usize>() -> Self {
        Self {
            sort: Buckets::sort_some::<B>,
            advance: |backend, join, tables, budget| backend.run(Advance::<B> { join, tables, budget }),
        }
    }

    fn of(window: Window) -> Self {
        match window.key_bytes {
            4 => Self::new::<4>(),
            5 => Self::new::<5>(),
            6 => Self::new::<6>(),
            _ => Self::new::<8>(),
        }
    }
}

/// Keeps the pairs of entries whose spans fit the room, as their names. Few do.
struct Sift<'a> {
    pairs: &'a mut Vec<(u32, u32)>,
    tables: [&'a Buckets; 2],
    view: &'a View,
    width: usize,
    room: usize,
}

impl Routine for Sift<'_> {
    type Output = ();

    /// Neither loop has a branch that could hold up its cache misses.
    #[inline(always)]
    fn run(self, _: impl Simd) {
        let Self { pairs, tables: [probing, gathered], view, width, room } = self;
        for pair in pairs.iter_mut() {
            *pair = (probing.names()[pair.0 as usize], gathered.names()[pair.1 as usize]);
        }
        let mut kept = 0;
        for i in 0..pairs.len() {
            let ([a, b], [c, d]) = (probing.terms(view, pairs[i].0), gathered.terms(view, pairs[i].1));
            let sum = span(a, width) ^ span(b, width) ^ span(c, width) ^ span(d, width);
            pairs[kept] = pairs[i];
            kept += usize::from(sum.count_ones() as usize <= room);
        }
        pairs.truncate(kept);
    }
}

impl Slice for Scan {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let (side, window) = (&*self.side, self.window);
        let Work { view, tables, join, by_rows, waiting } = self.work.get_or_insert_with(|| Work {
            view: View::new(side, window),
            tables: Vec::new(),
            join: Join::new(window),
            by_rows: self.by_rows.then(|| RowJoin::new(side, self.room)),
            waiting: Vec::new(),
        });
        let Loops { sort, advance } = Loops::of(window);
        if tables.last_mut().is_some_and(|table| sort(table, view)) {
            return Some(0.0);
        }
        let [probing, gathered] = &tables[..] else {
            tables.push(Buckets::new(side, view, &self.contents[tables.len() ^ usize::from(window.gather_heads)]));
            return Some(0.0);
        };

        let mut budget = STEP_COST as usize;
        while budget > 0 {
            if !waiting.is_empty() {
                budget = budget.saturating_sub(self.examiner.examine(self.backend, waiting, tally, budget));
            } else if !join.found.is_empty() {
                let mut pairs = join.found.split_off(join.found.len().saturating_sub(FETCHED));
                let tables = [probing, gathered];
                self.backend.run(Sift { pairs: &mut pairs, tables, view, width: side.width, room: self.room });
                // The heads of a band may reach past the start of its tails.
                pairs.retain(|&(probe, listed)| {
                    let ends = [probing.ends(probe), gathered.ends(listed)];
                    let heads = usize::from(window.gather_heads);
                    ends[heads].1 < ends[1 - heads].0 || ends[heads].1 == side.size()
                });
                waiting.resize(pairs.len() * view.limbs, 0);
                probing.add_words(view, pairs.iter().map(|pair| pair.0), waiting);
                gathered.add_words(view, pairs.iter().map(|pair| pair.1), waiting);
            } else if let Some(join) = by_rows
                && join.refill(view, [probing, gathered])
            {
                budget = budget.saturating_sub(self.backend.run(NextRow { join, found: waiting }));
            } else if by_rows.is_none() && join.next_centre < probing.buckets() {
                budget = budget.saturating_sub(advance(self.backend, join, [probing, gathered], budget));
            } else {
                self.examiner.finish(tally);
                return None;
            }
        }
        Some(by_rows.as_ref().map_or(join.next_centre, |join| join.next_class - 1) as f64 / probing.buckets() as f64)
    }
}
