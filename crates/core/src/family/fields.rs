//! The parts of a spec between its colons.

use crate::algebra::polynomial::Polynomial;
use crate::algebra::polynomial_text::is_bare_number;
use crate::error::{Error, Result, Suggestion, quoted};
use crate::spec::MAX_LENGTH;

/// The `N` fields after a keyword, or a refusal that shows the pattern and an example.
pub(super) fn fields<'a, const N: usize>(rest: &'a str, pattern: &str, example: &str) -> Result<[&'a str; N]> {
    let parts: Vec<&str> = rest.strip_prefix(':').map_or(Vec::new(), |rest| rest.splitn(N + 1, ':').collect());
    let parts = <[&str; N]>::try_from(parts).ok().filter(|parts| parts.iter().all(|part| !part.is_empty()));
    parts.ok_or_else(|| Error::new(format!("this family is written {pattern}")).suggest(code(example)))
}

pub(super) fn code(spec: impl ToString) -> Suggestion {
    Suggestion::Code(spec.to_string())
}

/// A whole number; one too large for the machine is read as the largest.
pub(super) fn number(text: &str, what: &str) -> Result<usize> {
    if text.is_empty() || !text.bytes().all(|b| b.is_ascii_digit()) {
        return Err(Error::new(format!("the {what} must be a whole number, not {}", quoted(text))));
    }
    Ok(text.parse().unwrap_or(usize::MAX))
}

pub(crate) fn check_length(n: usize) -> Result<usize> {
    match n {
        0 => Err(Error::new("the length must be at least 1")),
        1..=MAX_LENGTH => Ok(n),
        _ => Err(Error::new(format!("this code would be longer than the limit of {MAX_LENGTH}"))),
    }
}

pub(super) fn length(text: &str) -> Result<usize> {
    check_length(number(text, "length")?)
}

/// A polynomial. For bare digits, it suggests the spec with each base that they could be in.
pub(super) fn polynomial(text: &str, spec_with: impl Fn(&str) -> String) -> Result<Polynomial> {
    Polynomial::parse(text).map_err(|error| {
        let readings = ["0b", "0o", "0x"].into_iter().filter(|_| is_bare_number(text) && text.len() <= 64);
        let specs = readings.map(|prefix| spec_with(&format!("{prefix}{text}")));
        specs.filter(|spec| spec.parse::<crate::Spec>().is_ok()).map(code).fold(error, Error::suggest)
    })
}
