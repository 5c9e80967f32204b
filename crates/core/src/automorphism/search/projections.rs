//! Words that every automorphism permutes, and that linear algebra alone finds where the hull is small.
//!
//! The hull H is C ∩ C⊥. A vector of C + C⊥ has a part in C, which is fixed up to H. These parts are
//! taken for the vectors of weight 1, and then of weight 2. Without a hull the first are the rows of the
//! orthogonal projection onto C, and span it. Of many, those with the rarest weights are enough.

use crate::algebra::echelon::Echelon;
use crate::algebra::words::{Words, to_bits};
use crate::algebra::{Bits, Matrix, weight, xor_into};
use crate::meter::Meter;
use std::collections::BTreeMap;

const MOST_LIMBS: usize = 1 << 19;
/// With a hull of a greater dimension, the parts of even one vector are too many.
const LARGEST_HULL: usize = 18;
/// So many limbs of parts may be looked at for one unit of an allowance.
const LIMBS_FOR_A_UNIT: f64 = 8.0;

pub(super) struct Projections {
    hull: Words,
    /// The parts of the unit vectors, by their remainders modulo C + C⊥. Two with one remainder have their sum in it.
    by_remainder: BTreeMap<Vec<u64>, Words>,
    /// The weight of the vectors whose parts come next, and the weights of those parts that have been taken.
    ones: usize,
    taken: Vec<usize>,
    /// How many words to take next.
    wanted: usize,
}

impl Projections {
    pub async fn new(code: &Matrix, dual: &Matrix, meter: &Meter) -> Self {
        let (n, zero) = (code.length, Bits::zero(code.length));
        let mut own =
            Self { hull: Words::new(n), by_remainder: BTreeMap::new(), ones: 1, taken: Vec::new(), wanted: n };
        // Each vector is followed by its part in C.
        let (width, mut sum) = (own.hull.width(), Echelon::default());
        let rows = code.rows.iter().map(|row| (row, row)).chain(dual.rows.iter().map(|row| (row, &zero)));
        for (vector, part) in rows.collect::<Vec<_>>() {
            if let Some(rest) = sum.insert([vector.limbs(), part.limbs()].concat(), width) {
                own.hull.push(&rest[width..]);
            }
            meter.spend(sum.rank() * (4 + width)).await;
        }
        for i in 0..if own.hull.len() <= LARGEST_HULL { n } else { 0 } {
            let mut unit = [Bits::from_support(n, [i]).limbs(), zero.limbs()].concat();
            sum.reduce(&mut unit);
            let part = unit.split_off(width);
            own.by_remainder.entry(unit).or_insert_with(|| Words::new(n)).push(&part);
            meter.spend(sum.rank() * (4 + width)).await;
        }
        own
    }

    pub fn hull(&self) -> Matrix {
        let n = self.hull.length();
        Matrix::new(n, self.hull.iter().map(|row| to_bits(n, row)))
    }

    /// More parts, as far as the allowance reaches.
    pub async fn take_more(&mut self, allowance: f64, meter: &Meter) -> Words {
        let mut words = Words::new(self.hull.length());
        while self.ones <= 2 && words.len() < self.wanted && self.limbs() <= LIMBS_FOR_A_UNIT * allowance {
            let mut counts = vec![0; words.length() + 1];
            self.visit(&mut |part| counts[weight(part)] += 1, meter).await;
            let mut rarest: Vec<usize> =
                (1..counts.len()).filter(|w| counts[*w] > 0 && !self.taken.contains(w)).collect();
            rarest.sort_by_key(|&w| counts[w]);
            let (mut is_chosen, mut count) = (vec![false; counts.len()], words.len());
            for w in rarest {
                if count < self.wanted && counts[w] <= (MOST_LIMBS / words.width()).saturating_sub(count) {
                    (is_chosen[w], count) = (true, count + counts[w]);
                    self.taken.push(w);
                }
            }
            let mut take = |part: &[u64]| {
                if is_chosen[weight(part)] {
                    words.push(part);
                }
            };
            self.visit(&mut take, meter).await;
            if count < self.wanted {
                (self.ones, self.taken) = (self.ones + 1, Vec::new());
            }
        }
        if words.len() >= self.wanted {
            self.wanted *= 4;
        }
        words
    }

    /// The classes of unit vectors from which the vectors of the present weight are made.
    fn classes(&self) -> Vec<&Words> {
        let is_used = |remainder: &[u64]| self.ones == 2 || weight(remainder) == 0;
        self.by_remainder.iter().filter(|(remainder, _)| is_used(remainder)).map(|(_, parts)| parts).collect()
    }

    /// The size of all their parts.
    fn limbs(&self) -> f64 {
        let vectors = |count: usize| if self.ones == 1 { count } else { count * (count - 1) / 2 };
        let vectors: usize = self.classes().iter().map(|parts| vectors(parts.len())).sum();
        (vectors * self.hull.width()) as f64 * (1u32 << self.hull.len().min(LARGEST_HULL)) as f64
    }

    async fn visit(&self, visit: &mut (impl FnMut(&[u64]) + Send), meter: &Meter) {
        let (mut word, zero) = (vec![0; self.hull.width()], vec![0; self.hull.width()]);
        for parts in self.classes() {
            for i in 0..parts.len() {
                for j in 0..if self.ones == 1 { 1 } else { i } {
                    word.copy_from_slice(parts.get(i));
                    xor_into(&mut word, if self.ones == 1 { &zero } else { parts.get(j) });
                    visit(&word);
                    for step in 1..1usize << self.hull.len() {
                        xor_into(&mut word, self.hull.get(step.trailing_zeros() as usize));
                        visit(&word);
                    }
                    meter.spend((8 + 3 * word.len()) << self.hull.len()).await;
                }
            }
        }
    }
}
