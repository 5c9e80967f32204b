//! Whether a permutation of the coordinates maps one code onto another.

mod compare;
mod multipliers;

pub use compare::{Comparison, Equivalence, Pair, SideBySide};
