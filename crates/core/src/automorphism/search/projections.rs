//! Words that every automorphism permutes, and that linear algebra alone finds where the hull is small.
//!
//! The hull H is C ∩ C⊥. A vector of C + C⊥ has a part in C, which is fixed up to H. These parts are
//! taken for the vectors of weight 1, or of weight 2 if there is none. Without a hull they are the
//! rows of the orthogonal projection onto C, and span it.

use crate::algebra::echelon::Echelon;
use crate::algebra::words::Words;
use crate::algebra::{Bits, Matrix, xor_into};
use crate::meter::Meter;
use std::collections::BTreeMap;

const MOST_LIMBS: usize = 1 << 18;

pub(super) async fn projections(code: &Matrix, dual: &Matrix, meter: &Meter) -> Words {
    let (n, mut words) = (code.length, Words::new(code.length));
    let (width, zero) = (words.width(), Bits::zero(n));
    // Each vector is followed by its part in C.
    let (mut sum, mut hull) = (Echelon::default(), Vec::new());
    let rows: Vec<_> = code.rows.iter().map(|row| (row, row)).chain(dual.rows.iter().map(|row| (row, &zero))).collect();
    for (vector, part) in rows {
        hull.extend(sum.insert([vector.limbs(), part.limbs()].concat(), width).map(|rest| rest[width..].to_vec()));
        meter.spend(sum.rank() * (4 + width)).await;
        if width << hull.len() > MOST_LIMBS {
            return words;
        }
    }
    // Two unit vectors have their sum in C + C⊥ if they leave the same remainder.
    let mut by_remainder: BTreeMap<Vec<u64>, Vec<Vec<u64>>> = BTreeMap::new();
    for i in 0..n {
        let mut unit = [Bits::from_support(n, [i]).limbs(), zero.limbs()].concat();
        sum.reduce(&mut unit);
        let part = unit.split_off(width);
        by_remainder.entry(unit).or_default().push(part);
        meter.spend(sum.rank() * (4 + width)).await;
    }
    let room = MOST_LIMBS / (width << hull.len());
    let pairs = by_remainder.values().flat_map(|parts| {
        (0..parts.len()).flat_map(move |i| parts[..i].iter().map(move |other| added(&parts[i], other)))
    });
    let parts = by_remainder.get(zero.limbs()).cloned().unwrap_or_else(|| pairs.take(room + 1).collect());
    if parts.len() <= room {
        for mut word in parts {
            for step in 1..=1usize << hull.len() {
                words.push(&word);
                hull.get(step.trailing_zeros() as usize).into_iter().for_each(|row| xor_into(&mut word, row));
            }
        }
    }
    words
}

fn added(a: &[u64], b: &[u64]) -> Vec<u64> {
    a.iter().zip(b).map(|(a, b)| a ^ b).collect()
}
