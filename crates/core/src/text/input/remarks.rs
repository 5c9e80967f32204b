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
    let field = pattern!(
        r#"\b(?:GF|gf|q|Zmod|Integers|alphabet|modulus|characteristic)[ =:(\[<"']*(?:[3-9]|[1-9]\d|2 *\^ *\{?[2-9a-z])\d*\)?"#,
        r#"(?:(?:[Ff]ield|bet)(?:[ _]size|[ _]order)?[ =:("']*F?|\b[FZ]\}?_\{?|\bZ[(/]?|\d\]_?\{?)(?:[3-9]|[1-9]\d)\d*Z?\b\)?"#,
        r"over (?:GF\([a-z]\)|F[3-9])|(?:matrix|^#) mod(?:ulo)? [3-9]|(?i-u:ternary|quaternary|no[nt][- ]?binary)|\b[3-9q]-ary",
    );
    // A binary code may be defined by roots in a larger field, or by a prime.
    let is_binary = pattern!(r"[Bb]inary|roots? in|primitive (?:poly|element)|QR.*q *= *(?:7|\d\d)|\b[FZ]_?1\b");
    let is_other = |found: &regex::Match| found.as_str().ends_with("ary") || !is_binary.is_match(line);
    let Some(other) = field.find_iter(line).take(4).find(is_other) else { return Ok(()) };
    Err(refusal(remark, &format!("this says {}, and only binary codes are read", quoted(other.as_str()))))
}

/// Whether a remark calls a matrix a parity-check matrix.
pub(super) fn speaks_of_checks(line: &str, block: &Block) -> bool {
    let name = pattern!(
        r"\b(?:H(?:[\dXZxz]*|_[\w{]+)|h[xz]|pcm|PCM)(?:\.?$|[^\w.]|\.\w)",
        r#"\b(?:H\w{1,3}|hMat\w*|\w*[a-z_]H|parity)"? *[=:]|\bh"? *[:=]+ *(?:$|[\[{]|[\w.]+\()"#,
    );
    let is_g = block.name.as_ref().is_some_and(|own| own.trim_end_matches(char::is_numeric) == "G");
    let has_name = !is_g && block.role != Role::Generator && name.is_match(line);
    let has_sign = has_name || pattern!(r"(?i-u)parity[-_ ]*(?:mat|check)|\bchecks\b|ontroll? ?mat").is_match(line);
    pattern!(r"(?i-u)check[-_ ]?mat").is_match(line) || has_sign && !pattern!(r"enerator[-_ ]?[Mm]at").is_match(line)
}

/// Refuses rows that a remark contradicts. Returns whether it gives them the dimension of parity checks.
pub(super) fn check(remark @ (_, line): Remark, matrix: &Matrix, rank: usize) -> Result<bool> {
    let (k, n) = (matrix.rows.len(), matrix.length);
    let has_identity = |first: usize| (0..k).all(|i| (0..k).all(|j| matrix.rows[i].get(first + j) == (i == j)));
    let blocks = pattern!(r"[\[(] *(?:\\\w+\{?)?(?:I|eye\(\w*\))[\w{}]* *(?:[|,]|\\mid| [A-Z])|\| *I[\w{}]* *[\])]");
    if pattern!(r"(?i-u:transpos|columns are the (?:code|gen))|\bG(?:\^T|\.T|_?[Tt])\b").is_match(line) {
        return Err(refusal(remark, "this speaks of a transpose; give the rows that are meant, without that line"));
    } else if blocks.is_match(line) && !(k < n && (has_identity(0) || has_identity(n - k))) {
        return Err(refusal(remark, "the rows lack this identity block; write G = [I | P], and P = before them"));
    }
    let pairs = |pattern: &'static regex::Regex| {
        pattern.captures_iter(line).map(|found| found.extract().1.map(|number| number.parse().unwrap_or(0)))
    };
    let codes = pairs(pattern!(r"\[ *(\d+) *, *(\d+) *(?:, *\d+ *)?\]|\((\d+), *(\d+)(?:, *\d+)?\)[- ][A-Za-z]"));
    // A dimension alone is about these rows.
    let dimensions = pairs(pattern!(r#"\b()(?:k|rows)"? *[:=]+ *(\d+) *(?:$|[,;)}a-z])"#)).map(|[_, k]| [n, k]);
    let sizes = pairs(pattern!(r"\b(\d+)(?: rows)? *(?:x|×|\\times) *(\d+)\b")).map(|[k, n]| [n, k]);
    let claims: Vec<[usize; 2]> = codes.chain(dimensions).chain(sizes).filter(|[n, k]| n > k.max(&1)).collect();
    // Other codes may be mentioned, except in the header that Magma or a table of codes prints.
    let is_header = pattern!(r"\] \w* ?Linear Code|linear code \[").is_match(line);
    let is_derived = pattern!(r"(?i-u)subcode|dual of|extension|punctur|shorten|neighbo|contain").is_match(line);
    let is_about_it = |&claim: &[usize; 2]| is_header || !is_derived && (claim[0] == n || claim == [k + n, k]);
    let [fits, fits_checks] = [[rank, k], [n - rank; 2]].map(|own| own.iter().any(|&k| claims.contains(&[n, k])));
    let is_wrong = !fits && !fits_checks && claims.iter().any(is_about_it);
    let error = || refusal(remark, &format!("this does not fit {k} rows of length {n} and rank {rank}"));
    if is_wrong { Err(error()) } else { Ok(fits_checks && !fits) }
}
