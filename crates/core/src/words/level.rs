//! The light words with a given number of ones on an information set, as a list.
//!
//! The methods' sieve only counts, and spends milliseconds on its tables. This scan starts in
//! microseconds, and a step's output is bounded even if every candidate is wanted.

use crate::Backend;
use crate::algebra::words::Words;
use crate::algebra::{Bits, Matrix, weight, xor_into};
use crate::kernel::{LANES, Routine, Simd, scan};
use rayon::prelude::*;

/// Limbs in the table of tails, and in the candidates of one thread's step.
const TABLE_LIMBS: usize = 1 << 18;
const STEP_LIMBS: usize = 1 << 22;
/// More threads than this share the candidates of this many.
const FULL_STEPS: usize = 2;
/// The prices of a head or a table's entry, and of a word that passes the filter.
const ENTRY_COST: usize = 24;
const SURVIVOR_COST: usize = 12;

/// A generator matrix that is the identity on a set. Each row is a key, which is its first 64 bits
/// outside the set, and then the word.
pub(crate) struct Systematic {
    pub set: Bits,
    length: usize,
    rows: Vec<Vec<u64>>,
}

impl Systematic {
    /// On the first information set among `columns`, which must hold one.
    pub fn new(code: &mut Matrix, columns: &[usize]) -> Self {
        let set = Bits::from_support(code.length, code.reduce_on(columns.iter().copied()));
        let outside: Vec<usize> = columns.iter().copied().filter(|&j| !set.get(j)).take(64).collect();
        let key = |row: &Bits| outside.iter().fold(0, |key, &j| key << 1 | u64::from(row.get(j)));
        let rows = code.rows.iter().map(|row| [&[key(row)], row.limbs()].concat()).collect();
        Self { set, length: code.length, rows }
    }

    /// The price of making one.
    pub fn cost(code: &Matrix) -> usize {
        code.dimension() * (code.dimension() * (8 + code.length / 64) + 300) + 20 * code.length
    }
}

/// A pattern is a head, its greatest rows, and a tail of the others. In colexicographic order the
/// tails that fit below a head are a prefix of their table.
pub(crate) struct Level {
    level: usize,
    tail_size: usize,
    keys: Vec<u64>,
    tails: Words,
    /// Entry a is the number of tails among the first a rows.
    prefixes: Vec<usize>,
    /// The next head's rows in increasing order, or `None` after the last.
    head: Option<Vec<usize>>,
    /// Entry i is the sum of the head's rows from i on.
    sums: Vec<Vec<u64>>,
    /// The work that is not yet reported.
    work: usize,
}

impl Level {
    /// `level` is at most the dimension.
    pub fn new(matrix: &Systematic, level: usize) -> Self {
        let (k, mut tails) = (matrix.rows.len(), Words::new(matrix.length));
        let mut sum = vec![0; 1 + tails.width()];
        tails.push(&sum[1..]);
        let (mut keys, mut prefixes, mut tail_size) = (vec![0], vec![1; k + 1], 0);
        while tail_size < level.div_ceil(2) && prefixes[..k].iter().sum::<usize>() <= TABLE_LIMBS / tails.width() {
            let (mut next_keys, mut next_tails, mut next_prefixes) = (Vec::new(), Words::new(matrix.length), vec![0]);
            for (row, &count) in matrix.rows.iter().zip(&prefixes) {
                for (key, tail) in keys.iter().zip(tails.iter()).take(count) {
                    sum.iter_mut().zip(&row[1..]).zip(tail).for_each(|((limb, a), b)| *limb = a ^ b);
                    next_keys.push(key ^ row[0]);
                    next_tails.push(&sum[..tail.len()]);
                }
                next_prefixes.push(next_keys.len());
            }
            (keys, tails, prefixes, tail_size) = (next_keys, next_tails, next_prefixes, tail_size + 1);
        }
        let work = ENTRY_COST * keys.len();
        keys.resize(keys.len() + LANES, 0);
        let sums = vec![vec![0; sum.len()]; level - tail_size + 1];
        let head = Some((tail_size..level).collect());
        let mut scan = Self { level, tail_size, keys, tails, prefixes, head, sums, work };
        scan.add_up(matrix, level - tail_size);
        scan
    }

