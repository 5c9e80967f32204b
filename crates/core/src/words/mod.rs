//! The ways to find light words that need no plan: passes over information sets, trees, and the random search.

pub(crate) mod cover;
pub(crate) mod distance;
mod kinds;
mod light_word;
pub(crate) mod pass;
pub(crate) mod polar;
mod sets;
pub(crate) mod span;
pub(crate) mod sparse;
mod systematic;
pub(crate) mod tree;

pub(crate) use kinds::Kinds;
pub use light_word::{LightWord, WordSearch};
pub(crate) use sets::{disjoint_sets, overlapping_sets};
pub(crate) use systematic::Systematic;
