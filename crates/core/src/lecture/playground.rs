//! A code to play with: a word is changed or moved, and held against the parity checks.

use super::Construction;
use super::cycles::{self, CycleClass};
use crate::algebra::prime::character;
use crate::algebra::{Matrix, binomial};
use crate::group::{Element, Permutation};
use crate::sentence::{indexed, variable};
use crate::{Code, Integer, Sentence, sentence};
use serde::{Deserialize, Serialize};

/// So many of a construction's automorphisms are offered.
const MOST_MAPS: usize = 3;

/// What it takes to play with a code's words. A word is a list of the coordinates of its ones, in any order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Playground {
    /// The name of each coordinate.
    pub names: Vec<String>,
    /// An information set.
    pub pivots: Vec<usize>,
    /// A basis. Row i alone has a 1 at pivot i.
    pub rows: Vec<Vec<usize>>,
    /// The parity checks, one for each other coordinate.
    pub checks: Vec<Vec<usize>>,
    /// Automorphisms with their names, each verified on the matrix.
    pub maps: Vec<(Sentence, Permutation)>,
    /// The cycles of a small cyclic code.
    pub cycles: Vec<CycleClass>,
}

impl Playground {
    /// The coordinates of a longer code do not fit a slide.
    pub const GREATEST_LENGTH: usize = 256;

    /// `None` for a code that is too long.
    pub fn new(code: &Code) -> Option<Self> {
        let n = Some(code.length()).filter(|&n| n <= Self::GREATEST_LENGTH)?;
        let mut reduced = code.generator.clone();
        let pivots = reduced.reduce_on(0..n);
        let supports = |matrix: &Matrix| matrix.rows.iter().map(|row| row.support().collect()).collect();
        let mut maps = candidates(code);
        maps.retain(|(_, map)| !map.is_identity() && map.maps(&reduced, &reduced));
        Some(Self {
            names: Construction::new(code)
                .map_or_else(|| (0..n).map(|i| i.to_string()).collect(), |own| own.coordinates),
            pivots,
            rows: supports(&reduced),
            checks: supports(&reduced.dual()),
            maps,
            cycles: if code.is_cyclic() { cycles::classes(&reduced) } else { Vec::new() },
        })
    }

    /// A light word to begin with.
    pub fn first_word(&self) -> Vec<usize> {
        self.rows.iter().min_by_key(|row| row.len()).cloned().unwrap_or_default()
    }

    /// The word with a coordinate changed: `alone`, or else by adding the lightest row that has it, if any does.
    pub fn changed(&self, word: &[usize], coordinate: usize, alone: bool) -> Vec<usize> {
        let row = self.rows.iter().filter(|row| !alone && row.contains(&coordinate)).min_by_key(|row| row.len());
        let added = row.cloned().unwrap_or_else(|| vec![coordinate]);
        let only = |a: &[usize], b: &[usize]| a.iter().copied().filter(|i| !b.contains(i)).collect::<Vec<_>>();
        [only(word, &added), only(&added, word)].concat()
    }

    /// How many parity checks the word fails. It is in the code if that is none.
    pub fn failed_checks(&self, word: &[usize]) -> usize {
        self.checks.iter().filter(|check| check.iter().filter(|i| word.contains(i)).count() % 2 == 1).count()
    }

    /// The basis as rows of 0 and 1, with the information set moved to the front.
    pub fn standard_form(&self) -> Vec<String> {
        let others = (0..self.names.len()).filter(|i| !self.pivots.contains(i));
        let columns: Vec<usize> = self.pivots.iter().copied().chain(others).collect();
        self.rows.iter().map(|row| columns.iter().map(|i| if row.contains(i) { '1' } else { '0' }).collect()).collect()
    }
}

/// Entry t is the number of sums of at most t of k rows.
pub fn sums_of_rows(k: usize) -> Vec<Integer> {
    binomial::volumes(k).into_iter().map(Integer::from).collect()
}

fn candidates(code: &Code) -> Vec<(Sentence, Permutation)> {
    let n = code.length();
    let sends = |letter: &str, image: Sentence| sentence![variable(letter), " → ", image];
    if let Some(action) = code.action() {
        let p = action.p;
        let affine = |a: usize, b: usize| action.permutation(Element::affine(p, a, b));
        let (square, y) = ((2..p).find(|&a| character(a, p) == 1).unwrap_or(1), variable("y"));
        return vec![
            (sends("y", sentence![y, " + 1"]), affine(1, 1)),
            (sends("y", sentence![square, y]), affine(square, 0)),
            (sends("y", sentence!["−1/", y]), action.permutation(Element::inversion(p))),
        ];
    }
    if code.is_cyclic() {
        let i = variable("i");
        let shift = (sends("i", sentence![i, " + 1"]), Permutation::from_fn(n, |i| (i + 1) % n));
        let doubling = (n % 2 == 1).then(|| (sends("i", sentence!["2", i]), Permutation::from_fn(n, |i| 2 * i % n)));
        return [shift].into_iter().chain(doubling).collect();
    }
    let known = code.known_automorphisms().iter().take(MOST_MAPS).zip(1..);
    known.map(|(map, i)| (sentence!["symmetry ", indexed("s", i)], map.clone())).collect()
}
