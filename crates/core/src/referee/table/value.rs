//! What stands for a count: a relation, and then a number, a product or a residue class.

use super::lex::{Kind, Token, skip};
use super::numbers::{self, MAX_DIGITS, Number, is_first_group, is_later_group};
use super::plausible::Shape;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// No product in a table is longer than this.
const MAX_BITS: u64 = 4 * MAX_DIGITS as u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Below,
    AtMost,
    Above,
    AtLeast,
    Not,
    Near,
    Congruent,
}

#[derive(Clone)]
pub(super) enum Value {
    Count(Number),
    /// As in `16215 mod 51888` and `51888 n + 16215`.
    Class {
        residue: BigInt,
        modulus: BigInt,
    },
    /// A question mark.
    Open,
}

/// Something that was read, and the tokens after it.
pub(super) type Parsed<'t, 'a, T> = Option<(T, &'t [Token<'a>])>;

impl Relation {
    /// The relation of the right side to the left.
    pub fn reversed(self) -> Self {
        match self {
            Self::Below => Self::Above,
            Self::AtMost => Self::AtLeast,
            Self::Above => Self::Below,
            Self::AtLeast => Self::AtMost,
            symmetric => symmetric,
        }
    }
}

/// A relation other than equality, as a sign or in words.
pub(super) fn relation<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a, Relation> {
    let (first, rest) = tokens.split_first()?;
    let (second, after) = match rest {
        [hyphen, second, after @ ..] if hyphen.is('-') => (*second, after),
        [second, after @ ..] => (*second, after),
        [] => (Token::TAKEN, rest),
    };
    let says = |one: &str, two: &str| first.is_word(one) && second.is_word(two);
    Some(match first.kind {
        Kind::Mark('<') => (Relation::Below, rest),
        Kind::Mark('≤') => (Relation::AtMost, rest),
        Kind::Mark('>') => (Relation::Above, rest),
        Kind::Mark('≥') => (Relation::AtLeast, rest),
        Kind::Mark('≠') => (Relation::Not, rest),
        Kind::Mark('≈') => (Relation::Near, rest),
        Kind::Mark('≡') => (Relation::Congruent, rest),
        _ if first.is_word("at_least") => (Relation::AtLeast, rest),
        _ if first.is_word("at_most") => (Relation::AtMost, rest),
        _ if first.is_word("about approx approximately roughly") => (Relation::Near, skip(rest, ".")),
        _ if says("at", "least") || says("or", "more") || says("lower", "bound") => (Relation::AtLeast, after),
        _ if says("at", "most") || says("or", "less fewer") || says("upper", "bound") => (Relation::AtMost, after),
        _ if says("less fewer", "than") => (Relation::Below, after),
        _ if says("more greater", "than") => (Relation::Above, after),
        _ => return None,
    })
}

/// What parts the groups of a number's digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Glue {
    Space,
    Comma,
    /// As TeX sets a comma in a formula.
    CommaAndSpace,
}

/// The glue, if the tokens are one and then a number.
pub(super) fn glue<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a, Glue> {
    match tokens {
        [next, ..] if next.is_number() && next.gap == 1 => Some((Glue::Space, tokens)),
        [comma, next, ..] if comma.is(',') && comma.gap == 0 && next.is_number() && next.gap < 2 => {
            Some((if next.gap == 0 { Glue::Comma } else { Glue::CommaAndSpace }, &tokens[1..]))
        }
        _ => None,
    }
}

/// A number, with all the groups of digits that follow it if it `joins` them.
pub(super) fn numeral<'t, 'a>(tokens: &'t [Token<'a>], shape: &Shape, joins: bool) -> Parsed<'t, 'a, Number> {
    let (first, mut rest) = tokens.split_first().filter(|(first, _)| first.is_number())?;
    if let Some(parsed) = scientific(first.text, rest) {
        return Some(parsed);
    }
    let mut digits = first.text.to_owned();
    let own = glue(rest).map(|(glue, _)| glue).filter(|_| joins && is_first_group(first.text));
    while let Some((_, [group, after @ ..])) = glue(rest).filter(|&(glue, _)| Some(glue) == own)
        && is_later_group(group.text)
    {
        digits += group.text;
        rest = after;
    }
    Some((numbers::parse(&digits, shape.dots_group)?, rest))
}

/// `5.43 × 10^17`, and `5.43 × 1017` from a PDF.
fn scientific<'t, 'a>(mantissa: &str, tokens: &'t [Token<'a>]) -> Parsed<'t, 'a, Number> {
    let (exponent, rest) = match tokens {
        [times, ..] if !is_times(times) => return None,
        [_, ten, power, exponent, rest @ ..] if ten.text == "10" && power.is('^') => (exponent.text, rest),
        [_, lowered, rest @ ..] if mantissa.contains(['.', ',']) => (lowered.text.strip_prefix("10")?, rest),
        _ => return None,
    };
    Some((numbers::parse(&format!("{mantissa}e{exponent}"), false)?, rest))
}

