//! One counter's decisions, as data.

use super::{Counter, Method, Stage};
use crate::{Error, Result};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// All that fixes the meaning of a counter's blocks, given its code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CounterRecipe {
    pub method: Method,
    pub heaviest: usize,
    /// The method's own: its columns, cells or layers.
    pub decisions: serde_json::Value,
    /// The cuts, with the prices by which blocks are ordered and dealt into shards.
    pub stages: Vec<Stage>,
    pub planned: usize,
}

impl CounterRecipe {
    pub fn of(counter: &dyn Counter) -> Self {
        Self {
            method: counter.method(),
            heaviest: counter.heaviest(),
            decisions: counter.decisions(),
            stages: counter.stages().to_vec(),
            planned: counter.planned(),
        }
    }

    /// For [`Counter::decisions`].
    pub(super) fn write(decisions: &impl Serialize) -> serde_json::Value {
        serde_json::to_value(decisions).expect("decisions are lists of small numbers")
    }

    pub(super) fn decisions<T: DeserializeOwned>(&self) -> Result<T> {
        T::deserialize(&self.decisions).map_err(|_| self.unsound())
    }

    /// The stages, if there is one for each number of ranks, and it can be cut from them.
    pub(super) fn stages(&self, ranks: impl IntoIterator<Item = BigUint>) -> Result<Vec<Stage>> {
        let ranks: Vec<BigUint> = ranks.into_iter().collect();
        self.require(ranks.len() == self.stages.len())?;
        self.require(self.stages.iter().zip(&ranks).all(|(stage, ranks)| stage.can_cut(ranks)))?;
        Ok(self.stages.clone())
    }

    pub(super) fn require(&self, holds: bool) -> Result<()> {
        if holds { Ok(()) } else { Err(self.unsound()) }
    }

    pub(super) fn unsound(&self) -> Error {
        Error::new(format!("its plan for the method {} does not fit the code", self.method))
    }
}
