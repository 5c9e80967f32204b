//! What a user asks for.

use super::Goal;
use crate::crc::quick_range;
use crate::{Code, Error, MAX_LENGTH, Method, Result, Spec, Suggestion, WeightRange};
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
        let code = Arc::new(Code::to_count(&self.spec)?);
        self.method.admit(&code)?;
        if !code.has_matrix() && self.weights.is_none_or(|range| range.last > code.reach()) {
            let cause = format!(
                "past the limit of {MAX_LENGTH} bits only the light weights of a CRC are counted: give a range of weights, up to {} at most",
                code.reach()
            );
            let quick = quick_range(&self.spec).map(|range| Suggestion::Weights(range.to_string()));
            return Err(quick.into_iter().fold(Error::new(cause), Error::suggest));
        }
        Ok(Goal { range: self.weights.unwrap_or(WeightRange::up_to(code.length())).within(code.length())?, code })
    }
}
