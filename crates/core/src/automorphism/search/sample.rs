//! The lightest words, by drawing random information sets until no new one is likely to turn up.
//!
//! This is far cheaper than proving that none is missing. A missing word makes the search overlook
//! automorphisms, but never gives a wrong one.

use crate::algebra::words::{DistinctWords, Words};
use crate::algebra::{Matrix, Shuffler, weight};
use crate::meter::Meter;
use crate::words::Systematic;
use crate::words::cover::{Level, NANOSECONDS};
use crate::words::pass::{Assignment, Pass, Shape};
use std::collections::BTreeMap;

const TOP_LEVEL: usize = 4;
const MOST_CANDIDATES: u64 = 1 << 22;
const TRIAL_ROUNDS: usize = 8;
const HIT_COST: usize = 100;

struct Sampler {
    code: Matrix,
    shuffler: Shuffler,
    /// The words of each weight, and how often one was met.
    found: BTreeMap<usize, (DistinctWords, u64)>,
    /// The least weight up to which there are as many words as coordinates.
    heaviest: usize,
}

/// The words of the code or of its dual, with those first that seem easier to find. `None` if they are too many, or
/// if a sixteenth of the budget shows that the rest would not be enough.
pub(super) async fn sample(sides: Vec<Matrix>, budget: u64, meter: &Meter) -> Option<Words> {
    let mut samplers = Vec::new();
    for code in sides {
        let mut sampler = Sampler { heaviest: code.length, code, shuffler: Shuffler::new(0), found: BTreeMap::new() };
        for _ in 0..TRIAL_ROUNDS {
            sampler.round(meter).await;
        }
        samplers.push(sampler);
    }
    samplers.sort_by_key(|sampler| sampler.heaviest * sampler.code.dimension());
    for sampler in samplers {
        if let Some(words) = sampler.complete(budget, meter).await {
            return Some(words);
        }
    }
    None
}

impl Sampler {
    async fn complete(mut self, budget: u64, meter: &Meter) -> Option<Words> {
        loop {
            self.round(meter).await;
            let (set, hits) = self.found.values().next_back()?;
            let count = set.words().len() as u64;
            // After N·(ln N + c) draws, all N words have come with probability about 1 − e^−c.
            if *hits >= count * (u64::from(count.ilog2()) * 7 / 10 + 6) {
                break;
            }
            let is_hopeless = meter.spent() > budget / 16 && 4 * hits < 5 * count;
            if is_hopeless || meter.spent() > budget || set.words().size() > Words::ROOM {
                return None;
            }
        }
        let mut words = Words::new(self.code.length);
        self.found.values().for_each(|(set, _)| words.append(set.words()));
        Some(words)
    }

    async fn round(&mut self, meter: &Meter) {
        let (n, k) = (self.code.length, self.code.dimension());
        let mut columns: Vec<usize> = (0..n).collect();
        self.shuffler.shuffle(&mut columns);
        let matrix = Systematic::first_in(&self.code, &columns);
        meter.spend(Systematic::cost(&self.code)).await;
        let (mut candidates, mut pass, mut found, mut in_order) =
            (1, Pass::default(), Vec::new(), vec![0; matrix.limbs()]);
        for level in 1..=TOP_LEVEL.min(k) {
            candidates = candidates * (k + 1 - level) as u64 / level as u64;
            if candidates > MOST_CANDIDATES {
                break;
            }
            let Some(room) = self.heaviest.checked_sub(level) else { break };
            let shape = Shape::exact(Level { rank: k, redundancy: n - k, level, room }, level / 2);
            for mirrored in [false, true] {
                let mut time = pass.begin(&matrix, Assignment::whole(shape, Vec::new(), mirrored));
                while !pass.is_idle() {
                    time += pass.step(&matrix, 1 << 20, self.heaviest, &mut found);
                    for word in found.chunks_exact(matrix.limbs()) {
                        matrix.restore(word, &mut in_order);
                        self.keep(&in_order);
                    }
                    let hits = std::mem::take(&mut found).len() / matrix.limbs();
                    meter.spend((std::mem::take(&mut time) as f64 / NANOSECONDS) as usize + HIT_COST * hits).await;
                }
            }
        }
    }

    fn keep(&mut self, word: &[u64]) {
        let (n, w) = (self.code.length, weight(word));
        if w > self.heaviest {
            return;
        }
        let (set, hits) = self.found.entry(w).or_insert_with(|| (DistinctWords::new(n), 0));
        *hits += 1;
        if set.insert(word) {
            let mut count = 0;
            let enough = self.found.iter().find(|(_, (set, _))| {
                count += set.words().len();
                count >= n
            });
            self.heaviest = enough.map_or(n, |(&w, _)| w);
            self.found.retain(|&w, _| w <= self.heaviest);
        }
    }
}
