//! A CRC as it is counted without a matrix, and the work that this takes.

use super::dual::Dual;
use super::register::Register;
use crate::algebra::polynomial::Polynomial;
use crate::family::Shortened;
use crate::{MAX_LENGTH, Result, Spec, WeightRange};
use num_bigint::BigUint;

/// The multiples of a generator without its factors x, which only add coordinates that are always 0.
#[derive(Clone, Copy)]
pub(crate) struct Reduced {
    pub(super) register: Register,
    pub length: usize,
}

impl Reduced {
    pub fn new(generator: &Polynomial, length: usize) -> Result<Self> {
        let zeros = generator.exponents().next().unwrap_or(0);
        let generator = Polynomial::from_exponents(generator.exponents().map(|e| e - zeros));
        Ok(Self { register: Register::new(&generator)?, length: length - zeros })
    }

    /// 2 if every weight is even, else 1.
    pub fn divisor(self) -> usize {
        2 - self.register.generator.count_ones() as usize % 2
    }

    /// The weights from 3 to `last` that may have words, each with the lookups that count it.
    pub fn lookups(self, last: usize) -> impl Iterator<Item = (usize, BigUint)> {
        let all = (3..=last.min(self.length)).scan(BigUint::from(1u8), move |subsets, w| {
            *subsets = &*subsets * (self.length + 2 - w) / (w - 2);
            Some((w, subsets.clone()))
        });
        all.filter(move |(w, _)| w % self.divisor() == 0)
    }
}

/// For a CRC that is too long for a matrix, the light weights that take some seconds at most.
pub fn quick_range(spec: &Spec) -> Option<WeightRange> {
    const ENOUGH: usize = 12;
    const MOST_LOOKUPS: u64 = 15_000_000_000;
    let Shortened { n, generator } = Shortened::of(spec).filter(|code| code.n > MAX_LENGTH)?;
    let (code, most) = (Reduced::new(&generator, n).ok()?, MOST_LOOKUPS.into());
    let too_dear = code.lookups(ENOUGH).find(|(_, lookups)| *lookups > most && Dual::new(code).work() > most);
    Some(WeightRange::up_to(too_dear.map_or(ENOUGH, |(w, _)| w - 1)))
}
