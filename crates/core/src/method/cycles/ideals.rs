//! Splits a code into minimal ideals under a rotation of odd order (Goethals 1966, section 1.3).
//!
//! A rotation of even order 2^e·m is replaced by its 2^e-th power, under which the code is again a
//! direct sum of fields.

use crate::algebra::Bits;
use crate::algebra::factors::{Factors, coset, exponent, labels, odd_part};
use crate::algebra::polynomial::Polynomial;
use crate::{Code, Error, Result};

/// A copy of GF(2)\[x]/f, on which the rotation is multiplication by x.
pub(super) struct Ideal {
    pub factor: Polynomial,
    /// The order of x.
    pub cycle_length: usize,
    /// The words of 1, x, x², …
    pub basis: Vec<Bits>,
}

pub(super) struct Decomposition {
    /// By increasing cycle length, as many as fit the dimension that was asked for.
    pub ideals: Vec<Ideal>,
    /// Whether squaring in every field at once permutes the coordinates.
    pub squaring: bool,
    /// The order of the group that the rotation and squaring induce on the whole code.
    pub group_order: usize,
}

/// The order of the group on ideals with these cycle lengths.
pub(crate) fn group_order(cycle_lengths: impl Iterator<Item = usize>, squaring: bool) -> usize {
    let rotations = cycle_lengths.fold(1, num_integer::lcm);
    rotations * if squaring { coset(1, rotations).len() } else { 1 }
}

pub(super) fn decompose(code: &Code, most_dimensions: usize) -> Result<Decomposition> {
    if let Some(generator) = code.generator_polynomial() {
        let n = code.length();
        let check = &Polynomial::modulus(n) / &generator;
        return Ok(split(n, &check, n % 2 == 1, Vec::new(), most_dimensions, |word| word));
    }
    if let Some(size) = code.circulant_size {
        return super::blocks::decompose(code, size, most_dimensions);
    }
    let Some(shape) = &code.double_circulant else {
        return Err(Error::new("it is neither cyclic in the order of its coordinates nor a dc, bdc, qc or fc code"));
    };
    let (size, (border, rows)) = (shape.size, code.generator.rows.split_at(shape.border()));
    let squaring = size % 2 == 1 && shape.first_row.exponents().all(|e| shape.first_row.coefficient(2 * e % size));
    let fixed = |row: &Bits| Ideal { factor: Polynomial::modulus(1), cycle_length: 1, basis: vec![row.clone()] };
    let encode = |information: Bits| {
        let mut word = Bits::zero(code.length());
        information.support().for_each(|i| word ^= &rows[i]);
        word
    };
    Ok(split(size, &Polynomial::modulus(size), squaring, border.iter().map(fixed).collect(), most_dimensions, encode))
}

/// Adds the ideals of the cyclic code of length n with this check polynomial, as `encode` maps them.
fn split(
    n: usize,
    check: &Polynomial,
    squaring: bool,
    mut ideals: Vec<Ideal>,
    most_dimensions: usize,
    encode: impl Fn(Bits) -> Bits,
) -> Decomposition {
    let odd = odd_part(n);
    let factors = Factors::new(odd);
    let mut present: Vec<(usize, usize)> =
        labels(odd).into_iter().map(|j| (j, factors.multiplicity(j, check))).collect();
    present.retain(|&(_, multiplicity)| multiplicity > 0);
    present.sort_by_key(|&(j, _)| exponent(j, odd));

    let mut dimension = ideals.len();
    for &(j, multiplicity) in &present {
        let degree = coset(j, odd).len();
        let copies = multiplicity.min((most_dimensions - dimension) / degree);
        if copies == 0 {
            continue;
        }
        dimension += copies * degree;
        let (factor, mut cofactor) = (factors.get(j), Polynomial::modulus(n));
        for _ in 0..copies {
            cofactor = &cofactor / &factor;
            // Squaring fixes the idempotent, and so squares the elements of the field.
            let unit = if n == odd { factors.idempotent(&[j]) } else { cofactor.clone() };
            let basis = (0..degree).map(|i| encode(unit.word(n, i * (n / odd)))).collect();
            ideals.push(Ideal { factor: factor.clone(), cycle_length: exponent(j, odd), basis });
        }
    }
    let group_order = group_order(present.iter().map(|&(j, _)| exponent(j, odd)), squaring);
    Decomposition { ideals, squaring, group_order }
}
