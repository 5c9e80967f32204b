//! Cuts text into numbers, words and marks. Nothing but spaces and rules is left out.

use crate::{Code, Error, Result, error::quoted};

/// Ends a row within a line.
pub(super) const ROW_END: char = '\u{2029}';
const DIGITS: [char; 10] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
/// The other spellings of marks, in any letter case. Those of LaTeX have lost their backslash.
const SPELLINGS: [(char, &str); 13] = [
    ('≥', ">=,⩾,≧,geq,ge,geqslant,geqq,at least,at-least,at_least,lower bound"),
    ('≤', "<=,=<,⩽,≦,leq,le,leqslant,leqq,at most,at_most,upper bound"),
    ('>', "⟩,gt,textgreater,rangle,more than,greater than"),
    ('<', "⟨,lt,textless,langle,less than,fewer than"),
    ('≈', "~,∼,≃,≅,sim,simeq,approx,approximately,about"),
    ('≠', "!=,neq,ne"),
    ('≡', "equiv"),
    ('⇒', "=>"),
    ('=', ":=,=="),
    (':', "->,→,↦"),
    ('…', "...,. . .,⋯,⋮,dots,ldots,cdots,vdots,dotsb"),
    ('*', "·,×,⋅,∗,cdot,times"),
    ('?', "unknown"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits, perhaps with a point or an exponent.
    Number,
    /// Letters, with any digits that follow them at once.
    Word,
    Mark(char),
    /// A code's `[n, k, d]` or `[n, k]`: whether those are this code's sizes, and the distance or 0.
    Parameters(bool, u16),
}

#[derive(Clone, Copy)]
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
    pub is_comment: bool,
}

impl Token<'_> {
    /// Stands before and after all tokens.
    pub const END: Self = Self { kind: Kind::Mark('\n'), text: "", gap: 2 };

    pub fn mark(&self) -> Option<char> {
        if let Kind::Mark(mark) = self.kind { Some(mark) } else { None }
    }

    /// Whether it is one of these marks.
    pub fn is(&self, marks: &str) -> bool {
        self.mark().is_some_and(|mark| marks.contains(mark))
    }

    pub fn has_digit(&self) -> bool {
        self.text.ends_with(DIGITS)
    }

    /// Whether it is one of these words, which are parted by spaces, in any letter case.
    pub fn is_word(&self, words: &str) -> bool {
        self.kind == Kind::Word && is_among(self.text, words)
    }

    pub fn is_number(&self) -> bool {
        self.kind == Kind::Number
    }

    /// Its value, if it is a small whole number.
    pub fn small(&self) -> Option<usize> {
        self.text.parse::<u32>().ok().map(|value| value as usize)
    }

    /// A word's letters and its final digits.
    pub fn parts(&self) -> Option<(&str, &str)> {
        let letters = self.text.trim_end_matches(DIGITS);
        (self.kind == Kind::Word).then(|| self.text.split_at(letters.len()))
    }

    /// The weight of `A24` or `A_24`. The OEIS's numbers are longer.
    pub fn subscript(&self) -> Option<usize> {
        self.parts().filter(|(letters, digits)| is_among(letters, "A A_") && digits.len() < 6)?.1.parse().ok()
    }
}

impl Line<'_> {
    pub fn refuse(&self, cause: &str) -> Error {
        Error::new(format!("line {}: {} {cause}", self.number, quoted(self.text.trim())))
    }
}

pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|own| own.eq_ignore_ascii_case(word))
}

/// 1 for a bracket that opens, and −1 for one that closes.
pub(super) fn nesting(mark: char) -> i32 {
    i32::from("([{".contains(mark)) - i32::from(")]}".contains(mark))
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t, 'a>(pub &'t [Token<'a>]);

impl<'a> Cursor<'_, 'a> {
    pub fn peek(&self, ahead: usize) -> Token<'a> {
        self.0.get(ahead).copied().unwrap_or(Token::END)
    }

    pub fn take_if(&mut self, test: impl FnOnce(&Token<'a>) -> bool) -> Option<Token<'a>> {
        let (first, rest) = self.0.split_first().filter(|(first, _)| test(first))?;
        self.0 = rest;
        Some(*first)
    }

    pub fn mark(&mut self, marks: &str) -> Option<char> {
        self.take_if(|token| token.is(marks))?.mark()
    }

    pub fn word(&mut self, words: &str) -> Option<Token<'a>> {
        self.take_if(|token| token.is_word(words))
    }

    pub fn small(&mut self) -> Option<usize> {
        self.take_if(|token| token.small().is_some())?.small()
    }

    pub fn skip(&mut self, marks: &str) -> &mut Self {
        while self.mark(marks).is_some() {}
        self
    }

    /// Applies a rule, and moves on only if it fits.
    pub fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        rule(&mut ahead).inspect(|_| *self = ahead)
    }
}

