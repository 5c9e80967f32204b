//! Gathers rows that are one to a line into matrices. A line that looks at all like a row is never taken for a title.

use super::line::{Line, is_row, resembles_row, words};
use crate::algebra::Matrix;
use crate::algebra::row_text::{MAX_ROWS, Row, entry, rectangle};
use crate::text::input::{Block, Findings, remarks};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Row,
    Size,
    /// MATLAB, Octave and R print a wide matrix in blocks, each under the number of its first column.
    Columns(usize),
    Ruler,
    Title,
}

#[derive(Default)]
pub(super) struct Rows<'a> {
    /// Those since the last statement or label.
    pub lines: Vec<Line<'a>>,
    /// All lines, with their comments.
    pub written: &'a [&'a str],
    pub is_list: bool,
}

fn refusal(line: &Line, cause: &str) -> Error {
    remarks::refusal((line.numbers.start, line.text), cause)
}

impl Rows<'_> {
    /// How wide the gap between two lines is, or nothing if a comment stands there. Sage's rules do not count.
    fn gap(&self, above: &Line, below: &Line) -> Option<usize> {
        let between = self.written.get(above.numbers.end - 1..below.numbers.start - 1).unwrap_or_default();
        let width = |line: &str| if pattern!(r"^\s*\\|[-=*_~]{2}").is_match(line) { 100 } else { 1 };
        let is_empty = |line: &str| !pattern!(r"^[^\\]*[^\s[:punct:]⎢⎥⎜⎟]").is_match(line);
        let between = between.iter().filter(|line| !line.trim_start().starts_with('['));
        between.map(|line| is_empty(line).then(|| width(line))).sum()
    }

    pub fn matrices(&mut self, findings: &mut Findings) -> Result<Vec<Block>> {
        let mut lines = std::mem::take(&mut self.lines);
        let labelled = (0..lines.len()).filter(|&at| drop_row_labels(&mut lines[at..])).count();
        findings.note(labelled > 0, "The first column was taken as row labels.");
        let lines: Vec<(Kind, &Line)> = (0..lines.len()).map(|at| (kind(&lines, at), &lines[at])).collect();
        let (mut found, mut above) = (Vec::<Block>::new(), None);
        for run in lines.chunk_by(|a, b| (a.0, b.0) == (Kind::Row, Kind::Row) && self.gap(a.1, b.1).is_some()) {
            let ((kind, first), head) = (run[0], above.replace(run[0]));
            if kind != Kind::Row {
                findings.titles.extend((kind == Kind::Title).then(|| (first.numbers.start, first.text.to_owned())));
                findings.note(kind == Kind::Ruler, "A line that numbers the columns was skipped.");
                continue;
            }
            let rows: Vec<&Line> = run.iter().map(|&(_, line)| line).collect();
            let has_head = matches!(head, Some((Kind::Size | Kind::Columns(_), _)));
            for rows in if has_head { vec![&rows[..]] } else { self.blocks(&rows)? } {
                let (own, k) = (matrix(rows, findings)?, rows.len());
                match (head, found.last_mut()) {
                    (Some((Kind::Size, line)), _) => found.push(check_size_line(line, &own.matrix).map(|()| own)?),
                    (Some((Kind::Columns(first @ 2..), line)), left) => {
                        let left = left.filter(|it| it.matrix.length + 1 == first && it.matrix.rows.len() == k);
                        let left = left.ok_or_else(|| refusal(line, "it does not continue the columns before it"))?;
                        let columns = [left.matrix.transposed().rows, own.matrix.transposed().rows].concat();
                        (left.matrix, left.lines.end) = (Matrix::new(k, columns).transposed(), own.lines.end);
                    }
                    _ => found.push(own),
                }
            }
        }
        Ok(found)
    }

    /// Rows may be double spaced, so only a gap wider than the usual one parts them. In one matrix it does not even
    /// that if each row has its first 1 further right than the row above, as two matrices hardly do.
    fn blocks<'r, 'l>(&self, rows: &'r [&'l Line<'l>]) -> Result<Vec<&'r [&'l Line<'l>]>> {
        let usual = rows.windows(2).map(|pair| self.gap(pair[0], pair[1])).min().flatten();
        let blocks: Vec<_> = rows.chunk_by(|a, b| self.gap(a, b) == usual).collect();
        let first = |line: &&Line| line.row.entries.iter().position(|&entry| entry);
        let is_echelon = rows.iter().map(first).is_sorted_by(|a, b| a.is_some() && a < b)
            && rows.iter().all(|line| line.row.entries.len() == rows[0].row.entries.len());
        match blocks[..] {
            [_, second, ..] if is_echelon && self.is_list => {
                Err(refusal(second[0], "it may continue the matrix above; delete the gap, or put a comment there"))
            }
            _ => Ok(if is_echelon { vec![rows] } else { blocks }),
        }
    }
}

