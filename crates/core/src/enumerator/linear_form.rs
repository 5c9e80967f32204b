//! A count as a constant plus multiples of unknowns.

use crate::sentence::{Part, Piece, exponent, variable};
use crate::{Integer, Sentence, sentence};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The names of a family's parameters, by increasing weight. With more, the formulas would tell a reader nothing.
pub(super) const NAMES: [&str; 16] = ["β", "γ", "δ", "ε", "ζ", "η", "θ", "κ", "λ", "μ", "ν", "ξ", "ρ", "σ", "τ", "φ"];

/// A count in terms of a family's parameters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LinearCount {
    /// The value if every parameter is 0.
    pub constant: Integer,
    /// The factor of each parameter.
    pub coefficients: Vec<Integer>,
    /// The formula, such as `2555 + 64·β`.
    pub formula: String,
}

/// Such as `776216 + 2328648·n_24`; `None` if it is 0.
pub(crate) fn formula<'a>(
    constant: &BigInt,
    factors: &[Integer],
    names: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    Some(sum(constant, factors, names.into_iter().map(variable)).to_string()).filter(|text| !text.is_empty())
}

/// The same, fit to be typeset; empty if it is 0.
pub(crate) fn sum(constant: &BigInt, factors: &[Integer], names: impl IntoIterator<Item = Piece>) -> Sentence {
    let products = factors.iter().map(|factor| &factor.0).zip(names.into_iter().map(Some));
    let mut sum = Sentence::default();
    for (i, (value, name)) in [(constant, None)].into_iter().chain(products).filter(|(v, _)| !v.is_zero()).enumerate() {
        let sign = match (i == 0, value.is_negative()) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        let size = Some(value.abs()).filter(|size| name.is_none() || !size.is_one());
        sentence![sign, size, (size.is_some() && name.is_some()).then_some("·"), name].add_to(&mut sum);
    }
    sum
}

impl LinearCount {
    /// From the constant and then the factors; `None` if all are 0.
    pub(super) fn new(form: &[BigInt]) -> Option<Self> {
        let coefficients: Vec<Integer> = form[1..].iter().cloned().map(Into::into).collect();
        let formula = formula(&form[0], &coefficients, NAMES)?;
        Some(Self { constant: form[0].clone().into(), coefficients, formula })
    }

    /// The formula, fit to be typeset.
    pub fn sentence(&self) -> Sentence {
        sum(&self.constant.0, &self.coefficients, NAMES.map(variable))
    }

    /// The first terms of the enumerator with these counts: `1 + (2555 + 64·β)z^12 + …`.
    pub(super) fn series(counts: &BTreeMap<usize, Self>, terms: usize) -> Sentence {
        let term = |(&w, count): (&usize, &Self)| {
            let parts = || [&count.constant].into_iter().chain(&count.coefficients).filter(|part| !part.0.is_zero());
            let power = sentence![variable("z"), (w > 1).then(|| exponent(w))];
            match () {
                () if w == 0 => count.sentence(),
                () if parts().count() > 1 || parts().any(|part| part.0.is_negative()) => {
                    sentence!["(", count.sentence(), ")", power]
                }
                () if count.constant.0.is_one() => power,
                () => sentence![count.sentence(), power],
            }
        };
        sentence![
            Sentence::joined(counts.iter().take(terms).map(term), " + "),
            (counts.len() > terms).then_some(" + …")
        ]
    }
}
