//! The multiples of a polynomial up to a length: a CRC, or shortened cyclic code.

use super::fields::{code, fields, length, polynomial};
use crate::algebra::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::{Code, Error, MAX_LENGTH, Result, Spec};
use std::fmt;

/// `poly:N:POLY`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shortened {
    n: usize,
    generator: Polynomial,
}

impl Shortened {
    pub fn parse(rest: &str) -> Result<Self> {
        let [n, text] = fields(rest, "poly:N:POLY, where N counts the check bits too", "poly:64:0x18005")?;
        let n = length(n)?;
        Self::new(n, polynomial(text, |text| format!("poly:{n}:{text}"))?)
    }

    pub fn new(n: usize, generator: Polynomial) -> Result<Self> {
        let degree = generator.degree();
        if generator.is_zero() {
            return Err(Error::new("the polynomial of a CRC cannot be zero"));
        }
        if degree >= n {
            let error = Error::new(format!(
                "a polynomial of degree {degree} leaves no data bits in a length of {n}, which counts the check bits too"
            ));
            let longer = Self { n: n + degree, generator };
            return Err(if longer.n <= MAX_LENGTH { error.suggest(code(longer)) } else { error });
        }
        Ok(Self { n, generator })
    }

    pub fn build(&self, spec: Spec) -> Code {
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
