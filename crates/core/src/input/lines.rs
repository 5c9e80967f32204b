//! One row to a line: plain digits, CSV, and what GAP, Sage, Magma, Octave and R print.
//!
//! Text may stand above and below the rows. A line that looks at all like a row is never taken for
//! text, and all that is text is handed on to be judged and reported.

use super::document::{Document, Layout, mark};
use super::row::{MAX_ROWS, Row, entry, is_digits, rectangle, too_many_rows, unquoted, usual_width};
use super::{Found, column_blocks, gaps};
use crate::error::{Error, Result, quoted};
use crate::text_form::is_float;

/// A line, cut into cells.
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
    delimiter: Option<char>,
    /// The text up to an equals sign or a colon, if it is a name.
    name: Option<&'a str>,
    /// Empty cells before the first entry.
    indent: usize,
    /// The lengths of its runs of digits, if there are several and some are longer than one.
    groups: Vec<usize>,
    /// Whether there are empty cells after the last entry.
    is_padded: bool,
    pub row: Row,
}

const BRACKETS: &str = "[](){}⎡⎤⎢⎥⎣⎦⎛⎞⎜⎟⎝⎠│";

fn is_bracket(c: char) -> bool {
    BRACKETS.contains(c)
}

/// The words of a line, whatever separates them.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let separates = |c: char| c.is_whitespace() || is_bracket(c) || ",;&|\"'".contains(c);
    text.split(separates).filter(|word| !word.is_empty())
}

/// The text after a leading `G =`, `G :=`, `G:` or R's `[1,]`.
fn without_name(text: &str) -> Option<&str> {
    let text = text.trim_start();
    if let Some((index, rest)) = text.strip_prefix('[').and_then(|rest| rest.split_once(",]"))
        && index.bytes().all(|b| b.is_ascii_digit())
    {
        return Some(rest);
    }
    let (name, rest) = text.split_once([':', '='])?;
    let is_name =
        name.starts_with(char::is_alphabetic) && name.trim_end().chars().all(|c| c.is_alphanumeric() || c == '_');
    is_name.then(|| rest.trim_start_matches('='))
}

impl<'a> Line<'a> {
    fn new(text: &'a str, number: usize) -> Self {
        let named = without_name(text);
        let inner = named
            .unwrap_or(text)
            .trim_end_matches(|c: char| c.is_whitespace() || is_bracket(c) || ",;\\\"'".contains(c));
        let inner = inner.trim_start_matches(|c: char| c == ' ' || c == '|' || is_bracket(c));
        let delimiter = [';', '&', ',', '\t'].into_iter().find(|&c| inner.trim_start().contains(c));
        let mut row = Row { line: Some(number), ..Row::default() };
        let (mut indent, mut groups) = (0, Vec::new());
        if let Some(delimiter) = delimiter {
            let mut cells = inner.split(delimiter).map(|cell| unquoted(cell.trim_start_matches(['[', '(', '\t', '='])));
            indent = cells.clone().take_while(|cell| cell.is_empty()).count();
            cells.by_ref().skip(indent).filter(|&cell| cell != "|").for_each(|cell| match cell.split_once('|') {
                Some((left, right)) => [left, right].into_iter().for_each(|half| row.push(half.trim())),
                None => row.push(cell),
            });
        } else {
            for word in words(inner) {
                let before = row.entries.len();
                let is_packed =
                    word.starts_with(['0', '1']) || word.chars().filter(|c| matches!(c, '0' | '1')).count() > 2;
                let is_fraction = word.contains('.') && is_float(word);
                if is_packed && word.len() > 1 && !is_fraction && entry(word).is_none() {
                    row.push_digits(word)
                } else {
                    row.push(word)
                }
                groups.push(row.entries.len() - before);
            }
            if groups.len() == 1 || groups.iter().all(|&size| size == 1) {
                groups = Vec::new();
            }
        }
        let name = named.map(|rest| text[..text.len() - rest.len()].trim());
        let end = text.trim_end_matches([' ', '"']);
        let is_padded = delimiter.is_some_and(|delimiter| end.ends_with(delimiter)) && !text.contains(is_bracket);
        Self { number, text, delimiter, name, indent, groups, is_padded, row }
    }

    fn is_clean(&self) -> bool {
        self.row.fault.is_none() && !self.row.entries.is_empty()
    }

    /// Whether it numbers the columns, from 0 or from 1.
    fn is_ruler(&self) -> bool {
        let numbers = || words(self.text).map(|word| word.parse::<usize>().ok());
        numbers().count() > 2 && (0..2).any(|first| numbers().zip(first..).all(|(number, i)| number == Some(i)))
    }

    /// Whether it is just the size, in either order.
    fn is_size(&self, rows: usize, columns: usize) -> bool {
        let numbers: Vec<Option<usize>> = words(self.text).take(3).map(|word| word.parse().ok()).collect();
        columns > 4 && (numbers == [Some(rows), Some(columns)] || numbers == [Some(columns), Some(rows)])
    }
}

