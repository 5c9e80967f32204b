//! A weight enumerator in one variable, or homogeneous in two.

use super::clean::DOTS;
use super::layouts::{Choice, Layout};
use super::ledger::Ledger;
use super::lex::{Kind, Line, Token, skip};
use super::numbers::Number;
use super::plausible::Shape;
use super::value::{self, Parsed, Relation, Value};
use super::{Entry, prose};
use crate::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

/// A longer sum has more terms than any code has weights.
const MAX_TERMS: usize = 4 * crate::MAX_LENGTH;
/// A polynomial is sought at this many places of a statement, and a text has at most this many.
const MAX_TRIES: usize = 16;

/// The exponent of each variable.
type Powers = BTreeMap<char, usize>;

struct Monomial {
    /// `None` if it is not written.
    coefficient: Option<Value>,
    powers: Powers,
}

pub(super) struct Polynomial<'a> {
    line: (usize, &'a str),
    terms: Vec<Monomial>,
    is_partial: bool,
}

/// Takes the polynomials out of the lines, with the lines that they run on to.
pub(super) fn take<'a>(lines: &mut [Line<'a>], shape: &Shape, ledger: &mut Ledger) -> Result<Vec<Polynomial<'a>>> {
    let mut found = Vec::new();
    for statement in lines.chunk_by_mut(runs_on) {
        let tokens: Vec<Token> =
            statement.iter().flat_map(|line| &line.tokens).filter(|token| !token.is_any("&\t\"{}")).copied().collect();
        if !is_polynomial(&tokens) {
            continue;
        }
        let follows_name =
            |&i: &usize| i == 0 || tokens[i - 1].is_any("=:") || tokens[i - 1].is_word("is enumerator of by");
        let parse = |i: usize| {
            let (terms, rest) = sum(&tokens[i..], shape, 0)?;
            let is_remark =
                |next: &Token| next.is('(') && next.gap > 0 || next.kind == Kind::Word && next.text.len() > 2;
            let ends = rest.first().is_none_or(|next| next.is_any(",;.") || is_remark(next));
            // A letter alone is the name.
            let is_name =
                i + 1 + rest.len() == tokens.len() && tokens[i].parts().is_some_and(|(_, digits)| digits.is_empty());
            let goes_on = rest.get(1).is_some_and(|next| next.is_number() && next.gap == 0 && !rest[0].is('('));
            (ends && !goes_on && !is_name && terms.iter().any(|term| !term.powers.is_empty()))
                .then_some((i, terms, rest))
        };
        let has_coefficient = |i: usize| tokens[i].is_number() && raised(skip(&tokens[i + 1..], "*")).is_some();
        match (0..tokens.len()).filter(follows_name).take(MAX_TRIES).find_map(parse) {
            _ if found.len() == MAX_TRIES => return Err(statement[0].refuse("is one polynomial too many")),
            Some((start, terms, rest)) => {
                let name = &tokens[..start];
                let is_partial = name.iter().any(|token| token.text.ends_with("partial"));
                found.push(Polynomial { line: (statement[0].number, statement[0].text), terms, is_partial });
                statement.iter_mut().for_each(|line| line.tokens.clear());
                let others = [without_indices(name), vec![Token::TAKEN], rest.to_vec()].concat();
                if others.iter().any(|token| token.subscript().is_some()) {
                    statement[0].tokens = others;
                } else {
                    prose::pass_over(&Line { tokens: others.clone(), ..statement[0] }, &others, ledger);
                }
            }
            None if (0..tokens.len()).any(has_coefficient) => {
                return Err(
                    statement[0].refuse("starts a sum with something that is not a term of a weight enumerator")
                );
            }
            None => {}
        }
    }
    Ok(found)
}

/// A name without the numbers in its subscript, as in `W_{60,1}`.
fn without_indices<'a>(name: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut in_index = false;
    let is_kept = |token: &&Token| {
        in_index = in_index && (token.is_number() || token.is(',')) || token.text.starts_with("W_");
        !in_index
    };
    name.iter().filter(is_kept).copied().collect()
}

fn runs_on(above: &Line, below: &Line) -> bool {
    let is_sign = |token: &&Token| !token.is_any("&\t\"{}");
    let (mut end, first) = (above.tokens.iter().rev().filter(is_sign), below.tokens.iter().find(is_sign));
    let (Some(last), Some(first)) = (end.next(), first) else { return false };
    // A PDF may put a superscript on the next line.
    let is_cut = is_variable(last) && first.is_number() && end.next().is_some_and(|t| t.is_number() || t.is('+'));
    last.is_any("+-*(=") || first.is_any("+-)") || is_cut
}

