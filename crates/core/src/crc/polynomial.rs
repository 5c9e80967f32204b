//! A CRC's polynomial, read as a data sheet gives it.

use super::CrcNotation;
use super::catalogue::{self, CatalogueEntry, catalogue};
use super::literal::Literal;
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
    /// powers, which is always in full. Only the normal notation does not show the width: without `width`,
    /// or a size as in `16'h8005`, it is guessed, and the result says so. A guess that the catalogue speaks against
    /// is refused.
    pub fn new(text: &str, notation: CrcNotation, width: Option<usize>) -> Result<Self> {
        let text = crate::text_form::bare(text)?;
        let (generator, guess, other) = match by_name(&text)? {
            Some(generator) => (generator, None, None),
            None => by_digits(&text, notation, width)?,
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
        Polynomial::parse(&self.full)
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

/// The catalogue's CRCs that have these digits in some notation, one for each notation and width.
fn readings(number: &Polynomial) -> Vec<(CrcNotation, CatalogueEntry)> {
    // In the rarer notations, a byte is too few digits to tell.
    let notations = CrcNotation::ALL.into_iter().filter(|&own| own == CrcNotation::Normal || number.degree() >= 8);
    let pairs = notations.flat_map(|notation| catalogue().iter().map(move |&entry| (notation, entry)));
    let mut found: Vec<_> = pairs.filter(|(notation, entry)| notation.write(&entry.generator()) == *number).collect();
    found.dedup_by_key(|(notation, entry)| (*notation, entry.width()));
    found
}

/// The generator, a sentence if its width is a guess, and a clause if the digits are a known CRC in another notation.
fn by_digits(
    given: &str,
    notation: CrcNotation,
    width: Option<usize>,
) -> Result<(Polynomial, Option<String>, Option<String>)> {
    let literal = Literal::new(given)?;
    let number = Polynomial::parse(&literal.text)?;
    let (notation, known) =
        if literal.is_number() { (notation, readings(&number)) } else { (CrcNotation::Full, Vec::new()) };
    let other = known.iter().find(|(other, _)| *other != notation && number.degree() >= 8);
    let other = other.map(|(other, entry)| format!("these digits are the {other} form of {}", entry.name()));
    let with_other = |cause: String| Error::new(other.iter().fold(cause, |cause, other| format!("{cause}; {other}")));
    let mut guess = None;
    let generator = match notation {
        CrcNotation::Normal => {
            let width = match (width, literal.size) {
                (Some(width), _) => width,
                // A register may hold the leading term too.
                (None, Some(size)) if number.degree() + 1 == size => uncontested(given, &number, size, &known)?,
                (None, Some(size)) => size,
                (None, None) => {
                    let (width, _) = guess.insert(guess_width(given, &literal, &number, &known).map_err(with_other)?);
                    uncontested(given, &number, *width, &known)?
                }
            };
            if width > MAX_LENGTH || number.degree() >= width {
                let cause = format!("{} is not a normal form of width {width}, which omits x^{width}", quoted(given));
                return Err(with_other(cause));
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
            quoted(given)
        )));
    }
    let bits = generator.degree() + usize::from(notation == CrcNotation::Full);
    if let Some(size) = literal.size.filter(|&size| size != bits) {
        return Err(with_other(format!(
            "{} states {size} bits, but the {notation} form of a CRC of width {} has {bits}",
            quoted(given),
            generator.degree()
        )));
    }
    Ok((generator, guess.map(|(_, sentence)| sentence), other))
}

/// The width that the spelling suggests, unless the catalogue has the digits only at other widths.
fn uncontested(
    given: &str,
    number: &Polynomial,
    width: usize,
    known: &[(CrcNotation, CatalogueEntry)],
) -> Result<usize> {
    // An even number is no normal form at any width, and is refused as that.
    if known.is_empty() || known.iter().any(|(_, entry)| entry.width() == width) || !number.coefficient(0) {
        return Ok(width);
    }
    let choice = |(notation, entry): &(CrcNotation, CatalogueEntry)| match notation {
        CrcNotation::Normal => format!("{}, as in {}", entry.width(), entry.name()),
        other => format!("{}, as in {} in {other} notation", entry.width(), entry.name()),
    };
    let choices: Vec<String> = known.iter().map(choice).collect();
    Err(Error::new(format!(
        "the width of {} could be {width}, as it is written, or {}; give the width, or the name",
        quoted(given),
        choices.join(", or ")
    )))
}

/// The width of the catalogue's CRC with these digits, unless they are too few to tell; or else their whole bytes.
fn guess_width(
    given: &str,
    literal: &Literal,
    number: &Polynomial,
    known: &[(CrcNotation, CatalogueEntry)],
) -> std::result::Result<(usize, String), String> {
    let digits = literal.hex_digits();
    let known: Vec<CatalogueEntry> =
        known.iter().filter(|(notation, _)| *notation == CrcNotation::Normal).map(|&(_, entry)| entry).collect();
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
        None => Err(format!(
            "in normal notation {} does not show the CRC's width; give that too{}",
            quoted(given),
            if known.is_empty() { String::new() } else { format!(", or a name such as {}", list(&known)) }
        )),
    }
}
