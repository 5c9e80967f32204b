//! Numbers, formulas and sentences, set as in a mathematical text.

mod digits;
pub mod math;
mod prose;

pub use digits::{LONG, bound, digits};
pub use prose::{abridged, capitalised, duration, formula, prose, stopwatch};
