//! Tells rows of figures from the prose around them.
//!
//! A row ends with its line, unless a comma within brackets carries it on. Each of several brackets
//! is a row, and so is each `8: 759`, and what MATLAB parts by a semicolon.

use super::figure::{self, Item};
use super::ledger::Ledger;
use super::lex::{Cursor, Kind, Line, Token, nesting};
use super::prose::is_table_name;
use crate::{Code, Result};

pub(super) const TWO_MEANINGS: &str = "has “=>”, which may mean “equals” or “at least”; write = or >= in its place";
const SEPARATORS: &str = "\t,;:|&()[]{}\"'=…`";
/// What may follow a figure and leave it a count.
const REMARKS: &str = "exact counted dtype int64 object word words codeword codewords";

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub line: &'a Line<'a>,
    pub items: Vec<Item<'a>>,
    /// The last word before its figures, if it has any.
    pub label: Option<Token<'a>>,
}

#[derive(Default)]
pub(super) struct Grid<'a> {
    pub rows: Vec<Row<'a>>,
    /// Whether a heading or colons say that the rows are pairs.
    pub is_paired: bool,
    /// Whether one bracket of figures follows another.
    pub has_tuples: bool,
    /// Whether a row starts a line that no bracket or comma ties to the row before.
    pub is_loose: bool,
    /// The marks since the last figure, and how many brackets were open at that.
    marks: String,
    depth: i32,
}

impl<'a> Grid<'a> {
    /// Takes every line that is left, as rows or as prose.
    pub fn new(lines: &'a [Line<'a>], is_paired: bool, ledger: &mut Ledger) -> Result<Self> {
        let mut grid = Self { is_paired, ..Self::default() };
        for line in lines {
            let prose = grid.read(line, ledger.code).unwrap_or_else(|| line.tokens.clone());
            ledger.pass_over(line, &prose)?;
            grid.marks.extend(prose.iter().chain([&Token::END]).filter(|t| t.is("()[]{}\n")).filter_map(Token::mark));
        }
        Ok(grid)
    }

    /// Adds a line of figures, and gives back the label before them and the remark after them. `None` if it is prose.
    fn read(&mut self, line: &'a Line<'a>, code: &Code) -> Option<Vec<Token<'a>>> {
        let first = line.tokens.iter().position(Token::is_number)?;
        let name = line.tokens[..first].iter().rposition(|token| !token.is(SEPARATORS) && !token.is("+-"));
        let (label, body) = line.tokens.split_at(name.map_or(0, |i| i + 1));
        let (mut rest, mut items, name) = (Cursor(body), Vec::new(), label.last().copied());
        let mirror = rest.attempt(|rest| mirror(rest, code));
        let tail = loop {
            let (glue, before) = (figure::glue(&mut { rest }).filter(|_| !items.is_empty()), rest.0);
            let marks = &before[..before.len() - rest.skip(SEPARATORS).0.len()];
            let Some(item) = rest.attempt(|rest| Item::read(rest, glue)) else { break marks };
            // NumPy's `759.`, or a full stop.
            rest.attempt(|rest| rest.mark(".").filter(|_| !rest.peek(0).is_number() || rest.peek(0).gap > 0));
            items.push((marks, item, { rest }.skip("\"'").peek(0).is(":")));
        };
        let is_word = |token: &Token| !token.is("#") && !token.has_digit() && !token.is_word("nan inf na null");
        let is_set = Cursor(body).skip("\"')").peek(0).is("=:") || name.is_some_and(|name| name.is_word("array"));
        let is_named = name.is_some_and(|name| is_table_name(name.text));
        let has = |i: usize, marks: &str| items[i].0.iter().any(|token| token.is(marks));
        // Two numbers after a word are more often a date or a range than a table.
        let is_pair = items.len() == 2 && if items[0].2 { has(0, "({") } else { is_named && !has(1, ")=") };
        let is_label = is_set || (label.len() < 3 || is_named) && label.iter().all(is_word);
        let is_remark = rest.0.iter().all(|token| token.is_word(REMARKS) || token.is("=)."));
        if !is_remark || name.is_some() && !(is_label && (items.len() > 2 || is_pair)) {
            return None;
        }
        let mut blank = Row { line, items: Vec::new(), label: name };
        for (marks, item, is_key) in items {
            self.marks.extend(marks.iter().filter_map(Token::mark));
            if self.parts_rows() | is_key || blank.label.is_some() {
                self.rows.push(Row { label: blank.label.take(), ..blank.clone() });
            }
            self.is_paired |= is_key || mirror.is_some();
            self.rows.last_mut()?.items.push(item);
        }
        self.marks.extend(tail.iter().filter_map(Token::mark));
        let counts = &self.rows.last()?.items[1..];
        self.rows.extend(mirror.map(|w| Row { items: [&[w], counts].concat(), ..blank }));
        Some([label, rest.0].concat())
    }

    /// Whether the marks since the last figure end a row.
    fn parts_rows(&mut self) -> bool {
        let (marks, depth) = (std::mem::take(&mut self.marks), self.depth);
        let opened = |marks: &str| marks.chars().map(nesting).sum::<i32>();
        let above = marks.split_once('\n').map(|(above, _)| above).filter(|_| !self.rows.is_empty());
        let is_open = depth + opened(above.unwrap_or_default()) > 0;
        let reopens = !self.rows.is_empty() && marks.chars().map(nesting).skip_while(|&by| by >= 0).any(|by| by > 0);
        self.depth = (depth + opened(&marks)).max(0);
        self.has_tuples |= reopens || marks.contains("[[") || marks.contains("[(");
        self.is_loose |= above.is_some_and(|above| !is_open && !above.contains(','));
        let is_carried = is_open && marks.contains([',', ':']);
        self.rows.is_empty() || reopens || is_open && marks.contains(';') || above.is_some() && !is_carried
    }
}

