//! A CRC's polynomial, read as a data sheet gives it.

use super::CrcNotation;
use super::catalogue::{self, CatalogueEntry, catalogue};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::polynomial_text::is_bare_number;
use crate::error::{Error, Result, Suggestion, quoted};
use crate::family::Shortened;
use crate::{MAX_LENGTH, Sentence, Spec};
use serde::{Deserialize, Serialize};

/// A CRC's polynomial as it was understood, in every notation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CrcPolynomial {
    /// As a sum of powers of x.
    pub polynomial: String,
    /// The degree, which is the number of check bits.
    pub width: usize,
    /// Whether the input did not show the width.
    pub width_is_guess: bool,
    /// With every term, as in a spec.
    pub full: String,
    /// In normal notation.
    pub normal: String,
    /// In reversed notation.
    pub reversed: String,
    /// In Koopman's notation.
    pub koopman: String,
    /// The CRCs of the catalogue that have this polynomial.
    pub names: Vec<String>,
    /// Sentences about a guess, and about what else may have been meant.
    pub notes: Vec<String>,
}

/// A polynomial that is given as a sum of powers, fit to be typeset.
pub(super) fn typeset(polynomial: &str) -> Sentence {
    Polynomial::parse(polynomial).map_or_else(|_| Sentence::of(&[&polynomial]), |parsed| parsed.written(" + "))
}

impl CrcPolynomial {
    /// The polynomial, fit to be typeset.
    pub fn sentence(&self) -> Sentence {
        typeset(&self.polynomial)
    }

    /// Reads a name of the catalogue; a number, in hexadecimal unless it has another prefix; or a sum of
    /// powers, which is always in full. Only the normal notation does not show the width: without `width`
    /// it is guessed, and the result says so.
    pub fn new(text: &str, notation: CrcNotation, width: Option<usize>) -> Result<Self> {
        let text = crate::text_form::bare(text)?;
        let (generator, guess, other) = match by_name(&text)? {
            Some(generator) => (generator, None, None),
            None => by_digits(&standard(&text)?, notation, width)?,
        };
        let degree = generator.degree();
        if let Some(width) = width.filter(|&width| width != degree) {
            return Err(Error::new(format!("read so, {} has width {degree}, not {width}", quoted(&text))));
        }
        let hex = |notation: CrcNotation| {
            let digits = notation.write(&generator).hex()[2..].to_ascii_uppercase();
            format!("0x{digits:0>places$}", places = degree.div_ceil(4))
        };
        let names: Vec<String> = with_generator(&generator).map(CatalogueEntry::name).collect();
        let other = other.filter(|_| names.is_empty()).map(|other| format!("In another notation, {other}."));
        Ok(Self {
            polynomial: generator.to_string(),
            width: degree,
            width_is_guess: guess.is_some(),
            full: generator.hex(),
            normal: hex(CrcNotation::Normal),
            reversed: hex(CrcNotation::Reversed),
            koopman: hex(CrcNotation::Koopman),
            names,
            notes: guess.into_iter().chain(other).collect(),
        })
    }

    /// The polynomial of a `poly` code.
    pub fn of(spec: &Spec) -> Result<Self> {
        let example = || Suggestion::Code("poly:64:0x18005".to_owned());
        let code = Shortened::of(spec)
            .ok_or_else(|| Error::new(format!("{} is not a CRC", spec.label())).suggest(example()))?;
        Self::new(&code.generator.hex(), CrcNotation::Full, None)
    }

    /// Whether it is narrow enough for a [`super::ProfileSearch`].
    pub fn has_profile(&self) -> bool {
        self.width <= Shortened::MAX_LONG_WIDTH
    }

    pub(super) fn generator(&self) -> Result<Polynomial> {
        Ok(Polynomial::parse(&self.full)?)
    }
}

fn with_generator(generator: &Polynomial) -> impl Iterator<Item = &'static CatalogueEntry> {
    catalogue().iter().filter(move |entry| entry.generator() == *generator)
}

fn list(entries: &[CatalogueEntry]) -> String {
    const SHOWN: usize = 6;
    let names: Vec<String> = entries.iter().take(SHOWN).map(CatalogueEntry::name).collect();
    names.join(", ") + if entries.len() > SHOWN { " and others" } else { "" }
}

fn by_name(text: &str) -> Result<Option<Polynomial>> {
    let entries = if is_bare_number(text) || text.contains('+') { Vec::new() } else { catalogue::named(text) };
    match &entries[..] {
        [] if text.starts_with("crc") => {
            let width: String =
                text.chars().skip_while(|c| !c.is_ascii_digit()).take_while(char::is_ascii_digit).collect();
            let near = Some(catalogue::starting(&format!("crc{width}"))).filter(|near| !near.is_empty());
            let near = near.map_or(String::new(), |near| format!(", which has {}", list(&near)));
            Err(Error::new(format!("{} is not a name in the catalogue of CRCs{near}", quoted(text))))
        }
        [] => Ok(None),
        [first, others @ ..] if others.iter().all(|other| other.generator() == first.generator()) => {
            Ok(Some(first.generator()))
        }
        _ => Err(Error::new(format!("{} could be any of {}", quoted(text), list(&entries)))),
    }
}

