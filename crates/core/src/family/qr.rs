//! Quadratic residue codes, cyclic and extended.

use super::{Family, derived::with_parity};
use crate::algebra::prime::{power, rotation_cycles};
use crate::algebra::{Bits, Matrix};
use crate::code::Code;
use crate::code::relation::Relation;
use crate::enumerator::gleason::LastCoefficient;
use crate::group::Action;
use std::sync::Arc;

/// Any k consecutive shifts of a cyclic code's idempotent are a basis.
fn shifts_of_idempotent(p: usize) -> Matrix {
    let [residues, _] = rotation_cycles(p);
    let idempotent = Bits::from_support(p, residues.into_iter().chain((p % 8 == 1).then_some(0)));
    Matrix::new(p, (0..p.div_ceil(2)).map(|i| idempotent.shifted(i)))
}

pub(super) fn cyclic(p: usize) -> Code {
    let mut code = Code::of_prime(Family::Qr, p, shifts_of_idempotent(p));
    code.parent = Some((Relation::Punctured, Arc::new(extended(p))));
    code
}

pub(super) fn extended(p: usize) -> Code {
    let mut code = Code::of_prime(Family::Eqr, p, with_parity(&shifts_of_idempotent(p)));
    code.action = Some(Action { p, copies: 1 });
    // Multiplying the coordinates by a non-residue maps the code to its dual when p ≡ 1 mod 8.
    code.formally_self_dual = true;
    if p % 8 == 1 {
        code.last_coefficient = Some(last_coefficient(p));
    } else {
        // y → −1/y exchanges this set with its complement.
        let [_, non_residues] = rotation_cycles(p);
        code.exchanged_half = Some([vec![p], non_residues].concat());
    }
    code
}

/// K_m = ±(p+1)/2 for p = 8m+1 (Tjhai et al. 2008, section 4); docs/mathematics.md proves the sign.
fn last_coefficient(p: usize) -> LastCoefficient {
    let size = p.div_ceil(2) as i64;
    let negative = (p / 8 % 2 == 1) == (power(2, (p - 1) / 4, p) == 1);
    LastCoefficient { candidates: [-size, size], closed_form: if negative { -size } else { size } }
}
