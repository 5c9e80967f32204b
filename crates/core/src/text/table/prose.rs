//! Text that is no entry. It is harmless only if each of its numbers is known to be something else.

use super::figure;
use super::lex::{Cursor, Kind, Line, Token, is_among};
use crate::{Code, Result, error::quoted};
use num_bigint::BigInt;

pub(super) const WEIGHT_NAMES: &str = "w i j wt weight weights hamming_weight";
pub(super) const COUNT_NAMES: &str =
    "A A_w A_i A_j Aw Ai Aj count counts number num word words codeword codewords frequency freq multiplicity";
pub(super) const WORDS: &str = "word words codeword codewords";
const TABLE_NAMES: &str = "w i j wt weight weights distribution enumerator spectrum wd weightdistribution";
/// Names of figures that are not a code's counts.
const OTHER_FIGURES: &str = "bound bounds residue residues mod modulo modulus congruent quotient quotients orbits \
    thousand thousands million millions billion billions divided scale scaled units log logarithm approx approximate \
    approximately approximation estimate estimates estimated rounded cumulative shadow coset cosets dual guess ⊥ perp bot";
/// Where such words name a code, or a bound on its distance.
const NAMES: &str = "other codes?\\b|quadratic residue|residue code|self dual|dual (distance|containing)|\
    (griesmer|hamming|singleton|plotkin|bch|packing|varshamov|sloane|rains) bound";
/// Words after which a number is no weight and no count.
const NUMBERED: &str = "table tab figure fig section sec page pages p pp eq equation theorem lemma example vol volume \
    no version sheet part appendix chapter type report time length dimension prime n k q gf columns through";
const MONTHS: &str = "january february march april may june july august september october november december \
    jan feb mar apr jun jul aug sep sept oct nov dec";
/// With no word but these, a sentence can only say that all of them have no words.
const ALL_ZERO: &str = "all the other others otherwise remaining weight weights coefficients counts A_i A_w A_j i w j \
    and for are is have no words codewords zero vanish occur";

/// What a line says besides entries.
#[derive(PartialEq)]
pub(super) enum Fact {
    Title,
    Total(BigInt),
    Distance(usize),
    /// The weights from one to the other that are not listed have no words.
    Zeros(usize, usize),
    /// No other weight has words. That may be meant only of the weights up to this one.
    NoOthers(usize),
    /// This word may call the figures something other than the counts.
    Doubt(String),
    /// It has a number that could be an entry.
    Unread,
}

pub(super) fn is_table_name(name: &str) -> bool {
    name.split('_').all(|word| is_among(word, COUNT_NAMES) || is_among(word, TABLE_NAMES))
}

/// Refuses a damaged row.
pub(super) fn read(line: &Line, tokens: &[Token], code: &Code) -> Result<Vec<Fact>> {
    if line.text.starts_with("# Not read:") {
        return Ok(vec![Fact::Unread]);
    }
    let text = String::from_iter(tokens.iter().filter(|token| !token.is("-")).flat_map(|token| [" ", token.text]));
    let text = pattern!(NAMES).replace_all(&text.replace('_', " ").to_lowercase(), "").into_owned();
    let (doubt, no_others) = (doubt(tokens, &text, code), no_others(tokens, &text, code));
    let mut rest = Cursor(tokens);
    let (first, second) = (rest.skip("\t,;:|&()[]{}\"'").peek(0), rest.peek(1));
    let numbers: Vec<_> = tokens.iter().filter(|token| token.is_number()).map(Token::small).collect();
    let is_on_zeros = "weights from not listed words".split(' ').all(|word| tokens.iter().any(|t| t.is_word(word)));
    // Only a spreadsheet's errors start with # and are no comment.
    let is_error = first.is("#") && tokens.iter().any(|token| token.is_number() || token.is("!?/"));
    let is_missing = is_error || first.is_word("nan inf na null") && !numbers.is_empty();
    let is_heading = second.kind == Kind::Word && !rest.0.iter().skip(1).any(Token::has_digit);
    let is_assigned = second.is_number() || second.is("=") && rest.peek(2).is_number();
    let is_row = first.is_number() && !is_heading || first.has_digit() && is_assigned;
    let total = rest.word("total sum").and_then(|_| figure::value(rest.skip("\t,;:|&=\""), true)?.count);
    let facts = match (&numbers[..], total, titles(tokens, code, no_others.is_some())) {
        (&[Some(a), Some(b)] | &[Some(a), Some(b), Some(0)], ..) if is_on_zeros => return Ok(vec![Fact::Zeros(a, b)]),
        _ if line.is_comment => Vec::from_iter(numbers.first().map(|_| Fact::Title)),
        (_, Some(total), _) if rest.skip("\t,;|&\".").0.is_empty() => vec![Fact::Total(total.0)],
        _ if is_missing => return Err(line.refuse("has a missing value where a number should be")),
        (.., None) if is_row => return Err(line.refuse(damage(tokens))),
        (.., facts) => facts.unwrap_or(vec![Fact::Unread]),
    };
    Ok(facts.into_iter().chain(no_others).chain(doubt).collect())
}

