//! The dual, the extension and the even-weight subcode of a code.

use super::entry::parameter;
use super::{Definition, FamilyEntry};
use crate::algebra::{Bits, Matrix};
use crate::code::Code;
use crate::code::relation::Relation;
use crate::code::spec::Operation;
use crate::group::{KnownGroup, symmetries};
use crate::sentence;
use crate::{Error, MAX_LENGTH, Result};
use std::sync::Arc;

pub(super) const DUAL: Definition = Definition {
    entry: FamilyEntry {
        keyword: Operation::Dual.keyword(),
        title: "Dual",
        pattern: "dual(C)",
        summary: "the dual of the code C",
        parameters: &[parameter("Code", "qr:23")],
        codes: 1,
        read: |_, codes| Ok(codes[0].apply(Operation::Dual)),
    },
    build: |_, codes| apply(Operation::Dual, &codes[0]),
};

pub(super) const EXTENSION: Definition = Definition {
    entry: FamilyEntry {
        keyword: Operation::Extend.keyword(),
        title: "Extended",
        pattern: "ext(C)",
        summary: "the extension of C by a parity bit",
        parameters: &[parameter("Code", "qr:23")],
        codes: 1,
        read: |_, codes| Ok(codes[0].apply(Operation::Extend)),
    },
    build: |_, codes| apply(Operation::Extend, &codes[0]),
};

pub(super) const EVEN: Definition = Definition {
    entry: FamilyEntry {
        keyword: Operation::Even.keyword(),
        title: "Even-weight subcode",
        pattern: "even(C)",
        summary: "the words of C that have even weight",
        parameters: &[parameter("Code", "qr:23")],
        codes: 1,
        read: |_, codes| Ok(codes[0].apply(Operation::Even)),
    },
    build: |_, codes| apply(Operation::Even, &codes[0]),
};

impl Code {
    /// The dual code.
    pub fn dual(&self) -> Self {
        apply(Operation::Dual, self).expect("only an extension can be refused")
    }
}

pub(crate) fn apply(operation: Operation, code: &Code) -> Result<Code> {
    let spec = code.spec.apply(operation);
    let (name, relation) = match operation {
        Operation::Dual => ("dual", Relation::Dual),
        Operation::Extend => ("extension", Relation::Extended),
        Operation::Even => ("even-weight subcode", Relation::EvenSubcode),
    };
    let name = sentence![name, " of the ", code.name];
    if let Some(same) = already_built(operation, code) {
        return Ok(Code { spec, name, ..same.clone() });
    }
    let generator = match operation {
        Operation::Dual => code.generator.dual(),
        Operation::Extend if code.length() == MAX_LENGTH => {
            return Err(Error::new(format!("the extension would be longer than the limit of {MAX_LENGTH}")));
        }
        Operation::Extend => with_parity(&code.generator),
        Operation::Even => even_part(&code.generator),
    };
    let mut derived = Code::from_matrix(spec, name, generator);
    if operation == Operation::Dual {
        derived.formally_self_dual = code.formally_self_dual;
        derived.last_coefficient = code.last_coefficient;
    }
    let n = derived.length();
    derived.group = if operation == Operation::Extend {
        // The extended primitive BCH and Reed–Muller codes pass this test.
        let translation = (n >= 4 && n.is_power_of_two() && code.is_cyclic()).then(|| symmetries::translation(n));
        let translation = translation.filter(|translation| translation.maps(&derived.generator, &derived.generator));
        KnownGroup::new(symmetries::embedded(code.known_automorphisms(), 0, n).into_iter().chain(translation))
    } else {
        code.group.clone()
    };
    if operation != Operation::Extend {
        (derived.design_strength, derived.circulant_size) = (code.design_strength, code.circulant_size);
    }
    derived.parent = Some((relation, Arc::new(code.clone())));
    Ok(derived)
}

/// The result of the operation, where it is the code itself or the one that this was made from.
fn already_built(operation: Operation, code: &Code) -> Option<&Code> {
    match (operation, &code.parent) {
        (Operation::Dual, _) if code.is_self_dual() => Some(code),
        (Operation::Even, _) if code.divisor > 1 => Some(code),
        (Operation::Dual, Some((Relation::Dual, parent))) => Some(parent),
        (Operation::Extend, Some((Relation::Punctured, parent))) => Some(parent),
        _ => None,
    }
}

pub(super) fn with_parity(matrix: &Matrix) -> Matrix {
    let n = matrix.length;
    let extend = |row: &Bits| Bits::from_support(n + 1, row.support().chain((row.weight() % 2 == 1).then_some(n)));
    Matrix::new(n + 1, matrix.rows.iter().map(extend))
}

fn even_part(matrix: &Matrix) -> Matrix {
    let mut even = matrix.clone();
    even.restrict(|row| row.weight() % 2 == 1);
    even
}
