//! The part of a block's result that is a set. Merging is union, so repeats and overlaps are harmless.

use super::census::Census;
use super::leb128::{put, take};
use super::word_map::WordMap;
use crate::algebra::ShortWord;
use crate::text_form::serde_as_text;
use base64::prelude::{BASE64_STANDARD, Engine};
use std::collections::BTreeMap;
use std::{fmt, str::FromStr};

/// No stored word with its two numbers has more bytes.
const LONGEST_ENTRY: usize = 80;

/// What is kept beside a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sighting {
    /// The least number of a block that met it.
    pub block: u32,
    /// The order of its stabiliser, since the word stands for its orbit.
    pub stabiliser: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordSet {
    words: WordMap<Sighting>,
    census: Census,
    /// The number of words by block.
    by_block: BTreeMap<u32, u64>,
}

impl WordSet {
    /// So many take 90 MB. A run holds them twice, which is less than the tables that it has had before.
    pub const MOST_WORDS: usize = 1_800_000;

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(&self, word: &ShortWord) -> Option<Sighting> {
        self.words.get(*word)
    }

    /// Returns whether the word is new.
    pub fn insert(&mut self, word: ShortWord, sighting: Sighting) -> bool {
        let before = self.len();
        match self.words.insert(word, sighting) {
            None => self.census.add(word.weight(), sighting.stabiliser, 1),
            Some(known) if sighting.block < known.block => {
                let later = std::mem::replace(&mut known.block, sighting.block);
                self.by_block.entry(later).and_modify(|count| *count -= 1);
                if self.by_block[&later] == 0 {
                    self.by_block.remove(&later);
                }
            }
            Some(_) => return false,
        }
        *self.by_block.entry(sighting.block).or_default() += 1;
        self.len() > before
    }

    pub fn census(&self) -> &Census {
        &self.census
    }

    /// The last block that met a word which no earlier one did.
    pub fn last_block(&self) -> Option<u32> {
        self.by_block.keys().next_back().copied()
    }

    pub fn merge(&mut self, other: &Self) {
        for (word, sighting) in other.iter() {
            self.insert(word, sighting);
        }
    }

    /// In no fixed order.
    pub fn iter(&self) -> impl Iterator<Item = (ShortWord, Sighting)> {
        self.words.iter()
    }

    /// The stored form: the bytes in a word, then the words in order, each followed by its block and
    /// its stabiliser as LEB128 numbers. It comes in pieces, and all but the last are whole groups of Base64.
    fn pack(&self, mut write: impl FnMut(&[u8]) -> fmt::Result) -> fmt::Result {
        // The first limb decides nearly every comparison, and spares it a cache miss.
        let mut order: Vec<_> =
            self.iter().zip(0u32..).map(|((word, _), i)| ((word.0[0] >> 32) as u32, word.0[0] as u32, i)).collect();
        let entry = |i: u32| self.words.entry(i as usize);
        order.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then_with(|| entry(a.2).0.cmp(&entry(b.2).0)));
        let used = self.iter().fold([0; 4], |used, (word, _)| [0, 1, 2, 3].map(|i| used[i] | word.0[i]));
        let width = used.map(u64::to_le_bytes).as_flattened().iter().rposition(|&byte| byte > 0).map_or(0, |i| i + 1);
        let mut bytes = Vec::from_iter((!self.is_empty()).then_some(width as u8));
        for piece in order.chunks(1 << 10) {
            for &(word, Sighting { block, stabiliser }) in piece.iter().map(|&(.., i)| entry(i)) {
                bytes.extend(&word.0.map(u64::to_le_bytes).as_flattened()[..width]);
                put(&mut bytes, block.into());
                put(&mut bytes, stabiliser.into());
            }
            write(bytes.drain(..bytes.len() / 3 * 3).as_slice())?;
        }
        write(&bytes)
    }

    /// The inverse of `pack`, from pieces that may end anywhere.
    fn unpack(pieces: impl Iterator<Item = Option<Vec<u8>>>) -> Option<Self> {
        let (mut set, mut width, mut held) = (Self::default(), None, Vec::new());
        let mut pieces = pieces.peekable();
        while let Some(piece) = pieces.next() {
            held.extend(piece?);
            let mut bytes = &held[..];
            width = width.or_else(|| bytes.split_off_first().copied());
            while bytes.len() > if pieces.peek().is_some() { LONGEST_ENTRY } else { 0 } {
                set.unpack_entry(width?.into(), &mut bytes)?;
            }
            held = bytes.to_vec();
        }
        Some(set)
    }

    fn unpack_entry(&mut self, width: usize, bytes: &mut &[u8]) -> Option<()> {
        let mut limbs = [[0; 8]; 4];
        limbs.as_flattened_mut().get_mut(..width)?.copy_from_slice(bytes.split_off(..width)?);
        let block = take(bytes)?.try_into().ok()?;
        let stabiliser = take(bytes)?.try_into().ok().filter(|&order| order > 0)?;
        (self.len() < 2 * Self::MOST_WORDS).then_some(())?;
        self.insert(ShortWord(limbs.map(u64::from_le_bytes)), Sighting { block, stabiliser });
        Some(())
    }
}

impl fmt::Display for WordSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pack(|piece| f.write_str(&BASE64_STANDARD.encode(piece)))
    }
}

impl FromStr for WordSet {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let pieces = text.as_bytes().chunks(1 << 14).map(|piece| BASE64_STANDARD.decode(piece).ok());
        Self::unpack(pieces).ok_or("its words cannot be read")
    }
}

serde_as_text!(WordSet);

#[cfg(test)]
mod tests {
    use super::*;

    fn set(entries: &[(u64, u32)]) -> WordSet {
        let mut set = WordSet::default();
        for &(bits, block) in entries {
            set.insert(ShortWord([bits, 0, bits & 1, 0]), Sighting { block, stabiliser: 1 + bits as u32 % 3 });
        }
        set
    }

    #[test]
    fn a_union_depends_on_neither_order_nor_repeats_and_survives_as_text() {
        let (a, b) = (set(&[(3, 7), (6, 200), (8, 1)]), set(&[(6, 2), (3, 9), (1 << 63, 4)]));
        let (mut ab, mut ba) = (a.clone(), b.clone());
        [&b, &a, &b].into_iter().for_each(|other| ab.merge(other));
        ba.merge(&a);
        assert_eq!((&ab, &ba), (&set(&[(3, 7), (6, 2), (8, 1), (1 << 63, 4)]), &ab));
        let large: Vec<(u64, u32)> = (1..3000).map(|i| (i << 20 | i, i as u32 % 300)).collect();
        for set in [ab, set(&large), WordSet::default()] {
            assert_eq!(set.to_string().parse(), Ok(set));
        }
        for bytes in [&[33, 0][..], &[1, 5, 0], &[1, 5, 0, 0]] {
            assert!(BASE64_STANDARD.encode(bytes).parse::<WordSet>().is_err());
        }
    }
}
