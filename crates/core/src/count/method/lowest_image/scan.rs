//! One slice of a block: a tile of heads by tails, seen through one window.

use super::LowestImage;
use super::hits::{Examine, Hits};
use super::join::{Advance, Join};
use super::row_join::{NextRow, RowJoin};
use super::table::{Buckets, Contents, View};
use super::windows::Window;
use crate::Backend;
use crate::count::method::{STEP_COST, Slice};
use crate::count::tally::Tally;
use std::sync::Arc;

/// Pairs whose words are fetched together, so that their cache misses overlap.
const FETCHED: usize = 1024;

pub(super) struct Scan {
    pub counter: Arc<LowestImage>,
    pub stage: usize,
    pub backend: Backend,
    /// The heads, then the tails.
    pub contents: [Contents; 2],
    /// This slice's window, after those that come before it.
    pub windows: Vec<Window>,
    pub work: Option<Work>,
}

pub(super) struct Work {
    view: View,
    /// The probing table, then the gathered one.
    tables: Vec<Buckets>,
    join: Join,
    /// Takes the place of `join` where the layout is by rows.
    by_rows: Option<RowJoin>,
    hits: Hits,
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
}

impl Slice for Scan {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let counter = &*self.counter;
        let cell = counter.cells[self.stage];
        let side = &counter.sides[cell.side];
        let (&window, earlier) = self.windows.split_last().expect("a slice has a window");
        let Work { view, tables, join, by_rows, hits } = self.work.get_or_insert_with(|| Work {
            view: View::new(side, window),
            tables: Vec::new(),
            join: Join::new(window),
            by_rows: counter.layout(self.stage).cut.by_rows.then(|| RowJoin::new(side, counter.room(cell))),
            hits: Hits::new(counter, self.stage, window, earlier),
        });
        let Loops { sort, advance } = match window.key_bytes {
            4 => Loops::new::<4>(),
            5 => Loops::new::<5>(),
            6 => Loops::new::<6>(),
            _ => Loops::new::<8>(),
        };
        if tables.last_mut().is_some_and(|table| sort(table, view)) {
            return Some(0.0);
        }
        let [probing, gathered] = &tables[..] else {
            tables.push(Buckets::new(side, view, &self.contents[tables.len() ^ usize::from(window.gather_heads)]));
            return Some(0.0);
        };

        let mut budget = STEP_COST as usize;
        while budget > 0 {
            if !hits.waiting.is_empty() {
                budget = budget.saturating_sub(self.backend.run(Examine { counter, hits, tally, budget }));
            } else if !join.found.is_empty() {
                let mut pairs = join.found.split_off(join.found.len().saturating_sub(FETCHED));
                // The heads of a band may reach past the start of its tails.
                pairs.retain(|&(probe, listed)| {
                    let ends = [probing.ends(probe), gathered.ends(listed)];
                    let heads = usize::from(window.gather_heads);
                    ends[heads].1 < ends[1 - heads].0 || ends[heads].1 == side.size
                });
                hits.waiting.resize(pairs.len() * view.limbs, 0);
                probing.add_words(view, pairs.iter().map(|pair| pair.0), &mut hits.waiting);
                gathered.add_words(view, pairs.iter().map(|pair| pair.1), &mut hits.waiting);
            } else if let Some(join) = by_rows
                && join.refill(view, [probing, gathered])
            {
                budget = budget.saturating_sub(self.backend.run(NextRow { join, found: &mut hits.waiting }));
            } else if by_rows.is_none() && join.next_centre < probing.buckets() {
                budget = budget.saturating_sub(advance(self.backend, join, [probing, gathered], budget));
            } else {
                hits.finish(counter, tally);
                return None;
            }
        }
        Some(by_rows.as_ref().map_or(join.next_centre, |join| join.next_class - 1) as f64 / probing.buckets() as f64)
    }
}
