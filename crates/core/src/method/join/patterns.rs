//! The patterns of one level on a side, cut into heads and tails.

use std::ops::Range;

/// The increasing sequences from `first` on whose element j is at most `bounds[j]`, in lexicographic order.
#[derive(Clone)]
pub(super) struct Sequences {
    pub first: usize,
    pub bounds: Vec<usize>,
}

impl Sequences {
    /// Entry `[j][i]` is the number of ways to choose the elements from j on, all at least i.
    pub fn endings(&self, size: usize) -> Vec<Vec<u128>> {
        let mut ways = vec![vec![1u128; size + 2]; self.bounds.len() + 1];
        for (j, &bound) in self.bounds.iter().enumerate().rev() {
            ways[j].fill(0);
            for i in (0..=bound).rev() {
                ways[j][i] = ways[j][i + 1] + ways[j + 1][i + 1];
            }
        }
        ways
    }

    /// Entry `[j][i]` is the number of ways to choose the first j elements, all below i.
    pub fn beginnings(&self, size: usize) -> Vec<Vec<u128>> {
        let mut ways = vec![vec![1u128; size + 1]];
        for (j, &bound) in self.bounds.iter().enumerate() {
            let mut line = vec![0; size + 1];
            for i in self.first..size {
                line[i + 1] = line[i] + if i <= bound { ways[j][i] } else { 0 };
            }
            ways.push(line);
        }
        ways
    }

    /// Cuts a range of ranks into runs that differ in the last element only, and calls `visit` with
    /// the other elements and the last one's values. The empty sequence is the run of the one value `size`.
    pub fn runs(&self, size: usize, ranks: Range<u128>, mut visit: impl FnMut(&[usize], Range<usize>)) {
        let Some(last) = self.bounds.len().checked_sub(1) else {
            return ranks.for_each(|_| visit(&[], size..size + 1));
        };
        let ways = self.endings(size);
        let mut elements = vec![0; last + 1];
        let (mut skip, mut next) = (ranks.start, self.first);
        for j in 0..=last {
            while skip >= ways[j + 1][next + 1] {
                skip -= ways[j + 1][next + 1];
                next += 1;
            }
            elements[j] = next;
            next += 1;
        }
        let mut left = (ranks.end - ranks.start) as usize;
        loop {
            let len = left.min(self.bounds[last] + 1 - elements[last]);
            visit(&elements[..last], elements[last]..elements[last] + len);
            left -= len;
            if left == 0 {
                return;
            }
            let j = (0..last).rfind(|&j| ways[j][elements[j] + 1] > 0).expect("ranks are left");
            let start = elements[j] + 1;
            elements[j..].iter_mut().zip(start..).for_each(|(element, value)| *element = value);
        }
    }
}

/// The patterns whose middle one, the *pivot*, lies in a *band* of coordinates. A tail starts with the pivot.
/// They are the pairs in which the head ends before the tail starts: all pairs, if the band has one coordinate.
#[derive(Clone, Copy)]
pub(super) struct Split {
    /// The band's first coordinate, and how many it has.
    pub pivot: usize,
    pub width: usize,
    pub heads: u128,
    pub tails: u128,
}

impl Split {
    /// One for some adjacent ones. The last has the heads of all the others.
    pub fn joined(splits: &[Self]) -> Self {
        let (first, last) = (splits[0], splits[splits.len() - 1]);
        let tails = splits.iter().map(|split| split.tails).sum();
        Self { pivot: first.pivot, width: last.pivot + last.width - first.pivot, heads: last.heads, tails }
    }
}

