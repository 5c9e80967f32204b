//! A table of heads or tails, sorted into buckets by syndrome and window.

use super::patterns::Sequences;
use super::windows::{SPAN, Window};
use super::{Side, Summand};
use crate::algebra::xor_into;
use crate::kernel::bytes::MAX_WIDTH;
use std::ops::Range;

/// An entry's name is its run's number, then its last coordinate in this many bits.
const LAST_BITS: usize = 10;
/// No table has more entries, and so none has more runs.
pub(super) const MAX_ENTRIES: usize = 1 << (32 - LAST_BITS);
/// The most coordinates on a side. One more value stands for no coordinate.
pub(in crate::method) const MAX_SIZE: usize = (1 << LAST_BITS) - 1;
/// The entries that one step sorts.
const STEP_ENTRIES: usize = 1 << 17;
/// Bytes for an entry, with its share of the runs and buckets.
pub(super) const ENTRY_BYTES: usize = 36;

/// The first bits of a word, which are on the other side.
#[inline(always)]
pub(in crate::method) fn span(word: &[u64], width: usize) -> u128 {
    let bits = u128::from(word[0]) | word.get(1).map_or(0, |&high| u128::from(high) << 64);
    bits & u128::MAX.unbounded_shr((SPAN - width.min(SPAN)) as u32)
}

/// How a word is seen through one window. Key and bucket are both linear in the word.
pub(super) struct View {
    window: Window,
    width: usize,
    pub limbs: usize,
    /// The words of the side's coordinates, then a zero word for the empty sequence.
    words: Vec<u64>,
    keys_and_buckets: Vec<(u64, u32)>,
}

impl View {
    pub fn new(side: &Side, window: Window) -> Self {
        let limbs = side.kernel.length.div_ceil(64);
        let mut view = Self { window, width: side.width, limbs, words: Vec::new(), keys_and_buckets: Vec::new() };
        for (word, syndrome) in
            side.rows.iter().map(|term| (term.word.limbs(), term.syndrome)).chain([(&vec![0; limbs][..], 0)])
        {
            view.words.extend(word);
            view.keys_and_buckets.push(view.key_and_bucket(word, syndrome));
        }
        view
    }

    fn key_and_bucket(&self, word: &[u64], syndrome: u32) -> (u64, u32) {
        let span = span(word, self.width);
        (self.window.key(span), syndrome << self.window.bits | self.window.read(span))
    }
}

/// Which entries a table has: `start` + a kernel word + the rows of a sequence, for a range of ranks.
/// A rank is the kernel word's number times `count`, plus the sequence's rank.
pub(super) struct Contents {
    pub start: Summand,
    pub sequences: Sequences,
    pub count: u128,
    pub ranks: Range<u128>,
}

struct Run {
    key: u64,
    bucket: u32,
    lasts: Range<u16>,
}

pub(super) struct Buckets {
    /// Bucket b is the entries from `starts[b]` up to `starts[b + 1]`.
    starts: Vec<u32>,
    /// The keys and names as they are sorted in. One store for each keeps many cache misses under way at once.
    sorted: Vec<[u32; 3]>,
    /// The first bucket that has not been copied from there.
    next_bucket: usize,
    /// For each bucket, the first byte of all its keys, then the second, and so on. With spare bytes at the end.
    keys: Vec<u8>,
    names: Vec<u32>,
    run_words: Vec<u64>,
    /// The first coordinate of each run's entries, if it is not also their last.
    run_firsts: Vec<u16>,
    /// Those that are not sorted in yet.
    runs: Vec<Run>,
}

