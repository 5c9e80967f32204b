//! The weights of all words in a coset of a code.
//!
//! The rows fall into three parts.
//!
//! - *Folded* rows cut the coordinates into classes on which each of them is constant. A word's
//!   numbers of ones in the classes, read as the digits of one *index*, give the weights of
//!   all its sums with folded rows. So one step of the histogram serves them all.
//! - *Tail* rows span the words that are handled together. The index of head + tail is the tail's own
//!   plus Σ ±(place value of j) over the head's ones j, with the sign of the tail at j. For all tails
//!   at once, that sum is a Walsh–Hadamard transform.
//! - *Head* rows are run through in Gray code order.

use super::{Backend, Routine, Simd};
use crate::MAX_LENGTH;
use crate::algebra::{Bits, Matrix, ones, xor_into};
use std::{collections::BTreeMap, ops::Range};

/// More would fold more rows, but the common indices must stay in the first caches.
const INDICES: usize = 1 << 19;
const MAX_TAIL_BITS: usize = 12;
const LANE_BITS: usize = 4;
const WIDTH: usize = 1 << LANE_BITS;
type Vector = [u32; WIDTH];

pub(crate) struct Sweep {
    /// For each class: which folded rows are 1 on it, and its size.
    classes: Vec<(u32, usize)>,
    folded: usize,
    indices: usize,
    tail_bits: usize,
    heads: Matrix,
    /// For each coordinate: where in the transform's input a 1 there adds which vector.
    columns: Vec<(usize, Vector)>,
    /// The indices of the tails themselves.
    tails: Vec<Vector>,
}

/// How often each index was met. It holds up to [`Sweep::MAX_INDICES`] of them.
#[derive(Default)]
pub(crate) struct Histogram(Vec<u32>);

impl Sweep {
    pub const MAX_INDICES: u64 = u32::MAX as u64;
    /// Each index serves at most 2^this words.
    pub const MOST_FOLDED: usize = 8;

    /// Prepares for the cosets of the code with these independent rows.
    pub fn new(code: &Matrix) -> Self {
        let n = code.length;
        let (folded, mut rest) = choose_folded(code);
        let (class_of, classes) = classify(n, &folded);
        let mut places = vec![1];
        classes.iter().for_each(|&(_, size)| places.push(places[places.len() - 1] * (size + 1)));

        // The transform should outweigh its input, which takes a step for each coordinate.
        let tail_bits = rest.len().min(if n > 256 { MAX_TAIL_BITS } else { 10 });
        let heads = Matrix::new(n, rest.split_off(tail_bits));
        let tail_columns = Matrix::new(n, rest).transposed().rows;
        let column = |j: usize| {
            let pattern = tail_columns[j].limbs().first().map_or(0, |&limb| limb as usize);
            let place = places[class_of[j]] as u32;
            let signed =
                |lane: usize| if (lane & pattern).count_ones() % 2 == 1 { place.wrapping_neg() } else { place };
            (pattern >> LANE_BITS, std::array::from_fn(signed))
        };
        let columns: Vec<(usize, Vector)> = (0..n).map(column).collect();

        // All ones as the head gives Σ ±place, which is the full index minus twice the tail's own.
        let mut signed_sums = vec![0i32; WIDTH.max(1 << tail_bits)];
        for (j, tail_column) in tail_columns.iter().enumerate() {
            signed_sums[tail_column.limbs().first().map_or(0, |&limb| limb as usize)] += places[class_of[j]] as i32;
        }
        transform_integers(&mut signed_sums);
        let own = |sums: &[i32; WIDTH]| sums.map(|sum| ((signed_sums[0] - sum) / 2) as u32);
        let tails = signed_sums.as_chunks().0.iter().map(own).collect();
        let indices = places[classes.len()];
        Self { classes, folded: folded.len(), indices, tail_bits, heads, columns, tails }
    }

    /// A coset has 2^this heads.
    pub fn head_bits(&self) -> usize {
        self.heads.dimension()
    }

    /// Each head adds 2^this indices to the histogram.
    pub fn tail_bits(&self) -> usize {
        self.tail_bits
    }

