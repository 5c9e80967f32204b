//! The BCH bound, for cyclic codes and the codes that are made from them.

use crate::Code;
use crate::algebra::factors::{Factors, coset, labels};
use crate::algebra::polynomial::Polynomial;
use crate::code::relation::Relation;
use num_integer::Integer;

/// No non-zero word is lighter than this.
pub(crate) fn bound(code: &Code) -> usize {
    let inherited = code.parent.as_ref().map_or(1, |(relation, parent)| match relation {
        Relation::EvenSubcode
        | Relation::Extended
        | Relation::Equivalent
        | Relation::Deleted { shortened: true, .. } => bound(parent),
        Relation::Punctured => bound(parent) - 1,
        Relation::Deleted { count, .. } => bound(parent).saturating_sub(*count),
        _ => 1,
    });
    inherited.max(of_cyclic(code).unwrap_or(1)).next_multiple_of(code.divisor)
}

/// One more than the most consecutive powers of a primitive root of unity that are zeros of the code.
fn of_cyclic(code: &Code) -> Option<usize> {
    let n = Some(code.length()).filter(|n| n % 2 == 1 && code.dimension() > 0)?;
    let (generator, factors, modulus) = (code.generator_polynomial()?, Factors::new(n), Polynomial::modulus(n));
    let mut is_zero = vec![false; n];
    for j in labels(n).into_iter().filter(|&j| modulus.divides(&(&factors.idempotent(&[j]) * &generator))) {
        coset(j, n).into_iter().for_each(|i| is_zero[i] = true);
    }
    let longest_run = |stride: usize| {
        // Twice round, as a run may pass through 0.
        let runs = (0..2 * n).scan(0, |run, i| {
            *run = if is_zero[i * stride % n] { *run + 1 } else { 0 };
            Some(*run)
        });
        runs.max().unwrap_or(0)
    };
    labels(n).into_iter().filter(|stride| stride.gcd(&n) == 1).map(longest_run).max().map(|run| run + 1)
}
