//! The group PSL2(p) and its action on coordinates. The points are 0, …, p−1, and p stands for ∞.

use super::Permutation;
use crate::algebra::Matrix;
use crate::algebra::prime::{factor, inverse};

/// PSL2(p) acting alike on `copies` consecutive runs of p+1 coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub p: usize,
    pub copies: usize,
}

impl Action {
    pub fn order(self) -> u64 {
        let p = self.p as u64;
        p * (p * p - 1) / 2
    }

    /// The coordinates that sit at a point.
    pub fn coordinates(self, point: usize) -> impl Iterator<Item = usize> {
        (0..self.copies).map(move |copy| copy * (self.p + 1) + point)
    }

    /// The subcode of the words that none of `generators` changes.
    pub fn fixed_subcode(self, code: &Matrix, generators: &[Element]) -> Matrix {
        generators.iter().fold(code.clone(), |subcode, &element| self.permutation(element).fixed_subcode(&subcode))
    }

    pub fn permutation(self, element: Element) -> Permutation {
        let points = self.p + 1;
        Permutation::from_fn(self.copies * points, |i| i - i % points + element.apply(i % points))
    }
}

/// The map y → (ay + b)/(cy + d), with ad − bc = 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Element {
    p: usize,
    pub entries: [usize; 4],
}

impl Element {
    /// y → square·y + b.
    pub fn affine(p: usize, square: usize, b: usize) -> Self {
        let root = (1..p).find(|root| root * root % p == square).expect("it is a square");
        Self { p, entries: [root, b * inverse(root, p) % p, 0, inverse(root, p)] }
    }

    /// T: y → −1/y.
    pub fn inversion(p: usize) -> Self {
        Self { p, entries: [0, 1, p - 1, 0] }
    }

    /// The first y → 1/(t − y) of the given order. Every trace occurs, so every order does.
    pub fn of_order(p: usize, order: usize) -> Self {
        let mut candidates = (0..p).map(|t| Self { p, entries: [0, 1, p - 1, t] });
        candidates.find(|element| element.has_order(order)).expect("the order divides p, (p−1)/2 or (p+1)/2")
    }

    /// The first symmetric matrix of the given order. T inverts a symmetric matrix, so the two
    /// generate a dihedral group.
    pub fn symmetric_of_order(p: usize, order: usize) -> Self {
        let with_zero = (0..p).filter(|b| b * b % p == p - 1).flat_map(|b| (0..p).map(move |d| [0, b, b, d]));
        let others = (1..p).flat_map(|a| (0..p).map(move |b| [a, b, b, (1 + b * b) % p * inverse(a, p) % p]));
        let mut candidates = with_zero.chain(others).map(|entries| Self { p, entries });
        candidates.find(|element| element.has_order(order)).expect("T lies in a Sylow 2-subgroup")
    }

    pub fn apply(self, y: usize) -> usize {
        let (p, [a, b, c, d]) = (self.p, self.entries);
        let (above, below) = if y == p { (a, c) } else { ((a * y + b) % p, (c * y + d) % p) };
        if below == 0 { p } else { above * inverse(below, p) % p }
    }

    pub fn times(self, other: Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.entries, other.entries);
        Self { p: self.p, entries: [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h].map(|x| x % self.p) }
    }

    pub fn power(self, exponent: usize) -> Self {
        if exponent == 0 {
            return Self { p: self.p, entries: [1, 0, 0, 1] };
        }
        let root = self.power(exponent / 2);
        if exponent % 2 == 1 { root.times(root).times(self) } else { root.times(root) }
    }

    fn has_order(self, order: usize) -> bool {
        let is_identity = |exponent: usize| matches!(self.power(exponent).entries, [a, 0, 0, d] if a == d);
        is_identity(order) && factor(order as u64).iter().all(|&(q, _)| !is_identity(order / q))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Code, Family};

    #[test]
    fn the_group_preserves_both_families() {
        for family in [Family::Eqr, Family::Qdc] {
            for p in family.primes().into_iter().filter(|&p| p < 300) {
                let code = Code::new(&family.spec(p)).unwrap();
                assert_eq!((code.length(), code.generator.clone().independent().dimension()), family.size(p));
                let keeps = |generator: &Permutation| generator.maps(&code.generator, &code.generator);
                assert_eq!(code.known_automorphisms().iter().filter(|generator| keeps(generator)).count(), 2, "{p}");
            }
        }
    }
}
