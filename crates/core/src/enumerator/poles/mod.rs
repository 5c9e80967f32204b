//! The enumerator from its first Taylor coefficients at 0, ∞, ±1 and ±i. docs/proofs/poles.md has the proof.

mod solve;
mod surplus;

pub(crate) use solve::{Inconsistency, coefficient_at};

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A point at which the first coefficients of the weight enumerator can be counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Pole {
    /// Its coefficients are the light counts of the code.
    #[serde(rename = "0")]
    Zero,
    /// Those of the code plus the all-ones word, which are the code's heavy counts.
    #[serde(rename = "inf")]
    Infinity,
    /// Those of the dual.
    #[serde(rename = "1")]
    One,
    /// Those of the dual plus the all-ones word.
    #[serde(rename = "-1")]
    MinusOne,
    /// The signed sums. It stands for −i too, which has their conjugates.
    #[serde(rename = "i")]
    I,
}

impl Pole {
    /// All five, each at the place that `as usize` gives.
    pub const ALL: [Self; 5] = [Self::Zero, Self::Infinity, Self::One, Self::MinusOne, Self::I];

    /// How many points it stands for.
    pub fn points(self) -> usize {
        1 + usize::from(self == Self::I)
    }
}

impl fmt::Display for Pole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["0", "∞", "1", "−1", "±i"][*self as usize])
    }
}

/// A count, or a signed sum.
pub(crate) type Gaussian = num_complex::Complex<BigInt>;

/// For each pole, how many of its first coefficients are known.
pub(crate) type Orders = [usize; 5];

/// What is proved about a code before any count.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub length: usize,
    pub dimension: usize,
    /// The largest of 1, 2 and 4 that divides every weight of the code, and of its dual.
    pub divisors: [usize; 2],
    pub formally_self_dual: bool,
}

fn power_of_i(exponent: usize) -> Gaussian {
    Gaussian::i().powu(exponent as u32 % 4)
}

impl Facts {
    /// The first pole that a symmetry makes the same as this one. Only such *sources* are counted.
    pub fn source(&self, pole: Pole) -> Pole {
        let [own, dual] = self.divisors;
        match pole {
            // The dual is even just if the code holds the all-ones word.
            Pole::Infinity if dual > 1 => Pole::Zero,
            Pole::One if self.formally_self_dual => Pole::Zero,
            Pole::MinusOne if own > 1 => self.source(Pole::One),
            Pole::MinusOne if self.formally_self_dual => self.source(Pole::Infinity),
            Pole::I if own == 4 => self.source(Pole::One),
            Pole::I if dual == 4 => Pole::Zero,
            _ => pole,
        }
    }

    /// Coefficient j of a pole is this times value j of its source.
    pub fn factor(&self, pole: Pole, j: usize) -> Gaussian {
        let size = || Gaussian::from(BigInt::from(1) << self.dimension);
        match pole {
            Pole::One | Pole::MinusOne => size(),
            Pole::I if self.divisors[0] == 4 => size(),
            Pole::I if self.divisors[1] == 4 => {
                (power_of_i(0) + power_of_i(1)).powu(self.length as u32) * power_of_i(3 * j)
            }
            _ => power_of_i(0),
        }
    }

    /// A basis over the reals of what value j of a source can be. It is empty where the value needs no count.
    pub fn directions(&self, source: Pole, j: usize) -> &'static [[i8; 2]] {
        let (n, [own, dual]) = (self.length, self.divisors);
        let of_count = |w: usize, divisor: usize| if j > 0 && w.is_multiple_of(divisor) { &[[1, 0]][..] } else { &[] };
        match source {
            Pole::Zero => of_count(j, own),
            Pole::Infinity => of_count(n - j, own),
            Pole::One => of_count(j, dual),
            Pole::MinusOne => of_count(n - j, dual),
            Pole::I => {
                // Each symmetry says that the sum is its own conjugate times such a power of i.
                let turns = [(own > 1, 0), (dual > 1, n + 2 * j), (self.formally_self_dual, n / 2 + 3 * j)];
                let mut turns = turns.into_iter().filter(|&(holds, _)| holds).map(|(_, turn)| turn % 4);
                match turns.next() {
                    None => &[[1, 0], [0, 1]],
                    Some(turn) if turns.all(|other| other == turn) => &[[1, 0], [1, 1], [0, 1], [-1, 1]][turn..=turn],
                    Some(_) => &[],
                }
            }
        }
    }

    /// The values of a source that have to be counted, in order.
    pub fn unknown(&self, source: Pole) -> impl Iterator<Item = usize> {
        (0..=self.length).filter(move |&j| !self.directions(source, j).is_empty())
    }

    /// The order of each pole, given how many first values of each source are known.
    pub fn orders(&self, known: [usize; 5]) -> Orders {
        Pole::ALL.map(|pole| {
            let source = self.source(pole);
            let mut rest = known[source as usize]..=self.length;
            rest.find(|&j| !self.directions(source, j).is_empty()).unwrap_or(self.length + 1)
        })
    }

    /// The equations that some orders give. With more than n, they fix the enumerator.
    pub fn equations(orders: Orders) -> usize {
        Pole::ALL.iter().map(|&pole| pole.points() * orders[pole as usize]).sum()
    }

    /// A value that needs no count is 0, but for the zero word of the code and of its dual.
    pub fn given(source: Pole, j: usize) -> Gaussian {
        BigInt::from(j == 0 && matches!(source, Pole::Zero | Pole::One)).into()
    }

    /// The values of each source, carried on as far as they need no count.
    fn extended(&self, mut values: [Vec<Gaussian>; 5]) -> [Vec<Gaussian>; 5] {
        let orders = self.orders(values.each_ref().map(Vec::len));
        for pole in Pole::ALL.into_iter().filter(|&pole| self.source(pole) == pole) {
            let own = &mut values[pole as usize];
            own.extend((own.len()..orders[pole as usize]).map(|j| Self::given(pole, j)));
        }
        values
    }
}