fn is_times(token: &Token) -> bool {
    token.is('*') || token.is_word("x")
}

/// A letter that could be a parameter. `k` and `M` could be thousands and millions.
pub(super) fn is_unknown(token: &Token) -> bool {
    let Some((letters, _)) = token.parts() else { return false };
    let name = letters.split('_').next().unwrap_or_default();
    name.chars().count() == 1 && name.starts_with(|c: char| "njt".contains(c) || ('α'..='ω').contains(&c))
}

/// A number, and whether an unknown multiplies it.
fn product<'t, 'a>(mut tokens: &'t [Token<'a>], shape: &Shape, joins: bool) -> Parsed<'t, 'a, (Number, bool)> {
    let (mut number, mut has_unknown) = (None::<Number>, false);
    loop {
        let was_unknown = tokens.first().is_some_and(is_unknown) && !has_unknown;
        if was_unknown {
            (has_unknown, tokens) = (true, &tokens[1..]);
        } else {
            let (mut factor, mut rest) = numeral(tokens, shape, joins || has_unknown || number.is_some())?;
            if let [power, exponent, after @ ..] = rest
                && power.is('^')
            {
                let fits = |&exponent: &usize| factor.value.bits() * exponent as u64 <= 2 * MAX_BITS;
                (factor.value, rest) = (factor.value.pow(exponent.small().filter(fits)? as u32), after);
            }
            number = Some(match number {
                None => factor,
                Some(other) if other.missing_digits + factor.missing_digits > 0 => return None,
                Some(other) => {
                    Some(Number::exact(other.value * factor.value)).filter(|n| n.value.bits() <= MAX_BITS)?
                }
            });
            tokens = rest;
        }
        match tokens {
            [times, next, ..]
                if is_operator(times, next, is_times(times)) && (next.is_number() || is_unknown(next)) =>
            {
                tokens = &tokens[1..];
            }
            [next, ..] if next.gap < 2 && is_unknown(next) && !has_unknown => {}
            [next, ..] if next.gap < 2 && next.is_number() && was_unknown && number.is_none() => {}
            _ => return Some(((number.unwrap_or(Number::exact(BigInt::one())), has_unknown), tokens)),
        }
    }
}

/// An operator has a space on both sides or on neither; `12 -5` is two numbers.
fn is_operator(sign: &Token, next: &Token, is_sign: bool) -> bool {
    is_sign && (sign.gap == 0) == (next.gap == 0)
}

/// A sum of products, perhaps modulo a number. Its first number has groups only if it `joins` them.
pub(super) fn value<'t, 'a>(tokens: &'t [Token<'a>], shape: &Shape, joins: bool) -> Parsed<'t, 'a, Value> {
    let (mut is_negative, mut rest) = match tokens {
        [mark, rest @ ..] if mark.is('?') => return Some((Value::Open, rest)),
        [sign, next, ..] if sign.is_any("+-") && next.gap == 0 => (sign.is('-'), &tokens[1..]),
        _ => (false, tokens),
    };
    let (mut sum, mut modulus, mut terms, mut subtracts) = (Number::exact(BigInt::ZERO), None::<BigInt>, 0, false);
    loop {
        let ((term, has_unknown), after) = product(rest, shape, joins || terms > 0)?;
        (terms, rest, sum.missing_digits) = (terms + 1, after, sum.missing_digits.max(term.missing_digits));
        match has_unknown {
            true => modulus = Some(term.value.gcd(&modulus.unwrap_or_default())),
            false => sum.value += if is_negative { -term.value } else { term.value },
        }
        match rest {
            [sign, next, ..] if is_operator(sign, next, sign.is_any("+-")) => {
                (is_negative, rest) = (sign.is('-'), &rest[1..]);
                subtracts |= is_negative;
            }
            _ => break,
        }
    }
    if let Some((stated, after)) = modulo(rest, shape) {
        (modulus, rest) = (Some(stated.gcd(&modulus.unwrap_or_default())), after);
    }
    match modulus {
        // A dash between two numbers is more often a range than a difference.
        None if subtracts || terms > 1 && sum.missing_digits > 0 => None,
        None => Some((Value::Count(sum), rest)),
        Some(modulus) if modulus.is_zero() || sum.missing_digits > 0 => None,
        Some(modulus) => Some((Value::Class { residue: sum.value, modulus: modulus.abs() }, rest)),
    }
}

/// `mod 51888`, `(mod 51888)` or `mod {51888}`.
fn modulo<'t, 'a>(tokens: &'t [Token<'a>], shape: &Shape) -> Parsed<'t, 'a, BigInt> {
    let (_, rest) = skip(tokens, "({").split_first().filter(|(word, _)| word.is_word("mod modulo"))?;
    let ((modulus, has_unknown), rest) = product(skip(rest, "{}"), shape, true)?;
    (!has_unknown && modulus.missing_digits == 0).then(|| (modulus.value, skip(rest, ")}")))
}
