//! LaTeX as plain text. A command that is not known here stays as a word, so that it is reported.

use super::clean::ROW_END;

const TABLES: [&str; 4] = ["{tabular", "{longtable", "{array", "{alignat"];

/// Commands that only change how their text looks, or draw a line.
const DECORATION: &str = "hline toprule midrule bottomrule endhead endfirsthead endfoot endlastfoot centering caption \
    text textbf textit textrm texttt textsf emph mbox mathrm mathbf mathit mathsf mathtt mathcal mathbb boldsymbol bm \
    operatorname ensuremath bf it rm tt bfseries itshape num numprint hat widehat left right big Big bigl bigr Bigl Bigr \
    small footnotesize scriptsize tiny normalsize large displaystyle textstyle nonumber notag noindent allowbreak \
    addlinespace strut item";

pub(super) fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let text = text.replace("\\allowbreak{}", "").replace("\\textasciicircum{}", "^").replace('~', " ");
    let mut rest = text.as_str();
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let letters = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
        let (name, mut after) =
            after.split_at(if letters > 0 { letters } else { after.chars().next().map_or(0, char::len_utf8) });
        let arguments = match name {
            "begin" if TABLES.iter().any(|name| after.starts_with(name)) => 2,
            "multicolumn" | "setlength" | "renewcommand" | "rule" => 2,
            "begin" | "end" | "cline" | "cmidrule" | "label" | "tag" | "hspace" | "vspace" | "phantom" | "hphantom"
            | "documentclass" | "usepackage" | "cite" | "ref" | "eqref" => 1,
            _ => 0,
        };
        for _ in 0..arguments {
            after = after_group(after_group(after_group(after, '(', ')'), '[', ']'), '{', '}');
        }
        match name {
            "\\" => {
                after = after_group(after, '[', ']');
                plain.push(ROW_END);
            }
            "begin" | "end" => plain.push(ROW_END),
            "!" => {}
            "\n" | "{" | "}" | "%" | "_" => plain += name,
            "mod" | "bmod" | "pmod" => plain += " mod ",
            "quad" | "qquad" => plain += "  ",
            _ if arguments > 0 || letters == 0 => plain.push(' '),
            _ if DECORATION.split(' ').any(|known| known == name) => {}
            _ => plain += &sign(name).map_or_else(|| format!(" {name} "), String::from),
        }
        rest = after;
    }
    plain + rest
}

fn sign(name: &str) -> Option<char> {
    Some(match name {
        "geq" | "ge" | "geqslant" | "geqq" => '≥',
        "leq" | "le" | "leqslant" | "leqq" => '≤',
        "gt" | "textgreater" => '>',
        "lt" | "textless" => '<',
        "neq" | "ne" => '≠',
        "approx" | "sim" | "simeq" | "thickapprox" => '≈',
        "equiv" => '≡',
        "dots" | "ldots" | "cdots" | "vdots" | "dotsb" => '…',
        "cdot" | "times" => '*',
        "langle" => '⟨',
        "rangle" => '⟩',
        "alpha" => 'α',
        "beta" => 'β',
        "gamma" => 'γ',
        "delta" => 'δ',
        _ => return None,
    })
}

/// What follows the bracketed group that `text` starts with, if any. A group ends with its line at the latest.
fn after_group(text: &str, open: char, close: char) -> &str {
    if !text.starts_with(open) {
        return text;
    }
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        depth += i32::from(c == open) - i32::from(c == close);
        if c == '\n' || depth == 0 {
            return &text[at + usize::from(depth == 0)..];
        }
    }
    ""
}
