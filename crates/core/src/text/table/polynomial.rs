//! A weight enumerator in one variable, or homogeneous in two.
//!
//! ```text
//! sum  = (term | "…") {"+" sum} ["+" "O" term]
//! term = [numeral | "(" value ")"] ("(" sum ")" | powers)
//! ```

use super::claims::{ClaimedTable as Table, Entry};
use super::figure;
use super::ledger::Ledger;
use super::lex::{Cursor, Kind, Line, Token};
use crate::{Code, Result};
use std::collections::{BTreeMap, BTreeSet};

const SPACING: &str = "&\t\"";

/// The coefficient if it is written, and the exponent of each variable.
type Term = (Option<Entry>, BTreeMap<char, usize>);

/// Takes the polynomial out of its line and of those that it runs on to.
pub(super) fn take(lines: &mut [Line], ledger: &mut Ledger) -> Result<()> {
    let is_alone = lines.chunk_by(runs_on).filter(|lines| lines[0].tokens.iter().any(Token::is_number)).count() < 2;
    let is_word = |token: &Token| token.parts().is_some_and(|(letters, _)| letters.len() > 2);
    for lines in lines.chunk_by_mut(runs_on) {
        let tokens = Vec::from_iter(lines.iter().flat_map(|line| &line.tokens).filter(|t| !t.is(SPACING)).copied());
        let is_raised = |two: &[Token]| two.iter().any(|t| is_variable(t) && (t.has_digit() || two[1].is("^")));
        let Some(power) = tokens.windows(2).position(is_raised) else { continue };
        let plus = tokens.iter().position(|token| token.is("+"));
        let is_name = |token: &Token| token.is("=:") || token.is_word("is by") || is_word(token);
        let start = tokens[..=power.min(plus.unwrap_or(power))].iter().rposition(is_name).map_or(0, |i| i + 1);
        let (line, name, mut rest) = (&lines[0], &tokens[..start], Cursor(&tokens[start..]));
        let (terms, order, next) = (sum(&mut rest, 0), rest.word("O").and_then(|_| term(&mut rest, 0)), rest.peek(0));
        let ends = is_word(&next) || next.is("\n;") || next.is(",.(") && rest.peek(1).gap + next.gap > 0;
        let terms = match terms.filter(|terms| ends && terms.iter().any(|term| !term.1.is_empty())) {
            Some(terms) => terms,
            None if plus.is_none() => continue,
            None => return Err(line.refuse("has something that is not a term of a weight enumerator")),
        };
        let is_named = |names: &str| name.iter().any(|token| token.is_word(names));
        // Beside a table, a polynomial with no coefficients is one that defines the code.
        let has_counts = terms.iter().any(|(count, powers)| count.is_some() && !powers.is_empty());
        if has_counts || is_alone || is_named("W A A_partial enumerator") {
            let order = order.filter(|_| !ledger.elided).unwrap_or_default();
            let layout = layout(&terms, &order, ledger.code).map_err(|cause| line.refuse(&cause))?;
            if ledger.polynomial.replace(Table { elided: is_named("A_partial"), ..layout }).is_some() {
                return Err(line.refuse("is a second polynomial; give one at a time"));
            }
        }
        lines.iter_mut().for_each(|line| line.tokens.clear());
        lines[0].tokens = [name, &[Token { kind: Kind::Word, text: "it", gap: 1 }], rest.0].concat();
    }
    Ok(())
}

fn runs_on(above: &Line, below: &Line) -> bool {
    let is_sign = |token: &&Token| !token.is(SPACING);
    let (last, first) = (above.tokens.iter().rfind(is_sign), below.tokens.iter().find(is_sign));
    last.is_some_and(|last| last.is("+-*(=")) || first.is_some_and(|first| first.is("+-)"))
}

fn is_variable(token: &Token) -> bool {
    token.parts().is_some_and(|(name, _)| name.len() <= 2 && name.chars().all(|c| "xyzuvwqtsXYZUVWT".contains(c)))
}

