//! Vectors, matrices and polynomials over GF(2), and the arithmetic that the rest needs.

pub mod binomial;
mod bits;
pub mod echelon;
pub mod factors;
mod matrix;
pub mod polynomial;
pub mod polynomial_text;
pub mod prime;
pub mod row_text;
mod short_word;
mod shuffle;
pub mod words;

pub use bits::{Bits, ones, weight, xor_into};
pub use matrix::Matrix;
pub use short_word::ShortWord;
pub use shuffle::Shuffler;

/// The greatest length of a code.
pub const MAX_LENGTH: usize = 2048;
