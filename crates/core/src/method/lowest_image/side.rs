//! The code in systematic form on one side and the two fixed points.

use super::cell::Cell;
use crate::algebra::prime::rotation_cycles;
use crate::algebra::{Bits, Matrix};
use crate::group::Action;
use crate::method::join::{self, Summand};
use crate::{Error, Result};
use std::sync::Arc;

/// Syndromes are bucket numbers, and kernel words multiply a table's size.
const MAX_SYNDROME_BITS: usize = 18;
const MAX_KERNEL_BITS: usize = 30;
// A side has fewer than half of the coordinates.
const _: () = assert!(crate::MAX_LENGTH / 2 <= join::MAX_SIZE + 1);

pub(super) struct Side {
    /// The number of coordinates on a side. Coordinate i is at place i / copies of the cycle.
    pub size: usize,
    /// The point of each column of a word.
    pub points: Vec<u16>,
    /// Its words are in the order: the other side, this side, ∞, 0.
    pub form: Arc<join::Side>,
    /// For each parity of the level that the other bits allow: the ones at ∞ and 0, and their term.
    starts: Vec<(usize, usize, usize, Summand)>,
}

impl Side {
    pub fn new(generator: &Matrix, action: Action, side: usize) -> Result<Self> {
        let Action { p, copies } = action;
        let cycles = rotation_cycles(p);
        let order = [&cycles[1 - side][..], &cycles[side], &[p, 0]].concat();
        let columns: Vec<usize> = order.iter().flat_map(|&point| action.coordinates(point)).collect();
        let (n, size) = (columns.len(), copies * (p - 1) / 2);

        let mut reduced = generator.select(&columns);
        let pivots = reduced.reduce_on(size..n);
        let mut kernel = Matrix::new(n, reduced.rows.split_off(pivots.len()));
        let other_side = Bits::from_support(n, 0..size);
        let has_complements = kernel.contains(&other_side);
        if has_complements {
            kernel.restrict(|row| row.get(0));
            kernel.rows.push(other_side);
        }
        let free: Vec<usize> = (size..n).filter(|j| pivots.binary_search(j).is_err()).collect();
        let row_and_syndrome = |j: usize| {
            let row = pivots.binary_search(&j).map_or(Bits::zero(n), |i| reduced.rows[i].clone());
            let mut error = Bits::from_support(n, [j]);
            error ^= &row;
            (row, error.select(&free))
        };
        let (rows, syndromes): (Vec<Bits>, Vec<Bits>) = (size..n).map(row_and_syndrome).unzip();

        // Patterns of one level differ by pairs of coordinates. A vector in the span of those
        // differences is zero if it is zero on the span's pivots.
        let difference = |i: usize| {
            let mut sum = syndromes[i].clone();
            sum ^= &syndromes[0];
            sum
        };
        let mut span = Matrix::new(free.len(), (1..size).map(difference)).independent();
        let varying = span.reduce_on(0..free.len());
        if varying.len() > MAX_SYNDROME_BITS || kernel.dimension() > MAX_KERNEL_BITS {
            return Err(Error::new("its residues are too far from being an information set"));
        }
        let compact = |syndrome: &Bits| syndrome.select(&varying).limbs().first().map_or(0, |&limb| limb as u32);

        let mut starts = Vec::new();
        for (parity, pattern) in
            (0..2).flat_map(|parity| (0..1usize << (2 * copies)).map(move |pattern| (parity, pattern)))
        {
            let (mut word, mut syndrome) = (Bits::zero(n), Bits::zero(free.len()));
            for i in (0..2 * copies).filter(|i| pattern >> i & 1 == 1) {
                word ^= &rows[size + i];
                syndrome ^= &syndromes[size + i];
            }
            let term = Summand { word, syndrome: compact(&syndrome) };
            if parity == 1 {
                syndrome ^= &syndromes[0];
            }
            if span.contains(&syndrome) {
                let at_zero = (pattern >> copies).count_ones() as usize;
                starts.push((parity, pattern.count_ones() as usize - at_zero, at_zero, term));
            }
        }
        Ok(Self {
            size,
            points: columns.iter().map(|&j| (j % (p + 1)) as u16).collect(),
            form: Arc::new(join::Side {
                rows: (0..size).map(|i| Summand { word: rows[i].clone(), syndrome: compact(&syndromes[i]) }).collect(),
                width: size,
                kernel,
                has_complements,
                syndrome_bits: varying.len(),
            }),
            starts,
        })
    }

    /// The ways to fill the two fixed points in a cell. There are none if it holds no codeword.
    pub fn starts(&self, cell: Cell) -> impl Iterator<Item = &Summand> {
        let wanted = (cell.level <= self.size).then_some((cell.level % 2, cell.at_infinity, cell.at_zero));
        self.starts.iter().filter(move |(a, b, c, _)| Some((*a, *b, *c)) == wanted).map(|(.., term)| term)
    }
}

#[cfg(test)]
mod tests {
    use super::super::LowestImage;
    use super::*;
    use crate::Code;
    use std::collections::BTreeSet;

    /// The cover skips the other cells, so a mistake here would lose words unseen.
    #[test]
    fn a_cell_is_said_to_hold_words_if_a_codeword_lies_in_it() {
        for spec in ["eqr:7", "eqr:17", "eqr:23", "eqr:31", "dual(eqr:17)", "qdc:3", "qdc:5", "qdc:11", "qdc:13"] {
            let code = Code::new(&spec.parse().unwrap()).unwrap();
            let counter = LowestImage::without_stages(&code, code.length()).unwrap();
            let action = counter.action;
            let [residues, _] = rotation_cycles(action.p);
            let mut held = BTreeSet::new();
            for word in (0..1 << code.dimension()).map(|choice| code.generator.combination(choice)) {
                let at = |point: usize| action.coordinates(point).filter(|&j| word.get(j)).count();
                held.extend(Cell::pair(word.weight(), at(action.p), at(0), residues.iter().map(|&y| at(y)).sum()));
            }
            assert!(held.iter().all(|&cell| counter.can_hold_words(cell)), "{spec}");
            // It sees only the parity of a level, and within that it is sharp.
            let kind = |cell: &Cell| Cell { level: cell.level % 2, ..*cell };
            let said: BTreeSet<Cell> = Cell::all(1).filter(|&cell| counter.can_hold_words(cell)).collect();
            assert_eq!(said, held.iter().map(kind).collect(), "{spec}");
        }
    }
}
