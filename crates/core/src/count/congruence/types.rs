//! The congruences as a report gives them.

use crate::{Integer, Permutation};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The counts modulo the order of PSL2(p), or for any other group modulo the orders of some cyclic subgroups.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Congruences {
    /// The prime p, or 0 if the group is not PSL2(p).
    pub p: usize,
    /// The order of PSL2(p), or the product of the orders of the cyclic subgroups.
    pub modulus: Integer,
    /// The residue of A_w by weight, for the weights whose fixed words are all counted. An even code has no odd ones.
    pub residues: BTreeMap<usize, Integer>,
    /// n_w in A_w = n_w·modulus + residue, where A_w is exact and has that form.
    pub quotients: BTreeMap<usize, Integer>,
    /// What the Chinese remainder theorem joins, by increasing prime.
    pub prime_powers: Vec<PrimePower>,
}

impl Congruences {
    /// The prime p, if the group is PSL2(p).
    pub fn psl2(&self) -> Option<usize> {
        Some(self.p).filter(|&p| p > 0)
    }
}

/// The counts modulo one prime power of the group's order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PrimePower {
    /// The prime q.
    pub prime: usize,
    /// The exact power of q in the modulus.
    pub exponent: u32,
    /// A_w is congruent to the sum of coefficient × A_w(subgroup) over these.
    pub terms: Vec<(i64, String)>,
    /// The residue of A_w by weight.
    pub residues: BTreeMap<usize, Integer>,
}

/// The words that a subgroup leaves unchanged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FixedSubcode {
    /// `H2` has order 2; `G4`, `G4_0` and `G4_1` are Klein four-groups; `Sq` has prime order q.
    pub subgroup: String,
    /// The subgroup's order.
    pub order: usize,
    /// Its generators in PSL2(p); `[a, b, c, d]` is y → (ay + b)/(cy + d).
    pub generators: Vec<[usize; 4]>,
    /// In any other group, its one generator.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub permutation: Option<Permutation>,
    /// The subcode's dimension.
    pub dimension: usize,
    /// The exact non-zero counts by weight, for the weights that have a residue.
    pub counts: BTreeMap<usize, Integer>,
}
