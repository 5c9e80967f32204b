//! The random search: all sums of up to three rows on one information set after another.
//!
//! A block's result is a pure function of its number, and stored runs rely on that.

use super::pool::{ORBITS, Pool, PoolSize};
use super::{KEY_FAULTS, top_hits};
use crate::Backend;
use crate::algebra::prime::factor;
use crate::algebra::{Matrix, ShortWord, Shuffler};
use crate::group::{Action, Canonical, Element};
use crate::kernel::{Routine, Simd};
use crate::method::{Known, STEP_COST, Slice};
use crate::tally::{Sighting, Tally};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The most rows in a sum.
pub(super) const ROWS: usize = 3;
/// A block gives each fixed subcode this fraction of the work that it gave the code.
const SUBCODE_PARTS: u64 = 30;
/// A hit is as much work as this many sums.
const HIT_WORK: u64 = 300;
/// Hits are looked up this many at a time, so that their cache misses overlap.
const BATCH: usize = 256;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Effort {
    /// The information sets of the code in one block.
    pub sets: u64,
    /// By weight up to the top one: only one in so many hits is taken. Lighter words are met far more often.
    pub periods: Vec<u32>,
    /// Set if the search is one block. What is said of blocks here then holds for its slices.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pool: Option<PoolSize>,
}

pub(super) struct Search {
    length: usize,
    /// The rows of the code, then of the subcode that each subgroup of prime order fixes. A word with a
    /// stabiliser has a short orbit, and is rarely met in the code; but one of these has an image of it.
    codes: Vec<Vec<ShortWord>>,
    pub canonical: Box<Canonical>,
    pub effort: Effort,
}

impl Search {
    /// `None` if the code is too long.
    pub fn new(generator: &Matrix, action: Action, effort: Effort) -> Option<Self> {
        let canonical = Canonical::new(action)?;
        let fixed = |(q, _)| action.fixed_subcode(generator, &[Element::of_order(action.p, q)]);
        let codes = [generator.clone()].into_iter().chain(factor(action.order()).into_iter().map(fixed));
        let codes = codes.map(|code| code.rows.iter().map(ShortWord::new).collect()).collect();
        Some(Self { length: generator.length, codes, canonical, effort })
    }

    pub fn block(self: Arc<Self>, number: u32, backend: Backend, pool: Option<Arc<Pool>>) -> Block {
        Block {
            number,
            backend,
            random: Shuffler::new(Shuffler::new(number.into()).limb()),
            canonical: self.canonical.clone(),
            known: None,
            pool,
            columns: (0..self.length).collect(),
            code: 0,
            sets_done: 0,
            work: vec![0; self.codes.len()],
            skips: vec![0; self.effort.periods.len()],
            top_hits: 0,
            hits: Vec::new(),
            search: self,
        }
    }
}

pub(super) struct Block {
    search: Arc<Search>,
    number: u32,
    backend: Backend,
    random: Shuffler,
    canonical: Box<Canonical>,
    known: Option<Known>,
    /// Where the orbits go, if not to the tally's set.
    pool: Option<Arc<Pool>>,
    columns: Vec<usize>,
    /// The code at hand, and how many of its information sets are done.
    code: usize,
    sets_done: u64,
    /// What each code has had.
    work: Vec<u64>,
    /// By weight: how many hits in the code itself are still to be passed over.
    skips: Vec<u32>,
    top_hits: u64,
    hits: Vec<ShortWord>,
}

impl Slice for Block {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        if let Some(pool) = self.pool.as_ref().filter(|pool| !pool.is_made()) {
            pool.table();
            return Some(0.0);
        }
        let (backend, sets) = (self.backend, self.search.effort.sets);
        let mut spent = 0;
        while spent < STEP_COST / 4 {
            let Some(rows) = self.search.codes.get(self.code).cloned() else {
                tally.add(top_hits(self.number), self.skips.len() - 1, self.top_hits.into(), 1);
                self.pool.iter().for_each(|pool| pool.leave(tally));
                return None;
            };
            // After so many sets, a small code has shown most of its words.
            let most_sets = (8u64 << rows.len().min(40)).div_ceil(1 + rows.len().pow(3) as u64);
            let work = backend.run(OneSet { block: self, rows, tally });
            (spent, self.sets_done) = (spent + work, self.sets_done + 1);
            self.work[self.code] += work;
            let is_enough = match self.code {
                0 => self.sets_done == sets,
                i => self.sets_done == most_sets || self.work[i] * SUBCODE_PARTS >= self.work[0],
            };
            if is_enough {
                (self.code, self.sets_done) = (self.code + 1, 0);
            }
        }
        Some(if self.code == 0 { self.sets_done as f64 / sets as f64 } else { 1.0 })
    }

    fn leave_out(&mut self, known: &Known) {
        self.known = Some(known.clone());
    }
}

/// Searches on one random information set, and returns the work.
struct OneSet<'a> {
    block: &'a mut Block,
    rows: Vec<ShortWord>,
    tally: &'a mut Tally,
}