impl Buckets {
    /// Lists the entries and sizes the buckets. [`Buckets::sort_some`] does the rest.
    pub fn new(side: &Side, view: &View, contents: &Contents) -> Self {
        let Contents { start, sequences, count, ranks } = contents;
        let (mut runs, mut run_words, mut run_firsts) = (Vec::new(), Vec::new(), Vec::new());
        for coset in ranks.start / count..ranks.end.div_ceil(*count) {
            let mut base = side.kernel.combination(coset);
            base ^= &start.word;
            let (base_key, base_bucket) = view.key_and_bucket(base.limbs(), start.syndrome);
            let own = ranks.start.saturating_sub(coset * count)..(ranks.end - coset * count).min(*count);
            sequences.runs(side.size(), own, |elements, lasts| {
                let mut run = Run { key: base_key, bucket: base_bucket, lasts: lasts.start as u16..lasts.end as u16 };
                let at = run_words.len();
                run_words.extend(base.limbs());
                for &i in elements {
                    xor_into(&mut run_words[at..], &view.words[i * view.limbs..]);
                    run.key ^= view.keys_and_buckets[i].0;
                    run.bucket ^= view.keys_and_buckets[i].1;
                }
                runs.push(run);
                run_firsts.push(elements.first().map_or(u16::MAX, |&first| first as u16));
            });
        }
        assert!(runs.len() <= MAX_ENTRIES);

        let mut starts = vec![0u32; (1 << (side.syndrome_bits + view.window.bits)) + 1];
        for run in &runs {
            for &(_, bucket) in &view.keys_and_buckets[run.lasts.start.into()..run.lasts.end.into()] {
                starts[(run.bucket ^ bucket) as usize] += 1;
            }
        }
        // Each `starts[b]` begins at its bucket's end, and moves down as the bucket fills.
        let mut entries = 0;
        for start in &mut starts {
            entries += *start;
            *start = entries;
        }
        let entries = entries as usize;
        let (keys, names) = (vec![0; entries * view.window.key_bytes + MAX_WIDTH], Vec::with_capacity(entries));
        Self { starts, sorted: vec![[0; 3]; entries], next_bucket: 0, keys, names, run_words, run_firsts, runs }
    }

    /// Sorts in some more entries, whose keys have `B` bytes. False if there were none left.
    pub fn sort_some<const B: usize>(&mut self, view: &View) -> bool {
        let mut done = 0;
        while done < STEP_ENTRIES
            && let Some(run) = self.runs.pop()
        {
            done += run.lasts.len();
            let name = (self.runs.len() as u32) << LAST_BITS;
            for last in run.lasts {
                let (key, bucket) = view.keys_and_buckets[usize::from(last)];
                let (key, start) = (run.key ^ key, &mut self.starts[(run.bucket ^ bucket) as usize]);
                *start -= 1;
                self.sorted[*start as usize] = [key as u32, (key >> 32) as u32, name | u32::from(last)];
            }
        }
        while done < STEP_ENTRIES && self.next_bucket < self.buckets() {
            let entries = self.bucket(self.next_bucket);
            let (keys, sorted) = (&mut self.keys[B * entries.start..B * entries.end], &self.sorted[entries]);
            for (i, entry) in sorted.iter().enumerate() {
                for j in 0..B {
                    keys[j * sorted.len() + i] = (entry[j / 4] >> (8 * (j % 4))) as u8;
                }
            }
            (done, self.next_bucket) = (done + 1 + sorted.len() / 4, self.next_bucket + 1);
        }
        if self.next_bucket == self.buckets() {
            self.names.extend(std::mem::take(&mut self.sorted).iter().map(|&[.., name]| name));
        }
        done > 0
    }

    pub fn buckets(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn bucket(&self, bucket: usize) -> Range<usize> {
        self.starts[bucket] as usize..self.starts[bucket + 1] as usize
    }

    /// The keys from the first entry of a bucket on.
    #[inline(always)]
    pub fn keys_from<const B: usize>(&self, entry: usize) -> &[u8] {
        &self.keys[B * entry..]
    }

    /// What all but the key of each entry is found by.
    #[inline(always)]
    pub fn names(&self) -> &[u32] {
        &self.names
    }

    /// The first and the last coordinate of an entry. Both are the side's size if it has none.
    #[inline(always)]
    pub fn ends(&self, name: u32) -> (usize, usize) {
        let last = name as usize % (1 << LAST_BITS);
        (last.min(self.run_firsts[(name >> LAST_BITS) as usize].into()), last)
    }

    /// The two words whose sum is an entry's.
    #[inline(always)]
    pub fn terms<'a>(&'a self, view: &'a View, name: u32) -> [&'a [u64]; 2] {
        let (run, last) = ((name >> LAST_BITS) as usize, name as usize % (1 << LAST_BITS));
        [&self.run_words[run * view.limbs..][..view.limbs], &view.words[last * view.limbs..][..view.limbs]]
    }

    /// Adds the word of each entry to the next word of `sums`.
    pub fn add_words(&self, view: &View, names: impl Iterator<Item = u32>, sums: &mut [u64]) {
        for (name, sum) in names.zip(sums.chunks_exact_mut(view.limbs)) {
            self.terms(view, name).into_iter().for_each(|term| xor_into(sum, term));
        }
    }
}
