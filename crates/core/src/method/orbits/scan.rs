//! The two ways to find a level's hits for the test of lowest images: a sieve, and a join.

use super::masks::Lowest;
use crate::Backend;
use crate::algebra::weight;
use crate::kernel::{Routine, Simd};
use crate::method::Slice;
use crate::method::join::{Examiner, Sight};
use crate::method::sieve::Rule;
use crate::tally::Tally;
use crate::words::Systematic;
use std::sync::Arc;

/// What a step charges for a word.
const WORD_COST: usize = 1000;

pub(super) struct Sieved<S> {
    pub block: S,
    pub rule: Lowest,
}

impl<S: Slice> Slice for Sieved<S> {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        if self.rule.is_ready() { self.block.step(tally) } else { Some(0.0) }
    }
}

pub(super) struct Joined {
    pub form: Arc<Systematic>,
    pub sight: Sight,
    pub rule: Lowest,
}

impl Examiner for Joined {
    fn examine(&mut self, backend: Backend, waiting: &mut Vec<u64>, tally: &mut Tally, budget: usize) -> usize {
        if !self.rule.is_ready() {
            return budget;
        }
        let limbs = self.form.limbs();
        let words = waiting.split_off(waiting.len().saturating_sub(budget.div_ceil(WORD_COST) * limbs));
        WORD_COST * backend.run(Examine(self, &words, tally)) + words.len()
    }
}

/// Tests some words, and says how many were hits.
struct Examine<'a>(&'a Joined, &'a [u64], &'a mut Tally);

impl Routine for Examine<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, _: impl Simd) -> usize {
        let Self(Joined { form, sight, rule }, words, tally) = self;
        let (mut in_order, mut hits) = (vec![0; form.limbs()], 0);
        for word in words.chunks_exact(in_order.len()) {
            if weight(word) <= rule.heaviest && sight.owns(word) {
                form.restore(word, &mut in_order);
                rule.multiplicity(&in_order, weight(word), tally);
                hits += 1;
            }
        }
        hits
    }
}
