//! Finds light vectors by successive cancellation, in a coset of length 2^m.
//!
//! Write the vectors as u·F, where row i of F has a 1 in column j if j's bits lie within i's. With the code's rows
//! in echelon form, each bit of u is free, or fixed by those before it. Decode the zero word with min-sum and all
//! inputs 1: the metric of a path is then the least weight of any vector whose u starts so.
//!
//! For a rate-matched code the vectors are its mother's, and the input at a coordinate is the number of its copies.

use super::tree::{Node, Walk};
use crate::algebra::words::{has_one, to_bits};
use crate::algebra::{Bits, Matrix, ones, xor_into};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The price of one node of the decoder, and of each 16 of its values.
const NODE_COST: u64 = 36;
const VALUES_COST: u64 = 3;

/// The orders in which polar codes and their duals are written down.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Orientation {
    backwards: bool,
    bits_reversed: bool,
}

impl Orientation {
    pub fn all() -> [Self; 4] {
        [0, 1, 2, 3].map(|i| Self { backwards: i & 1 == 1, bits_reversed: i > 1 })
    }

    /// Where a coordinate goes. It is its own inverse.
    fn moved(self, j: usize, n: usize) -> usize {
        let j = if self.backwards { n - 1 - j } else { j };
        if self.bits_reversed { j.reverse_bits().unbounded_shr(usize::BITS - n.ilog2()) } else { j }
    }

    fn apply(self, word: &Bits, n: usize) -> Bits {
        Bits::from_support(n, word.support().map(|j| self.moved(j, n)))
    }
}

/// Multiplies `size` bits by F, which is its own inverse.
#[inline(always)]
fn transform(mut limb: u64, size: usize) -> u64 {
    const LOW: [u64; 6] =
        [u64::MAX / 3, u64::MAX / 5, u64::MAX / 17, u64::MAX / 257, u64::MAX / 65537, u32::MAX as u64];
    for (step, low) in LOW.into_iter().enumerate().take(size.ilog2() as usize) {
        limb ^= limb >> (1 << step) & low;
    }
    limb
}

#[inline(always)]
fn transform_all(limbs: &mut [u64], size: usize) {
    limbs.iter_mut().for_each(|limb| *limb = transform(*limb, size));
    for half in (0..limbs.len().ilog2()).map(|step| 1 << step) {
        for pair in limbs.chunks_exact_mut(2 * half) {
            let (low, high) = pair.split_at_mut(half);
            xor_into(low, high);
        }
    }
}

/// A coset in the polar basis.
pub(crate) struct Basis {
    length: usize,
    orientation: Orientation,
    free: Bits,
    /// For each free bit, the row that has a 1 there and at no other.
    rows: Vec<Bits>,
    /// The u whose free bits are all 0.
    start: Bits,
    /// What a 1 weighs at each coordinate, in this orientation.
    inputs: Vec<i16>,
    /// The coordinates that are sent, if they are not all in their order.
    sent: Option<Vec<usize>>,
}

impl Basis {
    /// The length is a power of 2.
    pub fn new(generator: &Matrix, offset: &Bits, orientation: Orientation) -> Self {
        let n = generator.length;
        let in_basis = |word: &Bits| {
            let mut limbs = orientation.apply(word, n).limbs().to_vec();
            transform_all(&mut limbs, n);
            to_bits(n, &limbs)
        };
        let (mut matrix, mut start) = (Matrix::new(n, generator.rows.iter().map(in_basis)), in_basis(offset));
        let (free, mut rows) = (matrix.reduce_on(0..n), vec![Bits::zero(0); n]);
        for (&i, row) in free.iter().zip(matrix.rows) {
            if start.get(i) {
                start ^= &row;
            }
            rows[i] = row;
        }
        Self { length: n, orientation, free: Bits::from_support(n, free), rows, start, inputs: vec![1; n], sent: None }
    }

