//! The automorphism group and the canonical form of a code. docs/groups.md describes the search.

mod guides;
mod pieces;
mod projections;
mod refine;
mod sample;
mod tree;

use crate::algebra::{Bits, Matrix};
use crate::group::{Orbits, Permutation, transitivity};
use crate::meter::{Meter, Resumable, Work};
use crate::words::Systematic;
use num_bigint::BigUint;
use std::sync::{Arc, Mutex};

/// How the guiding words are found.
#[derive(Clone, Copy)]
pub(crate) enum Rigour {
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
    fn of_point(point: usize) -> Self {
        Self { coordinates: vec![point], generators: Vec::new(), order: 1u8.into(), orbit_sizes: Vec::new() }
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
    /// For a search that only serves another: the most candidates that a listing may have.
    ceiling: Option<f64>,
    announced: Arc<Mutex<Vec<Permutation>>>,
}

impl Searcher {
    /// Boxed, since choosing the words may ask for the group of a subcode.
    fn symmetry(self, code: Matrix) -> Work<Option<Symmetry>> {
        Box::pin(pieces::of_code(code, self))
    }

    /// For a search on another code.
    fn aside(&self, ceiling: f64) -> Self {
        Self { meter: self.meter.clone(), rigour: Rigour::Proved, ceiling: Some(ceiling), announced: Arc::default() }
    }

    fn announce(&self, generator: Permutation) {
        self.announced.lock().expect("no holder of the lock panics").push(generator);
    }
}

/// A search that can be put down, and asked what it has found.
pub(crate) struct SymmetrySearch {
    pub task: Resumable<Option<Symmetry>>,
    /// The code or its dual, whichever is smaller.
    code: Matrix,
    announced: Arc<Mutex<Vec<Permutation>>>,
    /// The announced automorphisms that have been verified.
    verified: Vec<Permutation>,
}

impl SymmetrySearch {
    pub fn new(code: &Matrix, rigour: Rigour, threads: usize) -> Self {
        let code = if 2 * code.dimension() > code.length { code.dual() } else { code.clone() };
        let (own, announced) = (code.clone(), Arc::default());
        let shared = Arc::clone(&announced);
        let task = Resumable::new(threads, |meter| {
            Box::pin(async move {
                let searcher = Searcher { meter: meter.clone(), rigour, ceiling: None, announced: shared };
                let symmetry = searcher.symmetry(own.clone()).await?;
                for generator in &symmetry.generators {
                    assert!(generator.maps(&own, &own), "the search gives only automorphisms");
                    meter.spend(3 * Systematic::cost(&own)).await;
                }
                Some(symmetry)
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
