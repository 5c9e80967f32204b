//! Text that is no entry. A title is harmless only if each of its numbers is known to be something else.

use super::ledger::Ledger;
use super::lex::{Kind, Line, Token, skip};
use super::value::{self, Relation};
use crate::Code;

/// Words that say that the figures may be something other than the code's counts.
const QUALIFIERS: &str = "bound bounds bounded residue residues mod modulo congruent quotient quotients orbits \
    thousand thousands million millions billion billions log log2 log10 logarithm approx approximate approximately \
    approximation estimate estimates estimated rounded cumulative probability shadow coset cosets guess";
/// Words after which a number is no weight and no count.
const NUMBERED: &str = "table tab figure fig section sec page pages p pp eq equation theorem lemma example vol volume \
    no version sheet part appendix chapter type report time length dimension prime n k q gf columns through";
const MONTHS: &str = "january february march april may june july august september october november december \
    jan feb mar apr jun jul aug sep sept oct nov dec";
/// What may follow a count and leave it a count. These are how our own tables start a source.
const REMARKS: &str = "exact exactly counted by from the picked no not withheld unknown word words codeword codewords \
    dtype zero gleason symmetry divisibility congruence macwilliams punctured extended";

/// What the words after a figure, or in a cell beside it, make of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Remark {
    Says(Relation),
    /// They are not known, but nothing in them speaks of the figure.
    Plain,
    Doubtful,
}

pub(super) fn qualifier<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    tokens.iter().find(|token| token.is_word(QUALIFIERS)).map(|token| token.text)
}

pub(super) fn remark(tokens: &[Token]) -> Remark {
    let tokens = skip(tokens, "\t,;:&|()[]{}\"'.");
    let (said, rest) = value::relation(tokens).map_or((None, tokens), |(said, rest)| (Some(said), rest));
    // Our own tables name the shadow as a source.
    let rest = match rest {
        [before @ .., last] if last.is_word("shadow") && before.last().is_none_or(|word| word.is_word("the")) => before,
        _ => rest,
    };
    let speaks = |(i, token): (usize, &Token)| {
        token.is_number() || token.subscript().is_some() || value::relation(&rest[i..]).is_some()
    };
    match (said, tokens.first()) {
        _ if rest.iter().enumerate().any(speaks) || qualifier(rest).is_some() => Remark::Doubtful,
        (Some(said), _) => Remark::Says(said),
        (_, None) => Remark::Says(Relation::Equal),
        (_, Some(first)) if first.is_word("not") && !rest.iter().any(|token| token.is_word("reached")) => {
            Remark::Doubtful
        }
        (_, Some(first)) if first.is_word(REMARKS) => Remark::Says(Relation::Equal),
        _ => Remark::Plain,
    }
}

/// Enters tokens of a line that no reader took.
pub(super) fn pass_over(line: &Line, tokens: &[Token], ledger: &mut Ledger) {
    // As in `A_w/51888` and `× 10^3`.
    let scales = |pair: &[Token]| {
        pair[0].is_word("A A_w A_i A_j count") && pair[1].is_any("/*") || pair[0].is('*') && pair[1].text == "10"
    };
    let scale = tokens.windows(2).any(scales).then_some(line.text.trim());
    if let Some(word) = qualifier(tokens).or(scale) {
        ledger.doubt(line.number, word);
    }
    match distances(tokens, ledger.code) {
        None => ledger.unread(line.number, line.text),
        Some(distances) => ledger.title(line, distances),
    }
}