    /// The next words of weight at most `heaviest`, and the work that they took. `None` at the end.
    pub fn step(&mut self, matrix: &Systematic, heaviest: usize, threads: usize) -> Option<(Words, usize)> {
        let room = heaviest.checked_sub(self.level).filter(|_| self.head.is_some())?;
        let share = STEP_LIMBS / self.tails.width() * threads.min(FULL_STEPS) / threads;
        let batches: Vec<Heads> = (0..threads).map(|_| self.heads(matrix, share)).collect();
        let sift = |heads: &Heads| Backend::default().run(Sift { level: self, heads, room, heaviest });
        let results: Vec<(Words, usize)> = match &batches[..] {
            [only, rest @ ..] if rest.iter().all(|heads| heads.counts.is_empty()) => vec![sift(only)],
            _ => batches.par_iter().map(sift).collect(),
        };
        let (words, work) = results.into_iter().reduce(|(mut words, work), (more, more_work)| {
            words.append(&more);
            (words, work + more_work)
        })?;
        Some((words, work + std::mem::take(&mut self.work)))
    }

    /// The next heads, with about this many candidates.
    fn heads(&mut self, matrix: &Systematic, candidates: usize) -> Heads {
        let (k, mut heads, mut taken) = (matrix.rows.len(), Heads::default(), 0);
        while let Some(head) = self.head.as_mut().filter(|_| taken < candidates) {
            let count = self.prefixes[head.first().copied().unwrap_or(k)];
            heads.sums.extend_from_slice(&self.sums[0]);
            heads.counts.push(count);
            taken += count + ENTRY_COST;
            self.work += count + ENTRY_COST;
            match (0..head.len()).find(|&i| head[i] + 1 < head.get(i + 1).copied().unwrap_or(k)) {
                Some(raised) => {
                    head[raised] += 1;
                    (0..raised).for_each(|i| head[i] = self.tail_size + i);
                    self.add_up(matrix, raised + 1);
                }
                None => self.head = None,
            }
        }
        heads
    }

    /// Renews the sums after the head's first rows have changed.
    fn add_up(&mut self, matrix: &Systematic, changed: usize) {
        for (i, &row) in self.head.as_deref().unwrap_or_default()[..changed].iter().enumerate().rev() {
            let (own, rest) = self.sums.split_at_mut(i + 1);
            own[i].iter_mut().zip(&rest[0]).zip(&matrix.rows[row]).for_each(|((limb, a), b)| *limb = a ^ b);
        }
    }
}

#[derive(Default)]
struct Heads {
    sums: Vec<u64>,
    /// How many tails each head takes.
    counts: Vec<usize>,
}

struct Sift<'a> {
    level: &'a Level,
    heads: &'a Heads,
    room: usize,
    heaviest: usize,
}

impl Routine for Sift<'_> {
    type Output = (Words, usize);

    #[inline(always)]
    fn run(self, simd: impl Simd) -> (Words, usize) {
        let Level { keys, tails, .. } = self.level;
        let (mut found, mut word, mut survivors) = (Words::new(tails.length()), vec![0; tails.width()], 0);
        for (head, &count) in self.heads.sums.chunks_exact(1 + word.len()).zip(&self.heads.counts) {
            scan(
                simd,
                head[0],
                keys,
                count,
                self.room.min(64) as u32,
                #[inline(always)]
                |tail| {
                    word.copy_from_slice(&head[1..]);
                    xor_into(&mut word, tails.get(tail));
                    survivors += 1;
                    if weight(&word) <= self.heaviest {
                        found.push(&word);
                    }
                },
            );
        }
        (found, survivors * (SURVIVOR_COST + 2 * word.len()))
    }
}
