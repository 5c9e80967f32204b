//! Text that is no entry. It is harmless only if each of its numbers is known to be something else.

use super::figure;
use super::lex::{Cursor, Kind, Line, Token, is_among};
use crate::error::quoted;
use crate::{Code, Result};
use num_bigint::BigInt;

pub(super) const WEIGHT_NAMES: &str = "w i j wt weight weights hamming_weight";
pub(super) const COUNT_NAMES: &str =
    "A A_w A_i A_j Aw Ai Aj count counts number num word words codeword codewords frequency freq multiplicity";
const TABLE_NAMES: &str = "w i j wt weight weights distribution enumerator spectrum wd weightdistribution";
/// Names of figures that are not a code's counts.
const OTHER_FIGURES: &str = "bound bounds residue residues mod modulo modulus congruent quotient quotients orbits \
    thousand thousands million millions billion billions divided scale scaled units log logarithm approx approximate \
    approximately approximation estimate estimates estimated rounded cumulative shadow coset cosets dual guess ⊥ perp bot";
/// In these pairs of words they name a code, or a bound on its distance.
const NAMES: &str = "quadratic+residue residue+code residue+codes self+dual dual+distance dual+containing \
    griesmer+bound hamming+bound singleton+bound plotkin+bound bch+bound packing+bound varshamov+bound sloane+bound";
/// Words after which a number is no weight and no count.
const NUMBERED: &str = "table tab figure fig section sec page pages p pp eq equation theorem lemma example vol volume \
    no version sheet part appendix chapter type report time length dimension prime n k q gf columns through";
const MONTHS: &str = "january february march april may june july august september october november december \
    jan feb mar apr jun jul aug sep sept oct nov dec";

/// What a line with numbers says.
#[derive(PartialEq)]
pub(super) enum Fact {
    Title,
    Total(BigInt),
    Distance(usize),
    /// The weights from one to the other that are not listed have no words.
    Zeros(usize, usize),
    /// It has a number that could be an entry.
    Unread,
}

pub(super) fn is_table_name(name: &str) -> bool {
    name.split('_').all(|word| is_among(word, COUNT_NAMES) || is_among(word, TABLE_NAMES))
}

/// Refuses a damaged row, and prose that calls the figures something other than the counts.
pub(super) fn read(line: &Line, tokens: &[Token], code: &Code) -> Result<Vec<Fact>> {
    if line.text.starts_with("# Not read:") {
        return Ok(vec![Fact::Unread]);
    }
    require_counts(line, tokens, code)?;
    let mut rest = Cursor(tokens);
    let (first, second) = (rest.skip("\t,;:|&()[]{}\"'").peek(0), rest.peek(1));
    let numbers: Vec<_> = tokens.iter().filter(|token| token.is_number()).map(Token::small).collect();
    let is_on_zeros = "weights from not listed words".split(' ').all(|word| tokens.iter().any(|t| t.is_word(word)));
    // Only a spreadsheet's errors start with # and are no comment.
    let is_missing = first.is("#") || first.is_word("nan inf na null");
    let is_heading = second.kind == Kind::Word && !rest.0.iter().skip(1).any(Token::has_digit);
    let is_row = first.is_number() && !is_heading || first.has_digit() && second.is_number();
    let total = rest.word("total sum").and_then(|_| figure::value(rest.skip("\t,;:|&=\""), true)?.count);
    let fact = match (&numbers[..], total) {
        _ if line.is_comment => return Ok(Vec::from_iter(numbers.first().map(|_| Fact::Title))),
        (_, Some(total)) if rest.skip("\t,;|&\".").0.is_empty() => Fact::Total(total.0),
        (&[Some(a), Some(b)] | &[Some(a), Some(b), Some(0)], _) if is_on_zeros => Fact::Zeros(a, b),
        ([_, ..], _) if is_missing => return Err(line.refuse("has a missing value where a number should be")),
        _ => match titles(tokens, code) {
            Some(facts) => return Ok(facts),
            None if is_row => return Err(line.refuse(damage(tokens))),
            None => Fact::Unread,
        },
    };
    Ok(vec![fact])
}

