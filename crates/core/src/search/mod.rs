//! Searches that planning may use. What they find is verified, and what they miss proves nothing.

mod level;
mod light_word;
pub(crate) mod listing;
pub(crate) mod naming;
mod preparation;
pub(crate) mod survey;
pub(crate) mod symmetry;
pub(crate) mod task;

pub use light_word::{LightWord, WordSearch};
pub use preparation::Preparation;
