//! Splits the coordinates into cells that a set of words tells apart.
//!
//! Nothing here looks at the numbers of the coordinates or at the order of the words, so a
//! permutation of the words permutes the result. A collision of hashes only leaves a cell unsplit.

use crate::algebra::weight;
use crate::algebra::words::{Words, for_each_one, has_one, mix, overlap};
use crate::meter::Meter;
use std::sync::Arc;

/// The most limbs that the counts for all pairs of coordinates may take.
const PAIR_LIMBS: usize = 1 << 22;
const WORDS_AT_ONCE: usize = 1 << 10;
const FEWEST_IN_FOCUS: usize = 4;
const FEWEST_FOR_TABLES: usize = 256;

/// Cells in an order.
#[derive(Clone)]
pub(super) struct Partition {
    /// Each coordinate's cell, as the number of coordinates in the cells before it.
    cell_of: Vec<usize>,
    cells: usize,
    /// A hash of all that led here.
    pub trace: u64,
    /// The words through the coordinates that were singled out. They are few, and mostly enough.
    focus: Arc<Words>,
}

impl Partition {
    pub async fn new(colours: &[usize], words: &Arc<Words>, meter: &Meter) -> Self {
        let mut root = Self { cell_of: vec![0; colours.len()], cells: 1, trace: 0, focus: words.clone() };
        root.split(&colours.iter().map(|&colour| colour as u64).collect::<Vec<_>>());
        root.refine(words, meter).await;
        root
    }

    /// With one coordinate in a cell of its own.
    pub async fn singling_out(&self, point: usize, words: &Arc<Words>, meter: &Meter) -> Self {
        let mut child = self.clone();
        child.split(&(0..self.cell_of.len()).map(|i| u64::from(i != point)).collect::<Vec<_>>());
        let through = self.focus.filtered(|word| has_one(word, point));
        meter.spend(4 * self.focus.size() + 100 * self.cell_of.len()).await;
        if (FEWEST_IN_FOCUS..self.focus.len()).contains(&through.len()) {
            child.focus = Arc::new(through);
        }
        child.refine(words, meter).await;
        child
    }

    pub fn is_discrete(&self) -> bool {
        self.cells == self.cell_of.len()
    }

    /// The coordinates, cell by cell.
    pub fn order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.cell_of.len()).collect();
        order.sort_by_key(|&i| self.cell_of[i]);
        order
    }

    fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.cell_of.len()];
        self.cell_of.iter().for_each(|&cell| sizes[cell] += 1);
        sizes
    }

    /// The last of the largest cells, in increasing order.
    pub fn largest_cell(&self) -> Vec<usize> {
        let sizes = self.sizes();
        let largest = (0..sizes.len()).max_by_key(|&cell| sizes[cell]);
        (0..sizes.len()).filter(|&i| Some(self.cell_of[i]) == largest).collect()
    }

    /// The coordinates that share their cell.
    fn open(&self) -> Vec<usize> {
        let sizes = self.sizes();
        (0..sizes.len()).filter(|&i| sizes[self.cell_of[i]] > 1).collect()
    }

    /// Tries the cheap tests before the dear ones, until none splits a cell.
    async fn refine(&mut self, words: &Arc<Words>, meter: &Meter) {
        let focus = self.focus.clone();
        while !self.is_discrete() {
            let sums = self.by_words(&focus, meter).await;
            if self.split(&sums) {
                continue;
            }
            let open = self.open();
            let pair_limbs = (open.len() * open.len() / 2).saturating_mul(2 + focus.len().div_ceil(64));
            if pair_limbs <= PAIR_LIMBS {
                meter.spend(6 * pair_limbs).await;
                if self.split(&self.by_pairs(&focus, &open)) {
                    continue;
                }
            }
            if Arc::ptr_eq(&focus, words) {
                return;
            }
            let sums = self.by_words(words, meter).await;
            if !self.split(&sums) {
                return;
            }
        }
    }

    /// For each coordinate, a hash of how the words through it meet the cells.
    async fn by_words(&self, words: &Words, meter: &Meter) -> Vec<u64> {
        let keys: Vec<u64> = self.cell_of.iter().map(|&cell| mix(cell as u64)).collect();
        let mut sums = vec![0u64; keys.len()];
        let is_dense = words.len() >= FEWEST_FOR_TABLES && weight(words.get(words.len() - 1)) > 4 * words.width();
        let mut tables = is_dense.then(|| ByteTables::new(&keys));
        for first in (0..words.len()).step_by(WORDS_AT_ONCE) {
            let some = words.iter().skip(first).take(WORDS_AT_ONCE);
            let work = match &mut tables {
                Some(tables) => tables.add_words(some),
                None => add_words(some, &keys, &mut sums),
            };
            meter.spend(work).await;
        }
        if let Some(tables) = tables {
            tables.add_to(&mut sums);
        }
        meter.spend(100 * keys.len()).await;
        sums
    }

    /// For each open coordinate, a hash of how many words it shares with each other one. Words that form a
    /// t-design split nothing until t coordinates are singled out, and this looks one further ahead.
    fn by_pairs(&self, words: &Words, open: &[usize]) -> Vec<u64> {
        let (n, limbs) = (self.cell_of.len(), words.len().div_ceil(64));
        let mut columns = vec![vec![0u64; limbs]; n];
        for (i, word) in words.iter().enumerate() {
            for_each_one(word, |j| columns[j][i / 64] |= 1 << (i % 64));
        }
        let mut sums = vec![0u64; n];
        for (at, &i) in open.iter().enumerate() {
            for &j in &open[..at] {
                let shared = (overlap(&columns[i], &columns[j]) as u64) << 16;
                sums[i] = sums[i].wrapping_add(mix(shared | self.cell_of[j] as u64));
                sums[j] = sums[j].wrapping_add(mix(shared | self.cell_of[i] as u64));
            }
        }
        sums
    }

    /// Splits each cell by its coordinates' values, and says whether there are more cells now.
    fn split(&mut self, values: &[u64]) -> bool {
        let mut sorted: Vec<(usize, u64, usize)> = (0..values.len()).map(|i| (self.cell_of[i], values[i], i)).collect();
        sorted.sort_unstable();
        let (before, mut start) = (std::mem::take(&mut self.cells), 0);
        for cell in sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            cell.iter().for_each(|&(.., i)| self.cell_of[i] = start);
            self.trace = mix(mix(self.trace ^ start as u64) ^ cell[0].1);
            start += cell.len();
            self.cells += 1;
        }
        self.cells > before
    }
}