fn sum(rest: &mut Cursor, depth: usize) -> Option<Vec<Term>> {
    let mut terms = Vec::new();
    // A sum that is broken between lines may repeat its sign.
    while (terms.is_empty() || rest.skip("…").mark("+").is_some()) && !rest.skip("+").peek(0).is_word("O") {
        if rest.mark("…").is_none() {
            terms.extend(term(rest, depth).filter(|_| terms.len() < 2 * crate::MAX_LENGTH)?);
        }
    }
    Some(terms)
}

/// A coefficient may stand before a sum in brackets, as in 759(z^8 + z^16).
fn term(rest: &mut Cursor, depth: usize) -> Option<Vec<Term>> {
    let formula = rest.attempt(|rest| figure::value(rest.mark("(").map(|_| &mut *rest)?, true).zip(rest.mark(")")));
    let number = |rest: &mut Cursor| figure::numeral(rest, true).map(|(count, missing)| Entry::new(0, count, missing));
    let count = formula.map(|(value, _)| value).or_else(|| rest.attempt(number));
    if depth < 3 && rest.attempt(|rest| rest.skip("*").mark("(")).is_some() {
        let terms = sum(rest, depth + 1).filter(|_| rest.mark(")").is_some())?;
        let times = |(own, powers): Term| (own.is_none() || count.is_none()).then(|| (own.or(count.clone()), powers));
        return terms.into_iter().map(times).collect();
    }
    let mut powers = BTreeMap::new();
    while let Some(variable) = rest.attempt(|rest| rest.skip("*").take_if(is_variable)) {
        let (letters, digits) = variable.parts()?;
        let exponent = match digits {
            "" if rest.mark("^").is_some() => rest.small()?,
            "" => rest.small().unwrap_or(1),
            _ => digits.parse::<u16>().ok()?.into(),
        };
        // In xy^3 only the last letter is raised.
        for (letter, exponent) in letters.chars().rev().zip([exponent, 1]) {
            powers.insert(letter, exponent).is_none().then_some(())?;
        }
    }
    (count.is_some() || !powers.is_empty()).then(|| vec![(count, powers)])
}

/// The entries, or why the terms are no enumerator. Below the `order` of an O(…) no term is left out.
fn layout(terms: &[Term], order: &[Term], code: &Code) -> std::result::Result<Table, String> {
    let (n, powers) = (code.length(), || terms.iter().map(|term| &term.1));
    let stands_alone = |variable: char| powers().any(|own| own.get(&variable) == Some(&n));
    let degree = powers().map(|own| own.values().map(|&e| e as u64).sum::<u64>()).find(|&degree| degree != n as u64);
    let variable = match (&Vec::from_iter(BTreeSet::from_iter(powers().flat_map(BTreeMap::keys)))[..], degree) {
        (&[&only], _) => only,
        ([_, _], Some(degree)) => return Err(format!("has a term of degree {degree}, but the code has length {n}")),
        // The zero word is x^n in the textbooks and y^n in Sage.
        (&[&x, &y], _) if stands_alone(x) || code.has_all_ones => y,
        (&[&x, &y], _) if stands_alone(y) => x,
        ([x, y], _) => return Err(format!("may have weights as powers of {x} or of {y}; add the zero word's term")),
        _ => return Err("is no polynomial in one variable or two".to_owned()),
    };
    let (weight, mut entries) = (|term: &Term| term.1.get(&variable).copied().unwrap_or(0), BTreeMap::new());
    for (w, term) in terms.iter().map(|term| (weight(term), term)) {
        if entries.insert(w, Entry { w, ..term.0.clone().unwrap_or(Entry::new(0, 1.into(), 0)) }).is_some() {
            return Err(format!("has two terms of weight {w}; mend the power, or add them up"));
        }
    }
    for w in terms.iter().map(weight).min().unwrap_or(0)..order.first().map_or(0, weight).min(n + 1) {
        entries.entry(w).or_insert(Entry::new(w, 0.into(), 0));
    }
    Ok(Table::new(&format!("a polynomial whose powers of {variable} are the weights"), entries.into_values().collect()))
}
