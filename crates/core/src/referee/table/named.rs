//! Columns whose heading says which holds the weights and which the counts, in any order.

use super::Entry;
use super::layouts::Layout;
use super::ledger::Ledger;
use super::lex::{Kind, Line, Token, trim};
use super::plausible::Shape;
use super::prose::{self, Remark};
use super::value::{self, Relation, Value};
use crate::error::quoted;
use crate::{Code, Result};

pub(super) const WEIGHT_NAMES: &str = "w i j wt weight weights hamming_weight";
const COUNT_NAMES: &str = "A A_w A_i A_j Aw Ai Aj count counts number num words codewords frequency freq multiplicity";
/// What may stand around a cell's content.
const QUOTES: &str = "\"'`{}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Weight,
    Count,
    Bound(Relation),
    Status,
    /// Where a figure comes from, or which code it is of.
    Source,
    /// The numbers that R and pandas give their rows.
    Index,
    Other,
}

pub(super) struct Heading {
    line: usize,
    /// `None` for spaces.
    delimiter: Option<char>,
    pub roles: Vec<Role>,
}

/// Takes the rows under such a heading. Plain pairs are left, since their digits may be grouped by spaces.
pub(super) fn take(lines: &mut [Line], shape: &Shape, ledger: &mut Ledger) -> Result<()> {
    let (mut heading, mut entries) = (None::<Heading>, Vec::new());
    for line in lines {
        if let Some(found) = Heading::new(line, shape.code) {
            heading = found.names_one_table().then_some(found);
            if let Some(heading) = &heading {
                heading.enter(line, ledger);
                line.tokens.clear();
            }
        } else if let Some(heading) = heading.as_ref().filter(|_| line.has_number()) {
            let is_row = trim(&line.tokens, "\t|\"{").first().is_some_and(Token::is_number);
            if let Some(found) = heading.row(line, shape, ledger) {
                entries.extend(found);
                line.tokens.clear();
            } else if is_row && !heading.is_pairs_and_text() && prose::distances(&line.tokens, shape.code).is_none() {
                return Err(line.refuse(&format!("does not fit the columns that line {} names", heading.line)));
            }
        }
    }
    if !entries.is_empty() {
        ledger.listed.push(Layout::new("columns that a heading names", entries));
    }
    Ok(())
}

fn fields<'t, 'a>(tokens: &'t [Token<'a>], delimiter: Option<char>) -> Vec<&'t [Token<'a>]> {
    let mut is_quoted = false;
    let ends = |token: &Token| {
        is_quoted ^= token.is('"');
        !is_quoted && delimiter.is_some_and(|delimiter| token.is(delimiter))
    };
    let fields: Vec<&[Token]> = match delimiter {
        Some(_) => tokens.split(ends).collect(),
        None => tokens.chunk_by(|left, right| right.gap == 0 || left.is_any("<≤>≥≈")).collect(),
    };
    fields.into_iter().map(|field| trim(field, QUOTES)).collect()
}

fn role(field: &[Token], code: &Code) -> Role {
    let size = field.iter().find_map(|token| match token.kind {
        Kind::Parameters(n, k, _) => Some((usize::from(n), usize::from(k))),
        _ => None,
    });
    let says = value::relation(field).filter(|(_, rest)| rest.is_empty()).map(|(relation, _)| relation);
    match (field, size, says) {
        (_, Some(size), _) if size == (code.length(), code.dimension()) => Role::Count,
        (_, Some(_), _) => Role::Other,
        (.., Some(relation)) => Role::Bound(relation),
        ([], ..) => Role::Index,
        ([name, ..], ..) if name.is_word("unnamed") || field.len() == 1 && name.is_word("index X row") => Role::Index,
        ([name], ..) if name.is_word("status") => Role::Status,
        ([name], ..) if name.is_word("source code") => Role::Source,
        _ if field.iter().all(|token| token.is_word(WEIGHT_NAMES) || token.is_word("hamming")) => Role::Weight,
        ([name, open, w, close], ..) if name.text == "A" && open.is('(') && w.is_word("w i j") && close.is(')') => {
            Role::Count
        }
        ([first, ..], ..)
            if first.is_word(COUNT_NAMES) && field.iter().all(|t| t.is_word(COUNT_NAMES) || t.is_word("of")) =>
        {
            Role::Count
        }
        _ => Role::Other,
    }
}

impl Heading {
    /// `None` unless the line names a column of weights and one of figures.
    pub fn new(line: &Line, code: &Code) -> Option<Self> {
        if line.tokens.len() > 256 {
            return None;
        }
        let delimiter = "\t;&|,".chars().find(|&mark| line.tokens.iter().any(|token| token.is(mark)));
        let names = fields(&line.tokens, delimiter);
        let is_code = |field: &&&[Token]| field.iter().any(|token| matches!(token.kind, Kind::Parameters(..)));
        let mut roles: Vec<Role> = match delimiter {
            // In `j  Q137 = [137, 69, 21]  Q137 = [138, 69, 22]` each code is one column.
            None if names.iter().filter(is_code).count() > 1 => {
                names.first().into_iter().chain(names.iter().filter(is_code)).map(|field| role(field, code)).collect()
            }
            _ => names.iter().map(|field| role(field, code)).collect(),
        };
        // Row numbers and weights are no pairs: the counts are missing.
        if roles == [Role::Index, Role::Weight] && delimiter != Some('|') {
            roles.push(Role::Count);
        }
        let has_figure = roles.iter().any(|role| matches!(role, Role::Count | Role::Bound(_)));
        // A sentence that happens to have both words is no heading.
        let others = roles.iter().filter(|&&role| role == Role::Other).count();
        let is_sentence =
            delimiter.is_none() && others > 1 || names.iter().any(|name| matches!(name, [t] if t.is_number()));
        (has_figure && roles.contains(&Role::Weight) && !is_sentence).then_some(Self {
            line: line.number,
            delimiter,
            roles,
        })
    }

