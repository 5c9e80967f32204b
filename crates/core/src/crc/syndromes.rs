//! Counts the multiples of one weight by shifts and syndromes.
//!
//! A word whose lowest position is 0 and whose highest is m stands for its n − m shifts. All its positions but
//! the second lowest are enumerated, and their sum names that one.

use super::Reduced;
use super::sums::Sums;
use crate::algebra::binomial;
use num_traits::ToPrimitive;

/// The syndrome of each position, and the way back.
pub(crate) struct Positions {
    pub syndromes: Vec<u64>,
    table: Sums,
    /// By place in the table: the first position from 1 on that has this syndrome.
    first: Vec<u32>,
    /// After how many positions the syndromes repeat; the length if they do not.
    period: usize,
}

/// A subset of the positions from 1 on, in increasing order. Subsets are ranked colexicographically.
pub(crate) struct Subset(Vec<usize>);

impl Subset {
    /// The one of this rank among those of `size` positions below `length`.
    pub fn new(length: usize, size: usize, mut rank: u128) -> Self {
        let (mut positions, mut above) = (vec![0; size], length);
        for t in (1..=size).rev() {
            // So many subsets of t positions stay below `position`.
            let before = |position: usize| binomial::coefficient(position - 1, t).to_u128().unwrap_or(u128::MAX);
            let mut position = t;
            while above - position > 1 {
                let middle = position.midpoint(above);
                (position, above) = if before(middle) <= rank { (middle, above) } else { (position, middle) };
            }
            (positions[t - 1], above, rank) = (position, position, rank - before(position));
        }
        Self(positions)
    }
}

impl Positions {
    pub fn new(Reduced { register, length }: Reduced) -> Self {
        let syndromes = register.syndromes(length);
        let period = (1..length).find(|&i| syndromes[i] == syndromes[0]).unwrap_or(length);
        let mut table = Sums::with_room(period);
        let mut first = vec![0; table.places()];
        (1..length.min(period + 1)).for_each(|i| first[table.insert(syndromes[i])] = i as u32);
        Self { syndromes, table, first, period }
    }

    /// The words of weight 0, 1 and 2.
    pub fn lightest(&self) -> [u64; 3] {
        let n = self.syndromes.len();
        let zeros = self.syndromes.iter().filter(|&&syndrome| syndrome == 0).count();
        [1, zeros as u64, (self.period..n).step_by(self.period).map(|highest| (n - highest) as u64).sum()]
    }

    /// The words that stand behind so many subsets from this one on, which moves past them.
    pub fn count(&self, Subset(subset): &mut Subset, mut left: usize) -> u128 {
        let (syndromes, n, mut words) = (&self.syndromes[..], self.syndromes.len(), 0);
        while left > 0 {
            let (lowest, others) = (subset[0], &subset[1..]);
            let start = others.iter().fold(syndromes[0], |sum, &i| sum ^ syndromes[i]);
            let end = others.first().unwrap_or(&n).to_owned().min(lowest + left);
            for (syndrome, least) in syndromes[lowest..end].iter().zip(lowest..) {
                if let Some(place) = self.table.find(start ^ syndrome) {
                    let below = least.saturating_sub(self.first[place] as usize).div_ceil(self.period);
                    words += below as u128 * (n - others.last().unwrap_or(&least)) as u128;
                }
            }
            (subset[0], left) = (end, left - (end - lowest));
            // As an odometer: a position that meets the one above it has run out.
            let mut i = 0;
            while subset.get(i + 1) == Some(&subset[i]) {
                (subset[i], subset[i + 1]) = (i + 1, subset[i + 1] + 1);
                i += 1;
            }
        }
        words
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::Polynomial;

    #[test]
    fn a_count_may_be_cut_at_any_rank() {
        let code = Reduced::new(&Polynomial::from_exponents([0, 1, 3]), 13).unwrap();
        let positions = Positions::new(code);
        for (w, ranks) in code.lookups(13).map(|(w, ranks)| (w, ranks.to_usize().unwrap())) {
            let part =
                |first: usize, end: usize| positions.count(&mut Subset::new(13, w - 2, first as u128), end - first);
            let multiples = (0..1u32 << 10).filter(|data| (data ^ data << 1 ^ data << 3).count_ones() as usize == w);
            let words = multiples.count() as u128;
            assert!((0..ranks).all(|cut| part(0, cut) + part(cut, ranks) == words), "weight {w}");
        }
    }
}
