//! A table of heads or tails, sorted into buckets by syndrome and window.

use super::patterns::Sequences;
use super::side::{Side, Summand};
use super::windows::{MAX_RADIUS, SPAN, Window};
use crate::algebra::xor_into;
use crate::kernel::{LANES, rarely};
use std::ops::Range;

/// An entry's name is its run's number, then its last coordinate in this many bits.
const LAST_BITS: usize = 11;
/// The entries that one step sorts.
const STEP_ENTRIES: usize = 1 << 17;
/// Bytes for an entry, with its share of the runs and buckets.
pub(super) const ENTRY_BYTES: usize = 32;

/// The first bits of a word, which are on the other side.
#[inline(always)]
pub(super) fn span(word: &[u64], size: usize) -> u128 {
    let bits = u128::from(word[0]) | word.get(1).map_or(0, |&high| u128::from(high) << 64);
    bits & u128::MAX >> (SPAN - size.min(SPAN))
}

/// How a word is seen through one window. Key and bucket are both linear in the word.
pub(super) struct View {
    window: Window,
    size: usize,
    pub limbs: usize,
    /// The words of the side's coordinates, then a zero word for the empty sequence.
    words: Vec<u64>,
    keys_and_buckets: Vec<(u64, u32)>,
}

impl View {
    pub fn new(side: &Side, window: Window) -> Self {
        let limbs = side.kernel.length.div_ceil(64);
        let mut view = Self { window, size: side.size, limbs, words: Vec::new(), keys_and_buckets: Vec::new() };
        for (word, syndrome) in
            side.cycle.iter().map(|term| (term.word.limbs(), term.syndrome)).chain([(&vec![0; limbs][..], 0)])
        {
            view.words.extend(word);
            view.keys_and_buckets.push(view.key_and_bucket(word, syndrome));
        }
        view
    }

    /// The key is bits from outside the window. Its top bits stay free for the join to mark flips in.
    fn key_and_bucket(&self, word: &[u64], syndrome: u32) -> (u64, u32) {
        let Window { start, bits, radius, .. } = self.window;
        let span = span(word, self.size);
        let outside = span & ((1 << start) - 1) | (span >> start >> bits) << start;
        debug_assert!(radius <= MAX_RADIUS);
        (outside as u64 & u64::MAX >> radius.saturating_sub(1), syndrome << bits | self.window.read(span))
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
    /// With spare entries at the end.
    keys: Vec<u64>,
    names: Vec<u32>,
    run_words: Vec<u64>,
    /// Those that are not sorted in yet.
    runs: Vec<Run>,
}

impl Buckets {
    /// Lists the entries and sizes the buckets. [`Buckets::sort_some`] does the rest.
    pub fn new(side: &Side, view: &View, contents: &Contents) -> Self {
        let Contents { start, sequences, count, ranks } = contents;
        let (mut runs, mut run_words) = (Vec::new(), Vec::new());
        for coset in ranks.start / count..ranks.end.div_ceil(*count) {
            let mut base = side.kernel.combination(coset);
            base ^= &start.word;
            let (base_key, base_bucket) = view.key_and_bucket(base.limbs(), start.syndrome);
            let own = ranks.start.saturating_sub(coset * count)..(ranks.end - coset * count).min(*count);
            sequences.runs(side.size, own, |elements, lasts| {
                let mut run = Run { key: base_key, bucket: base_bucket, lasts: lasts.start as u16..lasts.end as u16 };
                let at = run_words.len();
                run_words.extend(base.limbs());
                for &i in elements {
                    xor_into(&mut run_words[at..], &view.words[i * view.limbs..]);
                    run.key ^= view.keys_and_buckets[i].0;
                    run.bucket ^= view.keys_and_buckets[i].1;
                }
                runs.push(run);
            });
        }
        assert!(runs.len() <= 1 << (32 - LAST_BITS));

        // Each `starts[b]` begins at its bucket's end, and moves down as the bucket fills.
        let mut starts = vec![0u32; (1 << (side.syndrome_bits + view.window.bits)) + 1];
        for run in &runs {
            for last in run.lasts.clone() {
                starts[(run.bucket ^ view.keys_and_buckets[usize::from(last)].1) as usize] += 1;
            }
        }
        let mut entries = 0;
        for start in &mut starts {
            entries += *start;
            *start = entries;
        }
        let entries = entries as usize;
        Self { starts, keys: vec![0; entries + LANES], names: vec![0; entries], run_words, runs }
    }

