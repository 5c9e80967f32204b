//! Many words of one length, packed without an allocation for each.

use super::{Bits, Shuffler, ones};

/// A list of words, each a run of limbs as in [`Bits`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    length: usize,
    limbs: Vec<u64>,
}

impl Words {
    /// The most limbs that one list should hold: 32 MB.
    pub const ROOM: usize = 1 << 22;

    pub fn new(length: usize) -> Self {
        Self { length, limbs: Vec::new() }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// The limbs of one word.
    pub fn width(&self) -> usize {
        self.length.div_ceil(64)
    }

    /// The limbs of all words.
    pub fn size(&self) -> usize {
        self.limbs.len()
    }

    pub fn len(&self) -> usize {
        self.size() / self.width()
    }

    #[inline(always)]
    pub fn push(&mut self, word: &[u64]) {
        self.limbs.extend_from_slice(word);
    }

    pub fn append(&mut self, other: &Self) {
        self.limbs.extend_from_slice(&other.limbs);
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> &[u64] {
        &self.limbs[i * self.width()..][..self.width()]
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks_exact(self.width())
    }

    pub fn filtered(&self, mut wanted: impl FnMut(&[u64]) -> bool) -> Self {
        let mut kept = Self::new(self.length);
        self.iter().filter(|word| wanted(word)).for_each(|word| kept.push(word));
        kept
    }

    pub fn sorted(&self) -> Self {
        let mut words: Vec<&[u64]> = self.iter().collect();
        words.sort_unstable();
        Self { length: self.length, limbs: words.concat() }
    }

    /// Gives all its words, and keeps none.
    pub fn take(&mut self) -> Self {
        Self { length: self.length, limbs: std::mem::take(&mut self.limbs) }
    }
}

/// Distinct words, in the order in which they came.
pub struct DistinctWords {
    words: Words,
    /// Open addressing: a word's number plus 1, or 0 for a free slot.
    slots: Vec<u32>,
}

impl DistinctWords {
    pub fn new(length: usize) -> Self {
        Self { words: Words::new(length), slots: vec![0; 16] }
    }

    pub fn words(&self) -> &Words {
        &self.words
    }

    pub fn contains(&self, word: &[u64]) -> bool {
        self.slots[self.slot(word)] != 0
    }

    /// Adds a word, and says whether it is new.
    pub fn insert(&mut self, word: &[u64]) -> bool {
        let slot = self.slot(word);
        if self.slots[slot] != 0 {
            return false;
        }
        self.words.push(word);
        let count = self.words.len();
        self.slots[slot] = count as u32;
        if 2 * count > self.slots.len() {
            self.slots = vec![0; 2 * self.slots.len()];
            for i in 0..count {
                let slot = self.slot(self.words.get(i));
                self.slots[slot] = i as u32 + 1;
            }
        }
        true
    }

    /// The slot that holds the word, or else the free one where it belongs.
    fn slot(&self, word: &[u64]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = word.iter().fold(0, |hash, limb| mix(hash ^ limb)) as usize & mask;
        while self.slots[slot] != 0 && !self.words.get(self.slots[slot] as usize - 1).iter().eq(word) {
            slot = (slot + 1) & mask;
        }
        slot
    }
}

/// A fixed hash of a number.
#[inline(always)]
pub fn mix(number: u64) -> u64 {
    Shuffler::new(number).limb()
}

#[inline(always)]
pub fn has_one(word: &[u64], i: usize) -> bool {
    word[i / 64] >> (i % 64) & 1 == 1
}

/// Calls `visit` with each coordinate where the word is 1.
#[inline(always)]
pub fn for_each_one(word: &[u64], mut visit: impl FnMut(usize)) {
    for (i, &limb) in word.iter().enumerate() {
        ones(limb).for_each(|bit| visit(64 * i + bit));
    }
}

/// The number of coordinates where both words are 1.
#[inline(always)]
pub fn overlap(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

pub fn to_bits(length: usize, word: &[u64]) -> Bits {
    let mut bits = Bits::zero(length);
    for_each_one(word, |i| bits.flip(i));
    bits
}