fn damage(tokens: &[Token]) -> &'static str {
    match tokens.iter().find(|token| token.is_number() && figure::number(token.text).is_none()) {
        Some(token) if token.text.ends_with(".000") => "has .000, which may be digits or a fraction; leave out the dot",
        Some(_) => "has a figure that is not a whole number",
        None => "has something that is neither a weight nor a count; delete that, or put it behind #",
    }
}

/// Refuses words and signs that call the figures something other than the counts of this code.
pub(super) fn require_counts(line: &Line, tokens: &[Token], code: &Code) -> Result<()> {
    let is_sign = |rest: &Cursor| {
        let (token, next) = (rest.peek(0), rest.peek(1));
        let is_scale = token.is_word(COUNT_NAMES) && next.is("/") || token.is("*") && next.text.starts_with("10");
        let is_series = token.is_word("B_w B_i B_j S_w S_i n_w W_S") || token.text == "S" && next.is("(=");
        is_scale || is_series || token.is_word("x10 x1000") || token.is("≤≥") && next.is("\n):,.\t")
    };
    let sign = (0..tokens.len()).map(|i| Cursor(&tokens[i..])).find(is_sign).map(|rest| rest.peek(0).text);
    let words = tokens.iter().flat_map(|token| token.text.split(['_', ' '])).filter(|word| *word != "-");
    let words: Vec<&str> = [""].into_iter().chain(words).chain([""]).collect();
    // The dual's table may be the one that is asked for. A parity-check matrix is not thought of as a dual.
    let is_dual = || code.spec.keyword() == "dual" && !code.spec.label().starts_with("dual(matrix");
    let is_own = |word: &str| is_among(word, "dual ⊥ perp bot") && (code.formally_self_dual || is_dual());
    let is_name = |three: &[&str]| is_own(three[1]) || three.windows(2).any(|pair| is_among(&pair.join("+"), NAMES));
    let word = words.windows(3).find(|three| is_among(three[1], OTHER_FIGURES) && !is_name(three));
    let Some(found) = word.map(|three| three[1]).or(sign).map(quoted) else { return Ok(()) };
    Err(line.refuse(&format!(
        "has {found}, so the figures may not be the counts of this code. If they are, delete those words; \
         if not, write each claim in full, as in “A8 <= 800”, “A8 = 3 mod 12” or “A8 = 7e3”"
    )))
}

/// What the numbers say; `None` if one of them could be an entry.
fn titles(tokens: &[Token], code: &Code) -> Option<Vec<Fact>> {
    let (n, k) = (code.length(), code.dimension());
    let is_year = |text: &str| text.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let is_date = |pair: &[Token]| pair.iter().any(|t| t.is("-/")) && pair.iter().any(|token| is_year(token.text));
    let has_date = tokens.windows(2).any(is_date) || tokens.iter().any(|token| token.is_word(MONTHS));
    let has_others = tokens.iter().any(|token| token.is_word("other others otherwise"));
    let (mut facts, mut years, mut sizes) = (Vec::new(), 0, 0);
    for (i, token) in tokens.iter().enumerate() {
        let back = |steps: usize| i.checked_sub(steps).map_or(Token::END, |i| tokens[i]);
        let (before, next) = (back(1), Cursor(&tokens[i..]).peek(1));
        let name = (1..=3).map(back).find(|token| !token.is(".:=(")).unwrap_or(Token::END);
        let is_minimum = name.is_word("weight") && back(2).is_word("minimum minimal");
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
            _ if token.text.split('.').any(is_year) && token.text.matches('.').count() != 1 => years = 1,
            // The length, the dimension, or the prime of a quadratic residue or double circulant code.
            (_, Some(size)) if i > 0 && [n, k, n - 1, (n / 2).wrapping_sub(1)].contains(&size) => sizes += 1,
            _ => return None,
        }
        facts.extend(facts.is_empty().then_some(Fact::Title));
    }
    (sizes + years <= 1).then_some(facts)
}
