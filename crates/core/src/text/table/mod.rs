//! Reads a weight table as people write, paste and export it.
//!
//! Each line is part of a polynomial, a row under a heading, statements, a row of figures, or prose.
//! Prose with a number that could be an entry is reported, and then the table is never confirmed.
//! Where the text can be read in several ways, the others are kept as rivals: a table is refuted
//! only if all of them are, and refused if only some are.

mod claims;
mod clean;
mod columns;
mod figure;
mod frames;
mod layouts;
mod ledger;
mod lex;
mod list;
mod pairs;
mod polynomial;
mod prose;
mod rows;
mod statements;

pub use claims::{ClaimedTable, Condition, Entry, TableReading};

use crate::{Code, Result};
use ledger::Ledger;
use lex::Token;

impl ClaimedTable {
    /// Reads a table of `code`. `step` is the distance between the weights of a list, if the user has given it.
    pub fn read(text: &str, code: &Code, step: Option<usize>) -> Result<TableReading> {
        crate::text_form::check_size(text.len())?;
        if step.is_some_and(|step| step == 0 || step > code.length()) {
            refuse!("the step between weights is from 1 to the length, {}", code.length());
        }
        let mut ledger = Ledger { code, polynomial: None, stated: Vec::new(), elided: false, facts: Vec::new() };
        let text = clean::markup(frames::open(clean::characters(text))?);
        let (comments, mut lines): (Vec<_>, _) = lex::lines(&text, code)?.into_iter().partition(|line| line.is_comment);
        comments.iter().try_for_each(|line| ledger.pass_over(line, &line.tokens))?;
        let mut rest = lines.iter().flat_map(|line| &line.tokens);
        ledger.elided = rest.any(Token::has_digit) && rest.any(|token| token.is("…")) && rest.any(Token::has_digit);

        polynomial::take(&mut lines, &mut ledger)?;
        let has_pairs = columns::select(&mut lines, &mut ledger)?;
        statements::take(&mut lines, &mut ledger)?;
        rows::unify(&mut lines)?;
        let grid = rows::Grid::new(&lines, has_pairs, &mut ledger)?;
        match layouts::read(&grid, step, &ledger)? {
            Ok(layouts) => ledger.close(layouts).map(TableReading::Table),
            Err(steps) => Ok(TableReading::WhichStep(steps)),
        }
    }
}
