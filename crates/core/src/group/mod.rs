//! Groups that permute coordinates.

mod permutation;
mod psl2;

pub use permutation::Permutation;
pub(crate) use psl2::{Action, Element};
