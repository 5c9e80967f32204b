//! LaTeX documents. The table or matrix inside can be pasted into a paper.

use super::{Remarks, matrix_title, parameters, separated};
use crate::{Error, MatrixReport, Report, Result, Status, VERSION};

/// More digits than this do not fit across the page.
const LINE_DIGITS: usize = 50;
/// A longer matrix exhausts TeX's memory.
const MAX_COLUMNS: usize = 256;

pub(super) fn weights(report: &Report, imported: bool) -> String {
    let zero = Some(0.into());
    let mut shown: Vec<_> = report.weights.iter().filter(|row| row.count != zero).collect();
    if shown.is_empty() {
        shown.extend(&report.weights);
    }
    let (mut rows, mut column) = (String::new(), "r");
    for row in &shown {
        let mut digits = row.count.as_ref().map_or("?".to_owned(), ToString::to_string);
        if digits.len() > LINE_DIGITS {
            (digits, column) = (pieces(&digits, 10).join("\\allowbreak{}"), ">{\\raggedleft}p{0.7\\linewidth}");
        }
        let sign = if row.status == Status::AtLeast { "$\\geq$ " } else { "" };
        rows += &format!("{} & {sign}{digits} & {} \\\\\n", row.w, row.status);
    }
    let (first, last) = (report.range.first, report.range.last);
    let note = format!("Weights from {first} to {last} that are not listed have no words.\n");
    let body = format!(
        "Weight distribution of the ${}$ code\n{}.\n{}{}\n\\begin{{longtable}}{{r{column}l}}\n\
         $w$ & $A_w$ & status \\\\\n\\hline\n\\endhead\n{rows}\\end{{longtable}}\n",
        parameters(report),
        typewriter(&report.code.spec.label().replace('…', "")),
        if shown.len() < report.weights.len() { &note } else { "" },
        if imported { format!("{}\n", Remarks::IMPORTED) } else { String::new() },
    );
    document("\\usepackage{array,longtable}\n", &body)
}

pub(super) fn matrix(report: &MatrixReport) -> Result<String> {
    let n = report.code.n;
    if n > MAX_COLUMNS {
        return Err(Error::new(format!("a LaTeX matrix has at most {MAX_COLUMNS} columns, and this one has {n}")));
    }
    let rows: Vec<String> = report.rows.iter().map(|row| separated(row, " & ")).collect();
    let preamble = format!(
        "\\usepackage{{amsmath,graphicx}}\n\\setcounter{{MaxMatrixCols}}{{{n}}}\n\\setlength{{\\arraycolsep}}{{2pt}}\n"
    );
    // A matrix that is its own name would be printed twice.
    let title = matrix_title(report);
    let title = if title.contains("matrix:") { format!("% {title}") } else { typewriter(&title) };
    let (open, close) = if n > 36 { ("\\resizebox{\\linewidth}{!}{$", "$}") } else { ("$", "$") };
    let body = format!(
        "{}\n\n\\noindent{open}\n\\begin{{bmatrix}}\n{}\n\\end{{bmatrix}}\n{close}\n",
        title,
        rows.join(" \\\\\n")
    );
    Ok(document(&preamble, &body))
}

pub(super) fn document(preamble: &str, body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n% Made by Gleason {VERSION}\n{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

/// A spec as text. `^` is the only character of the grammar that TeX would act on; a long spec is
/// cut into lines, since TeX reads only so much at once.
fn typewriter(text: &str) -> String {
    format!("\\texttt{{{}}}", pieces(text, 100).join("\\allowbreak{}%\n").replace('^', "\\textasciicircum{}"))
}

/// A user's text, none of which TeX acts on.
pub(super) fn text(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        _ => letter.to_string(),
    };
    format!("{{{}}}", text.chars().map(escaped).collect::<String>())
}

fn pieces(text: &str, size: usize) -> Vec<String> {
    text.chars().collect::<Vec<_>>().chunks(size).map(String::from_iter).collect()
}