    /// The code of the `columns` of this generator, which must leave its rows independent.
    pub fn rate_matched(generator: &Matrix, columns: &[usize], orientation: Orientation) -> Self {
        let n = generator.length;
        let mut inputs = vec![0; n];
        columns.iter().for_each(|&j| inputs[orientation.moved(j, n)] += 1);
        // Where no word has a 1, any input is right, and a large one ends most paths. All inputs together fit a value.
        let zeros: Vec<usize> = (0..n).filter(|&j| !generator.rows.iter().any(|row| row.get(j))).collect();
        let large = (i16::MAX as usize - columns.len()) / zeros.len().max(1);
        zeros.iter().for_each(|&j| inputs[orientation.moved(j, n)] = large as i16);
        Self { inputs, sent: Some(columns.to_vec()), ..Self::new(generator, &Bits::zero(n), orientation) }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// The later its free bits come, the thinner is the tree.
    pub fn lateness(&self) -> usize {
        self.free.support().sum()
    }

    pub fn free_before(&self, end: usize) -> usize {
        self.free.support().take_while(|&i| i < end).count()
    }
}

/// A node of the search at which both values of a free bit stay within the limit.
#[derive(Clone, Copy)]
struct Fork {
    position: usize,
    metric: usize,
    tried: u8,
}

#[derive(Clone)]
pub(crate) struct PolarWalk {
    basis: Arc<Basis>,
    limit: usize,
    /// Layer λ holds the values of all decoder nodes of size 2^λ side by side, so going back restores nothing.
    values: Vec<i16>,
    u: Vec<u64>,
    forks: Vec<Fork>,
    /// The u at each fork.
    saved: Vec<u64>,
    /// The position and the metric at the node at hand. `None` at the root.
    here: Option<(usize, usize)>,
    scratch: Vec<u64>,
    work: u64,
}

/// Calls `body` with the size as a constant where it is small, so that its loops are unrolled.
#[inline(always)]
fn sized<T>(size: usize, mut body: impl FnMut(usize) -> T) -> T {
    match size {
        1 => body(1),
        2 => body(2),
        4 => body(4),
        8 => body(8),
        16 => body(16),
        32 => body(32),
        _ => body(size),
    }
}

/// `size` bits, at most 64, from a multiple of `size` on.
#[inline(always)]
fn bits_at(limbs: &[u64], i: usize, size: usize) -> u64 {
    limbs[i / 64] >> (i % 64) & u64::MAX >> (64 - size)
}

/// What becomes of a decoder node.
enum Outcome {
    /// Its bits are all decided, and add this to the metric.
    Decided(usize),
    Dead,
    Open,
}

impl PolarWalk {
    pub fn new(basis: Arc<Basis>, limit: usize) -> Self {
        let (values, u) = (basis.inputs.repeat(basis.length.ilog2() as usize + 1), basis.start.limbs().to_vec());
        Self { basis, limit, values, scratch: u.clone(), u, forks: Vec::new(), saved: Vec::new(), here: None, work: 0 }
    }

    /// The values of the node of this size at i, and the two halves of its parent's.
    #[inline(always)]
    fn layers(values: &mut [i16], n: usize, i: usize, size: usize) -> (&mut [i16], &[i16], &[i16]) {
        let (below, above) = values.split_at_mut((size.ilog2() as usize + 1) * n);
        let (first, second) = above[i & !size..][..2 * size].split_at(size);
        (&mut below[size.ilog2() as usize * n + i..][..size], first, second)
    }

    #[inline(always)]
    fn enter_first_half(&mut self, i: usize, size: usize) {
        let (own, first, second) = Self::layers(&mut self.values, self.basis.length, i, size);
        for j in 0..size {
            own[j] = first[j].min(second[j]).max(first[j].max(second[j]).wrapping_neg());
        }
    }

    #[inline(always)]
    fn enter_second_half(&mut self, i: usize, size: usize) {
        let (own, first, second) = Self::layers(&mut self.values, self.basis.length, i, size);
        let (limbs, part) = (&mut self.scratch[..size.div_ceil(64)], size.min(64));
        for (l, limb) in limbs.iter_mut().enumerate() {
            *limb = bits_at(&self.u, i - size + 64 * l, part);
        }
        transform_all(limbs, part);
        for (l, &limb) in limbs.iter().enumerate() {
            let (own, first, second) =
                (&mut own[64 * l..][..part], &first[64 * l..][..part], &second[64 * l..][..part]);
            for j in 0..part {
                let is_one = (limb >> (j / 16 * 16)) as u16 & 1 << (j % 16) != 0;
                own[j] = second[j].wrapping_add(if is_one { first[j].wrapping_neg() } else { first[j] });
            }
        }
    }

