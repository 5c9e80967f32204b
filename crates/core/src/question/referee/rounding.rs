//! Recognises counts that have been through a double-precision float.

use num_bigint::BigInt;
use num_traits::Signed;

const DOUBLE_BITS: u64 = 53;

/// Whether a count is short enough to survive a float, even one that is printed to 15 digits.
pub(super) fn is_safe(count: &BigInt) -> bool {
    *count < BigInt::from(10u64.pow(15))
}

/// Whether a float could have printed this: its own exact value, or up to 17 digits and then zeros.
pub(super) fn could_be_a_double(count: &BigInt) -> bool {
    count.bits() - count.trailing_zeros().unwrap_or(0) <= DOUBLE_BITS
        || count.to_string().trim_end_matches('0').len() <= 17
}

/// Whether `printed` is a long count that agrees with `exact` to 14 digits, and has lost the rest.
pub(super) fn is_rounded(printed: &BigInt, exact: &BigInt) -> bool {
    let digits = printed.to_string();
    // Below 2^53 a float loses nothing, but a printer may; with 17 digits, only zeros show that it has.
    let shows_loss = digits.ends_with('0') || printed.bits() > DOUBLE_BITS && printed.trailing_zeros() > Some(0);
    !is_safe(exact) && shows_loss && could_be_a_double(printed) && (printed - exact).abs() * 10u64.pow(14) <= *exact
}
