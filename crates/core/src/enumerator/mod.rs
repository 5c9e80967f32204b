//! Weight enumerators without their codes: figures, checks, and the identities that tie counts together.

mod check;
pub(crate) mod figure;
pub(crate) mod gleason;
pub(crate) mod linear_form;
pub(crate) mod macwilliams;
mod row;
pub(crate) mod shadow;

pub use check::Check;
pub use gleason::{GleasonKind, Invariants};
pub use row::{Source, Status, Weight};
