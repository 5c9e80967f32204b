//! Cells, and tables with an entry for each.

use serde::{Deserialize, Serialize};
use std::array::from_fn;
use std::ops::{Index, IndexMut};

/// The words with `at_infinity` ones at ∞, `at_zero` at 0, and `level` on one side: the residues
/// (side 0) or the non-residues (side 1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Cell {
    pub level: usize,
    pub side: usize,
    pub at_infinity: usize,
    pub at_zero: usize,
}

impl Cell {
    /// Its image under y → −1/y. Scanning either of the two meets the same orbits.
    pub fn mirror(self, p: usize) -> Self {
        let side = self.side ^ usize::from(p % 4 == 3);
        Self { side, at_infinity: self.at_zero, at_zero: self.at_infinity, ..self }
    }

    pub fn is_anchored(self) -> bool {
        self.at_infinity + self.at_zero > 0
    }

    /// All cells of the levels up to `top`, in increasing order.
    pub fn all(top: usize) -> impl Iterator<Item = Self> {
        let fixed = || (0..3).flat_map(|at_infinity| (0..3).map(move |at_zero| (at_infinity, at_zero)));
        let sides = (0..=top).flat_map(|level| [(level, 0), (level, 1)]);
        sides.flat_map(move |(level, side)| {
            fixed().map(move |(at_infinity, at_zero)| Self { level, side, at_infinity, at_zero })
        })
    }

    /// The two cells of a word of weight `w` that has `x` ones on the residues.
    pub fn pair(w: usize, at_infinity: usize, at_zero: usize, x: usize) -> [Self; 2] {
        let y = w - at_infinity - at_zero - x;
        [Self { level: x, side: 0, at_infinity, at_zero }, Self { level: y, side: 1, at_infinity, at_zero }]
    }
}

/// A value for each cell of the levels up to some top: by level, side, ones at ∞ and ones at 0.
pub(super) struct CellTable<T>(Vec<[[[T; 3]; 3]; 2]>);

impl<T> CellTable<T> {
    pub fn new(top: usize, value: impl Fn(Cell) -> T) -> Self {
        let level = |level| {
            from_fn(|side| from_fn(|at_infinity| from_fn(|at_zero| value(Cell { level, side, at_infinity, at_zero }))))
        };
        Self((0..=top).map(level).collect())
    }

    pub fn top(&self) -> usize {
        self.0.len() - 1
    }
}

impl<T> Index<Cell> for CellTable<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, cell: Cell) -> &T {
        &self.0[cell.level][cell.side][cell.at_infinity][cell.at_zero]
    }
}

impl<T> IndexMut<Cell> for CellTable<T> {
    fn index_mut(&mut self, cell: Cell) -> &mut T {
        &mut self.0[cell.level][cell.side][cell.at_infinity][cell.at_zero]
    }
}
