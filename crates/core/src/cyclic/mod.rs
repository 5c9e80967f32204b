//! Cyclic codes through their ideals (Goethals 1966).
//!
//! ```
//! let atlas = gleason_core::cyclic::Atlas::new(7, None)?;
//! let factors: Vec<&str> = atlas.factors.iter().map(|factor| factor.octal.as_str()).collect();
//! assert_eq!(factors, ["3", "13", "15"]);
//! assert_eq!(atlas.codes[2].spec.to_string(), "cyclic:7:h=f1");
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod atlas;
mod structure;

pub use atlas::{Atlas, AtlasEntry};
pub use structure::{CycleLength, Factor, Structure};
