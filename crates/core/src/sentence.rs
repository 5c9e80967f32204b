//! Sentences whose numbers and symbols are typed, so that a page can set them and a terminal can spell them.
//!
//! ```
//! use gleason_core::sentence::{count, exponent};
//! use gleason_core::{Integer, sentence};
//!
//! let claim = sentence![count(8), " = ", Integer::from(759), " of the 2", exponent(12), " words."];
//! assert_eq!(claim.to_string(), "A8 = 759 of the 2^12 words.");
//! ```

use crate::Integer;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};

/// Words with mathematics in them. [`sentence!`](crate::sentence!) makes one, and `Display` gives its plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Sentence(Vec<Piece>);

/// A stretch of a [`Sentence`] that is set in one way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Piece {
    /// Words, which are shown as they are.
    Text(String),
    /// A figure, whose digits a page groups.
    Number(Integer),
    /// The number of words of a weight: `A22`.
    Count(usize),
    /// A letter that stands for something: `w`.
    Variable(String),
    /// A letter and its index: `K_5`, `A_(n−w)`.
    Indexed(String, String),
    /// An exponent on what comes before: `^12`.
    Exponent(String),
    /// Something to be typed, such as a spec.
    Code(String),
}

/// What a sentence is made of. An [`Integer`] is a figure; a `usize`, such as a weight or a length, is text.
pub trait Part {
    /// Appends this to a sentence.
    fn add_to(&self, sentence: &mut Sentence);
}

/// Joins any [`Part`](crate::sentence::Part)s into a [`Sentence`](crate::Sentence).
#[macro_export]
macro_rules! sentence {
    ($($part:expr),* $(,)?) => { $crate::Sentence::of(&[$(&$part),*]) };
}

impl Sentence {
    /// The parts, one after another.
    pub fn of(parts: &[&dyn Part]) -> Self {
        let mut sentence = Self::default();
        parts.iter().for_each(|part| part.add_to(&mut sentence));
        sentence
    }

    /// The parts, with `separator` between them.
    pub fn joined(parts: impl IntoIterator<Item = impl Part>, separator: &str) -> Self {
        let mut sentence = Self::default();
        for (i, part) in parts.into_iter().enumerate() {
            (i > 0).then_some(separator).add_to(&mut sentence);
            part.add_to(&mut sentence);
        }
        sentence
    }

    /// The pieces. No two texts follow one another.
    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    /// Whether there is nothing to set, so that the plain text says it all.
    pub fn is_plain(&self) -> bool {
        matches!(self.0[..], [] | [Piece::Text(_)])
    }

    /// What to store beside the plain text: nothing, if that says it all.
    pub(crate) fn unless_plain(self) -> Self {
        if self.is_plain() { Self::default() } else { self }
    }

    /// The sentence that was stored beside `text`.
    pub(crate) fn or_text(&self, text: &str) -> Self {
        if self.is_plain() { sentence![text] } else { self.clone() }
    }
}

/// The count of weight `w`.
pub fn count(w: usize) -> Piece {
    Piece::Count(w)
}

/// A letter in italics.
pub fn variable(letter: &str) -> Piece {
    Piece::Variable(letter.to_owned())
}

/// A letter with an index.
pub fn indexed(letter: &str, index: impl Display) -> Piece {
    Piece::Indexed(letter.to_owned(), index.to_string())
}

/// An exponent on the part before.
pub fn exponent(exponent: impl Display) -> Piece {
    Piece::Exponent(exponent.to_string())
}

/// A letter to a power; nothing for the power 0.
pub fn monomial(letter: &str, power: usize) -> Sentence {
    sentence![(power > 0).then(|| variable(letter)), (power > 1).then(|| exponent(power))]
}

/// A spec or a command.
pub fn code(text: impl Display) -> Piece {
    Piece::Code(text.to_string())
}

impl Part for Piece {
    fn add_to(&self, Sentence(pieces): &mut Sentence) {
        match (pieces.last_mut(), self) {
            (Some(Piece::Text(last)), Piece::Text(text)) => last.push_str(text),
            _ => pieces.push(self.clone()),
        }
    }
}

impl Part for Sentence {
    fn add_to(&self, sentence: &mut Sentence) {
        self.0.iter().for_each(|piece| piece.add_to(sentence));
    }
}

impl<T: Part> Part for Option<T> {
    fn add_to(&self, sentence: &mut Sentence) {
        self.iter().for_each(|part| part.add_to(sentence));
    }
}

impl<T: Part + ?Sized> Part for &T {
    fn add_to(&self, sentence: &mut Sentence) {
        (**self).add_to(sentence);
    }
}

macro_rules! parts {
    ($($type:ty),* => |$value:ident| $piece:expr) => {$(
        impl Part for $type {
            fn add_to(&self, sentence: &mut Sentence) {
                let $value = self;
                $piece.add_to(sentence);
            }
        }
    )*};
}

parts!(str, String, usize => |text| Piece::Text(text.to_string()));
parts!(Integer => |number| Piece::Number(number.clone()));
parts!(BigInt => |number| Piece::Number(number.clone().into()));

impl Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| piece.fmt(f))
    }
}

impl Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, mark, script) = match self {
            Self::Text(text) | Self::Variable(text) | Self::Code(text) => return f.write_str(text),
            Self::Number(number) => return write!(f, "{number}"),
            Self::Count(w) => return write!(f, "A{w}"),
            Self::Indexed(letter, index) => (letter.as_str(), '_', index),
            Self::Exponent(exponent) => ("", '^', exponent),
        };
        let (open, close) = if script.chars().all(char::is_alphanumeric) { ("", "") } else { ("(", ")") };
        write!(f, "{before}{mark}{open}{script}{close}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_of_several_symbols_is_bracketed() {
        let claim = sentence![indexed("A", "n−w"), " ≤ 2", exponent(69), " for ", indexed("K", 5)];
        assert_eq!(claim.to_string(), "A_(n−w) ≤ 2^69 for K_5");
    }

    #[test]
    fn text_stays_text_whatever_it_looks_like() {
        let typed = sentence!["A24 = 2^", 3_usize, None::<&str>, Some("_x")];
        assert_eq!(typed.pieces(), [Piece::Text("A24 = 2^3_x".into())]);
        assert!(typed.is_plain() && !sentence![count(24)].is_plain());
    }
}
