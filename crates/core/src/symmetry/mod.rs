//! A code's automorphism group, its words and their orbits, and the designs that they form.
//!
//! Each search has an `advance` that works until it is done or its `pause` is true, which it asks every
//! few milliseconds. With one thread the work is done on the calling one; with more, on rayon's current pool.
//!
//! ```
//! use gleason_core::Code;
//! use gleason_core::symmetry::GroupSearch;
//!
//! let mut search = GroupSearch::new(&Code::new(&"eqr:23".parse()?)?, 1);
//! search.advance(&|| false);
//! let group = search.report();
//! assert_eq!((group.order, group.transitivity), (Some(244823040.into()), 5));
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod assmus_mattson;
mod designs;
mod group;
mod words;

pub use designs::{Design, DesignProof, DesignSearch, Designs};
pub use group::{AutomorphismGroup, CanonicalForm, GroupSearch};
pub use words::{WordOrbit, WordStream, lightest_weights};
