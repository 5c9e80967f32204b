//! Finds the light words of one level by a join of heads with tails, which skips most pairs.
//! docs/developers/searches.md defines its terms.

mod by_masks;
mod by_rows;
mod by_windows;
mod form;
mod layout;
mod patterns;
mod scan;
mod table;
mod windows;

pub(super) use form::{Form, Join, Way};
pub(super) use layout::{Cut, Layout};
pub(super) use scan::{Examiner, Examiners, Sight};
pub(super) use table::{MAX_SIZE, span};
pub(crate) use windows::JoinShape;

use crate::algebra::{Bits, Matrix};
use std::sync::Arc;

/// A sum of rows, with the sum of their syndromes.
#[derive(Clone)]
pub(super) struct Summand {
    /// The other side comes first in it.
    pub word: Bits,
    pub syndrome: u32,
}

/// A code in systematic form on some coordinates, which need not be an information set.
///
/// Each has a *row*, which is a codeword, and a *syndrome*. A pattern of ones belongs to a codeword only if its
/// syndromes cancel, and then to the sum of its rows plus each word of the *kernel*.
pub(super) struct Side {
    pub rows: Vec<Summand>,
    /// The number of coordinates on the other side.
    pub width: usize,
    pub kernel: Matrix,
    /// Whether the kernel holds the other side's all-ones word. If so, that is its last row.
    pub has_complements: bool,
    /// The syndrome bits that vary between patterns of one level.
    pub syndrome_bits: usize,
}

impl Side {
    pub fn size(&self) -> usize {
        self.rows.len()
    }
}

/// The words that one stage looks for.
pub(super) struct Level {
    pub side: Arc<Side>,
    /// The greatest coordinate that each of a pattern's ones may take.
    pub bounds: Vec<usize>,
    /// Each is added to every pattern in turn.
    pub starts: Vec<Summand>,
    /// The most ones that a wanted word has on the other side.
    pub room: usize,
}
