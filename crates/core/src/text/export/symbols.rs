//! The symbols of formulas that are not ASCII, which neither pdfTeX nor every spreadsheet reads.

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// Each with its spelling in TeX's formulas, and in ASCII.
const SIGNS: [(char, &str, &str); 9] = [
    ('−', "-", "-"),
    ('·', "\\,", "*"),
    ('≤', "\\leq", "<="),
    ('≥', "\\geq", ">="),
    ('≠', "\\neq", "!="),
    ('…', "\\ldots", "..."),
    ('∞', "\\infty", "infinity"),
    ('⊥', "\\perp", "perp"),
    ('⊕', "\\oplus", "(+)"),
];

fn greek(letter: char) -> Option<&'static str> {
    GREEK.get((letter as usize).checked_sub('α' as usize)?).copied().filter(|name| !name.is_empty())
}

/// What stands for it in a formula of TeX.
pub(super) fn tex(symbol: char) -> Option<String> {
    let sign = || SIGNS.iter().find(|sign| sign.0 == symbol).map(|sign| sign.1.to_owned());
    greek(symbol).map(|name| format!("\\{name}")).or_else(sign)
}

/// The name of a Greek letter.
pub(crate) fn letter_name(letter: char) -> Option<&'static str> {
    greek(letter).map(|name| name.trim_start_matches("var"))
}

/// A text with its symbols spelled out, as in `2555 + 64*beta`.
pub(super) fn ascii(text: &str) -> String {
    let spelled = |symbol: char| {
        let sign = || SIGNS.iter().find(|sign| sign.0 == symbol).map(|sign| sign.2);
        letter_name(symbol).or_else(sign).map_or(symbol.to_string(), str::to_owned)
    };
    let is_product = |at: usize, symbol: char| {
        greek(symbol).is_some() && text[at + symbol.len_utf8()..].starts_with(char::is_alphabetic)
    };
    text.char_indices().map(|(at, symbol)| spelled(symbol) + if is_product(at, symbol) { "*" } else { "" }).collect()
}
