//! Chooses information sets.

use crate::algebra::{Bits, Matrix, Shuffler};

/// Disjoint sets of independent columns, as large as a few fixed shuffles of the columns make them.
pub(crate) fn disjoint_sets(generator: &Matrix, usable: &[usize], most: usize) -> Vec<Vec<usize>> {
    let k = generator.dimension();
    let mut columns = usable.to_vec();
    let mut shuffler = Shuffler::new(0);
    let mut best: Vec<Vec<usize>> = Vec::new();
    let ranks = |sets: &[Vec<usize>]| sets.iter().map(Vec::len).collect::<Vec<_>>();
    for _ in 0..if k <= 128 { 24 } else { 2 } {
        let (mut left, mut matrix, mut sets) = (columns.clone(), generator.clone(), Vec::new());
        while sets.is_empty() || (sets.len() < most && !left.is_empty()) {
            let set = matrix.reduce_on(left.iter().copied());
            let taken = Bits::from_support(generator.length, set.iter().copied());
            left.retain(|&j| !taken.get(j));
            sets.push(set);
        }
        if ranks(&sets) > ranks(&best) {
            best = sets;
        }
        if ranks(&best).into_iter().enumerate().all(|(i, rank)| rank == k.min(usable.len().saturating_sub(i * k))) {
            break;
        }
        shuffler.shuffle(&mut columns);
    }
    best
}