/// The lines and comments that are not blank.
pub(super) fn lines<'a>(text: &'a str, code: &Code) -> Result<Vec<Line<'a>>> {
    // Room for an article, and for every count with a comma after each three digits.
    let mut room = (1 << 17) + (code.length() + 1) * (code.dimension() / 6 + 16);
    let mut lines = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let (content, comment) = line.split_at(comment_start(line).unwrap_or(line.len()));
        for (text, is_comment) in content.split(ROW_END).map(|row| (row, false)).chain([(comment, true)]) {
            let tokens: Vec<Token> = tokens(text).take(room + 1).collect();
            let too_long = || Error::new("the text is longer than any weight table of this code; give the table alone");
            room = room.checked_sub(tokens.len()).ok_or_else(too_long)?;
            let is_rule = tokens.len() > 2 && tokens.iter().all(|token| token.is("-=+*|:≈"));
            if !is_rule && !tokens.is_empty() {
                lines.push(Line { number, text, tokens: with_parameters(&tokens, code), is_comment });
            }
        }
    }
    Ok(lines)
}

fn comment_start(line: &str) -> Option<usize> {
    // A spreadsheet's #REF!, #NV or ### is a broken entry in any language, and 63% is no count.
    let error = pattern!(r"^#[^\s\da-zа-я,;|!?/]+([!?/\t,;|]| +\d[\d,. ]*$)");
    let is_percent = |at: usize| line[at..].starts_with('%') && line[..at].ends_with(DIGITS);
    let marks = ["#", "%", "//"].iter().filter_map(|mark| line.find(mark));
    marks.filter(|&at| !error.is_match(&line[at..]) && !is_percent(at)).min()
}

fn tokens(line: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, number) = (line, pattern!(r"^\d+([.'_]\d+)*(\.?[eE][+-]?\d+)?"));
    std::iter::from_fn(move || {
        let start = rest.trim_start_matches(' ');
        let gap = if rest.len() == line.len() { 2 } else { (rest.len() - start.len()).min(2) as u8 };
        let first = start.chars().next()?;
        let is_letter = |c: char| c.is_alphabetic() || c == '_';
        let spelled = |mark: char, spelling: &str| {
            let (own, after) = start.split_at_checked(spelling.len())?;
            let is_longer = is_letter(first) && after.starts_with(is_letter);
            (own.eq_ignore_ascii_case(spelling) && !is_longer).then_some((Kind::Mark(mark), after))
        };
        let find = |&(mark, all): &(char, &str)| all.split(',').find_map(|spelling| spelled(mark, spelling));
        let (kind, after) = match first {
            '0'..='9' => (Kind::Number, &start[number.find(start)?.end()..]),
            _ => SPELLINGS.iter().find_map(find).unwrap_or_else(|| match is_letter(first) {
                true => (Kind::Word, start.trim_start_matches(is_letter).trim_start_matches(DIGITS)),
                false => (Kind::Mark(first), &start[first.len_utf8()..]),
            }),
        };
        rest = after;
        Some(Token { kind, text: &start[..start.len() - after.len()], gap })
    })
}

/// Makes one token of each `[n, k, d]`, and of this code's `[n, k]` unless that is one of several pairs.
fn with_parameters<'a>(tokens: &[Token<'a>], code: &Code) -> Vec<Token<'a>> {
    let parameters = |rest: &mut Cursor, is_in_list: bool| {
        let size = |rest: &mut Cursor, after: &str| u16::try_from(rest.mark(after).and_then(|_| rest.small())?).ok();
        let (n, k) = (size(rest, "[(")?, size(rest, ",")?);
        let d = rest.attempt(|rest| size(rest, ",").filter(|&d| 0 < k && k <= n && 0 < d && d - 1 <= n - k));
        let d = d.or_else(|| rest.attempt(|rest| rest.mark(",").and(rest.word("d")).map(|_| 0)));
        let is_own = rest.mark("])").map(|_| (n.into(), k.into()) == (code.length(), code.dimension()))?;
        let is_alone = !is_in_list && !rest.peek(0).is(",])");
        (d.is_some() || is_own && is_alone).then(|| Kind::Parameters(is_own, d.unwrap_or(0)))
    };
    let (mut all, mut rest) = (Vec::<Token>::with_capacity(tokens.len()), Cursor(tokens));
    while let Some(&first) = rest.0.first() {
        let kind = rest.attempt(|rest| parameters(rest, all.last().is_some_and(|last| last.is("[(,"))));
        rest.take_if(|_| kind.is_none());
        all.push(Token { kind: kind.unwrap_or(first.kind), ..first });
    }
    all
}
