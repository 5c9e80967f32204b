//! A hash table of words that takes little more memory than its entries.
//!
//! The standard one has up to twice as many entries as it holds, and thrice that while it grows, and WebAssembly
//! never gives memory back. Here the entries lie in pages that do not move, and only a small index doubles.

use crate::algebra::ShortWord;

const PAGE: usize = 1 << 12;
/// A slot is 0, or else some bits of a word's digest above its entry's number plus 1, in this many bits.
const NUMBER_BITS: u32 = 24;

#[derive(Clone, Debug, Default)]
pub(super) struct WordMap<V> {
    pages: Vec<Vec<(ShortWord, V)>>,
    len: usize,
    /// At most half full, and probed linearly.
    slots: Vec<u32>,
}

#[inline(always)]
fn tag(digest: u64) -> u32 {
    (digest >> 32) as u32 >> NUMBER_BITS << NUMBER_BITS
}

impl<V: Copy> WordMap<V> {
    pub fn len(&self) -> usize {
        self.len
    }

    /// The number of the word's entry, or else the free slot where it belongs.
    #[inline(always)]
    fn find(&self, word: ShortWord) -> Result<usize, usize> {
        let (digest, mask) = (word.digest(), self.slots.len().wrapping_sub(1));
        let mut place = digest as usize & mask;
        while let Some(&slot) = self.slots.get(place)
            && slot != 0
        {
            let number = ((slot ^ tag(digest)) as usize).wrapping_sub(1);
            if number < self.len && self.entry(number).0 == word {
                return Ok(number);
            }
            place = (place + 1) & mask;
        }
        Err(place)
    }

    /// They are numbered as they came.
    #[inline(always)]
    pub fn entry(&self, number: usize) -> &(ShortWord, V) {
        &self.pages[number / PAGE][number % PAGE]
    }

    #[inline(always)]
    pub fn get(&self, word: ShortWord) -> Option<V> {
        match self.find(word) {
            Ok(number) => Some(self.entry(number).1),
            Err(_) => None,
        }
    }

    /// Enters a new word; of a known one it returns the value, unchanged.
    pub fn insert(&mut self, word: ShortWord, value: V) -> Option<&mut V> {
        if 2 * self.len >= self.slots.len() {
            self.grow();
        }
        let place = match self.find(word) {
            Ok(number) => return Some(&mut self.pages[number / PAGE][number % PAGE].1),
            Err(place) => place,
        };
        if self.len.is_multiple_of(PAGE) {
            self.pages.push(Vec::new());
        }
        self.pages[self.len / PAGE].push((word, value));
        self.len += 1;
        self.slots[place] = tag(word.digest()) | self.len as u32;
        None
    }

    fn grow(&mut self) {
        assert!(2 * self.len < 1 << NUMBER_BITS, "the planner and the readers admit far fewer words");
        self.slots = vec![0; (4 * self.len).max(16)];
        for number in 0..self.len {
            let word = self.entry(number).0;
            let place = self.find(word).expect_err("the words are different");
            self.slots[place] = tag(word.digest()) | (number as u32 + 1);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (ShortWord, V)> {
        self.pages.iter().flatten().copied()
    }
}

impl<V: Copy + PartialEq> PartialEq for WordMap<V> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.iter().all(|(word, value)| other.get(word) == Some(value))
    }
}

impl<V: Copy + Eq> Eq for WordMap<V> {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;
    use std::collections::BTreeMap;

    #[test]
    fn it_holds_what_a_standard_map_does() {
        let (mut map, mut naive, mut random) = (WordMap::default(), BTreeMap::new(), Shuffler::new(2));
        for value in 0..10 * PAGE {
            let word = ShortWord([random.below(30) as u64, 0, random.below(30) as u64, random.limb() & 31 << 59]);
            assert_eq!(map.get(word), naive.get(&word).copied());
            assert_eq!(map.insert(word, value).copied(), naive.get(&word).copied());
            naive.entry(word).or_insert(value);
        }
        assert!(map.len() == naive.len() && map.len() > 4 * PAGE);
        assert_eq!(map.iter().collect::<BTreeMap<_, _>>(), naive);
    }
}
