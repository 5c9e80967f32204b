//! A code's automorphism group, its words and their orbits, and the designs that they form.
//!
//! Each search has an `advance` that works until it is done or its `pause` is true, which it asks every
//! few milliseconds. With one thread the work is done on the calling one; with more, on rayon's current pool.
//!
//! ```
//! use gleason_core::Code;
//! use gleason_core::question::GroupSearch;
//!
//! let mut search = GroupSearch::new(&Code::new(&"eqr:23".parse()?)?, 1);
//! search.advance(&|| false);
//! let group = search.report();
//! assert_eq!((group.order, group.transitivity), (Some(244823040.into()), 5));
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod atlas;
mod classify;
mod compare;
mod designs;
mod distance;
mod evidence;
mod group;
mod referee;
mod words;

pub use atlas::{Atlas, AtlasEntry};
pub use classify::{Class, Classification, Classifier};
pub use compare::{Comparison, Equivalence, Pair, SideBySide};
pub use designs::{Design, DesignProof, DesignSearch, Designs};
pub use distance::{Distance, DistanceSearch};
pub use group::{AutomorphismGroup, CanonicalForm, GroupSearch};
pub use referee::{Finding, Referee, Review, Rounding, Verdict};
pub use words::{WordOrbit, WordStream, lightest_weights};
