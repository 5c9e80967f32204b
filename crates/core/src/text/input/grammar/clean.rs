//! Takes odd characters, comments, prompts and broken lines out of a text. Lines keep their numbers.

/// Stands for the end of a line that does not end a row or a statement.
pub(crate) const SOFT_END: char = '\u{b}';

/// One kind of space, line end, quote, minus and digit, and no line that Magma or GAP has broken with a backslash.
pub(crate) fn characters(text: &str) -> String {
    let plain = |c: char| match c {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}' => None,
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' | '\u{c}' => Some('\n'),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' | 'ᵀ' => Some('\''),
        '−' => Some('-'),
        '𝔽' | 'ℤ' => Some(if c == 'ℤ' { 'Z' } else { 'F' }),
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
        _ => Some(if c.is_whitespace() && !matches!(c, '\n' | '\t') { ' ' } else { c }),
    };
    let text: String = text.replace("\r\n", "\n").chars().filter_map(plain).collect();
    let is_broken = |start: &&str| !start.ends_with('\\') && !start.contains(['#', '%', '/']);
    text.split_inclusive('\n').map(|line| line.strip_suffix("\\\n").filter(is_broken).unwrap_or(line)).collect()
}

pub(crate) fn without_comments(text: &str) -> String {
    let text = without_blocks(&without_blocks(&without_blocks(text, "/*", "*/"), "(*", "*)"), "%{\n", "%}");
    // Python has a remainder and Mathematica a call where others have a comment. They are set aside for a moment.
    let (is_python, is_session) = (pattern!(r"np\.|array\(|matrix\(").is_match(&text), text.contains(">>> "));
    let is_mathematica = text.contains("{{") && !pattern!(r"\] *=").is_match(&text);
    let text = if is_python { pattern!(r"([^\n])%").replace_all(&text, "$1\u{1}").into() } else { text };
    let text = if is_mathematica { text.replace("//", "\u{2}") } else { text };
    // The signs also stand in a string or a spreadsheet's error, and before an operand.
    let comment = pattern!(
        r##"(?m)(^[ \t]*"[^#"\n][^"\n]*"|[^\n]"[^"\n]*"|\('[^'\n]*'|[,\t]#[A-Z#]{2,}$"##,
        r##""?#(?:[^\sa-z]{2,12}[!?]|[^\sa-z]{1,2}/[^\sa-z]|[A-Z#]{2,}[,;\t])"##,
        r"(?:[A-Za-z]\w*|[)\]}']) *(?:% *\d+|// *[^a-z\s]\w*) *(?:$|[^\w\s=:×]))",
        r##"(?:^"#|#|%|//).*|^"?sep=.*|GF\(2\) array\.[^\n]*|^Array elements =|^(?:quit|QUIT|exit);"##,
        r"^(?:>>?>? |sage: |\.\.\.\.: |gap> |julia> |(?:In ?|Out)\[\d+\][:=]*|(?:print|time) +\b)",
    );
    let text = comment.replace_all(&text, "$1").replace('\u{1}', "%").replace('\u{2}', "//");
    let continued = pattern!(r"([^\s] *)\.\.\. *\n");
    let text = if text.contains('[') { continued.replace_all(&text, "$1 \u{b}").into() } else { text };
    if is_session { text.replace("\n... ", "\n") } else { text }
}

fn without_blocks(mut text: &str, open: &str, close: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    while let Some((before, rest)) = text.split_once(open)
        && let Some((comment, after)) = rest.split_once(close)
    {
        kept.extend([before, " "].into_iter().chain(open.matches('\n')).chain(comment.matches('\n')));
        text = after;
    }
    kept + text
}

/// Where rows stand one above the other in brackets, Magma and NumPy break the long ones. MATLAB's rows, which also
/// end with their lines, are of one length.
pub(super) fn whole_rows(text: &str) -> String {
    let (has_rows, is_nested) = (pattern!(r"\],? *\n *\[").is_match(text), text.contains("[["));
    let mend = |row: &regex::Captures| {
        let widths = || row[0].lines().map(|line| super::line::words(line).count());
        let is_broken = has_rows && (is_nested || row[0].contains(",\n") || widths().min() != widths().max());
        if is_broken { row[0].replace('\n', " \u{b}") } else { row[0].to_owned() }
    };
    // The brackets round a printed sequence of matrices say nothing.
    let is_sequence = pattern!(r"[01]\]\n *\[[01] ").is_match(text) && !is_nested;
    let text = if is_sequence { pattern!(r"(?m)^[\[\]] *$").replace_all(text, "") } else { text.into() };
    pattern!(r"\[ *[01TF][\w., ]*(?:\n[\w., ]+)+\]").replace_all(&text, mend).into_owned()
}

/// GAP's elements of GF(2) as 0 and 1, and no factor Z(2) beside a list.
pub(super) fn gap_entries(text: &str) -> String {
    let text = pattern!(r" *\* *Z\(2\)(?:\^0)?|Z\(2\)(?:\^0)? *\* *").replace_all(text, "");
    pattern!(r"Z\(2\)(?:\^0)?").replace_all(&text, "1").into_owned()
}
