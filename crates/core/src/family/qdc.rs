//! Quadratic double circulant codes (Tjhai et al. 2006, eqs. 5 and 6).

use super::entry::parameter;
use super::{Definition, Family, FamilyEntry};
use crate::algebra::prime::rotation_cycles;
use crate::algebra::{Bits, Matrix};
use crate::code::Code;
use crate::enumerator::gleason::LastCoefficient;
use crate::group::{Action, KnownGroup};

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: Family::Qdc.keyword(),
        title: "Quadratic double circulant",
        pattern: "qdc:P",
        summary: "the quadratic double circulant code, for a prime P ≡ ±3 mod 8",
        parameters: &[parameter("Prime", "11")],
        codes: 0,
        read: |rest, _| Family::Qdc.parse(rest),
    },
    build: |spec, _| Ok(build(Family::Qdc.prime(&spec)?)),
};

fn build(p: usize) -> Code {
    let (n, right) = (2 * p + 2, p + 1);
    let [mut exponents, _] = rotation_cycles(p);
    exponents.extend((p % 8 == 3).then_some(0));
    let row = |i: usize| Bits::from_support(n, exponents.iter().map(|e| right + (e + i) % p).chain([i, p]));
    let rows = (0..p).map(row).chain([Bits::from_support(n, right..n)]);

    let mut code = Family::Qdc.code(p, Matrix::new(n, rows));
    code.group = KnownGroup::projective(Action { p, copies: 2 });
    // A bordered double circulant code is equivalent to its dual.
    code.formally_self_dual = true;
    // The left half has rank p only; it becomes an information set when the two ∞ change places.
    code.exchanged_half = Some([n - 1].into_iter().chain(0..p).collect());
    // The group is transitive on each half, and the halves carry as many ones as each other.
    code.design_strength = 1;
    if p % 8 == 5 {
        // Both values are derived in docs/proofs/last-coefficient.md.
        let p = p as i64;
        let closed_form = -(p * p - 1) / 4;
        code.last_coefficient = Some(LastCoefficient { candidates: [closed_form, (p + 1) * (p + 1) / 4], closed_form });
    }
    code
}
