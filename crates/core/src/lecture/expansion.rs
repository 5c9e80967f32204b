//! Gleason's polynomials multiplied out, and the equations that give their coefficients one by one.

use super::written::signed_sum;
use crate::enumerator::gleason::Basis;
use crate::sentence::{exponent, monomial, variable};
use crate::{Integer, Report, Sentence, sentence};
use num_bigint::BigInt;

/// The polynomials are multiplied out this far. A longer equation does not fit a slide.
const MOST_TERMS: usize = 12;
/// So many polynomials are written out, each up to this power of y.
const WRITTEN: usize = 3;

/// The working of Gleason's theorem for one code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expansion {
    /// The first polynomials, each as a product and multiplied out.
    pub polynomials: Vec<[Sentence; 2]>,
    /// How the binomial theorem gives the first terms of the first polynomial.
    pub binomial: Sentence,
    /// How many of the coefficients the light counts fix. Any others come from elsewhere, or are not known.
    pub from_counts: usize,
    /// The first equations, as far as counts fix their coefficients. The last factor of each is 1.
    pub equations: Vec<Equation>,
    /// The lightest count that the coefficients give, once all are known, if its equation is short.
    pub consequence: Option<Equation>,
}

/// A_w = Σ `factors[i]`·K_i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    /// The weight.
    pub w: usize,
    /// The coefficient of z^w in each polynomial that has such a term.
    pub factors: Vec<Integer>,
    /// A_w.
    pub count: Integer,
}

impl Expansion {
    /// The working for the code that `report` counted, if the theorem applies.
    pub fn new(report: &Report) -> Option<Self> {
        let report = report.counted();
        let gleason = report.gleason.as_ref()?;
        let (basis, invariants) = (Basis::new(gleason.kind, report.code.n), gleason.kind.invariants());
        let series: Vec<Vec<BigInt>> = basis.polynomials(MOST_TERMS).take(MOST_TERMS).collect();
        let (top, last) = (report.code.n / invariants.first_length, report.code.n / basis.step);
        let z = |i: usize| monomial("z", i * basis.step);
        let sum =
            |terms: &mut dyn Iterator<Item = BigInt>| signed_sum(terms.map(Integer).zip((0..).map(z)).collect(), "");

        let f = sum(&mut invariants.first.iter().map(|&coefficient| coefficient.into()));
        let raised = |base: &Sentence, power: usize| {
            (power > 0).then(|| sentence!["(", base, ")", (power > 1).then(|| exponent(power))])
        };
        let polynomial = |(i, terms): (usize, &Vec<BigInt>)| {
            let second = raised(&sentence!["1 − ", z(1)], i * invariants.second_power);
            let product = sentence![z(i), raised(&f, top - invariants.exchange * i), second];
            let goes_on = last > WRITTEN + i;
            [product, sentence![sum(&mut terms.iter().take(WRITTEN + 1).cloned()), goes_on.then_some(" + …")]]
        };
        let (a, pairs) = (Integer::from(invariants.first[1]), sentence![variable("C"), "(", top, ", 2)"]);
        let [once, twice] = [1, 2].map(|i| sentence![z(i), " has "]);
        let binomial = match invariants.first.get(2) {
            Some(&b) => {
                let second = sentence![top, "·", Integer::from(b), " + ", pairs, "·", a, exponent(2)];
                sentence![once, top, "·", a, " = ", series[0][1], " and ", twice, second, " = ", series[0][2]]
            }
            None => sentence![once, series[0][1], " and ", twice, pairs, " = ", series[0][2]],
        };

        let (known, from_counts) = (&gleason.coefficients, gleason.fixed_by_counts());
        let equation = |j: usize| {
            let factors: Vec<Integer> = series.iter().take(j + 1).map(|terms| terms[j].clone().into()).collect();
            let count: BigInt = factors.iter().zip(known).map(|(factor, k)| &factor.0 * &k.0).sum();
            Equation { w: j * basis.step, factors, count: count.into() }
        };
        let has_consequence = known.len() == basis.terms && basis.terms < MOST_TERMS && basis.terms <= last;
        Some(Self {
            polynomials: series.iter().take(WRITTEN).enumerate().map(polynomial).collect(),
            binomial,
            from_counts,
            equations: (0..from_counts.min(MOST_TERMS)).map(equation).collect(),
            consequence: has_consequence.then(|| equation(basis.terms)),
        })
    }
}
