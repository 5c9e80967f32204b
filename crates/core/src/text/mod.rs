//! Readers of what users bring, and writers for other programs.

pub mod export;
pub mod input;
pub mod table;
