//! The matrices of a text, and the codes that they give.

use super::remarks::{self, refusal, speaks_of_checks};
use super::{MatrixReading, Role, file, grammar};
use crate::algebra::Matrix;
use crate::code::spec::{Operation, Rows, Spec};
use crate::error::{Error, Result, Suggestion, quoted};
use crate::family::{basis, check_length};

#[derive(Clone)]
pub(super) struct Block {
    pub matrix: Matrix,
    /// The variable or key that holds it.
    pub name: Option<String>,
    /// What its form or a constructor makes of the rows.
    pub role: Role,
    /// Whether it was computed, and not just written out.
    pub is_built: bool,
    pub form: &'static str,
    /// Those that it stands on, counted from 1.
    pub lines: std::ops::Range<usize>,
}

impl Block {
    pub fn new(matrix: Matrix) -> Self {
        Self { matrix, name: None, role: Role::Unsaid, is_built: false, form: "", lines: 1..2 }
    }
}

#[derive(Default)]
pub(super) struct Findings {
    /// The matrices from which no other is built.
    pub blocks: Vec<Block>,
    /// The text that was skipped, with the number of its line.
    pub titles: Vec<(usize, String)>,
    pub notes: Vec<String>,
}

/// A sentence that lists the first few items, and counts the others.
pub(super) fn listing(label: &str, items: &[impl ToString]) -> Option<String> {
    let shown: Vec<String> = items.iter().take(8).map(ToString::to_string).collect();
    let more = if items.len() > 8 { format!(" and {} more", items.len() - 8) } else { String::new() };
    (!items.is_empty()).then(|| format!("{label} {}{more}.", shown.join(", ")))
}

impl Findings {
    /// `text` is `written` without its comments.
    pub fn new(text: &str, written: &[&str], is_list: bool) -> Result<Self> {
        if written.len() > 1 << 20 {
            refuse!("the text has more rows than the limit of 2^20 lines");
        }
        (1..).zip(written.iter().copied()).try_for_each(remarks::check_field)?;
        let by_grammar = || grammar::find(text, written, is_list).map_err(|error| file::explained(error, text));
        let mut own = file::read(text, written).unwrap_or_else(by_grammar)?;
        for (number, title) in own.titles.iter().filter(|(_, title)| title.contains(['0', '1'])) {
            let next = own.blocks.partition_point(|block| block.lines.start < *number);
            let mut nearest = own.blocks.iter().skip(next.saturating_sub(1)).take(2);
            if nearest.any(|block| grammar::line::resembles_row(title, block.matrix.length.max(4))) {
                return Err(refusal((*number, title), "it may be a row, but stands outside the matrix"));
            }
        }
        let titles: Vec<String> = own.titles.iter().map(|(_, title)| quoted(title.trim_matches([' ', '$']))).collect();
        own.notes.extend(listing("Skipped as text:", &titles));
        Ok(own)
    }

    pub fn note(&mut self, is_so: bool, note: &str) {
        self.notes.extend((is_so && !self.notes.iter().any(|own| own == note)).then(|| note.to_owned()));
    }

    /// The remarks on a matrix are those since the one before, and for the last matrix all that follow too.
    pub fn readings(&self, written: &[&str], role: Role) -> Result<Vec<MatrixReading>> {
        let (mut readings, mut start) = (Vec::new(), 1);
        let remark = |number: usize| (number, written.get(number - 1).copied().unwrap_or_default());
        for (i, block @ Block { matrix, lines, .. }) in self.blocks.iter().enumerate() {
            let (rows, columns, next) = (matrix.rows.len(), check_length(matrix.length)?, self.blocks.get(i + 1));
            if rows > columns && (block.is_built || columns == 1) {
                return Err(refusal(remark(lines.start), "it has more rows than columns, and may be a transpose"));
            }
            let ((basis, dropped), end) = (basis(matrix.clone()), next.map_or(written.len() + 1, |_| lines.end));
            let (rank, is_open) = (basis.dimension(), role == Role::Unsaid && block.role != Role::ParityCheck);
            let is_described = !block.is_built && start <= lines.start && next.is_none_or(|next| next.lines != *lines);
            for own in (start..end).map(remark).filter(|own| pattern!("[A-Za-z×]").is_match(own.1)) {
                if (is_described && remarks::check(own, matrix, rank)? || speaks_of_checks(own.1, block)) && is_open {
                    let error = refusal(own, "this suggests a parity-check matrix, so say what the rows are");
                    let roles = ["parity-check", "generator"].map(|role| Suggestion::Rows(role.into()));
                    return Err(Error { suggestions: roles.into(), ..error });
                }
            }
            let parity_check = if role == Role::Unsaid { block.role } else { role } == Role::ParityCheck;
            let (spec, form, notes) = (Spec::matrix(Rows::new(basis)), block.form.to_owned(), Vec::new());
            let spec = if parity_check { spec.apply(Operation::Dual) } else { spec };
            let dropped_rows = dropped.into_iter().map(|i| i + 1).collect();
            readings.push(MatrixReading { spec, form, rows, columns, rank, dropped_rows, parity_check, notes });
            start = end.max(start);
        }
        Ok(readings)
    }
}
