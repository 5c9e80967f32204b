//! Searches that planning may use. What they find is verified, and what they miss proves nothing.

mod light_word;

pub use light_word::{LightWord, WordSearch};