fn kind(lines: &[Line], at: usize) -> Kind {
    let (line, above, below) = (&lines[at], at.checked_sub(1).map(|above| &lines[above]), lines.get(at + 1));
    let length = below.filter(|below| is_row(below.text)).map_or(0, |below| below.row.entries.len());
    let sizes = sizes(line);
    let fits = length > 1 && sizes.iter().take(2).any(|&size| size == length);
    if line.is_clean() {
        return if fits && line.row.entries.len() != length { Kind::Size } else { Kind::Row };
    }
    let heading = pattern!(r"^ *(?:Columns? (\d+)(?::| through| and| to| *$)|\[,(\d+)\])").captures(line.text);
    let is_below_rows = above.is_some_and(|above| above.is_clean() && above.numbers.end == line.numbers.start);
    let clean = above.into_iter().chain(lines[at + 1..].iter().take(2)).filter(|line| line.is_clean());
    let mut widths: Vec<usize> = clean.map(|line| line.row.entries.len()).collect();
    widths.extend(widths.is_empty().then_some(line.row.entries.len().max(8)));
    let is_size = fits || sizes.iter().any(|&size| size > 1) && length > 2 && below.is_some_and(Line::is_clean);
    let has_error = pattern!(r#"(?:^|[,;\t])[ "]*#"#).is_match(line.text);
    match heading.and_then(|heading| heading.iter().flatten().last()?.as_str().parse().ok()) {
        Some(first) => Kind::Columns(first),
        None if line.is_ruler() && !is_below_rows && below.is_some() => Kind::Ruler,
        None if is_size => Kind::Size,
        None if has_error || widths.iter().any(|&width| resembles_row(line.text, width)) => Kind::Row,
        None => Kind::Title,
    }
}

/// The numbers of `k n`, `n k`, `k n q` or `n k d`, or of QextNewEdition's `? k n q name`.
fn sizes(line: &Line) -> Vec<usize> {
    let size = pattern!(r"^[\s\[(]*[1-9]\d{0,4}(?:[\s,;]+[1-9]\d{0,4}){1,2}[\s,;\])]*$", r"^ *\?(?: +\d{1,5}){3}\b");
    words(size.find(line.text).map_or("", |size| size.as_str())).filter_map(|word| word.parse().ok()).collect()
}

fn check_size_line(line: &Line, matrix: &Matrix) -> Result<()> {
    let (k, n) = (matrix.rows.len(), matrix.length);
    // The least weight that the first rows span is the distance, or at least a bound on it.
    let least = || (1..1 << k.min(10)).map(|choice| matrix.combination(choice).weight()).filter(|&w| w > 0).min();
    let is_distance = |d: usize| least().is_some_and(|least| least == d || k > 10 && least > d);
    let cause = match sizes(line)[..] {
        [a, b, ..] if (a.min(b), a.max(b)) != (k, n) => format!("the size below is {k} rows of {n}"),
        [a, _, q] if q != 2 && (a == k || line.text.contains('?') || !is_distance(q)) => {
            format!("{q} is not the code's distance; if it means GF({q}), only binary codes are read")
        }
        _ => return Ok(()),
    };
    Err(refusal(line, &cause))
}

/// Refuses rows of equal length too, if their layout shows that something is wrong.
fn matrix(rows: &[&Line], findings: &mut Findings) -> Result<Block> {
    let (first, lines) = (rows[0], rows[0].numbers.start..rows[rows.len() - 1].numbers.end);
    let plain = first.delimiter.map_or("plain rows", |sign| if sign == '\t' { "tab-separated" } else { "CSV" });
    let form = if first.text.contains('[') { "rows in brackets" } else { plain };
    let block = |rows: Vec<Row>| Ok(Block { form, lines, ..Block::new(rectangle(&rows)?) });
    // A lone line may hold all rows, as `[1 0], [0 1]`, `10,01` and `1 0; 0 1` do.
    let has_several = |line: &Line| pattern!(r"[\])][ ,;]*[\[(]").is_match(line.text);
    let ends: &[char] = match rows {
        [only] if has_several(only) => &[']', ')'],
        [only] if pattern!(r#"^[ "'\[]*(?:[01]{2,}[ "']*(?:[,;][ "']*|\]? *$))+$"#).is_match(only.text) => &[',', ';'],
        [only] if pattern!(r"^[^;]*[01][ ,]+[01].*;.*[01]").is_match(only.text) && !only.is_clean() => &[';'],
        _ => &[],
    };
    if !ends.is_empty() {
        let parts = first.text.split(ends).filter_map(|part| Line::new(part.trim_start_matches([',', ';', ' ']), 0..0));
        return block(parts.take(MAX_ROWS + 1).map(|part| Row { line: None, ..part.row }).collect());
    }
    let found = block(rows.iter().map(|line| line.row.clone()).collect())?;
    let ends = |line: &Line| line.delimiter != Some(';') && line.text.trim_end().ends_with(';');
    for (line, number) in rows.iter().zip(1..) {
        let cause = match () {
            () if line.text.matches('[').count() != line.text.matches(']').count() => "may have been cut short",
            () if ends(line) != ends(first) && number < rows.len() => "does not end as row 1 does",
            () if line.numbers.len() > 1 && !line.text.contains('[') => "ends in dots, so entries may be left out",
            () if has_several(line) => "has several pairs of brackets; put each row in one",
            () if rows.len() == 1 && !line.groups.is_empty() => "could be one row or several; give a row to a line",
            () if line.indent != first.indent => "starts in another column than row 1; write 0 for zero",
            () if line.groups != first.groups && words(line.text).nth(1).is_some() => "is not spaced like row 1",
            () => continue,
        };
        refuse!("row {number} (line {}) {cause}", line.numbers.start);
    }
    let is_padded = first.indent > 0 || first.text.trim_end_matches([' ', '"']).ends_with([',', '\t']);
    findings.note(is_padded && form == plain, "Empty cells beside the rows were left out; write 0 for any zeros.");
    Ok(found)
}

/// Under a heading, which is the first line, a column that counts the rows or holds names is no part of the matrix.
fn drop_row_labels(lines: &mut [Line]) -> bool {
    let [heading, lines @ ..] = lines else { return false };
    let are_entries = |line: &Line| words(line.text).skip(1).all(|word| entry(word).is_some());
    let Some(first) = lines.first().filter(|_| !heading.is_clean() && !are_entries(heading)) else { return false };
    let columns = heading.delimiter.map_or_else(|| words(heading.text).count(), |_| heading.row.entries.len());
    let cells = words(first.text).count();
    let count = lines.iter().take_while(|line| words(line.text).count() == cells && are_entries(line)).count();
    let labels = || lines[..count].iter().filter_map(|line| words(line.text).next());
    let counts_from = |first: usize| labels().zip(first..).all(|(label, i)| label == i.to_string());
    let are_names = labels().all(|label| label.starts_with(char::is_alphabetic) && entry(label).is_none());
    let are_names = are_names && count > 1 && labels().is_sorted_by(|a, b| a != b);
    // The labels 0 and 1 could be entries, unless the heading leaves their column blank or calls it an index.
    let is_blank = columns < cells && (heading.indent > 0 || heading.is_ruler());
    let is_certain = count > 2 || is_blank || pattern!(r#"^"?(?i-u:id|index|row|unnamed)\b"#).is_match(heading.text);
    let is_heading = cells > 2 && (cells - 1..=cells).contains(&columns) && !first.text.contains(",]");
    let are_labels = is_heading && count > 0 && (is_certain && (counts_from(0) || counts_from(1)) || are_names);
    for line in lines.iter_mut().take(if are_labels { count } else { 0 }) {
        (line.row, line.groups, line.indent) = (Row { line: line.row.line, ..Row::default() }, Vec::new(), 0);
        words(line.text).skip(1).for_each(|word| line.row.push(word));
    }
    are_labels
}
