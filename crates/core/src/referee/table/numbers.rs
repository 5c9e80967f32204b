//! Numbers as tables write them: in groups of digits, with a decimal point, or with an exponent.

use num_bigint::BigInt;

/// 2^2048 has 617 digits.
pub(super) const MAX_DIGITS: usize = 700;

#[derive(Clone)]
pub(super) struct Number {
    pub value: BigInt,
    pub missing_digits: u32,
}

impl Number {
    pub fn exact(value: BigInt) -> Self {
        Self { value, missing_digits: 0 }
    }
}

/// Whether these digits could be the first group of a longer number.
pub(super) fn is_first_group(digits: &str) -> bool {
    (1..=3).contains(&digits.len()) && digits.bytes().all(|b| b.is_ascii_digit()) && !digits.starts_with('0')
}

/// Whether they could be a later group.
pub(super) fn is_later_group(digits: &str) -> bool {
    digits.len() == 3 && digits.bytes().all(|b| b.is_ascii_digit())
}

/// Whether some number in the text has dots between its groups, so that 759.000 is not 759.
pub(super) fn groups_by_dots(text: &str) -> bool {
    let mut runs = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.');
    runs.any(|run| ungrouped(run, '.').is_some() && !(run.ends_with(".000") && run.matches('.').count() == 1))
}

fn ungrouped(word: &str, mark: char) -> Option<String> {
    let (first, rest) = word.split_once(mark)?;
    (is_first_group(first) && rest.split(mark).all(is_later_group)).then(|| word.replace(mark, ""))
}

/// `None` if it is not a whole number.
pub(super) fn parse(word: &str, dots_group: bool) -> Option<Number> {
    let marks = ['\'', '_'].into_iter().chain(dots_group.then_some('.'));
    let plain = marks.into_iter().find_map(|mark| ungrouped(word, mark)).unwrap_or_else(|| word.to_owned());
    let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((&plain, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<usize>().ok().filter(|&exponent| exponent.max(mantissa.len()) <= MAX_DIGITS)?;
    let (kept, dropped) = fraction.split_at_checked(exponent.min(fraction.len()))?;
    if plain.contains('_') || dropped.bytes().any(|b| b != b'0') {
        return None;
    }
    let missing_digits = (exponent - kept.len()) as u32;
    let value = format!("{whole}{kept}").parse::<BigInt>().ok()? * BigInt::from(10).pow(missing_digits);
    Some(Number { value, missing_digits })
}
