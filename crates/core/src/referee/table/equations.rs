//! Statements about single counts: `A24 = 717250`, `A_0 = A_24 = 1`, `700 ≤ A(8) < 800`, `A16 ≡ 16215 mod 51888`.

use super::Entry;
use super::ledger::Ledger;
use super::lex::{Kind, Line, Token, skip};
use super::plausible::Shape;
use super::value::{self, Parsed, Relation, Value};
use crate::Result;

/// Words that may follow a count and leave it as it is.
const CONNECTIVES: &str = "and for in by so thus hence where which while whereas with since as from words codewords \
    exact exactly respectively is are holds";
/// Words that make a sentence something other than a claim.
const NEGATIONS: &str = "not never no neither nor if unless whether suppose assume either or wrong wrongly incorrect \
    incorrectly false erroneously instead";

#[derive(Clone)]
enum Side {
    Count(usize),
    Value(Value),
}

/// Takes the statements out of their lines. What is left of a line is prose.
pub(super) fn take(lines: &mut [Line], shape: &Shape, ledger: &mut Ledger) -> Result<()> {
    for line in lines {
        let (mut entries, mut others) = (Vec::new(), Vec::<Token>::new());
        let mut rest = &line.tokens[..];
        while let Some(&first) = rest.first() {
            let is_free = others.last().is_none_or(|last| !last.is_any("+-*/^") && !last.is_number());
            // A value may come first only where no part of it could have been passed already.
            let could_start = subscript(rest).is_some() || others.last().is_none_or(|last| last.kind == Kind::Word);
            if let Some((found, after)) = (is_free && could_start).then(|| chain(rest, shape)).flatten() {
                entries.extend(found);
                others.push(Token::TAKEN);
                rest = after;
            } else if let Some((w, _)) = subscript(rest).filter(|(_, after)| has_relation(after) || !entries.is_empty())
            {
                return Err(line.refuse(&format!("is not understood: A{w} is given as something that is not a count")));
            } else {
                others.push(first);
                rest = &rest[1..];
            }
        }
        if entries.is_empty() {
            continue;
        }
        if others.iter().any(|token| token.is_word(NEGATIONS) || token.subscript().is_some()) {
            ledger.unread(line.number, line.text);
            ledger.stated.extend(entries.iter().map(|entry| Entry::unknown(entry.w)));
        } else {
            ledger.stated.extend(entries);
            super::prose::pass_over(&Line { tokens: others.clone(), ..*line }, &others, ledger);
        }
        line.tokens.clear();
    }
    Ok(())
}

fn has_relation(tokens: &[Token]) -> bool {
    let tokens = skip(tokens, "\t&{}");
    tokens.first().is_some_and(|token| token.is('=')) || value::relation(tokens).is_some()
}

/// `A24`, `A_24`, `A(24)` or `A[24]`. The OEIS's a(n) is no weight.
fn subscript<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a, usize> {
    match tokens {
        [name, open, w, close, rest @ ..] if name.text == "A" && open.is_any("([") && close.is_any(")]") => {
            Some((w.small()?, rest))
        }
        // A PDF may set the subscript apart.
        [name, w, sign, ..] if name.text == "A" && w.is_number() && sign.is('=') => Some((w.small()?, &tokens[2..])),
        [name, rest @ ..] => Some((name.subscript()?, rest)),
        [] => None,
    }
}

fn side<'t, 'a>(tokens: &'t [Token<'a>], shape: &Shape) -> Parsed<'t, 'a, Side> {
    let count = subscript(tokens).map(|(w, rest)| (Side::Count(w), rest));
    count.or_else(|| value::value(tokens, shape, true).map(|(value, rest)| (Side::Value(value), rest)))
}

/// The relation between two sides. A count and its figure may also stand side by side, as cells do.
fn link<'t, 'a>(tokens: &'t [Token<'a>], follows_count: bool) -> Parsed<'t, 'a, Relation> {
    let start = skip(tokens, if follows_count { "\t&{}\"',;:|" } else { "\t&{}" });
    let is_said = start.first().is_some_and(|first| first.is('=') || follows_count && first.is_word("is equals"));
    let rest = skip(&start[usize::from(is_said)..], "\t&{}\"'");
    let is_figure = follows_count && rest.first().is_some_and(|first| first.is_number() || first.is('?'));
    let (relation, rest) = value::relation(rest).or((is_said || is_figure).then_some((Relation::Equal, rest)))?;
    Some((relation, skip(rest, "\t&{}\"'")))
}

/// Sides with relations between them, up to where a statement may end.
fn chain<'t, 'a>(tokens: &'t [Token<'a>], shape: &Shape) -> Parsed<'t, 'a, Vec<Entry>> {
    let (first, mut rest) = side(tokens, shape)?;
    let (mut sides, mut links) = (vec![first], Vec::new());
    while let Some((relation, after)) = link(rest, matches!(sides.last(), Some(Side::Count(_)))) {
        let (next, after) = side(after, shape)?;
        sides.push(next);
        links.push(relation);
        rest = after;
    }
    let ends = match skip(rest, "\t&|{})]\"'") {
        [] => true,
        // A decimal comma, or a second figure.
        [mark, next, ..] if mark.is_any(",.") && next.is_number() => next.gap > 0 && chain_starts(&rest[1..]),
        after @ [next, ..] => next.is_any(",;.…") || next.is_word(CONNECTIVES) || subscript(after).is_some(),
    };
    Some((entries(&sides, &links).filter(|_| ends)?, rest))
}

/// Whether a number is the lower end of a next statement, as in `…, 700 ≤ A8`.
fn chain_starts(tokens: &[Token]) -> bool {
    tokens.get(1..).and_then(value::relation).is_some_and(|(_, rest)| subscript(rest).is_some())
}

/// Sides that are equal form a group. Its counts get its values, and those next to it as bounds.
fn entries(sides: &[Side], links: &[Relation]) -> Option<Vec<Entry>> {
    let (mut entries, mut start) = (Vec::new(), 0);
    for end in (0..sides.len()).filter(|&i| links.get(i) != Some(&Relation::Equal)) {
        let group = &sides[start..=end];
        let before = start.checked_sub(1).map(|i| (links[i].reversed(), &sides[i]));
        let after = links.get(end).map(|&relation| (relation, &sides[end + 1]));
        let mut claims = Vec::new();
        for (relation, side) in group.iter().map(|side| (Relation::Equal, side)).chain(before).chain(after) {
            match side {
                Side::Value(value) => claims.push((relation, value)),
                Side::Count(_) if relation == Relation::Equal => {}
                Side::Count(_) if group.iter().any(|side| matches!(side, Side::Count(_))) => return None,
                Side::Count(_) => {}
            }
        }
        let weights: Vec<usize> =
            group.iter().filter_map(|side| if let Side::Count(w) = side { Some(*w) } else { None }).collect();
        // Every value must be said of some count, and something of every count.
        let is_beside_count = before.into_iter().chain(after).all(|(_, side)| matches!(side, Side::Count(_)));
        if claims.is_empty() || claims.len() > 8 || weights.is_empty() && (group.len() > 1 || !is_beside_count) {
            return None;
        }
        for (&w, (relation, value)) in weights.iter().flat_map(|w| claims.iter().map(move |claim| (w, claim))) {
            entries.push(Entry::stating(w, *relation, (*value).clone())?);
        }
        start = end + 1;
    }
    (!entries.is_empty()).then_some(entries)
}