fn is_variable(token: &Token) -> bool {
    let is_letter = |c: char| "xyzuvwqtsXYZUVWT".contains(c);
    token.parts().is_some_and(|(letters, _)| letters.len() <= 2 && letters.chars().all(is_letter))
}

/// A variable with an exponent that is written, raised or not.
fn raised<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a, usize> {
    let (variable, rest) = tokens.split_first().filter(|(variable, _)| is_variable(variable))?;
    match (variable.parts()?.1, rest) {
        ("", [power, open, exponent, close, rest @ ..]) if power.is('^') && open.is('(') && close.is(')') => {
            Some((exponent.small()?, rest))
        }
        ("", [power, exponent, rest @ ..]) if power.is('^') => Some((exponent.small()?, rest)),
        ("", [exponent, rest @ ..]) => Some((exponent.small()?, rest)),
        (digits, _) => Some((digits.parse::<u16>().ok()?.into(), rest)),
    }
}

fn is_polynomial(tokens: &[Token]) -> bool {
    let has_power = tokens.windows(2).any(|pair| is_variable(&pair[0]) && pair[1].is('^'));
    let is_sum = tokens.iter().any(|token| token.is('+')) && tokens.iter().all(|token| token.subscript().is_none());
    let starts_with_one = matches!(tokens, [one, plus, ..] if one.text == "1" && plus.is('+'));
    has_power || is_sum && (starts_with_one || (0..tokens.len()).any(|i| raised(&tokens[i..]).is_some()))
}

/// The terms of a sum. A coefficient may stand before a sum in brackets, as in 759(z^8 + z^16).
fn sum<'t, 'a>(mut tokens: &'t [Token<'a>], shape: &Shape, depth: usize) -> Parsed<'t, 'a, Vec<Monomial>> {
    let mut terms = Vec::new();
    while terms.len() < MAX_TERMS {
        tokens = match tokens {
            [dots, rest @ ..] if dots.is(DOTS) => rest,
            [order, open, rest @ ..] if order.text == "O" && open.is('(') => {
                powers(rest)?.1.split_first().filter(|(close, _)| close.is(')'))?.1
            }
            _ => {
                let (more, rest) = term(tokens, shape, depth)?;
                terms.extend(more);
                skip(rest, "…")
            }
        };
        if !tokens.first().is_some_and(|token| token.is('+')) {
            return Some((terms, tokens));
        }
        // A sum that is broken between lines may repeat its sign.
        tokens = skip(tokens, "+");
    }
    None
}

fn term<'t, 'a>(tokens: &'t [Token<'a>], shape: &Shape, depth: usize) -> Parsed<'t, 'a, Vec<Monomial>> {
    let closed =
        |tokens: &'t [Token<'a>]| tokens.split_first().filter(|(close, _)| close.is(')')).map(|(_, rest)| rest);
    let formula = || {
        let (_, inner) = tokens.split_first().filter(|(open, _)| open.is('('))?;
        let (value, rest) = value::value(inner, shape, true)?;
        Some((value, closed(rest)?))
    };
    let multiple = || {
        let end = tokens.iter().take(2).position(|token| value::is_unknown(token) && !is_variable(token))? + 1;
        Some((value::value(&tokens[..end], shape, true).filter(|(_, rest)| rest.is_empty())?.0, &tokens[end..]))
    };
    let number = || value::numeral(tokens, shape, true).map(|(number, rest)| (Value::Count(number), rest));
    let written = formula().or_else(multiple).or_else(number);
    let (coefficient, rest) = written.map_or((None, tokens), |(value, rest)| (Some(value), rest));
    let start = skip(rest, "*");
    if let [open, inner @ ..] = start
        && open.is('(')
        && depth < 3
        && let Some((mut terms, after)) = sum(inner, shape, depth + 1)
        && (coefficient.is_none() || terms.iter().all(|term| term.coefficient.is_none()))
    {
        terms.iter_mut().for_each(|term| term.coefficient = term.coefficient.take().or(coefficient.clone()));
        return Some((terms, closed(after)?));
    }
    let (powers, after) = powers(start)?;
    match (powers.is_empty(), coefficient) {
        (true, None) => None,
        (true, coefficient) => Some((vec![Monomial { coefficient, powers }], rest)),
        (false, coefficient) => Some((vec![Monomial { coefficient, powers }], after)),
    }
}

