//! Weighs every word of a CRC's dual code, and applies the MacWilliams identity to the light weights.
//!
//! The dual word of u has a 1 wherever u is not orthogonal to the syndrome. So n − 2·weight is the Walsh–Hadamard
//! transform of the syndromes at u, and a word costs a few additions however long it is. The transform runs over the
//! low bits of u; the next three are the lanes of a vector, and the others number the blocks.

use num_bigint::BigInt;
use rayon::prelude::*;
use wide::i32x8;

const LANE_BITS: usize = 3;
/// A table of so many bits takes 4 MB.
const MOST_TABLE_BITS: usize = 17;
/// The words that a thread weighs in one step.
const STEP_WORDS: u64 = 1 << 21;
/// The memory for the tables and tallies of all threads, in bytes.
const MEMORY: usize = 256 << 20;

/// What one thread works in.
struct Bench {
    table: Vec<i32x8>,
    /// The words of each weight.
    tally: Vec<u64>,
}

pub(super) struct DualCount {
    /// The bits of u. Where that is more than the CRC has, each word is weighed several times over.
    bits: usize,
    table_bits: usize,
    benches: Vec<Bench>,
    next_block: u64,
}

impl DualCount {
    pub fn new(width: usize, length: usize) -> Self {
        let bits = width.max(LANE_BITS);
        let table_bits = (length.ilog2() as usize).clamp(8, MOST_TABLE_BITS).min(bits - LANE_BITS);
        Self { bits, table_bits, benches: Vec::new(), next_block: 0 }
    }

    fn blocks(&self) -> u64 {
        1 << (self.bits - LANE_BITS - self.table_bits)
    }

    /// The work of a block, in units of a lookup of a syndrome.
    fn block_cost(&self, length: usize) -> f64 {
        (1 << (self.table_bits + LANE_BITS)) as f64 * self.table_bits as f64 / 8.0 + 2.0 * length as f64
    }

    pub fn cost(&self, length: usize) -> f64 {
        self.blocks() as f64 * self.block_cost(length)
    }

    pub fn is_done(&self) -> bool {
        self.next_block == self.blocks()
    }

    /// A short step, and its cost.
    pub fn step(&mut self, syndromes: &[u64]) -> f64 {
        let (n, table_bits, first) = (syndromes.len(), self.table_bits, self.next_block);
        if self.benches.is_empty() {
            let threads = rayon::current_num_threads().min(MEMORY / (8 * n + (32 << table_bits)));
            self.benches
                .resize_with(threads, || Bench { table: vec![i32x8::ZERO; 1 << table_bits], tally: vec![0; n + 1] });
        }
        let (threads, each) = (self.benches.len(), (STEP_WORDS >> (table_bits + LANE_BITS)).max(1));
        let end = self.blocks().min(first + threads as u64 * each);
        self.benches.par_iter_mut().enumerate().for_each(|(thread, bench)| {
            (first + thread as u64..end).step_by(threads).for_each(|block| bench.weigh(syndromes, table_bits, block));
        });
        self.next_block = end;
        (end - first) as f64 * self.block_cost(n)
    }

    /// Starts the transform of the finished count, for the weights up to `last`.
    pub fn transform(self, last: usize) -> Transform {
        let length = self.benches[0].tally.len() - 1;
        let total = |weight: usize| (weight, self.benches.iter().map(|bench| bench.tally[weight]).sum());
        let pending = (0..=length).map(total).filter(|&(_, words)| words > 0).collect();
        Transform { length, bits: self.bits, pending, sums: vec![BigInt::ZERO; last + 1] }
    }
}

impl Bench {
    fn weigh(&mut self, syndromes: &[u64], table_bits: usize, block: u64) {
        // Lane j of entry i is −1 if i and j + 8 are not orthogonal.
        let signs: [i32x8; 16] = std::array::from_fn(|i| {
            std::array::from_fn::<_, 8, _>(|j| 1 - 2 * ((i & (j + 8)).count_ones() % 2) as i32).into()
        });
        let (mask, n) = (self.table.len() - 1, syndromes.len() as i32);
        self.table.fill(i32x8::ZERO);
        for &syndrome in syndromes {
            let high = syndrome >> table_bits;
            let parity = u64::from((high >> LANE_BITS & block).count_ones() % 2);
            self.table[syndrome as usize & mask] += signs[(high % 8 + 8 * parity) as usize];
        }
        hadamard(&mut self.table);
        for &sums in &self.table {
            let weights: i32x8 = (i32x8::splat(n) - sums) >> 1;
            weights.to_array().into_iter().for_each(|weight| self.tally[weight as usize] += 1);
        }
    }
}

/// In place, two levels to a pass. The recursion keeps the short passes in the cache.
fn hadamard(values: &mut [i32x8]) {
    const SHORT: usize = 256;
    let mut done = 1;
    if values.len() > SHORT {
        done = values.len() / 4;
        values.chunks_exact_mut(done).for_each(hadamard);
    } else if values.len().ilog2() % 2 == 1 {
        done = 2;
        values.chunks_exact_mut(2).for_each(|pair| (pair[0], pair[1]) = (pair[0] + pair[1], pair[0] - pair[1]));
    }
    while done < values.len() {
        for group in values.chunks_exact_mut(4 * done) {
            let (low, high) = group.split_at_mut(2 * done);
            let ((a, b), (c, d)) = (low.split_at_mut(done), high.split_at_mut(done));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                let (p, q, r, s) = (*a + *b, *a - *b, *c + *d, *c - *d);
                (*a, *b, *c, *d) = (p + r, q + s, p - r, q - s);
            }
        }
        done *= 4;
    }
}

/// Sums B_j·K_w(j) over the dual's weights j, where K_w is a Krawtchouk polynomial.
pub(super) struct Transform {
    length: usize,
    bits: usize,
    /// The weights j that are left, with their B_j.
    pending: Vec<(usize, u64)>,
    sums: Vec<BigInt>,
}

impl Transform {
    /// A short step. The last gives the counts, or the first weight whose count would be negative or fractional.
    pub fn step(&mut self) -> Option<Result<Vec<BigInt>, usize>> {
        let n = self.length as i64;
        let left = self.pending.len().saturating_sub(1 + (1 << 14) / self.sums.len());
        for (j, words) in self.pending.drain(left..) {
            let (mut before, mut term) = (BigInt::ZERO, BigInt::from(words));
            for (w, sum) in (0..).zip(&mut self.sums) {
                *sum += &term;
                let next = (&term * (n - 2 * j as i64) - before * (n - w + 1)) / (w + 1);
                before = std::mem::replace(&mut term, next);
            }
        }
        let count = |(w, sum): (usize, &BigInt)| {
            let count = sum >> self.bits;
            if &count << self.bits == *sum && count >= BigInt::ZERO { Ok(count) } else { Err(w) }
        };
        self.pending.is_empty().then(|| self.sums.iter().enumerate().map(count).collect())
    }
}