    /// Sorts in some more entries. False if there were none left.
    pub fn sort_some(&mut self, view: &View) -> bool {
        let mut sorted = 0;
        while sorted < STEP_ENTRIES {
            let Some(run) = self.runs.pop() else { break };
            sorted += run.lasts.len();
            for last in run.lasts {
                let (key, bucket) = view.keys_and_buckets[usize::from(last)];
                let start = &mut self.starts[(run.bucket ^ bucket) as usize];
                *start -= 1;
                self.keys[*start as usize] = run.key ^ key;
                self.names[*start as usize] = (self.runs.len() as u32) << LAST_BITS | u32::from(last);
            }
        }
        sorted > 0
    }

    pub fn buckets(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    #[inline(always)]
    pub fn bucket(&self, bucket: usize) -> Range<usize> {
        self.starts[bucket] as usize..self.starts[bucket + 1] as usize
    }

    /// The keys from an entry on, with [`LANES`] spare ones at the end.
    #[inline(always)]
    pub fn keys_from(&self, entry: usize) -> &[u64] {
        &self.keys[entry..]
    }

    /// Copies the buckets around `centre` into `list`, each with its marks set, `GROUP` keys at a
    /// time whatever the bucket's size: that saves a branch that no processor could predict.
    #[inline(always)]
    pub fn gather<const GROUP: usize>(&self, centre: usize, list: &mut List) {
        const { assert!(GROUP <= LANES) };
        assert!(self.runs.is_empty() && (centre | list.reach) < self.buckets());
        let mut len = 0;
        for (&(flip, marks), offset) in list.flips.iter().zip(&mut list.offsets) {
            let bucket = centre ^ flip as usize;
            // SAFETY: `bucket` has only bits of `centre | reach`, so it is below `buckets()`.
            let (start, end) = unsafe { (*self.starts.get_unchecked(bucket), *self.starts.get_unchecked(bucket + 1)) };
            let (mut from, mut to) = (start as usize, len);
            *offset = len as u32;
            len += (end - start) as usize;
            if len + LANES > list.keys.len() {
                rarely();
                list.keys.resize(2 * (len + LANES), 0);
            }
            loop {
                // SAFETY: in a sorted table `start <= end <= len()`. So `from <= end` and `to <= len`
                // here, and both vectors go on for LANES more keys.
                unsafe {
                    let mut keys = self.keys.as_ptr().add(from).cast::<[u64; GROUP]>().read();
                    keys.iter_mut().for_each(|key| *key |= marks);
                    list.keys.as_mut_ptr().add(to).cast::<[u64; GROUP]>().write(keys);
                }
                (from, to) = (from + GROUP, to + GROUP);
                if to >= len {
                    break;
                }
            }
        }
        list.offsets[list.flips.len()] = len as u32;
    }

    /// Adds the word of each entry to the next word of `sums`.
    pub fn add_words(&self, view: &View, entries: impl Iterator<Item = u32>, sums: &mut [u64]) {
        let names: Vec<u32> = entries.map(|entry| self.names[entry as usize]).collect();
        for (name, sum) in names.into_iter().zip(sums.chunks_exact_mut(view.limbs)) {
            let run = &self.run_words[(name >> LAST_BITS) as usize * view.limbs..];
            let last = &view.words[(name & ((1 << LAST_BITS) - 1)) as usize * view.limbs..];
            sum.iter_mut().zip(run).zip(last).for_each(|((limb, a), b)| *limb ^= a ^ b);
        }
    }
}

/// The keys of the buckets around a centre, side by side.
pub(super) struct List {
    /// What each bucket differs from the centre by, and the bits to set in its keys.
    flips: Vec<(u32, u64)>,
    /// All bits of all flips.
    reach: usize,
    pub keys: Vec<u64>,
    /// Where each bucket starts, and where the last one ends.
    pub offsets: Vec<u32>,
}

impl List {
    pub fn new(flips: Vec<(u32, u64)>) -> Self {
        let reach = flips.iter().fold(0, |all, &(flip, _)| all | flip as usize);
        Self { offsets: vec![0; flips.len() + 1], flips, reach, keys: Vec::new() }
    }

    /// The number of the bucket that a place in the list came from, and its entry in the table.
    #[inline(always)]
    pub fn origin(&self, table: &Buckets, centre: usize, place: usize) -> (usize, u32) {
        let i = self.offsets.partition_point(|&offset| offset as usize <= place) - 1;
        (i, table.starts[centre ^ self.flips[i].0 as usize] + (place as u32 - self.offsets[i]))
    }
}
