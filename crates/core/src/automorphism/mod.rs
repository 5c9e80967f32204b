//! Searches for automorphisms and equivalences. What they find is verified, and what they miss proves nothing.

pub(crate) mod forms;
pub(crate) mod group_search;
pub(crate) mod long_cycle;
pub(crate) mod multipliers;
pub(crate) mod naming;
pub(crate) mod search;
pub(crate) mod survey;
