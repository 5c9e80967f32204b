//! The search for a code's whole group. A theorem may end it early, and a sampled search helps where it is long.

use super::long_cycle;
use super::search::{Symmetry, SymmetrySearch};
use crate::group::Chain;
use crate::meter::{Resumable, steps_until};
use crate::{Code, Permutation};
use num_bigint::BigUint;

/// The search with a proof works alone for this long. Then a sampled one takes half of the time, up to its budget.
const HEAD_START: u64 = 1 << 28;
const SAMPLE_BUDGET: u64 = 1 << 38;

pub(crate) struct GroupSearch {
    pub code: Code,
    proved: SymmetrySearch,
    sampled: SymmetrySearch,
    is_sample_wanted: bool,
    /// It starts from the construction's automorphisms, and again from those of each search that ends.
    by_theorem: Resumable<Option<Symmetry>>,
}

impl GroupSearch {
    /// Does no work yet.
    pub fn new(code: &Code, threads: usize) -> Self {
        let proved = SymmetrySearch::proved(code, threads);
        Self {
            code: code.clone(),
            by_theorem: by_theorem(&proved, code.known_automorphisms().to_vec()),
            sampled: SymmetrySearch::sampled(&proved.code, SAMPLE_BUDGET),
            is_sample_wanted: true,
            proved,
        }
    }

    /// For a caller that has no use for a subgroup.
    pub fn for_proof_only(code: &Code) -> Self {
        Self { is_sample_wanted: long_cycle::covers_length(code.length()), ..Self::new(code, 1) }
    }

    /// Works until `is_enough` or `pause` is true, and says whether the first is.
    pub fn advance(&mut self, is_enough: fn(&Self) -> bool, pause: &dyn Fn() -> bool) -> bool {
        steps_until(pause, || {
            self.step();
            is_enough(self)
        })
    }

    /// The generators, the order and the transitivity of the group, or of the subgroup that the code's construction and
    /// the search so far give.
    pub fn group(&self) -> (Vec<Permutation>, BigUint, usize) {
        if let Some(whole) = self.whole() {
            return (whole.generators.clone(), whole.order.clone(), whole.transitivity());
        }
        let matrix = &self.proved.code;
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

    /// Steps may go on after the order is proved, for the search's own canonical form.
    pub fn step(&mut self) {
        if !self.by_theorem.is_done() {
            return self.by_theorem.step();
        }
        let is_behind = self.sampled.task.spent() + HEAD_START < self.proved.task.spent();
        let is_samples_turn = self.is_sample_wanted && is_behind && !self.sampled.task.is_done() && !self.is_done();
        let search = if is_samples_turn { &mut self.sampled } else { &mut self.proved };
        let had_ended = search.task.is_done();
        search.step();
        if !had_ended && search.result().is_some() && matches!(self.by_theorem.result(), Some(None)) {
            self.by_theorem = by_theorem(search, search.generators().to_vec());
        }
    }

    /// Whether the order is proved.
    pub fn is_done(&self) -> bool {
        self.whole().is_some()
    }

    /// Whether further steps would add nothing.
    pub fn is_exhausted(&self) -> bool {
        self.proved.task.is_done() && self.by_theorem.is_done()
    }

    pub fn spent(&self) -> u64 {
        self.proved.task.spent() + self.sampled.task.spent() + self.by_theorem.spent()
    }

    pub fn whole(&self) -> Option<&Symmetry> {
        self.by_search().or(self.by_theorem())
    }

    pub fn by_theorem(&self) -> Option<&Symmetry> {
        self.by_theorem.result()?.as_ref()
    }

    pub fn by_search(&self) -> Option<&Symmetry> {
        self.proved.result()
    }

    /// Only its generators are certain.
    pub fn by_sample(&self) -> Option<&Symmetry> {
        self.sampled.result()
    }
}

fn by_theorem(search: &SymmetrySearch, known: Vec<Permutation>) -> Resumable<Option<Symmetry>> {
    let code = search.code.clone();
    Resumable::new(1, |meter| Box::pin(async move { long_cycle::symmetry(&code, &known, &meter).await }))
}
