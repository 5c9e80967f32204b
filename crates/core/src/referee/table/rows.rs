//! Tells rows of figures from the prose around them, and refuses rows that are damaged.

use super::Entry;
use super::clean::DOTS;
use super::ledger::Ledger;
use super::lex::{Kind, Line, Token, skip, trim};
use super::named::{Heading, WEIGHT_NAMES};
use super::numbers::{MAX_DIGITS, Number, is_first_group, is_later_group};
use super::plausible::Shape;
use super::prose::{self, Remark};
use super::value::{self, Glue, Relation, Value};
use crate::error::{Error, Result, quoted};
use num_bigint::BigInt;

const SEPARATORS: &str = "\t,;:|&()[]{}⟨⟩\"'=…`";
/// These part cells, so all digits between two of them are one number if that is possible.
const WALLS: &str = "\t;|&\"";
/// What programs write where they have no number.
const MISSING: &str = "nan inf infinity na null";

/// A figure, or one group of the digits of a longer one. Which it is, is settled later.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub relation: Relation,
    pub value: Value,
    /// Its text, if it is a single number; else empty.
    pub digits: &'a str,
    /// What parts it from the item before, if that could be within a number.
    pub glue: Option<Glue>,
}

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub line: &'a Line<'a>,
    pub items: Vec<Item<'a>>,
    /// The first of two weights that share the row, as in `12/64 2109`.
    pub mirror: Option<usize>,
    /// What the words after the figure say of it.
    pub said: Relation,
    pub has_walls: bool,
    /// Whether a label says that the row holds weights.
    pub is_weights: bool,
}

#[derive(Default)]
pub(super) struct Grid<'a> {
    pub rows: Vec<Row<'a>>,
    /// Whether brackets or colons hold the pairs together.
    pub has_tuples: bool,
    /// Whether a heading says that the rows are pairs.
    pub is_headed: bool,
    pub has_inner_dots: bool,
}

impl Item<'_> {
    pub fn number(&self) -> Option<&Number> {
        if let (Relation::Equal, Value::Count(number)) = (self.relation, &self.value) { Some(number) } else { None }
    }

    /// Its value, if it is written as a weight would be.
    pub fn weight(&self) -> Option<usize> {
        let is_group = self.digits.len() == 3 && self.digits.starts_with('0') && self.glue.is_some();
        let number =
            self.number().filter(|number| !self.digits.is_empty() && !is_group && number.missing_digits == 0)?;
        usize::try_from(&number.value).ok()
    }
}

/// How many of the first items could be the groups of one number.
pub(super) fn longest_number(items: &[Item]) -> usize {
    match items {
        [first, second, ..] if is_first_group(first.digits) && second.glue.is_some() => {
            let groups = items[1..].iter().take(MAX_DIGITS / 3);
            1 + groups.take_while(|item| item.glue == second.glue && is_later_group(item.digits)).count()
        }
        _ => items.len().min(1),
    }
}

pub(super) fn joined<'a>(groups: &[Item<'a>]) -> Item<'a> {
    let mut item = groups[0].clone();
    if let (Value::Count(number), [_, rest @ ..]) = (&mut item.value, groups) {
        let parts = rest.iter().filter_map(Item::number);
        number.value = parts.fold(number.value.clone(), |value: BigInt, group| value * 1000 + &group.value);
    }
    item
}

/// The items with every run of groups joined that one of these glues parts.
pub(super) fn grouped<'a>(mut items: &[Item<'a>], glues: &[Glue]) -> Vec<Item<'a>> {
    let mut numbers = Vec::new();
    while !items.is_empty() {
        let is_grouped = items.get(1).and_then(|second| second.glue).is_some_and(|glue| glues.contains(&glue));
        let (number, rest) = items.split_at(if is_grouped { longest_number(items) } else { 1 });
        numbers.push(joined(number));
        items = rest;
    }
    numbers
}