/// Whether a line could be a damaged row of this width.
pub(super) fn resembles_row(text: &str, width: usize) -> bool {
    let (mut count, mut numeric, mut entries, mut run, mut longest_run) = (0, 0, 0, 0, 0);
    for word in words(text) {
        let size = if entry(word).is_some() {
            1
        } else if is_digits(word) {
            word.len()
        } else {
            0
        };
        count += 1;
        numeric += usize::from(word.chars().all(|c| c.is_ascii_digit() || ".…⋮⋯".contains(c)) || is_float(word));
        entries += usize::from(size == 1);
        run = if size > 0 { run + size } else { 0 };
        longest_run = longest_run.max(run);
    }
    let digits = text.chars().filter(|c| matches!(c, '0' | '1')).count();
    let mostly_digits = 2 * digits >= width && 2 * digits > text.chars().filter(|c| c.is_alphanumeric()).count();
    let mostly_entries = 2 * entries >= width && 4 * entries >= 3 * count;
    let first = words(text).next().unwrap_or("");
    let has_bad_cells =
        count == width && (entry(first).is_some() || first.starts_with('#') || (entries > 0 && 2 * numeric >= count));
    let is_misspelt =
        count == 1 && first.len() == width && first.chars().all(|c| "OoIl".contains(c) || c.is_ascii_hexdigit());
    let alike = mostly_digits || mostly_entries || has_bad_cells || is_misspelt || longest_run >= (width - 1).max(2);
    (count > 0 && numeric == count) || (alike && !text.contains("Code over"))
}

/// `written` is the text with its comments.
pub(super) fn read(text: &str, written: &str) -> Result<Document> {
    let text = one_row_to_a_line(&column_blocks::with_plain_headings(text));
    let is_rule = |line: &str| line.chars().all(|c| c.is_whitespace() || is_bracket(c) || ",;\"'-+=|:_`\\".contains(c));
    let numbered = text.lines().zip(1..).filter(|(line, _)| !is_rule(line));
    let mut lines: Vec<Line> = numbered.take(2 * MAX_ROWS).map(|(line, number)| Line::new(line, number)).collect();
    if lines.len() == 2 * MAX_ROWS {
        return Err(too_many_rows());
    }
    if lines.iter().any(column_blocks::is_heading) {
        return column_blocks::read(&lines);
    }
    let mut notes = Vec::new();
    if drop_row_labels(&mut lines) {
        notes.push("The first column was taken as row labels.".to_owned());
    }
    let rows = block(&lines)?;
    let matrix = rectangle(&rows.iter().map(|line| line.row.clone()).collect::<Vec<_>>())?;
    check_layout(rows)?;
    notes.extend(gaps::check(&rows.iter().map(|line| line.number).collect::<Vec<_>>(), &text, written)?);
    notes.extend(margins(rows));
    let form = match rows[0].delimiter {
        _ if text.contains("Code over") => "Magma",
        _ if rows[0].text.trim_start().starts_with('[') => "rows in brackets",
        Some(',' | ';') => "CSV",
        Some('\t') => "tab-separated",
        Some(_) => "LaTeX",
        None if rows.iter().any(|line| words(line.text).any(|word| word == ".")) => "GAP",
        None => "plain rows",
    };
    let (first, last) = (&rows[0], &rows[rows.len() - 1]);
    let name = first.name.filter(|name| !name.starts_with('[') && (rows.len() == 1 || last.name.is_none()));
    let matrix_line = format!("{} {}", name.unwrap_or_default(), mark(0));
    let rest: Vec<&str> =
        text.lines().take(first.number - 1).chain([&*matrix_line]).chain(text.lines().skip(last.number)).collect();
    Ok(Document {
        literals: vec![Found { notes, ..Found::new(form, matrix) }],
        rest: rest.join("\n"),
        layout: Layout::Lines,
    })
}

/// Sentences about what was left out beside the rows.
fn margins(rows: &[Line]) -> Vec<String> {
    let empty = |side: &str| format!("Empty cells {side} the rows were left out; if they stand for zeros, write 0.");
    let has_names = rows.len() > 1 && rows.iter().all(|line| line.name.is_some_and(|name| !name.starts_with('[')));
    let notes = [
        (rows[0].indent > 0).then(|| empty("before")),
        rows.iter().all(|line| line.is_padded).then(|| empty("after")),
        has_names
            .then(|| format!("Names such as {} were taken as row labels.", quoted(rows[0].name.unwrap_or_default()))),
    ];
    notes.into_iter().flatten().collect()
}

/// Breaks up `[1,0],[0,1]`, and a lone line such as `1 0; 0 1` or `10,01`.
fn one_row_to_a_line(text: &str) -> String {
    let lone = text.trim().trim_start_matches("matrix:").trim_matches(['[', ']', ';', ',']);
    if !lone.contains(['\n', ']']) {
        if lone.split([',', ';']).map(unquoted).all(|cell| cell.len() > 1 && cell.bytes().all(|b| b.is_ascii_digit())) {
            return lone.replace([',', ';'], "\n");
        }
        if lone.split(';').all(|cell| words(cell).nth(1).is_some()) {
            return lone.replace(';', "\n");
        }
    }
    ["], [", "],[", "] [", "]["].iter().fold(text.to_owned(), |text, gap| text.replace(gap, "]\n["))
}

