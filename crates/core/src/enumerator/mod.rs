//! Weight enumerators without their codes: figures, checks, and the identities that tie counts together.

pub(crate) mod channel;
mod check;
mod closing;
mod family;
pub(crate) mod figure;
pub(crate) mod gleason;
pub(crate) mod identity;
pub(crate) mod linear_form;
pub(crate) mod macwilliams;
pub(crate) mod poles;
mod possible;
mod row;
pub(crate) mod shadow;
mod simplex;

pub use channel::{ErrorRate, Interval, Spectrum};
pub use check::Check;
pub(crate) use check::Law;
pub use closing::{SignedSum, Squeeze, SqueezeTerm};
pub use family::{EnumeratorFamily, FamilyParameter};
pub use gleason::{GleasonKind, Invariants};
pub use linear_form::LinearCount;
pub use poles::Pole;
pub use possible::PossibleEnumerators;
pub use row::{Source, Status, Weight};
