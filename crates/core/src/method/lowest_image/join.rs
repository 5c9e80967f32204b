//! Finds the pairs from two tables that have equal syndromes, are within a window's radius, and
//! have close keys.
//!
//! Buckets are too small to be joined two by two. So take the positions in which a pair's windows
//! differ, and flip the lowest in the *probing* entry and the others in the *gathered* one: both
//! land on one *centre*. For each centre, the gathered buckets around it are copied into one list,
//! ordered by their lowest flip from the top down. A probing entry that flips position i then scans
//! the start of the list, whose flips are all above i. Each pair is met exactly once.

use super::table::{Buckets, List};
use super::windows::Window;
use crate::kernel::{LANES, Routine, Simd, cross, scan};

/// A call returns once it has found this many pairs.
const BATCH: usize = 256;

pub(super) struct Join {
    radius: usize,
    room: u32,
    /// The earlier windows that lie in the keys, as masks with their radii.
    earlier: Vec<(u64, u32)>,
    /// For each position, how many buckets of the gathered list have all their flips above it.
    above: Vec<usize>,
    probes: List,
    list: List,
    /// Places in the two lists whose keys are close.
    close: Vec<(u32, u32)>,
    pub next_centre: usize,
    /// The pairs found, as (probing entry, gathered entry).
    pub found: Vec<(u32, u32)>,
}

impl Join {
    /// Pairs that are within one of the `earlier` windows may be left out.
    pub fn new(window: Window, earlier: &[Window], room: usize) -> Self {
        let (mut masks, mut above) = (vec![0u32], vec![0; window.bits]);
        for position in (0..window.bits).rev() {
            above[position] = masks.len();
            let shorter = masks.iter().filter(|mask| mask.count_ones() as usize + 1 < window.radius);
            let longer: Vec<u32> = shorter.map(|mask| mask | 1 << position).collect();
            // No probing flip lies below position 0.
            masks.extend(longer.into_iter().filter(|_| position > 0));
        }
        let in_key = earlier.iter().filter(|other| other.start + other.bits + window.radius <= 64);
        Self {
            radius: window.radius,
            room: room as u32,
            earlier: in_key.map(|other| (((1 << other.bits) - 1) << other.start, other.radius as u32)).collect(),
            above,
            probes: List::new((0..window.bits).map(|position| (1 << position, 0)).collect()),
            // One mark for each flip makes the keys' distance count the flips too.
            list: List::new(masks.into_iter().map(|mask| (mask, !(u64::MAX >> mask.count_ones()))).collect()),
            close: Vec::new(),
            next_centre: 0,
            found: Vec::new(),
        }
    }

    /// Joins at one centre, and returns the cost.
    #[inline(always)]
    fn centre(&mut self, simd: impl Simd, [probing, gathered]: [&Buckets; 2], centre: usize) -> usize {
        let own = gathered.bucket(centre);
        let mut cost = 16;
        for entry in probing.bucket(centre) {
            let (key, found) = (probing.keys_from(entry)[0], &mut self.found);
            scan(simd, key, gathered.keys_from(own.start), own.len(), self.room, |i| {
                found.push((entry as u32, (own.start + i) as u32))
            });
            cost += own.len() + 32;
        }
        if self.radius == 0 {
            return cost;
        }

        for (table, list) in [(probing, &mut self.probes), (gathered, &mut self.list)] {
            if table.len() > 2 * table.buckets() {
                table.gather::<8>(centre, list)
            } else {
                table.gather::<4>(centre, list)
            }
            cost += 10 * list.offsets.len();
        }
        cost += self.compare_lists(simd);

        'pairs: for (probe, place) in self.close.drain(..) {
            let difference = self.probes.keys[probe as usize] ^ self.list.keys[place as usize];
            for &(mask, radius) in &self.earlier {
                if (difference & mask).count_ones() <= radius {
                    continue 'pairs;
                }
            }
            let (position, probing_entry) = self.probes.origin(probing, centre, probe as usize);
            // A group of tails may reach past those that this probe is meant for.
            if place < self.list.offsets[self.above[position]] {
                self.found.push((probing_entry, self.list.origin(gathered, centre, place as usize).1));
            }
        }
        cost
    }

    /// Takes each group of the list with the probes whose part of the list reaches it.
    #[inline(always)]
    fn compare_lists(&mut self, simd: impl Simd) -> usize {
        let (mut positions, mut cost) = (self.above.len(), 0);
        let len = self.list.offsets[self.above[0]] as usize;
        let limit = self.room - 1;
        for (i, group) in self.list.keys[..len.next_multiple_of(LANES)].as_chunks().0.iter().enumerate() {
            while self.list.offsets[self.above[positions - 1]] as usize <= i * LANES {
                positions -= 1;
            }
            let probes = self.probes.offsets[positions] as usize;
            cost += LANES * probes + 32;
            cross(
                simd,
                &self.probes.keys,
                probes,
                group,
                limit,
                #[inline(always)]
                |probe, lane| {
                    self.close.push((probe as u32, (i * LANES + lane) as u32));
                },
            );
        }
        cost
    }
}

/// Goes on with a join for about `budget` units, and returns their number.
pub(super) struct Advance<'a> {
    pub join: &'a mut Join,
    /// The probing table, then the gathered one.
    pub tables: [&'a Buckets; 2],
    pub budget: usize,
}

impl Routine for Advance<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        let Self { join, tables, budget } = self;
        let mut cost = 0;
        while cost < budget && join.found.len() < BATCH && join.next_centre < tables[0].buckets() {
            cost += join.centre(simd, tables, join.next_centre);
            join.next_centre += 1;
        }
        cost
    }
}