/// The first of two weights that share a row, as in `12/64 2109`.
fn mirror<'a>(rest: &mut Cursor<'a, 'a>, code: &Code) -> Option<Item<'a>> {
    let item = Item::read(rest.skip("\t|"), None)?;
    let (w, other) = (item.weight()?, rest.mark("/,").and_then(|_| rest.peek(0).small())?);
    let is_shared = rest.peek(1).is_number() || rest.peek(1).is("\t;|&:");
    (is_shared && w < other && code.length().checked_sub(w) == Some(other)).then_some(item)
}

/// Brings the notations of programs to one: `<8, 759>`, `8 => 759` and `8^759` all become `8: 759`.
pub(super) fn unify(lines: &mut [Line]) -> Result<()> {
    let has_rows = lines.iter().any(|line| Cursor(&line.tokens).peek(0).is_number() && !is_powers(&line.tokens));
    let (mut in_angles, mut depth) = (false, 0);
    for line in lines {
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

/// Whether the line is a table in powers, and not one count such as `2^12` or the cycle type of a permutation.
fn is_powers(tokens: &[Token]) -> bool {
    let (label, body) = tokens.split_at(tokens.iter().position(Token::is_number).unwrap_or(0));
    let (mut rest, mut weights) = (Cursor(body), Vec::new());
    let count = |rest: &mut Cursor| rest.mark("^").is_some() && rest.take_if(Token::is_number).is_some();
    while let Some(w) = rest.skip("\t,;)]}>.").attempt(|rest| rest.small().filter(|_| count(rest))) {
        weights.push(w);
    }
    let is_table = label.iter().all(|t| t.kind != Kind::Word) || label.iter().any(|token| is_table_name(token.text));
    let is_each_once = std::collections::BTreeSet::from_iter(&weights).len() == weights.len().max(1);
    rest.0.is_empty() && is_each_once && weights != [2] && (is_table || weights[0] == 0)
}