/// Takes every line that is left, as a row or as prose.
pub(super) fn take<'a>(lines: &'a [Line<'a>], shape: &Shape, ledger: &mut Ledger) -> Result<Grid<'a>> {
    let (mut grid, mut has_prefixes, mut has_dots) = (Grid::default(), false, false);
    for line in lines.iter().filter(|line| !line.tokens.is_empty()) {
        grid.is_headed |= Heading::new(line, shape.code).is_some_and(|heading| heading.is_pairs());
        if summary(line, shape, ledger) {
            continue;
        }
        let mut tokens = &line.tokens[..];
        // Jupyter and Mathematica number their output.
        if let [out, open, _, close, rest @ ..] = tokens
            && out.text == "Out"
            && open.is('[')
            && close.is(']')
        {
            tokens = rest;
        }
        // R numbers the lines of a vector or a matrix: `[1]`, `[14]`, `[2,]`.
        if let [open, index, rest @ ..] = tokens
            && let [close, rest @ ..] = skip(rest, ",")
            && open.is('[')
            && close.is(']')
            && (has_prefixes || grid.rows.is_empty() && index.text == "1")
            && rest.first().is_some_and(|next| next.is_number() || next.is('"'))
        {
            (tokens, has_prefixes) = (rest, true);
        }
        let before = grid.rows.len();
        if !row(line, tokens, shape, &mut grid, ledger)? {
            check_damage(line, shape, before > 0)?;
            prose::pass_over(line, &line.tokens, ledger);
        }
        let is_row = grid.rows.len() > before;
        for token in tokens.iter().filter(|_| is_row || before > 0) {
            has_dots |= token.is(DOTS);
            grid.has_inner_dots |= has_dots && is_row && token.is_number();
        }
    }
    Ok(grid)
}

/// Enters a total, or a sentence on the weights that are not listed. False if the line is neither.
fn summary(line: &Line, shape: &Shape, ledger: &mut Ledger) -> bool {
    let tokens = trim(&line.tokens, "\t,;|&\"{}.");
    let has = |words: &str| tokens.iter().any(|token| token.is_word(words));
    let numbers = || tokens.iter().filter(|token| token.is_number()).map(Token::small);
    if let [name, rest @ ..] = tokens
        && name.is_word("total sum")
        && let Some((Value::Count(total), [])) = value::value(skip(rest, SEPARATORS), shape, true)
    {
        ledger.total(line, total.value);
    } else if tokens.first().is_some_and(|first| first.is_word("weights"))
        && ["from", "not", "listed", "words"].into_iter().all(has)
        && let [Some(first), Some(last)] | [Some(first), Some(last), Some(0)] = numbers().collect::<Vec<_>>()[..]
        && first <= last
        && ledger.zeros.is_none()
    {
        ledger.zeros = Some((first, last));
    } else {
        // That the other counts are 0 is what a whole table means anyway.
        return has("other others otherwise")
            && numbers().eq([Some(0)])
            && tokens.iter().all(|t| t.subscript().is_none());
    }
    true
}

/// Adds the line's rows to the grid. False if it is prose.
fn row<'a>(
    line: &'a Line<'a>,
    tokens: &[Token<'a>],
    shape: &Shape,
    grid: &mut Grid<'a>,
    ledger: &mut Ledger,
) -> Result<bool> {
    let Some(first) = tokens.iter().position(|token| token.is_number()) else { return Ok(false) };
    let start =
        tokens[..first].iter().rposition(|token| !token.is_any(SEPARATORS) && !token.is_any("+-")).map_or(0, |i| i + 1);
    let (label, body) = tokens.split_at(start);
    let has_walls = body.iter().any(|token| token.is_any(WALLS));
    let is_weights = matches!(trim(label, SEPARATORS), [name] if name.is_word(WEIGHT_NAMES));
    let mut rows = vec![Row { line, items: Vec::new(), mirror: None, said: Relation::Equal, has_walls, is_weights }];
    let (mut rest, mut depth, mut has_tuples) = (body, 0, false);
    loop {
        let glue = value::glue(rest).map(|(glue, _)| glue);
        let after = skip(rest, SEPARATORS);
        let between = &rest[..rest.len() - after.len()];
        let has_items = rows.last().is_some_and(|row| !row.items.is_empty());
        // Each of several brackets is a row, and so is what MATLAB parts by a semicolon.
        let closes = between.iter().position(|token| token.is_any(")]}⟩"));
        let reopens = closes.is_some_and(|at| between[at..].iter().any(|token| token.is_any("([{⟨")) && !has_walls);
        if has_items && (reopens || depth > 0 && between.iter().any(|token| token.is(';'))) {
            rows.push(Row { items: Vec::new(), mirror: None, is_weights: false, ..rows[rows.len() - 1].clone() });
        }
        depth += between.iter().map(|token| i32::from(token.is('[')) - i32::from(token.is(']'))).sum::<i32>();
        has_tuples |= reopens || between.iter().any(|token| token.is('⟨') || token.is(':') && has_items);
        let Some(row) = rows.last_mut() else { return Ok(false) };
        let is_open = matches!(row.items.last(), Some(Item { value: Value::Open, .. }));
        let (item, left) = match (after, row.items.len()) {
            ([word, left @ ..], 1) if word.is_word("unknown") && !is_open => {
                (Item { relation: Relation::Equal, value: Value::Open, digits: "", glue: None }, left)
            }
            _ => match item(after, shape) {
                Some((item, left)) => (Item { glue: glue.filter(|_| !row.items.is_empty()), ..item }, left),
                None => break,
            },
        };
        row.items.push(item);
        rest = match (left, &row.items[..]) {
            // NumPy's `759.`, or a full stop.
            ([dot, next @ ..], _)
                if dot.is('.') && next.first().is_none_or(|next| next.gap > 0 || !next.is_number()) =>
            {
                next
            }
            ([mark, mirror, count, ..], [w]) if mark.is_any("/,") && !count.is(',') && row.mirror.is_none() => {
                let own = w.weight().filter(|&w| mirror.small().is_some_and(|m| w < m && w + m == shape.code.length()));
                let is_shared = own.is_some() && (count.is_number() || count.is_any("\t;|&:"));
                if is_shared {
                    (row.mirror, row.items) = (own, Vec::new());
                }
                &left[usize::from(is_shared)..]
            }
            _ => left,
        };
    }
    rows.retain(|row| !row.items.is_empty());
    let (count, remark) =
        (rows.iter().map(|row| row.items.len()).sum::<usize>(), prose::remark(skip(rest, SEPARATORS)));
    let is_named = matches!(trim(label, SEPARATORS), [] | [_])
        || label.last().is_some_and(|last| last.is_word("array"))
        || skip(body, "\"')").first().is_some_and(|t| t.is_any("=:"));
    let least = match () {
        () if label.is_empty() => 1,
        () if has_tuples && body.iter().any(|token| token.is('⟨')) || is_weights && !has_tuples => 2,
        () => 3 - usize::from(grid.rows.last().is_some_and(|row| row.is_weights)),
    };
    let is_label = label.iter().all(|token| token.subscript().is_none() && !token.is_word(MISSING)) && is_named;
    match remark {
        Remark::Says(said) if count >= least && is_label && (count > 1 || skip(rest, SEPARATORS).is_empty()) => {
            prose::pass_over(&Line { tokens: label.to_vec(), ..*line }, label, ledger);
            grid.has_tuples |= has_tuples;
            grid.rows.extend(rows.into_iter().map(|row| Row { said, ..row }));
        }
        Remark::Plain | Remark::Doubtful
            if label.is_empty()
                && count > 1
                && rest.iter().all(|t| !t.text.ends_with(|c: char| c.is_ascii_digit())) =>
        {
            ledger.unread(line.number, line.text);
            let weight = rows[0].items[0].weight().filter(|&w| w <= shape.code.length());
            ledger.stated.extend(weight.map(Entry::unknown));
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn item<'t, 'a>(tokens: &'t [Token<'a>], shape: &Shape) -> value::Parsed<'t, 'a, Item<'a>> {
    let (relation, start) = value::relation(tokens).unwrap_or((Relation::Equal, tokens));
    let start = skip(start, "\t&{}\"'");
    let (value, rest) = value::value(start, shape, false)?;
    let digits = if start.len() == rest.len() + 1 && start[0].is_number() { start[0].text } else { "" };
    Some((Item { relation, value, digits, glue: None }, rest))
}

/// Refuses a line that was meant to be a row.
fn check_damage(line: &Line, shape: &Shape, follows_rows: bool) -> Result<()> {
    let tokens = skip(&line.tokens, SEPARATORS);
    let numbers = tokens.iter().filter(|token| token.is_number()).count();
    let Some(first) = tokens.first().filter(|_| numbers > 0) else { return Ok(()) };
    // Comments are gone by now, so only a spreadsheet's errors start with #.
    if first.is('#') || first.is_word(MISSING) {
        return Err(line.refuse("has a missing value where a number should be"));
    }
    if prose::distances(tokens, shape.code).is_some() {
        return Ok(());
    }
    if first.is_number() && tokens.get(1).is_none_or(|next| next.kind != Kind::Word || next.gap == 0) {
        let is_broken = |i: &usize| tokens[*i].is_number() && value::numeral(&tokens[*i..], shape, false).is_none();
        return Err(match (0..tokens.len()).find(is_broken) {
            Some(i) => Error::new(format!("line {}: {} is not a whole number", line.number, quoted(tokens[i].text))),
            None => line.refuse("has something that is neither a weight nor a count"),
        });
    }
    let is_word = first.text.len() > 2 && first.parts().is_some_and(|(_, digits)| digits.is_empty());
    let is_count = |rest| value::value(trim(rest, SEPARATORS), shape, true).is_some_and(|(_, rest)| rest.is_empty());
    if follows_rows && !is_word && tokens.get(1).is_some_and(|next| !next.is('=')) && is_count(&tokens[1..]) {
        return Err(line.refuse("does not start with a weight"));
    }
    Ok(())
}
