//! Two searches for a light multiple of low degree. Shifted down, every multiple has the term 1.

use super::register::Register;
use super::subsets::{Subsets, Task, choose, scan};
use super::sums::Sums;
use rayon::prelude::*;
use std::ops::Range;

/// The most sums in a table, which then takes 80 MB.
pub(super) const MOST_SUMS: usize = 1 << 22;
/// Storing a sum costs about as much as this many failed searches.
const STORE_COST: f64 = 16.0;
/// So many powers of 2 are tried as strides.
const STRIDES: usize = 15;

/// How a word's positions are divided between a table and its lookups.
#[derive(Clone, Copy)]
struct Split {
    /// So many of the lowest inner positions are in the table.
    stored: usize,
    /// One of a word's first `stride` shifts has its lowest inner position at a multiple of the stride. The table
    /// has only those, and each lookup is made in all these shifts.
    stride: usize,
}

impl Split {
    /// The number of positions that the shifts of words below degree `end` use.
    fn positions(self, end: usize) -> usize {
        end + self.stride - 1
    }

    /// At most so many sums are in the table.
    fn sums(self, end: usize) -> f64 {
        choose(self.positions(end), self.stored) / self.stride as f64
    }

    /// Visits `start` plus each sum of the table, until `visit` says to stop; then gives that sum's positions.
    fn scan(self, syndromes: &[u64], start: u64, visit: &mut impl FnMut(u64) -> bool) -> Option<Vec<usize>> {
        (self.stride..syndromes.len()).step_by(self.stride).find_map(|lowest| {
            let above = &syndromes[lowest..];
            let others = scan(above, self.stored - 1, above.len(), start ^ above[0], visit)?;
            Some(others.into_iter().chain([0]).map(|i| lowest + i).collect())
        })
    }
}

/// Meets in the middle: a table has the sums of some of a word's inner positions, and the sums of the others, with
/// its two ends, are looked up in it. Positions that meet cancel, and leave a lighter multiple. The lowest never does,
/// since the table's positions are above it in every shift.
pub(super) struct Meeting {
    pub weight: usize,
    split: Split,
    syndromes: Vec<u64>,
    table: Sums,
    subsets: Subsets,
}

impl Meeting {
    /// Searches the degrees from `first` on, below `end` and as far as `budget` lookups reach, if that is anywhere.
    /// Any word that it gives has a degree below `end`.
    pub fn new(register: Register, weight: usize, first: usize, end: usize, budget: f64) -> Option<Self> {
        let cost = |split: Split, end: usize| {
            let (sums, others) = (split.sums(end), weight - 1 - split.stored);
            let lookups = (choose(end, others) - choose(first, others)) * split.stride as f64;
            if sums > MOST_SUMS as f64 { f64::INFINITY } else { STORE_COST * sums + lookups }
        };
        let reach = |split: Split| {
            // The last degrees are left to a shorter stride, since a table that passed `end` would meet known words.
            let (mut low, mut high) = (first, (end + 1).saturating_sub(split.stride));
            while low < high {
                let middle = (low + high).div_ceil(2);
                (low, high) = if cost(split, middle) <= budget { (middle, high) } else { (low, middle - 1) };
            }
            (low, split)
        };
        let splits = (1..=weight / 2).flat_map(|stored| (0..STRIDES).map(move |i| Split { stored, stride: 1 << i }));
        let rank = |&(end, split): &(usize, Split)| (end, std::cmp::Reverse(cost(split, end) as u64));
        let (end, split) = splits.map(reach).max_by_key(rank).filter(|&(end, _)| end > first)?;
        Some(Self::with_split(register, weight, first..end, split))
    }

    fn with_split(register: Register, weight: usize, degrees: Range<usize>, split: Split) -> Self {
        let syndromes = register.syndromes(split.positions(degrees.end));
        let mut table = Sums::with_room(split.sums(degrees.end).round() as usize);
        split.scan(&syndromes, 0, &mut |sum| {
            table.insert(sum);
            false
        });
        Self { weight, split, syndromes, table, subsets: Subsets::new(weight - 1 - split.stored, degrees) }
    }

    pub fn is_done(&self) -> bool {
        self.subsets.is_done()
    }

    /// A short step. It gives the degree below which no word of this weight was met, or else the exponents of a word.
    pub fn step(&mut self) -> Result<usize, Vec<usize>> {
        let tasks = self.subsets.batch(self.split.stride);
        let (syndromes, table, stride) = (&self.syndromes, &self.table, self.split.stride);
        let meet = |task: &Task| {
            (0..stride)
                .find_map(|shift| Some((shift, task.scan(&syndromes[shift..], &mut |sum| table.find(sum).is_some())?)))
        };
        let Some((shift, mut word)) = tasks.par_iter().find_map_first(meet) else {
            return Ok(self.subsets.frontier());
        };
        word.push(0);
        let sum = word.iter().fold(0, |sum, &i| sum ^ syndromes[shift + i]);
        let stored = self.split.scan(syndromes, sum, &mut |rest| rest == 0).expect("the table has this sum");
        word.extend(stored.into_iter().map(|i| i - shift));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::Polynomial;

    /// Each generator is its own only light multiple here, so a split that skipped a shift would miss it.
    #[test]
    fn every_split_meets_the_one_word() {
        for inner in [&[23][..], &[1, 38], &[16, 17], &[7, 29, 30], &[2, 9, 21, 39], &[33, 35, 38, 39]] {
            let word = [&[0], inner, &[40]].concat();
            let register = Register::new(&Polynomial::from_exponents(word.iter().copied())).unwrap();
            for (stored, stride) in (1..=word.len() / 2).flat_map(|stored| (1..=16).map(move |stride| (stored, stride)))
            {
                let mut meeting = Meeting::with_split(register, word.len(), 40..41, Split { stored, stride });
                assert_eq!(meeting.step(), Err(word.clone()), "{stored} stored, stride {stride}");
            }
        }
    }
}
