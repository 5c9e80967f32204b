//! The multiples of a polynomial up to a length: a CRC, or shortened cyclic code.

use super::entry::parameter;
use super::fields::{fields, length, polynomial};
use super::{Definition, FamilyEntry};
use crate::algebra::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::error::{Fault, Parsed};
use crate::{Code, MAX_LENGTH, Spec};
use std::fmt;

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "poly",
        title: "CRC",
        pattern: "poly:N:POLY",
        summary: "the multiples of POLY of degree below N: a CRC on N bits, check bits included",
        parameters: &[parameter("Bits in all", "64"), parameter("Polynomial", "0x18005")],
        codes: 0,
        read: |rest, _| Shortened::parse(rest).map(Spec::plain),
    },
    build: |spec, _| Ok(Shortened::parse(spec.rest())?.build(spec)),
};

/// `poly:N:POLY`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shortened {
    n: usize,
    generator: Polynomial,
}

impl Shortened {
    fn parse(rest: &str) -> Parsed<Self> {
        let [n, text] = fields(rest, "poly:N:POLY, where N counts the check bits too", "poly:64:0x18005")?;
        let n = length(n)?;
        Self::new(n, polynomial(text, |prefix| format!("poly:{n}:{prefix}{text}"))?)
    }

    pub fn new(n: usize, generator: Polynomial) -> Parsed<Self> {
        let degree = generator.degree();
        if generator.is_zero() {
            return Err(Fault::value("the polynomial of a CRC cannot be zero"));
        }
        if degree >= n {
            let fault = Fault::value(format!(
                "a polynomial of degree {degree} leaves no data bits in a length of {n}, which counts the check bits too"
            ));
            let longer = Self { n: n + degree, generator };
            return Err(if longer.n <= MAX_LENGTH { fault.suggest(longer) } else { fault });
        }
        Ok(Self { n, generator })
    }

    fn build(&self, spec: Spec) -> Code {
        let name = format!("code of the multiples of {}", self.generator.brief());
        Code::from_matrix(spec, name, multiples(&self.generator, self.n))
    }
}

/// The rows x^i·g(x) of degree below n.
pub(super) fn multiples(generator: &Polynomial, n: usize) -> Matrix {
    Matrix::new(n, (0..n - generator.degree()).map(|i| generator.word(n, i)))
}

impl fmt::Display for Shortened {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "poly:{}:{}", self.n, self.generator.hex())
    }
}
