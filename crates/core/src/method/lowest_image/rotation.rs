//! The patterns of one level on a side, with the rotation removed.
//!
//! With the ones at places a_0 ≤ a_1 ≤ … of a cycle of length m, only patterns with
//! a_j·level ≤ j·m are kept. By the cycle lemma, one with e equalities stands for m/e patterns.

use crate::group::Action;

/// The greatest coordinate that each of the ones may take.
pub(in crate::method) fn bounds(action: Action, level: usize) -> Vec<usize> {
    let m = (action.p - 1) / 2;
    (0..level).map(|j| action.copies * (j * m / level + 1) - 1).collect()
}

/// Where a kept pattern can meet its bound, past j = 0: it does if the coordinates below the first
/// number hold just the second number of ones. Its e is one more than the landmarks that it meets.
pub(in crate::method) fn landmarks(action: Action, level: usize) -> impl Iterator<Item = (usize, usize)> {
    let m = (action.p - 1) / 2;
    let parts = num_integer::gcd(m, level);
    (1..parts).map(move |i| (action.copies * i * m / parts, i * level / parts))
}
