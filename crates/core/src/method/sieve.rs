//! Finds the light words that have a given number of ones, their *level*, on an information set.

use super::batch::Batch;
use super::revolving_door::{Heads, Move, unrank};
use super::{Machine, Prices, STEP_COST, Slice, Stage, piece};
use crate::algebra::words::Words;
use crate::algebra::{Bits, Matrix, binomial, weight, xor_into};
use crate::kernel::rows::Digits;
use crate::kernel::{LANES, Routine, Simd, scan_wide};
use crate::tally::Tally;
use crate::{Backend, Cost};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const MAX_TAIL_SIZE: usize = 5;

/// A generator matrix in systematic form on a set, which may be short of full rank.
pub(super) struct Sieve {
    /// Row i is 1 at column i of the set and 0 on the rest of it.
    rows: Vec<Bits>,
    /// The words that are zero on the set.
    kernel: Matrix,
    /// It is added to every word, and is zero on the set.
    offset: Bits,
    /// The columns outside the set that the filter looks at.
    key_columns: Vec<usize>,
    /// The most ones that a wanted word has on the set and the key columns together.
    most_ones: usize,
    table_bytes: usize,
    level_sizes: Vec<BigUint>,
    tails: [OnceLock<Tails>; MAX_TAIL_SIZE + 1],
}

/// How often a word counts, given that it passed the filter. A fraction goes to the tally at once.
pub(super) trait Rule: Send + 'static {
    fn multiplicity(&self, word: &[u64], weight: usize, tally: &mut Tally) -> u64;
}

/// The sums of all subsets of one size, in revolving-door order.
struct Tails {
    /// Keys, as `scan_wide` takes them.
    planes: Vec<u64>,
    stride: usize,
    words: Vec<u64>,
    /// The first limbs, for the back ends that add rows of distances.
    digits: OnceLock<Vec<Digits>>,
}

impl Sieve {
    /// `set` must be independent columns. The filter may use the other columns of `usable`.
    pub fn new(generator: &Matrix, set: &[usize], usable: &[usize], most_ones: usize, table_bytes: usize) -> Self {
        let mut reduced = generator.clone();
        assert_eq!(reduced.reduce_on(set.iter().copied()), set);
        let kernel = Matrix::new(generator.length, reduced.rows.split_off(set.len()));

        // Enough limbs that a random key lies three standard deviations above the limit.
        let is_enough = |&limbs: &usize| 32 * limbs >= most_ones * 3 / 4 + (144 * limbs).isqrt();
        let limbs = (1..).find(is_enough).expect("the left side outgrows the right");
        let inside = Bits::from_support(generator.length, set.iter().copied());
        let key_columns: Vec<usize> = usable.iter().copied().filter(|&j| !inside.get(j)).take(64 * limbs).collect();
        Self {
            rows: reduced.rows,
            kernel,
            offset: Bits::zero(generator.length),
            most_ones,
            table_bytes,
            level_sizes: binomial::row(set.len()),
            key_columns,
            tails: Default::default(),
        }
    }

