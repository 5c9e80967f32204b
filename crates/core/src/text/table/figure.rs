//! What stands for a count. It is read as an entry whose weight is still to be set.
//!
//! ```text
//! figure  = [relation] value
//! value   = "?" | numeral | product {("+" | "-") product} ["mod" product]
//! product = (numeral ["^" digits] | parameter) ["*" product]
//! ```

use super::claims::{Condition, Entry};
use super::lex::{Cursor, Token, is_among};
use num_bigint::BigInt;
use num_integer::Integer;

/// All but equality.
pub(super) const RELATIONS: &str = "<≤>≥≠≈≡";
/// 2^2048 has 617 digits.
const MAX_DIGITS: usize = 700;

/// Takes what could part two groups of a number's digits: `""` for a space, `","`, or TeX's `", "`.
pub(super) fn glue(rest: &mut Cursor) -> Option<&'static str> {
    let has_comma = rest.take_if(|token| token.is(",") && token.gap == 0).is_some();
    let next = Some(rest.peek(0)).filter(|next| next.is_number() && next.gap < 2)?;
    Some(if has_comma { [",", ", "][usize::from(next.gap)] } else { "" })
}

/// Whether these digits could be the first group of a longer number, or else a later one.
fn is_group(digits: &str, is_first: bool) -> bool {
    let fits = if is_first { (1..=3).contains(&digits.len()) && !digits.starts_with('0') } else { digits.len() == 3 };
    fits && digits.bytes().all(|b| b.is_ascii_digit())
}

/// A whole number, and how many of its last digits are not given. 759.000 is none: it may be 759 or 759000.
pub(super) fn number(word: &str) -> Option<(BigInt, u32)> {
    let is_grouped = |mark: &char| word.split(*mark).enumerate().all(|(i, digits)| is_group(digits, i == 0));
    let plain = ['\'', '_', '.'].into_iter().find(is_grouped).map_or(word.to_owned(), |mark| word.replace(mark, ""));
    let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((&plain, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<usize>().ok().filter(|&exponent| exponent < MAX_DIGITS)?;
    let (kept, dropped) = fraction.split_at_checked(exponent.min(fraction.len()))?;
    let is_unclear = plain.contains('_') || word.ends_with(".000") && word.len() <= 7 && plain != word;
    let digits = Some(format!("{whole}{kept:0<exponent$}")).filter(|digits| digits.len() < MAX_DIGITS)?.parse().ok()?;
    (!is_unclear && dropped.bytes().all(|b| b == b'0')).then_some((digits, (exponent - kept.len()) as u32))
}

/// A number such as `5.43 × 10^17`; or one with all the groups of digits that follow it, if it `joins` them.
pub(super) fn numeral(rest: &mut Cursor, joins: bool) -> Option<(BigInt, u32)> {
    let mut digits = rest.take_if(Token::is_number)?.text.to_owned();
    if is_times(&rest.peek(0)) && rest.peek(1).text == "10" && rest.peek(2).is("^") {
        rest.0 = &rest.0[3..];
        return number(&format!("{digits}e{}", rest.small()?));
    }
    let own = glue(&mut { *rest }).filter(|_| joins && is_group(&digits, true));
    let is_later = |rest: &mut Cursor| own.is_some() && glue(rest) == own && is_group(rest.peek(0).text, false);
    while let Some(group) = rest.attempt(|rest| is_later(rest).then(|| rest.take_if(Token::is_number))?) {
        digits += group.text;
    }
    number(&digits)
}

fn is_times(token: &Token) -> bool {
    token.is("*") || token.is_word("x")
}

/// A letter that could be a parameter. `k` and `M` could be thousands and millions.
fn is_parameter(token: &Token) -> bool {
    let name = token.parts().and_then(|(letters, _)| letters.split('_').next());
    name.is_some_and(|name| is_among(name, "n j t α β γ δ alpha beta gamma delta"))
}

/// An operator has a space on both sides or on neither; `12 -5` is two numbers.
fn operator<'a>(rest: &mut Cursor<'_, 'a>, is_sign: fn(&Token) -> bool) -> Option<Token<'a>> {
    let next = Some(rest.peek(1)).filter(|next| next.is_number() || is_parameter(next))?;
    rest.take_if(|sign| is_sign(sign) && (sign.gap == 0) == (next.gap == 0))
}

/// A number, and whether a parameter multiplies it.
fn product(rest: &mut Cursor, mut joins: bool) -> Option<(BigInt, bool)> {
    let (mut product, mut has_parameter) = (BigInt::from(1), rest.take_if(is_parameter).is_some());
    let mut goes_on = !has_parameter || operator(rest, is_times).is_some() || rest.peek(0).is_number();
    while goes_on {
        let (factor, 0) = numeral(rest, joins || has_parameter)? else { return None };
        let exponent = if rest.mark("^").is_some() { rest.small()? as u32 } else { 1 };
        let fits = product.bits() + factor.bits() * u64::from(exponent) <= 7 * MAX_DIGITS as u64;
        product *= fits.then(|| factor.pow(exponent))?;
        (goes_on, joins) = (operator(rest, is_times).is_some(), true);
        if rest.take_if(|token| is_parameter(token) && token.gap < 2 && !has_parameter).is_some() {
            (has_parameter, goes_on) = (true, false);
        }
    }
    (product.bits() <= 3 * MAX_DIGITS as u64).then_some((product, has_parameter))
}

/// Its first number has groups only if it `joins` them.
pub(super) fn value(rest: &mut Cursor, joins: bool) -> Option<Entry> {
    if rest.mark("?").is_some() {
        return Some(Entry::unknown(0));
    }
    if let Some((count, missing)) = rest.attempt(|rest| numeral(rest, joins).filter(|(_, missing)| *missing > 0)) {
        return Some(Entry::new(0, count, missing));
    }
    let mut sign = if rest.peek(1).gap == 0 { rest.take_if(|token| token.is("+-")) } else { None };
    let (mut sum, mut modulus, mut terms) = (BigInt::ZERO, BigInt::ZERO, 0);
    while terms == 0 || sign.is_some() {
        match product(rest, joins || terms > 0)? {
            (factor, true) => modulus = modulus.gcd(&factor),
            (term, false) => sum += if sign.is_some_and(|sign| sign.is("-")) { -term } else { term },
        }
        (sign, terms) = (operator(rest, |token| token.is("+-")), terms + 1);
    }
    if rest.attempt(|rest| rest.skip("(").word("mod modulo")).is_some() {
        modulus = modulus.gcd(&product(rest, true).filter(|(stated, is_open)| !is_open && stated.bits() > 0)?.0);
        rest.mark(")");
    }
    // A dash between two numbers is more often a range than a difference.
    if modulus == BigInt::ZERO {
        return (terms == 1).then(|| Entry::new(0, sum, 0));
    }
    Some(Entry { conditions: vec![Condition::Congruent(sum.into(), modulus.into())], ..Entry::unknown(0) })
}

/// A figure in a row, or one group of its digits. Which it is, is settled later.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    /// Its line from here on, of which it has `length` tokens.
    rest: &'a [Token<'a>],
    length: usize,
    /// What parts it from the item before, if that could be within a number.
    pub glue: Option<&'static str>,
}

