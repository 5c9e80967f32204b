//! The automorphism group and the canonical form of a code. docs/groups.md describes the search.

mod guides;
mod pieces;
mod projections;
mod refine;
mod sample;
mod tree;
mod twins;

pub(crate) use guides::affordable_weight;

use crate::algebra::{Bits, Matrix};
use crate::group::{Orbits, Permutation, transitivity};
use crate::meter::{Meter, Resumable};
use crate::method::listing::Listing;
use crate::words::Systematic;
use crate::{Code, Spec};
use num_bigint::BigUint;
use std::sync::{Arc, Mutex};

/// How the guiding words are found.
#[derive(Clone, Copy)]
enum Rigour {
    /// With a proof that none is missing, so the group is the whole group and the order canonical.
    Proved,
    /// Where that is dear, by a sample within this budget. Only the generators are then certain.
    Sampled(u64),
}

/// Some coordinates of a code in canonical order, and their group.
pub(crate) struct Symmetry {
    pub coordinates: Vec<usize>,
    pub generators: Vec<Permutation>,
    pub order: BigUint,
    /// The sizes of the orbits in a stabiliser chain, unless the group keeps a split into smaller pieces.
    orbit_sizes: Vec<usize>,
}

impl Symmetry {
    /// With the sizes of the orbits in a stabiliser chain.
    pub fn new(coordinates: Vec<usize>, generators: Vec<Permutation>, orbit_sizes: Vec<usize>) -> Self {
        Self { coordinates, generators, order: orbit_sizes.iter().copied().product(), orbit_sizes }
    }

    fn of_point(point: usize) -> Self {
        Self::new(vec![point], Vec::new(), Vec::new())
    }

    /// Panics unless every generator keeps the code.
    pub async fn verified(self, code: &Matrix, meter: &Meter) -> Self {
        for generator in &self.generators {
            assert!(generator.maps(code, code), "a search gives only automorphisms");
            meter.spend(3 * Systematic::cost(code)).await;
        }
        self
    }

    /// The coordinates and the order of the direct product. The caller adds the generators that it needs.
    fn side_by_side(pieces: Vec<&Self>) -> Self {
        Self {
            coordinates: pieces.iter().flat_map(|piece| &piece.coordinates).copied().collect(),
            generators: Vec::new(),
            order: pieces.iter().map(|piece| &piece.order).product(),
            orbit_sizes: Vec::new(),
        }
    }

    /// The code's echelon form with its columns in canonical order.
    pub fn form(&self, code: &Matrix) -> Vec<Bits> {
        code.select(&self.coordinates).independent().rows
    }

    pub fn transitivity(&self) -> usize {
        let n = self.coordinates.len();
        let is_transitive = Orbits::new(n, &self.generators).lists().len() == 1;
        transitivity(n, self.orbit_sizes.iter().copied()).max(is_transitive.into())
    }
}

/// What all parts of one search share.
struct Searcher {
    meter: Meter,
    rigour: Rigour,
    /// The code as its construction gives it.
    known: Option<Code>,
    announced: Arc<Mutex<Vec<Permutation>>>,
}

impl Searcher {
    /// For a code that the automorphisms keep. Those that are known make it quicker, and change no word.
    async fn listing(&self, matrix: &Matrix, heaviest: usize) -> Listing {
        match &self.known {
            // A code that was taken apart is shorter.
            Some(known) if known.length() == matrix.length => {
                let is_same = known.generator.clone().independent() == matrix.clone().independent();
                let other = || Code {
                    group: known.group.clone(),
                    ..Code::from_matrix(Spec::plain("code"), "", matrix.clone())
                };
                Listing::of(&if is_same { known.clone() } else { other() }, heaviest, &self.meter).await
            }
            _ => Listing::new(matrix, heaviest, &self.meter).await,
        }
    }

    fn announce(&self, generator: Permutation) {
        self.announced.lock().expect("no holder of the lock panics").push(generator);
    }
}

/// A search that can be put down, and asked what it has found.
pub(crate) struct SymmetrySearch {
    pub task: Resumable<Option<Symmetry>>,
    /// The code or its dual, whichever is smaller.
    pub code: Matrix,
    announced: Arc<Mutex<Vec<Permutation>>>,
    /// The announced automorphisms that have been verified.
    verified: Vec<Permutation>,
}

impl SymmetrySearch {
    pub fn sampled(code: &Matrix, budget: u64) -> Self {
        Self::new(code, Rigour::Sampled(budget), None, 1)
    }

    pub fn proved(code: &Code, threads: usize) -> Self {
        let known = (!code.known_automorphisms().is_empty() || code.mother().is_some()).then(|| code.clone());
        Self::new(&code.generator, Rigour::Proved, known, threads)
    }

    fn new(code: &Matrix, rigour: Rigour, known: Option<Code>, threads: usize) -> Self {
        let code = if 2 * code.dimension() > code.length { code.dual() } else { code.clone() };
        let (own, announced) = (code.clone(), Arc::default());
        let shared = Arc::clone(&announced);
        let task = Resumable::new(threads, |meter| {
            Box::pin(async move {
                let searcher = Searcher { meter, rigour, known, announced: shared };
                Some(pieces::of_code(own.clone(), &searcher).await?.verified(&own, &searcher.meter).await)
            })
        });
        Self { task, code, announced, verified: Vec::new() }
    }

    pub fn step(&mut self) {
        const MOST_KEPT: usize = 32;
        self.task.step();
        let announced = std::mem::take(&mut *self.announced.lock().expect("no holder of the lock panics"));
        let room = if self.task.is_done() { 0 } else { MOST_KEPT - self.verified.len() };
        self.verified.extend(announced.into_iter().take(room).filter(|found| found.maps(&self.code, &self.code)));
    }

    pub fn result(&self) -> Option<&Symmetry> {
        self.task.result()?.as_ref()
    }

    /// The automorphisms so far, each verified on the matrix.
    pub fn generators(&self) -> &[Permutation] {
        self.result().map_or(&self.verified, |symmetry| &symmetry.generators)
    }
}
