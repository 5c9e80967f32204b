//! Reads a spec: finds its family, and the codes in its brackets.

use super::textbook::{self, Reading};
use super::{Family, FamilyEntry};
use crate::code::spec::{Spec, split_keyword};
use crate::error::{Error, Result, Suggestion, quoted};
use crate::text_form::{is_blank, serde_as_text};
use std::borrow::Cow;
use std::str::FromStr;

const MAX_DEPTH: usize = 16;

impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let bare = super::rows::bare_spec(text).map_err(|error| Error::limit(error.message))?;
        parse(&bare, 0, 0).map_err(|error| {
            // From bytes of the bare text to characters of the typed one.
            let typed = |characters: usize| text.chars().enumerate().filter(|&(_, c)| !is_blank(c)).nth(characters);
            let before = |byte: usize| bare[..byte].chars().filter(|&c| !is_blank(c)).count();
            let place = error.place.filter(|bytes| !bytes.is_empty());
            let place =
                place.and_then(|bytes| Some(typed(before(bytes.start))?.0..typed(before(bytes.end) - 1)?.0 + 1));
            Error { place, ..error }
        })
    }
}

serde_as_text!(Spec);

/// `start` is the place of `text` in the whole spec. A fault is placed on the innermost code that has it.
fn parse(text: &str, start: usize, depth: usize) -> Result<Spec> {
    if let Cow::Owned(chain) = Spec::unnested(text, MAX_DEPTH - depth) {
        return parse(&chain, 0, depth).map_err(|error| Error { place: Some(start..start + text.len()), ..error });
    }
    let (keyword, rest) = split_keyword(text);
    let spec = match (textbook::read(text), FamilyEntry::find(keyword)) {
        (Some(Reading::Sure(spec)), _) => parse(&spec, 0, depth).map_err(|error| Error { place: None, ..error }),
        (Some(Reading::Likely(spec)), _) if parse(&spec, 0, depth).is_ok() => {
            Err(Error::syntax(format!("{} is no spec: it claims a distance, or can be read in two ways", quoted(text)))
                .suggest_code(spec))
        }
        (_, None) => Err(unknown(text)),
        (_, Some(entry)) if entry.codes == 0 => (entry.read)(rest, Vec::new()),
        (_, Some(entry)) => parse_brackets(entry, rest, start + keyword.len(), depth),
    };
    spec.map_err(|error| Error { place: error.place.or(Some(start..start + text.len())), ..error })
}

fn parse_brackets(entry: &FamilyEntry, rest: &str, mut start: usize, depth: usize) -> Result<Spec> {
    let keyword = entry.keyword;
    if depth == MAX_DEPTH {
        return Err(Error::limit(format!("the spec is nested deeper than the limit of {MAX_DEPTH}")));
    }
    let Some(inside) = rest.strip_prefix('(') else {
        return Err(Error::syntax(format!("{keyword} takes a code in brackets, as in {}", entry.example())));
    };
    let Some(inside) = inside.strip_suffix(')') else {
        return Err(Error::syntax(format!("the bracket after {keyword} is not closed at the end of the spec")));
    };
    let values = split(entry, inside);
    if values.len() != entry.parameters.len() {
        let cause = format!("this is written {}, with a semicolon between its two parts", entry.pattern);
        return Err(Error::syntax(cause).suggest_code(entry.example()));
    }
    let mut codes = Vec::new();
    for (i, value) in values[..entry.codes].iter().enumerate() {
        codes.push(parse(value, start + 1, depth + 1).map_err(|mut error| {
            for suggestion in &mut error.suggestions {
                let (part, mut values) = (suggestion.to_string(), values.clone());
                values[i] = &part;
                *suggestion = Suggestion::Code(entry.spell(&values));
            }
            error
        })?);
        start += value.len() + 1;
    }
    (entry.read)(values.get(entry.codes).unwrap_or(&""), codes)
}

/// Cuts what stands in brackets into the parameters. A semicolon may also end a row of a matrix: so a further code
/// begins only where a letter or @ follows, and an argument after the last one.
pub(super) fn split<'a>(entry: &FamilyEntry, inside: &'a str) -> Vec<&'a str> {
    let mut open = 0;
    let is_outer = |&(_, c): &(usize, char)| {
        open += i32::from(c == '(') - i32::from(c == ')');
        c == ';' && open == 0
    };
    let mut semicolons: Vec<usize> = inside.char_indices().filter(is_outer).map(|(at, _)| at).collect();
    let before_argument = if entry.parameters.len() > entry.codes { semicolons.pop() } else { None };
    semicolons.retain(|&at| {
        entry.codes > 1 && inside[at + 1..].trim_start().starts_with(|c: char| c.is_alphabetic() || c == '@')
    });
    let (mut values, mut from) = (Vec::new(), 0);
    for at in semicolons.into_iter().chain(before_argument).chain([inside.len()]) {
        values.push(&inside[from..at]);
        from = at + 1;
    }
    values
}

fn unknown(text: &str) -> Error {
    if text.starts_with('@') {
        return Error::syntax("only the command line reads a matrix from @FILE; paste the matrix instead");
    }
    let (families, operations): (Vec<&FamilyEntry>, _) = FamilyEntry::all().iter().partition(|entry| entry.codes == 0);
    let list = |entries: &[&FamilyEntry], suffix: &str| {
        let words: Vec<String> = entries.iter().map(|entry| format!("{}{suffix}", entry.keyword)).collect();
        format!("{} and {}", words[..words.len() - 1].join(", "), words[words.len() - 1])
    };
    let cause = if text.is_empty() { "no code is named".to_owned() } else { format!("{} is not a code", quoted(text)) };
    let known =
        format!("the families are {}, and {} make a code from others", list(&families, ""), list(&operations, "(…)"));

    let (keyword, rest) = split_keyword(text);
    let misspelt =
        FamilyEntry::all().iter().find(|entry| keyword.len() > 3 && entry.keyword.starts_with(&keyword[..4]));
    let respelt =
        misspelt.map(|entry| if rest.is_empty() { entry.example() } else { format!("{}{rest}", entry.keyword) });
    let by_prime = || rest.trim_start_matches(':').parse().ok().and_then(Family::having);
    let nearest = respelt.unwrap_or_else(|| by_prime().unwrap_or_else(|| Family::Eqr.spec(23)).to_string());
    Error::syntax(format!("{cause}: {known}")).suggest_code(nearest)
}
