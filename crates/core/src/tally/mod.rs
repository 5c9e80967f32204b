//! What a block returns: sums of fractions, kept exactly, and a set. Merging is addition and union.

mod census;
mod leb128;
mod word_map;
mod word_set;

pub(crate) use census::Census;
pub(crate) use word_set::{Sighting, WordSet};

use crate::algebra::words::Words;
use leb128::{put, take};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::{collections::BTreeMap, ops::Range};

/// Numerators by (counter, weight, denominator). A method gives its counters their meaning.
///
/// A numerator grows by less than 2^48 for each word that a machine really visits, and by 2 at most
/// for nearly all of them. A stored one must be below 2^96, and a plan has fewer than 2^31 chunks.
/// So none overflows, in a run that can be made or from any file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    sums: BTreeMap<(u32, u32, u32), u128>,
    pub set: WordSet,
    /// Where a caller wants the counted words themselves, they gather here until it takes them. They are never stored.
    pub listed: Option<Words>,
}

/// The counter that sums to the number of words of each weight.
pub(crate) const WORDS: usize = 0;

const NUMERATOR_BITS: u32 = 96;
/// Limits on a tally from outside, far above those of real runs, that bound memory and time.
const MAX_ENTRIES: usize = 1 << 21;
const MAX_SUMMING_COST: u64 = 1 << 38;

impl Tally {
    pub fn add(&mut self, counter: usize, weight: usize, numerator: u128, denominator: u32) {
        if numerator > 0 {
            *self.sums.entry((counter as u32, weight as u32, denominator)).or_default() += numerator;
        }
    }

    /// Adds `counts[w]` words of each weight w.
    pub fn add_words(&mut self, counts: &[u64]) {
        counts.iter().enumerate().for_each(|(w, &count)| self.add(WORDS, w, count.into(), 1));
    }

