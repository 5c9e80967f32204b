//! The facts that a lecture shows, ready to be drawn: how a code is built, what its subgroups fix,
//! why a figure is right, each step's working, a word to play with, and chart series.

mod average;
mod chart;
mod construction;
mod cycles;
mod exercise;
mod expansion;
mod explanation;
mod octahedron;
mod one_count;
mod orbits;
mod playground;
mod poles;
mod provenance;
mod remainders;
mod shadow;
mod signed_graph;
mod squeeze;
mod theorem;
mod transform;
mod written;

pub use average::mean_counts;
pub use chart::{Chart, ErrorPoint, Point};
pub use construction::{Block, BlockKind, Construction};
pub use cycles::{CycleClass, CycleCount};
pub use exercise::Marking;
pub use expansion::{Equation, Expansion};
pub use explanation::Explanation;
pub use octahedron::{LastSum, Octahedron, Trade};
pub use one_count::OneCount;
pub use orbits::SubgroupAction;
pub use playground::{Playground, sums_of_rows};
pub use remainders::Remainder;
pub use shadow::ShadowTerm;
pub use signed_graph::SignedGraph;
pub use theorem::Theorem;
pub use transform::{Transform, is_from_dual};
pub use written::{binary_polynomial, factor, signed_sum};
