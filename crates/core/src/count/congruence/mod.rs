//! Counts modulo |PSL2(p)| from the subcodes that a few subgroups fix (Mykkeltveit, Lam and McEliece
//! 1972; Tjhai et al. 2006, section 4), and modulo the orders of cyclic subgroups of any other group.

mod cyclic;
mod types;

pub(crate) use cyclic::prime_power_elements;
pub use types::{Congruences, FixedSubcode, PrimePower};

use crate::algebra::prime::factor;
use crate::enumerator::figure::Figure;
use crate::group::{Action, Element};
use crate::{Code, Integer, WeightRange};
use num_bigint::BigInt;
use num_integer::Integer as _;
use std::collections::BTreeMap;

pub(crate) struct Subgroup {
    name: String,
    order: usize,
    /// Its generators in PSL2(p), or else the cyclic group that it lies in.
    generators: Vec<Element>,
    pub cyclic: Option<cyclic::Cyclic>,
    /// The prime whose congruence it serves, and its coefficient there.
    pub prime: usize,
    coefficient: i64,
    pub subcode: Code,
}

/// The subgroups whose fixed words decide the residues.
pub(crate) fn subgroups(code: &Code, action: Action) -> Vec<Subgroup> {
    let p = action.p;
    let subgroup = |name: &str, order: usize, generators: Vec<Element>, coefficient: i64| {
        let fixed = action.fixed_subcode(&code.generator, &generators);
        let subcode = Code::from_matrix(code.spec.clone(), format!("subcode fixed by {name}"), fixed);
        let prime = if order == 4 { 2 } else { order };
        Subgroup { name: name.to_owned(), order, generators, cyclic: None, prime, coefficient, subcode }
    };
    let factors = factor(action.order());
    let s = factors[0].1;
    let (rotation, t) = (Element::symmetric_of_order(p, 1 << (s - 1)), Element::inversion(p));
    let centre = rotation.power(1 << (s - 2));

    let mut all = vec![subgroup("H2", 2, vec![centre], (1 << (s - 1)) + 1)];
    if s == 2 {
        all.push(subgroup("G4", 4, vec![centre, t], -2));
    } else {
        all.push(subgroup("G4_0", 4, vec![centre, t], -(1 << (s - 2))));
        all.push(subgroup("G4_1", 4, vec![centre, rotation.times(t)], -(1 << (s - 2))));
    }
    // Order q is the right subgroup even where q² divides the order: see docs/errata.md.
    all.extend(factors[1..].iter().map(|&(q, _)| subgroup(&format!("S{q}"), q, vec![Element::of_order(p, q)], 1)));
    all
}

/// The residues of the weights of `range` for which every fixed subcode has an exact figure; for an even code,
/// of the even ones.
pub(crate) fn solve(
    code: &Code,
    fixed: &[(&Subgroup, Vec<Figure>)],
    range: WeightRange,
) -> (Congruences, Vec<FixedSubcode>) {
    let known =
        |&w: &usize| w % code.divisor.min(2) == 0 && fixed.iter().all(|(_, figures)| figures[w].exact().is_some());
    let weights: Vec<usize> = range.weights().filter(known).collect();
    let count = |figures: &[Figure], w: usize| figures[w].exact().cloned().unwrap_or_default();
    let cyclic = fixed.iter().filter_map(|(subgroup, _)| Some((subgroup.prime, subgroup.cyclic.as_ref()?.exponent)));
    let factors = code.action().map_or_else(|| cyclic.collect(), |action| factor(action.order()));
    let modulus: BigInt = factors.iter().map(|&(prime, exponent)| BigInt::from(prime).pow(exponent)).product();

    let mut residues: BTreeMap<usize, Integer> = BTreeMap::new();
    let mut prime_powers = Vec::new();
    for (prime, exponent) in factors {
        let power = BigInt::from(prime).pow(exponent);
        let terms = || fixed.iter().filter(|(subgroup, _)| subgroup.prime == prime);
        // This is 1 modulo the prime power and 0 modulo the others.
        let cofactor = &modulus / &power;
        let unit = cofactor.modinv(&power).expect("prime powers are coprime") * &cofactor;
        let mut own = BTreeMap::new();
        for &w in &weights {
            let sum: BigInt = terms().map(|(subgroup, figures)| subgroup.coefficient * count(figures, w)).sum();
            let joined = &mut residues.entry(w).or_default().0;
            *joined = (&*joined + &sum * &unit).mod_floor(&modulus);
            own.insert(w, sum.mod_floor(&power).into());
        }
        let terms = terms().map(|(subgroup, _)| (subgroup.coefficient, subgroup.name.clone())).collect();
        prime_powers.push(PrimePower { prime, exponent, terms, residues: own });
    }

    let describe = |(subgroup, figures): &(&Subgroup, Vec<Figure>)| FixedSubcode {
        subgroup: subgroup.name.clone(),
        order: subgroup.order,
        generators: subgroup.generators.iter().map(|element| element.entries).collect(),
        permutation: subgroup.cyclic.as_ref().map(|cyclic| cyclic.generator.clone()),
        dimension: subgroup.subcode.dimension(),
        counts: weights.iter().map(|&w| (w, count(figures, w).into())).filter(|(_, c)| *c != 0.into()).collect(),
    };
    let p = code.action().map_or(0, |action| action.p);
    let congruences = Congruences { p, modulus: modulus.into(), residues, quotients: BTreeMap::new(), prime_powers };
    (congruences, fixed.iter().map(describe).collect())
}
