//! The parts of a spec between its colons.

use crate::algebra::polynomial::Polynomial;
use crate::algebra::polynomial_text::is_bare_number;
use crate::error::{Error, Result, quoted};
use crate::{MAX_LENGTH, Spec};

/// The `N` fields after a keyword, or a refusal that shows the pattern and an example.
pub(super) fn fields<'a, const N: usize>(rest: &'a str, pattern: &str, example: &str) -> Result<[&'a str; N]> {
    let parts: Vec<&str> = rest.strip_prefix(':').map_or(Vec::new(), |rest| rest.splitn(N + 1, ':').collect());
    let parts = <[&str; N]>::try_from(parts).ok().filter(|parts| parts.iter().all(|part| !part.is_empty()));
    parts.ok_or_else(|| Error::syntax(format!("this family is written {pattern}")).suggest_code(example))
}

/// A whole number; one too large for the machine is read as the largest.
pub(super) fn number(text: &str, what: &str) -> Result<usize> {
    if text.is_empty() || !text.bytes().all(|b| b.is_ascii_digit()) {
        return Err(Error::syntax(format!("the {what} must be a whole number, not {}", quoted(text))));
    }
    Ok(text.parse().unwrap_or(usize::MAX))
}

/// Numbers and ranges `A..B`, in increasing order.
pub(super) fn numbers(list: &str, what: &str) -> Result<Vec<usize>> {
    let mut named = vec![false; MAX_LENGTH];
    for item in list.strip_suffix(',').unwrap_or(list).split(',') {
        let (first, last) = item.split_once("..").unwrap_or((item, item));
        let (first, last) = (number(first, what)?, number(last, what)?);
        if first > last {
            return Err(Error::value(format!("a range of {what}s is reversed")));
        }
        if last >= MAX_LENGTH {
            return Err(Error::limit(format!("a {what} is past the limit on the length, {MAX_LENGTH}")));
        }
        if let Some(i) = (first..=last).find(|&i| std::mem::replace(&mut named[i], true)) {
            return Err(Error::value(format!("{what} {i} is named twice")));
        }
    }
    Ok((0..MAX_LENGTH).filter(|&i| named[i]).collect())
}

pub(crate) fn check_length(n: usize) -> Result<usize> {
    match n {
        0 => Err(Error::value("the length must be at least 1")),
        1..=MAX_LENGTH => Ok(n),
        _ => Err(Error::limit(format!("this code would be longer than the limit of {MAX_LENGTH}"))),
    }
}

pub(super) fn length(text: &str) -> Result<usize> {
    check_length(number(text, "length")?)
}

/// The size of the circulants in a code that is `blocks` of them and `more` coordinates long.
pub(super) fn circulant_size(text: &str, blocks: usize, more: usize) -> Result<usize> {
    let size = number(text, "size of the circulant")?;
    if size == 0 {
        return Err(Error::value("the size of the circulant must be at least 1"));
    }
    check_length(size.saturating_mul(blocks).saturating_add(more)).map(|_| size)
}

/// A polynomial. For bare digits, it suggests the spec with each prefix that they could have.
pub(super) fn polynomial(text: &str, spec_with: impl Fn(&str) -> String) -> Result<Polynomial> {
    Polynomial::parse(text).map_err(|error| {
        let is_readable = |prefix: &&str| is_bare_number(text) && Polynomial::parse(&format!("{prefix}{text}")).is_ok();
        let specs = ["0b", "rev0b", "0o", "0x"].into_iter().filter(is_readable).map(spec_with);
        specs.filter(|spec| spec.len() <= 400 && spec.parse::<Spec>().is_ok()).fold(error, Error::suggest_code)
    })
}

/// Several polynomials. `spell` writes the spec with others in their places.
pub(super) fn polynomials(texts: &[&str], spell: impl Fn(&[String]) -> String) -> Result<Vec<Polynomial>> {
    let all_with = |prefix: &str| {
        let prefixed = |text: &&str| [if Polynomial::parse(text).is_ok() { "" } else { prefix }, text].concat();
        spell(&texts.iter().map(prefixed).collect::<Vec<_>>())
    };
    texts.iter().map(|text| polynomial(text, all_with)).collect()
}

/// The same for the first rows of circulants.
pub(super) fn first_rows(size: usize, texts: &[&str], spell: impl Fn(&[String]) -> String) -> Result<Vec<Polynomial>> {
    let rows = polynomials(texts, &spell)?;
    if let Some(row) = rows.iter().find(|row| row.degree() >= size) {
        let reduced: Vec<String> = rows.iter().map(|row| (row % &Polynomial::modulus(size)).hex()).collect();
        let cause = format!("a polynomial of degree {} is no row of a circulant of size {size}", row.degree());
        return Err(Error::value(cause).suggest_code(spell(&reduced)));
    }
    Ok(rows)
}
