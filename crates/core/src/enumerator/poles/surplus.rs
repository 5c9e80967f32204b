//! Which values the equations past the first n + 1 would show to be wrong.
//!
//! Let Q vanish at each pole to its order, and let g make A·g/Q of degree −2. Its residues add up to 0, which is a
//! linear relation among the known coefficients. It is taken modulo a prime, where a factor that is not 0 proves
//! that the true one is not.

use super::{Facts, Gaussian, Orders, Pole};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

const P: u64 = 998_244_353;
/// A square root of −1.
const I: u64 = 911_660_635;

/// The point x : y, and the direction in which its parameter t moves it.
struct Chart {
    at: [u64; 2],
    along: [u64; 2],
}

const CHARTS: [Chart; 6] = [
    Chart { at: [1, 0], along: [0, 1] },
    Chart { at: [0, 1], along: [1, 0] },
    Chart { at: [1, 1], along: [1, P - 1] },
    Chart { at: [1, P - 1], along: [1, 1] },
    Chart { at: [1, I], along: [1, P - I] },
    Chart { at: [1, P - I], along: [1, I] },
];
/// Where g vanishes, in each of two relations. Any other points would do, but for chance cancellations.
const ELSEWHERE: [[u64; 2]; 2] = [[1, 314_159_265], [1, 271_828_182]];

fn determinant(a: [u64; 2], b: [u64; 2]) -> u64 {
    (a[0] * b[1] + (P - a[1]) * b[0]) % P
}

fn power(base: u64, exponent: i64) -> u64 {
    let exponent = exponent.rem_euclid(P as i64 - 1);
    (0..30).rev().fold(1, |result, bit| result * result % P * if exponent >> bit & 1 == 1 { base } else { 1 } % P)
}

/// The relation's factor for each coefficient at each of the six points. `None` if no equation is spare.
fn relation(n: usize, orders: Orders, elsewhere: [u64; 2]) -> Option<[Vec<u64>; 6]> {
    let spare = Facts::equations(orders).checked_sub(n + 2)?;
    let order = |point: usize| orders[point.min(4)];
    let inverses: Vec<u64> = (0..=*orders.iter().max()? as u64).map(|m| power(m, -1)).collect();
    Some(std::array::from_fn(|own| {
        let Chart { at, along } = CHARTS[own];
        let mut series: Vec<u64> = (0..order(own)).map(|m| u64::from(m == 0)).collect();
        let mut scale = power(determinant(at, along), 1 - order(own) as i64);
        let others = (0..6).filter(|&point| point != own).map(|point| (CHARTS[point].at, -(order(point) as i64)));
        for (zero, exponent) in others.chain([(elsewhere, spare as i64)]) {
            // The form that vanishes there is a + b·t here.
            let (a, b) = (determinant(zero, at), determinant(zero, along));
            let (ratio, mut terms) = (b * power(a, -1) % P, vec![1]);
            for m in 1..series.len() {
                let falling = (exponent + 1 - m as i64).rem_euclid(P as i64) as u64;
                terms.push(terms[m - 1] * falling % P * inverses[m] % P * ratio % P);
            }
            series =
                (0..series.len()).map(|m| (0..=m).map(|l| series[l] * terms[m - l] % P).sum::<u64>() % P).collect();
            scale = scale * power(a, exponent) % P;
        }
        series.into_iter().rev().map(|term| term * scale % P).collect()
    }))
}

impl Facts {
    /// The counted values that could be wrong, each alone, with every equation still holding.
    pub fn unchecked(&self, orders: Orders) -> Vec<(Pole, usize)> {
        let relations = ELSEWHERE.map(|elsewhere| relation(self.length, orders, elsewhere));
        let effect = |relation: &Option<[Vec<u64>; 6]>, source: Pole, j: usize, error: &[i8; 2]| {
            let Some(relation) = relation else { return 0 };
            let change = |point: usize| {
                let pole = Pole::ALL[point.min(4)];
                let change = self.factor(pole, j) * Gaussian::new(error[0].into(), error[1].into());
                let [re, im] =
                    [change.re, change.im].map(|part| part.mod_floor(&BigInt::from(P)).to_u64().unwrap_or(0));
                (re + im * if point == 5 { P - I } else { I }) % P * relation[point][j] % P
            };
            (0..6).filter(|&point| self.source(Pole::ALL[point.min(4)]) == source).map(change).sum::<u64>() % P
        };
        let is_checked = |source: Pole, j: usize| {
            let effects = |error| relations.each_ref().map(|relation| effect(relation, source, j, error));
            match self.directions(source, j) {
                // One relation misses some mix of a real error and an imaginary one.
                [real, imaginary] => determinant(effects(real), effects(imaginary)) != 0,
                only => effects(&only[0]) != [0, 0],
            }
        };
        let sources = Pole::ALL.into_iter().filter(|&pole| self.source(pole) == pole);
        let counted = sources.flat_map(|source| {
            self.unknown(source).take_while(move |&j| j < orders[source as usize]).map(move |j| (source, j))
        });
        counted.filter(|&(source, j)| !is_checked(source, j)).collect()
    }
}
