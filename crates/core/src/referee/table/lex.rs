//! Cuts text into numbers, words and marks. Nothing but spaces is left out.

use super::clean::{DOTS, ROW_END};
use super::numbers::MAX_DIGITS;
use crate::error::quoted;
use crate::{Code, Error, Result};

/// A whole table of the longest code, with commas between its groups of digits, has a third of this.
const MAX_TOKENS: usize = 1 << 21;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits, perhaps with a point or an exponent.
    Number,
    /// Letters, with any digits that follow them at once.
    Word,
    Mark(char),
    /// A code's `[n, k, d]` or `[n, k]`.
    Parameters(u16, u16, Option<u16>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The spaces before it; 2 for more than one, and at the start of a line.
    pub gap: u8,
}

/// A line, or one row of it. A reader takes the tokens that it understands out of it.
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
}

impl<'a> Token<'a> {
    /// Keeps the place of what was taken out of a line.
    pub const TAKEN: Self = Self { kind: Kind::Word, text: "taken", gap: 1 };

    pub fn is(&self, mark: char) -> bool {
        self.kind == Kind::Mark(mark)
    }

    pub fn is_any(&self, marks: &str) -> bool {
        matches!(self.kind, Kind::Mark(mark) if marks.contains(mark))
    }

    pub fn is_number(&self) -> bool {
        self.kind == Kind::Number
    }

    /// Whether it is one of these words, which are parted by spaces, in any letter case.
    pub fn is_word(&self, words: &str) -> bool {
        self.kind == Kind::Word && words.split(' ').any(|word| word.eq_ignore_ascii_case(self.text))
    }

    /// Its value, if it is a small whole number.
    pub fn small(&self) -> Option<usize> {
        self.text.parse::<u32>().ok().filter(|_| self.is_number()).map(|value| value as usize)
    }

    /// A word's letters and its final digits.
    pub fn parts(&self) -> Option<(&'a str, &'a str)> {
        let letters = self.text.trim_end_matches(|c: char| c.is_ascii_digit());
        (self.kind == Kind::Word).then(|| self.text.split_at(letters.len()))
    }

    /// The weight of `A24` or `A_24`. The OEIS's numbers are longer.
    pub fn subscript(&self) -> Option<usize> {
        let (letters, digits) = self.parts()?;
        digits.parse().ok().filter(|_| matches!(letters, "A" | "A_" | "a" | "a_") && digits.len() < 6)
    }
}

impl Line<'_> {
    pub fn refuse(&self, cause: &str) -> Error {
        Error::new(format!("line {}: {} {cause}", self.number, quoted(self.text.trim())))
    }

    pub fn has_number(&self) -> bool {
        self.tokens.iter().any(Token::is_number)
    }
}

/// The tokens after any of these marks.
pub(super) fn skip<'t, 'a>(tokens: &'t [Token<'a>], marks: &str) -> &'t [Token<'a>] {
    &tokens[tokens.iter().take_while(|token| token.is_any(marks)).count()..]
}

/// The tokens without any of these marks at either end.
pub(super) fn trim<'t, 'a>(tokens: &'t [Token<'a>], marks: &str) -> &'t [Token<'a>] {
    let tokens = skip(tokens, marks);
    &tokens[..tokens.len() - tokens.iter().rev().take_while(|token| token.is_any(marks)).count()]
}

/// The lines that are not blank.
pub(super) fn lines<'a>(text: &'a str, code: &Code) -> Result<Vec<Line<'a>>> {
    let (mut lines, mut room, mut has_rows) = (Vec::new(), MAX_TOKENS, false);
    for (number, line) in (1..).zip(text.lines()) {
        for text in line.split(ROW_END).filter(|text| !text.trim().is_empty()) {
            let tokens: Vec<Token> = tokens(text).take(room + 1).collect();
            room =
                room.checked_sub(tokens.len()).ok_or_else(|| Error::new("the text is longer than any weight table"))?;
            let has_word = tokens.iter().any(|token| token.kind == Kind::Word);
            let is_alone = tokens.iter().filter(|token| token.is_number()).count() == 2;
            let tokens = with_parameters(&tokens, code, has_word || is_alone && !has_rows);
            has_rows |= !has_word && tokens.iter().any(Token::is_number);
            lines.push(Line { number, text, tokens });
        }
    }
    Ok(lines)
}

