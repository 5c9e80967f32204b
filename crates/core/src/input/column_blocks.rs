//! A wide matrix that is printed in blocks of columns.

use super::Found;
use super::document::{Document, Layout, mark};
use super::lines::{Line, block};
use super::row::{Row, rectangle};
use crate::error::{Error, Result, quoted};

/// R prints its blocks of columns under `[,1] [,2] …`. This writes such a line as MATLAB would.
pub(super) fn with_plain_headings(text: &str) -> String {
    let column = |word: &str| word.strip_prefix("[,")?.strip_suffix(']')?.parse::<usize>().ok();
    let plain = |line: &str| {
        let columns: Option<Vec<usize>> = line.split_whitespace().map(column).collect();
        columns
            .and_then(|columns| columns.first().map(|first| format!("Column {first}")))
            .unwrap_or_else(|| line.into())
    };
    text.lines().map(plain).collect::<Vec<_>>().join("\n")
}

/// MATLAB and Octave print a wide matrix in blocks under “Columns 1 through 13”.
pub(super) fn is_heading(line: &Line) -> bool {
    let mut words = line.text.split_whitespace().map(|word| word.trim_end_matches(':'));
    matches!(words.next(), Some("Column" | "Columns"))
        && words.next().is_some_and(|first| first.parse::<usize>().is_ok())
        && matches!(words.next(), None | Some("through" | "and" | "to"))
}

pub(super) fn read(lines: &[Line]) -> Result<Document> {
    let mut rest: Vec<&str> = lines.iter().take_while(|line| !is_heading(line)).map(|line| line.text).collect();
    let matrix_line = mark(0).to_string();
    rest.push(&matrix_line);
    let mut rows: Vec<Row> = Vec::new();
    let headings = lines.iter().filter(|line| is_heading(line));
    for (heading, part) in headings.zip(lines.split(is_heading).skip(1)) {
        let (all, part, done) = (part, block(part)?, rows.first().map_or(0, |row| row.entries.len()));
        let numbers = part[0].number..=part[part.len() - 1].number;
        rest.extend(all.iter().filter(|line| !numbers.contains(&line.number)).map(|line| line.text));
        let first = heading.text.split([' ', ':']).find_map(|word| word.parse::<usize>().ok());
        if first != Some(done + 1) || (done > 0 && part.len() != rows.len()) {
            let title = quoted(heading.text.trim());
            return Err(Error::new(format!("the block under {title} does not continue the rows before it")));
        }
        rectangle(&part.iter().map(|line| line.row.clone()).collect::<Vec<_>>())?;
        rows.resize(part.len(), Row::default());
        rows.iter_mut().zip(part).for_each(|(row, line)| row.append(line.row.clone()));
    }
    let literals = vec![Found::new("MATLAB, Octave or R", rectangle(&rows)?)];
    Ok(Document { literals, rest: rest.join("\n"), layout: Layout::Brackets })
}
