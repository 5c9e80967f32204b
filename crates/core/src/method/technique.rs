//! What a plan does to get its figures, in the words of the counter that does it.

use super::{Counter, Method};
use crate::{Source, WeightRange};
use serde::{Deserialize, Serialize};

/// How a plan gets some of the weights. A method may use several, leave one out, or hand weights to another
/// method, so its name does not tell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Technique {
    /// The method that does this part.
    pub method: Method,
    /// The weights that it is planned for.
    pub weights: WeightRange,
    /// The source of the figures that it gives.
    pub source: Source,
    /// What it does, in a sentence or two.
    pub description: String,
}

impl Technique {
    pub(crate) fn new(method: Method, weights: WeightRange, source: Source, description: impl Into<String>) -> Self {
        Self { method, weights, source, description: description.into() }
    }

    /// Those of a counter that counts all its weights in one way.
    pub(super) fn only(counter: &dyn Counter, description: impl Into<String>) -> Vec<Self> {
        vec![Self::new(counter.method(), WeightRange::up_to(counter.heaviest()), Source::Counted, description)]
    }
}
