//! Quadratic residue codes, cyclic and extended.

use super::derived::with_parity;
use super::entry::parameter;
use super::{Definition, Family, FamilyEntry};
use crate::algebra::prime::{power, rotation_cycles};
use crate::algebra::{Bits, Matrix};
use crate::code::Code;
use crate::code::relation::Relation;
use crate::enumerator::gleason::LastCoefficient;
use crate::error::Error;
use crate::group::{Action, KnownGroup, symmetries};
use std::sync::Arc;

pub(super) const EXTENDED: Definition = Definition {
    entry: FamilyEntry {
        keyword: Family::Eqr.keyword(),
        title: "Extended quadratic residue",
        pattern: "eqr:P",
        summary: "the extended quadratic residue code, for a prime P ≡ ±1 mod 8",
        parameters: &[parameter("Prime", "23")],
        codes: 0,
        read: |rest, _| Family::Eqr.parse(rest),
    },
    build: |spec, _| Ok(extended(Family::Eqr.prime(&spec)?)),
};

pub(super) const CYCLIC: Definition = Definition {
    entry: FamilyEntry {
        keyword: Family::Qr.keyword(),
        title: "Quadratic residue",
        pattern: "qr:P",
        summary: "the cyclic quadratic residue code; even(qr:P) is the expurgated one",
        parameters: &[parameter("Prime", "23")],
        codes: 0,
        read: |rest, _| Family::Qr.parse(rest),
    },
    build: |spec, _| Ok(cyclic(Family::Qr.prime(&spec)?)),
};

/// Only another name: it is read as `eqr:23`.
pub(super) const GOLAY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "golay",
        title: "Golay",
        pattern: "golay",
        summary: "the extended Golay code, which is eqr:23",
        parameters: &[],
        codes: 0,
        read: |rest, _| match rest {
            "" => Ok(Family::Eqr.spec(23)),
            _ => Err(Error::syntax("nothing follows golay, which has length 24; the code of length 23 is qr:23")
                .suggest_code(if rest.ends_with("23") { "qr:23" } else { "golay" })),
        },
    },
    build: |_, _| Ok(extended(23)),
};

/// Any k consecutive shifts of a cyclic code's idempotent are a basis.
fn shifts_of_idempotent(p: usize) -> Matrix {
    let [residues, _] = rotation_cycles(p);
    let idempotent = Bits::from_support(p, residues.into_iter().chain((p % 8 == 1).then_some(0)));
    Matrix::new(p, (0..p.div_ceil(2)).map(|i| idempotent.shifted(i)))
}

fn cyclic(p: usize) -> Code {
    let mut code = Family::Qr.code(p, shifts_of_idempotent(p));
    let [residues, _] = rotation_cycles(p);
    code.group = KnownGroup::new(symmetries::cyclic(p, residues[1]));
    let extended = extended(p);
    code.design_strength = extended.design_strength - 1;
    code.parent = Some((Relation::Punctured, Arc::new(extended)));
    code
}

fn extended(p: usize) -> Code {
    let mut code = Family::Eqr.code(p, with_parity(&shifts_of_idempotent(p)));
    code.group = KnownGroup::projective(Action { p, copies: 1 });
    // PSL2(p) is doubly transitive, and for p ≡ 3 mod 4 it is transitive on the sets of three points.
    code.design_strength = if p % 4 == 3 { 3 } else { 2 };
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

/// K_m = ±(p+1)/2 for p = 8m+1 (Tjhai et al. 2008, section 4); docs/proofs/last-coefficient.md proves the sign.
fn last_coefficient(p: usize) -> LastCoefficient {
    let size = p.div_ceil(2) as i64;
    let negative = (p / 8 % 2 == 1) == (power(2, (p - 1) / 4, p) == 1);
    LastCoefficient { candidates: [-size, size], closed_form: if negative { -size } else { size } }
}
