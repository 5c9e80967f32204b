//! The direct sum of two codes.

use super::entry::parameter;
use super::fields::check_length;
use super::{Definition, FamilyEntry};
use crate::algebra::{Bits, Matrix};
use crate::group::{KnownGroup, symmetries};
use crate::sentence;
use crate::{Code, Result, Spec};
use std::sync::Arc;

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "sum",
        title: "Direct sum",
        pattern: "sum(C;D)",
        summary: "the direct sum: each word of C beside each word of D",
        parameters: &[parameter("First code", "golay"), parameter("Second code", "eqr:7")],
        codes: 2,
        read: |_, codes| Ok(Spec::made("sum", codes, String::new())),
    },
    build,
};

fn build(spec: Spec, codes: &[Code]) -> Result<Code> {
    let (left, right) = (&codes[0], &codes[1]);
    let n = check_length(left.length() + right.length())?;
    let moved = |code: &Code, by: usize| -> Vec<Bits> {
        code.generator.rows.iter().map(|row| Bits::from_support(n, row.support().map(|i| by + i))).collect()
    };
    let generator = Matrix::new(n, [moved(left, 0), moved(right, left.length())].concat());
    let mut code =
        Code::from_matrix(spec, sentence!["direct sum of the ", left.name, " and the ", right.name], generator);
    let own = [(left, 0), (right, left.length())]
        .map(|(own, start)| symmetries::embedded(own.known_automorphisms(), start, n));
    code.group = KnownGroup::new(own.concat());
    code.summands = Some([left, right].map(|summand| Arc::new(summand.clone())));
    code.formally_self_dual |= left.formally_self_dual && right.formally_self_dual;
    if let (Some(first), Some(second)) = (&left.exchanged_half, &right.exchanged_half) {
        code.exchanged_half = Some(first.iter().copied().chain(second.iter().map(|i| left.length() + i)).collect());
    }
    Ok(code)
}
