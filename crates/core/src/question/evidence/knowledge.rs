//! What is proved about a code's counts, whatever a table says.

use super::root::Root;
use crate::{Code, CongruenceReport, Error, Report, Result, Spec, Status};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

/// What is proved about one count.
#[derive(Clone, Default)]
pub(crate) struct Known {
    pub exact: Option<BigInt>,
    pub at_least: BigInt,
    pub class: Option<Class>,
}

/// The numbers that leave a residue modulo a modulus.
#[derive(Clone)]
pub(crate) struct Class {
    pub residue: BigInt,
    pub modulus: BigInt,
}

impl Class {
    pub fn contains(&self, count: &BigInt) -> bool {
        count.mod_floor(&self.modulus) == self.residue
    }

    pub fn meets(&self, other: &Self) -> bool {
        (&self.residue - &other.residue).is_multiple_of(&self.modulus.gcd(&other.modulus))
    }

    /// The members on either side of a number that is not one, without a negative one; nearest first.
    pub fn around(&self, count: &BigInt) -> Vec<BigInt> {
        let count = count.max(&BigInt::ZERO);
        let below = count - (count - &self.residue).mod_floor(&self.modulus);
        let mut members: Vec<BigInt> =
            [&below + &self.modulus, below].into_iter().filter(|m| !m.is_negative()).collect();
        members.sort_by_key(|member| (member - count).abs());
        members
    }
}

impl Known {
    pub fn allows(&self, count: &BigInt) -> bool {
        self.exact.as_ref().is_none_or(|exact| exact == count)
            && *count >= self.at_least
            && self.class.as_ref().is_none_or(|class| class.contains(count))
    }
}

/// One entry for each weight. A report whose checks failed proves nothing, and one of another code is refused.
pub(crate) fn gather(
    code: &Code,
    root: &Root,
    residues: Option<&CongruenceReport>,
    count: Option<&Report>,
) -> Result<Vec<Known>> {
    let expect = |found: Option<&Spec>, wanted: &Spec| match found.filter(|&found| found != wanted) {
        Some(found) => Err(Error::new(format!("the report is on {}, not on {}", found.label(), wanted.label()))),
        None => Ok(()),
    };
    expect(residues.map(|report| &report.code.spec), &root.code.spec)?;
    expect(count.map(|report| &report.code.spec), &code.spec)?;
    let count = count.filter(|report| report.passed());

    let n = code.length();
    let mut known = vec![Known::default(); n + 1];
    for row in count.iter().flat_map(|report| &report.weights) {
        if let (Some(own), Some(figure)) = (known.get_mut(row.w), &row.count) {
            own.at_least = figure.0.clone();
            own.exact = (row.status == Status::Exact).then(|| figure.0.clone());
        }
    }
    let counted = count.map(Report::counted).filter(|report| report.code.spec == root.code.spec);
    let sources = [residues.map(|report| &report.congruences), counted.and_then(|report| report.congruences.as_ref())];
    for (w, own) in known.iter_mut().enumerate() {
        let Some(link) = root.link(w) else {
            own.exact = Some(BigInt::ZERO);
            continue;
        };
        if w == 0 || w == n {
            own.exact = Some(u8::from(w == 0 || code.has_all_ones).into());
        }
        let by_group = sources.iter().flatten().find_map(|congruences| {
            let residue = link.down(&congruences.residues.get(&link.w)?.0)?;
            Some(Class { residue, modulus: link.down(&congruences.modulus.0)? })
        });
        let by_puncturing = Class { residue: BigInt::ZERO, modulus: link.unit() };
        own.class = by_group.or(Some(by_puncturing).filter(|class| class.modulus > 1.into()));
    }
    Ok(known)
}
