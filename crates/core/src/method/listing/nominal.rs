//! The size of a listing by disjoint information sets, which is the same for equivalent codes as no real plan's is.

use crate::algebra::Matrix;

const MAX_SETS: usize = 64;

/// If a set has r columns of its own and its levels below L are done, a word that has not been met has at least
/// L − (k − r) ones on those columns.
fn candidates(k: usize, own_columns: &[usize], heaviest: usize) -> f64 {
    // Entry L is the number of patterns below level L.
    let (mut below, mut size) = (vec![0.0], 1.0);
    for level in 0..=k {
        below.push(below[level] + size);
        size = size * (k - level) as f64 / (level + 1) as f64;
    }
    let alone = heaviest.min(k) + 1;
    let mut levels = vec![0; own_columns.len()];
    for _ in 0..=heaviest {
        let raised = |j: usize| (levels[j].max(k - own_columns[j]) + 1).min(k + 1);
        let price = |&j: &usize| below[raised(j)] - below[levels[j]];
        let j = (0..levels.len()).min_by(|a, b| price(a).total_cmp(&price(b))).expect("there is a set");
        levels[j] = raised(j);
        if levels[j] >= alone {
            return below[alone];
        }
    }
    below[alone].min(levels.iter().map(|&count| below[count]).sum())
}

/// The candidates of a listing, if the code has the best sets that its length and dimension allow.
pub(crate) fn nominal_cost(code: &Matrix, heaviest: usize) -> f64 {
    let (n, k) = (code.length, code.dimension());
    let own_columns: Vec<usize> = (0..n).step_by(k.max(1)).take(MAX_SETS).map(|first| k.min(n - first)).collect();
    candidates(k, &own_columns, heaviest)
}

/// The greatest weight that the code may have and whose listing is nominally within the allowance.
pub(crate) fn reach(code: &Matrix, allowance: f64) -> usize {
    let weights: Vec<usize> = (1..=code.length).collect();
    let reach = weights.partition_point(|&w| nominal_cost(code, w) <= allowance);
    reach - reach % code.divisor()
}
