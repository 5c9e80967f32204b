//! What a user asks for.

use super::Goal;
use crate::{Code, Method, Result, Spec, WeightRange};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// What a user asks for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Request {
    /// The code.
    pub spec: Spec,
    /// The weights, or `None` for the whole distribution.
    pub weights: Option<WeightRange>,
    /// How to count.
    pub method: Method,
    /// Check the congruences up to this weight too, past those that are always checked.
    pub congruences_to: Option<usize>,
}

impl Request {
    /// Asks for a code's whole distribution by the cheapest method.
    pub fn new(spec: Spec) -> Self {
        Self { spec, weights: None, method: Method::Auto, congruences_to: None }
    }

    pub(crate) fn goal(&self) -> Result<Goal> {
        let code = Arc::new(Code::new(&self.spec)?);
        Ok(Goal { range: self.weights.unwrap_or(WeightRange::up_to(code.length())).within(code.length())?, code })
    }
}
