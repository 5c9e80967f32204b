//! The permutation automorphism group.

use crate::algebra::Bits;
use crate::automorphism::search::{Rigour, Symmetry, SymmetrySearch};
use crate::group::{Chain, Orbits};
use crate::meter::steps_until;
use crate::{Code, CodeSummary, FORMAT, Integer, Permutation};
use serde::{Deserialize, Serialize};

/// The search with a proof works alone for this long. Then a sampled one takes half of the time, up to its budget.
const HEAD_START: u64 = 1 << 28;
const SAMPLE_BUDGET: u64 = 1 << 38;

/// The permutations of the coordinates that map a code onto itself, or the subgroup found so far.
/// This is also the JSON that `gleason group` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AutomorphismGroup {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The order, once it is proved. Until then the fields below describe a subgroup.
    pub order: Option<Integer>,
    /// A lower bound on the order, which is the order once that is proved.
    pub at_least: Integer,
    /// Generators, each verified on the generator matrix. The trivial group has none.
    pub generators: Vec<Permutation>,
    /// The orbits on the coordinates.
    pub orbits: Vec<Vec<usize>>,
    /// The greatest t for which the group is t-transitive; 0 if it is intransitive.
    pub transitivity: usize,
}

impl AutomorphismGroup {
    /// How it acts on the coordinates, as a sentence.
    pub fn action(&self) -> String {
        let n = self.code.n;
        match (self.transitivity, self.orbits.len()) {
            _ if self.generators.is_empty() => "It moves no coordinate.".to_owned(),
            (0, orbits) => format!("It has {orbits} orbits on the {n} coordinates."),
            (1, _) => format!("It is transitive on the {n} coordinates."),
            (t, _) => format!("It is {t}-transitive on the {n} coordinates."),
        }
    }
}

/// Two codes are equivalent if and only if their canonical forms are equal. A later version may
/// choose other forms, so they are not to be stored.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CanonicalForm {
    length: usize,
    rows: Vec<Bits>,
}

impl CanonicalForm {
    pub(crate) fn new(code: &Code, symmetry: &Symmetry) -> Self {
        Self { length: code.length(), rows: symmetry.form(&code.generator) }
    }

    /// Its generator matrix, as rows of 0 and 1.
    pub fn rows(&self) -> Vec<String> {
        self.rows.iter().map(Bits::to_string).collect()
    }
}

/// A search for the group and the canonical form.
pub struct GroupSearch {
    code: Code,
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

    /// The group, or the subgroup that the code's construction and the search so far give.
    pub fn report(&self) -> AutomorphismGroup {
        let (n, matrix) = (self.code.length(), &self.code.generator);
        let (generators, at_least, transitivity) = match self.proved.result() {
            Some(whole) => (whole.generators.clone(), whole.order.clone(), whole.transitivity()),
            None => {
                let known = self.code.known_automorphisms().iter().filter(|known| known.maps(matrix, matrix));
                let all = known.chain(self.sampled.generators()).chain(self.proved.generators());
                let generators: Vec<Permutation> = all.cloned().collect();
                let chain = Chain::new(n, &generators);
                (generators, chain.order(), chain.transitivity())
            }
        };
        let at_least = Integer::from(at_least);
        AutomorphismGroup {
            format: FORMAT,
            code: self.code.summary(),
            order: self.is_done().then(|| at_least.clone()),
            at_least,
            orbits: Orbits::new(n, &generators).lists(),
            generators,
            transitivity,
        }
    }

    /// The number of generators that the search has found. A report changes only with this, or at the end.
    pub fn found(&self) -> usize {
        self.proved.generators().len() + self.sampled.generators().len()
    }

    /// The canonical form, once the order is proved.
    pub fn canonical_form(&self) -> Option<CanonicalForm> {
        self.proved.result().map(|symmetry| CanonicalForm::new(&self.code, symmetry))
    }

    pub(crate) fn step(&mut self) {
        let is_behind = self.sampled.task.spent() + HEAD_START < self.proved.task.spent();
        if is_behind && !self.sampled.task.is_done() { self.sampled.step() } else { self.proved.step() }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.proved.task.is_done()
    }

    pub(crate) fn spent(&self) -> u64 {
        self.proved.task.spent() + self.sampled.task.spent()
    }

    /// What the search with a proof and the sampled one have come to.
    pub(crate) fn results(&self) -> [Option<&Symmetry>; 2] {
        [self.proved.result(), self.sampled.result()]
    }
}
