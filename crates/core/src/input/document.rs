//! A text, parted into the matrices that it writes out and everything else.

use super::{Found, brackets, clean, latex};
use crate::{Error, Result};
use std::ops::Range;

pub(super) const OPEN: [char; 3] = ['[', '{', '('];
pub(super) const CLOSE: [char; 3] = [']', '}', ')'];

/// In the rest of the text, a character of private use stands for each matrix.
const FIRST_MARK: u32 = 0xe000;
const MOST_MATRICES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// One row to a line, with nothing to mark where the matrix ends.
    Lines,
    Brackets,
    Latex,
}

pub(super) struct Document {
    /// At least one.
    pub literals: Vec<Found>,
    pub rest: String,
    pub layout: Layout,
}

/// What a reader found in a text, and where.
pub(super) enum Piece {
    Matrix(Range<usize>, Found),
    /// Blocks in a notation of their own, and the same in brackets.
    Blocks(Range<usize>, String),
}

pub(super) fn mark(index: usize) -> char {
    char::from_u32(FIRST_MARK + index as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub(super) fn literal_at(c: char) -> Option<usize> {
    (c as u32).checked_sub(FIRST_MARK).map(|index| index as usize).filter(|&index| index < MOST_MATRICES)
}

impl Document {
    /// The matrices in LaTeX and in brackets, if there are any.
    pub fn of_marked_matrices(text: &str) -> Result<Option<Self>> {
        let mut document = Self { literals: Vec::new(), rest: text.to_owned(), layout: Layout::Latex };
        document.take_all(latex::next)?;
        if document.literals.is_empty() {
            (document.rest, document.layout) = (clean::unbroken(text), Layout::Brackets);
            document.take_all(brackets::next)?;
        }
        Ok((!document.literals.is_empty()).then_some(document))
    }

    fn take_all(&mut self, next: fn(&str) -> Option<Result<Piece>>) -> Result<()> {
        let mut count = 0;
        while let Some(piece) = next(&self.rest).transpose()? {
            count += 1;
            if count > MOST_MATRICES {
                return Err(Error::new(format!("the text has more than {MOST_MATRICES} matrices; keep one matrix")));
            }
            match piece {
                Piece::Blocks(place, blocks) => self.rest.replace_range(place, &blocks),
                Piece::Matrix(place, found) => {
                    self.rest.replace_range(place, &mark(self.literals.len()).to_string());
                    self.literals.push(found);
                }
            }
        }
        Ok(())
    }
}
