//! The way from a request to a report: methods, plans, runs, and what is stored of them.

pub mod certificate;
pub mod checkpoint;
pub(crate) mod congruence;
pub(crate) mod method;
pub(crate) mod plan;
pub(crate) mod report;
pub(crate) mod run;
pub(crate) mod tally;
