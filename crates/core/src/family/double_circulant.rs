//! Pure and bordered double circulant codes (Tjhai et al. 2006, eqs. 1 and 2).

use super::fields::{check_length, code, fields, number, polynomial};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::{Bits, Matrix};
use crate::error::{Error, Result, quoted};
use crate::{Code, Spec};
use num_integer::Integer;
use std::fmt;

/// `dc:M:POLY`, or with a corner `bdc:M:POLY:A`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DoubleCirculant {
    pub size: usize,
    pub first_row: Polynomial,
    pub corner: Option<bool>,
}

impl DoubleCirculant {
    pub fn parse_pure(rest: &str) -> Result<Self> {
        let [size, text] = fields(rest, "dc:M:POLY, with the size and the first row of the circulant", "dc:11:0xb7")?;
        Self::parse(size, text, None)
    }

    pub fn parse_bordered(rest: &str) -> Result<Self> {
        let pattern = "bdc:M:POLY:A, with the size and the first row of the circulant, and the corner";
        match fields(rest, pattern, "bdc:11:0x23b:0")? {
            [size, text, corner @ ("0" | "1")] => Self::parse(size, text, Some(corner == "1")),
            [.., corner] => Err(Error::new(format!("the corner must be 0 or 1, not {}", quoted(corner)))),
        }
    }

    fn parse(size: &str, text: &str, corner: Option<bool>) -> Result<Self> {
        let size = number(size, "size of the circulant")?;
        if size == 0 {
            return Err(Error::new("the size of the circulant must be at least 1"));
        }
        check_length(size.saturating_add(corner.is_some().into()).saturating_mul(2))?;
        let first_row = polynomial(text, |text| spell(size, text, corner))?;
        if first_row.degree() >= size {
            let reduced = &first_row % &Polynomial::modulus(size);
            let cause =
                format!("a polynomial of degree {} is no row of a circulant of size {size}", first_row.degree());
            return Err(Error::new(cause).suggest(code(spell(size, &reduced.hex(), corner))));
        }
        Ok(Self { size, first_row, corner })
    }

    /// The number of border rows, which is also the first column of the left circulant.
    pub fn border(&self) -> usize {
        self.corner.is_some().into()
    }

    pub fn matrix(&self) -> Matrix {
        let Self { size, ref first_row, corner } = *self;
        let k = size + self.border();
        let last = 2 * k - 1;
        let top = corner.map(|bit| Bits::from_support(2 * k, (k..last).chain([0]).chain(bit.then_some(last))));
        let row = |i: usize| {
            let circulant = first_row.exponents().map(|e| k + (e + i) % size);
            Bits::from_support(2 * k, circulant.chain([i + self.border()]).chain(corner.map(|_| last)))
        };
        Matrix::new(2 * k, top.into_iter().chain((0..size).map(row)))
    }

    pub fn build(&self, spec: Spec) -> Code {
        let kind = if self.corner.is_some() { "bordered" } else { "pure" };
        let name = format!("{kind} double circulant code of {}", self.first_row.brief());
        let mut code = Code::from_matrix(spec, name, self.matrix());
        // Exchanging the halves and reversing both circulants maps the code to its dual.
        code.formally_self_dual = true;
        code.exchanged_half = self.halves_are_exchanged(&code.generator).then(|| (0..code.dimension()).collect());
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