    fn count(&self, role: Role) -> usize {
        self.roles.iter().filter(|&&own| own == role).count()
    }

    /// Whether it stands over pairs of a weight and a count, one or several to a line.
    pub fn is_pairs(&self) -> bool {
        let blank = |roles: &[Role]| roles.iter().take_while(|&&role| role == Role::Index).count();
        // A Markdown row starts with a bar, and a spreadsheet may have empty columns.
        let start = if self.delimiter == Some('|') { blank(&self.roles).min(1) } else { 0 };
        let mut groups = self.roles[start..].split(|&role| role == Role::Index);
        self.roles.get(start) == Some(&Role::Weight)
            && groups.all(|group| group.chunks(2).all(|pair| pair == [Role::Weight, Role::Count]))
    }

    fn is_pairs_and_text(&self) -> bool {
        self.roles.starts_with(&[Role::Weight, Role::Count])
            && self.roles[2..].iter().all(|role| matches!(role, Role::Status | Role::Source))
    }

    fn names_one_table(&self) -> bool {
        self.count(Role::Weight) == 1 && self.count(Role::Count) <= 1 && !self.is_pairs()
    }

    fn enter(&self, line: &Line, ledger: &mut Ledger) {
        let names = fields(&line.tokens, self.delimiter);
        for (name, role) in names.iter().zip(&self.roles).filter(|_| names.len() == self.roles.len()) {
            match role {
                Role::Count => prose::pass_over(&Line { tokens: Vec::new(), ..*line }, name, ledger),
                Role::Other if name.iter().any(|token| token.subscript().is_some()) => {
                    ledger.unread(line.number, line.text)
                }
                _ => {}
            }
        }
        if self.roles.contains(&Role::Other) {
            let column =
                1 + self.roles.iter().position(|role| matches!(role, Role::Count | Role::Bound(_))).unwrap_or(0);
            let heading = quoted(&line.text.split_whitespace().collect::<Vec<_>>().join(" "));
            ledger.note(format!(
                "By the heading {heading}, column {column} has this code's counts. The others are not judged."
            ));
        }
    }

    /// `None` if the line is no row of these columns.
    fn row(&self, line: &Line, shape: &Shape, ledger: &mut Ledger) -> Option<Vec<Entry>> {
        let mut cells = fields(&line.tokens, self.delimiter);
        let width = self.roles.len();
        let has_source_last = self.delimiter.is_none() && self.roles.last() == Some(&Role::Source);
        let beyond = cells.split_off(width.min(cells.len())).concat();
        let is_short =
            cells.len() < width - usize::from(has_source_last) && (self.delimiter.is_none() || cells.len() < 2);
        if is_short || !beyond.is_empty() && (!has_source_last || beyond.iter().any(Token::is_number)) {
            return None;
        }
        let cells: Vec<(Role, &[Token])> =
            self.roles.iter().copied().zip(cells).filter(|(_, cell)| !is_blank(cell)).collect();
        let weights = match cells.iter().find(|(role, _)| *role == Role::Weight)?.1 {
            [w, mark, mirror] if mark.is_any("/,") && w.small()? + mirror.small()? == shape.code.length() => {
                vec![w.small()?, mirror.small()?]
            }
            cell => match figure(cell, shape)? {
                (Relation::Equal, Value::Count(w)) if w.missing_digits == 0 => vec![usize::try_from(w.value).ok()?],
                _ => return None,
            },
        };

        let (mut figures, mut said, mut is_understood) = (Vec::new(), Relation::Equal, true);
        for (role, cell) in cells.into_iter().chain([(Role::Source, &beyond[..])]) {
            match (role, prose::remark(cell)) {
                (Role::Weight, _) => {}
                (Role::Count, _) => figures.push(figure(cell, shape)?),
                (Role::Bound(relation), _) => figures.push((relation, figure(cell, shape)?.1)),
                (Role::Status, _) if cell[0].is_word("unknown") => is_understood &= figures.iter().all(is_open),
                (Role::Index | Role::Other, _) if is_numeric(cell) => {}
                (_, Remark::Says(Relation::Equal)) => {}
                (_, Remark::Says(relation)) => said = relation,
                (Role::Status, _) | (_, Remark::Doubtful) => is_understood = false,
                (_, Remark::Plain) => {}
            }
        }
        let mut entries: Vec<Entry> = weights.iter().map(|&w| Entry::unknown(w)).collect();
        if !is_understood {
            ledger.unread(line.number, line.text);
            return Some(entries);
        }
        for (&w, (relation, value)) in weights.iter().flat_map(|w| figures.iter().map(move |figure| (w, figure))) {
            entries.push(Entry::stating(
                w,
                if *relation == Relation::Equal { said } else { *relation },
                value.clone(),
            )?);
        }
        Some(entries)
    }
}

fn is_open((_, value): &(Relation, Value)) -> bool {
    matches!(value, Value::Open)
}

/// As R and pandas write an empty cell, or a paper does.
fn is_blank(cell: &[Token]) -> bool {
    cell.iter().all(|token| token.is_word("NA NaN") || token.is('-'))
}

fn is_numeric(cell: &[Token]) -> bool {
    cell.iter().all(|token| token.is_number() || token.is_any(",.%-*^?<≤>≥≈"))
}

fn figure(cell: &[Token], shape: &Shape) -> Option<(Relation, Value)> {
    let (relation, rest) = value::relation(cell).unwrap_or((Relation::Equal, cell));
    let (value, rest) = value::value(trim(rest, QUOTES), shape, true)?;
    rest.is_empty().then_some((relation, value))
}
