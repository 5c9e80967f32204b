//! The text round the matrices that are written out. Each part of it is evaluated, or reported as
//! skipped, or refused because it could change the code.

mod evaluate;
mod expression;
mod functions;
mod statement;
mod token;
mod value;

use super::document::{Document, Layout, literal_at};
use super::lines::resembles_row;
use super::{Found, latex};
use crate::algebra::Matrix;
use crate::error::{Error, Result, quoted};
use evaluate::Program;
use statement::Statement;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;
use token::Kind;
use value::{Block, Value, identity_size};

const MOST_BYTES: usize = 1 << 18;
/// Parts of the names of functions that only ask something about a matrix.
const QUERIES: [&str; 12] =
    ["size", "shape", "len", "rank", "dim", "ncols", "nrows", "weight", "distance", "spectrum", "sum", "print"];

struct Script<'a> {
    text: &'a str,
    statements: &'a [Statement<'a>],
    program: Program<'a>,
}

/// The one matrix that a document comes to.
pub(super) fn evaluate(Document { literals: found, rest, layout }: Document) -> Result<Found> {
    if rest.len() > MOST_BYTES {
        return Err(Error::new("more than 256 kB of other text stand round the matrix; keep only the matrix"));
    }
    let has_markup =
        layout == Layout::Latex || ["\\mid", "\\left", "_{", "^{", "^\\"].iter().any(|markup| rest.contains(markup));
    let rest = if has_markup { latex::plain(&rest) } else { rest };
    let (form, has_lists) = (found[0].form, found.iter().any(|literal| literal.is_list));
    let mut notes: Vec<String> = found.iter().flat_map(|literal| literal.notes.clone()).collect();
    let literals: Vec<Block> = found.into_iter().map(|literal| Block::new(literal.matrix, true)).collect();
    let tokens = token::tokens(&rest, layout != Layout::Latex);
    let statements = statement::statements(&tokens, layout);
    let program = Program::new(&statements, &literals, has_lists);
    let mut script = Script { text: &rest, statements: &statements, program };

    let given: Vec<(usize, Block)> = (0..statements.len()).filter_map(|i| Some((i, script.given(i)?))).collect();
    let mut used = BTreeSet::new();
    for &(index, _) in &given {
        used.extend(statements[index].names().filter_map(|name| script.program.definition(name, index)));
    }
    let is_understood = |index: &usize| used.contains(index) || given.binary_search_by_key(index, |own| own.0).is_ok();
    let skipped: Vec<usize> = (0..statements.len()).filter(|index| !is_understood(index)).collect();
    skipped.iter().try_for_each(|&index| script.check_harmless(index))?;
    let (index, result) = script.only_result(given.iter().filter(|(index, _)| !used.contains(index)))?;
    skipped.iter().try_for_each(|&other| script.check_description(other, index, &result.matrix))?;

    let lines = script.skipped_lines(&skipped);
    let is_row = |line: &&&str| line.contains(['0', '1']) && resembles_row(line, result.matrix.length.max(4));
    if let Some(line) = lines.iter().filter(|_| layout != Layout::Lines).find(is_row) {
        return Err(Error::new(format!("{} stands outside the matrix; keep one matrix", quoted(line))));
    }
    let mut seen: Vec<&Rc<Matrix>> = literals.iter().map(|literal| &literal.matrix).collect();
    let mut computed = Vec::new();
    for (index, block) in &given {
        if !seen.iter().rev().take(64).any(|earlier| Rc::ptr_eq(earlier, &block.matrix)) {
            seen.push(&block.matrix);
            computed.push(script.shown(*index));
        }
    }
    notes.extend(listing("Evaluated", &computed));
    notes.extend(listing("Skipped as text", &lines.into_iter().map(quoted).collect::<Vec<_>>()));
    let name = statements[index].target.map(str::to_owned);
    Ok(Found { notes, name, is_check: result.is_check, ..Found::new(form, (*result.matrix).clone()) })
}

/// A sentence that lists the first few items, and counts the others.
pub(super) fn listing(label: &str, items: &[String]) -> Option<String> {
    const SHOWN: usize = 8;
    let more = if items.len() > SHOWN { format!(" and {} more", items.len() - SHOWN) } else { String::new() };
    (!items.is_empty()).then(|| format!("{label}: {}{more}.", items[..items.len().min(SHOWN)].join(", ")))
}

/// Whether the first or the last columns are an identity matrix.
pub(super) fn is_systematic(matrix: &Matrix) -> bool {
    let k = matrix.rows.len();
    let has_identity_at = |first: usize| {
        let is_unit = |i: usize| (0..k).all(|j| matrix.rows[i].get(first + j) == (i == j));
        (0..k).all(is_unit)
    };
    k < matrix.length && (has_identity_at(0) || has_identity_at(matrix.length - k))
}

impl<'a> Script<'a> {
    /// A statement's value, if that is a matrix with entries that were written out.
    fn given(&mut self, index: usize) -> Option<Block> {
        if let Ok(Value::Matrix(block)) = self.program.outcome(index) { block.is_given.then_some(block) } else { None }
    }

