//! Convolutional codes of rate 1/c as block codes. Output j at time t is coordinate t·c + j.

use super::entry::parameter;
use super::fields::{check_length, fields, number, polynomials};
use super::{Definition, FamilyEntry, basis};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::{Bits, Matrix};
use crate::code::relation::Relation;
use crate::group::{KnownGroup, Permutation};
use crate::{Code, Error, Parameter, Result, Spec};
use std::sync::Arc;

const PARAMETERS: &[Parameter] =
    &[parameter("Message bits K", "24"), parameter("Generator polynomials", "0o133,0o171")];

pub(super) const TAIL_BITING: Definition = Definition {
    entry: FamilyEntry {
        keyword: "tb",
        title: "Tail-biting convolutional",
        pattern: "tb:K:POLY,POLY,…",
        summary: "the tail-biting convolutional code on K message bits, its outputs interleaved",
        parameters: PARAMETERS,
        codes: 0,
        read: |rest, _| Encoder::parse("tb", rest).map(|encoder| Spec::plain(encoder.spell("tb"))),
    },
    build: tail_biting,
};

pub(super) const TERMINATED: Definition = Definition {
    entry: FamilyEntry {
        keyword: "zt",
        title: "Zero-terminated convolutional",
        pattern: "zt:K:POLY,POLY,…",
        summary: "the zero-terminated convolutional code on K message bits, its outputs interleaved",
        parameters: PARAMETERS,
        codes: 0,
        read: |rest, _| Encoder::parse("zt", rest).map(|encoder| Spec::plain(encoder.spell("zt"))),
    },
    build: |spec, _| {
        let encoder = Encoder::parse("zt", spec.rest())?;
        Ok(Code::from_matrix(spec, encoder.name("zero-terminated"), encoder.matrix(encoder.k + encoder.memory())))
    },
};

struct Encoder {
    k: usize,
    generators: Vec<Polynomial>,
}

impl Encoder {
    fn parse(keyword: &str, rest: &str) -> Result<Self> {
        let pattern = format!("{keyword}:K:POLY,POLY,…, with the message bits and a polynomial for each output");
        let [k, list] = fields(rest, &pattern, &format!("{keyword}:24:0o133,0o171"))?;
        let k = number(k, "number of message bits")?;
        if k == 0 {
            return Err(Error::value("the message bits must be at least 1"));
        }
        let outputs = list.split(',').count();
        check_length(k.saturating_mul(outputs))?;
        let texts: Vec<&str> = list.split(',').collect();
        let encoder =
            Self { k, generators: polynomials(&texts, |texts| format!("{keyword}:{k}:{}", texts.join(",")))? };
        if encoder.generators.iter().any(Polynomial::is_zero) {
            return Err(Error::value("a generator polynomial cannot be zero"));
        }
        check_length((k + if keyword == "zt" { encoder.memory() } else { 0 }) * outputs).map(|_| encoder)
    }

    fn spell(&self, keyword: &str) -> String {
        format!("{keyword}:{}:{}", self.k, self.generators.iter().map(Polynomial::hex).collect::<Vec<_>>().join(","))
    }

    fn memory(&self) -> usize {
        self.generators.iter().map(Polynomial::degree).max().unwrap_or(0)
    }

    fn name(&self, kind: &str) -> String {
        format!("{kind} convolutional code of rate 1/{} and memory {}", self.generators.len(), self.memory())
    }

    /// The response to each message bit, with time counted modulo `times`, which is above the memory.
    fn matrix(&self, times: usize) -> Matrix {
        let outputs = self.generators.len();
        let ones = self.generators.iter().zip(0..).flat_map(|(g, j)| g.exponents().map(move |t| t * outputs + j));
        let first = Bits::from_support(times * outputs, ones);
        Matrix::new(times * outputs, (0..self.k).map(|t| first.shifted(t * outputs)))
    }
}

fn tail_biting(spec: Spec, _: &[Code]) -> Result<Code> {
    let given = Encoder::parse("tb", spec.rest())?;
    let (k, outputs) = (given.k, given.generators.len());
    let wrapped = Encoder { k, generators: given.generators.iter().map(|g| g % &Polynomial::modulus(k)).collect() };
    let mut code = Code::from_matrix(spec, given.name("tail-biting"), basis(wrapped.matrix(k)).0);
    let n = code.length();
    code.group = KnownGroup::new([Permutation::from_fn(n, |i| (i + outputs) % n)]);
    // Reversing time and exchanging the two outputs maps the code into its dual.
    code.formally_self_dual |= outputs == 2 && code.dimension() == k;
    code.parent = Some((Relation::Equivalent, Arc::new(Code::new(&Spec::plain(wrapped.spell("qc")))?)));
    Ok(code)
}
