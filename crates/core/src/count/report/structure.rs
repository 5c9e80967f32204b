//! The algebraic structure of one cyclic code.

use crate::algebra::factors::{Factors, coset, exponent, labels, odd_part};
use crate::algebra::polynomial::Polynomial;
use crate::count::plan::{Chooser, Goal};
use crate::{Code, CodeSummary, Error, FORMAT, Integer, Method, Result, Spec, Suggestion, WeightRange};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// An irreducible factor f_j of x^n + 1, and its minimal ideal. Polynomials are in octal, as
/// Goethals prints them: bit i is the coefficient of x^i.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factor {
    /// The j of f_j.
    pub label: usize,
    /// The factor.
    pub octal: String,
    /// Its degree, which is the dimension of the ideal.
    pub degree: usize,
    /// The powers of α that are its roots: j, 2j, 4j, … modulo the odd part of n.
    pub coset: Vec<usize>,
    /// The cycle length of the ideal's non-zero words.
    pub cycle_length: usize,
    /// The primitive idempotent. For even n, its ideal is that of the factor's highest power.
    pub idempotent: String,
    /// How often it divides the check polynomial, or in an atlas x^n + 1.
    pub multiplicity: usize,
}

/// The words whose cycles have one length.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CycleLength {
    /// The number of different shifts of each word.
    pub length: usize,
    /// The number of such cycles. The zero word is one of length 1.
    pub cycles: Integer,
}

/// A cyclic code as a sum of ideals. Polynomials are in octal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Structure {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The generator polynomial g.
    pub generator: String,
    /// The check polynomial h = (x^n + 1)/g.
    pub check: String,
    /// The code's idempotent. There is none if g and h share a factor, which needs an even length.
    pub idempotent: Option<String>,
    /// All factors of x^n + 1, with multiplicity 0 if they do not divide h.
    pub factors: Vec<Factor>,
    /// The cycle lengths that occur.
    pub cycle_lengths: Vec<CycleLength>,
    /// 2^k.
    pub words: Integer,
    /// The words that the method `cycles` visits. It is an estimate where they are beyond all reach.
    pub visited: Integer,
    /// The code whose words those are: this one, or one that gives its counts, such as the dual.
    pub visited_in: Spec,
}

impl Structure {
    /// Analyses a code that is cyclic in the order of its coordinates, whatever its spec.
    pub fn new(code: &Code) -> Result<Self> {
        let Some(generator) = code.generator_polynomial() else {
            let error = Error::new(format!("{} is not cyclic in the order of its coordinates", code.spec.label()));
            let parent = code.parent.iter().filter(|(_, parent)| parent.is_cyclic());
            return Err(parent
                .map(|(_, parent)| Suggestion::Code(parent.spec.to_string()))
                .fold(error, Error::suggest));
        };
        let n = code.length();
        let check = &Polynomial::modulus(n) / &generator;
        let tables = Factors::new(odd_part(n));
        let factors = describe_factors(n, &tables, &check);
        let present: Vec<usize> = factors.iter().filter(|f| f.multiplicity > 0).map(|f| f.label).collect();
        let has_idempotent = generator.gcd(&check) == Polynomial::one();

        let goal = Goal { code: Arc::new(code.clone()), range: WeightRange::up_to(n) };
        let (route, counter) = Chooser::CURRENT.route(goal, Method::Cycles)?;
        Ok(Self {
            format: FORMAT,
            code: code.summary(),
            generator: generator.octal(),
            check: check.octal(),
            idempotent: has_idempotent.then(|| idempotent(n, &tables, &present)),
            factors,
            cycle_lengths: cycle_lengths(n, &check),
            words: (BigUint::from(1u8) << code.dimension()).into(),
            visited: counter.candidates().into(),
            visited_in: route.counted.code.spec.clone(),
        })
    }
}

/// Raising an idempotent of the odd length to the power n/odd lifts it to length n.
fn idempotent(n: usize, tables: &Factors, labels: &[usize]) -> String {
    Polynomial::from_exponents(tables.idempotent(labels).exponents().map(|e| e * (n / odd_part(n)))).octal()
}

pub(crate) fn describe_factors(n: usize, tables: &Factors, divisor: &Polynomial) -> Vec<Factor> {
    let odd = odd_part(n);
    let describe = |label: usize| Factor {
        label,
        octal: tables.get(label).octal(),
        degree: coset(label, odd).len(),
        coset: coset(label, odd),
        cycle_length: exponent(label, odd),
        idempotent: idempotent(n, tables, &[label]),
        multiplicity: tables.multiplicity(label, divisor),
    };
    labels(odd).into_iter().map(describe).collect()
}

/// The shift by t fixes the code whose check polynomial is gcd(h, x^t + 1).
fn cycle_lengths(n: usize, check: &Polynomial) -> Vec<CycleLength> {
    let mut words: Vec<(usize, BigUint)> = Vec::new();
    for length in (1..=n).filter(|&length| n.is_multiple_of(length)) {
        let fixed = BigUint::from(1u8) << check.gcd(&Polynomial::modulus(length)).degree();
        let shorter: BigUint = words.iter().filter(|(other, _)| length % other == 0).map(|(_, count)| count).sum();
        words.push((length, fixed - shorter));
    }
    let occurring = words.into_iter().filter(|(_, count)| *count != BigUint::ZERO);
    occurring.map(|(length, count)| CycleLength { length, cycles: (count / length).into() }).collect()
}
