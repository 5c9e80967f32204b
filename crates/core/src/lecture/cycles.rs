//! How shifting sorts the words of a cyclic code into cycles (Goethals 1966).

use crate::Integer;
use crate::Structure;
use crate::algebra::Matrix;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The cycles of a larger code are not listed.
const GREATEST_DIMENSION: usize = 10;

/// The working for the number of cycles of one length t: (2^`dimension` − `shorter`)/t.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CycleCount {
    /// The length t.
    pub length: usize,
    /// The dimension of the subcode that t shifts leave unchanged.
    pub dimension: usize,
    /// Its words whose cycles are shorter.
    pub shorter: Integer,
    /// The number of cycles.
    pub cycles: Integer,
}

impl CycleCount {
    /// One for each length that occurs.
    pub fn all(structure: &Structure) -> Vec<Self> {
        let lengths = &structure.cycle_lengths;
        let count = |length: usize, cycles: &Integer| {
            let divisors = lengths.iter().filter(|other| other.length < length && length.is_multiple_of(other.length));
            let shorter: BigInt = divisors.map(|other| &other.cycles.0 * other.length).sum();
            let dimension = (&shorter + &cycles.0 * length).bits() as usize - 1;
            Self { length, dimension, shorter: shorter.into(), cycles: cycles.clone() }
        };
        lengths.iter().map(|own| count(own.length, &own.cycles)).collect()
    }
}

/// The cycles of one weight and length.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CycleClass {
    /// The weight of their words.
    pub weight: usize,
    /// The number of words in each.
    pub length: usize,
    /// The number of words in all.
    pub words: usize,
    /// One of the words, as 0 and 1.
    pub example: String,
}

/// The classes of a cyclic code by weight, or none if it is large.
pub(super) fn classes(generator: &Matrix) -> Vec<CycleClass> {
    let (n, k) = (generator.length, generator.dimension());
    let mut classes = BTreeMap::new();
    for word in (0..if k <= GREATEST_DIMENSION { 1 << k } else { 0 }).map(|choice| generator.combination(choice)) {
        let weight = word.weight();
        let length = (1..n).find(|&t| n.is_multiple_of(t) && word.shifted(t) == word).unwrap_or(n);
        let new = || CycleClass { weight, length, words: 0, example: word.to_string() };
        classes.entry((weight, length)).or_insert_with(new).words += 1;
    }
    classes.into_values().collect()
}
