//! Weighs the words of a CRC's dual code.
//!
//! The dual word of u has a 1 wherever u is not orthogonal to the syndrome. So n − 2·weight is the Walsh–Hadamard
//! transform of the syndromes at u, and a word costs a few additions however long it is. The transform runs over the
//! low bits of u; the next three are the lanes of a vector, and the others number the transforms.

use super::Reduced;
use num_bigint::BigUint;
use wide::i32x8;

const LANE_BITS: usize = 3;
/// A table of so many bits takes 4 MB. Stored blocks depend on it.
const MOST_TABLE_BITS: usize = 17;

/// How the dual's words are cut into transforms.
#[derive(Clone, Copy)]
pub(crate) struct Dual {
    /// The bits of u. Where that is more than the CRC has, each word is weighed several times over.
    pub bits: usize,
    pub table_bits: usize,
    length: usize,
}

impl Dual {
    pub fn new(Reduced { register, length }: Reduced) -> Self {
        let bits = register.width.max(LANE_BITS);
        Self { bits, table_bits: (length.ilog2() as usize).clamp(8, MOST_TABLE_BITS).min(bits - LANE_BITS), length }
    }

    pub fn transforms(self) -> u64 {
        1 << (self.bits - LANE_BITS - self.table_bits)
    }

    /// That of one transform, in units of a lookup of a syndrome.
    pub fn work_of_one(self) -> usize {
        (self.table_bits << self.table_bits) + 2 * self.length
    }

    pub fn work(self) -> BigUint {
        BigUint::from(self.transforms()) * self.work_of_one()
    }
}

/// What one thread works in.
pub(crate) struct Bench {
    table: Vec<i32x8>,
    /// The words of each weight.
    pub counts: Vec<u64>,
}

impl Bench {
    pub fn new(dual: Dual) -> Self {
        Self { table: vec![i32x8::ZERO; 1 << dual.table_bits], counts: vec![0; dual.length + 1] }
    }

    /// Adds the words of one transform.
    pub fn weigh(&mut self, syndromes: &[u64], transform: u64) {
        // Lane j of entry i is −1 if i and j + 8 are not orthogonal.
        let signs: [i32x8; 16] = std::array::from_fn(|i| {
            std::array::from_fn::<_, 8, _>(|j| 1 - 2 * ((i & (j + 8)).count_ones() % 2) as i32).into()
        });
        let (table_bits, mask, n) = (self.table.len().ilog2(), self.table.len() - 1, syndromes.len() as i32);
        self.table.fill(i32x8::ZERO);
        for &syndrome in syndromes {
            let high = syndrome >> table_bits;
            let parity = u64::from((high >> LANE_BITS & transform).count_ones() % 2);
            self.table[syndrome as usize & mask] += signs[(high % 8 + 8 * parity) as usize];
        }
        hadamard(&mut self.table);
        for &sums in &self.table {
            let weights: i32x8 = (i32x8::splat(n) - sums) >> 1;
            weights.to_array().into_iter().for_each(|weight| self.counts[weight as usize] += 1);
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
