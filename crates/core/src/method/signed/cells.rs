//! Sets as heads and tails, in such a way that there are about as many of each.
//!
//! "At least s elements lie at c or beyond" is true of every set at (0, 0), and of none at the far end
//! of a staircase on which c or s grows at each step. So it turns false at just one step, and the sets for
//! which it does so there are all the heads below c, each with all the tails from c on.

use super::subsets::Subsets;

/// A head takes as long as this many tails. Stored blocks depend on it.
const TAILS_PER_HEAD: u128 = 2;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// Heads lie below this position, and tails do not.
    pub cut: usize,
    /// The elements of a head.
    pub head_size: usize,
    pub heads: u128,
    /// The tails are the first so many: all, or those that start at the cut.
    pub tails: u128,
}

/// Every set is in just one of these.
pub(super) fn cells(subsets: &Subsets) -> Vec<Cell> {
    let (mut cells, mut cut) = (Vec::new(), 0);
    // By size, the heads below the cut.
    let mut heads = vec![0; subsets.size() + 1];
    heads[0] = 1;
    for head_size in (0..=subsets.size()).rev() {
        while cut < subsets.positions {
            let tails = |size: usize| subsets.count(size, cut) - subsets.count(size, cut + 1);
            let work = |size: usize| tails(size) + heads[size] * TAILS_PER_HEAD;
            if head_size > 0 && work(head_size - 1) < work(head_size) {
                break;
            }
            cells.push(Cell { cut, head_size, heads: heads[head_size], tails: tails(head_size) });
            for i in (0..head_size).rev().filter(|&i| cut < subsets.limit(i)) {
                heads[i + 1] += heads[i];
            }
            cut += 1;
        }
        cells.push(Cell { cut, head_size, heads: heads[head_size], tails: subsets.count(head_size, cut) });
    }
    cells.retain(|cell| cell.heads > 0 && cell.tails > 0);
    cells
}