fn powers<'t, 'a>(mut tokens: &'t [Token<'a>]) -> Parsed<'t, 'a, Powers> {
    let mut powers = Powers::new();
    while let start @ [variable, rest @ ..] = skip(tokens, "*")
        && is_variable(variable)
    {
        let (exponent, rest) = raised(start).unwrap_or((1, rest));
        // In xy^3 only the last letter is raised.
        for (letter, exponent) in variable.parts()?.0.chars().rev().zip([exponent, 1]) {
            if powers.insert(letter, exponent).is_some() {
                return None;
            }
        }
        tokens = rest;
    }
    Some((powers, tokens))
}

/// Adds the polynomials to what the rows gave. Of several, one is judged, and the others are its rivals.
pub(super) fn join(
    mut polynomials: Vec<Polynomial>,
    rows: Option<Choice>,
    shape: &Shape,
    ledger: &mut Ledger,
) -> Result<Option<Choice>> {
    let is_one = |value: &Value| matches!(value, Value::Count(number) if number.value == 1.into());
    let is_binary = |polynomial: &Polynomial| polynomial.terms.iter().all(|term| term.coefficient.iter().all(is_one));
    if rows.is_some() || !ledger.listed.is_empty() || !ledger.stated.is_empty() || !polynomials.iter().all(is_binary) {
        for Polynomial { line: (number, _), .. } in polynomials.extract_if(.., |polynomial| is_binary(polynomial)) {
            ledger
                .note(format!("The polynomial in line {number} has no coefficients, and is taken to define the code."));
        }
    }
    let mut read = polynomials.iter().map(|own| Ok((own.layout(shape)?, own.line))).collect::<Result<Vec<_>>>()?;
    if rows.is_some() {
        ledger.listed.extend(read.into_iter().map(|(layout, _)| layout));
        return Ok(rows);
    }
    read.sort_by(|a, b| shape.misfit_of(&b.0.entries).total_cmp(&shape.misfit_of(&a.0.entries)));
    let Some((best, _)) = read.pop() else { return Ok(None) };
    let mut choice = Choice::from(best);
    for (layout, (number, text)) in read {
        if layout.entries != choice.best.entries {
            ledger.unread(number, text);
            choice.rivals.push((format!("Line {number} has another polynomial. Give one at a time."), Some(layout)));
        }
    }
    Ok(Some(choice))
}

impl Polynomial<'_> {
    fn layout(&self, shape: &Shape) -> Result<Layout> {
        let variable = self.variable(shape).map_err(|cause| Error::new(format!("line {}: {cause}", self.line.0)))?;
        let entry = |term: &Monomial| {
            let coefficient = term.coefficient.clone().unwrap_or(Value::Count(Number::exact(1.into())));
            Entry::stating(term.powers.get(&variable).copied().unwrap_or(0), Relation::Equal, coefficient)
        };
        let name = format!("a polynomial whose powers of {variable} are the weights");
        Ok(Layout { elided: self.is_partial, ..Layout::new(&name, self.terms.iter().filter_map(entry).collect()) })
    }

    /// The variable whose powers are the weights.
    fn variable(&self, shape: &Shape) -> std::result::Result<char, String> {
        let n = shape.code.length();
        let variables: BTreeSet<char> = self.terms.iter().flat_map(|term| term.powers.keys().copied()).collect();
        let (x, y) = match variables.into_iter().collect::<Vec<_>>()[..] {
            [only] => return Ok(only),
            [x, y] => (x, y),
            _ => return Err("a weight enumerator has one variable or two".to_owned()),
        };
        if let Some(degree) = self.terms.iter().map(|term| term.powers.values().sum::<usize>()).find(|&d| d != n) {
            return Err(format!("the polynomial has a term of degree {degree}, but the code has length {n}"));
        }
        // The zero word is x^n in the textbooks and y^n in Sage.
        let stands_alone = |variable: char| self.terms.iter().any(|term| term.powers.get(&variable) == Some(&n));
        let is_possible = |variable: char| {
            self.terms.iter().all(|term| term.powers.get(&variable).is_none_or(|w| w % shape.code.divisor == 0))
        };
        match (stands_alone(x), stands_alone(y)) {
            (true, _) => Ok(y),
            (_, true) => Ok(x),
            _ if shape.code.has_all_ones => Ok(y),
            _ if is_possible(x) != is_possible(y) => Ok(if is_possible(x) { x } else { y }),
            _ => Err(format!(
                "the weights could be the powers of {x} or of {y}; add the term of the zero word, which shows that"
            )),
        }
    }
}
