//! One line that is no statement: a row as plain digits, as CSV, or as a program prints it; or else a title.

use crate::algebra::row_text::{Row, entry, is_digits, unquoted};

pub(super) struct Line<'a> {
    /// Magma breaks a long row.
    pub numbers: std::ops::Range<usize>,
    pub text: &'a str,
    pub delimiter: Option<char>,
    /// Empty cells before the first entry.
    pub indent: usize,
    /// The lengths of its runs of digits, if there are several and some are longer than one.
    pub groups: Vec<usize>,
    pub row: Row,
}

fn is_bracket(c: char) -> bool {
    matches!(c, '[' | ']' | '(' | ')' | '{' | '}' | '⎛'..='⎦' | '│' | '|')
}

/// The words of a line, whatever separates them.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let separates = |c: char| c.is_whitespace() || is_bracket(c) || c.is_ascii_punctuation() && ",;&$=\"'".contains(c);
    text.split(separates).filter(|word| !word.is_empty())
}

impl<'a> Line<'a> {
    /// Nothing for a blank line or a rule.
    pub fn new(text: &'a str, numbers: std::ops::Range<usize>) -> Option<Self> {
        text.contains(|c: char| c.is_alphanumeric() || ".…⋮⋯".contains(c)).then_some(())?;
        // R numbers its rows.
        let inner = &text[pattern!(r"^ *\[\d+,\]").find(text).map_or(0, |label| label.end())..];
        let inner = inner.trim_end_matches(|c: char| c.is_whitespace() || is_bracket(c) || ",;$\"'".contains(c));
        let inner = inner.trim_start_matches(|c: char| c == ' ' || is_bracket(c));
        let delimiter = [';', '&', ',', '\t'].into_iter().find(|&c| inner.trim_start().contains(c));
        let mut row = Row { line: Some(numbers.start), ..Row::default() };
        let (mut indent, mut groups) = (0, Vec::new());
        if let Some(delimiter) = delimiter {
            let cells = inner.split(delimiter).map(|cell| unquoted(cell.trim_start_matches('=')));
            indent = cells.clone().take_while(|cell| cell.is_empty()).count();
            let cells = cells.skip(indent).filter(|&cell| cell != "|").flat_map(|cell| cell.split('|'));
            cells.for_each(|cell| row.push(cell.trim()));
        } else {
            for word in words(inner) {
                let is_packed = word.starts_with(['0', '1']) || word.matches(['0', '1']).count() > 2;
                let is_number = entry(word).is_some() || word.contains('.') && word.parse::<f64>().is_ok();
                (if is_packed && !is_number { Row::push_digits } else { Row::push })(&mut row, word);
                groups.push(row.entries.len());
            }
        }
        let groups = if groups.len() == 1 || groups.len() == row.entries.len() { Vec::new() } else { groups };
        Some(Self { numbers, text, delimiter, indent, groups, row })
    }

    pub fn is_clean(&self) -> bool {
        self.row.fault.is_none() && !self.row.entries.is_empty()
    }

    /// Whether it numbers the columns, from 0 or from 1.
    pub fn is_ruler(&self) -> bool {
        let counts_from = |first: usize| words(self.text).zip(first..).all(|(word, i)| word.parse() == Ok(i));
        !self.is_clean() && words(self.text).nth(2).is_some() && (counts_from(0) || counts_from(1))
    }
}

/// Whether a line is blank, a rule, or has the form of a row, whatever its entries are.
pub(super) fn is_row(line: &str) -> bool {
    let row = pattern!(
        r#"^[^\[({:=A-Za-z*^~@']*$|^[ \t"',;|=]*(?:[\d.#]|(?:True|TRUE|true|False|FALSE|false)\b)[^\[({:]*$"#,
        r#"^[-=*+~_:|`'"\s]{2,}$"#,
        r#"^\s*(?:[\[({] *(?:[-\d.]|[TF]\w{3})[^\[\](){};:"']*[\])}][\s,;]*)+$|^ *\[(?:\d+,|,\d+)\]"#,
    );
    row.is_match(line) && !(line.contains('=') && pattern!("[A-Za-z] *=").is_match(line))
}

pub(super) fn is_balanced(text: &str) -> bool {
    text.matches(['[', '(', '{']).count() <= text.matches([']', ')', '}']).count()
}

/// Whether words that were not evaluated could be a statement in some language, and so are no title.
pub(super) fn is_code(text: &str) -> bool {
    let statement = pattern!(
        r"^\s*(?:if|else|elif|for|while|def|function|procedure|return|load|del|delete|import)\b",
        // A call, an operator, an assignment of more than a number, a closing semicolon, or a list of lists.
        r"(?:^|;)\s*[\w.]+[(\[<][^)\]]*[A-Za-z$%_:]|^\s*[\w.]*\.\w+\(",
        r"(?:^|;)\s*\w*(?:\.T\b|'\s*$|\s*(?:[*+@^~]|//|\|>|\\(?:oplus|otimes|cdot)))",
        r"= *(?:[^\d ]|$|\d+ *[^\w\s,;.:)|$])|[-+*^&@)\]}] *=|^[^;]*;\s*$|\[\[",
    );
    let text = pattern!(r"^\s*[-=*+~]{2,}|[-=*+~]{2,}\s*$|Aut\(\w+\)").replace_all(text, "");
    statement.is_match(&text) || !is_balanced(&text)
}

/// Whether a line could be a damaged row of this width.
pub(in crate::text::input) fn resembles_row(text: &str, width: usize) -> bool {
    let (mut count, mut entries, mut run, mut longest_run) = (0, 0, 0, 0);
    for word in words(text) {
        let size = if entry(word).is_some() { 1 } else { word.len() * usize::from(is_digits(word)) };
        (count, entries, run) = (count + 1, entries + usize::from(size == 1), if size > 0 { run + size } else { 0 });
        longest_run = longest_run.max(run);
    }
    let (digits, first) = (text.matches(['0', '1']).count(), words(text).next().unwrap_or(""));
    let is_cut = pattern!(r"^\s*(?:\.\.\.|…|etc\b)|omitted \d").is_match(text);
    let are_numbers = is_cut || words(text).all(|word| pattern!(r"^-?[\d.…⋮⋯?]+$").is_match(word));
    let mostly_digits = 2 * digits >= width && 2 * digits > text.matches(char::is_alphanumeric).count();
    let mostly_entries = 2 * entries >= width && (count == width || 4 * entries >= 3 * count);
    let has_bad_cells = count == width && (entry(first).is_some() || first.starts_with('#'));
    let is_misspelt = count == 1 && first.len() == width && pattern!(r"^[\dA-Fa-fOoIl]+$").is_match(first);
    are_numbers || mostly_digits || mostly_entries || has_bad_cells || is_misspelt || longest_run >= (width - 1).max(2)
}