/// All patterns of a level, split at each of their ones in turn. Level 0 has one split, at none.
pub(super) fn splits(bounds: &[usize], size: usize) -> Vec<Vec<Split>> {
    if bounds.is_empty() {
        return vec![vec![Split { pivot: 0, width: 1, heads: 1, tails: 1 }]];
    }
    let all = Sequences { first: 0, bounds: bounds.to_vec() };
    let (before, after) = (all.beginnings(size), all.endings(size));
    let at = |j: usize| -> Vec<Split> {
        let splits =
            (0..=all.bounds[j]).map(|i| Split { pivot: i, width: 1, heads: before[j][i], tails: after[j + 1][i + 1] });
        splits.filter(|split| split.heads > 0 && split.tails > 0).collect()
    };
    (0..bounds.len()).map(at).collect()
}

/// Those from the one that makes the tables smallest on, with their numbers. Each head will be taken with
/// 2^`kernel_bits` kernel words.
pub(super) fn from_smallest(bounds: &[usize], size: usize, kernel_bits: usize) -> Vec<(usize, Vec<Split>)> {
    let entries =
        |splits: &[Split]| splits.iter().map(|split| (split.heads << kernel_bits) + split.tails).sum::<u128>();
    let mut all: Vec<_> = splits(bounds, size).into_iter().enumerate().collect();
    let smallest = all.iter().min_by_key(|(_, splits)| entries(splits)).expect("every level has a split").0;
    all.split_off(smallest)
}

/// The heads and the tails of a split at one number `middle`.
pub(super) fn halves(bounds: &[usize], middle: usize, split: Split) -> [Sequences; 2] {
    let (mut heads, last) = (bounds.to_vec(), split.pivot + split.width - 1);
    let mut tails = heads.split_off(middle);
    heads.iter_mut().for_each(|bound| *bound = (last - 1).min(*bound));
    tails.iter_mut().take(1).for_each(|bound| *bound = last);
    [Sequences { first: 0, bounds: heads }, Sequences { first: split.pivot, bounds: tails }]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::binomial::triangle;
    use crate::group::Action;
    use crate::method::lowest_image::rotation::{bounds, landmarks};
    use num_rational::Ratio;
    use std::collections::BTreeSet;

    fn list(sequences: &Sequences, size: usize, count: u128) -> Vec<Vec<usize>> {
        let mut all = Vec::new();
        for ranks in [0..count / 3, count / 3..count].into_iter().filter(|ranks| !ranks.is_empty()) {
            sequences.runs(size, ranks, |start, ends| {
                all.extend(
                    ends.map(|end| start.iter().copied().chain((end < size).then_some(end)).collect::<Vec<_>>()),
                );
            });
        }
        all
    }

    #[test]
    fn the_kept_patterns_stand_for_all_patterns() {
        for (p, copies) in [(3, 2), (7, 1), (13, 2), (17, 1), (31, 1), (19, 2)] {
            let (action, m) = (Action { p, copies }, (p - 1) / 2);
            let size = copies * m;
            for (level, width) in (0..=size).flat_map(|level| [(level, 1), (level, 3)]) {
                let mut middles = from_smallest(&bounds(action, level), size, 1);
                let (middle, splits) = middles.swap_remove((width / 3).min(middles.len() - 1));
                let (mut seen, mut total) = (BTreeSet::new(), Ratio::from(0));
                for split in splits.chunks(width).map(Split::joined) {
                    let [heads, tails] = halves(&bounds(action, level), middle, split);
                    for head in list(&heads, size, split.heads) {
                        for tail in list(&tails, size, split.tails) {
                            if width > 1 && !head.is_empty() && head.last() >= tail.first() {
                                continue;
                            }
                            let pattern = [&head[..], &tail].concat();
                            assert!(pattern.len() == level && pattern.is_sorted_by(|a, b| a < b));
                            let meets = |&(end, ones): &(usize, usize)| pattern.partition_point(|&i| i < end) == ones;
                            total += Ratio::new(m as u128, 1 + landmarks(action, level).filter(meets).count() as u128);
                            assert!(seen.insert(pattern));
                        }
                    }
                }
                assert_eq!(total, triangle(size, level)[level][size].into(), "p = {p}, level {level}");
            }
        }
    }
}
