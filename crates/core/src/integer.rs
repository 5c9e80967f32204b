//! Exact integers that travel as decimal strings.

use num_bigint::{BigInt, BigUint, ParseBigIntError};
use num_traits::ToPrimitive;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::{f64::consts::LOG10_2, fmt, str::FromStr};

/// An integer of any size. It is serialised as a decimal string, since counts outgrow the numbers
/// of JSON and JavaScript.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub BigInt);

impl<T: Into<BigInt>> From<T> for Integer {
    fn from(value: T) -> Self {
        Self(value.into())
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Integer {
    type Err = ParseBigIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self)
    }
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        // JSON shows only the string. The wrapper lets a binding tell a count from a word of digits.
        to.serialize_newtype_struct("Integer", &self.to_string())
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        String::deserialize(from)?.parse().map_err(de::Error::custom)
    }
}

/// Counts outgrow floats, so only the leading bits are converted.
pub(crate) fn log10(value: &BigUint) -> Option<f64> {
    let shift = value.bits().saturating_sub(64);
    (value >> shift).to_f64().filter(|&top| top > 0.0).map(|top| top.log10() + shift as f64 * LOG10_2)
}
