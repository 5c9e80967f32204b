//! A light word to show.

use super::distance::{Lightest, Probe};
use crate::Code;
use serde::{Deserialize, Serialize};

/// A random search that can be continued at any time. The same seed gives the same words.
pub struct WordSearch {
    code: Code,
    probe: Probe,
    lightest: Lightest,
    rounds: usize,
}

/// A non-zero word of the code. Its weight is an upper bound on d.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LightWord {
    /// Its weight.
    pub weight: usize,
    /// The word, as 0 and 1.
    pub word: String,
    /// The coordinates of its ones.
    pub support: Vec<usize>,
    /// Whether its weight equals a proved minimum distance.
    pub is_least: bool,
    /// How many information sets have been tried.
    pub rounds: usize,
}

impl WordSearch {
    /// Prepares a search, and does no round yet.
    pub fn new(code: &Code, seed: u64) -> Self {
        Self { code: code.clone(), probe: Probe::new(seed), lightest: Lightest::up_to(code.length()), rounds: 0 }
    }

    /// Tries `rounds` more information sets.
    pub fn advance(&mut self, rounds: usize) {
        for _ in 0..rounds {
            self.probe.round(&self.code, &[], 0, &mut self.lightest);
            self.rounds = self.rounds.saturating_add(1);
        }
    }

    /// The lightest word so far. `d` is the proved minimum distance, if a report has one.
    pub fn lightest(&self, d: Option<usize>) -> Option<LightWord> {
        self.lightest.word.as_ref().map(|word| LightWord {
            weight: word.weight(),
            word: word.to_string(),
            support: word.support().collect(),
            is_least: d == Some(word.weight()),
            rounds: self.rounds,
        })
    }
}
