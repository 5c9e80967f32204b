//! Sets of positions whose elements, in increasing order, each have a limit.

/// All such sets of one size, in lexicographic order. There must be fewer than 2^128 sets without the limits.
#[derive(Clone)]
pub(super) struct Subsets {
    pub positions: usize,
    /// Element i lies below `limits[i]`. They increase strictly.
    limits: Vec<usize>,
    /// Whether element i has a tie at the last position that it may take.
    ties: Vec<bool>,
    /// [`Self::count`], row after row.
    counts: Vec<u128>,
}

impl Subsets {
    fn new(positions: usize, limits: Vec<usize>, ties: Vec<bool>) -> Self {
        let (size, row) = (limits.len(), positions + 1);
        let mut counts = vec![0u128; (size + 1) * row];
        counts[size * row..].fill(1);
        for (i, &limit) in limits.iter().enumerate().rev() {
            for p in (0..limit).rev() {
                counts[i * row + p] = counts[i * row + p + 1] + counts[(i + 1) * row + p + 1];
            }
        }
        Self { positions, limits, ties, counts }
    }

    pub fn all(positions: usize, size: usize) -> Self {
        Self::new(positions, (1..=size).map(|i| positions - size + i).collect(), vec![false; size])
    }

    /// The sets on a cycle of m positions with a_i·size ≤ i·m. By the cycle lemma, one with e equalities,
    /// or ties, stands for m/e sets.
    pub fn on_cycle(m: usize, size: usize) -> Self {
        let limits = (0..size).map(|i| i * m / size + 1).collect();
        Self::new(m, limits, (0..size).map(|i| (i * m).is_multiple_of(size)).collect())
    }

    /// The elements from `first` on, at the positions from `start` on, which are numbered from 0 again.
    /// There must be such a set.
    pub fn rest(&self, first: usize, start: usize) -> Self {
        let limits = self.limits[first..].iter().map(|limit| limit - start).collect();
        Self::new(self.positions - start, limits, self.ties[first..].to_vec())
    }

    /// The first `size` elements, at the positions below `cut`.
    pub fn below(&self, size: usize, cut: usize) -> Self {
        let limits: Vec<usize> = (0..size).map(|i| self.limits[i].min(cut + 1 + i - size)).collect();
        let ties = (0..size).map(|i| self.is_tie(i, limits[i] - 1)).collect();
        Self::new(cut, limits, ties)
    }

    pub fn size(&self) -> usize {
        self.limits.len()
    }

    #[inline(always)]
    pub fn limit(&self, element: usize) -> usize {
        self.limits[element]
    }

    #[inline(always)]
    pub fn is_tie(&self, element: usize, position: usize) -> bool {
        self.ties[element] && position + 1 == self.limits[element]
    }

    /// Whether an element from `first` on can have a tie.
    pub fn has_ties(&self, first: usize) -> bool {
        self.ties[first..].contains(&true)
    }

    /// The ways to place the elements from `first` on, at the positions from `start` on.
    pub fn count(&self, first: usize, start: usize) -> u128 {
        self.counts[first * (self.positions + 1) + start]
    }

    /// The positions in the way of this rank.
    pub fn unrank(&self, first: usize, mut start: usize, mut rank: u128) -> Vec<usize> {
        let mut positions = Vec::new();
        for element in first..self.size() {
            while let Some(rest) = rank.checked_sub(self.count(element + 1, start + 1)) {
                (rank, start) = (rest, start + 1);
            }
            positions.push(start);
            start += 1;
        }
        positions
    }
}