    /// Enters the words of `leader` + code whose heads have these ranks.
    pub fn add(&self, backend: Backend, leader: &Bits, ranks: Range<u64>, histogram: &mut Histogram) {
        histogram.0.resize(self.indices, 0);
        backend.run(Add { sweep: self, leader, ranks, histogram: &mut histogram.0 });
    }

    /// The number of words of each weight that a histogram stands for.
    pub fn weights(&self, histogram: &Histogram) -> Vec<u64> {
        let mut counts = vec![0; self.columns.len() + 1];
        let mut inside = vec![0; self.classes.len()];
        for (&count, mut digits) in histogram.0.iter().zip(0u32..).filter(|(count, _)| **count > 0) {
            for (ones, &(_, size)) in inside.iter_mut().zip(&self.classes) {
                (*ones, digits) = ((digits % (size as u32 + 1)) as usize, digits / (size as u32 + 1));
            }
            for choice in 0..1u32 << self.folded {
                let of_class = |(&ones, &(rows, size)): (&usize, &(u32, usize))| {
                    if (rows & choice).count_ones() % 2 == 1 { size - ones } else { ones }
                };
                counts[inside.iter().zip(&self.classes).map(of_class).sum::<usize>()] += u64::from(count);
            }
        }
        counts
    }
}

/// Splits a basis into rows to fold and the rest. Light rows make small classes, so more of them fit.
fn choose_folded(code: &Matrix) -> (Vec<Bits>, Vec<Bits>) {
    let n = code.length;
    let mut rest = code.clone().independent().rows;
    let mut folded = Vec::new();
    let all_ones = Bits::all_ones(n);
    if code.contains(&all_ones) {
        // It is the sum of all rows of the echelon form, so it can replace any one.
        rest.pop();
        folded.push(all_ones);
    }
    // Reading the histogram out must stay small beside filling it.
    let k = code.dimension();
    let room = INDICES.min(1 << k.saturating_sub(6).min(16).max(k.min(40).saturating_sub(12)));
    while folded.len() < Sweep::MOST_FOLDED && room > n {
        let indices_with = |row: &Bits| {
            let (_, classes) = classify(n, &[&folded[..], std::slice::from_ref(row)].concat());
            classes.iter().fold(1u64, |product, &(_, size)| product.saturating_mul(size as u64 + 1))
        };
        match light_sums(&rest).into_iter().map(|(i, sum)| (indices_with(&sum), i, sum)).min() {
            Some((indices, i, sum)) if indices <= room as u64 => {
                rest.remove(i);
                folded.push(sum);
            }
            _ => break,
        }
    }
    (folded, rest)
}

/// The lightest sums of one or two rows, each with a row that it can replace.
fn light_sums(rows: &[Bits]) -> Vec<(usize, Bits)> {
    let mut sums = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        sums.push((i, row.clone()));
        for other in &rows[..i] {
            let mut sum = row.clone();
            sum ^= other;
            sums.push((i, sum));
        }
    }
    sums.sort_by_cached_key(|(_, sum)| sum.weight());
    sums.truncate(16);
    sums
}

/// The class of each coordinate, and the classes.
fn classify(n: usize, rows: &[Bits]) -> (Vec<usize>, Vec<(u32, usize)>) {
    let pattern = |j: usize| rows.iter().enumerate().map(|(i, row)| u32::from(row.get(j)) << i).sum::<u32>();
    let patterns: Vec<u32> = (0..n).map(pattern).collect();
    let mut sizes = BTreeMap::new();
    patterns.iter().for_each(|&pattern| *sizes.entry(pattern).or_insert(0) += 1);
    let classes: Vec<(u32, usize)> = sizes.into_iter().collect();
    (patterns.iter().map(|pattern| classes.partition_point(|(other, _)| other < pattern)).collect(), classes)
}

fn transform_integers(values: &mut [i32]) {
    for half in (0..values.len().ilog2()).map(|stage| 1 << stage) {
        for i in (0..values.len()).filter(|i| i & half == 0) {
            (values[i], values[i + half]) = (values[i] + values[i + half], values[i] - values[i + half]);
        }
    }
}

