//! The search for a code's whole group, helped by a sampled one where it is long.

use super::search::{Rigour, Symmetry, SymmetrySearch};
use crate::group::Chain;
use crate::meter::steps_until;
use crate::{Code, Permutation};
use num_bigint::BigUint;

/// The search with a proof works alone for this long. Then a sampled one takes half of the time, up to its budget.
const HEAD_START: u64 = 1 << 28;
const SAMPLE_BUDGET: u64 = 1 << 38;

pub(crate) struct GroupSearch {
    pub code: Code,
    proved: SymmetrySearch,
    sampled: SymmetrySearch,
}

impl GroupSearch {
    /// Does no work yet.
    pub fn new(code: &Code, threads: usize) -> Self {
        Self {
            code: code.clone(),
            proved: SymmetrySearch::new(&code.generator, Rigour::Proved, threads),
            sampled: SymmetrySearch::new(&code.generator, Rigour::Sampled(SAMPLE_BUDGET), 1),
        }
    }

    /// Works until the order is proved or `pause` is true, and says whether it is proved.
    pub fn advance(&mut self, pause: &dyn Fn() -> bool) -> bool {
        steps_until(pause, || {
            self.step();
            self.is_done()
        })
    }

    /// The generators, the order and the transitivity of the group, or of the subgroup that the code's construction and
    /// the search so far give.
    pub fn group(&self) -> (Vec<Permutation>, BigUint, usize) {
        if let Some(whole) = self.proved.result() {
            return (whole.generators.clone(), whole.order.clone(), whole.transitivity());
        }
        let matrix = &self.code.generator;
        let known = self.code.known_automorphisms().iter().filter(|known| known.maps(matrix, matrix));
        let all = known.chain(self.sampled.generators()).chain(self.proved.generators());
        let generators: Vec<Permutation> = all.cloned().collect();
        let chain = Chain::new(matrix.length, &generators);
        (generators, chain.order(), chain.transitivity())
    }

    /// The number of generators that the search has found. The group changes only with this, or at the end.
    pub fn found(&self) -> usize {
        self.proved.generators().len() + self.sampled.generators().len()
    }

    pub fn step(&mut self) {
        let is_behind = self.sampled.task.spent() + HEAD_START < self.proved.task.spent();
        if is_behind && !self.sampled.task.is_done() { self.sampled.step() } else { self.proved.step() }
    }

    pub fn is_done(&self) -> bool {
        self.proved.task.is_done()
    }

    pub fn spent(&self) -> u64 {
        self.proved.task.spent() + self.sampled.task.spent()
    }

    /// What the search with a proof and the sampled one have come to.
    pub fn results(&self) -> [Option<&Symmetry>; 2] {
        [self.proved.result(), self.sampled.result()]
    }
}
