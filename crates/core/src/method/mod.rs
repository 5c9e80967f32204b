//! The ways of counting: one module each, all behind [`Counter`].
//!
//! A method's module has four items, which [`list`] ties to its name:
//!
//! | Item | Does |
//! |---|---|
//! | `NAME` | names it in commands and links |
//! | `least_cost` | gives at once a cost that no plan of it undercuts, so that hopeless ones are never made |
//! | `choose` | makes the decisions and prices the stages, or says why the method does not apply |
//! | `build` | makes the same counter from a stored [`CounterRecipe`], and refuses an unsound one |

mod batch;
mod closed_scan;
mod closed_search;
mod cost;
mod counter;
mod cycles;
mod exhaustive;
mod halved;
mod information_sets;
mod join;
mod label;
mod list;
pub(crate) mod listing;
mod lowest_image;
mod orbits;
mod overlapping_sets;
mod polar_tree;
mod poles;
mod prices;
mod recipe;
mod revolving_door;
mod rotation;
pub(crate) mod route;
mod shadow;
mod sieve;
pub(crate) mod signed;
mod sparse_checks;
pub(crate) mod squeeze;
mod stage;
mod summands;
mod syndromes;
mod technique;
#[cfg(test)]
mod tests;
mod tree;
mod trellis;

pub use cost::Cost;
pub(crate) use counter::{Counter, Factor, Findings, Known, Machine, Slice, Slices};
pub(crate) use cycles::{group_order, rough_cost as rough_cycles_cost};
pub(crate) use join::JoinShape;
pub use list::Method;
pub(crate) use list::{Ability, Task};
pub use poles::{PoleOrder, PoleValue};
pub(crate) use prices::Prices;
pub(crate) use recipe::CounterRecipe;
pub(crate) use stage::Stage;
pub use technique::Technique;

use crate::algebra::binomial::piece;
use counter::{STEP_COST, one_slice};
use stage::{no_bid, power_of_two, unless_hopeless};
