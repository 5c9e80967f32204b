//! LaTeX as one would type it: `\left[ \mathbf{I}_{4} \mid P^{\top} \right]` is `[ I_4 | P^T ]`.

pub(super) fn is_latex(text: &str) -> bool {
    pattern!(r"\\begin\{|\\mid|\\left|\\\\\n|\^\\").is_match(text) || text.contains("_{") && !text.contains('"')
}

/// An environment that holds a matrix becomes `[1, 0; 0, 1]`, and `$` parts formulas. Other commands stay.
pub(super) fn plain(text: &str) -> String {
    let environment = pattern!(concat!(
        r"(?s)\\begin\{(?:\w*matrix\*?\}(?:\[\w\])?|(?:array|tabular)\}(?:\[\w\])? *\{(?:[^{}\n]|\{[^{}\n]*\})*\})",
        r"(.*?)(\\end\{\w+\*?\}|\z)"
    ));
    let text = environment.replace_all(text, |found: &regex::Captures| {
        let rows = pattern!(r"\\\\(?:\[[^\]\n]*\])?|\\cr\b").replace_all(&found[1], ";");
        let close = if found[2].is_empty() { "" } else { ";]" };
        format!(" [{}{close}", rows.replace('&', ",").replace('$', " ").replace('\n', "\u{b}"))
    });
    let rules = [
        (pattern!(r"\\(?:left|right)\b\.?|\\(?:middle|allowbreak|[bB]igg?[lrm]?)\b|\\!"), ""),
        (pattern!(r"\\(?:setcounter|setlength|renewcommand|resizebox)(?:\{[^{}\n]*\}){2}"), " "),
        (pattern!(r"\\(?:documentclass|usepackage|label|tag|[hv]space|scalebox|cline)(?:\[.*?\])?\{[^{}\n]*\}"), " "),
        (pattern!(r"\\(?:begin|end)\{[\w*]+\}|\\[\[\]()\\]|\\q?quad\b"), "$$"),
        (pattern!(r"\\(?:\w*size|small|tiny|displaystyle|noindent|centering|nonumber|hline|\w+rule)\b"), " "),
        (pattern!(r"\\[,;: ]|[&~]|\\texttt\{generator matrix of (?:.+\n)+"), " "),
        (pattern!(r"\\(?:mid\b|vert\b|\|)"), "|"),
        (pattern!(r"\\(?:top|intercal)\b"), "T"),
        (pattern!(r"\\(?:coloneqq|triangleq)\b"), "="),
        (pattern!(r"(\])\s*(?:_\{[^{}]*\}|\\in\b[^$,.\n]*)"), "$1"),
        (pattern!(r"_\{(\w*)(?:[-+, ]|\\times)*(\w*)[-+, ]*(\w*)\}|\^\{\((\w+)\)\}|' *(=)"), "_$1$2$3$4$5"),
        (pattern!(r"\\(?:math(?:bf|rm|sf|it|bb|cal)|boldsymbol|bm|tilde|hat|bar)\b"), ""),
        (pattern!(r"\\(?:text(?:bf|rm|tt)?|emph|mbox)\b|[{}]"), ""),
    ];
    rules.iter().fold(text.into_owned(), |text, (command, plain)| command.replace_all(&text, *plain).into_owned())
}