/// From a data sheet's `1021h`, `$1021`, `16'h1021` or `G(x) = X16 + X12 + X5 + 1` to the grammar of a spec.
fn standard(text: &str) -> Result<String> {
    let text = text.rsplit('=').next().unwrap_or(text).trim_end_matches(['.', ';', ',']);
    if text.contains('+') {
        let term = |term: &str| match term.strip_prefix(['x', 'd', 'z']) {
            Some(power) if power.starts_with(|c: char| c.is_ascii_digit()) => format!("x^{power}"),
            Some(power) => format!("x{power}"),
            None => term.to_owned(),
        };
        return Ok(text.split('+').map(term).collect::<Vec<_>>().join("+"));
    }
    let in_verilog =
        text.split_once("'h").filter(|(size, _)| size.bytes().all(|b| b.is_ascii_digit())).map(|(_, digits)| digits);
    let in_c = text.strip_prefix("0x").map(|digits| digits.trim_end_matches(['u', 'l', 'h']));
    // An assembler wants a 0 before a letter, and it is no digit of the CRC.
    let unpadded = |digits| {
        str::strip_prefix(digits, '0')
            .filter(|rest| rest.starts_with(char::is_alphabetic) && rest.len() % 2 == 0)
            .unwrap_or(digits)
    };
    if let Some(digits) = in_c.or(in_verilog).or(text.strip_prefix('$')).or(text.strip_suffix('h').map(unpadded)) {
        return Ok(format!("0x{digits}"));
    }
    if text.len() > 2 && text.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
        return Err(Error::new(format!("{} could be binary or hexadecimal; start it with 0b or 0x", quoted(text))));
    }
    let is_binary = text.starts_with("0b") && Polynomial::parse(text).is_ok();
    Ok(if is_bare_number(text) && !is_binary { format!("0x{text}") } else { text.to_owned() })
}

/// The generator, a sentence if its width is a guess, and a clause if the digits are a known CRC in another notation.
fn by_digits(
    text: &str,
    notation: CrcNotation,
    width: Option<usize>,
) -> Result<(Polynomial, Option<String>, Option<String>)> {
    let number = Polynomial::parse(text)?;
    let is_number = text.starts_with('0');
    let other = CrcNotation::ALL
        .into_iter()
        .filter(|&other| is_number && other != notation && number.degree() >= 8)
        .find_map(|other| {
            let entry = catalogue().iter().find(|entry| other.write(&entry.generator()) == number)?;
            Some(format!("these digits are the {other} form of {}", entry.name()))
        });
    let mut guess = None;
    let generator = match if is_number { notation } else { CrcNotation::Full } {
        CrcNotation::Normal => {
            let with_other =
                |error: Error| Error::new(other.iter().fold(error.message, |cause, other| format!("{cause}; {other}")));
            let width = match width {
                Some(width) => width,
                None => guess.insert(guess_width(text, &number).map_err(with_other)?).0,
            };
            if width > MAX_LENGTH || number.degree() >= width {
                let cause = format!("{} is not a normal form of width {width}, which omits x^{width}", quoted(text));
                return Err(with_other(Error::new(cause)));
            }
            Polynomial::from_exponents(number.exponents().chain([width]))
        }
        CrcNotation::Reversed => {
            Polynomial::from_exponents(number.exponents().map(|e| number.degree() - e).chain([number.degree() + 1]))
        }
        CrcNotation::Koopman => Polynomial::from_exponents(number.exponents().map(|e| e + 1).chain([0])),
        CrcNotation::Full => number.clone(),
    };
    if number.is_zero() || generator.degree() == 0 || !generator.coefficient(0) {
        let hint = other.unwrap_or_else(|| "it may be in another notation".to_owned());
        return Err(Error::new(format!(
            "read so, {} lacks the term 1 or a leading term, and a CRC has both; {hint}",
            quoted(text)
        )));
    }
    Ok((generator, guess.map(|(_, sentence)| sentence), other))
}

/// The width of the catalogue's CRC with these digits, unless they are too few to tell; or else their whole bytes.
fn guess_width(text: &str, number: &Polynomial) -> Result<(usize, String)> {
    let digits = text.strip_prefix("0x").map_or(0, |digits| digits.replace('_', "").len());
    let mut known: Vec<CatalogueEntry> =
        catalogue().iter().filter(|entry| entry.normal() == *number).copied().collect();
    known.dedup_by_key(|entry| entry.width());
    let in_bytes = (digits > 0 && digits.is_multiple_of(2)).then_some(4 * digits);
    let by_catalogue = match known[..] {
        [only] if number.degree() >= 8 && digits <= only.width().div_ceil(8) * 2 => Some(only.width()),
        _ => None,
    };
    let matches = match known.len() {
        0 => String::new(),
        _ => format!(" The digits are those of {}.", list(&known)),
    };
    match by_catalogue.or(in_bytes) {
        Some(width) => Ok((
            width,
            format!(
                "The width {width} is a guess, as the normal notation does not show it; give the width to be sure.{matches}"
            ),
        )),
        None => Err(Error::new(format!(
            "in normal notation {} does not show the CRC's width; give that too{}",
            quoted(text),
            if known.is_empty() { String::new() } else { format!(", or a name such as {}", list(&known)) }
        ))),
    }
}
