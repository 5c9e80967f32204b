//! A weight enumerator in one variable, or homogeneous in two.

use super::clean::DOTS;
use super::numbers::{self, Number};
use super::plausible::Shape;
use super::{Entry, Table};
use crate::error::{Error, Result, quoted};
use std::collections::{BTreeMap, BTreeSet};

/// A coefficient, and the exponent of each variable.
type Monomial = (Number, BTreeMap<char, usize>);

/// `None` if the text is something else.
pub(super) fn read(text: &str, shape: &Shape) -> Option<Result<Table>> {
    let has_power =
        |line: &str| line.match_indices('^').any(|(at, _)| line[..at].trim_end().ends_with(char::is_alphabetic));
    let is_row = |line: &str| {
        numbers::leading(line, true).is_ok_and(|(row, rest)| row.len() > 1 && !rest.contains('+') && !has_power(line))
    };
    let has_status = text.contains("exact") && text.contains("status");
    // A title may quote the polynomial that defines the code.
    if !text.lines().any(has_power) || has_status || text.lines().filter(|line| is_row(line)).count() > 1 {
        return None;
    }
    let (name, sum) = text.rsplit_once('=').unwrap_or(("", text));
    let is_prose = |line: &str| line.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2) && !has_power(line);
    let prose = sum.lines().filter(|line| is_prose(line));
    let sum = sum.lines().filter(|line| !is_prose(line)).collect::<Vec<_>>().join(" ").replace(['&', '"'], " ");
    Some(table(sum.trim().trim_end_matches([';', '.', ',', ' ']), shape).map(|mut table| {
        table.elided |= name.trim_end_matches([' ', ':']).ends_with("partial");
        table.passing_over(name.lines().chain(prose), shape.code)
    }))
}

fn table(sum: &str, shape: &Shape) -> Result<Table> {
    let (terms, n) = (terms(sum, 0)?, shape.code.length());
    let variables: BTreeSet<char> = terms.iter().flat_map(|(_, powers)| powers.keys().copied()).collect();
    let stands_alone = |variable: &char| terms.iter().any(|(_, powers)| powers.get(variable) == Some(&n));
    let variable = match variables.into_iter().collect::<Vec<_>>()[..] {
        [only] => only,
        [x, y] => {
            let degree = |powers: &BTreeMap<char, usize>| powers.values().sum::<usize>();
            if let Some(other) = terms.iter().map(|(_, powers)| degree(powers)).find(|&degree| degree != n) {
                return Err(Error::new(format!(
                    "the polynomial has a term of degree {other}, but the code has length {n}"
                )));
            }
            // The zero word is x^n in the textbooks and y^n in Sage.
            let is_possible = |variable: &char| {
                let weight = |powers: &BTreeMap<char, usize>| powers.get(variable).copied().unwrap_or(0);
                !terms.iter().any(|(count, powers)| shape.is_impossible(weight(powers), &count.value))
            };
            match (stands_alone(&x), stands_alone(&y)) {
                (true, _) => y,
                (_, true) => x,
                _ if shape.code.has_all_ones => y,
                _ if is_possible(&x) && !is_possible(&y) => x,
                _ if is_possible(&y) && !is_possible(&x) => y,
                _ => {
                    let cause = "add the term of the zero word, which shows that";
                    return Err(Error::new(format!("the weights could be the powers of {x} or of {y}; {cause}")));
                }
            }
        }
        [] => return Err(Error::new("the polynomial must come last, with no equation after it")),
        _ => return Err(Error::new("a weight enumerator has one variable or two")),
    };
    let entry = |(count, powers): Monomial| Entry::new(powers.get(&variable).copied().unwrap_or(0), count);
    let layout = format!("a polynomial whose powers of {variable} are the weights");
    let elided = sum.trim_end_matches([DOTS, ' ', ')']).contains(DOTS);
    Ok(Table { elided, ..Table::new(&layout, terms.into_iter().map(entry).collect()) })
}

/// The terms of a sum. A coefficient may stand before a sum in brackets, as in 759(z^8 + z^16).
fn terms(sum: &str, nesting: usize) -> Result<Vec<Monomial>> {
    let mut depth = 0;
    let at_top = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == '+' && depth == 0
    };
    let mut all = Vec::new();
    for part in sum.split(at_top).map(str::trim).filter(|part| !part.starts_with("O(")) {
        let refusal = || Error::new(format!("{} is not a term of a weight enumerator", quoted(part)));
        let part = part.trim_matches([DOTS, ' ']);
        let (digits, rest) = part.split_at(part.find(|c: char| c.is_alphabetic() || c == '(').unwrap_or(part.len()));
        let count = match digits.trim_end_matches(['*', ' ']) {
            "" if rest.is_empty() => continue,
            "" => Number { value: 1.into(), missing_digits: 0 },
            digits => numbers::single(digits).ok_or_else(refusal)?,
        };
        match rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|_| nesting < 2) {
            Some(inner) => all.extend(
                terms(inner, nesting + 1)?
                    .into_iter()
                    .map(|(own, powers)| (Number { value: own.value * &count.value, missing_digits: 0 }, powers)),
            ),
            None => all.push((count, powers(rest).ok_or_else(refusal)?)),
        }
    }
    Ok(all)
}

fn powers(mut text: &str) -> Option<BTreeMap<char, usize>> {
    let mut powers = BTreeMap::new();
    while let Some(variable) = text.chars().next() {
        text = text.strip_prefix(char::is_alphabetic)?.trim_start();
        let mut exponent = 1u16;
        if let Some(raised) = text.strip_prefix('^') {
            let raised = raised.trim_start_matches([' ', '{', '(']);
            text = raised.trim_start_matches(|c: char| c.is_ascii_digit());
            exponent = raised[..raised.len() - text.len()].parse().ok()?;
        }
        if powers.insert(variable, exponent.into()).is_some() {
            return None;
        }
        text = text.trim_start_matches([' ', '}', ')', '*']);
    }
    Some(powers)
}
