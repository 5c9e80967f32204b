//! The engine's plain sentences, with their subscripts and superscripts set.

use gleason_core::sentence::Part;
use gleason_core::{Sentence, describe_duration};
use yew::prelude::*;

#[derive(Debug, PartialEq)]
enum Piece<'a> {
    Text(&'a str),
    /// A letter with a subscript.
    Indexed(&'a str, &'a str),
    Exponent(&'a str),
}

/// Sets a typed sentence: `prose(&sentence![count(8), " ≤ 2", exponent(12)])`. See [`gleason_core::sentence`].
pub fn prose(words: &(impl Part + ?Sized)) -> Html {
    typeset(&Sentence::of(&[&words]))
}

fn typeset(sentence: &Sentence) -> Html {
    use gleason_core::sentence::Piece;
    let set = |piece: &Piece| match piece {
        Piece::Text(text) if sentence.is_plain() => guessed(text),
        Piece::Number(number) => super::digits(number),
        Piece::Count(w) => html! { <><i>{ "A" }</i><sub>{ w }</sub></> },
        Piece::Variable(letter) => html! { <i>{ letter }</i> },
        Piece::Indexed(letter, index) => html! { <><i>{ letter }</i><sub>{ index }</sub></> },
        Piece::Exponent(exponent) => html! { <sup>{ exponent }</sup> },
        Piece::Code(text) => html! { <code>{ text }</code> },
        other => html! { other.to_string() },
    };
    sentence.pieces().iter().map(set).collect()
}

/// Finds `A22`, `n_22` and `2^69` in a sentence that is not typed yet. It goes with the last of those, and plain text
/// will then be shown as it is: write new sentences with `sentence!`.
fn guessed(text: &str) -> Html {
    let set = |piece| match piece {
        Piece::Text(text) => html! { text },
        Piece::Indexed(letter, index) => html! { <><i>{ letter }</i><sub>{ index }</sub></> },
        Piece::Exponent(exponent) => html! { <sup>{ exponent }</sup> },
    };
    pieces(&marked(text)).into_iter().map(set).collect()
}

/// The text with the index of a count or a coefficient marked, and with minus signs.
fn marked(text: &str) -> String {
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        let rest = &text[at + c.len_utf8()..];
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let starts_word = out.is_empty() || out.ends_with([' ', '(']);
        let leads_number = starts_word && after.len() < rest.len() && !after.starts_with(char::is_alphabetic);
        out.push(if c == '-' && leads_number { '−' } else { c });
        if leads_number && matches!(c, 'A' | 'K') {
            out.push('_');
        }
    }
    out
}

/// A time, to follow "takes" or precede "left".
pub fn duration(seconds: f64) -> Html {
    let text = describe_duration(seconds);
    html! { <>{ if text.starts_with(|c: char| c.is_ascii_digit()) { "about " } else { "" } }{ prose(&text) }</> }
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
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

fn pieces(mut text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some(at) = text.find(['_', '^']) {
        let (before, (script, rest)) = (&text[..at], split_script(&text[at + 1..]));
        if text[at..].starts_with('^') && !script.is_empty() {
            pieces.extend([Piece::Text(before), Piece::Exponent(script)]);
        } else if before.ends_with(|c: char| c.is_ascii_alphabetic()) && !script.is_empty() {
            pieces.extend([Piece::Text(&before[..at - 1]), Piece::Indexed(&before[at - 1..], script)]);
        } else {
            pieces.push(Piece::Text(&text[..text.len() - rest.len()]));
        }
        text = rest;
    }
    pieces.push(Piece::Text(text));
    pieces
}

/// A script is a run of letters and digits, or anything in parentheses.
fn split_script(text: &str) -> (&str, &str) {
    let in_parentheses = text.strip_prefix('(').and_then(|inner| inner.split_once(')'));
    in_parentheses
        .unwrap_or_else(|| text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len())))
}

#[cfg(test)]
mod tests {
    use super::Piece::*;
    use super::*;

    #[test]
    fn scripts_are_found() {
        let expected = [Text("so "), Indexed("A", "n−w"), Text(" ≤ 2"), Exponent("69"), Text(".")];
        assert_eq!(pieces("so A_(n−w) ≤ 2^69."), expected);
    }

    #[test]
    fn only_counts_and_coefficients_get_an_index() {
        assert_eq!(
            marked("A24 and K5 = -21, not 0xA001, A4b or CRC-16"),
            "A_24 and K_5 = −21, not 0xA001, A4b or CRC-16"
        );
    }

    #[test]
    fn stray_marks_stay_text() {
        assert_eq!(pieces("é_1 ^"), [Text("é_1"), Text(" ^"), Text("")]);
    }
}