/// The lines that are rows, good or bad.
pub(super) fn block<'a, 'b>(lines: &'a [Line<'b>]) -> Result<&'a [Line<'b>]> {
    let width = usual_width(lines.iter().filter(|line| line.is_clean()).map(|line| &line.row));
    // Numbers for the columns stand above the rows. Lower down they are a row, as in a table of shifts.
    let first_clean = lines.iter().find(|line| line.is_clean()).map_or(usize::MAX, |line| line.number);
    let is_row = |line: &Line| match line.is_clean() {
        true if line.name.is_some() => line.row.entries.len() == width || resembles_row(line.text, width),
        true => true,
        false => !(line.is_ruler() && line.number < first_clean) && resembles_row(line.text, width.max(1)),
    };
    let (Some(first), Some(last)) = (lines.iter().position(is_row), lines.iter().rposition(is_row)) else {
        let start = lines.first().map_or("", |line| line.text.trim());
        return Err(Error::new(format!("no rows of 0 and 1 were found in the text that starts {}", quoted(start))));
    };
    let rows = &lines[first + usize::from(first < last && lines[first].is_size(last - first, width))..=last];
    if let Some(line) = rows.iter().find(|line| !is_row(line)) {
        let (number, text) = (line.number, quoted(line.text.trim()));
        return Err(Error::new(format!("line {number}, {text}, stands between rows; give one matrix, with only rows")));
    }
    Ok(rows)
}

/// Refuses rows of equal length whose layout still shows that something is wrong.
fn check_layout(rows: &[Line]) -> Result<()> {
    let first = &rows[0];
    let count = |bracket: char| rows.iter().map(|line| line.text.matches(bracket).count()).sum::<usize>();
    if count('[') > count(']') {
        return Err(Error::new("a bracket is not closed; the text may have been cut short"));
    }
    if rows[rows.len() - 1].text.split(is_bracket).skip(1).any(|after| after.starts_with('\''))
        && !first.text.contains("'[")
    {
        return Err(Error::new("the last row ends in a transposition, an expression that is not evaluated here"));
    }
    if rows.len() == 1 && !first.groups.is_empty() {
        return Err(Error::new("the groups of digits could be one row or several; put each row on its own line"));
    }
    let named = rows.iter().filter(|line| line.name.is_some()).count();
    // g1 and g2 may be rows, but G and H are matrices.
    let initial = |line: &Line| line.name.filter(|name| name.ends_with('=')).and_then(|name| name.chars().next());
    let is_other_matrix =
        |line: &Line| initial(line).is_some_and(char::is_uppercase) && initial(line) != initial(first);
    for (i, line) in rows.iter().enumerate().skip(1) {
        let cause = match () {
            () if line.indent != first.indent && line.delimiter == first.delimiter => {
                "starts in another column than row 1; write 0 for zero"
            }
            () if line.groups != first.groups && !(line.groups.is_empty() && words(line.text).count() == 1) => {
                "is not spaced like row 1, so an entry may be neither 0 nor 1"
            }
            () if line.name.is_some() && (named < rows.len() || is_other_matrix(line)) => {
                "has a name, as if a second matrix began"
            }
            () => continue,
        };
        return Err(Error::new(format!("row {} (line {}) {cause}", i + 1, line.number)));
    }
    Ok(())
}

/// Under a heading, a first column that counts the rows or holds names is no part of the matrix.
fn drop_row_labels(lines: &mut [Line]) -> bool {
    let Some(last) = lines.last() else { return false };
    let cells = words(last.text).count();
    if cells < 3 {
        return false;
    }
    let label = |line: &Line| words(line.text).next().map(str::to_owned).unwrap_or_default();
    let has_entries =
        |line: &&Line| words(line.text).count() == cells && words(line.text).skip(1).all(|word| entry(word).is_some());
    let count = lines.iter().rev().take_while(has_entries).count();
    let (above, rows) = lines.split_at_mut(lines.len() - count);
    let counts_from = |first: usize| rows.iter().zip(first..).all(|(line, i)| label(line) == i.to_string());
    let is_name = |line: &Line| {
        line.name.is_none() && label(line).starts_with(char::is_alphabetic) && entry(&label(line)).is_none()
    };
    let has_heading =
        above.last().is_some_and(|line| (cells - 1..=cells).contains(&words(line.text).count()) && !line.is_clean());
    // The labels 0 and 1 could be entries, unless the heading leaves their column blank.
    let is_blank = above.last().is_some_and(|line| line.indent > 0 || line.is_ruler());
    let is_certain =
        count > 2 || (count > 0 && is_blank && above.last().is_some_and(|line| words(line.text).count() < cells));
    if !is_certain || !has_heading || !(counts_from(0) || counts_from(1) || rows.iter().all(is_name)) {
        return false;
    }
    for line in rows {
        line.row = Row { line: Some(line.number), ..Row::default() };
        words(line.text).skip(1).for_each(|word| line.row.push(word));
        (line.groups, line.indent) = (Vec::new(), 0);
    }
    true
}
