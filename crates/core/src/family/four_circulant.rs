//! Four-circulant codes, [I | A B; Bᵀ Aᵀ]. They are self-dual if AAᵀ + BBᵀ = I.

use super::entry::parameter;
use super::fields::{circulant_size, fields, first_rows};
use super::quasi_cyclic::QuasiCyclic;
use super::{Definition, FamilyEntry};
use crate::algebra::polynomial::Polynomial;
use crate::group::{KnownGroup, Permutation, symmetries};
use crate::{Code, Result, Spec};

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "fc",
        title: "Four-circulant",
        pattern: "fc:M:POLY:POLY",
        summary: "[I | A B; Bᵀ Aᵀ] of length 4M, for the M × M circulants A and B with these first rows",
        parameters: &[
            parameter("Size M of the circulants", "6"),
            parameter("First row of A", "rev0b110100"),
            parameter("First row of B", "rev0b111010"),
        ],
        codes: 0,
        read: |rest, _| parse(rest).map(|(size, rows)| Spec::plain(spell(size, &[rows[0].hex(), rows[1].hex()]))),
    },
    build,
};

fn parse(rest: &str) -> Result<(usize, Vec<Polynomial>)> {
    let pattern = "fc:M:A:B, with the size and the first rows of the two circulants";
    let [size, a, b] = fields(rest, pattern, "fc:6:0xb:0x17")?;
    let size = circulant_size(size, 4, 0)?;
    Ok((size, first_rows(size, &[a, b], |rows| spell(size, rows))?))
}

fn spell(size: usize, first_rows: &[String]) -> String {
    format!("fc:{size}:{}", first_rows.join(":"))
}

fn build(spec: Spec, _: &[Code]) -> Result<Code> {
    let (size, rows) = parse(spec.rest())?;
    let (a, b) = (&rows[0], &rows[1]);
    let transposed = |row: &Polynomial| Polynomial::from_exponents(row.exponents().map(|e| (size - e) % size));
    let (one, zero) = (Polynomial::one, Polynomial::default);
    let first_rows = vec![one(), zero(), a.clone(), b.clone(), zero(), one(), transposed(b), transposed(a)];
    let name = format!("four-circulant code with circulants of size {size}");
    let mut code = Code::from_matrix(spec, name, QuasiCyclic { size, index: 4, first_rows }.matrix());
    // Reversing a circulant transposes it, and exchanging the blocks of each half undoes that.
    let reflection = Permutation::from_fn(4 * size, |i| ((i / size) ^ 1) * size + (size - i % size) % size);
    code.group = KnownGroup::new([symmetries::rotation(4 * size, 0, size), reflection]);
    code.circulant_size = Some(size);
    Ok(code)
}
