//! A matrix, array or tabular environment, and the formula round it.

use super::Found;
use super::document::{Piece, literal_at};
use super::row::{MAX_ROWS, Row, entry, is_digits, rectangle};
use crate::{Error, Result};

/// The first environment that holds no other.
pub(super) fn next(text: &str) -> Option<Result<Piece>> {
    let all = || environments(text, "\\begin{");
    all().next()?;
    let cut_short = || Some(Err(Error::new("the LaTeX matrix has no \\end; the text may have been cut short")));
    let Some((body_end, closed, end)) = environments(text, "\\end{").next() else { return cut_short() };
    let Some((start, name, body_start)) =
        all().take_while(|own| own.2 <= body_end).last().filter(|own| own.1 == closed)
    else {
        return cut_short();
    };
    let body = skip_group(text[body_start..body_end].trim_start(), '[', ']');
    let body = if name.contains("matrix") { body } else { skip_group(body.trim_start(), '{', '}') };
    let body = body.replace("\\cr", "\\\\");
    let lines: Vec<&str> = body.split("\\\\").map(|line| skip_group(line, '[', ']')).take(MAX_ROWS + 2).collect();
    let rows: Vec<String> =
        lines.iter().map(|line| without_markup(line)).filter(|line| !line.trim().is_empty()).collect();
    let cells = || rows.iter().flat_map(|row| row.split('&')).map(str::trim);
    let is_block = |cell: &str| cell.starts_with(|c: char| c.is_alphabetic() || c == '\\' || literal_at(c).is_some());
    if cells().any(is_block) && !cells().any(|cell| entry(cell).is_some() || cell.split(' ').all(is_digits)) {
        return Some(Ok(Piece::Blocks(start..end, format!(" [{}]", lines.join(";")))));
    }
    let rows: Vec<Row> = rows.iter().map(|line| row(line)).collect();
    Some(rectangle(&rows).map(|matrix| Piece::Matrix(start..end, Found::new("LaTeX", matrix))))
}

/// Each such command for an environment that holds a matrix: where it starts, the name, and where it ends.
fn environments<'a>(text: &'a str, command: &'a str) -> impl Iterator<Item = (usize, &'a str, usize)> {
    text.match_indices(command).filter_map(move |(at, _)| {
        let rest = &text[at + command.len()..];
        let name = &rest[..rest.bytes().take(32).position(|b| b == b'}')?];
        (name.contains("matrix") || matches!(name, "array" | "tabular"))
            .then(|| (at, name, at + command.len() + name.len() + 1))
    })
}

/// The text after a leading group, such as the columns of an array or the space after a row.
fn skip_group(text: &str, open: char, close: char) -> &str {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    };
    if text.starts_with(open) { text.split_once(closes).map_or(text, |(_, rest)| rest) } else { text }
}

fn without_markup(line: &str) -> String {
    let markup =
        ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\mathbf", "\\textbf", "\\,", "\\;", "\\ ", "~"];
    markup.iter().fold(line.replace(['{', '}', '$'], " "), |line, command| line.replace(command, " "))
}

fn row(line: &str) -> Row {
    if !line.contains('&') {
        return Row::of_digits(&line.split_whitespace().collect::<String>());
    }
    let mut row = Row::default();
    line.split('&').for_each(|cell| row.push(cell.trim()));
    row
}

/// What stands for each command in plain text, and how many arguments go with it. `$` parts formulas.
const COMMANDS: [(&str, usize, &str); 10] = [
    (
        "",
        0,
        "left right middle big Big bigg Bigg bigl bigr Bigl Bigr bigm ! mathbf mathrm mathsf mathit mathbb mathcal boldsymbol bm",
    ),
    (
        " ",
        0,
        ", ; : text textbf textrm texttt emph mbox displaystyle noindent centering small footnotesize scriptsize tiny nonumber hline allowbreak",
    ),
    (" ", 1, "documentclass usepackage label tag hspace vspace scalebox"),
    (" ", 2, "setcounter setlength renewcommand resizebox"),
    ("$", 0, "[ ] ( ) \\ quad qquad"),
    ("$", 1, "begin end"),
    ("|", 0, "mid vert |"),
    ("T", 0, "top intercal"),
    ("*", 0, "cdot times otimes oplus"),
    ("=", 0, "coloneqq triangleq"),
];

/// A formula as one would type it: `\left[ \mathbf{I}_{4} \mid P^{\top} \right]` is `[ I_4 | P^T ]`.
pub(super) fn plain(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    // How many braces are open since a subscript began.
    let mut subscript = 0;
    while let Some(first) = text.chars().next() {
        text = &text[first.len_utf8()..];
        let piece = match first {
            '\\' => command(&mut text),
            '{' | '}' => {
                if subscript > 0 || (first == '{' && plain.ends_with('_')) {
                    subscript += if first == '{' { 1 } else { -1 };
                }
                continue;
            }
            '&' | '~' => " ".to_owned(),
            _ => first.to_string(),
        };
        let is_kept = |c: char| subscript == 0 || c.is_alphanumeric() || literal_at(c).is_some();
        plain.extend(piece.chars().map(|c| if is_kept(c) { c } else { '_' }));
    }
    plain
}

/// Takes a command off the text after its backslash.
fn command(text: &mut &str) -> String {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, rest) = text.split_at(if letters > 0 { letters } else { text.chars().next().map_or(0, char::len_utf8) });
    *text = rest;
    let Some(&(plain, arguments, _)) = COMMANDS.iter().find(|(.., names)| names.split(' ').any(|own| own == name))
    else {
        return format!(" {name} ");
    };
    for _ in 0..arguments {
        let after = skip_group(skip_group(text, '[', ']'), '{', '}');
        if !text[..text.len() - after.len()].contains(|c| literal_at(c).is_some()) {
            *text = after;
        }
    }
    if matches!(name, "left" | "right") {
        *text = text.strip_prefix('.').unwrap_or(text);
    }
    plain.to_owned()
}