fn no_others(tokens: &[Token], text: &str, code: &Code) -> Option<Fact> {
    let has_zero = tokens.iter().any(|token| is_among(token.text, "0 zero zeros nonzero vanish vanishes no none"));
    let is_plain = tokens.iter().all(|token| token.is_word(ALL_ZERO) || token.text == "0" || token.is("=,.;:()#%"));
    // Of a symmetric table often only one half is given.
    let sure = if is_plain { code.length() / (1 + usize::from(code.has_all_ones)) } else { 0 };
    let others = pattern!(" (other|else|remaining|the rest|the only|(not |un)listed .*(have|are|is|=))");
    (has_zero && others.is_match(text)).then_some(Fact::NoOthers(sure))
}

fn damage(tokens: &[Token]) -> &'static str {
    match tokens.iter().find(|token| token.is_number() && figure::number(token.text).is_none()) {
        Some(token) if token.text.ends_with(".000") => "has .000, which may be digits or a fraction; leave out the dot",
        Some(_) => "has a figure that is not a whole number",
        None => "has something that is neither a weight nor a count; delete that, or put it behind #",
    }
}

fn doubt(tokens: &[Token], text: &str, code: &Code) -> Option<Fact> {
    let is_sign = |rest: &Cursor| {
        let (token, next) = (rest.peek(0), rest.peek(1));
        let is_scale = token.is_word(COUNT_NAMES) && next.is("/") || token.is("*") && next.text.starts_with("10");
        let is_series = token.is_word("B_w B_i B_j S_w S_i n_w W_S") || token.text == "S" && next.is("(=");
        is_scale || is_series || token.is_word("x10 x1000") || token.is("≤≥") && next.is("\n):,.\t")
    };
    let sign = (0..tokens.len()).map(|i| Cursor(&tokens[i..])).find(is_sign).map(|rest| rest.peek(0).text);
    // The dual's table may be the one that is asked for. A parity-check matrix is not thought of as a dual.
    let is_dual = || code.spec.keyword() == "dual" && !code.spec.label().starts_with("dual(matrix");
    let is_own = |word: &str| is_among(word, "dual ⊥ perp bot") && (code.formally_self_dual || is_dual());
    let word = text.split(' ').find(|word| is_among(word, OTHER_FIGURES) && !is_own(word));
    word.or(sign).map(quoted).map(Fact::Doubt)
}

/// What the numbers say; `None` if one of them could be an entry.
fn titles(tokens: &[Token], code: &Code, has_others: bool) -> Option<Vec<Fact>> {
    // The length, the dimension, or the prime of a quadratic residue or double circulant code.
    let sizes @ [_, k, ..] = [code.length(), code.dimension(), code.length() - 1, (code.length() / 2).wrapping_sub(1)];
    let is_year = |text: &str| text.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let is_date = |two: &[Token]| two.iter().any(|t| t.is("-/") && t.gap == 0) && two.iter().any(|t| is_year(t.text));
    let has_date = tokens.windows(2).any(is_date) || tokens.iter().any(|t| t.is_word(MONTHS) && t.text != "may");
    let mut facts = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let back = |steps: usize| i.checked_sub(steps).map_or(Token::END, |i| tokens[i]);
        let (before, next) = (back(1), Cursor(&tokens[i..]).peek(1));
        let name = (1..=3).map(back).find(|token| !token.is(".:=(")).unwrap_or(Token::END);
        let is_minimum = name.is_word("weight") && back(2).is_word("minimum minimal");
        // A year or a size could be a count, unless it stands as in "Pless, 1968", "QR(23)" or "24-bit".
        let is_indexed = [name, back(2)].iter().any(|own| own.kind == Kind::Word && own.has_digit());
        let is_cited = (before.is("(,.") || before.is_word("in")) && next.kind != Kind::Word && !is_indexed;
        let is_in_name = [before, next].iter().any(|t| t.is("(-") && t.gap == 0) || name.is_word("code golay qr mod");
        match (token.kind, token.small()) {
            (Kind::Parameters(true, d @ 1..), _) => facts.push(Fact::Distance(d.into())),
            _ if token.subscript().is_some() || token.mark().is_some_and(char::is_numeric) => return None,
            (Kind::Word | Kind::Mark(_), _) => continue,
            (Kind::Parameters(..), _) => {}
            (_, Some(d)) if name.is_word("d d_min dmin distance") || is_minimum => facts.push(Fact::Distance(d)),
            _ if before.is(",") && token.gap == 0 && back(2).text.starts_with("W_") => {}
            (_, Some(0)) if has_others => {}
            _ if name.is_word(WEIGHT_NAMES) => return None,
            _ if name.is_word(NUMBERED) && token.text.len() <= 5 || before.is("-") && back(4).is_word("pp") => {}
            (_, Some(0..60)) if has_date && [before, next].iter().any(|t| t.is("-/:") || t.is_word(MONTHS)) => {}
            (_, Some(0..100)) if before.is("[") && next.is("]") || before.is("(") && i + 2 == tokens.len() => {}
            (_, Some(size)) if size == 2 && next.is("^") || size == k && before.is("^") => {}
            _ if is_year(token.text) && (has_date || is_cited) || token.text.splitn(3, '.').skip(2).any(is_year) => {}
            (_, Some(size)) if i > 0 && is_in_name && !is_indexed && sizes.contains(&size) => {}
            _ => return None,
        }
        facts.extend(facts.is_empty().then_some(Fact::Title));
    }
    Some(facts)
}
