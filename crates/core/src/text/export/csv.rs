//! Tables for spreadsheets.

use super::{matrix_title, separated};
use crate::{MatrixReport, Report, Status};

/// Spreadsheets show a longer number with an exponent, and save it rounded.
const SAFE_DIGITS: usize = 11;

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
    let title = cell(&format!("# {}", matrix_title(report)));
    [title].into_iter().chain(report.rows.iter().map(|row| separated(row, ","))).map(|line| line + "\n").collect()
}

/// The apostrophe makes the cell text, with no formula to run.
pub(super) fn number(digits: &str) -> String {
    format!("{}{digits}", if digits.len() > SAFE_DIGITS { "'" } else { "" })
}

/// A user's text, which no spreadsheet takes for a formula.
pub(super) fn text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A spec starts with a letter and has no quotation mark, so only its commas need care.
fn cell(text: &str) -> String {
    if text.contains(',') { format!("\"{text}\"") } else { text.to_owned() }
}
