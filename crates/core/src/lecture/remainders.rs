//! One count modulo each prime power of the group's order, and the Chinese remainder theorem step by step.

use crate::{Integer, Report};
use num_bigint::BigInt;
use num_integer::Integer as _;

/// One prime power's part in a congruence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remainder {
    /// The prime.
    pub prime: usize,
    /// Its power in the group's order.
    pub modulus: Integer,
    /// Each subgroup's coefficient, its name and the number of words that it fixes.
    pub terms: Vec<(Integer, String, Integer)>,
    /// The sum of the terms.
    pub total: Integer,
    /// That sum modulo the prime power.
    pub residue: Integer,
    /// The residue x that the earlier prime powers give, and their product M.
    pub before: [Integer; 2],
    /// Those two modulo this prime power.
    pub reduced: [Integer; 2],
    /// The least t for which x + M·t has the residue.
    pub multiple: Integer,
    /// x + M·t, and the product with this prime power.
    pub after: [Integer; 2],
}

impl Remainder {
    /// The working for weight `w` of the code that `report` counted, if it has a residue.
    pub fn all(report: &Report, w: usize) -> Option<Vec<Self>> {
        let report = report.counted();
        let congruences = report.congruences.as_ref().filter(|congruences| congruences.residues.contains_key(&w))?;
        let (mut x, mut product, mut all) = (BigInt::ZERO, BigInt::from(1), Vec::new());
        for power in &congruences.prime_powers {
            let term = |(coefficient, name): &(i64, String)| {
                let subcode = report.fixed_subcodes.iter().find(|subcode| subcode.subgroup == *name)?;
                // A weight that has a residue is fully counted, so a missing count is 0.
                Some((Integer::from(*coefficient), name.clone(), subcode.counts.get(&w).cloned().unwrap_or_default()))
            };
            let terms: Vec<_> = power.terms.iter().map(term).collect::<Option<_>>()?;
            let total: BigInt = terms.iter().map(|(coefficient, _, count)| &coefficient.0 * &count.0).sum();
            let size = power.prime.checked_pow(power.exponent)?;
            let modulus = BigInt::from(size);
            let (residue, reduced) = (total.mod_floor(&modulus), [&x % &modulus, &product % &modulus]);
            let multiple = (0..size).find(|&t| (&reduced[0] + &reduced[1] * t) % &modulus == residue)?;
            let before = [x.clone().into(), product.clone().into()];
            (x, product) = (x + &product * multiple, product * &modulus);
            all.push(Self {
                prime: power.prime,
                modulus: modulus.into(),
                terms,
                total: total.into(),
                residue: residue.into(),
                before,
                reduced: reduced.map(Integer),
                multiple: multiple.into(),
                after: [x.clone().into(), product.clone().into()],
            });
        }
        Some(all)
    }
}
