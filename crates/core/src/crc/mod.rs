//! CRCs: their published notations and names, their distance against the length of the message, and
//! the inner loops of the method `syndromes`.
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
pub(crate) mod dual;
mod literal;
mod multiples;
mod notation;
mod period;
mod polynomial;
mod profile;
mod reduced;
mod register;
mod subsets;
mod sums;
pub(crate) mod syndromes;
mod trinomials;

pub use catalogue::{CatalogueEntry, catalogue};
pub use notation::{Crc, CrcLength, CrcNotation};
pub use polynomial::CrcPolynomial;
pub use profile::{Profile, ProfileSearch};
pub(crate) use reduced::Reduced;
pub use reduced::quick_range;
