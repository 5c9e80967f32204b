//! The notations in which a CRC's polynomial is published.

use crate::algebra::polynomial::Polynomial;
use crate::algebra::polynomial_text::is_bare_number;
use crate::error::{Error, Result, quoted};
use crate::family::{Shortened, check_length};
use crate::{MAX_LENGTH, Spec};
use serde::{Deserialize, Serialize};
use std::str::FromStr;

/// How a number stands for a polynomial. The examples are all x^16+x^15+x^2+1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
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
}

impl Crc {
    /// Reads a number, in hexadecimal unless it has another prefix, or a sum of powers, which is
    /// always in full. Only the normal notation needs `width`, unless the number is in whole bytes.
    pub fn new(text: &str, notation: CrcNotation, width: Option<usize>, length: CrcLength) -> Result<Self> {
        let text = crate::text_form::bare(text)?;
        let is_binary = text.starts_with("0b") && Polynomial::parse(&text).is_ok();
        if text.len() > 2 && text.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
            return Err(Error::new(format!(
                "{} could be binary or hexadecimal; start it with 0b or 0x",
                quoted(&text)
            )));
        }
        let text = if is_bare_number(&text) && !is_binary { format!("0x{text}") } else { text };
        let number = Polynomial::parse(&text)?;
        let generator = match if text.starts_with('0') { notation } else { CrcNotation::Full } {
            CrcNotation::Normal => from_normal(&text, &number, width)?,
            CrcNotation::Reversed => {
                Polynomial::from_exponents(number.exponents().map(|e| number.degree() - e).chain([number.degree() + 1]))
            }
            CrcNotation::Koopman => Polynomial::from_exponents(number.exponents().map(|e| e + 1).chain([0])),
            CrcNotation::Full => number.clone(),
        };
        let degree = generator.degree();
        if number.is_zero() || degree == 0 || !generator.coefficient(0) {
            return Err(Error::new(format!(
                "read so, {} lacks the term 1 or a leading term, and a CRC has both; it may be in another notation",
                quoted(&text)
            )));
        }
        if let Some(width) = width.filter(|&width| width != degree) {
            return Err(Error::new(format!("read so, {} has width {degree}, not {width}", quoted(&text))));
        }
        let total_bits = check_length(match length {
            CrcLength::Data(bits) => bits.saturating_add(degree),
            CrcLength::Total(bits) => bits,
        })?;
        let hex = |exponent: &dyn Fn(usize) -> Option<usize>| {
            let digits =
                Polynomial::from_exponents(generator.exponents().filter_map(exponent)).hex()[2..].to_uppercase();
            format!("0x{digits:0>places$}", places = degree.div_ceil(4))
        };
        Ok(Self {
            spec: Spec::plain(Shortened::new(total_bits, generator.clone())?),
            polynomial: generator.to_string(),
            width: degree,
            data_bits: total_bits - degree,
            total_bits,
            normal: hex(&|e| (e < degree).then_some(e)),
            reversed: hex(&|e| (degree - 1).checked_sub(e)),
            koopman: hex(&|e| e.checked_sub(1)),
        })
    }
}

fn from_normal(text: &str, number: &Polynomial, width: Option<usize>) -> Result<Polynomial> {
    let digits = text.strip_prefix("0x").map(|digits| digits.replace('_', "").len());
    let Some(width) = width.or(digits.filter(|digits| digits % 2 == 0).map(|digits| 4 * digits)) else {
        return Err(Error::new(format!(
            "in normal notation {} does not show the CRC's width; give that too",
            quoted(text)
        )));
    };
    if width > MAX_LENGTH || number.degree() >= width {
        return Err(Error::new(format!(
            "{} is not a normal form of width {width}, which omits x^{width}",
            quoted(text)
        )));
    }
    Ok(Polynomial::from_exponents(number.exponents().chain([width])))
}
