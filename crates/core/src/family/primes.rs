//! The families that have one code for each suitable prime.

use super::fields::number;
use crate::algebra::Matrix;
use crate::algebra::prime::{factor, is_prime};
use crate::error::{Error, Result, quoted};
use crate::{Code, MAX_LENGTH, Spec};

/// A family with one code for each suitable prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// Extended quadratic residue codes, for p ≡ ±1 mod 8.
    Eqr,
    /// Cyclic (augmented) quadratic residue codes, for p ≡ ±1 mod 8.
    Qr,
    /// Quadratic double circulant codes, for p ≡ ±3 mod 8.
    Qdc,
}

impl Family {
    /// Every such family.
    pub const ALL: [Self; 3] = [Self::Eqr, Self::Qr, Self::Qdc];

    /// Its word in a spec.
    pub const fn keyword(self) -> &'static str {
        match self {
            Self::Eqr => "eqr",
            Self::Qr => "qr",
            Self::Qdc => "qdc",
        }
    }

    /// What a member is called.
    pub fn name(self) -> &'static str {
        match self {
            Self::Eqr => "extended quadratic residue code",
            Self::Qr => "quadratic residue code",
            Self::Qdc => "quadratic double circulant code",
        }
    }

    /// The primes whose codes are within the limit on length.
    pub fn primes(self) -> Vec<usize> {
        (0..MAX_LENGTH).filter(|&p| self.has(p)).collect()
    }

    /// The length and dimension of the code of prime `p`.
    pub fn size(self, p: usize) -> (usize, usize) {
        match self {
            Self::Eqr => (p + 1, p.div_ceil(2)),
            Self::Qr => (p, p.div_ceil(2)),
            Self::Qdc => (2 * p + 2, p + 1),
        }
    }

    /// The spec of the code of prime `p`. Building the code fails if `p` does not suit the family.
    pub fn spec(self, p: usize) -> Spec {
        Spec::plain(format!("{}:{p}", self.keyword()))
    }

    fn has(self, p: usize) -> bool {
        let classes = if self == Self::Qdc { [3, 5] } else { [1, 7] };
        p < MAX_LENGTH && self.size(p).0 <= MAX_LENGTH && classes.contains(&(p % 8)) && is_prime(p)
    }

    /// The code of prime `p`, in whichever family has one.
    pub(crate) fn having(p: usize) -> Option<Spec> {
        Self::ALL.into_iter().find(|family| family.has(p)).map(|family| family.spec(p))
    }

    /// Reads what follows the keyword in a spec.
    pub(crate) fn parse(self, rest: &str) -> Result<Spec> {
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        if let Some(digits) = rest.strip_prefix(':').filter(|digits| is_number(digits)) {
            let p = digits.parse().unwrap_or(usize::MAX);
            return self.validate(p).map(|()| self.spec(p));
        }
        let keyword = self.keyword();
        let typed = rest.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok().filter(|&p| self.has(p));
        let example = self.spec(typed.unwrap_or(self.primes()[2]));
        Err(Error::syntax(format!(
            "{} is not a code: {keyword} takes a colon and a prime",
            quoted(&format!("{keyword}{rest}"))
        ))
        .suggest_code(example))
    }

    fn validate(self, p: usize) -> Result<()> {
        if self.has(p) {
            return Ok(());
        }
        let keyword = self.keyword();
        let too_long = p > MAX_LENGTH || self.size(p).0 > MAX_LENGTH;
        let cause = if too_long {
            format!("this {keyword} code would be longer than the limit of {MAX_LENGTH}")
        } else if p < 2 {
            format!("{p} is not prime")
        } else if !is_prime(p) {
            let factors = factor(p as u64).into_iter().flat_map(|(q, e)| vec![q.to_string(); e as usize]);
            format!("{p} = {} is not prime", factors.collect::<Vec<_>>().join("·"))
        } else {
            let class = if self == Self::Qdc { 3 } else { 1 };
            format!("{p} ≡ {} mod 8, but {keyword} needs a prime ≡ ±{class} mod 8", p % 8)
        };
        let primes = self.primes();
        let neighbours = [primes.iter().rfind(|&&q| q < p), primes.iter().find(|&&q| q > p)];
        let nearest = match Self::having(p).filter(|_| !too_long) {
            Some(other) => vec![other],
            None => neighbours.into_iter().flatten().map(|&q| self.spec(q)).collect(),
        };
        Err(nearest.iter().fold(if too_long { Error::limit(cause) } else { Error::value(cause) }, Error::suggest_code))
    }

    /// The prime in one of its specs. [`Family::spec`] has not checked it.
    pub(super) fn prime(self, spec: &Spec) -> Result<usize> {
        let p = number(&spec.rest()[1..], "prime")?;
        self.validate(p).map(|()| p)
    }

    /// Its code of prime `p`, as yet with no more structure than the matrix shows.
    pub(super) fn code(self, p: usize, generator: Matrix) -> Code {
        Code::from_matrix(self.spec(p), format!("{} of prime {p}", self.name()), generator)
    }
}

impl Spec {
    /// The family and the prime, if the spec is nothing more than those.
    pub fn family(&self) -> Option<(Family, usize)> {
        let family = Family::ALL.into_iter().find(|family| family.keyword() == self.keyword())?;
        Some((family, self.rest().strip_prefix(':')?.parse().ok()?))
    }
}
