//! Reads and writes polynomials.

use super::polynomial::Polynomial;
use crate::MAX_LENGTH;
use crate::error::{Error, Result, quoted};
use crate::sentence::monomial;
use crate::{Sentence, sentence};
use std::fmt;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

impl Polynomial {
    /// Reads text that is in lower case and has no spaces.
    pub fn parse(text: &str) -> Result<Self> {
        for (prefix, width) in [("rev0x", 4), ("rev0b", 1)] {
            if let Some(digits) = text.strip_prefix(prefix) {
                return from_bits(bits_of(digits, width)?.into_iter());
            }
        }
        for (prefix, width) in [("0x", 4), ("0o", 3), ("0b", 1)] {
            if let Some(digits) = text.strip_prefix(prefix) {
                return from_bits(bits_of(digits, width)?.into_iter().rev());
            }
        }
        if text == "0" {
            return Ok(Self::default());
        }
        let mut sum = Self::default();
        for term in text.split(['+', '-', '−']) {
            let Some(e) = exponent(term) else {
                let cause = if is_bare_number(text) { "does not say its base" } else { "is not a polynomial" };
                return Err(Error::syntax(format!("{} {cause}: write x^4+x+1, 0x13, 0o23 or 0b10011", quoted(text))));
            };
            if e > MAX_LENGTH {
                return Err(too_high());
            }
            if sum.coefficient(e) {
                return Err(Error::syntax(format!("the polynomial has the term {} twice", Self::from_exponents([e]))));
            }
            sum += &Self::from_exponents([e]);
        }
        Ok(sum)
    }

    /// As in `0x13`.
    pub fn hex(&self) -> String {
        format!("0x{}", self.digits(4))
    }

    /// As Goethals prints it, with no prefix.
    pub fn octal(&self) -> String {
        self.digits(3)
    }

    /// As a sum of powers if that is short, for names and messages.
    pub fn brief(&self) -> Sentence {
        match (self.weight(), self.degree()) {
            (..=16, _) => self.written("+"),
            (_, ..=128) => sentence![self.hex()],
            (_, degree) => sentence![monomial("x", degree), "+…"],
        }
    }

    /// As a sum of powers of x, with `plus` between them.
    pub fn written(&self, plus: &str) -> Sentence {
        let mut terms: Vec<Sentence> =
            self.exponents().map(|e| sentence![(e == 0).then_some("1"), monomial("x", e)]).collect();
        terms.reverse();
        if terms.is_empty() { sentence!["0"] } else { Sentence::joined(terms, plus) }
    }

    fn digits(&self, width: usize) -> String {
        let digit = |i: usize| (0..width).map(|bit| u32::from(self.coefficient(width * i + bit)) << bit).sum();
        (0..=self.degree() / width).rev().filter_map(|i| char::from_digit(digit(i), 16)).collect()
    }
}

pub(crate) fn is_bare_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_hexdigit())
}

fn too_high() -> Error {
    Error::limit(format!("the polynomial's degree is above the limit of {MAX_LENGTH}"))
}

/// The bits of some digits, as they are written.
fn bits_of(digits: &str, width: u32) -> Result<Vec<bool>> {
    let mut bits = Vec::new();
    for c in digits.chars().filter(|&c| c != '_') {
        let Some(digit) = c.to_digit(1 << width) else {
            return Err(Error::syntax(format!("{} is not a digit in base {}", quoted(&c.to_string()), 1 << width)));
        };
        if bits.len() > 4 * MAX_LENGTH {
            return Err(too_high());
        }
        bits.extend((0..width).rev().map(|bit| digit >> bit & 1 == 1));
    }
    if bits.is_empty() { Err(Error::syntax("the polynomial has no digits after its prefix")) } else { Ok(bits) }
}

fn from_bits(from_constant_term: impl Iterator<Item = bool>) -> Result<Polynomial> {
    let polynomial = Polynomial::from_exponents(from_constant_term.enumerate().filter(|(_, bit)| *bit).map(|(e, _)| e));
    if polynomial.degree() > MAX_LENGTH { Err(too_high()) } else { Ok(polynomial) }
}

/// The exponent of `1`, `x`, `x^4`, `x**4`, `x^{4}` or `x⁴`.
fn exponent(term: &str) -> Option<usize> {
    if term == "1" {
        return Some(0);
    }
    let power = term.strip_prefix('x')?;
    if power.is_empty() {
        return Some(1);
    }
    let append = |number: usize, digit: Option<usize>| Some(number.saturating_mul(10).saturating_add(digit?));
    let Some(digits) = power.strip_prefix('^').or(power.strip_prefix("**")) else {
        return power.chars().map(|c| SUPERSCRIPTS.iter().position(|&s| s == c)).try_fold(0, append);
    };
    let digits = digits.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(digits);
    digits.chars().map(|c| c.to_digit(10).map(|d| d as usize)).try_fold(0, append).filter(|_| !digits.is_empty())
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.written("+").fmt(f)
    }
}
