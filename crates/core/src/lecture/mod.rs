//! The facts that a lecture shows, ready to be drawn: how a code is built, what its subgroups fix,
//! why a figure is right, a light word, the enumerator in terms of its unknowns, and chart series.

mod channel;
mod chart;
mod construction;
mod explanation;
mod orbits;
mod theorem;

pub use crate::report::parametric::{CountFormula as Term, ParametricEnumerator as Enumerator, Unknown};
pub use crate::search::{LightWord, WordSearch};
pub use channel::{ErrorRate, Interval, Spectrum};
pub(crate) use chart::log10;
pub use chart::{Chart, ErrorPoint, Point};
pub use construction::{Block, BlockKind, Construction};
pub use explanation::Explanation;
pub use orbits::Orbits;
pub use theorem::Theorem;
