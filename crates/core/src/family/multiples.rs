//! The multiples of a polynomial up to a length: a CRC, or shortened cyclic code.

use super::entry::parameter;
use super::fields::{fields, number, polynomial};
use super::{Definition, FamilyEntry};
use crate::algebra::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::error::{Error, Result};
use crate::sentence;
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
    pub n: usize,
    pub generator: Polynomial,
}

impl Shortened {
    /// Past [`MAX_LENGTH`] and up to these, the light weights are counted without a matrix.
    const MAX_LONG_LENGTH: usize = 1 << 20;
    pub const MAX_LONG_WIDTH: usize = 64;

    pub fn of(spec: &Spec) -> Option<Self> {
        if spec.keyword() == "poly" { Self::parse(spec.rest()).ok() } else { None }
    }

    fn parse(rest: &str) -> Result<Self> {
        let [n, text] = fields(rest, "poly:N:POLY, where N counts the check bits too", "poly:64:0x18005")?;
        let n = number(n, "length")?;
        Self::new(n, polynomial(text, |prefix| format!("poly:{n}:{prefix}{text}"))?)
    }

    pub fn new(n: usize, generator: Polynomial) -> Result<Self> {
        let degree = generator.degree();
        if n > Self::MAX_LONG_LENGTH || (n > MAX_LENGTH && degree > Self::MAX_LONG_WIDTH) {
            let (length, width) = (Self::MAX_LONG_LENGTH, Self::MAX_LONG_WIDTH);
            return Err(Error::limit(format!(
                "this code would be longer than the limit of {MAX_LENGTH}, or of {length} for the light weights of a CRC of up to {width} bits"
            )));
        }
        if n == 0 {
            return Err(Error::value("the length must be at least 1"));
        }
        if generator.is_zero() {
            return Err(Error::value("the polynomial of a CRC cannot be zero"));
        }
        if degree >= n {
            let error = Error::value(format!(
                "a polynomial of degree {degree} leaves no data bits in a length of {n}, which counts the check bits too"
            ));
            let longer = Self { n: n + degree, generator };
            return Err(if longer.n <= MAX_LENGTH { error.suggest_code(longer) } else { error });
        }
        Ok(Self { n, generator })
    }

    fn build(self, spec: Spec) -> Code {
        let Self { n, generator } = self;
        let name = sentence!["code of the multiples of ", generator.brief()];
        let code = if n <= MAX_LENGTH {
            Code::from_matrix(spec, name, multiples(&generator, n))
        } else {
            let divisor = 2 - generator.weight() % 2;
            Code { divisor, self_orthogonal: false, ..Code::from_matrix(spec, name, Matrix::new(n, [])) }
        };
        Code { multiples_of: Some(generator), ..code }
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
