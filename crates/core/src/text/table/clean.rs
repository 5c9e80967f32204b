//! One spelling for what has many. Lines keep their numbers.

use super::lex::ROW_END;
use crate::Spec;

/// Commands that only change how their text looks, or draw a line.
const DECORATION: &str = "hline toprule midrule bottomrule endhead endfirsthead endfoot endlastfoot centering caption \
    text textbf textit textrm texttt textsf emph mbox mathrm mathbf mathit mathsf mathtt mathcal mathbb boldsymbol bm \
    operatorname ensuremath bf it rm tt bfseries itshape num numprint hat widehat left right big Big bigl bigr Bigl Bigr \
    small footnotesize scriptsize tiny normalsize large displaystyle textstyle nonumber notag noindent allowbreak \
    addlinespace strut item";

/// One kind of space, line end, quote, dash, digit and power.
pub(super) fn characters(text: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    // The last two are the hat and the tilde over a code's name.
    let is_invisible = |c: &char| "\u{feff}\u{200b}\u{200e}\u{200f}\u{2060}\u{ad}\u{1a}\u{302}\u{303}".contains(*c);
    let plain = |c: char| match (c, RAISED.iter().position(|&digit| digit == c)) {
        (_, Some(digit)) => char::from(b'0' + digit as u8),
        ('₀'..='₉', _) => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        ('−' | '–' | '—', _) => '-',
        ('│' | '┃' | '┆' | '║', _) => '|',
        ('“' | '”' | '„', _) => '"',
        ('‘' | '’', _) => '\'',
        ('！'..='～', _) => char::from((c as u32 - 0xfee0) as u8),
        ('\r' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}', _) => '\n',
        _ if c.is_whitespace() && c != '\n' && c != '\t' => ' ',
        _ => c,
    };
    let text = pattern!("[⁰¹²³⁴-⁹]+").replace_all(text, "^$0").replace("\r\n", "\n");
    text.chars().filter(|c| c.is_ascii_graphic() || !is_invisible(c)).map(plain).collect()
}

/// The text without LaTeX, Markdown's bold and specs.
pub(super) fn markup(text: String) -> String {
    let is_latex = ["\\", "$", "_{", "^{"].iter().any(|sign| text.contains(sign));
    let text = if is_latex { without_latex(text) } else { text };
    let plain = |line: &str| {
        let is_bold = line.starts_with("**") || line.contains("| **") || line.contains("|**");
        let line = line.replace("**", if is_bold { "" } else { "^" }).replace("np.int64", "");
        let pieces = line.split_inclusive(|c: char| c.is_whitespace() || "\"'`{}".contains(c));
        pieces.map(|piece| without_spec(piece).unwrap_or_else(|| piece.to_owned())).collect::<String>()
    };
    text.split_inclusive('\n').map(plain).collect()
}

/// The digits of a code's name are no entries.
fn without_spec(piece: &str) -> Option<String> {
    let start = pattern!("[A-Za-z][^,;:]*:").find(piece)?.start();
    let whole = piece[start..].trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != ')');
    let spec = [whole, whole.split([',', ';']).next()?].into_iter().find(|spec| spec.parse::<Spec>().is_ok())?;
    Some(format!("{}code{}", &piece[..start], &piece[start + spec.len()..]))
}

/// A command that is not known here stays as a word.
fn without_latex(text: String) -> String {
    // Our own export breaks a long spec in the first way. Magma's nameless variables have a dollar sign too.
    let own = [("\\allowbreak{}%\n", ""), ("\\textasciicircum{}", "^"), ("\\allowbreak{}", ""), ("~", " ")];
    let dollars = [("$.1", "x"), ("$.2", "y"), ("$", "")];
    let text = own.into_iter().chain(dollars).fold(text, |text, (from, to)| text.replace(from, to));
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text.as_str());
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let letters = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
        let (name, mut after) = after.split_at(letters.max(after.chars().next().map_or(0, char::len_utf8)));
        let arguments = match name {
            "begin" if ["{tabular", "{longtable", "{array", "{alignat"].iter().any(|name| after.starts_with(name)) => 2,
            "multicolumn" | "setlength" | "renewcommand" | "rule" => 2,
            "begin" | "end" | "cline" | "cmidrule" | "label" | "tag" | "hspace" | "vspace" | "phantom" | "hphantom"
            | "documentclass" | "usepackage" | "cite" | "ref" | "eqref" => 1,
            _ => 0,
        };
        for _ in 0..arguments {
            after = after_group(after_group(after_group(after, '(', ')'), '[', ']'), '{', '}');
        }
        after = if name == "\\" { after_group(after, '[', ']') } else { after };
        match name {
            "\\" | "begin" | "end" => plain.push(ROW_END),
            "!" => {}
            // So Magma and GAP break a long number.
            "\n" if plain.ends_with(|c: char| c.is_ascii_digit()) => {}
            "\n" | "%" | "_" => plain += name,
            "{" | "}" => plain += if name == "{" { "(" } else { ")" },
            "mod" | "bmod" | "pmod" => plain += " mod ",
            "quad" | "qquad" => plain += "  ",
            _ if arguments > 0 || letters == 0 => plain.push(' '),
            _ if DECORATION.split(' ').any(|known| known == name) => {}
            _ => plain += &format!(" {name} "),
        }
        rest = after;
    }
    // Braces only group, and may keep two numbers apart.
    let apart = |part: &str| format!("{}{part}", if part.starts_with(|c: char| c.is_ascii_digit()) { " " } else { "" });
    (plain + rest).replace("{,}", ",").replace('{', "").split('}').map(apart).collect()
}

/// What follows the bracketed group that `text` starts with, if any. A group ends with its line at the latest.
fn after_group(text: &str, open: char, close: char) -> &str {
    let mut depth = 0;
    let ends = |c: char| {
        depth += i32::from(c == open) - i32::from(c == close);
        c == '\n' || depth <= 0
    };
    text.find(ends).map_or("", |at| &text[at + usize::from(at > 0 && text[at..].starts_with(close))..])
}
