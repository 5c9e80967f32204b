//! The orbits of a search that is one block. Its slices are the seeded runs, and share a table of fingerprints.
//!
//! Whichever run meets an orbit first counts it, so the block's sums do not depend on their order. Two orbits
//! with one fingerprint would count as one: the gap would stay open, and no count would be wrong.

use crate::tally::{Census, Tally};
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};

/// The counter of the orbits, each with the order of its stabiliser as the denominator.
pub(super) const ORBITS: usize = super::KEY_FAULTS - 1;
/// The counter of the runs up to the last that was the earliest to meet some orbit.
const FRUITFUL_RUNS: usize = ORBITS - 1;

/// An entry is a fingerprint, and in so many low bits 1 more than the earliest run that met it.
const RUN_BITS: u32 = 12;
/// Only a table that is far fuller than planned has no free slot this near.
const MOST_PROBES: usize = 1 << 12;

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PoolSize {
    pub runs: u32,
    pub slots: usize,
}

impl PoolSize {
    /// They take 360 MB.
    pub const MOST_SLOTS: usize = 45_000_000;

    pub fn is_sound(self) -> bool {
        (1..1 << RUN_BITS).contains(&self.runs) && (1..=Self::MOST_SLOTS).contains(&self.slots)
    }
}

pub(super) struct Pool {
    slots: usize,
    table: OnceLock<Vec<AtomicU64>>,
    unfinished: AtomicU32,
}

impl Pool {
    pub fn new(PoolSize { runs, slots }: PoolSize) -> Self {
        Self { slots, table: OnceLock::new(), unfinished: runs.into() }
    }

    pub fn is_made(&self) -> bool {
        self.table.get().is_some()
    }

    #[inline(always)]
    pub fn table(&self) -> &[AtomicU64] {
        self.table.get_or_init(|| std::iter::repeat_with(AtomicU64::default).take(self.slots).collect())
    }

    #[inline(always)]
    fn home(&self, digest: u64) -> usize {
        (((digest >> 32) * self.slots as u64) >> 32) as usize
    }

    /// Reads the slots of many digests at once, so that their cache misses overlap.
    #[inline(always)]
    pub fn fetch(&self, digests: impl Iterator<Item = u64>) {
        let table = self.table();
        std::hint::black_box(digests.fold(0, |sum, digest| sum ^ table[self.home(digest)].load(Ordering::Relaxed)));
    }

    /// Notes that a run has met an orbit. True for just one of all who do so.
    #[inline(always)]
    pub fn insert(&self, digest: u64, run: u32) -> bool {
        let (table, entry) = (self.table(), digest << RUN_BITS | u64::from(run + 1));
        for slot in table[self.home(digest)..].iter().chain(table).take(MOST_PROBES) {
            let mut held = slot.load(Ordering::Relaxed);
            if held == 0 {
                match slot.compare_exchange(0, entry, Ordering::Relaxed, Ordering::Relaxed) {
                    Ok(_) => return true,
                    Err(other) => held = other,
                }
            }
            if (held ^ entry) >> RUN_BITS == 0 {
                if entry < held {
                    slot.fetch_min(entry, Ordering::Relaxed);
                }
                return false;
            }
        }
        false
    }

    /// Ends a run. The last to end enters what only the whole table shows.
    pub fn leave(&self, tally: &mut Tally) {
        if self.unfinished.fetch_sub(1, Ordering::AcqRel) == 1 {
            let runs = self.table().iter().map(|slot| slot.load(Ordering::Relaxed) % (1 << RUN_BITS)).max();
            tally.add(FRUITFUL_RUNS, 0, runs.unwrap_or(0).into(), 1);
        }
    }
}

/// The orbits up to a weight, and the first run after which none was new.
pub(super) fn read(tally: &Tally, top: usize) -> (Census, u32) {
    let runs = tally.whole_sum(FRUITFUL_RUNS..FRUITFUL_RUNS + 1);
    (tally.census(ORBITS, top), runs.min(1 << RUN_BITS) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;
    use std::collections::BTreeMap;

    #[test]
    fn it_agrees_with_a_map_and_a_full_one_only_loses_orbits() {
        let mut random = Shuffler::new(1);
        let digests: Vec<u64> = (0..300).map(|_| random.limb()).collect();
        let (pool, small) = (Pool::new(PoolSize { runs: 1, slots: 301 }), Pool::new(PoolSize { runs: 1, slots: 7 }));
        let (mut earliest, mut kept) = (BTreeMap::new(), 0);
        for _ in 0..2000 {
            let (digest, run) = (digests[random.below(300)], random.below(100) as u32);
            assert_eq!(pool.insert(digest, run), !earliest.contains_key(&digest));
            earliest.entry(digest).and_modify(|known: &mut u32| *known = run.min(*known)).or_insert(run);
            kept += usize::from(small.insert(digest, run));
        }
        let mut tally = Tally::default();
        pool.leave(&mut tally);
        assert_eq!((read(&tally, 0).1, kept), (earliest.values().max().unwrap() + 1, 7));
    }
}
