//! Regular expressions, which are compiled when first used.

macro_rules! pattern {
    ($($part:expr),+ $(,)?) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::pattern::compile(&[$($part),+]));
        &*PATTERN
    }};
}

/// Any of the parts. The classes are those of ASCII, so that no table of Unicode has to be loaded.
pub(crate) fn compile(parts: &[&str]) -> regex::Regex {
    let ascii = [(r"\w", "[[:word:]]"), (r"\d", "[0-9]"), (r"\s", "[[:space:]]"), (r"\b", r"(?-u:\b)")];
    let in_ascii = |piece: &str| ascii.iter().fold(piece.to_owned(), |piece, (class, own)| piece.replace(class, own));
    let pieces: Vec<String> = parts.join("|").split(r"\\").map(in_ascii).collect();
    regex::Regex::new(&pieces.join(r"\\")).expect("the pattern is ours")
}