/// The minimum distances that the tokens give this code; `None` if they have a number that could be an entry.
pub(super) fn distances(tokens: &[Token], code: &Code) -> Option<Vec<usize>> {
    let (n, k) = (code.length(), code.dimension());
    let (mut distances, mut years, mut sizes, mut i) = (Vec::new(), 0, 0, 0);
    let has_date = (0..tokens.len()).any(|i| date(&tokens[i..]).is_some() || tokens[i].is_word(MONTHS));
    while let Some(token) = tokens.get(i) {
        let rest = &tokens[i + 1..];
        let after = |marks: &str, words: &str| {
            let mut before = tokens[..i].iter().rev().take(4).skip_while(|token| token.is_any(marks));
            before.next().is_some_and(|word| word.is_word(words))
        };
        let is_bracketed = |open: char, close: char, digits: usize| {
            i > 0
                && tokens[i - 1].is(open)
                && rest.first().is_some_and(|next| next.is(close))
                && token.text.len() <= digits
        };
        i += match token.kind {
            Kind::Parameters(length, dimension, Some(d)) if (length.into(), dimension.into()) == (n, k) => {
                distances.push(d.into());
                1
            }
            Kind::Word if token.subscript().is_some() => return None,
            Kind::Mark(mark) if mark.is_numeric() => return None,
            Kind::Number => match (token.small(), rest) {
                _ if moment(&tokens[i..], has_date) > 0 => moment(&tokens[i..], has_date),
                (Some(d), _) if after("=:", "d d_min dmin distance") || is_minimum_weight(&tokens[..i]) => {
                    distances.push(d);
                    1
                }
                _ if after("=:", "w i j weight weights wt") => return None,
                (_, [dash, last, ..]) if after(".", "pp pages") && dash.is('-') && last.is_number() => 3,
                _ if after(".:=(", NUMBERED) && token.text.len() <= 5 => 1,
                (Some(1..=31), _) if after(".", MONTHS) || rest.first().is_some_and(|next| next.is_word(MONTHS)) => 1,
                (Some(2), [power, exponent, ..]) if power.is('^') && exponent.small() == Some(k) => 3,
                _ if is_bracketed('[', ']', 2) || is_bracketed('(', ')', 2) && rest.len() == 1 => 1,
                (Some(1900..=2099), _) => {
                    years += 1;
                    1
                }
                // A number that starts a line is a weight.
                _ if tokens[..i].iter().all(|token| token.kind != Kind::Word) => return None,
                // The length, the dimension, or the prime of a quadratic residue or double circulant code.
                (Some(size), _) if [n, k, n.wrapping_sub(1), (n / 2).wrapping_sub(1)].contains(&size) => {
                    sizes += 1;
                    1
                }
                _ => return None,
            },
            _ => 1,
        };
    }
    (sizes + years.min(1) <= 1).then_some(distances)
}

fn is_minimum_weight(before: &[Token]) -> bool {
    matches!(before, [.., least, weight] if least.is_word("minimum minimal") && weight.is_word("weight"))
}

/// How many tokens are a date, or a time of day on a line with a date.
fn moment(tokens: &[Token], has_date: bool) -> usize {
    let is_part = |pair: &[Token]| pair[0].is(':') && pair[1].text.len() == 2 && pair[1].small() < Some(60);
    let parts = tokens[1..].chunks_exact(2).take(2).take_while(|pair| is_part(pair)).count();
    let is_time = has_date && parts > 0 && tokens[0].small().is_some_and(|hour| hour < 24);
    date(tokens).unwrap_or(if is_time { 1 + 2 * parts } else { 0 })
}

fn date(tokens: &[Token]) -> Option<usize> {
    let is_date = |parts: &[&str]| {
        let is_year = |part: &&str| part.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
        let is_day = |part: &&str| part.parse().is_ok_and(|day: u8| day <= 31);
        matches!(parts, [a, b, c] if is_day(b) && (is_year(a) && is_day(c) || is_day(a) && is_year(c)))
    };
    match tokens {
        [a, mark, b, again, c, ..]
            if mark.is_any("-/") && mark.kind == again.kind && is_date(&[a.text, b.text, c.text]) =>
        {
            Some(5)
        }
        [dotted, ..] if dotted.is_number() => is_date(&dotted.text.splitn(4, '.').collect::<Vec<_>>()).then_some(1),
        _ => None,
    }
}
