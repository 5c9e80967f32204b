//! The names that a list gives its codes.

use super::clean;
use crate::Spec;
use std::ops::Range;

/// A code of a list.
pub(super) struct Entry {
    /// Those that it stands on, counted from 1.
    pub lines: Range<usize>,
    pub spec: Spec,
    /// Its file or its variable.
    pub name: Option<String>,
}

/// The last part of a path.
pub fn file_label(path: &str) -> String {
    path.trim().rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
}

/// For each code, in the order of the text: the comment after its spec, its file, the comment or title above it, or its
/// variable. Matrices that share a heading are numbered, and specs that share one speak for themselves.
pub(super) fn labels(entries: &[Entry], lines: &[&str]) -> Vec<Option<String>> {
    let heading = |i: usize| {
        let after = i.checked_sub(1).map_or(1, |before| entries[before].lines.end);
        lines.get(after - 1..entries[i].lines.start - 1)?.iter().rev().find_map(|line| words(line))
    };
    let headed: Vec<_> = entries.iter().enumerate().map(|(i, entry)| (heading(i), entry)).collect();
    let kind = |entry: &Entry| (entry.spec.is_brief(), entry.name.is_some());
    let mut labels = Vec::new();
    for run in headed.chunk_by(|(_, a), (heading, b)| heading.is_none() && kind(a) == kind(b)) {
        for (number, (_, Entry { lines: own, spec, name })) in (1..).zip(run) {
            let line = lines.get(own.start - 1).copied().unwrap_or_default();
            let is_file = line.contains('@');
            let beside = line.find('#').filter(|_| own.len() == 1 && !is_file).and_then(|at| words(&line[at..]));
            let above = run[0].0.as_ref().and_then(|heading| match run.len() {
                1 => Some(heading.clone()),
                _ => (name.is_none() && !spec.is_brief()).then(|| format!("{heading} ({number})")),
            });
            let label = beside.or(name.clone().filter(|_| is_file)).or(above).or(name.clone());
            labels.push(label.or_else(|| (!spec.is_brief()).then(|| format!("line {}", own.start))));
        }
    }
    labels
}

/// A comment or a title without the marks round it, if it has a letter or a digit and is no statement.
fn words(line: &str) -> Option<String> {
    const LONGEST: usize = 80;
    let is_comment = clean::without_comments(line).trim().is_empty();
    let is_mark = |c: char| c.is_whitespace() || "#%/*\",;:".contains(c);
    let text = line.trim_matches(is_mark);
    let is_statement = !is_comment && (text.contains(['=', '\\']) || text.starts_with(['[', ']', ')', '}']));
    (text.contains(char::is_alphanumeric) && !is_statement && !line.starts_with("sep=")).then(|| {
        let cut = (text.chars().count() > LONGEST).then_some('…');
        text.chars().take(LONGEST).chain(cut).collect()
    })
}
