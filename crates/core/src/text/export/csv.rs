//! Tables for spreadsheets.

use super::symbols::ascii;
use super::{Cell, Table, matrix_title, separated};
use crate::{MatrixReport, Report, Sentence, Status};

/// Spreadsheets show a longer number with an exponent, and save it rounded.
const SAFE_DIGITS: usize = 11;

/// What stands round the table in print is the first cell of a last column, so that all rows are of one length.
pub(super) fn table(table: &Table) -> String {
    let entry = |cell: &Cell| match cell {
        Cell::Number(figure) => number(&figure.to_string()),
        Cell::AtLeast(bound) => format!("at least {bound}"),
        Cell::Math(formula) => text(&ascii(&formula.to_string())),
        Cell::Text(own) => text(own),
        Cell::Empty | Cell::Unknown | Cell::Word(_) => cell.to_string(),
    };
    let mut lines: Vec<Vec<String>> =
        [&table.keys].into_iter().chain(&table.rows).map(|row| row.iter().map(entry).collect()).collect();
    let notes = Sentence::joined([&table.caption].into_iter().chain(&table.notes), " ").to_string();
    if !notes.is_empty() {
        lines.resize(lines.len().max(2), vec![String::new(); table.keys.len()]);
        let mut last = ["notes".to_owned(), text(&ascii(notes.trim()))].into_iter();
        lines.iter_mut().for_each(|line| line.push(last.next().unwrap_or_default()));
    }
    lines.iter().map(|line| line.join(",") + "\n").collect()
}

/// Bounds have a column of their own. The spec is given once, since a `matrix:` spec can be huge.
pub(super) fn weights(report: &Report) -> String {
    let mut text = "w,count,at_least,status,source,code\n".to_owned();
    for (i, row) in report.weights.iter().enumerate() {
        let figure = |status: Status| {
            row.count
                .as_ref()
                .filter(|_| row.status == status)
                .map_or(String::new(), |count| number(&count.to_string()))
        };
        let code = if i == 0 { cell(&report.code.spec.to_string()) } else { String::new() };
        let (count, bound) = (figure(Status::Exact), figure(Status::AtLeast));
        text += &format!("{},{count},{bound},{},{},{code}\n", row.w, row.status, row.source);
    }
    text
}

pub(super) fn matrix(report: &MatrixReport) -> String {
    let title = cell(&format!("# {}", matrix_title(report, &report.code.spec)));
    [title].into_iter().chain(report.rows.iter().map(|row| separated(row, ","))).map(|line| line + "\n").collect()
}

/// The apostrophe makes the cell text, with no formula to run.
fn number(digits: &str) -> String {
    format!("{}{digits}", if digits.len() > SAFE_DIGITS { "'" } else { "" })
}

/// A user's text, which no spreadsheet takes for a formula.
fn text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A spec starts with a letter and has no quotation mark, so only its commas need care.
fn cell(text: &str) -> String {
    if text.contains(',') { format!("\"{text}\"") } else { text.to_owned() }
}
