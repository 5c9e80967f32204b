//! Congruences from any group. A cyclic group of order q^e moves a word in an orbit of q^e words unless its
//! subgroup of order q fixes it. So A_w is congruent modulo q^e to the count in that subgroup's fixed subcode.

use super::Subgroup;
use crate::Code;
use crate::algebra::prime::factor;
use crate::group::{Permutation, RandomElements};
use num_bigint::BigUint;
use num_integer::Integer;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const ELEMENTS_TRIED: usize = 32;

fn cycle_lengths(element: &Permutation) -> BTreeSet<usize> {
    element.cycles().iter().map(Vec::len).collect()
}

/// For each prime that some known automorphisms show, an element of the greatest order that is a power of it.
/// Of those, it is one whose fixed words are fewest, as far as the cycles tell.
pub(crate) fn prime_power_elements(code: &Code) -> Vec<Permutation> {
    let known = code.known_automorphisms();
    let random = known.first().into_iter().flat_map(|_| RandomElements::new(code.length(), known).take(ELEMENTS_TRIED));
    let mut best = BTreeMap::new();
    for element in known.iter().cloned().chain(random) {
        let (cycles, lengths) = (element.cycles(), cycle_lengths(&element));
        let powers: BTreeMap<usize, u32> =
            lengths.iter().flat_map(|&length| factor(length as u64)).collect::<BTreeSet<_>>().into_iter().collect();
        for (&q, &e) in &powers {
            let moved: usize = cycles.iter().map(Vec::len).filter(|&length| length.is_multiple_of(q.pow(e))).sum();
            if best.get(&q).is_none_or(|(rank, _)| Reverse((e, moved)) < *rank) {
                let order = lengths.iter().fold(BigUint::from(1u8), |order, &length| order.lcm(&length.into()));
                best.insert(q, (Reverse((e, moved)), element.power(&(order / q.pow(e)))));
            }
        }
    }
    best.into_values().map(|(_, element)| element).collect()
}

impl Subgroup {
    /// The subgroup of prime order in the group of an element. `None` unless that is an automorphism
    /// whose order is a power of a prime.
    pub fn cyclic(code: &Code, element: &Permutation) -> Option<Self> {
        let lengths = cycle_lengths(element);
        let order = *lengths.last()?;
        let [(prime, exponent)] = factor(order as u64)[..] else { return None };
        let is_sound = code.has_matrix()
            && lengths.iter().all(|&length| order.is_multiple_of(length))
            && element.maps(&code.generator, &code.generator);
        let generator = is_sound.then(|| element.power(&(order / prime).into()))?;
        let name = format!("S{prime}");
        let subcode = Code::from_matrix(
            code.spec.clone(),
            format!("subcode fixed by {name}"),
            generator.fixed_subcode(&code.generator),
        );
        let cyclic = Some(Cyclic { element: element.clone(), exponent, generator });
        Some(Self { name, order: prime, generators: Vec::new(), cyclic, prime, coefficient: 1, subcode })
    }
}

pub(crate) struct Cyclic {
    /// Its order is the prime to the power `exponent`.
    pub element: Permutation,
    pub exponent: u32,
    /// A power of it that has prime order.
    pub generator: Permutation,
}
