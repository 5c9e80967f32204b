//! CRCs: their published notations and names, their distance against the length of the message, and
//! their light weights at lengths that no matrix reaches.
//!
//! ```
//! use gleason_core::crc::{CrcNotation, CrcPolynomial, ProfileSearch};
//!
//! let crc = CrcPolynomial::new("CRC-16/XMODEM", CrcNotation::Normal, None)?;
//! let mut search = ProfileSearch::new(&crc)?;
//! search.advance(&|| false);
//! assert_eq!(search.profile().profile[&4], 32751.into());
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod catalogue;
mod dual;
mod literal;
mod long;
mod multiples;
mod notation;
mod period;
mod polynomial;
mod profile;
mod register;
mod subsets;
mod sums;
mod syndromes;
mod trinomials;

pub use catalogue::{CatalogueEntry, catalogue};
pub use long::{LongCount, MAX_WEIGHT, is_long, quick_range};
pub use notation::{Crc, CrcLength, CrcNotation};
pub use polynomial::CrcPolynomial;
pub use profile::{Profile, ProfileSearch};
