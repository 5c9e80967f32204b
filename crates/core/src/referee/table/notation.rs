//! Brings the notations of programs to one: `<8, 759>`, `8 => 759` and `8^759` all become `8: 759`.

use super::lex::{Cursor, Kind, Line, Token, nesting};
use super::prose::is_table_name;
use crate::Result;

pub(super) const TWO_MEANINGS: &str = "has “=>”, which may mean “equals” or “at least”; write = or >= in its place";

pub(super) fn unify(lines: &mut [Line]) -> Result<()> {
    let has_rows = lines.iter().any(|line| Cursor(&line.tokens).peek(0).is_number() && !is_powers(&line.tokens));
    let (mut in_angles, mut depth, mut is_vector) = (false, 0, false);
    for line in lines {
        is_vector |= without_counter(&mut line.tokens, is_vector);
        let (has_powers, mut before) = (!has_rows && is_powers(&line.tokens), Token::END);
        for i in 0..line.tokens.len() {
            let (token, rest) = (line.tokens[i], Cursor(&line.tokens[i + 1..]));
            let mark = match token.mark() {
                Some('<') if rest.peek(1).is(",") && before.is("\n[{(=:>") => {
                    (in_angles, line.tokens[i + 2].kind) = (true, Kind::Mark(':'));
                    Some('(')
                }
                Some('>') if std::mem::take(&mut in_angles) => Some(')'),
                Some('^') if has_powers => Some(':'),
                // Only a map has brackets around its arrows.
                Some('⇒') if depth > 0 && (before.is_number() || before.is("\"'")) => Some(':'),
                Some('⇒') if rest.peek(0).is_number() => return Err(line.refuse(TWO_MEANINGS)),
                other => other,
            };
            (depth, line.tokens[i].kind) = (depth + mark.map_or(0, nesting), mark.map_or(token.kind, Kind::Mark));
            before = if token.is(",") { before } else { token };
        }
    }
    Ok(())
}

/// Drops the counter of Jupyter's output, or of R's lines: `Out[1]`, `[14]`, `[2,]`. True if it was R's.
fn without_counter(tokens: &mut Vec<Token>, is_vector: bool) -> bool {
    let mut rest = Cursor(tokens);
    let (is_output, index) = (rest.word("Out").is_some(), rest.mark("[").and_then(|_| rest.small()));
    let is_counter = index.is_some() && rest.skip(",").mark("]").is_some();
    let is_r = is_counter && !is_output && (is_vector || index == Some(1)) && rest.skip("\"").peek(0).is_number();
    if is_r || is_counter && is_output {
        tokens.drain(..tokens.len() - rest.0.len());
    }
    is_r
}

/// Whether the line is a table in powers, and not one count such as `2^12` or the cycle type of a permutation.
fn is_powers(tokens: &[Token]) -> bool {
    let (label, body) = tokens.split_at(tokens.iter().position(Token::is_number).unwrap_or(0));
    let (mut rest, mut weights) = (Cursor(body), Vec::new());
    let count = |rest: &mut Cursor| rest.mark("^").is_some() && rest.take_if(Token::is_number).is_some();
    while let Some(w) = rest.skip("\t,;)]}>.").attempt(|rest| rest.small().filter(|_| count(rest))) {
        weights.push(w);
    }
    let is_table = label.iter().all(|t| t.kind != Kind::Word) || label.iter().any(|token| is_table_name(token.text));
    rest.0.is_empty() && !weights.is_empty() && weights != [2] && (is_table || weights[0] == 0)
}
