//! The irreducible factors of x^n + 1 for odd n, and the primitive idempotents.
//!
//! No splitting field is built. With α a root of f1, all that is needed are sums of powers of α that
//! lie in GF(2), and such a sum equals its constant term as a polynomial in α.

use super::polynomial::Polynomial;
use crate::algebra::prime::factor;
use num_integer::Integer;

/// Goethals's choices of f1 (section 3.1), which fix the meaning of his labels.
const TABULATED_F1: [(usize, u64); 14] = [
    (7, 0o13),
    (9, 0o111),
    (15, 0o23),
    (17, 0o727),
    (21, 0o127),
    (23, 0o5343),
    (25, 0o4102041),
    (27, 0o1001001),
    (31, 0o45),
    (33, 0o3043),
    (35, 0o16475),
    (39, 0o17075),
    (41, 0o6647133),
    (43, 0o52225),
];

/// n without its factors 2.
pub(crate) fn odd_part(n: usize) -> usize {
    n >> n.trailing_zeros()
}

/// j, 2j, 4j, … modulo an odd n.
pub(crate) fn coset(j: usize, n: usize) -> Vec<usize> {
    std::iter::successors(Some(j % n), |i| Some(2 * i % n).filter(|&next| next != j % n)).collect()
}

/// The label of the factor that has α^j as a root.
pub(crate) fn label_of(j: usize, n: usize) -> usize {
    coset(j, n).into_iter().min().expect("a coset holds j")
}

/// The least member of each cyclotomic coset.
pub(crate) fn labels(n: usize) -> Vec<usize> {
    let mut seen = vec![false; n];
    let mut is_new = |j: &usize| {
        let new = !seen[*j];
        if new {
            coset(*j, n).into_iter().for_each(|i| seen[i] = true);
        }
        new
    };
    (0..n).filter(|j| is_new(j)).collect()
}

/// The order of the roots of f_j, which is the cycle length of the non-zero words in its ideal.
pub(crate) fn exponent(j: usize, n: usize) -> usize {
    n / j.gcd(&n)
}

/// The factors of x^n + 1 for one odd n, by label.
pub(crate) struct Factors {
    n: usize,
    /// The constant term of each power of α.
    constant_terms: Vec<bool>,
}

impl Factors {
    pub fn new(n: usize) -> Self {
        let tabulated = TABULATED_F1.iter().find(|(length, _)| *length == n);
        let f1 = tabulated.map_or_else(|| least_primitive_factor(n), |&(_, f1)| Polynomial::from_limbs(vec![f1]));
        let x = Polynomial::from_exponents([1]);
        let powers = std::iter::successors(Some(Polynomial::one()), |power| Some(&(power * &x) % &f1));
        Self { n, constant_terms: powers.take(n).map(|power| power.coefficient(0)).collect() }
    }

    /// For n = 2^m − 1, each power of α as a number. Adding the powers is adding these bit by bit.
    pub fn powers_as_bits(&self) -> Vec<usize> {
        let bit = |i: usize| usize::from(self.constant_terms[i % self.n]);
        (0..self.n).map(|i| (0..(self.n + 1).ilog2() as usize).map(|j| bit(i + j) << j).sum()).collect()
    }

    /// The idempotent of the code whose check polynomial is the product of these distinct factors.
    pub fn idempotent(&self, labels: &[usize]) -> Polynomial {
        let n = self.n;
        let roots: Vec<usize> = labels.iter().flat_map(|&j| coset(j, n)).collect();
        // The inverse Fourier transform, whose value is the same all over a coset.
        let is_term = |&i: &usize| roots.iter().filter(|&&j| self.constant_terms[(n - i) * j % n]).count() % 2 == 1;
        Polynomial::from_exponents(self::labels(n).into_iter().filter(is_term).flat_map(|i| coset(i, n)))
    }

    /// The product of these distinct factors.
    pub fn product(&self, labels: &[usize]) -> Polynomial {
        let mut complement = self.idempotent(labels);
        complement += &Polynomial::one();
        Polynomial::modulus(self.n).gcd(&complement)
    }

    /// How often f_j divides a non-zero polynomial.
    pub fn multiplicity(&self, j: usize, polynomial: &Polynomial) -> usize {
        let factor = self.get(j);
        let exact = |rest: &Polynomial| Some(rest.quotient_and_remainder(&factor)).filter(|(_, left)| left.is_zero());
        std::iter::successors(Some(polynomial.clone()), |rest| exact(rest).map(|(quotient, _)| quotient)).count() - 1
    }

    /// f_j.
    pub fn get(&self, j: usize) -> Polynomial {
        self.product(&[j])
    }
}

/// The numerically smallest factor whose roots have order n.
fn least_primitive_factor(n: usize) -> Polynomial {
    let mut cyclotomic = Polynomial::modulus(n);
    for (q, _) in factor(n as u64) {
        cyclotomic = &cyclotomic / &cyclotomic.gcd(&Polynomial::modulus(n / q));
    }
    // The sums over cosets span the idempotents, so they separate any two factors.
    let degree = coset(1, n).len();
    let mut pieces = vec![cyclotomic];
    for j in labels(n) {
        let sum = Polynomial::from_exponents(coset(j, n));
        for i in 0..pieces.len() {
            if pieces[i].degree() > degree {
                let part = pieces[i].gcd(&sum);
                if (1..pieces[i].degree()).contains(&part.degree()) {
                    pieces[i] = &pieces[i] / &part;
                    pieces.push(part);
                }
            }
        }
    }
    pieces.into_iter().min().expect("there is a piece")
}
