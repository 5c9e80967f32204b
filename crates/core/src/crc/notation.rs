//! The notations in which a CRC's polynomial is published.

use super::CrcPolynomial;
use crate::Spec;
use crate::algebra::polynomial::Polynomial;
use crate::error::{Error, Result, quoted};
use crate::family::Shortened;
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// How a number stands for a polynomial. The examples are all x^16+x^15+x^2+1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CrcNotation {
    /// Without the leading term: 0x8005.
    Normal,
    /// The normal form with its bits in reverse: 0xA001.
    Reversed,
    /// Without the constant term: 0xC002.
    Koopman,
    /// With every term, as in a spec: 0x18005.
    Full,
}

impl CrcNotation {
    pub(super) const ALL: [Self; 4] = [Self::Normal, Self::Reversed, Self::Koopman, Self::Full];

    /// The number that stands for a generator.
    pub(super) fn write(self, generator: &Polynomial) -> Polynomial {
        let degree = generator.degree();
        Polynomial::from_exponents(generator.exponents().filter_map(|e| match self {
            Self::Normal => (e < degree).then_some(e),
            Self::Reversed => (degree - 1).checked_sub(e),
            Self::Koopman => e.checked_sub(1),
            Self::Full => Some(e),
        }))
    }
}

impl fmt::Display for CrcNotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Normal => "normal",
            Self::Reversed => "reversed",
            Self::Koopman => "Koopman",
            Self::Full => "full",
        })
    }
}

impl FromStr for CrcNotation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "normal" => Ok(Self::Normal),
            "reversed" | "reflected" => Ok(Self::Reversed),
            "koopman" => Ok(Self::Koopman),
            "full" => Ok(Self::Full),
            _ => Err(Error::new(format!("{} is not one of normal, reversed, koopman and full", quoted(text)))),
        }
    }
}

/// The length of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CrcLength {
    /// Bits without the check bits.
    Data(usize),
    /// Bits with them.
    Total(usize),
}

/// A CRC as it was understood.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Crc {
    /// Its code, `poly:…`.
    pub spec: Spec,
    /// The polynomial as a sum of powers of x.
    pub polynomial: String,
    /// The degree, which is the number of check bits.
    pub width: usize,
    /// The dimension.
    pub data_bits: usize,
    /// The length.
    pub total_bits: usize,
    /// The polynomial in normal notation.
    pub normal: String,
    /// In reversed notation.
    pub reversed: String,
    /// In Koopman's notation.
    pub koopman: String,
    /// Whether the input did not show the width.
    #[serde(default)]
    pub width_is_guess: bool,
    /// The CRCs of the catalogue that have this polynomial.
    #[serde(default)]
    pub names: Vec<String>,
    /// Sentences about a guess, and about what else may have been meant.
    #[serde(default)]
    pub notes: Vec<String>,
}

impl Crc {
    /// The polynomial, fit to be typeset.
    pub fn sentence(&self) -> crate::Sentence {
        super::polynomial::typeset(&self.polynomial)
    }

    /// Reads the polynomial as [`CrcPolynomial::new`] does.
    pub fn new(text: &str, notation: CrcNotation, width: Option<usize>, length: CrcLength) -> Result<Self> {
        let read = CrcPolynomial::new(text, notation, width)?;
        let total_bits = match length {
            CrcLength::Data(bits) => bits.saturating_add(read.width),
            CrcLength::Total(bits) => bits,
        };
        let spec = Spec::plain(Shortened::new(total_bits, read.generator()?)?);
        let CrcPolynomial { polynomial, width, width_is_guess, normal, reversed, koopman, names, notes, .. } = read;
        let data_bits = total_bits - width;
        Ok(Self {
            spec,
            polynomial,
            width,
            data_bits,
            total_bits,
            normal,
            reversed,
            koopman,
            width_is_guess,
            names,
            notes,
        })
    }
}
