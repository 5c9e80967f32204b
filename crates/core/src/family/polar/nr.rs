//! The polar code of the 5G uplink's control channel, for one block with CRC-11. Sections are those of 3GPP TS 38.212.

use super::{Polar, by_reliability};
use crate::algebra::polynomial::Polynomial;
use crate::code::Mother;
use crate::code::relation::Relation;
use crate::family::entry::parameter;
use crate::family::fields::{fields, length, number};
use crate::family::{Definition, FamilyEntry, basis};
use crate::{Code, Error, Result, Spec};
use std::sync::Arc;

pub(in crate::family) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "nr",
        title: "5G uplink control",
        pattern: "nr:E:A",
        summary: "the polar code of TS 38.212 for A ≥ 20 message bits, with CRC-11 and rate matching to E bits",
        parameters: &[parameter("Bits sent E", "60"), parameter("Message bits A", "24")],
        codes: 0,
        read: |rest, _| parse(rest).map(|(e, a)| Spec::plain(format!("nr:{e}:{a}"))),
    },
    build,
};

const CRC_BITS: usize = 11;
const CRC: [usize; 5] = [0, 5, 9, 10, CRC_BITS];
/// Table 5.4.1.1-1.
const SUB_BLOCKS: [usize; 32] = [
    0, 1, 2, 4, 3, 5, 6, 7, 8, 16, 9, 17, 10, 18, 11, 19, 12, 20, 13, 21, 14, 22, 15, 23, 24, 25, 26, 28, 27, 29, 30,
    31,
];

fn parse(rest: &str) -> Result<(usize, usize)> {
    let [e, a] = fields(rest, "nr:E:A, with the bits that are sent and the message bits", "nr:128:64")?;
    let (e, a) = (length(e)?, number(a, "number of message bits")?);
    if a < 20 {
        return Err(Error::value("5G has other codes for fewer than 20 message bits; nr is the one with CRC-11"));
    }
    if a.saturating_add(CRC_BITS) > e {
        let error = Error::value(format!("the message bits and the {CRC_BITS} of the CRC do not fit into {e}"));
        let swapped = format!(":{a}:{e}");
        return Err(if a >= e + CRC_BITS && parse(&swapped).is_ok() {
            error.suggest_code(format!("nr{swapped}"))
        } else {
            error
        });
    }
    // Section 6.3.1.2.1.
    if a >= 1013 || a >= 360 && e >= 1088 {
        return Err(Error::value(
            "5G cuts a message of 1013 bits or more into two blocks, and one of 360 or more if 1088 are sent; nr is one block",
        ));
    }
    Ok((e, a))
}

/// Section 5.3.1, for k bits with the CRC.
fn mother_length(e: usize, k: usize) -> usize {
    let above = e.next_power_of_two();
    let fitting = if 16 * e <= 9 * above && 16 * k < 9 * e { above / 2 } else { above };
    fitting.min((8 * k).next_power_of_two()).clamp(32, 1024)
}

/// Section 5.4.1.3: the bits are written into a triangle by rows, and read by columns.
fn triangular_order(e: usize) -> impl Iterator<Item = usize> {
    let side = (1..).find(|side| side * (side + 1) / 2 >= e).expect("a triangle is large enough");
    let column = move |j: usize| (0..side - j).map(move |i| i * (2 * side + 1 - i) / 2 + j);
    (0..side).flat_map(column).filter(move |&bit| bit < e)
}

fn build(spec: Spec, _: &[Code]) -> Result<Code> {
    let (e, a) = parse(spec.rest())?;
    let k = a + CRC_BITS;
    let n = mother_length(e, k);
    // Sections 5.4.1.1 and 5.4.1.2: where sending starts in the interleaved word, and what that freezes.
    let interleaved = |i: usize| SUB_BLOCKS[i / (n / 32)] * (n / 32) + i % (n / 32);
    let (start, frozen, matching): (usize, Vec<usize>, _) = if e >= n {
        (0, Vec::new(), "repeated")
    } else if 16 * k <= 7 * e {
        let lowest = if 4 * e >= 3 * n { (3 * n - 2 * e).div_ceil(4) } else { (9 * n - 4 * e).div_ceil(16) };
        (n - e, (0..n - e).map(interleaved).chain(0..lowest).collect(), "punctured")
    } else {
        (0, (e..n).map(interleaved).collect(), "shortened")
    };
    let indices = by_reliability(n).filter(|i| !frozen.contains(i)).take(k);
    let polar = Polar { crc: Some(Polynomial::from_exponents(CRC)), is_listed: e < n, ..Polar::on(n, indices) };
    let mother = polar.build(Spec::plain(&polar));
    let columns: Vec<usize> = triangular_order(e).map(|bit| interleaved((start + bit) % n)).collect();

    let matching = if e == n { String::new() } else { format!(", {matching} from length {n}") };
    let name = format!("5G uplink control code with CRC-11{matching}");
    let (generator, dependent) = basis(mother.generator.select(&columns));
    let mut code = Code::from_matrix(spec, name, generator);
    code.mother = Some(Mother::new(mother.generator.clone(), columns, &dependent));
    // Shortening leaves out only coordinates that are always 0.
    let weights = |code: &Code| code.generator.rows.iter().map(|row| row.weight()).collect::<Vec<_>>();
    if e <= n && weights(&code) == weights(&mother) {
        code.parent = Some((if e == n { Relation::Equivalent } else { Relation::Trimmed }, Arc::new(mother)));
    }
    Ok(code)
}
