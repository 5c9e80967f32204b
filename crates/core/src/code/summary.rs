//! What a report says of the code itself.

use crate::Spec;
use serde::{Deserialize, Serialize};

/// A code's name and size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CodeSummary {
    /// The spec, in its standard spelling.
    pub spec: Spec,
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The code in words, such as "extended quadratic residue code of prime 23".
    pub name: String,
    /// What is known without counting, such as "self-dual" and "doubly-even".
    pub properties: Vec<String>,
}
