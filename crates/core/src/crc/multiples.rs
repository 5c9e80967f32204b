//! Two searches for a light multiple of low degree. Shifted down, every multiple has the term 1.

use super::register::Register;
use super::subsets::{Subsets, choose, scan};
use super::sums::Sums;
use rayon::prelude::*;

/// The most sums in a table, which then takes 80 MB.
pub(super) const MOST_SUMS: usize = 1 << 22;
/// Storing a sum costs about as much as this many failed searches.
const STORE_COST: f64 = 16.0;

/// Meets in the middle: a table has the sums of some of a word's inner positions, and the sums of the others, with
/// its two ends, are looked up in it. Positions that meet cancel, and leave a lighter multiple.
pub(super) struct Meeting {
    pub weight: usize,
    stored: usize,
    syndromes: Vec<u64>,
    table: Sums,
    subsets: Subsets,
}

impl Meeting {
    /// Searches the degrees from `first` on, below `end` and as far as `budget` lookups reach, if that is anywhere.
    pub fn new(register: Register, weight: usize, first: usize, end: usize, budget: f64) -> Option<Self> {
        let cost = |stored: usize, end: usize| {
            let (sums, others) = (choose(end, stored), weight - 1 - stored);
            let lookups = choose(end, others) - choose(first, others);
            if sums > MOST_SUMS as f64 { f64::INFINITY } else { STORE_COST * sums + lookups }
        };
        let reach = |stored: usize| {
            let (mut low, mut high) = (first, end);
            while low < high {
                let middle = (low + high).div_ceil(2);
                (low, high) = if cost(stored, middle) <= budget { (middle, high) } else { (low, middle - 1) };
            }
            (low, stored)
        };
        let rank = |&(end, stored): &(usize, usize)| (end, std::cmp::Reverse(cost(stored, end) as u64));
        let (end, stored) = (1..=weight / 2).map(reach).max_by_key(rank).filter(|&(end, _)| end > first)?;

        let (syndromes, mut table) = (register.syndromes(end), Sums::with_room(choose(end, stored).round() as usize));
        scan(&syndromes, stored, end, 0, &mut |sum, _| {
            table.insert(sum);
            false
        });
        Some(Self { weight, stored, syndromes, table, subsets: Subsets::new(weight - 1 - stored, first..end) })
    }

    pub fn is_done(&self) -> bool {
        self.subsets.is_done()
    }

    /// A short step. It gives the degree below which no word of this weight was met, or else the exponents of a word.
    pub fn step(&mut self) -> Result<usize, Vec<usize>> {
        let (tasks, _) = self.subsets.batch();
        let (syndromes, table) = (&self.syndromes, &self.table);
        let Some(mut word) =
            tasks.par_iter().find_map_first(|task| task.scan(syndromes, &mut |sum, _| table.find(sum).is_some()))
        else {
            return Ok(self.subsets.frontier());
        };
        word.push(0);
        let sum = word.iter().fold(0, |sum, &i| sum ^ syndromes[i]);
        word.extend(
            scan(syndromes, self.stored, syndromes.len(), sum, &mut |rest, _| rest == 0)
                .expect("the table has this sum"),
        );
        word.sort_unstable();
        Err(word.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect())
    }
}

/// Visits every multiple of one degree, by a Gray code on the inner data bits. That is the quicker way while the
/// message is short and the distance great.
pub(super) struct Listing {
    register: Register,
    pub degree: usize,
    next: u64,
    lightest: u128,
}

impl Listing {
    /// The degree is above the generator's, by less than 64.
    pub fn new(register: Register, degree: usize) -> Self {
        Self { register, degree, next: 0, lightest: u128::MAX }
    }

    pub fn words(&self) -> u64 {
        1 << (self.degree - self.register.width - 1)
    }

    /// A short step. The last gives the exponents of a lightest word.
    pub fn step(&mut self) -> Option<Vec<usize>> {
        const PART: u64 = 1 << 16;
        let (generator, end) = (self.register.generator, self.words().min(self.next + 32 * PART));
        let ends = generator ^ generator << (self.degree - self.register.width);
        let rows: Vec<u128> = (1..=64).map(|shift| generator << shift).collect();
        let lightest = |first: u64| {
            let gray = first ^ first >> 1;
            let mut word =
                rows.iter().enumerate().filter(|(i, _)| gray >> i & 1 == 1).fold(ends, |word, (_, row)| word ^ row);
            let words = (first..end.min(first + PART)).map(|rank| {
                let next = word ^ rows[rank.trailing_ones() as usize];
                std::mem::replace(&mut word, next)
            });
            words.min_by_key(|word| word.count_ones())
        };
        let firsts: Vec<u64> = (self.next..end).step_by(PART as usize).collect();
        let found: Vec<Option<u128>> = firsts.par_iter().map(|&first| lightest(first)).collect();
        self.lightest =
            found.into_iter().flatten().fold(self.lightest, |a, b| if b.count_ones() < a.count_ones() { b } else { a });
        self.next = end;
        (end == self.words()).then(|| (0..=self.degree).filter(|e| self.lightest >> e & 1 == 1).collect())
    }
}
