//! Reed–Muller codes. Coordinate x is the point with the bits of x.

use super::entry::parameter;
use super::fields::{check_length, fields, number};
use super::{Cyclic, Definition, FamilyEntry};
use crate::algebra::factors::labels;
use crate::algebra::{Bits, Matrix};
use crate::code::relation::Relation;
use crate::code::spec::Operation;
use crate::error::Error;
use crate::group::{KnownGroup, Permutation};
use crate::{Code, Result, Spec};
use std::sync::Arc;

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "rm",
        title: "Reed–Muller",
        pattern: "rm:R:M",
        summary: "the Reed–Muller code of order R and length 2^M",
        parameters: &[parameter("Order R", "2"), parameter("Variables M", "6")],
        codes: 0,
        read: |rest, _| parse(rest).map(|(r, m)| Spec::plain(format!("rm:{r}:{m}"))),
    },
    build,
};

fn parse(rest: &str) -> Result<(usize, usize)> {
    let [r, m] = fields(rest, "rm:R:M, with the order and the number of variables", "rm:2:6")?;
    let (r, m) = (number(r, "order")?, number(m, "number of variables")?);
    check_length(1 << m.min(16))?;
    if r > m {
        let error = Error::value(format!("the order comes first, and cannot exceed the number of variables, {m}"));
        let can_swap = check_length(1 << r.min(16)).is_ok();
        return Err(if can_swap { error.suggest_code(format!("rm:{m}:{r}")) } else { error });
    }
    Ok((r, m))
}

fn degree(monomial: usize) -> usize {
    monomial.count_ones() as usize
}

fn build(spec: Spec, _: &[Code]) -> Result<Code> {
    let (r, m) = parse(spec.rest())?;
    let n = 1 << m;
    // The bits of a number are the variables of a monomial.
    let mut monomials: Vec<usize> = (0..n).filter(|&monomial| degree(monomial) <= r).collect();
    monomials.sort_by_key(|&monomial| degree(monomial));
    let values = |&monomial: &usize| Bits::from_support(n, (0..n).filter(|x| x & monomial == monomial));
    let generator = Matrix::new(n, monomials.iter().map(values));
    let mut code = Code::from_matrix(spec, format!("Reed–Muller code of order {r} in {m} variables"), generator);
    // A translation, a rotation of the variables and a transvection generate the affine group, which is triply
    // transitive.
    let affine: [&dyn Fn(usize) -> usize; 3] = [&|x| (x ^ 1) % n, &|x| 2 * x % n + 2 * x / n, &|x| x ^ (x >> 1 & 1)];
    code.group = KnownGroup::new(affine.map(|image| Permutation::from_fn(n, image)));
    code.design_strength = 3;
    if m == 2 * r + 1 {
        // The points with at most r ones are an information set, and x → x + (1, …, 1) maps them to the others.
        code.exchanged_half = Some(monomials);
    }
    if (1..m).contains(&r) {
        // With the points other than 0 in the order of the powers of α, the code is cyclic.
        let non_zeros: Vec<usize> = labels(n - 1).into_iter().filter(|&j| j == 0 || degree(j) >= m - r).collect();
        let extended = Spec::plain(Cyclic::by_labels(n - 1, &non_zeros)).apply(Operation::Extend);
        code.parent = Some((Relation::Equivalent, Arc::new(Code::new(&extended)?)));
    }
    Ok(code)
}