    /// The same for the coset of a word. `set` is the sieve's own.
    pub fn shifted(mut self, word: &Bits, set: &[usize]) -> Self {
        self.offset = word.clone();
        set.iter().zip(&self.rows).filter(|&(&j, _)| word.get(j)).for_each(|(_, row)| self.offset ^= row);
        self
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    fn key_limbs(&self) -> usize {
        self.key_columns.len().div_ceil(64).max(1)
    }

    /// A word's key, then the word.
    fn keyed(&self, word: &Bits) -> Vec<u64> {
        let mut limbs = word.select(&self.key_columns).limbs().to_vec();
        limbs.resize(self.key_limbs(), 0);
        [&limbs[..], word.limbs()].concat()
    }

    /// How many of a level's ones come from the table. It is 0 at level 0 only.
    fn tail_size(&self, level: usize) -> usize {
        let entry_bytes = 8 * (self.key_limbs() + self.kernel.length.div_ceil(64));
        let fits = |&size: &usize| size <= 1 || &self.level_sizes[size] * entry_bytes <= self.table_bytes.into();
        (0..=level.div_ceil(2).min(MAX_TAIL_SIZE)).rfind(fits).unwrap_or(0)
    }

    /// How many limbs of the keys the filter looks at on a level, and the cost of 2^64 candidates.
    fn filter(&self, level: usize, prices: &Prices) -> (usize, Cost) {
        let survivor_cost = prices.survivor + 4 * self.kernel.length.div_ceil(64) as u32;
        let price = |limbs: usize| {
            let survivors = BigUint::from(light_keys(self.key_columns.len().min(64 * limbs), self.most_ones - level));
            // One limb has the faster loop.
            (limbs, Cost::new(BigUint::from(if limbs == 1 { 1 } else { 2 * limbs }) << 64u8, survivors * survivor_cost))
        };
        // Survivors are dearer than their price says where vectors speed up the candidates alone.
        let weighed = |(_, cost): &(usize, Cost)| &cost.kernel + &cost.scalar * 2u8;
        (1..=self.key_limbs()).map(price).min_by_key(weighed).expect("a key has a limb")
    }

    /// The number of words of a level, which its blocks cut into ranges.
    pub fn candidates(&self, level: usize) -> BigUint {
        &self.level_sizes[level] << self.kernel.dimension()
    }

    pub fn stage(&self, level: usize, prices: &Prices) -> Stage {
        let tail_size = self.tail_size(level);
        let candidates = self.candidates(level);
        // C(k − s, t − s) heads for tails of size s.
        let heads = (0..tail_size).fold(candidates.clone(), |heads, i| heads * (level - i) / (self.rank() - i));
        let (_, filter) = self.filter(level, prices);
        let scalar = heads * (prices.head + 2 * self.kernel.length.div_ceil(64) as u32)
            + ((&candidates * filter.scalar) >> 64u8)
            + &self.level_sizes[tail_size] * prices.tail;
        let cost = Cost::new((&candidates * filter.kernel) >> 64u8, scalar);
        Stage::of_ranks(candidates, cost)
    }

    /// One block of `stage`, which is this sieve's stage for `level`.
    pub fn block<R: Rule>(
        self: &Arc<Self>,
        level: usize,
        stage: &Stage,
        block: u64,
        machine: Machine,
        rule: R,
    ) -> Block<R> {
        let candidates = self.candidates(level).to_u128().expect("a stage with blocks is within reach");
        let ranks = piece(candidates, stage.blocks, block);
        let step = (&stage.candidates * STEP_COST / (stage.cost.total() + 1u8)).clamp(1u8.into(), STEP_COST.into());
        let step = step.to_u128().expect("at most STEP_COST");
        let counts = vec![0; self.kernel.length + 1];
        Block {
            sieve: self.clone(),
            level,
            filter_limbs: self.filter(level, &Prices::CURRENT).0,
            waiting: (0..self.rank()).map(|_| Batch::default()).collect(),
            next: ranks.start,
            ranks,
            step,
            backend: machine.backend,
            rule,
            counts,
            tables: None,
        }
    }

    fn build_tails(&self, size: usize, tables: &Tables) -> Tails {
        let count = tables.binomials[size][self.rank()] as usize;
        let stride = count + LANES;
        let (mut planes, mut words) = (vec![0; self.key_limbs() * stride], Vec::new());
        let mut sum = self.keyed(&Bits::zero(self.kernel.length));
        for rank in 0..count {
            sum.fill(0);
            unrank(&tables.binomials, size, rank as u128).for_each(|i| xor_into(&mut sum, &tables.rows[i]));
            let (key, word) = sum.split_at(self.key_limbs());
            key.iter().enumerate().for_each(|(j, &limb)| planes[j * stride + rank] = limb);
            words.extend(word);
        }
        Tails { planes, stride, words, digits: OnceLock::new() }
    }
}

/// How many of 2^64 random keys of so many bits have at most `ones` ones.
fn light_keys(bits: usize, ones: usize) -> u128 {
    // Every set of a code asks for the same long sums.
    static BY_BITS: Mutex<BTreeMap<usize, Vec<u128>>> = Mutex::new(BTreeMap::new());
    if ones >= bits {
        return 1 << 64;
    }
    let part = |volume: BigUint| ((volume << 64u8) >> bits).to_u128().expect("at most 2^64");
    let mut known = BY_BITS.lock().unwrap_or_else(PoisonError::into_inner);
    known.entry(bits).or_insert_with(|| binomial::volumes(bits).into_iter().map(part).collect())[ones]
}

/// A range of ranks. A rank is a kernel word's number times C(k, level), plus the pattern's rank.
pub(super) struct Block<R> {
    sieve: Arc<Sieve>,
    level: usize,
    filter_limbs: usize,
    /// Heads by their least element, which decides their tails.
    waiting: Vec<Batch>,
    ranks: Range<u128>,
    next: u128,
    step: u128,
    backend: Backend,
    rule: R,
    counts: Vec<u64>,
    tables: Option<Tables>,
}

struct Tables {
    binomials: Vec<Vec<u128>>,
    /// The rows, keyed.
    rows: Vec<Vec<u64>>,
    kernel: Vec<Vec<u64>>,
    offset: Vec<u64>,
}

impl<R: Rule> Slice for Block<R> {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let sieve = &*self.sieve;
        let tables = &*self.tables.get_or_insert_with(|| Tables {
            binomials: binomial::triangle(sieve.rank(), self.level),
            rows: sieve.rows.iter().map(|row| sieve.keyed(row)).collect(),
            kernel: sieve.kernel.rows.iter().map(|row| sieve.keyed(row)).collect(),
            offset: sieve.keyed(&sieve.offset),
        });
        let tail_size = sieve.tail_size(self.level);
        let tails = sieve.tails[tail_size].get_or_init(|| sieve.build_tails(tail_size, tables));
        // In a listing every candidate may be wanted, so a step has no more than a list can hold, and none waits.
        let most = tally.listed.as_ref().map(|listed| (Words::ROOM / listed.width()) as u128);
        let ranks = self.next..self.ranks.end.min(self.next + self.step.min(most.unwrap_or(u128::MAX)));
        self.next = ranks.end;
        let (level, filter_limbs, waiting) = (self.level, self.filter_limbs, &mut self.waiting[..]);
        let survivors = Survivors {
            tails,
            rule: &self.rule,
            counts: &mut self.counts,
            tally,
            word: vec![0; sieve.kernel.length.div_ceil(64)],
        };
        self.backend.run(Sift { sieve, tables, level, tail_size, filter_limbs, ranks, waiting, survivors });
        if self.next == self.ranks.end && self.waiting.iter().all(Batch::is_empty) {
            tally.add_words(&self.counts);
            return None;
        }
        Some((self.next - self.ranks.start) as f64 / (self.ranks.end - self.ranks.start) as f64)
    }
}

