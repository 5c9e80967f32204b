//! Groups that permute coordinates.

mod psl2;

pub(crate) use psl2::{Action, Element};
