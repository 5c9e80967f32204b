//! LaTeX documents. The table or matrix inside can be pasted into a paper.

use super::symbols::tex;
use super::{Cell, Remarks, Table, matrix_title, named, separated};
use crate::sentence::{Piece, indexed, variable};
use crate::{Error, MatrixReport, Report, Result, Sentence, VERSION, Weight, sentence};

/// About so many characters fit across the page.
const LINE: usize = 76;
/// A column is never made narrower than this.
const NARROW: usize = 16;
/// Nor is a count of so many digits broken.
const WHOLE_DIGITS: usize = 24;
/// TeX has no wider page.
const WIDEST_LINE: usize = 1800;
/// A longer matrix exhausts TeX's memory.
const MAX_COLUMNS: usize = 256;

pub(super) fn weights(report: &Report, imported: bool) -> String {
    let caption = sentence!["Weight distribution of ", named(&report.code, report.d), "."];
    let columns =
        [("w", sentence![variable("w")]), ("count", sentence![indexed("A", "w")]), ("status", sentence!["status"])];
    let mut shown = Table::new(caption, columns);
    let has_words = |row: &Weight| row.count != Some(0.into());
    let is_blank = !report.weights.iter().any(has_words);
    let row = |row: &Weight| vec![Cell::number(row.w), Cell::figure(row), Cell::Text(row.status.to_string())];
    shown.rows = report.weights.iter().filter(|row| is_blank || has_words(row)).map(row).collect();
    let (first, last) = (report.range.first, report.range.last);
    let unlisted = sentence!["Weights from ", first, " to ", last, " that are not listed have no words."];
    shown.note_if(shown.rows.len() < report.weights.len(), unlisted);
    shown.note_if(imported, Remarks::IMPORTED);
    table(&shown)
}

pub(super) fn table(table: &Table) -> String {
    // Each column loses two characters to its margins. The widest are cut to one width, and break their lines.
    let columns = table.columns();
    let needed = |most: usize| columns.iter().map(|&(_, width)| width.min(most) + 2).sum::<usize>();
    let digits = columns.iter().filter(|&&(is_figures, width)| is_figures && width <= WHOLE_DIGITS);
    let least = digits.map(|&(_, width)| width).fold(NARROW, usize::max);
    let most = (least..LINE).rev().find(|&most| needed(most) <= LINE).unwrap_or(least);
    let across = needed(most).clamp(LINE, WIDEST_LINE);
    let kind = |&(is_figures, width): &(bool, usize)| match (width > most, is_figures) {
        (false, true) => "r".to_owned(),
        (false, false) => "l".to_owned(),
        (true, _) => {
            let (side, share) = (if is_figures { "left" } else { "right" }, most as f64 / across as f64);
            format!(">{{\\ragged{side}\\arraybackslash}}p{{{share:.2}\\linewidth}}")
        }
    };
    let lines = |rows: &[Vec<Cell>]| -> String {
        let line = |row: &Vec<Cell>| row.iter().map(|own| cell(own, most)).collect::<Vec<_>>().join(" & ");
        rows.iter().map(|row| line(row) + " \\\\\n").collect()
    };
    let body = format!(
        "{}\\begin{{longtable}}{{{}}}\n{}\\hline\n\\endhead\n{}\\end{{longtable}}\n{}",
        paragraph(&table.caption),
        columns.iter().map(kind).collect::<String>(),
        lines(&table.heads),
        lines(&table.rows),
        table.notes.iter().map(paragraph).collect::<String>()
    );
    let inches = 8.5 * across as f64 / LINE as f64;
    let wider = if across > LINE { format!("\\geometry{{paperwidth={inches:.1}in}}\n") } else { String::new() };
    document(&format!("\\usepackage[T1]{{fontenc}}\n\\usepackage{{array,geometry,longtable}}\n{wider}"), &body)
}

/// A run of more than `widest` characters may be broken anywhere.
fn cell(cell: &Cell, widest: usize) -> String {
    match cell {
        Cell::Number(number) if number.0 < 0.into() => format!("${number}$"),
        Cell::Number(number) => breakable(&number.to_string(), widest, str::to_owned),
        Cell::AtLeast(bound) => format!("$\\geq$ {}", breakable(&bound.to_string(), widest, str::to_owned)),
        Cell::Math(formula) => math(formula.pieces()),
        Cell::Text(own) => format!("{{{}}}", breakable(own, widest, text)),
        Cell::Empty | Cell::Unknown | Cell::Word(_) => cell.to_string(),
    }
}

