//! Whether a permutation of the coordinates maps one code onto another.

mod classes;
mod compare;
mod forms;
mod multipliers;

pub use classes::{Class, Classification, Classifier};
pub use compare::{Comparison, Equivalence, Pair, SideBySide};
