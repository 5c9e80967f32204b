//! A space of vectors as an orthogonal sum: its radical, and pieces of dimension 1 or 2.

use super::Gaussian;
use crate::algebra::Bits;

pub(super) struct Splitting {
    /// A basis of the pieces, each vector with its partner in the dual basis.
    pairs: Vec<(Bits, Bits)>,
    /// What is orthogonal to the whole space. It is independent if the rows were.
    pub radical: Vec<Bits>,
    /// Σ i^wt(x) over the whole space, if the weights in the radical are taken as 0.
    pub scale: Gaussian,
}

impl Splitting {
    pub fn new(mut rows: Vec<Bits>) -> Self {
        let mut splitting =
            Self { pairs: Vec::new(), radical: Vec::new(), scale: super::gaussian::from_phases([1, 0, 0, 0]) };
        while let Some(u) = rows.pop() {
            // The weights of the piece's words, mod 4.
            let mut weights = [1, 0, 0, 0];
            let known = splitting.pairs.len();
            if u.dot(&u) {
                weights[u.weight() % 4] += 1;
                splitting.pairs.push((u.clone(), u));
            } else if let Some(found) = rows.iter().position(|row| row.dot(&u)) {
                let v = rows.swap_remove(found);
                if v.dot(&v) {
                    rows.extend([u, v]);
                    continue;
                }
                for weight in [u.weight(), v.weight(), u.weight() + v.weight() + 2] {
                    weights[weight % 4] += 1;
                }
                splitting.pairs.extend([(u.clone(), v.clone()), (v, u)]);
            } else {
                weights[0] += 1;
                splitting.radical.push(u);
            }
            rows.iter_mut().for_each(|row| remove(&splitting.pairs[known..], row));
            splitting.scale = &splitting.scale * &super::gaussian::from_phases(weights);
        }
        splitting
    }

    /// Takes from a vector its projection on the pieces.
    pub fn remove_from(&self, vector: &mut Bits) {
        remove(&self.pairs, vector);
    }

    /// The projections of the n unit vectors on the pieces.
    pub fn projections(&self, n: usize) -> Vec<Bits> {
        let mut projections = vec![Bits::zero(n); n];
        for (vector, partner) in &self.pairs {
            partner.support().for_each(|x| projections[x] ^= vector);
        }
        projections
    }
}

fn remove(pairs: &[(Bits, Bits)], from: &mut Bits) {
    for (vector, partner) in pairs {
        if from.dot(partner) {
            *from ^= vector;
        }
    }
}

/// Whether half of an even weight is odd. On a radical this is a linear function.
pub(super) fn is_singly_even(vector: &Bits) -> bool {
    vector.weight() % 4 == 2
}
