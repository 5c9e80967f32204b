//! Quadratic double circulant codes (Tjhai et al. 2006, eqs. 5 and 6).

use super::Family;
use crate::algebra::prime::rotation_cycles;
use crate::algebra::{Bits, Matrix};
use crate::code::Code;
use crate::enumerator::gleason::LastCoefficient;
use crate::group::Action;

pub(super) fn build(p: usize) -> Code {
    let (n, right) = (2 * p + 2, p + 1);
    let [mut exponents, _] = rotation_cycles(p);
    exponents.extend((p % 8 == 3).then_some(0));
    let row = |i: usize| Bits::from_support(n, exponents.iter().map(|e| right + (e + i) % p).chain([i, p]));
    let rows = (0..p).map(row).chain([Bits::from_support(n, right..n)]);

    let mut code = Code::of_prime(Family::Qdc, p, Matrix::new(n, rows));
    code.action = Some(Action { p, copies: 2 });
    // A bordered double circulant code is equivalent to its dual.
    code.formally_self_dual = true;
    // The left half has rank p only; it becomes an information set when the two ∞ change places.
    code.exchanged_half = Some([n - 1].into_iter().chain(0..p).collect());
    if p % 8 == 5 {
        // Both values are derived in docs/mathematics.md.
        let p = p as i64;
        let closed_form = -(p * p - 1) / 4;
        code.last_coefficient = Some(LastCoefficient { candidates: [closed_form, (p + 1) * (p + 1) / 4], closed_form });
    }
    code
}
