//! Columns whose heading says which holds the weights and which the counts, in any order.

use super::figure::RELATIONS;
use super::ledger::Ledger;
use super::lex::{Cursor, Kind, Line, Token};
use super::prose::{COUNT_NAMES, WEIGHT_NAMES, WORDS};
use crate::Result;

const UNKNOWN: &str = "has a figure in a column that is not understood; keep one column of weights and one of counts";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Weight,
    Count,
    /// Bounds by this relation.
    Bound(char),
    Status,
    /// Where a figure comes from, or which code it is of.
    Source,
    Unnamed,
    Other,
}

/// Rewrites the rows under such a heading as `8: 759`. True if a heading says that the other rows are pairs.
pub(super) fn select(lines: &mut [Line], ledger: &mut Ledger) -> Result<bool> {
    let (mut columns, mut has_pairs) = (None, false);
    for line in lines {
        if let Some((delimiter, roles)) = heading(line, ledger)? {
            // Plain pairs are left as they are, since their digits may be grouped by spaces.
            let pairs = roles.windows(2).filter(|two| *two == [Role::Weight, Role::Count]).count();
            let is_pairs = 2 * pairs == roles.iter().filter(|&&role| pairs < 2 || role != Role::Unnamed).count();
            has_pairs |= is_pairs;
            columns = (!is_pairs).then_some((delimiter, roles));
            line.tokens.clear();
        } else if let Some((delimiter, roles)) = &columns {
            let mut rest = Cursor(&line.tokens);
            let is_row = rest.skip("\t|\",;").peek(0).is_number() && !rest.peek(1).is("-/");
            if !pair(line, *delimiter, roles, ledger)? && is_row {
                return Err(line.refuse("does not fit the columns that the heading names"));
            }
        }
    }
    Ok(has_pairs)
}

/// The cells between delimiters, or else between spaces.
fn cells<'t, 'a>(tokens: &'t [Token<'a>], delimiter: Option<char>) -> Vec<&'t [Token<'a>]> {
    let mut is_quoted = false;
    let ends = |token: &Token| {
        is_quoted ^= token.is("\"");
        !is_quoted && token.mark() == delimiter
    };
    // As in "Number of words", "weight w" and "≥ 5, ≤ 9".
    let joins = |left: &Token, right: &Token| {
        let is_name = |names: &str| [left, right].iter().all(|t| t.is_word(names) || t.is_word("of hamming"));
        let is_one = left.text != right.text && (is_name(COUNT_NAMES) || is_name(WEIGHT_NAMES));
        right.gap == 0 || right.is("(") || left.is(",≥≤") && right.kind != Kind::Word || right.gap == 1 && is_one
    };
    if delimiter.is_some() { tokens.split(ends).collect() } else { tokens.chunk_by(joins).collect() }
}

fn role(name: &[Token]) -> Role {
    let words = || name.iter().filter(|token| !token.is("\"'`()") && !token.is_word("of hamming"));
    let is = |names: &str| words().next().is_some() && words().all(|word| word.is_word(names));
    match words().next().and_then(Token::mark) {
        _ if name.iter().any(|token| matches!(token.kind, Kind::Parameters(true, _))) => Role::Count,
        _ if name.iter().any(|token| matches!(token.kind, Kind::Parameters(..))) => Role::Source,
        _ if words().all(|word| word.is_word("index row")) => Role::Unnamed,
        Some(relation) if RELATIONS.contains(relation) => Role::Bound(relation),
        _ if is(WEIGHT_NAMES) => Role::Weight,
        _ if is(COUNT_NAMES) || is("A w i j") => Role::Count,
        _ if is("status") => Role::Status,
        _ if is("source code") => Role::Source,
        _ => Role::Other,
    }
}

