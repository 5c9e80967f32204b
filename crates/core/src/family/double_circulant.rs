//! Pure and bordered double circulant codes (Tjhai et al. 2006, eqs. 1 and 2).

use super::entry::parameter;
use super::fields::{circulant_size, fields, first_rows};
use super::{Definition, DoubleCirculant, FamilyEntry};
use crate::algebra::{Bits, Matrix};
use crate::error::{Error, Result, quoted};
use crate::group::{KnownGroup, symmetries};
use crate::sentence;
use crate::{Code, Spec};
use num_integer::Integer;
use std::fmt;

pub(super) const PURE: Definition = Definition {
    entry: FamilyEntry {
        keyword: "dc",
        title: "Pure double circulant",
        pattern: "dc:M:POLY",
        summary: "[I | R], for the M × M circulant R with this first row",
        parameters: &[parameter("Size of the circulant", "12"), parameter("Its first row", "0x17b")],
        codes: 0,
        read: |rest, _| DoubleCirculant::parse_pure(rest).map(Spec::plain),
    },
    build: |spec, _| Ok(DoubleCirculant::parse_pure(spec.rest())?.build(spec)),
};

pub(super) const BORDERED: Definition = Definition {
    entry: FamilyEntry {
        keyword: "bdc",
        title: "Bordered double circulant",
        pattern: "bdc:M:POLY:A",
        summary: "the bordered double circulant code with corner A, of length 2M + 2",
        parameters: &[
            parameter("Size of the circulant", "11"),
            parameter("Its first row", "0x23b"),
            parameter("Corner", "0"),
        ],
        codes: 0,
        read: |rest, _| DoubleCirculant::parse_bordered(rest).map(Spec::plain),
    },
    build: |spec, _| Ok(DoubleCirculant::parse_bordered(spec.rest())?.build(spec)),
};

impl DoubleCirculant {
    fn parse_pure(rest: &str) -> Result<Self> {
        let [size, text] = fields(rest, "dc:M:POLY, with the size and the first row of the circulant", "dc:11:0xb7")?;
        Self::parse(size, text, None)
    }

    fn parse_bordered(rest: &str) -> Result<Self> {
        let pattern = "bdc:M:POLY:A, with the size and the first row of the circulant, and the corner";
        match fields(rest, pattern, "bdc:11:0x23b:0")? {
            [size, text, corner @ ("0" | "1")] => Self::parse(size, text, Some(corner == "1")),
            [.., corner] => Err(Error::value(format!("the corner must be 0 or 1, not {}", quoted(corner)))),
        }
    }

    fn parse(size: &str, text: &str, corner: Option<bool>) -> Result<Self> {
        let size = circulant_size(size, 2, if corner.is_some() { 2 } else { 0 })?;
        let first_row = first_rows(size, &[text], |rows| spell(size, &rows[0], corner))?.remove(0);
        Ok(Self { size, first_row, corner })
    }

    fn build(&self, spec: Spec) -> Code {
        let kind = if self.corner.is_some() { "bordered" } else { "pure" };
        let name = sentence![kind.to_string(), " double circulant code of ", self.first_row.brief()];
        let mut code = Code::from_matrix(spec, name, self.matrix());
        // Exchanging the halves and reversing both circulants maps the code to its dual.
        code.formally_self_dual = true;
        code.exchanged_half = self.halves_are_exchanged(&code.generator).then(|| (0..code.dimension()).collect());
        code.group = KnownGroup::new([symmetries::rotation(code.length(), self.border(), self.size)]);
        code.double_circulant = Some(self.clone());
        code
    }

    /// Whether an automorphism exchanges the halves, with a multiplier and a shift on the circulants.
    /// The multiplier −1 does so for a self-dual code, which is Lemma 3.1.
    fn halves_are_exchanged(&self, generator: &Matrix) -> bool {
        let (size, border, k) = (self.size, self.border(), generator.dimension());
        let image = |word: &Bits, multiplier: usize, shift: usize| {
            let moved = word.support().map(|j| match j {
                _ if j < border => 2 * k - 1,
                _ if j < k => k + ((j - border) * multiplier + shift) % size,
                _ if j < k + size => border + (j - k) * multiplier % size,
                _ => 0,
            });
            Bits::from_support(2 * k, moved)
        };
        let encode = |word: &Bits| {
            let mut sum = Bits::zero(2 * k);
            word.support().take_while(|&i| i < k).for_each(|i| sum ^= &generator.rows[i]);
            sum
        };
        (1..=size).filter(|multiplier| multiplier.gcd(&size) == 1).any(|multiplier| {
            // One row's image leaves one shift to try.
            let encoded = encode(&image(&generator.rows[border], multiplier, 0));
            let shift = encoded.support().find(|&j| j >= k).map(|j| j - k);
            let is_word = |word: Bits| encode(&word) == word;
            shift.is_some_and(|shift| generator.rows.iter().all(|row| is_word(image(row, multiplier, shift))))
        })
    }
}

fn spell(size: usize, polynomial: &str, corner: Option<bool>) -> String {
    match corner {
        Some(corner) => format!("bdc:{size}:{polynomial}:{}", u8::from(corner)),
        None => format!("dc:{size}:{polynomial}"),
    }
}

impl fmt::Display for DoubleCirculant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&spell(self.size, &self.first_row.hex(), self.corner))
    }
}
