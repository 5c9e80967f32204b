//! The neighbour of a code through a word, and chains of them. That of a self-dual code through a word of even weight
//! is self-dual.

use super::entry::parameter;
use super::fields::{check_length, numbers};
use super::{Definition, FamilyEntry};
use crate::algebra::{Bits, Matrix};
use crate::code::spec::Rows;
use crate::error::quoted;
use crate::group::KnownGroup;
use crate::sentence;
use crate::{Code, Error, Result, Spec};
use std::borrow::Cow;

const KEYWORD: &str = "neighbour";
/// The most words in one spec.
const LONGEST_CHAIN: usize = 10_000;

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: KEYWORD,
        title: "Neighbour",
        pattern: "neighbour(C;WORD)",
        summary: "the span of WORD (0s and 1s, or a support I,I,…) and the words of C orthogonal to it; W/W/… is a chain",
        parameters: &[parameter("Code", "golay"), parameter("Word", "111111000000000000000000")],
        codes: 1,
        read,
    },
    build: |spec, codes| {
        let words = spec.rest().to_owned();
        walk(spec, &codes[0], &words)
    },
};

fn is_support(word: &str) -> bool {
    word.contains([',', '.'])
}

fn read(words: &str, codes: Vec<Spec>) -> Result<Spec> {
    let count = words.split('/').count();
    if count > LONGEST_CHAIN {
        return Err(Error::limit(format!("the chain has {count} words, and the limit is {LONGEST_CHAIN}")));
    }
    let words = words.split('/').enumerate().map(|(i, word)| standard(word).map_err(|error| in_chain(i, count, error)));
    Ok(Spec::made(KEYWORD, codes, words.collect::<Result<Vec<_>>>()?.join("/")))
}

fn in_chain(i: usize, count: usize, error: Error) -> Error {
    if count == 1 {
        error
    } else {
        Error { message: format!("word {} of the chain: {}", i + 1, error.message), ..error }
    }
}

/// A word in its standard spelling.
fn standard(word: &str) -> Result<String> {
    if word.starts_with(['{', '[', '(']) {
        return Err(Error::syntax(
            "write the support without brackets, and count from 0, where many papers count from 1",
        ));
    } else if word.is_empty() {
        return Err(Error::syntax("the word is missing: write it in 0s and 1s, or its support, after the semicolon"));
    } else if is_support(word) {
        let listed: Vec<String> = numbers(word, "coordinate")?.iter().map(usize::to_string).collect();
        return Ok(listed.join(",") + if listed.len() == 1 { "," } else { "" });
    } else if let Some((i, c)) = word.chars().enumerate().find(|(_, c)| !matches!(c, '0' | '1')) {
        let (place, entry) = (i + 1, quoted(&c.to_string()));
        return Err(Error::syntax(format!("entry {place} of the word is {entry}, not 0 or 1; a support has commas")));
    }
    check_length(word.len()).map(|_| word.to_owned())
}

/// The word of a standard spelling, for this code.
fn vector(word: &str, code: &Code) -> Result<Bits> {
    let n = code.length();
    if is_support(word) {
        let support = numbers(word, "coordinate")?;
        return match support.last().filter(|&&last| last >= n) {
            None => Ok(Bits::from_support(n, support)),
            Some(last) => {
                let label = code.spec.label();
                Err(Error::new(format!("there is no coordinate {last}: those of {label} run from 0 to {}", n - 1)))
            }
        };
    } else if word.len() != n {
        return Err(Error::new(format!(
            "the word has length {}, but {} has length {n}",
            word.len(),
            code.spec.label()
        )));
    }
    Ok(Bits::from_support(n, (0..n).filter(|&i| word.as_bytes()[i] == b'1')))
}

/// The code of `spec`, whose chain ends with these `words` from `code` on.
fn walk(spec: Spec, code: &Code, words: &str) -> Result<Code> {
    let (mut generator, count) = (code.generator.clone(), words.split('/').count());
    let mut echelon = generator.clone().independent();
    for (i, word) in words.split('/').enumerate() {
        let word = vector(word, code).map_err(|error| in_chain(i, count, error))?;
        generator.restrict(|row| row.dot(&word));
        // That adds a later row to earlier ones, so the leading ones stay in order.
        echelon.restrict(|row| row.dot(&word));
        if enlarge(&mut echelon, word.clone()) {
            generator.rows.push(word);
        }
    }
    let name = match spec.rest().split('/').count() {
        1 => sentence!["neighbour of the ", code.name],
        steps => sentence!["last of a chain of ", steps, " neighbours"],
    };
    let mut neighbour = Code::from_matrix(spec, name, generator);
    let inherited = code.known_automorphisms().iter().filter(|g| g.maps(&neighbour.generator, &neighbour.generator));
    neighbour.group = KnownGroup::new(inherited.cloned());
    Ok(neighbour)
}

/// Adds a word to rows in echelon form, and says whether it lay outside their span.
fn enlarge(echelon: &mut Matrix, mut word: Bits) -> bool {
    let leading = |row: &Bits| row.support().next();
    for row in &echelon.rows {
        if leading(row).is_some_and(|one| word.get(one)) {
            word ^= row;
        }
    }
    let Some(first) = leading(&word) else { return false };
    echelon.rows.insert(echelon.rows.partition_point(|row| leading(row) < Some(first)), word);
    true
}

impl Code {
    /// Its neighbour through a word, which is written as in a spec. A walk of any length takes the same time for each
    /// step, and is named by one chain.
    ///
    /// ```
    /// let golay = gleason_core::Code::new(&"golay".parse()?)?;
    /// assert_eq!(golay.neighbour("0,1")?.neighbour("2..5")?.spec().to_string(), "neighbour(eqr:23;0,1/2,3,4,5)");
    /// # Ok::<(), gleason_core::Error>(())
    /// ```
    pub fn neighbour(&self, word: &str) -> Result<Self> {
        let (word, own) = (standard(word)?, &self.spec);
        let (start, words) = match own.keyword() {
            KEYWORD if own.rest().split('/').count() < LONGEST_CHAIN => (own.codes()[0].clone(), own.rest()),
            KEYWORD => (Spec::matrix(Rows::new(self.generator.clone())), ""),
            _ => (own.clone(), ""),
        };
        let words = if words.is_empty() { word.clone() } else { format!("{words}/{word}") };
        walk(Spec::made(KEYWORD, vec![start], words), self, &word)
    }
}

impl Spec {
    /// The text of a neighbour of a neighbour of … as one chain, if there are more than `deepest` of them.
    pub fn unnested(text: &str, deepest: usize) -> Cow<'_, str> {
        let (mut inside, mut words) = (text, Vec::new());
        while let Some((code, word)) = one_step(inside) {
            inside = code;
            words.push(word);
        }
        words.reverse();
        if words.len() > deepest.max(1) {
            format!("{KEYWORD}({inside};{})", words.join("/")).into()
        } else {
            text.into()
        }
    }
}

fn one_step(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim().strip_prefix(KEYWORD)?.trim_start().strip_prefix('(')?.strip_suffix(')')?;
    inside.rsplit_once(';').filter(|(_, word)| !word.contains(['(', ')']))
}
