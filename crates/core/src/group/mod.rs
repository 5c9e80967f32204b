//! Groups that permute coordinates.

mod chain;
mod orbits;
mod permutation;
mod psl2;
mod random;

pub(crate) use chain::{Chain, stabiliser, transitivity};
pub(crate) use orbits::Orbits;
pub use permutation::Permutation;
pub(crate) use psl2::{Action, Element};
pub(crate) use random::RandomElements;
