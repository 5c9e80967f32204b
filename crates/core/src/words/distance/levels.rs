//! Raises the lower bound by going through the levels of information sets.

use super::{Lightest, STEP, each, elimination};
use crate::Code;
use crate::algebra::{Bits, Matrix};
use crate::words::Systematic;
use crate::words::cover::{Cover, Level, choose};
use crate::words::pass::{Assignment, Pass};
use crate::words::sets::{self, Set};

pub(crate) struct Levels {
    generator: Matrix,
    sets: Vec<Set>,
    matrices: Vec<Option<Systematic>>,
    /// The number of levels that are done on each set. Level 0 has only the zero word.
    done: Vec<usize>,
    /// The set whose next level is under way, and the passes that have not begun.
    current: Option<(usize, Vec<Assignment>)>,
    /// The work on that level so far.
    spent: f64,
    passes: Vec<Pass>,
    /// For the heaviest wanted weight: the price of all that is left, and how many sets that takes.
    outlook: Option<(usize, f64, usize)>,
}

impl Levels {
    pub fn new(code: &Code, threads: usize) -> Self {
        let sets = sets::choose(&code.generator, code.known_automorphisms());
        Self {
            generator: code.generator.clone(),
            matrices: sets.iter().map(|_| None).collect(),
            done: vec![1; sets.len()],
            sets,
            current: None,
            spent: 0.0,
            passes: (0..threads).map(|_| Pass::default()).collect(),
            outlook: None,
        }
    }

    /// A lighter word that was wanted at the time has been offered, or an image of it.
    pub fn bound(&self) -> usize {
        let bound = |i: usize| self.sets[i].bound(self.done[..=i].iter().sum());
        (0..self.sets.len()).map(bound).max().unwrap_or(1)
    }

    /// The price of making the bound exceed `heaviest`.
    pub fn remaining(&mut self, heaviest: usize) -> f64 {
        let cost = self.outlook(heaviest).0;
        (cost - self.spent).max(cost / 100.0)
    }

    fn outlook(&mut self, heaviest: usize) -> (f64, usize) {
        if self.outlook.is_none_or(|(weight, ..)| weight != heaviest) {
            let k = self.generator.dimension();
            let mut prices = Vec::new();
            let mut price = |level: usize| {
                while prices.len() <= level {
                    prices.push(match prices.len() {
                        level if level > heaviest => 0.0,
                        level if choose(k, level.min(k / 2)) > 1e40 => 1e40,
                        level => self.cover(level, heaviest).map_or(elimination(&self.generator), |(.., cost)| cost),
                    });
                }
                prices[level]
            };
            let mut cost = |count: usize| {
                let mut done = self.done[..count].to_vec();
                let mut cost = 0.0;
                for _ in done.iter().sum()..self.sets[count - 1].levels_needed(heaviest) {
                    let level = done.iter_mut().min().expect("there is a set");
                    cost += if *level > k { f64::INFINITY } else { price(*level) };
                    *level += 1;
                }
                cost
            };
            let best = (1..=self.sets.len()).map(|count| (cost(count), count)).min_by(|a, b| a.0.total_cmp(&b.0));
            self.outlook = best.map(|(cost, count)| (heaviest, cost, count));
        }
        self.outlook.map(|(_, cost, count)| (cost, count)).expect("there is a set")
    }

    /// `None` where there is nothing to join.
    fn cover(&self, level: usize, heaviest: usize) -> Option<(Level, Cover, f64)> {
        let (n, rank) = (self.generator.length, self.generator.dimension());
        (2..=heaviest.min(rank)).contains(&level).then(|| {
            let level = Level { rank, redundancy: n - rank, level, room: heaviest - level };
            let (cover, price) = Cover::choose(level, self.passes.len());
            (level, cover, price.total())
        })
    }

    /// Works for a few milliseconds at most, and returns the work. `lightest` may only get stricter between calls.
    pub fn step(&mut self, lightest: &mut Lightest) -> f64 {
        let (set, mut waiting) = self.current.take().unwrap_or_else(|| self.begin_level(lightest));
        let matrix = self.matrices[set].as_ref().expect("the level has begun");
        // A small level is not worth waking other threads for.
        let threads = if self.spent < STEP as f64 / 4.0 { 1 } else { self.passes.len() };
        let queue = std::sync::Mutex::new(&mut waiting);
        let work = each(&mut self.passes[..threads], lightest, |pass, lightest| {
            let (mut work, budget) = (0, if threads == 1 { STEP / 4 } else { STEP });
            while work < budget && lightest.word.is_none() {
                if pass.is_idle() {
                    let Some(assignment) = queue.lock().expect("no thread panicked").pop() else { break };
                    work += pass.begin(matrix, assignment);
                }
                work += lightest.follow(pass, matrix, budget.saturating_sub(work));
            }
            work as f64
        });
        self.spent += work;
        if waiting.is_empty() && self.passes.iter().all(Pass::is_idle) {
            self.done[set] += 1;
            (self.outlook, self.spent) = (None, 0.0);
        } else {
            self.current = Some((set, waiting));
        }
        work
    }

    fn begin_level(&mut self, lightest: &mut Lightest) -> (usize, Vec<Assignment>) {
        let count = self.outlook(lightest.heaviest).1;
        let set = (0..count).min_by_key(|&i| self.done[i]).expect("there is a set");
        if self.matrices[set].is_none() {
            let matrix = Systematic::first_in(&self.generator, &self.sets[set].order);
            lightest.offer_all(&matrix, matrix.rows.iter().map(Bits::limbs));
            self.matrices[set] = Some(matrix);
        }
        let Some((level, cover, cost)) = self.cover(self.done[set], lightest.heaviest) else {
            return (set, Vec::new());
        };
        let (masks, threads) = (cover.masks(level), self.passes.len());
        // Shares differ in their work, so there are more of them than threads.
        let shares = if cost > (4 * STEP) as f64 { (2 * threads - 1).div_ceil(2 * masks.len()) as u64 } else { 1 };
        let mut waiting = Vec::new();
        for (mask, mirrored) in masks.iter().flat_map(|mask| [(mask, false), (mask, true)]) {
            let whole = Assignment::whole(cover.shape(level), mask.clone(), mirrored);
            waiting.extend((0..shares).map(|i| Assignment { share: (i, shares), ..whole.clone() }));
        }
        (set, waiting)
    }
}