/// Counts the pairs that pass the filter.
struct Survivors<'a, R> {
    tails: &'a Tails,
    rule: &'a R,
    counts: &'a mut [u64],
    tally: &'a mut Tally,
    word: Vec<u64>,
}

impl<R: Rule> Survivors<'_, R> {
    #[inline(always)]
    fn count(&mut self, head: &[u64], tail: usize) {
        let tail = &self.tails.words[tail * self.word.len()..];
        for ((limb, a), b) in self.word.iter_mut().zip(head).zip(tail) {
            *limb = a ^ b;
        }
        let weight = weight(&self.word);
        self.counts[weight] += self.rule.multiplicity(&self.word, weight, self.tally);
    }

    /// Takes a batch with the first `len` tails.
    #[inline(always)]
    fn empty(&mut self, simd: impl Simd, batch: &mut Batch, len: usize, limit: u32) {
        let Tails { planes, stride, digits, .. } = self.tails;
        let digits =
            || &digits.get_or_init(|| planes[..*stride].iter().map(|&key| Digits::new(key.into())).collect())[..];
        batch.empty(
            simd,
            planes,
            digits,
            len,
            limit,
            #[inline(always)]
            |head, tail| self.count(head, tail),
        );
    }
}

/// Goes through some ranks. Given none, it empties batches instead.
struct Sift<'a, R> {
    sieve: &'a Sieve,
    tables: &'a Tables,
    level: usize,
    tail_size: usize,
    filter_limbs: usize,
    ranks: Range<u128>,
    waiting: &'a mut [Batch],
    survivors: Survivors<'a, R>,
}

impl<R: Rule> Routine for Sift<'_, R> {
    type Output = ();

    #[inline(always)]
    fn run(self, simd: impl Simd) {
        let Self { sieve, tables, level, tail_size, filter_limbs, ranks, waiting, mut survivors } = self;
        let (key_limbs, tails) = (sieve.key_limbs(), survivors.tails);
        let width = key_limbs + survivors.word.len();
        let limit = (sieve.most_ones - level) as u32;
        let may_wait = filter_limbs == 1 && survivors.tally.listed.is_none();
        let patterns = tables.binomials[level][sieve.rank()];
        let all_tails = |least: usize| tables.binomials[tail_size][least] as usize;
        if ranks.is_empty() {
            let least = waiting.iter().position(|batch| !batch.is_empty()).expect("the block is not done");
            return survivors.empty(simd, &mut waiting[least], all_tails(least), limit);
        }

        // Sum i is the kernel word plus the head's first i rows.
        let mut sums = vec![0; (level - tail_size + 1) * width];
        let mut least = 0;
        for coset in ranks.start / patterns..ranks.end.div_ceil(patterns) {
            sums[..width].copy_from_slice(&tables.offset);
            for (i, row) in tables.kernel.iter().enumerate() {
                if coset >> i & 1 == 1 {
                    xor_into(&mut sums[..width], row);
                }
            }
            let first = coset * patterns;
            let own = ranks.start.saturating_sub(first)..patterns.min(ranks.end - first);
            for step in Heads::new(&tables.binomials, level, tail_size, own) {
                match step {
                    Move::Choose { depth, element } => {
                        let (before, after) = sums[depth * width..].split_at_mut(width);
                        for ((sum, a), b) in after.iter_mut().zip(&*before).zip(&tables.rows[element]) {
                            *sum = a ^ b;
                        }
                        least = element;
                    }
                    Move::Tails(range) => {
                        let (key, head) = sums[(level - tail_size) * width..].split_at(key_limbs);
                        if may_wait && range.len() >= Batch::FEWEST_TAILS && range == (0..all_tails(least)) {
                            if waiting[least].push(key[0], head) {
                                survivors.empty(simd, &mut waiting[least], range.end, limit);
                            }
                            continue;
                        }
                        let (key, planes) = (&key[..filter_limbs], &tails.planes[range.start..]);
                        scan_wide(
                            simd,
                            key,
                            planes,
                            tails.stride,
                            range.len(),
                            limit,
                            #[inline(always)]
                            |i| survivors.count(head, range.start + i),
                        );
                    }
                }
            }
        }
    }
}