/// The delimiter and the columns, if the line names weights and their figures.
fn heading(line: &Line, ledger: &mut Ledger) -> Result<Option<(Option<char>, Vec<Role>)>> {
    let delimiter = "\t;&|,".chars().find(|&mark| line.tokens.iter().any(|token| token.mark() == Some(mark)));
    // "Codeword weights" are weights, and no column of codewords.
    let is_weight = |token: &Token| token.is_word("weight weights") && token.gap == 1;
    let is_compound = matches!(&line.tokens[..], [first, second, ..] if first.is_word(WORDS) && is_weight(second));
    let mut names = cells(&line.tokens[usize::from(is_compound)..], delimiter);
    // In `j  Q137 = [137, 69, 21]  Q137 = [138, 69, 22]` each code is one column.
    let is_code = |name: &&[Token]| name.iter().any(|token| matches!(token.kind, Kind::Parameters(..)));
    if delimiter.is_none() && names.iter().copied().filter(is_code).count() > 1 {
        names = [names[0]].into_iter().chain(names[1..].iter().copied().filter(is_code)).collect();
    }
    let roles: Vec<Role> = names.iter().map(|name| role(name)).collect();
    let count = |role: Role| roles.iter().filter(|&&own| own == role).count();
    let is_prose = |token: &Token| token.is_word("by for per with and at") || token.subscript().is_some();
    let is_sentence = line.tokens.iter().any(is_prose) || names.iter().any(|name| matches!(name, [t] if t.is_number()));
    // Row numbers and weights are no pairs: the counts are missing.
    let is_bare = roles == [Role::Unnamed, Role::Weight];
    let has_figures = is_bare || roles.iter().any(|role| matches!(role, Role::Count | Role::Bound(_)));
    // With only spaces between the words, one that names no column makes the line a title.
    let is_title = delimiter.is_none() && (count(Role::Other) > 0 || roles.first() == Some(&Role::Source));
    if is_sentence || is_title || !has_figures || count(Role::Weight) < count(Role::Count).max(1) {
        return Ok(None);
    }
    let mut own = names.iter().zip(&roles).filter(|(_, role)| **role == Role::Count);
    own.try_for_each(|(name, _)| ledger.pass_over(line, name))?;
    Ok(Some((delimiter, roles)))
}

/// Rewrites a row as its weight with each of its figures. False if the line is no row.
fn pair<'a>(line: &mut Line<'a>, wall: Option<char>, roles: &[Role], ledger: &mut Ledger) -> Result<bool> {
    let (cells, mark) = (cells(&line.tokens, wall), |mark| Token { kind: Kind::Mark(mark), ..Token::END });
    let least = if wall.is_some() { 2 } else { roles.len() - usize::from(roles.last() == Some(&Role::Source)) };
    let fits = cells.len() >= least && !cells.iter().skip(roles.len()).any(|cell| cell.iter().any(Token::has_digit));
    let w = roles.iter().zip(&cells).find(|(role, cell)| **role == Role::Weight && cell.iter().any(Token::is_number));
    let Some((_, w)) = w.filter(|_| fits) else { return Ok(false) };
    // R, pandas and papers each have their own empty cell.
    let is_blank = |cell: &[Token]| cell.iter().all(|token| token.is_word("NA NaN exact") || token.is("-\""));
    let named = roles.iter().zip(cells.iter().copied()).skip_while(|(role, _)| **role == Role::Unnamed);
    let cells = || named.clone().filter(|(_, cell)| !is_blank(cell) && !std::ptr::eq(*cell, *w));
    let is_share = |token: &Token| token.text.starts_with("0.") || token.text.contains("e-");
    let is_figure = |cell: &[Token]| Cursor(cell).skip("\"'-").peek(0).is_number();
    let status = cells().find(|(role, _)| **role == Role::Status).map_or(&[][..], |(_, cell)| cell);
    let mut pairs = [w, &[mark(':'), mark('?')][..]].concat();
    for (role, cell) in cells() {
        let mut add = |said: &[Token<'a>], own: &[Token<'a>]| pairs.extend([w, &[mark(':')][..], said, own].concat());
        match *role {
            Role::Count if cell[0].is("?≥≤") => cell.chunk_by(|_, t| !t.is("≤")).for_each(|own| add(&[], own)),
            Role::Count => add(status, cell),
            Role::Bound(relation) => add(&[mark(relation)], cell),
            Role::Status | Role::Source => {}
            _ if cell.iter().all(|token| is_share(token) || token.is("\"")) => {}
            _ if is_figure(cell) || cell.iter().any(|t| t.subscript().is_some()) => return Err(line.refuse(UNKNOWN)),
            _ => ledger.pass_over(line, cell)?,
        }
    }
    line.tokens = pairs;
    Ok(true)
}
