//! Hamming codes, in their cyclic form.

use super::cyclic::Bch;
use super::entry::parameter;
use super::fields::{check_length, fields, number};
use super::{Definition, FamilyEntry};
use crate::error::{Error, Result};
use crate::{Code, Spec};

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "hamming",
        title: "Hamming",
        pattern: "hamming:M",
        summary: "the Hamming code with M check bits, of length 2^M − 1",
        parameters: &[parameter("Check bits M", "4")],
        codes: 0,
        read: |rest, _| Ok(Spec::plain(format!("hamming:{}", check_bits(rest)?))),
    },
    build: |spec, _| {
        let m = check_bits(spec.rest())?;
        Ok(Code {
            name: crate::sentence!["Hamming code with ", m, " check bits"],
            ..Bch { n: (1 << m) - 1, designed: 3 }.build(spec)
        })
    },
};

fn check_bits(rest: &str) -> Result<usize> {
    let [m] = fields(rest, "hamming:M, with the number of check bits", "hamming:3")?;
    let m = number(m, "number of check bits")?;
    if m < 2 {
        return Err(Error::value("a Hamming code has at least 2 check bits").suggest_code("hamming:3"));
    }
    check_length((1 << m.min(16)) - 1).map(|_| m).map_err(|error| {
        // The length is often typed in place of the check bits.
        let meant = (3..12).find(|bits| m == (1 << bits) - 1);
        meant.into_iter().fold(error, |error, bits| error.suggest_code(format!("hamming:{bits}")))
    })
}
