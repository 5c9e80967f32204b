//! Exact integers that travel as decimal strings.

use num_bigint::{BigInt, BigUint, ParseBigIntError};
use num_traits::ToPrimitive;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::{f64::consts::LOG10_2, fmt, str::FromStr};

/// An integer of any size. It is serialised as a decimal string, since counts outgrow the numbers
/// of JSON and JavaScript.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub BigInt);

impl Integer {
    /// Its primes with their exponents, if it is positive and has no prime above `largest`. The order of a group on n
    /// points has none above n.
    pub fn factors(&self, largest: usize) -> Option<Vec<(usize, u32)>> {
        let (mut rest, mut factors) = (self.0.to_biguint().filter(|rest| rest.bits() > 0)?, Vec::new());
        for divisor in 2..=largest {
            let mut exponent = 0;
            while (&rest % divisor).bits() == 0 {
                (rest, exponent) = (rest / divisor, exponent + 1);
            }
            factors.extend((exponent > 0).then_some((divisor, exponent)));
        }
        (rest.bits() == 1).then_some(factors)
    }
}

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_number_is_factored_whole_or_not_at_all() {
        let mathieu = Integer::from(244_823_040);
        assert_eq!(mathieu.factors(24), Some(vec![(2, 10), (3, 3), (5, 1), (7, 1), (11, 1), (23, 1)]));
        assert_eq!(mathieu.factors(22), None);
        assert_eq!([0, 1, -6].map(|number| Integer::from(number).factors(9)), [None, Some(Vec::new()), None]);
    }
}
