//! Statements about single counts, alone or within sentences.
//!
//! ```text
//! statement = [value relation] count {"=" (count | value)} [relation value]
//! count     = "A8" | "A(8)" | "w = 8" | "weight 8"
//! ```

use super::claims::Entry;
use super::figure::{self, RELATIONS};
use super::ledger::Ledger;
use super::lex::{Cursor, Kind, Line, Token};
use super::prose::COUNT_NAMES;
use super::rows::TWO_MEANINGS;
use crate::Result;

/// Words that may follow a count and leave it as it is.
const CONNECTIVES: &str = "and for in by so thus hence where which while whereas with since as from word words \
    codeword codewords exact exactly respectively is are holds A w weight";
/// Words that may make a sentence something other than a claim.
const NEGATIONS: &str = "not never no neither nor if unless whether suppose assume either or wrong wrongly incorrect \
    incorrectly false erroneously instead";

/// Takes the lines that have statements. What is left of such a line is prose.
pub(super) fn take(lines: &mut [Line], ledger: &mut Ledger) -> Result<()> {
    for line in lines {
        let (mut rest, mut others, mut before) = (Cursor(&line.tokens), Vec::new(), Token::END);
        let (known, has_count_name) = (ledger.stated.len(), line.tokens.iter().any(|token| token.is_word(COUNT_NAMES)));
        while let Some(&first) = rest.0.first() {
            // Other words before a weight may narrow it, as in "up to weight 8: 760". And `w = 0:24` is a range.
            let is_start = others.len() < 8 && others.iter().all(|t: &Token| t.is_word(COUNT_NAMES) || t.is_word("of"));
            let is_told = has_count_name || (2..4).any(|i| rest.peek(i).is(":") && rest.peek(i + 1).gap > 0);
            // A statement starts only where no part of it could have been passed already.
            let is_free = !before.is("+-*/^") && !before.is_number() && (!first.is_number() || !before.is(",.("));
            if let Some(found) = rest.attempt(|rest| is_free.then(|| statement(rest, is_start && is_told))?) {
                ledger.stated.extend(found);
                while rest.skip(",;").word("and word words codeword codewords").is_some() {}
                before = Token::END;
                continue;
            }
            let mut ahead = rest;
            match count(&mut ahead, false).map(|w| (w, ahead.skip("\t&\"").peek(0))) {
                Some((_, next)) if next.is("⇒") => return Err(line.refuse(TWO_MEANINGS)),
                Some((w, next)) if next.is(RELATIONS) || next.is("=") || ledger.stated.len() > known => {
                    return Err(line.refuse(&format!("is not understood: A{w} is given as something that is no count")));
                }
                _ => (before, rest.0) = (first, &rest.0[1..]),
            }
            others.push(first);
        }
        if ledger.stated.len() > known {
            if others.iter().any(|token| token.is_word(NEGATIONS)) {
                return Err(line.refuse("may deny what it says of a count; give the claim alone, or delete the line"));
            }
            ledger.pass_over(line, &others)?;
            line.tokens.clear();
        }
    }
    Ok(())
}

/// The weight of a count. The OEIS's a(n) has none.
fn count(rest: &mut Cursor, takes_words: bool) -> Option<usize> {
    if takes_words && rest.word("w wt weight").is_some() {
        return rest.skip("=:").small().filter(|_| !rest.peek(0).is_number());
    }
    let name = rest.take_if(|token| token.text == "A" || token.subscript().is_some())?;
    name.subscript().or_else(|| rest.mark("([").and(rest.small()).filter(|_| rest.mark(")]").is_some()))
}

/// The relation before the next side. A count and its figure may also stand side by side, as cells do.
fn link(rest: &mut Cursor, follows_count: bool) -> Option<char> {
    let is_named = follows_count && rest.skip("\t&\"',;:|").word("is equals has count").is_some();
    let is_named = is_named || rest.attempt(|rest| rest.word(COUNT_NAMES).and(rest.word("of with"))).is_some();
    let is_equal = rest.skip("\t&").mark("=:").is_some() || is_named || follows_count && rest.peek(0).is_number();
    rest.skip("\t&\"'").mark(RELATIONS).or(is_equal.then_some('='))
}

fn statement(rest: &mut Cursor, takes_words: bool) -> Option<Vec<Entry>> {
    let reversed = |relation: char| Some(['>', '≥', '<', '≤', '=']["<≤>≥=".chars().position(|own| own == relation)?]);
    let lower = rest.attempt(|rest| Some((figure::value(rest, true)?, reversed(link(rest, false)?)?)));
    let (mut weights, mut claims, mut follows_count) = (vec![count(rest, takes_words)?], Vec::from_iter(lower), true);
    while let Some(relation) = rest.attempt(|rest| link(rest, follows_count)) {
        let other = rest.attempt(|rest| count(rest.skip("\t&"), false).filter(|_| relation == '='));
        match other {
            Some(w) => weights.push(w),
            None => claims.push((figure::value(rest.skip("\t&"), true)?, relation)),
        }
        follows_count = other.is_some();
        if relation != '=' || claims.len() > 4 {
            break;
        }
    }
    let mut ahead = *rest;
    let (next, after) = (ahead.skip("\t&|)]}\"'").peek(0), ahead.peek(1));
    let is_connective = next.kind == Kind::Word && (next.is_word(CONNECTIVES) || next.subscript().is_some());
    // A number at once after a comma is a decimal fraction.
    let ends = is_connective || next.is("\n,.;…") && !(after.is_number() && after.gap == 0);
    let entries = weights.iter().flat_map(|&w| claims.iter().map(move |(value, said)| value.clone().stated(w, *said)));
    (ends && !claims.is_empty()).then(|| entries.collect())?
}
