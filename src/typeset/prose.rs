//! Typed sentences, with their figures, subscripts and superscripts set. Plain text is shown as it is.

use gleason_core::sentence::{Part, Piece};
use gleason_core::{Sentence, describe_duration, sentence};
use yew::prelude::*;

/// Sets a typed sentence: `prose(&sentence![count(8), " ≤ 2", exponent(12)])`. See [`gleason_core::sentence`].
pub fn prose(words: &(impl Part + ?Sized)) -> Html {
    typeset(&Sentence::of(&[&words]))
}

fn typeset(sentence: &Sentence) -> Html {
    let set = |piece: &Piece| match piece {
        Piece::Text(text) => html! { text },
        Piece::Number(number) => super::digits(number),
        Piece::Count(w) => html! { <><i>{ "A" }</i><sub>{ w }</sub></> },
        Piece::Variable(letter) => html! { <i>{ letter }</i> },
        Piece::Indexed(letter, index) => html! { <><i>{ letter }</i><sub>{ formula(index) }</sub></> },
        Piece::Exponent(exponent) => html! { <sup>{ formula(exponent) }</sup> },
        Piece::Code(text) => html! { <code>{ text }</code> },
    };
    sentence.pieces().iter().map(set).collect()
}

/// A short formula in which each letter is a variable, such as `34−4i`.
pub fn formula(text: &str) -> Html {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let part = |part: &str| {
        let (before, letter) = part.split_at(part.find(is_letter).unwrap_or(part.len()));
        html! { <>{ before }if !letter.is_empty() { <i>{ letter }</i> }</> }
    };
    text.split_inclusive(is_letter).map(part).collect()
}

/// A time, to follow "takes" or precede "left".
pub fn duration(seconds: f64) -> Html {
    prose(&sentence![(seconds >= 1.0).then_some("about "), describe_duration(seconds)])
}

/// A measured time, which deserves more digits than an estimate.
pub fn stopwatch(seconds: f64) -> String {
    let (milliseconds, whole) = ((seconds * 1000.0).ceil().max(1.0) as u64, seconds.round() as u64);
    match whole {
        _ if milliseconds < 1000 => format!("{milliseconds} ms"),
        0..60 => format!("{seconds:.1} s"),
        60..3600 => format!("{} min {} s", whole / 60, whole % 60),
        _ => format!("{} h {} min", whole / 3600, whole % 3600 / 60),
    }
}

/// The start of a text that may be as long as a packed matrix.
pub fn abridged(text: &str, shown: usize) -> String {
    text.chars().take(shown).chain(text.chars().nth(shown).map(|_| '…')).collect()
}

pub fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().map(|first| first.to_ascii_uppercase()).chain(chars).collect()
}
