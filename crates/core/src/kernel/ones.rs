//! The distances between many pairs of rows of bits.

use wide::u64x2;

/// The limbs of a cache line. Rows that start on one are the quickest.
pub(crate) const LINE: usize = 8;

/// The numbers of two rows.
pub(crate) type Pair = [u16; 2];

/// Vectors whose ones can be counted.
pub(crate) trait Ones: Copy {
    type Vector: Copy;
    const LIMBS: usize;
    /// Whether counting a vector takes longer than the five operations of a full adder.
    const NEEDS_ADDERS: bool;

    fn zero(self) -> Self::Vector;

    /// The first [`Self::LIMBS`] limbs.
    fn load(self, limbs: &[u64]) -> Self::Vector;

    fn store(self, limbs: &mut [u64], vector: Self::Vector);

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Adds each limb's number of ones to that limb of `sums`.
    fn add_ones(self, sums: Self::Vector, bits: Self::Vector) -> Self::Vector;

    /// The sum of the limbs.
    fn total(self, sums: Self::Vector) -> u64;
}

/// The number of bits in which `a[i]` and `b[j]` differ, summed over the pairs. `N` is a multiple of the vectors' limbs.
#[inline(always)]
pub(crate) fn distances<V: Ones, const N: usize>(simd: V, a: &[[u64; N]], b: &[[u64; N]], pairs: &[Pair]) -> u64 {
    let (zero, round) = (simd.zero(), 8 * V::LIMBS);
    if V::NEEDS_ADDERS && N.is_multiple_of(round) {
        // Harley and Seal's adders leave one vector in eight to be counted.
        let (mut ones, mut twos, mut fours, mut eights) = (zero, zero, zero, zero);
        for &[i, j] in pairs {
            for (a, b) in a[usize::from(i)].chunks_exact(round).zip(b[usize::from(j)].chunks_exact(round)) {
                let first = add_four(simd, &mut ones, &mut twos, a, b);
                let second = add_four(simd, &mut ones, &mut twos, &a[round / 2..], &b[round / 2..]);
                eights = simd.add_ones(eights, carry(simd, &mut fours, first, second));
            }
        }
        let mut total = simd.total(eights);
        for digit in [fours, twos, ones] {
            total = 2 * total + simd.total(simd.add_ones(zero, digit));
        }
        return total;
    }
    // With a single sum, each addition would wait for the last.
    let mut sums = [zero; 2];
    for &[i, j] in pairs {
        let (a, b) = (&a[usize::from(i)], &b[usize::from(j)]);
        for vector in 0..N / V::LIMBS {
            sums[vector % 2] = simd.add_ones(sums[vector % 2], difference(simd, a, b, vector));
        }
    }
    simd.total(sums[0]) + simd.total(sums[1])
}

/// Makes row t + 1 of `sums` the sum of `sums[i]` and `terms[j]`, where i and j are pair t.
#[inline(always)]
pub(crate) fn add_rows<V: Ones, const N: usize>(simd: V, sums: &mut [[u64; N]], terms: &[[u64; N]], pairs: &[Pair]) {
    for (t, &[i, j]) in pairs.iter().enumerate() {
        let (earlier, later) = sums.split_at_mut(t + 1);
        let (a, b, sum) = (&earlier[usize::from(i)], &terms[usize::from(j)], &mut later[0]);
        for vector in 0..N / V::LIMBS {
            simd.store(&mut sum[vector * V::LIMBS..], difference(simd, a, b, vector));
        }
    }
}

/// Adds the differences of four vectors to the two lowest digits, and returns what is carried to the third.
#[inline(always)]
fn add_four<V: Ones>(simd: V, ones: &mut V::Vector, twos: &mut V::Vector, a: &[u64], b: &[u64]) -> V::Vector {
    let first = carry(simd, ones, difference(simd, a, b, 0), difference(simd, a, b, 1));
    let second = carry(simd, ones, difference(simd, a, b, 2), difference(simd, a, b, 3));
    carry(simd, twos, first, second)
}

#[inline(always)]
fn difference<V: Ones>(simd: V, a: &[u64], b: &[u64], vector: usize) -> V::Vector {
    simd.xor(simd.load(&a[vector * V::LIMBS..]), simd.load(&b[vector * V::LIMBS..]))
}

/// A full adder on each bit. Only one operation waits for the last value of `digit`.
#[inline(always)]
fn carry<V: Ones>(simd: V, digit: &mut V::Vector, a: V::Vector, b: V::Vector) -> V::Vector {
    let differ = simd.xor(a, b);
    let carry = simd.xor(a, simd.and(differ, simd.xor(a, *digit)));
    *digit = simd.xor(*digit, differ);
    carry
}

/// One limb at a time. For Arm the compiler makes vectors of it.
#[derive(Clone, Copy)]
pub(crate) struct Plain;

impl Ones for Plain {
    type Vector = u64;
    const LIMBS: usize = 1;
    const NEEDS_ADDERS: bool = false;

    #[inline(always)]
    fn zero(self) -> u64 {
        0
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> u64 {
        limbs[0]
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], vector: u64) {
        limbs[0] = vector;
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn add_ones(self, sums: u64, bits: u64) -> u64 {
        sums.wrapping_add(bits.count_ones().into())
    }

    #[inline(always)]
    fn total(self, sums: u64) -> u64 {
        sums
    }
}

/// The vectors that every target has, WebAssembly's among them.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Ones for Portable {
    type Vector = u64x2;
    const LIMBS: usize = 2;
    const NEEDS_ADDERS: bool = true;

