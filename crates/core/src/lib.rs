//! Exact weight distributions of binary linear codes.
//!
//! Every code takes one way through this crate: a [`Spec`] names a [`Code`]; a [`Plan`] cuts the
//! work on it into blocks; a [`Runner`] turns blocks into tallies, which a [`Progress`] adds up;
//! and a [`Report`] says what they prove. The crate knows no files, clock or screen.
//!
//! ```
//! use gleason_core::{Plan, Report, Request, complete};
//! use std::sync::Arc;
//!
//! let plan = Arc::new(Plan::new(&Request::new("eqr:23".parse()?))?);
//! let report = Report::new(&plan, &complete(&plan, 2)?);
//!
//! assert!(report.passed());
//! assert_eq!(report.d, Some(8));
//! assert_eq!(report.weights[8].count, Some(759.into()));
//! # Ok::<(), gleason_core::Error>(())
//! ```
#![warn(missing_docs)]

// Their macros must come before the modules that use them.
#[macro_use]
mod error;
#[macro_use]
mod pattern;

pub mod crc;
pub mod lecture;
pub mod question;
pub mod sentence;

mod algebra;
mod automorphism;
mod code;
mod count;
mod enumerator;
mod family;
mod group;
mod integer;
mod kernel;
mod meter;
mod method;
mod range;
mod tally;
mod text;
mod text_form;
mod words;

pub use algebra::MAX_LENGTH;
pub use code::spec::Spec;
pub use code::{Code, CodeSummary, Property};
pub use count::congruence::{Congruences, FixedSubcode, PrimePower};
pub use count::plan::{Plan, PlanSummary, Request, Speed, describe_duration};
pub use count::report::parametric::{CountFormula, ParametricEnumerator, Unknown};
pub use count::report::self_dual::ShadowReport;
pub use count::report::structure::{CycleLength, Factor, Structure};
pub use count::report::types::{
    Candidate, CongruenceReport, DerivedFrom, Gleason, MatrixReport, Origin, Report, VERSION,
};
pub use count::run::{FinishedBlock, Progress, Runner, Share, complete};
pub use count::{certificate, checkpoint};
pub use enumerator::{Check, GleasonKind, Invariants, Pole, SignedSum, Source, Squeeze, SqueezeTerm, Status, Weight};
pub use enumerator::{EnumeratorFamily, FamilyParameter, LinearCount, PossibleEnumerators};
pub use enumerator::{ErrorRate, Interval, Spectrum};
pub use error::{Error, ErrorKind, Result, Suggestion};
pub use family::{CirculantForm, CssCode, Family, FamilyEntry, Form, Parameter};
pub use group::Permutation;
pub use integer::Integer;
pub use kernel::Backend;
pub use method::{Cost, Method, PoleOrder, PoleValue, Technique};
pub use range::WeightRange;
pub use sentence::Sentence;
pub use text::{export, input, table};
pub use text_form::FORMAT;
pub use words::{LightWord, WordSearch};
