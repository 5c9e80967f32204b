//! What titles, comments and names say about a matrix. It can only stop a reading, never change one.

use super::{Block, Role};
use crate::algebra::Matrix;
use crate::error::{Error, Result, quoted};

/// A line of the text as it was written, and its number.
pub(super) type Remark<'a> = (usize, &'a str);

pub(super) fn refusal((number, line): Remark, cause: &str) -> Error {
    let words: Vec<&str> = line.split_whitespace().take(40).collect();
    Error::new(format!("line {number}, {}: {cause}", quoted(&words.join(" "))))
}

/// Refuses a text that names another field or ring, even if its entries are all 0 and 1.
pub(super) fn check_field(remark @ (_, line): Remark) -> Result<()> {
    let field = pattern!(concat!(
        r#"(?:\b(?:GF|gf|q|Zmod|Integers|IntegerRing|alphabet)|[Ff]ield|\bZ\(|over [^\w]*(?:mathbb[^\w]*)?[FZ])"#,
        r#"[ =:("'_{}/]*(?:[3-9]\d*|[1-9]\d+|2 *(?:\^|\*\*) *[{(]?[2-9a-z])\)?"#
    ));
    let called = pattern!(r"(?i-u)ternary|quaternary|non-?binary").find(line);
    // A binary code may be defined by roots in a larger field.
    match called.or_else(|| field.find(line).filter(|_| !line.contains("inary"))) {
        Some(other) => {
            Err(refusal(remark, &format!("this says {}, and only binary codes are read", quoted(other.as_str()))))
        }
        None => Ok(()),
    }
}

/// Whether a remark calls a matrix a parity-check matrix.
pub(super) fn speaks_of_checks(line: &str, block: &Block) -> bool {
    let is_named =
        block.role == Role::Generator || block.name.as_ref().is_some_and(|name| name.starts_with(['G', 'g']));
    let has_name =
        !is_named && pattern!(r"\b(?:H(?:[\dXZxz]*|_\w*|_\{\w*)|h[xz]|pcm|PCM)(?:$|[^\w.]|\.\w)").is_match(line);
    let has_words = pattern!(r"(?i-u)parity[-_ ]?check|\bchecks\b").is_match(line);
    pattern!(r"(?i-u)check[-_ ]?mat").is_match(line) || (has_name || has_words) && !line.contains("enerat")
}

/// Refuses rows that a remark contradicts. Returns whether it gives them the dimension of parity checks.
pub(super) fn check(remark @ (_, line): Remark, matrix: &Matrix, rank: usize) -> Result<bool> {
    let (k, n) = (matrix.rows.len(), matrix.length);
    let has_identity = |first: usize| (0..k).all(|i| (0..k).all(|j| matrix.rows[i].get(first + j) == (i == j)));
    let blocks = pattern!(r"[\[(] *(?:\\\w+\{?)?(?:I|eye\(\w*\))[\w{}]* *(?:[|,]|\\mid| [A-Z])|\| *I[\w{}]* *[\])]");
    if pattern!(r"(?i-u)transpos").is_match(line) {
        return Err(refusal(remark, "this speaks of a transpose; give the rows that are meant, without that line"));
    } else if blocks.is_match(line) && !(k < n && (has_identity(0) || has_identity(n - k))) {
        return Err(refusal(remark, "the rows lack this identity block; write G = [I | P], and P = before them"));
    }
    let claims = pattern!(r"\[ *(\d+) *, *(\d+) *(?:, *\d+ *)?\]", r#"\bn"? *[:=]+ *(\d+)[ ,;"]+k"? *[:=]+ *(\d+)"#);
    let numbers = claims.captures_iter(line).map(|claim| claim.extract().1.map(|number| number.parse().unwrap_or(0)));
    let claims: Vec<(usize, usize)> = numbers.map(|[n, k]| (n, k)).filter(|&(n, k)| n > k.max(1)).collect();
    // Other codes may be mentioned, except in the header that Magma or a table of codes prints.
    let is_header = pattern!(r"\] \w* ?Linear Code|linear code \[").is_match(line);
    let is_about_it = |&claim: &(usize, usize)| is_header || claim.0 == n || claim == (k + n, k);
    match (claims.contains(&(n, rank)), claims.contains(&(n, n - rank))) {
        (false, false) if claims.iter().any(is_about_it) => {
            Err(refusal(remark, &format!("this does not fit rows of length {n} and rank {rank}")))
        }
        (fits, fits_checks) => Ok(fits_checks && !fits),
    }
}