    #[inline(always)]
    fn zero(self) -> u64x2 {
        u64x2::splat(0)
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> u64x2 {
        u64x2::new(limbs.as_chunks().0[0])
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], vector: u64x2) {
        limbs[..2].copy_from_slice(&vector.to_array());
    }

    #[inline(always)]
    fn xor(self, a: u64x2, b: u64x2) -> u64x2 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u64x2, b: u64x2) -> u64x2 {
        a & b
    }

    #[inline(always)]
    fn add_ones(self, sums: u64x2, bits: u64x2) -> u64x2 {
        let [low, high] = bits.to_array();
        sums + u64x2::new([low.count_ones().into(), high.count_ones().into()])
    }

    #[inline(always)]
    fn total(self, sums: u64x2) -> u64 {
        let [low, high] = sums.to_array();
        low + high
    }
}

/// Gives each of up to 64 rows its bit of every column: bit t of limb l comes from column t·`N` + l, and is 0 past
/// the last. In that order, all limbs are turned side by side.
#[inline(always)]
pub(crate) fn transpose<const N: usize>(columns: &[u64], rows: &mut [[u64; N]]) {
    let mut squares = [[0; N]; 64];
    squares.as_flattened_mut()[..columns.len()].copy_from_slice(columns);
    exchange::<N, 32>(&mut squares);
    // Half of the work is often for rows that nobody wants.
    let squares = &mut squares[..rows.len().next_multiple_of(32)];
    exchange::<N, 16>(squares);
    exchange::<N, 8>(squares);
    exchange::<N, 4>(squares);
    exchange::<N, 2>(squares);
    exchange::<N, 1>(squares);
    rows.copy_from_slice(&squares[..rows.len()]);
}

/// Exchanges the two quarters off the diagonal in every square of side 2·`HALF`.
#[inline(always)]
fn exchange<const N: usize, const HALF: usize>(squares: &mut [[u64; N]]) {
    let left = u64::MAX / ((1 << HALF) + 1);
    for rows in squares.chunks_exact_mut(2 * HALF) {
        let (upper, lower) = rows.as_flattened_mut().split_at_mut(HALF * N);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let moved = (*upper >> HALF ^ *lower) & left;
            *upper ^= moved << HALF;
            *lower ^= moved;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;
    use crate::kernel::{Backend, Routine, Simd};

    /// Adds rows by the first pairs, and takes the distances of the second.
    struct Distances<'a, const N: usize>(&'a [[u64; N]], &'a [Pair], &'a [Pair]);

    impl<const N: usize> Routine for &Distances<'_, N> {
        type Output = u64;

        #[inline(always)]
        fn run(self, simd: impl Simd) -> u64 {
            let &Distances(rows, added, compared) = self;
            let mut sums = vec![rows[0]; added.len() + 1];
            add_rows(simd.ones(), &mut sums, rows, added);
            distances(simd.ones(), &sums, rows, compared)
        }
    }

    fn assert_naive<const N: usize>(random: &mut Shuffler) {
        let mut rows: Vec<[u64; N]> = (0..9).map(|_| std::array::from_fn(|_| random.limb())).collect();
        rows[1] = rows[0].map(|limb| !limb);
        let added: Vec<Pair> = (0..6).map(|t| [random.below(t + 1) as u16, random.below(9) as u16]).collect();
        let mut sums = vec![rows[0]];
        for &[i, j] in &added {
            sums.push(std::array::from_fn(|limb| sums[usize::from(i)][limb] ^ rows[usize::from(j)][limb]));
        }
        let any = |len: usize| (0..len).map(|_| [random.below(7) as u16, random.below(9) as u16]).collect();
        for compared in [0, 1, 2, 3, 40].map(any).into_iter().chain([vec![[0, 1]; 300]]) {
            let differs = |[i, j]: Pair, bit: usize| {
                (sums[usize::from(i)][bit / 64] ^ rows[usize::from(j)][bit / 64]) >> (bit % 64) & 1
            };
            let naive: u64 = compared.iter().flat_map(|&pair| (0..64 * N).map(move |bit| differs(pair, bit))).sum();
            for backend in Backend::available() {
                assert_eq!(backend.run(&Distances(&rows, &added, &compared)), naive, "{backend}, {N} limbs");
            }
        }
    }

    #[test]
    fn every_back_end_has_the_distances_of_the_naive_loop() {
        let mut random = Shuffler::new(3);
        assert_naive::<8>(&mut random);
        assert_naive::<32>(&mut random);
    }

    #[test]
    fn each_row_gets_its_bit_of_every_column() {
        let mut random = Shuffler::new(4);
        for (len, height) in [(512, 64), (300, 33), (1, 32), (0, 1)] {
            let (columns, mut rows): (Vec<u64>, _) = ((0..len).map(|_| random.limb()).collect(), vec![[1; 8]; height]);
            transpose(&columns, &mut rows);
            for (i, column) in (0..height).flat_map(|i| (0..512).map(move |column| (i, column))) {
                assert_eq!(
                    rows[i][column % 8] >> (column / 8) & 1,
                    columns.get(column).map_or(0, |bits| bits >> i & 1)
                );
            }
        }
    }
}
