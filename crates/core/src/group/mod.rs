//! Groups that permute coordinates.

mod canonical_word;
mod chain;
mod known;
mod orbits;
mod permutation;
mod psl2;
mod random;
pub(crate) mod symmetries;

pub(crate) use canonical_word::Canonical;
pub(crate) use chain::{Chain, stabiliser, transitivity};
pub(crate) use known::KnownGroup;
pub(crate) use orbits::Orbits;
pub use permutation::Permutation;
pub(crate) use psl2::{Action, Element};
pub(crate) use random::RandomElements;
