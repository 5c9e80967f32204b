//! A CRC's polynomial as data sheets and source code spell it.

use crate::algebra::polynomial::Polynomial;
use crate::algebra::polynomial_text::is_bare_number;
use crate::error::{Error, Result, quoted};

/// A number or a sum of powers, in the grammar of a spec.
pub(super) struct Literal {
    pub text: String,
    /// The number of bits that it states, as `16'h1021` does.
    pub size: Option<usize>,
}

impl Literal {
    /// Reads `1021h`, `$1021`, `16'h1021` or `G(x) = X16 + X12 + X5 + 1`, in lower case and without spaces.
    pub fn new(given: &str) -> Result<Self> {
        let (label, text) = given.split_once('=').map_or((None, given), |(label, text)| (Some(label), text));
        let text = text.trim_end_matches(['.', ';', ',']);
        let is_sum = text.contains('+');
        // A sum shows all its terms. Before a number, other words may state a width or a notation.
        let is_harmless = |label: &str| if is_sum { !label.contains(['+', '^']) } else { is_plain_name(label) };
        if text.contains('=') || !label.is_none_or(is_harmless) {
            return Err(Error::new(format!(
                "{} holds more than a polynomial; give that alone, and any width or notation separately",
                quoted(given)
            )));
        }
        match text.split_once('\'') {
            _ if is_sum => Ok(Self { text: text.split('+').map(term).collect::<Vec<_>>().join("+"), size: None }),
            Some((size, digits)) => verilog(size, digits)
                .ok_or_else(|| Error::new(format!("{} is not a Verilog number such as 16'h8005", quoted(text)))),
            None => Ok(Self { text: number(text)?, size: None }),
        }
    }

    pub fn is_number(&self) -> bool {
        self.text.starts_with('0')
    }

    /// How many hexadecimal digits it has, with leading zeros; none in another base.
    pub fn hex_digits(&self) -> usize {
        self.text.strip_prefix("0x").map_or(0, |digits| digits.replace('_', "").len())
    }
}

fn is_plain_name(label: &str) -> bool {
    let name = ["(x)", "(d)", "(z)"].iter().find_map(|argument| label.strip_suffix(argument)).unwrap_or(label);
    matches!(name.as_bytes(), [b'a'..=b'z'] | b"poly" | b"polynomial" | b"generator")
}

fn term(term: &str) -> String {
    match term.strip_prefix(['x', 'd', 'z']) {
        Some(power) if power.starts_with(|c: char| c.is_ascii_digit()) => format!("x^{power}"),
        Some(power) => format!("x{power}"),
        None => term.to_owned(),
    }
}

fn verilog(size: &str, rest: &str) -> Option<Literal> {
    let (base, digits) = rest.split_at_checked(1)?;
    let (_, prefix) = [("h", "0x"), ("o", "0o"), ("b", "0b")].into_iter().find(|&(letter, _)| letter == base)?;
    let size = if size.is_empty() { None } else { Some(size.parse().ok()?) };
    Some(Literal { text: format!("{prefix}{digits}"), size })
}

fn number(text: &str) -> Result<String> {
    let in_c = text.strip_prefix("0x").map(|digits| digits.trim_end_matches(['u', 'l', 'h']));
    // An assembler wants a 0 before a letter, and it is no digit of the CRC.
    let unpadded = |digits| {
        str::strip_prefix(digits, '0')
            .filter(|rest| rest.starts_with(char::is_alphabetic) && rest.len() % 2 == 0)
            .unwrap_or(digits)
    };
    if let Some(digits) = in_c.or(text.strip_prefix('$')).or(text.strip_suffix('h').map(unpadded)) {
        return Ok(format!("0x{digits}"));
    }
    if text.len() > 2 && text.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
        return Err(Error::new(format!("{} could be binary or hexadecimal; start it with 0b or 0x", quoted(text))));
    }
    let is_binary = text.starts_with("0b") && Polynomial::parse(text).is_ok();
    Ok(if is_bare_number(text) && !is_binary { format!("0x{text}") } else { text.to_owned() })
}
