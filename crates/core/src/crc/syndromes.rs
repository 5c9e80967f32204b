//! Counts the multiples of one weight by shifts and syndromes.
//!
//! A word whose lowest position is 0 and whose highest is m stands for its n − m shifts. All its positions but
//! the second lowest are enumerated, and their sum names that one.

use super::register::Register;
use super::subsets::{Subsets, Task, choose};
use super::sums::Sums;
use num_bigint::BigInt;
use rayon::prelude::*;

/// The syndrome of each position, and the way back.
pub(super) struct Positions {
    pub syndromes: Vec<u64>,
    table: Sums,
    /// By place in the table: the first position from 1 on that has this syndrome.
    first: Vec<u32>,
    /// After how many positions the syndromes repeat; the length if they do not.
    period: usize,
}

impl Positions {
    pub fn new(register: Register, length: usize) -> Self {
        let syndromes = register.syndromes(length);
        let period = (1..length).find(|&i| syndromes[i] == syndromes[0]).unwrap_or(length);
        let mut table = Sums::with_room(period);
        let mut first = vec![0; table.places()];
        (1..length.min(period + 1)).for_each(|i| first[table.insert(syndromes[i])] = i as u32);
        Self { syndromes, table, first, period }
    }

    /// The words of weight 1 and 2.
    pub fn count_lightest(&self, weight: usize) -> BigInt {
        let n = self.syndromes.len();
        match weight {
            1 => self.syndromes.iter().filter(|&&syndrome| syndrome == 0).count().into(),
            _ => (self.period..n).step_by(self.period).map(|highest| (n - highest) as u64).sum::<u64>().into(),
        }
    }

    fn count(&self, task: &Task) -> u128 {
        let mut words = 0;
        task.scan(&self.syndromes, &mut |sum, least| {
            if let Some(place) = self.table.find(sum) {
                words += least.saturating_sub(self.first[place] as usize).div_ceil(self.period) as u64;
            }
            false
        });
        u128::from(words) * (self.syndromes.len() - task.highest[0]) as u128
    }
}

/// The count of one weight of 3 or more, as far as it has come.
pub(super) struct SyndromeCount {
    pub weight: usize,
    subsets: Subsets,
    pub words: BigInt,
}

impl SyndromeCount {
    pub fn new(weight: usize, length: usize) -> Self {
        Self { weight, subsets: Subsets::new(weight - 2, 0..length), words: BigInt::ZERO }
    }

    /// The lookups that it takes.
    pub fn cost(weight: usize, length: usize) -> f64 {
        choose(length - 1, weight - 2)
    }

    pub fn is_done(&self) -> bool {
        self.subsets.is_done()
    }

    /// A short step, and its cost.
    pub fn step(&mut self, positions: &Positions) -> f64 {
        let (tasks, cost) = self.subsets.batch(1);
        self.words += tasks.par_iter().map(|task| positions.count(task)).sum::<u128>();
        cost
    }
}