    fn is_matrix(&mut self, name: &str, used_in: usize) -> bool {
        self.program.definition(name, used_in).is_some_and(|index| self.given(index).is_some())
    }

    fn shown(&self, index: usize) -> String {
        let words: Vec<&str> = self.text[self.statements[index].span()].split_whitespace().collect();
        quoted(&words.join(" ").replace(|c| literal_at(c).is_some(), "[…]"))
    }

    fn refusal(&self, index: usize, cause: &str) -> Error {
        Error::new(format!(
            "the expression {} is not evaluated, as {cause}; give the matrix that it makes",
            self.shown(index)
        ))
    }

    /// Refuses a statement that is not evaluated, if it could make a matrix or change one.
    fn check_harmless(&mut self, index: usize) -> Result<()> {
        let statement = &self.statements[index];
        let is_query =
            statement.names().any(|name| QUERIES.iter().any(|query| name.to_ascii_lowercase().contains(query)));
        let is_formula = statement.target.is_some() || statement.expression.is_some();
        let derives = is_formula && !is_query && statement.names().any(|name| self.is_matrix(name, index));
        let replaces = statement.target.is_some_and(|name| {
            self.program.definition(name, index).is_some_and(|earlier| earlier < index) && self.is_matrix(name, index)
        });
        if statement.has_literal() || derives || replaces {
            let cause = self.program.outcome(index).err();
            return Err(self.refusal(index, cause.as_deref().unwrap_or("it leaves no matrix that was written out")));
        }
        let kinds: Vec<&Kind> = statement.tokens.iter().map(|token| &token.kind).collect();
        let last_assign = kinds.iter().rposition(|&kind| *kind == Kind::Assign);
        for (at, kind) in kinds.iter().enumerate() {
            let Kind::Name(name) = kind else { continue };
            let is_attached = |ahead: usize| statement.tokens.get(at + ahead).is_some_and(|token| !token.is_spaced);
            let changes = match kinds[at + 1..] {
                [Kind::Sign('(' | '['), ..] => is_attached(1) && last_assign > Some(at),
                [Kind::Sign('.'), Kind::Name(_), ..] => is_attached(2) && !is_query,
                [Kind::Sign('+' | '-' | '*' | '^' | '|' | '&' | '@'), Kind::Assign, ..] => true,
                _ => at > 0 && *kinds[at - 1] == Kind::Sign('~'),
            };
            if changes && self.is_matrix(name, index) {
                return Err(self.refusal(index, &format!("it may change {}", quoted(name))));
            }
        }
        Ok(())
    }

    /// Refuses words that make the matrix only a part of the code, or its transpose.
    fn check_description(&self, index: usize, result_index: usize, result: &Matrix) -> Result<()> {
        let statement = &self.statements[index];
        let is_block = |pair: &[token::Token]| match (&pair[0].kind, &pair[1].kind) {
            (Kind::Sign('[' | '|'), Kind::Name(name)) | (Kind::Name(name), Kind::Sign('|')) => {
                identity_size(name).is_some()
            }
            _ => false,
        };
        if statement.tokens.windows(2).any(is_block) && !is_systematic(result) {
            return Err(self.refusal(index, "nothing says which block the rows are, and they have no identity block"));
        }
        let is_beside = index.abs_diff(result_index) == 1 && self.statements[result_index].has_literal();
        if is_beside && statement.names().any(|word| word.to_ascii_lowercase().starts_with("transpos")) {
            return Err(self.refusal(index, "it speaks of a transpose"));
        }
        Ok(())
    }

    /// The matrix that no other is built from. Several names for one matrix are no conflict.
    fn only_result<'b>(&self, mut results: impl Iterator<Item = &'b (usize, Block)>) -> Result<(usize, Block)> {
        let (first, block) = results.next().ok_or_else(|| Error::new("the matrices are defined by each other"))?;
        match results.find(|(_, other)| (&other.matrix, other.is_check) != (&block.matrix, block.is_check)) {
            None => Ok((*first, block.clone())),
            Some((second, _)) => Err(Error::new(format!(
                "the text has more than one matrix: {}, and a second, {}; keep one matrix",
                self.shown(*first),
                self.shown(*second)
            ))),
        }
    }

    /// The lines of the skipped statements, without those that are only punctuation.
    fn skipped_lines(&self, skipped: &[usize]) -> Vec<&'a str> {
        let span = |run: &[usize]| -> Range<usize> {
            self.statements[run[0]].span().start..self.statements[run[run.len() - 1]].span().end
        };
        let text = self.text;
        let lines = skipped.chunk_by(|a, b| a + 1 == *b).flat_map(|run| text[span(run)].split(['\n', '$']));
        let is_punctuation = |line: &str| {
            let signs = line.split([' ', '\t', ',', ';']).filter(|word| matches!(*word, "-" | "+")).count();
            signs < 2 && line.chars().all(|c| c.is_whitespace() || ",;:.|=_`\"\\()[]{}-+>".contains(c))
        };
        lines.map(str::trim).filter(|line| !is_punctuation(line)).collect()
    }
}