/// Words and formulas in turn. Signs between two symbols belong to the formula.
fn paragraph(sentence: &Sentence) -> String {
    let is_prose = |piece: &Piece| match piece {
        Piece::Text(own) => own.contains(|c: char| c.is_ascii_alphabetic() || c == ';'),
        other => matches!(other, Piece::Code(_)),
    };
    let stretch = |pieces: &[Piece]| match pieces {
        [Piece::Code(spec)] => typewriter(spec),
        [Piece::Text(own)] => breakable(own, LINE / 2, text),
        _ => math(pieces),
    };
    let stretches = sentence.pieces().chunk_by(|a, b| !is_prose(a) && !is_prose(b));
    let written: String = stretches.map(stretch).collect();
    if written.is_empty() { written } else { format!("\\noindent {written}\n\n") }
}

fn math(pieces: &[Piece]) -> String {
    let symbols = |own: &str| own.chars().map(|c| tex(c).unwrap_or(c.to_string())).collect::<String>();
    let written = |piece: &Piece| match piece {
        Piece::Count(w) => format!("A_{{{w}}}"),
        Piece::Indexed(letter, index) => format!("{}_{}", symbols(letter), script(&symbols(index))),
        Piece::Exponent(exponent) => format!("^{}", script(&symbols(exponent))),
        Piece::Variable(name) if name.chars().count() > 1 => format!("\\mathrm{{{name}}}"),
        Piece::Variable(letter) => symbols(letter),
        other => symbols(&other.to_string()),
    };
    let mut formula = String::new();
    for (i, next) in pieces.iter().map(written).enumerate() {
        // A letter would run on into the name of a command before it, and TeX reads only so much as one line.
        let ends_with_command = formula.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
        match () {
            () if i % 40 == 39 => formula.push('\n'),
            () if ends_with_command && next.starts_with(char::is_alphabetic) => formula.push(' '),
            () => {}
        }
        formula += &next;
    }
    format!("${formula}$")
}

fn script(text: &str) -> String {
    if text.len() == 1 { text.to_owned() } else { format!("{{{text}}}") }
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
    let title = matrix_title(report, &report.code.spec.label());
    let title = if title.contains("matrix:") { format!("% {title}") } else { typewriter(&title) };
    let (open, close) = if n > 36 { ("\\resizebox{\\linewidth}{!}{$", "$}") } else { ("$", "$") };
    let body = format!(
        "{}\n\n\\noindent{open}\n\\begin{{bmatrix}}\n{}\n\\end{{bmatrix}}\n{close}\n",
        title,
        rows.join(" \\\\\n")
    );
    Ok(document(&preamble, &body))
}

fn document(preamble: &str, body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n% Made by Gleason {VERSION}\n{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

/// A spec as text.
fn typewriter(spec: &str) -> String {
    format!("\\texttt{{{}}}", breakable(spec, LINE / 2, text))
}

/// What `written` makes of each word, with a break after every tenth character of one that has more than `widest`.
/// A long text is cut into lines, since TeX reads only so much at once.
fn breakable(own: &str, widest: usize, written: fn(&str) -> String) -> String {
    let word = |word: &str| match word.chars().count() > widest {
        true => pieces(word, 10).iter().map(|piece| written(piece) + "\\allowbreak{}").collect(),
        false => vec![written(word)],
    };
    let parts: Vec<String> = own.split_inclusive(' ').flat_map(word).collect();
    let line = parts.chunks(100).map(<[String]>::concat).collect::<Vec<_>>().join("%\n");
    line.trim_end_matches("\\allowbreak{}").to_owned()
}

/// A user's text, none of which TeX acts on.
fn text(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '·' => letter.to_string(),
        _ => tex(letter).map_or(letter.to_string(), |symbol| format!("${symbol}${{}}")),
    };
    let (mut written, mut before) = (String::new(), ' ');
    for letter in text.chars() {
        // The font would join these to one sign.
        if matches!([before, letter], ['-', '-'] | ['<', '<'] | ['>', '>'] | [',', ','] | ['\'', '\''] | [_, '`']) {
            written += "{}";
        }
        written += &escaped(letter);
        before = letter;
    }
    written
}

fn pieces(text: &str, size: usize) -> Vec<String> {
    text.chars().collect::<Vec<_>>().chunks(size).map(String::from_iter).collect()
}
