//! The best word of a search so far.

use crate::algebra::{Bits, weight};
use crate::code::Classes;
use crate::words::Systematic;
use crate::words::pass::Pass;

/// The lightest non-zero word that has been offered, if it is light enough to be of interest.
#[derive(Clone)]
pub(crate) struct Lightest {
    pub word: Option<Bits>,
    /// Only a word of at most this weight is taken.
    pub heaviest: usize,
    /// If there are any, only class 0 is.
    pub classes: Option<Classes>,
}

impl Lightest {
    pub fn up_to(heaviest: usize) -> Self {
        Self { word: None, heaviest, classes: None }
    }

    #[inline(always)]
    pub fn offer(&mut self, word: &Bits) {
        let weight = word.weight();
        if (1..=self.heaviest).contains(&weight) && self.classes.as_ref().is_none_or(|own| own.of(word.limbs()) == 0) {
            (self.word, self.heaviest) = (Some(word.clone()), weight - 1);
        }
    }

    /// Offers those of a systematic form's words that are light enough.
    pub(super) fn offer_all<'a>(&mut self, matrix: &Systematic, words: impl Iterator<Item = &'a [u64]>) {
        for word in words {
            if weight(word) <= self.heaviest {
                self.offer(&matrix.restored(word));
            }
        }
    }

    /// Offers the words of a pass for about `budget`, and returns the work.
    pub(super) fn follow(&mut self, pass: &mut Pass, matrix: &Systematic, budget: usize) -> usize {
        let (mut work, mut found) = (0, Vec::new());
        while work < budget && !pass.is_idle() {
            work += pass.step(matrix, budget - work, self.heaviest, &mut found);
            self.offer_all(matrix, found.chunks_exact(matrix.limbs()));
            found.clear();
        }
        work
    }

    pub fn has_word_up_to(&self, weight: usize) -> bool {
        self.word.is_some() && self.heaviest < weight
    }

    pub fn merge(&mut self, other: Self) {
        other.word.iter().for_each(|word| self.offer(word));
    }
}