/// Whether dots stand between two numbers of the text.
pub(super) fn has_inner_dots(lines: &[Line]) -> bool {
    let has_digit = |token: &&Token| token.text.ends_with(|c: char| c.is_ascii_digit());
    let mut rest = lines.iter().flat_map(|line| &line.tokens).skip_while(|token| !has_digit(token));
    rest.any(|token| token.is(DOTS)) && rest.any(|token| has_digit(&token))
}

pub(super) fn tokens(line: &str) -> impl Iterator<Item = Token<'_>> {
    // Where cells are parted by something else, a comma may be a decimal one.
    let cells = line.matches([';', '\t']).count();
    let decimal_comma = cells > 0 && line.matches(',').count() <= cells + 1;
    let mut rest = line;
    std::iter::from_fn(move || {
        let start = rest.trim_start_matches(' ');
        let gap = if rest.len() == line.len() { 2 } else { (rest.len() - start.len()).min(2) as u8 };
        let first = start.chars().next()?;
        let is_greek = |c: char| ('α'..='ω').contains(&c);
        let is_letter = |c: char| c.is_alphabetic() && !is_greek(c) || c == '_';
        let (kind, after) = if first.is_ascii_digit() {
            (Kind::Number, after_number(start, decimal_comma))
        } else if is_letter(first) || is_greek(first) {
            let letters =
                start[first.len_utf8()..].trim_start_matches(|c| is_letter(c) && !is_greek(first) || c == '_');
            (Kind::Word, after_digits(letters))
        } else {
            (Kind::Mark(first), &start[first.len_utf8()..])
        };
        rest = after;
        Some(Token { kind, text: &start[..start.len() - after.len()], gap })
    })
}

fn after_digits(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_ascii_digit())
}

fn after_number(text: &str, decimal_comma: bool) -> &str {
    fn digits(text: &str) -> Option<&str> {
        text.starts_with(|c: char| c.is_ascii_digit()).then(|| after_digits(text))
    }
    fn exponent(text: &str) -> Option<&str> {
        let signed = text.strip_prefix('.').unwrap_or(text).strip_prefix(['e', 'E'])?;
        digits(signed.strip_prefix(['+', '-']).unwrap_or(signed))
    }
    let mut rest = after_digits(text);
    while let Some(after) = rest.strip_prefix(['.', '\'', '_']).and_then(digits) {
        rest = after;
    }
    if let Some(after) = rest.strip_prefix(',').and_then(digits).filter(|_| decimal_comma) {
        let fraction = &rest[1..rest.len() - after.len()];
        if fraction.len() <= MAX_DIGITS && (exponent(after).is_some() || matches!(fraction, "0" | "00")) {
            rest = after;
        }
    }
    exponent(rest).unwrap_or(rest)
}

/// Makes one token of each `[n, k, d]`. Two numbers could be a weight and its count, so they must be
/// near those of this code, and stand where no entry would.
fn with_parameters<'a>(mut tokens: &[Token<'a>], code: &Code, takes_pairs: bool) -> Vec<Token<'a>> {
    let parameters = |tokens: &[Token]| {
        let size = |i: usize| tokens.get(i).and_then(Token::small).and_then(|size| u16::try_from(size).ok());
        let is = |i: usize, marks: &str| tokens.get(i).is_some_and(|token| token.is_any(marks));
        let (n, k) = size(1).zip(size(3)).filter(|&(n, k)| is(0, "[(") && is(2, ",") && k <= n)?;
        let is_near = usize::from(n).abs_diff(code.length()) <= 1 && usize::from(k).abs_diff(code.dimension()) <= 1;
        if is(4, "])") {
            return (takes_pairs && is_near && k != 1).then_some((Kind::Parameters(n, k, None), 5));
        }
        let is_letter = tokens.get(5).is_some_and(|token| token.is_word("d"));
        let d = size(5).filter(|&d| k > 0 && d > 0 && d - 1 <= n - k);
        (is(4, ",") && is(6, "])") && (is_letter || d.is_some())).then_some((Kind::Parameters(n, k, d), 7))
    };
    let mut all = Vec::with_capacity(tokens.len());
    while let Some(&first) = tokens.first() {
        let (kind, length) = parameters(tokens).unwrap_or((first.kind, 1));
        all.push(Token { kind, ..first });
        tokens = &tokens[length..];
    }
    all
}
