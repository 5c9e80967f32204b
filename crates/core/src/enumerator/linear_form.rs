//! A count as a constant plus multiples of unknowns.

use crate::Integer;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// Such as `776216 + 2328648·n_24`; `None` if it is 0.
pub(crate) fn formula<'a>(
    constant: &BigInt,
    factors: &[Integer],
    names: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let products = factors.iter().map(|factor| &factor.0).zip(names);
    let mut text = String::new();
    for (value, name) in [(constant, "")].into_iter().chain(products).filter(|(value, _)| !value.is_zero()) {
        text += match (text.is_empty(), value.is_negative()) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        text += &match value.abs() {
            size if name.is_empty() => size.to_string(),
            size if size.is_one() => name.to_owned(),
            size => format!("{size}·{name}"),
        };
    }
    (!text.is_empty()).then_some(text)
}