impl<'a> Item<'a> {
    pub fn read(rest: &mut Cursor<'a, 'a>, glue: Option<&'static str>) -> Option<Self> {
        let start = rest.0;
        value(if rest.mark(RELATIONS).is_some() { rest.skip("\t&\"") } else { rest }, false)?;
        Some(Self { rest: start, length: start.len() - rest.0.len(), glue })
    }

    pub fn is_later_group(&self) -> bool {
        self.glue.is_some() && self.length == 1 && is_group(self.rest[0].text, false)
    }

    /// Its value, if it is written as a weight would be.
    pub fn weight(&self) -> Option<usize> {
        let is_plain = self.length == 1 && !(self.is_later_group() && self.rest[0].text.starts_with('0'));
        number(self.rest[0].text).filter(|(_, missing)| is_plain && *missing == 0)?.0.try_into().ok()
    }

    pub fn entry(&self, w: usize) -> Option<Entry> {
        let mut rest = Cursor(&self.rest[..self.length]);
        let relation = rest.mark(RELATIONS).unwrap_or('=');
        value(rest.skip("\t&\""), true).filter(|_| rest.0.is_empty())?.stated(w, relation)
    }

    /// How many of these items, at least the first, could be the groups of one number.
    pub fn groups(items: &[Self]) -> usize {
        let starts = items[0].length <= 2 && is_group(items[0].rest[items[0].length - 1].text, true);
        let is_later = |item: &&Self| starts && item.glue == items[1].glue && item.is_later_group();
        1 + items[1..].iter().take(MAX_DIGITS / 3).take_while(is_later).count()
    }

    pub fn joined(groups: &[Self]) -> Self {
        let (first, last) = (groups[0], groups[groups.len() - 1]);
        Self { length: first.rest.len() - last.rest.len() + last.length, glue: None, ..first }
    }

    /// The items with every run of groups joined that one of these glues parts.
    pub fn grouped(mut items: &[Self], glues: &[&str]) -> Vec<Self> {
        let next = || {
            let is_grouped = items.get(1).and_then(|second| second.glue).is_some_and(|glue| glues.contains(&glue));
            items.split_off(..if is_grouped { Self::groups(items) } else { 1 }).map(Self::joined)
        };
        std::iter::from_fn(next).collect()
    }
}
