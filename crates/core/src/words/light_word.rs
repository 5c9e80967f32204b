//! Looks for a word of least weight on random information sets (Lee and Brickell 1988).

use crate::Code;
use crate::algebra::{Bits, Matrix, Shuffler};
use serde::{Deserialize, Serialize};

/// Sums of two rows are formed among this many rows, which bounds the time of a round.
const PAIRED_ROWS: usize = 512;

/// A search that can be continued at any time. The same seed gives the same words.
pub struct WordSearch {
    generator: Matrix,
    shuffler: Shuffler,
    lightest: Option<Bits>,
    rounds: usize,
}

/// A non-zero word, verified to be in the code. Its weight is an upper bound on d.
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
        Self { generator: code.generator.clone(), shuffler: Shuffler::new(seed), lightest: None, rounds: 0 }
    }

    /// Tries `rounds` more information sets. One takes well under a millisecond at length 200, and
    /// some tens of milliseconds at length 2048.
    pub fn advance(&mut self, rounds: usize) {
        for _ in 0..rounds {
            let to_beat = self.lightest.as_ref().map_or(usize::MAX, Bits::weight);
            if let Some(word) = self.round(to_beat).filter(|word| !word.is_zero() && self.generator.contains(word)) {
                self.lightest = Some(word);
            }
            self.rounds = self.rounds.saturating_add(1);
        }
    }

    /// The lightest word so far. `d` is the proved minimum distance, if a report has one.
    pub fn lightest(&self, d: Option<usize>) -> Option<LightWord> {
        self.lightest.as_ref().map(|word| LightWord {
            weight: word.weight(),
            word: word.to_string(),
            support: word.support().collect(),
            is_least: d == Some(word.weight()),
            rounds: self.rounds,
        })
    }

    /// The lightest word with one or two ones on a new information set, if it is under `to_beat`.
    fn round(&mut self, mut to_beat: usize) -> Option<Bits> {
        let mut columns: Vec<usize> = (0..self.generator.length).collect();
        self.shuffler.shuffle(&mut columns);
        let mut matrix = self.generator.clone();
        matrix.reduce_on(columns);
        let zero = Bits::zero(matrix.length);
        let mut found = None;
        for (i, a) in matrix.rows.iter().enumerate() {
            let partners = if i < PAIRED_ROWS { &matrix.rows[..i] } else { &[] };
            for b in partners.iter().chain([&zero]) {
                let weight = a.limbs().iter().zip(b.limbs()).map(|(x, y)| (x ^ y).count_ones() as usize).sum();
                if weight < to_beat {
                    (to_beat, found) = (weight, Some((a, b)));
                }
            }
        }
        found.map(|(a, b)| {
            let mut sum = a.clone();
            sum ^= b;
            sum
        })
    }
}