    /// Hands over a counted word, if that is wanted.
    #[inline(always)]
    pub fn list(&mut self, word: &[u64]) {
        if let Some(listed) = &mut self.listed {
            listed.push(word);
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.add_sums(other);
        self.set.merge(&other.set);
    }

    pub fn add_sums(&mut self, other: &Self) {
        other.sums.iter().for_each(|(&key, numerator)| *self.sums.entry(key).or_default() += numerator);
    }

    pub fn sum(&self, counter: usize, weight: usize) -> BigRational {
        let key = |denominator: u32| (counter as u32, weight as u32, denominator);
        let terms = self.sums.range(key(1)..=key(u32::MAX));
        // One common denominator spares a long gcd for each term.
        let common = terms.clone().fold(BigInt::from(1), |common, (&(.., below), _)| {
            let rest = (&common % below).to_u32().expect("a remainder is below its divisor");
            common * (below / below.gcd(&rest))
        });
        BigRational::new(terms.map(|(&(.., below), &above)| &common / below * above).sum(), common)
    }

    /// The weights at which a counter has whole words.
    pub fn weights(&self, counter: usize) -> impl Iterator<Item = usize> {
        self.sums.keys().filter(move |key| (key.0, key.2) == (counter as u32, 1)).map(|key| key.1 as usize)
    }

    /// The sum of all numerators of some counters.
    pub fn whole_sum(&self, counters: Range<usize>) -> u128 {
        let key = |counter: usize| (counter as u32, 0, 0);
        self.sums.range(key(counters.start)..key(counters.end)).map(|(_, numerator)| numerator).sum()
    }

    /// The orbits up to a weight in a counter whose denominators are the orders of their stabilisers.
    pub fn census(&self, counter: usize, heaviest: usize) -> Census {
        let mut census = Census::default();
        for (&(_, w, order), &orbits) in
            self.sums.range((counter as u32, 1, 0)..(counter as u32, heaviest as u32 + 1, 0))
        {
            census.add(w as usize, order, orbits.try_into().unwrap_or(u32::MAX));
        }
        census
    }

    /// The number of words of a weight, rounded down.
    pub fn words(&self, weight: usize) -> BigInt {
        self.sum(WORDS, weight).to_integer()
    }

    /// What its sums hold beyond `part`, or `None` if `part` is not a part of it.
    pub fn without(mut self, part: &Self) -> Option<Self> {
        for (key, &numerator) in &part.sums {
            let own = self.sums.get_mut(key)?;
            *own = own.checked_sub(numerator)?;
        }
        self.sums.retain(|_, numerator| *numerator > 0);
        Some(self)
    }

    /// Its sums under other counters, without those that get none.
    pub fn relabelled(&self, label: impl Fn(usize) -> Option<usize>) -> Self {
        let relabel = |(&(counter, w, below), &above): (&(u32, u32, u32), &u128)| {
            Some(((label(counter as usize)? as u32, w, below), above))
        };
        Self { sums: self.sums.iter().filter_map(relabel).collect(), ..Self::default() }
    }

    pub fn has_no_sums(&self) -> bool {
        self.sums.is_empty()
    }

    pub fn heaviest(&self) -> usize {
        self.sums.keys().map(|&(_, weight, _)| weight as usize).max().unwrap_or(0)
    }

    /// Whether all its sums can be taken in seconds. A sum costs the square of its denominators' bits.
    pub fn is_tractable(&self) -> bool {
        let mut bits: BTreeMap<(u32, u32), u64> = BTreeMap::new();
        for &(counter, weight, denominator) in self.sums.keys() {
            *bits.entry((counter, weight)).or_default() += u64::from(denominator.ilog2());
        }
        self.sums.len() <= MAX_ENTRIES && bits.values().map(|bits| bits * bits).sum::<u64>() <= MAX_SUMMING_COST
    }

    /// The stored form of the sums: the entries in order, as LEB128 numbers. Each is the step from the last key
    /// times 4, plus the number of the key's parts that follow in full; those parts; the numerator.
    pub fn pack(&self) -> Vec<u8> {
        let (mut bytes, mut last) = (Vec::new(), [0; 3]);
        for (&key, &numerator) in &self.sums {
            let key = <[u32; 3]>::from(key);
            let changed = (0..2).find(|&i| key[i] != last[i]).unwrap_or(2);
            put(&mut bytes, 4 * u128::from(key[changed] - last[changed]) + 2 - changed as u128);
            key[changed + 1..].iter().for_each(|&part| put(&mut bytes, part.into()));
            put(&mut bytes, numerator);
            last = key;
        }
        bytes
    }

    /// The inverse of `pack`, or `None` if no run could have given these bytes.
    pub fn unpack(mut bytes: &[u8]) -> Option<Self> {
        let (mut entries, mut key) = (Vec::new(), [0u32; 3]);
        while !bytes.is_empty() {
            let head = take(&mut bytes)?;
            let changed = 2usize.checked_sub((head % 4) as usize)?;
            let step = u32::try_from(head / 4).ok().filter(|&step| step > 0)?;
            key[changed] = key[changed].checked_add(step)?;
            for part in &mut key[changed + 1..] {
                *part = take(&mut bytes)?.try_into().ok()?;
            }
            entries.push(entry(key.into(), take(&mut bytes)?).filter(|_| entries.len() < MAX_ENTRIES)?);
        }
        Some(Self { sums: entries.into_iter().collect(), ..Self::default() })
    }
}

fn entry(key: (u32, u32, u32), numerator: u128) -> Option<((u32, u32, u32), u128)> {
    (key.2 > 0 && (1..1 << NUMERATOR_BITS).contains(&numerator)).then_some((key, numerator))
}

/// The sums in a message: counter, weight, denominator, and the numerator in decimal.
pub(crate) type Entries = Vec<(u32, u32, u32, String)>;

impl Tally {
    pub fn entries(&self) -> Entries {
        self.sums.iter().map(|(&(counter, w, below), above)| (counter, w, below, above.to_string())).collect()
    }

    pub fn from_entries(entries: Entries, set: WordSet) -> Option<Self> {
        let read = |(counter, w, below, above): (_, _, _, String)| entry((counter, w, below), above.parse().ok()?);
        Some(Self { sums: entries.into_iter().map(read).collect::<Option<_>>()?, set, listed: None })
    }
}