    /// Decides a whole node of at most 64 bits, if none is free or the slack lets none go against its value.
    #[inline(always)]
    fn settle(&mut self, i: usize, size: usize, slack: usize) -> Outcome {
        let values = &self.values[size.ilog2() as usize * self.basis.length + i..][..size];
        let free = bits_at(self.basis.free.limbs(), i, size);
        if free == 0 {
            let (word, mut added) = (transform(bits_at(&self.u, i, size), size), 0i16);
            for (j, &value) in values.iter().enumerate() {
                let is_one = (word >> (j / 16 * 16)) as u16 & 1 << (j % 16) != 0;
                added = added.wrapping_add(if is_one { value } else { value.wrapping_neg() }.max(0));
            }
            return if added as usize > slack { Outcome::Dead } else { Outcome::Decided(added as usize) };
        }
        if values.iter().fold(i16::MAX, |least, value| least.min(value.wrapping_abs())) as usize <= slack {
            return Outcome::Open;
        }
        let signs = values.iter().enumerate().fold(0, |signs, (j, &value)| signs | u64::from(value < 0) << j);
        let wanted = transform(signs, size);
        for j in ones(wanted & free) {
            xor_into(&mut self.u, self.basis.rows[i + j].limbs());
        }
        if bits_at(&self.u, i, size) == wanted { Outcome::Decided(0) } else { Outcome::Dead }
    }

    /// Decodes from bit i on, up to the next fork or the end. `None` if the metric passes the limit first.
    #[inline(always)]
    fn run(&mut self, mut i: usize, mut metric: usize) -> Option<(usize, usize)> {
        let n = self.basis.length;
        while i < n {
            let (mut size, mut is_first) = (1 << (i | n).trailing_zeros(), true);
            loop {
                self.work += NODE_COST + VALUES_COST * (size / 16) as u64;
                let outcome = sized(
                    size,
                    #[inline(always)]
                    |size| {
                        match is_first {
                            true if i == 0 => {}
                            true => self.enter_second_half(i, size),
                            false => self.enter_first_half(i, size),
                        }
                        if size <= 64 { self.settle(i, size, self.limit - metric) } else { Outcome::Open }
                    },
                );
                match outcome {
                    Outcome::Decided(added) => break (i, metric) = (i + size, metric + added),
                    Outcome::Dead => return None,
                    Outcome::Open if size == 1 => return Some((i, metric)),
                    Outcome::Open => (size, is_first) = (size / 2, false),
                }
            }
        }
        Some((n, metric))
    }
}

impl Walk for PolarWalk {
    #[inline(always)]
    fn next(&mut self, descends: bool, top: usize) -> Option<Node> {
        let (n, limbs) = (self.basis.length, self.u.len());
        let mut from = self.here.is_none().then_some((0, 0));
        if let Some((position, metric)) = self.here.replace((n, 0)).filter(|&(position, _)| descends && position < n) {
            self.forks.push(Fork { position, metric, tried: 0 });
            self.saved.extend_from_slice(&self.u);
        }
        loop {
            if let Some((position, metric)) = from.and_then(|(i, metric)| self.run(i, metric)) {
                self.here = Some((position, metric));
                let parent_rank = self.forks.last().map_or(0, |fork| fork.position + 1);
                let weight = (position == n).then_some(metric);
                return Some(Node {
                    depth: self.forks.len() + 1,
                    rank: position + 1,
                    parent_rank,
                    kind: metric,
                    weight,
                });
            }
            while self.forks.pop_if(|fork| fork.tried == 2).is_some() {
                self.saved.truncate(self.forks.len() * limbs);
            }
            let fork = self.forks.get_mut(top.max(1) - 1..)?.last_mut()?;
            fork.tried += 1;
            self.u.copy_from_slice(&self.saved[self.saved.len() - limbs..]);
            let mut against = -self.values[fork.position];
            if fork.tried == 2 {
                xor_into(&mut self.u, self.basis.rows[fork.position].limbs());
                against = -against;
            }
            debug_assert_eq!(has_one(&self.u, fork.position), fork.tried == 2);
            from = Some((fork.position + 1, fork.metric + against.max(0) as usize));
        }
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn word(&self) -> Bits {
        let (n, mut limbs) = (self.basis.length, self.u.clone());
        transform_all(&mut limbs, n);
        let word = self.basis.orientation.apply(&to_bits(n, &limbs), n);
        self.basis.sent.iter().fold(word, |word, columns| word.select(columns))
    }
}