impl Routine for OneSet<'_> {
    type Output = u64;

    #[inline(always)]
    fn run(self, _: impl Simd) -> u64 {
        let Self { block, mut rows, tally } = self;
        block.random.shuffle(&mut block.columns);
        reduce_on(&mut rows, &block.columns);
        let (top, mut hits) = (block.skips.len() - 1, std::mem::take(&mut block.hits));
        // A constant number of limbs spares the shorter codes their empty ones.
        match block.columns.len().div_ceil(64) {
            ..=2 => light_sums::<2>(&rows, top, &mut hits),
            3 => light_sums::<3>(&rows, top, &mut hits),
            _ => light_sums::<4>(&rows, top, &mut hits),
        }
        if block.code == 0 {
            block.sample(&mut hits);
        }
        for batch in hits.chunks_mut(BATCH) {
            block.enter(batch, tally);
        }
        let k = rows.len() as u64;
        let work = k * k * k / 6 + 4 * k * k + (1 + hits.len() as u64) * HIT_WORK;
        block.hits = hits;
        work
    }
}

/// Systematic form on the first information set in `columns`.
#[inline(always)]
fn reduce_on(rows: &mut [ShortWord], columns: &[usize]) {
    let mut rank = 0;
    for &column in columns {
        let Some(found) = rows[rank..].iter().position(|row| row.get(column)) else { continue };
        rows.swap(rank, rank + found);
        let pivot = rows[rank];
        for row in rows.iter_mut() {
            let mask = u64::from(row.get(column)).wrapping_neg();
            *row = *row ^ ShortWord([pivot.0[0] & mask, pivot.0[1] & mask, pivot.0[2] & mask, pivot.0[3] & mask]);
        }
        rows[rank] = pivot;
        rank += 1;
    }
}

/// Replaces `hits` by the sums of one to [`ROWS`] rows that weigh at most `top`.
#[inline(always)]
fn light_sums<const LIMBS: usize>(rows: &[ShortWord], top: usize, hits: &mut Vec<ShortWord>) {
    hits.clear();
    // Where a quarter of all sums are hits, a branch for each would be mispredicted all the time.
    let mut light = [0u8; 256];
    for (i, &first) in rows.iter().enumerate() {
        // Taking j = i stands for a sum with one row less.
        for j in i..rows.len() {
            let head = if j == i { first } else { first ^ rows[j] };
            let (tails, mut count) = (&rows[j + 1..], 0);
            for (l, tail) in tails.iter().enumerate() {
                let mut weight = 0;
                for limb in 0..LIMBS {
                    weight += (head.0[limb] ^ tail.0[limb]).count_ones();
                }
                light[count % 256] = l as u8;
                count += usize::from(weight as usize <= top);
            }
            hits.extend(light[..count].iter().map(|&l| head ^ tails[usize::from(l)]));
        }
        hits.extend((first.weight() <= top).then_some(first));
    }
}

impl Block {
    #[inline(always)]
    fn sample(&mut self, hits: &mut Vec<ShortWord>) {
        let (periods, mut kept) = (&self.search.effort.periods, 0);
        for i in 0..hits.len() {
            let w = hits[i].weight();
            let skips = &mut self.skips[w];
            hits[kept] = hits[i];
            kept += usize::from(*skips == 0);
            *skips = skips.wrapping_sub(1).min(periods[w] - 1);
            self.top_hits += u64::from(w + 1 == periods.len());
        }
        hits.truncate(kept);
    }

    /// Adds the orbits of some hits to the tally.
    #[inline(always)]
    fn enter(&mut self, hits: &mut [ShortWord], tally: &mut Tally) {
        let (mut stabilisers, mut is_new) = ([0; BATCH], [true; BATCH]);
        for (word, stabiliser) in hits.iter_mut().zip(&mut stabilisers) {
            (*word, *stabiliser) = self.canonical.of(*word);
        }
        if let Some(pool) = &self.pool {
            pool.fetch(hits.iter().map(|word| word.digest()));
        } else if let Some(known) = &self.known {
            let known = known.read().expect("no thread panicked while it wrote");
            for (word, is_new) in hits.iter().zip(&mut is_new) {
                *is_new = known.set.get(word).is_none_or(|earlier| earlier.block > self.number);
            }
        }
        for ((&word, stabiliser), is_new) in hits.iter().zip(stabilisers).zip(is_new) {
            let is_new = match &self.pool {
                Some(pool) => pool.insert(word.digest(), self.number),
                None => is_new && tally.set.insert(word, Sighting { block: self.number, stabiliser }),
            };
            if is_new {
                tally.add(ORBITS, word.weight(), self.pool.is_some().into(), stabiliser);
                // Two keys for one orbit would count it twice.
                let image = self.canonical.random_image(word, word.digest() ^ u64::from(self.number));
                tally.add(KEY_FAULTS, 0, (self.canonical.of(image) != (word, stabiliser)).into(), 1);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;

    #[test]
    fn it_meets_the_sums_that_the_naive_loops_do() {
        let mut generator = Code::new(&"qdc:13".parse().unwrap()).unwrap().generator;
        let mut rows: Vec<ShortWord> = generator.rows.iter().map(ShortWord::new).collect();
        let mut columns: Vec<usize> = (0..generator.length).collect();
        Shuffler::new(9).shuffle(&mut columns);
        generator.reduce_on(columns.iter().copied());
        reduce_on(&mut rows, &columns);

        let sums = (1..1u128 << rows.len()).filter(|choice| choice.count_ones() as usize <= ROWS);
        let words = sums.map(|choice| ShortWord::new(&generator.combination(choice)));
        let (mut naive, mut hits): (Vec<_>, _) = (words.filter(|word| word.weight() <= 8).collect(), Vec::new());
        light_sums::<2>(&rows, 8, &mut hits);
        naive.sort_unstable();
        hits.sort_unstable();
        assert!(hits == naive && hits.len() > 50);
    }
}
