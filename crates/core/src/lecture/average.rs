//! What to expect of a code that cannot be counted.

use crate::Integer;
use crate::algebra::binomial;
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// The mean number of words of each weight over all binary [n, k] codes, to the nearest whole number, from the first
/// weight where that is not 0. Each vector but zero lies in the share (2^k − 1)/(2^n − 1) of them.
pub fn mean_counts(n: usize, k: usize) -> impl Iterator<Item = (usize, Integer)> {
    let [words, vectors] = [k, n].map(|dimension| (BigInt::one() << dimension) - 1);
    let mean = move |(w, sets)| (w, Integer((BigInt::from(sets) * &words * 2 + &vectors) / (&vectors * 2)));
    binomial::row(n).into_iter().enumerate().skip(1).map(mean).skip_while(|(_, mean)| mean.0.is_zero())
}
