//! Polar codes, with a CRC or a convolution before the transform, and PAC codes.
//!
//! Row i of the transform has a 1 in column j where the bits of j lie within those of i.

mod nr;
mod sequence;

pub(super) use nr::FAMILY as NR;

use super::entry::parameter;
use super::fields::{fields, length, number, numbers, polynomial};
use super::{Definition, FamilyEntry, basis};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::{Bits, Matrix};
use crate::error::{Error, Result, quoted};
use crate::group::{KnownGroup, Permutation};
use crate::{Code, Spec, sentence};
use sequence::SEQUENCE;
use std::fmt;

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "polar",
        title: "Polar",
        pattern: "polar:N:K",
        summary: "the 5G polar code of dimension K, or on info=I,I,…; :crc=POLY and :conv=POLY may follow",
        parameters: &[parameter("Length N", "64"), parameter("Message bits K, and what follows", "24:crc=0x61")],
        codes: 0,
        read: |rest, _| Polar::parse(rest).map(Spec::plain),
    },
    build: |spec, _| Ok(Polar::parse(spec.rest())?.build(spec)),
};

pub(super) const PAC: Definition = Definition {
    entry: FamilyEntry {
        keyword: "pac",
        title: "PAC",
        pattern: "pac:N:K",
        summary: "Arıkan's polarisation-adjusted convolutional code, on the K heaviest rows",
        parameters: &[parameter("Length N", "64"), parameter("Message bits K", "22")],
        codes: 0,
        read: |rest, _| pac_size(rest).map(|(n, k)| Spec::plain(format!("pac:{n}:{k}"))),
    },
    build: |spec, _| {
        let (n, k) = pac_size(spec.rest())?;
        let mut ranked: Vec<usize> = by_reliability(n).collect();
        ranked.sort_by_key(|i| std::cmp::Reverse(i.count_ones()));
        let conv = Some(Polynomial::from_exponents([0, 2, 3, 5, 6]));
        let polar = Polar { conv, ..Polar::on(n, ranked.into_iter().take(k)) };
        Ok(Code { name: sentence!["polarisation-adjusted convolutional (PAC) code"], ..polar.build(spec) })
    },
};

/// The indices below n, the most reliable first.
fn by_reliability(n: usize) -> impl Iterator<Item = usize> {
    SEQUENCE.iter().rev().map(|&i| usize::from(i)).filter(move |&i| i < n)
}

fn power_of_two(text: &str, spell: impl Fn(usize) -> String) -> Result<usize> {
    let n = length(text)?;
    let error = || Error::value(format!("the length of a polar transform is a power of 2, and {n} is not"));
    Some(n).filter(|n| n.is_power_of_two()).ok_or_else(|| error().suggest_code(spell(n.next_power_of_two())))
}

/// The message bits of a code that is ranked by the 5G sequence, and has so many check bits.
fn message_bits(text: &str, n: usize, checks: usize) -> Result<usize> {
    let k = number(text, "number of message bits")?;
    if n > SEQUENCE.len() {
        return Err(Error::limit("the 5G sequence ends at length 1024; list the indices, as in polar:N:info=I,I,…"));
    }
    if k == 0 || k.saturating_add(checks) > n {
        let with = if checks > 0 { format!(", with the {checks} bits of the CRC,") } else { String::new() };
        return Err(Error::value(format!("the message bits must be at least 1, and{with} fit the length, {n}")));
    }
    Ok(k)
}

fn pac_size(rest: &str) -> Result<(usize, usize)> {
    let [n, k] = fields(rest, "pac:N:K, with the length and the message bits", "pac:128:64")?;
    let n = power_of_two(n, |n| format!("pac:{n}:{k}"))?;
    Ok((n, message_bits(k, n, 0)?))
}

struct Polar {
    n: usize,
    /// In increasing order, with those of the CRC.
    indices: Vec<usize>,
    /// Whether the spec lists them.
    is_listed: bool,
    crc: Option<Polynomial>,
    conv: Option<Polynomial>,
}

impl Polar {
    fn on(n: usize, indices: impl Iterator<Item = usize>) -> Self {
        let mut indices: Vec<usize> = indices.collect();
        indices.sort_unstable();
        Self { n, indices, is_listed: true, crc: None, conv: None }
    }