/// The Walsh–Hadamard transform across vectors, two stages to a pass where it can.
#[inline(always)]
fn transform(simd: impl Simd, values: &mut [Vector]) {
    let mut quarter = 1;
    while 4 * quarter <= values.len() {
        for group in values.chunks_exact_mut(4 * quarter) {
            let (low, high) = group.split_at_mut(2 * quarter);
            let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
            for i in 0..quarter {
                let ((s, t), (u, v)) = (simd.butterfly(a[i], b[i]), simd.butterfly(c[i], d[i]));
                ((a[i], c[i]), (b[i], d[i])) = (simd.butterfly(s, u), simd.butterfly(t, v));
            }
        }
        quarter *= 4;
    }
    if quarter < values.len() {
        let (low, high) = values.split_at_mut(quarter);
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = simd.butterfly(*a, *b);
        }
    }
}

/// What a thread writes all the time. It is on the stack, since WebAssembly's one heap would put two
/// threads' buffers on one cache line.
#[repr(C, align(64))]
struct Scratch {
    indices: [Vector; 1 << (MAX_TAIL_BITS - LANE_BITS)],
    head: [u64; MAX_LENGTH / 64],
}

struct Add<'a> {
    sweep: &'a Sweep,
    leader: &'a Bits,
    ranks: Range<u64>,
    histogram: &'a mut [u32],
}

impl Routine for Add<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, simd: impl Simd) {
        let Self { sweep, leader, ranks, histogram } = self;
        let mut scratch = Scratch { indices: [[0; WIDTH]; _], head: [0; _] };
        let (indices, head) = (&mut scratch.indices[..sweep.tails.len()], &mut scratch.head[..leader.limbs().len()]);
        head.copy_from_slice(sweep.heads.combination((ranks.start ^ ranks.start >> 1).into()).limbs());
        xor_into(head, leader.limbs());
        for rank in ranks.clone() {
            if rank > ranks.start {
                xor_into(head, sweep.heads.rows[rank.trailing_zeros() as usize].limbs());
            }
            indices.fill([0; WIDTH]);
            for (limb, columns) in head.iter().zip(sweep.columns.chunks(64)) {
                for bit in ones(*limb) {
                    let (slot, vector) = columns[bit];
                    indices[slot] = simd.butterfly(indices[slot], vector).0;
                }
            }
            transform(simd, indices);
            for (sum, tail) in indices.iter_mut().zip(&sweep.tails) {
                *sum = simd.butterfly(*sum, *tail).0;
            }
            let (eights, rest) = indices.as_flattened()[..1 << sweep.tail_bits].as_chunks::<8>();
            for eight in eights {
                eight.iter().for_each(|&index| histogram[index as usize] += 1);
            }
            rest.iter().for_each(|&index| histogram[index as usize] += 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;

    #[test]
    fn every_back_end_agrees_with_the_naive_loop() {
        let mut random = Shuffler::new(2);
        for (n, k, sparseness) in
            [(1, 0, 2), (1, 1, 1), (9, 3, 2), (20, 19, 2), (64, 18, 2), (70, 17, 9), (300, 15, 2), (2048, 14, 2)]
        {
            for with_all_ones in [false, true] {
                let mut word = || Bits::from_support(n, (0..n).filter(|_| random.below(sparseness) == 0));
                let leader = word();
                let rows: Vec<Bits> = (0..k).map(|_| word()).chain(with_all_ones.then(|| Bits::all_ones(n))).collect();
                let code = Matrix::new(n, rows).independent();
                let mut naive = vec![0; n + 1];
                for choice in 0..1 << code.dimension() {
                    let mut word = code.combination(choice);
                    word ^= &leader;
                    naive[word.weight()] += 1;
                }
                let sweep = Sweep::new(&code);
                let heads = 1 << sweep.head_bits();
                for backend in Backend::available() {
                    let mut histogram = Histogram::default();
                    sweep.add(backend, &leader, 0..heads / 3, &mut histogram);
                    sweep.add(backend, &leader, heads / 3..heads, &mut histogram);
                    assert_eq!(sweep.weights(&histogram), naive, "{backend} on [{n}, {k}]");
                }
            }
        }
    }
}
