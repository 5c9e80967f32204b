//! Cuts the text round the matrices into tokens.

use crate::input::document::{CLOSE, OPEN, literal_at};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Name(String),
    Number(usize),
    /// A matrix that was written out, by its number.
    Literal(usize),
    /// Text in quotes.
    Quoted,
    /// `=` or `:=`.
    Assign,
    Newline,
    Sign(char),
}

pub(super) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
    /// Whether white space comes before it.
    pub is_spaced: bool,
    /// For an opening bracket, the token that closes it.
    pub partner: Option<usize>,
}

/// In LaTeX a newline is only a space.
pub(super) fn tokens(text: &str, has_lines: bool) -> Vec<Token> {
    let (mut tokens, mut open) = (Vec::<Token>::new(), Vec::new());
    let (mut at, mut is_spaced) = (0, true);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let follows_value = !is_spaced
            && tokens.last().is_some_and(|last| match last.kind {
                Kind::Sign(sign) => CLOSE.contains(&sign) || matches!(sign, '.' | '\''),
                ref kind => !matches!(kind, Kind::Assign | Kind::Newline),
            });
        let (kind, length) = match first {
            '\n' if has_lines => (Some(Kind::Newline), 1),
            _ if first.is_whitespace() => (None, first.len_utf8()),
            '.' if rest.starts_with("...\n") => (None, 4),
            '=' => (Some(Kind::Assign), 1),
            ':' if rest.starts_with(":=") => (Some(Kind::Assign), 2),
            'ᵀ' => (Some(Kind::Sign('\'')), first.len_utf8()),
            '"' | '\'' if !follows_value => {
                quoted(rest, first).map_or((Some(Kind::Sign(first)), 1), |n| (Some(Kind::Quoted), n))
            }
            _ if first.is_alphanumeric() || first == '_' => word(rest),
            _ => (Some(literal_at(first).map_or(Kind::Sign(first), Kind::Literal)), first.len_utf8()),
        };
        let span = at..at + length;
        at += length;
        let Some(kind) = kind else {
            is_spaced = true;
            continue;
        };
        match kind {
            Kind::Sign(sign) if OPEN.contains(&sign) => open.push(tokens.len()),
            Kind::Sign(sign) if CLOSE.contains(&sign) => {
                let here = tokens.len();
                open.pop().into_iter().for_each(|opener: usize| tokens[opener].partner = Some(here));
            }
            _ => {}
        }
        tokens.push(Token { is_spaced, kind, span, partner: None });
        is_spaced = first == '\n';
    }
    tokens
}

/// The length of a string that ends on its line and holds no matrix.
fn quoted(text: &str, quote: char) -> Option<usize> {
    let end = 1 + text[1..].find(|c| c == quote || c == '\n' || literal_at(c).is_some())?;
    text[end..].starts_with(quote).then_some(end + 1)
}

fn word(text: &str) -> (Option<Kind>, usize) {
    let word = &text[..text.find(|c: char| !(c.is_alphanumeric() || c == '_') || c == 'ᵀ').unwrap_or(text.len())];
    let lowered =
        |c: char| if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    // 01 and 0110 are rows, not numbers.
    let number = word.parse().ok().filter(|_| word == "0" || !word.starts_with('0'));
    (Some(number.map_or_else(|| Kind::Name(word.chars().map(lowered).collect()), Kind::Number)), word.len())
}
