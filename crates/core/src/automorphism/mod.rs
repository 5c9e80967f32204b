//! Searches for automorphisms and equivalences. What they find is verified, and what they miss proves nothing.

pub(crate) mod multipliers;
pub(crate) mod naming;
mod preparation;
pub(crate) mod search;
pub(crate) mod survey;

pub use preparation::Preparation;