    fn parse(rest: &str) -> Result<Self> {
        let end = rest.match_indices(':').nth(2).map_or(rest.len(), |(at, _)| at);
        let pattern = "polar:N:K or polar:N:info=I,I,…, and :crc=POLY or :conv=POLY may follow";
        let ([n, chosen], options) = (fields(&rest[..end], pattern, "polar:128:64")?, &rest[end..]);
        let n = power_of_two(n, |n| format!("polar:{n}:{chosen}{options}"))?;
        let (mut crc, mut conv) = (None, None);
        for option in options.split(':').skip(1) {
            let (slot, name, text) = match option.split_once('=') {
                Some((name @ "crc", text)) if crc.is_none() => (&mut crc, name, text),
                Some((name @ "conv", text)) if conv.is_none() => (&mut conv, name, text),
                _ => {
                    let cause = format!("only crc=POLY and conv=POLY may follow, once each, not {}", quoted(option));
                    return Err(Error::syntax(cause));
                }
            };
            let prefixed = |prefix: &str| format!("polar{}", rest.replace(option, &format!("{name}={prefix}{text}")));
            if slot.insert(polynomial(text, prefixed)?).is_zero() {
                return Err(Error::value(format!("the polynomial after {name}= cannot be zero")));
            }
        }
        let checks = crc.as_ref().map_or(0, Polynomial::degree);
        let Some(list) = chosen.strip_prefix("info=") else {
            let indices = by_reliability(n).take(message_bits(chosen, n, checks)? + checks);
            return Ok(Self { is_listed: false, crc, conv, ..Self::on(n, indices) });
        };
        let indices = numbers(list, "row")?;
        if let Some(i) = indices.iter().find(|&&i| i >= n) {
            return Err(Error::value(format!("there is no row {i}: those of this transform run from 0 to {}", n - 1)));
        }
        if indices.len() <= checks {
            return Err(Error::value(format!("a CRC of {checks} bits leaves none of these indices to the message")));
        }
        Ok(Self { n, indices, is_listed: true, crc, conv })
    }

    fn checks(&self) -> usize {
        self.crc.as_ref().map_or(0, Polynomial::degree)
    }

    /// One row for each message bit. As in 5G, the first index has the highest power of x.
    fn matrix(&self) -> Matrix {
        let (n, last) = (self.n, self.indices.len() - 1);
        let shifts: Vec<usize> = self.conv.as_ref().map_or(vec![0], |conv| conv.exponents().collect());
        let row = |exponent: usize| {
            let check = self.crc.as_ref().map(|crc| &Polynomial::from_exponents([exponent]) % crc);
            let mut bits = vec![false; n];
            for i in check.iter().flat_map(Polynomial::exponents).chain([exponent]).map(|e| self.indices[last - e]) {
                shifts.iter().filter(|&t| i + t < n).for_each(|t| bits[i + t] ^= true);
            }
            for bit in (0..n.ilog2()).map(|b| 1 << b) {
                (0..n).filter(|j| j & bit == 0).for_each(|j| bits[j] ^= bits[j | bit]);
            }
            Bits::from_support(n, (0..n).filter(|&j| bits[j]))
        };
        Matrix::new(n, (self.checks()..=last).rev().map(row))
    }

    fn build(&self, spec: Spec) -> Code {
        let name = sentence![
            "polar code on ",
            if self.is_listed { "the listed indices" } else { "the 5G sequence" },
            self.crc.as_ref().map(|crc| sentence![", with the ", crc.degree(), "-bit CRC ", crc.brief()]),
            self.conv.as_ref().map(|conv| sentence![", convolved with ", conv.brief()]),
        ];
        // A convolution without the term 1 can lose rows.
        let mut code = Code::from_matrix(spec, name, basis(self.matrix()).0);
        if self.crc.is_none() && self.conv.is_none() {
            code.group = KnownGroup::new(self.affine_maps());
        }
        code
    }

    /// Row i is the product of the y_a, the complements of the bits a that i lacks. So y_a → y_a + y_b keeps the code if
    /// it has, with each such row, the one with y_b in place of y_a. Here b = 0 stands for y_b = 1.
    fn affine_maps(&self) -> Vec<Permutation> {
        let bits = || [0].into_iter().chain((0..self.n.ilog2()).map(|b| 1 << b));
        let keeps = |a: usize, b: usize| {
            let mut moved = self.indices.iter().filter(|&i| i & a == 0).map(|i| (i | a) & !b);
            a > 0 && a != b && moved.all(|i| self.indices.binary_search(&i).is_ok())
        };
        // A commutator of two others is left out.
        let follows = |a: usize, b: usize| bits().any(|c| a.min(b) < c && c < a.max(b) && keeps(a, c) && keeps(c, b));
        let pairs = bits().flat_map(|a| bits().map(move |b| (a, b))).filter(|&(a, b)| keeps(a, b) && !follows(a, b));
        pairs.map(|(a, b)| Permutation::from_fn(self.n, |j| if j & b == 0 { j ^ a } else { j })).collect()
    }
}

impl fmt::Display for Polar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_listed {
            let listed: Vec<String> = self.indices.iter().map(usize::to_string).collect();
            write!(f, "polar:{}:info={}", self.n, listed.join(","))?;
        } else {
            write!(f, "polar:{}:{}", self.n, self.indices.len() - self.checks())?;
        }
        let options = [("crc", &self.crc), ("conv", &self.conv)];
        options.iter().try_for_each(|(name, own)| own.iter().try_for_each(|own| write!(f, ":{name}={}", own.hex())))
    }
}
