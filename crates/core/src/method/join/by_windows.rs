//! Finds the pairs from two tables that have equal syndromes, and whose sum passes a window, and a few more.
//!
//! Buckets are too small to be joined two by two. So take the positions in which a pair's windows
//! differ, and flip the lowest in the *probing* entry and the others in the *gathered* one: both
//! land on one *centre*. For each centre, the gathered buckets around it are copied into one list,
//! ordered by their lowest flip from the top down. A probing entry that flips position i then scans
//! the start of the list, whose flips are all above i. Each pair is met exactly once.

use super::table::Buckets;
use super::windows::Window;
use crate::algebra::ones;
use crate::kernel::bytes::Bytes;
use crate::kernel::nibbles::{Close, Planes};
use crate::kernel::{Routine, Simd};

/// A call returns once it has found this many pairs.
const BATCH: usize = 256;

pub(super) struct Join {
    window: Window,
    /// What each bucket of the list differs from the centre by.
    flips: Vec<u32>,
    /// What each probing bucket differs from the centre by, and how many buckets of the list it scans.
    probes: Vec<(u32, usize)>,
    list: Planes,
    /// Where each bucket starts in the list, and where the last one ends.
    offsets: Vec<u32>,
    pub next_centre: usize,
    /// The pairs found, as (probing entry, gathered entry).
    pub found: Vec<(u32, u32)>,
}

impl Join {
    pub fn new(window: Window) -> Self {
        let (mut flips, mut probes) = (vec![0u32], vec![(0, 1)]);
        for position in (0..window.bits).rev().filter(|_| window.radius > 0) {
            probes.push((1 << position, flips.len()));
            let shorter = flips.iter().filter(|flip| flip.count_ones() as usize + 1 < window.radius);
            let longer: Vec<u32> = shorter.map(|flip| flip | 1 << position).collect();
            // No probing flip lies below position 0.
            flips.extend(longer.into_iter().filter(|_| position > 0));
        }
        let offsets = vec![0; flips.len() + 1];
        Self { window, flips, probes, list: Planes::default(), offsets, next_centre: 0, found: Vec::new() }
    }

    /// Joins at one centre, and returns the cost. The keys have `B` bytes.
    #[inline(always)]
    fn centre<const B: usize>(&mut self, v: impl Bytes, [probing, gathered]: [&Buckets; 2], centre: usize) -> usize {
        let mut len = 0;
        for (&flip, end) in self.flips.iter().zip(&mut self.offsets[1..]) {
            len += gathered.bucket(centre ^ flip as usize).len();
            *end = len as u32;
        }
        let mut cost = 20 * self.flips.len();
        if len == 0 {
            return cost;
        }
        self.list.clear::<B>(len);
        for &flip in &self.flips {
            let entries = gathered.bucket(centre ^ flip as usize);
            self.list.extend::<_, B>(v, gathered.keys_from::<B>(entries.start), entries.len(), flip.count_ones() as u8);
        }
        self.list.split::<_, B>(v);

        for &(flip, buckets) in &self.probes {
            let (entries, len) = (probing.bucket(centre ^ flip as usize), self.offsets[buckets] as usize);
            let (keys, limit) = (probing.keys_from::<B>(entries.start), self.window.limit - usize::from(flip != 0));
            self.list.scan::<_, B>(v, &keys[..B * entries.len()], entries.start, len, limit as u8);
            cost += 20 + entries.len() * (16 + len * B / 16);
        }
        for &Close { probe, first, lanes } in self.list.close() {
            for place in ones(lanes).map(|lane| first + lane as u32) {
                let i = self.offsets.partition_point(|&offset| offset <= place) - 1;
                let start = gathered.bucket(centre ^ self.flips[i] as usize).start as u32;
                self.found.push((probe, start + (place - self.offsets[i])));
            }
        }
        cost
    }
}

/// Goes on with a join for about `budget` units, and returns their number.
pub(super) struct Advance<'a, const B: usize> {
    pub join: &'a mut Join,
    /// The probing table, then the gathered one.
    pub tables: [&'a Buckets; 2],
    pub budget: usize,
}

impl<const B: usize> Routine for Advance<'_, B> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        let Self { join, tables, budget } = self;
        let mut cost = 0;
        while cost < budget && join.found.len() < BATCH && join.next_centre < tables[0].buckets() {
            cost += join.centre::<B>(simd.bytes(), tables, join.next_centre);
            join.next_centre += 1;
        }
        cost
    }
}
