//! Splits a quasi-cyclic code into minimal ideals under the odd part of its rotation.

use super::ideals::{Decomposition, Ideal, group_order};
use crate::algebra::factors::{Factors, coset, exponent, labels, odd_part};
use crate::algebra::{Bits, Matrix};
use crate::{Code, Error, Result};

/// `size` is that of the circulants.
pub(super) fn decompose(code: &Code, size: usize, most_dimensions: usize) -> Result<Decomposition> {
    if code.dimension() > most_dimensions {
        return Err(Error::new(format!("a quasi-cyclic code is split only up to dimension {most_dimensions}")));
    }
    let (n, odd) = (code.length(), odd_part(size));
    let factors = Factors::new(odd);
    let shifted = |word: &Bits, by: usize| {
        Bits::from_support(n, word.support().map(|i| i - i % size + (i + by * (size / odd)) % size))
    };
    let mut present = labels(odd);
    present.retain(|&j| coset(j, odd).len() <= code.dimension());
    present.sort_by_key(|&j| exponent(j, odd));
    let (mut ideals, mut span) = (Vec::new(), Matrix::new(n, []));
    for j in present {
        let idempotent = factors.idempotent(&[j]);
        for row in &code.generator.rows {
            if span.dimension() == code.dimension() {
                break;
            }
            // The row's part in the ideals of f_j. It generates a minimal one, which is new or lies in the span.
            let mut unit = Bits::zero(n);
            idempotent.exponents().for_each(|e| unit ^= &shifted(row, e));
            if !span.contains(&unit) {
                let basis: Vec<Bits> = (0..coset(j, odd).len()).map(|i| shifted(&unit, i)).collect();
                span.rows.extend(basis.iter().cloned());
                ideals.push(Ideal { factor: factors.get(j), cycle_length: exponent(j, odd), basis });
            }
        }
    }
    let group_order = group_order(ideals.iter().map(|ideal| ideal.cycle_length), false);
    Ok(Decomposition { ideals, squaring: false, group_order })
}
