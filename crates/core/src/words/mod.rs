//! Finds the light words of a code or a coset.

pub(crate) mod distance;
pub(crate) mod level;
mod light_word;
pub(crate) mod listing;
pub(crate) mod polar;
mod sets;
pub(crate) mod span;
pub(crate) mod sparse;
pub(crate) mod tree;

pub(crate) use distance::overlapping_sets;
pub use light_word::{LightWord, WordSearch};
pub(crate) use sets::disjoint_sets;
