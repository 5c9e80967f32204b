//! One spelling for what has many, and no comments. Lines keep their numbers.

use super::latex;
use super::ledger::Ledger;
use crate::Spec;

/// Stands for dots of any kind.
pub(super) const DOTS: char = '…';
/// Ends a row within a line.
pub(super) const ROW_END: char = '\u{2029}';

/// One kind of space, line end, quote, dash, digit and power.
pub(super) fn characters(text: &str) -> String {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let mut plain = String::with_capacity(text.len());
    let mut was_raised = false;
    // The last two are the hat and the tilde over a code's name.
    let is_invisible = |c: &char| {
        matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}' | '\u{302}' | '\u{303}')
    };
    for c in text.replace("\r\n", "\n").chars().filter(|c| !is_invisible(c)) {
        let raised = RAISED.chars().position(|digit| digit == c);
        plain.extend((raised.is_some() && !was_raised).then_some('^'));
        was_raised = raised.is_some();
        plain.push(match (c, raised) {
            (_, Some(digit)) => char::from(b'0' + digit as u8),
            ('₀'..='₉', _) => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
            ('−' | '–' | '—', _) => '-',
            ('·' | '×' | '⋅' | '∗', _) => '*',
            ('⋯' | '⋮', _) => DOTS,
            ('⩽' | '≦', _) => '≤',
            ('⩾' | '≧', _) => '≥',
            ('∼' | '≃' | '≅', _) => '≈',
            ('→' | '↦', _) => ':',
            ('│' | '┃' | '┆' | '║', _) => '|',
            ('“' | '”' | '„', _) => '"',
            ('‘' | '’', _) => '\'',
            ('！'..='～', _) => char::from((c as u32 - 0xfee0) as u8),
            ('\r' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}', _) => '\n',
            _ if c.is_whitespace() && c != '\n' && c != '\t' => ' ',
            _ => c,
        });
    }
    plain
}

/// The text without comments, markup and specs, and with one character for each sign.
pub(super) fn content(text: &str, ledger: &mut Ledger) -> String {
    // Our LaTeX breaks a long spec in this way, and Magma and GAP a long number with a backslash.
    let mut text = text.replace("\\allowbreak{}%\n", "");
    for digit in '0'..='9' {
        text = text.replace(&format!("{digit}\\\n"), &digit.to_string());
    }
    let uncommented = |(number, line): (usize, &'_ str)| {
        let (kept, comment) = line.split_at(comment_start(line).unwrap_or(line.len()));
        ledger.comment(number, comment);
        format!("{kept}\n")
    };
    let text: String = (1..).zip(text.lines()).map(uncommented).collect();
    let text = if text.contains(['\\', '$']) { latex::plain(&text) } else { text };
    let plain = [
        ("{,}", ","),
        ("$.1", "x"),
        ("$.2", "y"),
        ("$", ""),
        ("np.int64", ""),
        ("**", "^"),
        (":=", "="),
        ("==", "="),
        ("=>", ":"),
        ("->", ":"),
        (">=", "≥"),
        ("<=", "≤"),
        ("!=", "≠"),
        ("~", "≈"),
        (". . .", "…"),
        ("...", "…"),
    ];
    // Markdown's bold is no power.
    let text: String = text.split_inclusive('\n').map(|line| without_specs(&without_bold(line))).collect();
    let text = plain.into_iter().fold(text, |text, (from, to)| text.replace(from, to));
    with_angles(&without_braces(&without_braces(&text, '_'), '^'))
}

fn comment_start(line: &str) -> Option<usize> {
    // A spreadsheet's #REF! or #N/A is a broken entry, and 63% is no count.
    let is_error = |rest: &str| {
        let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '/' || c == '0');
        rest.starts_with("#N/A") || rest.len() > after.len() + 1 && after.starts_with(['!', '?'])
    };
    let is_percent = |at: usize| line[at..].starts_with('%') && line[..at].ends_with(|c: char| c.is_ascii_digit());
    let marks = ["#", "%", "//"].iter().filter_map(|mark| line.find(mark));
    marks.filter(|&at| !is_error(&line[at..]) && !is_percent(at)).min()
}

fn without_bold(line: &str) -> String {
    let is_bold = line.starts_with("**") || line.contains("| **") || line.contains("|**");
    if is_bold { line.replace("**", "") } else { line.to_owned() }
}

/// The digits of a code's name are no entries.
fn without_specs(line: &str) -> String {
    let plain = |piece: &str| {
        let start = piece.find(|c: char| c.is_ascii_alphabetic()).filter(|_| piece.contains(':'))?;
        let start = piece[..piece.find(':')?].rfind([',', ';']).map_or(start, |at| at + 1);
        let whole = piece[start..].trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != ')');
        let cell = whole.split([',', ';']).next()?;
        [whole, cell]
            .into_iter()
            .find(|spec| spec.parse::<Spec>().is_ok())
            .map(|spec| format!("{}code{}", &piece[..start], &piece[start + spec.len()..]))
    };
    let pieces = line.split_inclusive(|c: char| c.is_whitespace() || "\"'`{}".contains(c));
    pieces.map(|piece| plain(piece).unwrap_or_else(|| piece.to_owned())).collect()
}

/// `A_24` for `A_{24}`, and the same after `^`.
fn without_braces(text: &str, mark: char) -> String {
    let opening = format!("{mark}{{");
    let mut pieces = text.split(opening.as_str());
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let inner = piece.split_once('}').filter(|(inner, _)| inner.trim().chars().all(char::is_alphanumeric));
        plain += &match inner {
            Some((inner, rest)) if rest.starts_with(|c: char| c.is_ascii_digit()) => {
                format!("{mark}{} {rest}", inner.trim())
            }
            Some((inner, rest)) => format!("{mark}{}{rest}", inner.trim()),
            None => format!("{opening}{piece}"),
        };
    }
    plain
}

/// Magma's `<8, 759>` gets brackets of its own, so that every other `<` is a bound.
fn with_angles(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_digit = |c: char| c.is_ascii_digit();
        let is_pair = |inner: &str| {
            inner.chars().all(|c| is_digit(c) || " \n,.-".contains(c))
                && inner.contains(',')
                && inner.trim_end().ends_with(is_digit)
        };
        let follows_number = plain.trim_end_matches([' ', '\t']).ends_with(is_digit);
        plain += &match piece.split_once('>').filter(|(inner, _)| is_pair(inner) && !follows_number) {
            Some((inner, rest)) => format!("⟨{inner}⟩{rest}"),
            None => format!("<{piece}"),
        };
    }
    plain
}
