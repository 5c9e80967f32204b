//! The neighbour of a code through a word. That of a self-dual code through a word of even weight is self-dual.

use super::entry::parameter;
use super::fields::check_length;
use super::{Definition, FamilyEntry, basis};
use crate::algebra::Bits;
use crate::error::quoted;
use crate::group::KnownGroup;
use crate::sentence;
use crate::{Code, Error, Result, Spec};

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "neighbour",
        title: "Neighbour",
        pattern: "neighbour(C;WORD)",
        summary: "the span of WORD, in 0s and 1s, and the words of C that are orthogonal to it",
        parameters: &[parameter("Code", "golay"), parameter("Word", "111111000000000000000000")],
        codes: 1,
        read,
    },
    build,
};

fn read(word: &str, codes: Vec<Spec>) -> Result<Spec> {
    if let Some((i, c)) = word.chars().enumerate().find(|(_, c)| !matches!(c, '0' | '1')) {
        return Err(Error::syntax(format!("entry {} of the word is {}, not 0 or 1", i + 1, quoted(&c.to_string()))));
    }
    if word.is_empty() {
        return Err(Error::syntax("the word is missing: write it in 0s and 1s after the semicolon"));
    }
    check_length(word.len())?;
    Ok(Spec::made("neighbour", codes, word.to_owned()))
}

fn build(spec: Spec, codes: &[Code]) -> Result<Code> {
    let (digits, code) = (spec.rest().as_bytes(), &codes[0]);
    let n = code.length();
    if digits.len() != n {
        return Err(Error::new(format!(
            "the word has length {}, but {} has length {n}",
            digits.len(),
            code.spec.label()
        )));
    }
    let word = Bits::from_support(n, (0..n).filter(|&i| digits[i] == b'1'));
    let mut generator = code.generator.clone();
    generator.restrict(|row| row.dot(&word));
    generator.rows.push(word);
    let mut neighbour = Code::from_matrix(spec, sentence!["neighbour of the ", code.name], basis(generator).0);
    let inherited = code.known_automorphisms().iter().filter(|g| g.maps(&neighbour.generator, &neighbour.generator));
    neighbour.group = KnownGroup::new(inherited.cloned());
    Ok(neighbour)
}
