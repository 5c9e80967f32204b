//! Text as it comes in, and serde for types whose stored form is their printed form.

use crate::error::{Error, Result};

/// The version of the JSON layout.
pub const FORMAT: u32 = 1;

/// The largest input that is read: 16 MB.
pub const MAX_BYTES: usize = 16 << 20;

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES { Err(Error::new("the input is larger than the limit of 16 MB")) } else { Ok(()) }
}

/// Whether a character is a space, visible or not.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

/// The text in lower case, without its spaces.
pub(crate) fn bare(text: &str) -> Result<String> {
    check_size(text.len())?;
    Ok(text.chars().filter(|&c| !is_blank(c)).map(|c| c.to_ascii_lowercase()).collect())
}

/// Implements `Serialize` through `Display` and `Deserialize` through `FromStr`.
macro_rules! serde_as_text {
    ($type:ty) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
                to.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
                <String as serde::Deserialize>::deserialize(from)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use serde_as_text;

/// Displays an enumeration by its name in JSON.
macro_rules! display_as_serialised {
    ($($type:ty),*) => {$(
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                serde::Serialize::serialize(self, f)
            }
        }
    )*};
}
pub(crate) use display_as_serialised;
