//! G(v) = Σ i^wt(c)·(−1)^(c·v) over a code's words c, in polynomial time.

use super::Gaussian;
use super::splitting::{Splitting, is_singly_even};
use crate::algebra::words::for_each_one;
use crate::algebra::{Bits, MAX_LENGTH, Matrix, weight, xor_into};
use num_bigint::BigInt;

/// G(v) is one fixed scale times i^phase on a coset of C + C⊥, and 0 elsewhere.
pub(crate) struct Form {
    /// C ∩ C⊥.
    hull: Matrix,
    /// π of each unit vector, where π projects on a complement of the hull in C.
    pub(super) projections: Vec<Bits>,
    /// For each coordinate, its column of the hull's matrix.
    pub(super) syndromes: Vec<Bits>,
    /// The syndrome of the coset.
    pub(super) target: Bits,
    scale: Gaussian,
}

impl Form {
    /// The rows must be independent.
    pub fn new(generator: &Matrix) -> Self {
        let splitting = Splitting::new(generator.rows.clone());
        let projections = splitting.projections(generator.length);
        let hull = Matrix::new(generator.length, splitting.radical).independent();
        let target = (0..hull.dimension()).filter(|&i| is_singly_even(&hull.rows[i]));
        let target = Bits::from_support(hull.dimension(), target);
        Self { projections, syndromes: hull.transposed().rows, target, scale: splitting.scale, hull }
    }

    pub fn length(&self) -> usize {
        self.hull.length
    }

    pub fn hull_dimension(&self) -> usize {
        self.hull.dimension()
    }

    /// A basis of C + C⊥, and a vector of the coset on which G is not 0.
    pub fn support(&self) -> (Matrix, Bits) {
        let pivot = |i: usize| self.hull.rows[i].support().next().expect("the rows are independent");
        (self.hull.dual(), Bits::from_support(self.length(), self.target.support().map(pivot)))
    }

    /// −wt π(v) mod 4.
    #[inline]
    pub fn phase(&self, v: &[u64]) -> usize {
        let projection = &mut [0; MAX_LENGTH / 64][..self.length().div_ceil(64)];
        for_each_one(v, |x| xor_into(projection, self.projections[x].limbs()));
        weight(projection).wrapping_neg() % 4
    }

    /// How many sets of j coordinates lie in the coset with each phase. It visits every set, so it is for few.
    pub fn phases(&self, j: usize) -> [usize; 4] {
        let mut phases = [0; 4];
        self.visit(&mut Bits::zero(self.length()), &mut self.target.clone(), j, self.length(), &mut phases);
        phases
    }

    /// Adds `left` more coordinates below `end` to the set, whose syndrome still lacks `wanted`.
    fn visit(&self, set: &mut Bits, wanted: &mut Bits, left: usize, end: usize, phases: &mut [usize; 4]) {
        if left == 0 {
            return phases[self.phase(set.limbs())] += usize::from(wanted.is_zero());
        }
        for x in 0..end {
            set.flip(x);
            *wanted ^= &self.syndromes[x];
            self.visit(set, wanted, left - 1, x, phases);
            set.flip(x);
            *wanted ^= &self.syndromes[x];
        }
    }

    /// The sum of G over vectors of the coset, from how many there are of each phase.
    pub fn total(&self, phases: [BigInt; 4]) -> Gaussian {
        &self.scale * &super::gaussian::from_phases(phases)
    }

    /// The rank of the conditions that tell the vectors of one weight apart.
    pub(super) fn conditions(&self) -> usize {
        // In reduced echelon form, only the sum of all rows can be the all-ones vector.
        let holds_all_ones = self.syndromes.iter().all(|column| column.weight() % 2 == 1);
        self.hull_dimension().saturating_sub(holds_all_ones.into())
    }
}
