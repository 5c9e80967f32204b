//! The facts that a lecture shows, ready to be drawn: how a code is built, what its subgroups fix,
//! why a figure is right, each step's working, a word to play with, and chart series.

mod chart;
mod construction;
mod cycles;
mod exercise;
mod expansion;
mod explanation;
mod orbits;
mod playground;
mod poles;
mod provenance;
mod remainders;
mod shadow;
mod squeeze;
mod theorem;
mod transform;
mod written;

pub use chart::{Chart, ErrorPoint, Point};
pub use construction::{Block, BlockKind, Construction};
pub use cycles::{CycleClass, CycleCount};
pub use exercise::Marking;
pub use expansion::{Equation, Expansion};
pub use explanation::Explanation;
pub use orbits::SubgroupAction;
pub use playground::{Playground, sums_of_rows};
pub use remainders::Remainder;
pub use shadow::ShadowTerm;
pub use theorem::Theorem;
pub use transform::{Transform, is_from_dual};
pub use written::{binary_polynomial, factor, signed_sum};
