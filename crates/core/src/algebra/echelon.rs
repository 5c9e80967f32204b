//! A basis that grows one word at a time.

use super::words::has_one;
use super::xor_into;

/// Independent words, each zero at the pivots of those before it.
#[derive(Default)]
pub struct Echelon(Vec<(usize, Vec<u64>)>);

impl Echelon {
    pub fn rank(&self) -> usize {
        self.0.len()
    }

    /// Clears the word's pivots by adding words of the basis. The map is linear.
    pub fn reduce(&self, word: &mut [u64]) {
        for (pivot, row) in &self.0 {
            if has_one(word, *pivot) {
                xor_into(word, row);
            }
        }
    }

    /// Adds the reduced word if it has a 1 in its first `limbs` limbs, and otherwise returns it.
    pub fn insert(&mut self, mut word: Vec<u64>, limbs: usize) -> Option<Vec<u64>> {
        self.reduce(&mut word);
        let Some(first) = word[..limbs].iter().position(|&limb| limb != 0) else { return Some(word) };
        self.0.push((64 * first + word[first].trailing_zeros() as usize, word));
        None
    }
}
