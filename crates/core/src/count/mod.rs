//! The way from a request to a report: plans, runs, and what is stored of them.

pub mod certificate;
pub mod checkpoint;
pub(crate) mod congruence;
pub(crate) mod plan;
pub(crate) mod report;
pub(crate) mod run;