/// Adds each word's hash to the sums of its coordinates, and returns the work.
fn add_words<'a>(words: impl Iterator<Item = &'a [u64]>, keys: &[u64], sums: &mut [u64]) -> usize {
    let mut work = 0;
    for word in words {
        let mut key = 0u64;
        for_each_one(word, |i| {
            key = key.wrapping_add(keys[i]);
            work += 6;
        });
        let hash = mix(key);
        for_each_one(word, |i| sums[i] = sums[i].wrapping_add(hash));
        work += 30 * word.len();
    }
    work
}

/// [`add_words`] for dense words, a byte at a time. Each byte of a word has a table of keys and one of sums.
struct ByteTables {
    keys: Vec<[u64; 256]>,
    sums: Vec<[u64; 256]>,
}

impl ByteTables {
    fn new(keys: &[u64]) -> Self {
        let mut tables = vec![[0u64; 256]; keys.len().next_multiple_of(64) / 8];
        for (table, keys) in tables.iter_mut().zip(keys.chunks(8)) {
            for byte in 1..1usize << keys.len() {
                table[byte] = table[byte & (byte - 1)].wrapping_add(keys[byte.trailing_zeros() as usize]);
            }
        }
        Self { sums: vec![[0; 256]; tables.len()], keys: tables }
    }

    fn add_words<'a>(&mut self, words: impl Iterator<Item = &'a [u64]>) -> usize {
        let mut work = 0;
        for word in words {
            let mut key = 0u64;
            for (limb, tables) in word.iter().zip(self.keys.chunks_exact(8)) {
                for (byte, table) in limb.to_le_bytes().into_iter().zip(tables) {
                    key = key.wrapping_add(table[usize::from(byte)]);
                }
            }
            let hash = mix(key);
            for (limb, tables) in word.iter().zip(self.sums.chunks_exact_mut(8)) {
                for (byte, table) in limb.to_le_bytes().into_iter().zip(tables) {
                    table[usize::from(byte)] = table[usize::from(byte)].wrapping_add(hash);
                }
            }
            work += 10 + 40 * word.len();
        }
        work
    }

    fn add_to(mut self, sums: &mut [u64]) {
        for (table, sums) in self.sums.iter_mut().zip(sums.chunks_mut(8)) {
            // The upper half has the highest bit. It is then folded onto the lower one.
            for (bit, sum) in sums.iter_mut().enumerate().rev() {
                for byte in 0..1 << bit {
                    let upper = table[byte + (1 << bit)];
                    (*sum, table[byte]) = (sum.wrapping_add(upper), table[byte].wrapping_add(upper));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Bits, Shuffler};

    #[test]
    fn tables_give_the_sums_of_the_plain_loop() {
        let mut shuffler = Shuffler::new(1);
        for n in [1, 7, 8, 61, 64, 65, 200] {
            let (keys, mut words): (Vec<u64>, _) = ((0..n).map(|_| shuffler.limb()).collect(), Words::new(n));
            (0..50).for_each(|_| words.push(Bits::from_support(n, (0..n).filter(|_| shuffler.below(2) == 0)).limbs()));
            let (mut plain, mut by_bytes, mut tables) = (vec![0; n], vec![0; n], ByteTables::new(&keys));
            add_words(words.iter(), &keys, &mut plain);
            tables.add_words(words.iter());
            tables.add_to(&mut by_bytes);
            assert_eq!(by_bytes, plain, "{n}");
        }
    }
}
