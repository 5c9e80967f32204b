//! Combinations in revolving-door order (Tjhai et al. 2008, appendix).
//!
//! The t-subsets whose greatest element is a have the ranks from C(a, t) up to C(a+1, t), and the
//! rest of each runs backwards through the order of the (t−1)-subsets: that is the paper's eq. 19.
//! So the subsets of the first a elements are a prefix of the order, whatever the whole set is.

use std::ops::Range;

/// Runs through a range of ranks of the t-subsets, as heads with ranges of tails. A head is the
/// t − s greatest elements, and a tail the rank of the other s among the s-subsets.
pub(super) struct Heads<'a> {
    /// `binomials[t][a]` is C(a, t).
    binomials: &'a [Vec<u128>],
    size: usize,
    tail_size: usize,
    /// For each element chosen so far and the next one: its least value yet to try, and the ranks left.
    open: Vec<(usize, Range<u128>)>,
}

/// One step of the walk.
pub(super) enum Move {
    /// The head's element number `depth`, counted from the greatest, is now `element`.
    Choose { depth: usize, element: usize },
    /// The head is complete, and takes these tails.
    Tails(Range<usize>),
}

impl<'a> Heads<'a> {
    pub fn new(binomials: &'a [Vec<u128>], size: usize, tail_size: usize, ranks: Range<u128>) -> Self {
        let mut heads = Self { binomials, size, tail_size, open: Vec::with_capacity(size + 1) };
        heads.enter(ranks);
        heads
    }

    #[inline(always)]
    fn enter(&mut self, ranks: Range<u128>) {
        let t = self.size - self.open.len();
        let least = match ranks.start {
            0 => t.saturating_sub(1),
            start => self.binomials[t].partition_point(|&first| first <= start) - 1,
        };
        self.open.push((least, ranks));
    }
}

impl Iterator for Heads<'_> {
    type Item = Move;

    #[inline(always)]
    fn next(&mut self) -> Option<Move> {
        loop {
            let depth = self.open.len().checked_sub(1)?;
            let t = self.size - depth;
            let (element, ranks) = self.open[depth].clone();
            if ranks.is_empty() {
                self.open.pop();
            } else if t == self.tail_size {
                self.open.pop();
                return Some(Move::Tails(ranks.start as usize..ranks.end as usize));
            } else {
                let after = self.binomials[t][element + 1];
                let end = ranks.end.min(after);
                self.open[depth] = (element + 1, end..ranks.end);
                self.enter(after - end..after - ranks.start);
                return Some(Move::Choose { depth, element });
            }
        }
    }
}

/// The subset of a rank, greatest element first.
pub(super) fn unrank(binomials: &[Vec<u128>], size: usize, mut rank: u128) -> impl Iterator<Item = usize> {
    (1..=size).rev().map(move |t| {
        let element = binomials[t].partition_point(|&first| first <= rank) - 1;
        rank = binomials[t][element + 1] - 1 - rank;
        element
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::binomial::triangle;
    use std::collections::BTreeSet;

    #[test]
    fn neighbours_differ_by_one_exchange() {
        let binomials = triangle(9, 9);
        for t in 1..9 {
            let all: Vec<BTreeSet<usize>> =
                (0..binomials[t][9]).map(|rank| unrank(&binomials, t, rank).collect()).collect();
            assert_eq!(all.iter().filter(|subset| subset.len() == t).collect::<BTreeSet<_>>().len(), all.len());
            assert!(all.windows(2).all(|pair| pair[0].difference(&pair[1]).count() == 1));
        }
    }

    #[test]
    fn heads_and_tails_cover_exactly_their_ranks() {
        let binomials = triangle(9, 5);
        for (tail_size, ranks) in [(0, 0..126), (1, 17..18), (2, 5..100), (3, 56..126), (5, 3..40), (2, 7..7)] {
            let (mut head, mut met) = (vec![0; 5 - tail_size], Vec::new());
            for step in Heads::new(&binomials, 5, tail_size, ranks.clone()) {
                match step {
                    Move::Choose { depth, element } => head[depth] = element,
                    Move::Tails(tails) => met.extend(tails.map(|tail| {
                        head.iter().copied().chain(unrank(&binomials, tail_size, tail as u128)).collect::<Vec<_>>()
                    })),
                }
            }
            let mut expected: Vec<Vec<usize>> = ranks.map(|rank| unrank(&binomials, 5, rank).collect()).collect();
            met.sort();
            expected.sort();
            assert_eq!(met, expected);
        }
    }
}
