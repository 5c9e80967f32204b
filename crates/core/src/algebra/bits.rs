//! A vector over GF(2).

use std::{fmt, ops::BitXorAssign};

/// A vector over GF(2), packed with coordinate 0 in the lowest bit. Bits past the length are zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bits {
    len: usize,
    limbs: Vec<u64>,
}

impl Bits {
    pub fn zero(len: usize) -> Self {
        Self { len, limbs: vec![0; len.div_ceil(64)] }
    }

    pub fn all_ones(len: usize) -> Self {
        Self::from_support(len, 0..len)
    }

    /// The sum of the unit vectors at `support`.
    pub fn from_support(len: usize, support: impl IntoIterator<Item = usize>) -> Self {
        let mut bits = Self::zero(len);
        support.into_iter().for_each(|i| bits.flip(i));
        bits
    }

    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub fn get(&self, i: usize) -> bool {
        debug_assert!(i < self.len);
        self.limbs[i / 64] >> (i % 64) & 1 == 1
    }

    pub fn flip(&mut self, i: usize) {
        assert!(i < self.len);
        self.limbs[i / 64] ^= 1 << (i % 64);
    }

    pub fn weight(&self) -> usize {
        weight(&self.limbs)
    }

    pub fn is_zero(&self) -> bool {
        self.limbs.iter().all(|&limb| limb == 0)
    }

    /// The scalar product.
    pub fn dot(&self, other: &Self) -> bool {
        self.limbs.iter().zip(&other.limbs).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2 == 1
    }

    /// The coordinates that are 1, in increasing order.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        self.limbs.iter().enumerate().flat_map(|(i, &limb)| ones(limb).map(move |bit| 64 * i + bit))
    }

    /// The vector whose coordinate j is coordinate `columns[j]` of this one.
    pub fn select(&self, columns: &[usize]) -> Self {
        let mut selected = Self::zero(columns.len());
        for (j, &column) in columns.iter().enumerate() {
            selected.limbs[j / 64] |= u64::from(self.get(column)) << (j % 64);
        }
        selected
    }

    /// The same with zeros after it, up to a length.
    pub fn padded(mut self, len: usize) -> Self {
        assert!(len >= self.len);
        self.limbs.resize(len.div_ceil(64), 0);
        Self { len, ..self }
    }

    /// The cyclic shift that moves coordinate i to i + `by`.
    pub fn shifted(&self, by: usize) -> Self {
        Self::from_support(self.len, self.support().map(|i| (i + by) % self.len))
    }
}

impl BitXorAssign<&Self> for Bits {
    fn bitxor_assign(&mut self, other: &Self) {
        debug_assert_eq!(self.len, other.len);
        xor_into(&mut self.limbs, &other.limbs);
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&(0..self.len).map(|i| if self.get(i) { '1' } else { '0' }).collect::<String>())
    }
}

/// The positions of a limb's ones, lowest first.
#[inline(always)]
pub fn ones(mut limb: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (limb != 0).then(|| limb.trailing_zeros() as usize);
        limb &= limb.wrapping_sub(1);
        bit
    })
}

#[inline(always)]
pub fn weight(limbs: &[u64]) -> usize {
    limbs.iter().map(|limb| limb.count_ones() as usize).sum()
}

#[inline(always)]
pub fn xor_into(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(a, b)| *a ^= b);
}
