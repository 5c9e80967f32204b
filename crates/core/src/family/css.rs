//! Quantum CSS codes: two binary codes of checks, each within the other's dual.

use super::{basis, check_length};
use crate::algebra::words::overlap;
use crate::algebra::{Bits, Matrix};
use crate::code::Classes;
use crate::code::spec::Rows;
use crate::error::{Error, Result, quoted};
use crate::group::{KnownGroup, Permutation};
use crate::{Code, Spec};
use std::sync::Arc;

/// A CSS code, by its X checks and its Z checks.
#[derive(Clone)]
pub struct CssCode {
    /// Both have the symmetries that are known to keep the two.
    checks: [Code; 2],
    /// What may exchange the X checks and the Z checks.
    exchange: Permutation,
}

impl CssCode {
    /// The checks are the rows of two codes. It refuses a pair that does not commute.
    pub fn new(hx: &Code, hz: &Code) -> Result<Self> {
        let (n, [x_rows, z_rows]) = (hx.length(), [hx, hz].map(Code::given_rows));
        if hz.length() != n {
            refuse!("the X checks have {n} columns, but the Z checks have {}", hz.length());
        }
        // The bases are tested first, since thousands of dependent rows may be given.
        let is_odd = |row: &&Bits| hz.generator.rows.iter().any(|other| row.dot(other));
        if let Some((i, row)) = x_rows.iter().enumerate().find(|(_, row)| is_odd(row)) {
            let j = z_rows.iter().position(|other| row.dot(other)).expect("the rows span the basis");
            refuse!(
                "row {} of the X checks and row {} of the Z checks do not commute: they share an odd number of ones",
                i + 1,
                j + 1
            );
        }
        let bare = |code: &Code| Code { group: KnownGroup::default(), ..code.clone() };
        let mut own = Self { checks: [hx, hz].map(bare), exchange: Permutation::from_fn(n, |j| j) };
        own.adopt(&[hx.known_automorphisms(), hz.known_automorphisms()].concat());
        Ok(own)
    }

    /// Reads `bb:L:M:A:B`, the bivariate bicycle code with the checks [A | B] and [Bᵀ | Aᵀ] (Bravyi et al. 2024).
    pub fn bicycle(spec: &str) -> Result<Self> {
        let text = spec.replace(char::is_whitespace, "").to_lowercase();
        let ["bb", l, m, a, b] = text.split(':').collect::<Vec<_>>()[..] else {
            refuse!(
                "give two codes of checks, or one bb:L:M:A:B such as bb:12:6:x^3+y+y^2:y^3+x+x^2; {} is neither",
                quoted(spec)
            );
        };
        let order = |text: &str| text.parse::<u16>().ok().filter(|&order| order > 0).map(usize::from);
        let Some((l, m)) = order(l).zip(order(m)) else {
            refuse!("L and M, the orders of x and y, are whole numbers from 1")
        };
        check_length((2 * l).saturating_mul(m))?;
        let (half, [a, b]) = (l * m, [terms(a, [l, m])?, terms(b, [l, m])?]);
        let times = |j: usize, [x, y]: [usize; 2]| (j / m + x) % l * m + (j + y) % m;
        let inverse = |[x, y]: [usize; 2]| [l - x, m - y];
        let checks = |blocks: [&[[usize; 2]]; 2], turn: &dyn Fn([usize; 2]) -> [usize; 2]| {
            let ones = |i: usize| {
                (0..2).flat_map(move |side| blocks[side].iter().map(move |&term| side * half + times(i, turn(term))))
            };
            Code::new(&Spec::matrix(Rows::new(Matrix::new(
                2 * half,
                (0..half).map(|i| Bits::from_support(2 * half, ones(i))),
            ))))
        };
        let mut own = Self::new(&checks([&a, &b], &|term| term)?, &checks([&b, &a], &inverse)?)?;
        own.adopt(
            &[[1, 0], [0, 1]].map(|by| Permutation::from_fn(2 * half, |j| j / half * half + times(j % half, by))),
        );
        own.exchange =
            Permutation::from_fn(2 * half, |j| (1 - j / half) * half + times(0, inverse([j % half / m, j % m])));
        Ok(own)
    }

    /// The number of qubits.
    pub fn length(&self) -> usize {
        self.checks[0].length()
    }

    /// The number of logical qubits.
    pub fn logical_qubits(&self) -> usize {
        self.length() - self.checks[0].dimension() - self.checks[1].dimension()
    }

    pub(crate) fn z_checks(&self) -> &Matrix {
        &self.checks[1].generator
    }

    pub(crate) fn has_symmetries(&self) -> bool {
        !self.checks[0].known_automorphisms().is_empty()
    }

    /// Takes for its symmetries those of these permutations that keep both codes.
    pub(crate) fn adopt(&mut self, permutations: &[Permutation]) {
        let kept =
            permutations.iter().filter(|g| self.checks.iter().all(|code| g.maps(&code.generator, &code.generator)));
        let group = KnownGroup::new(kept.cloned());
        self.checks.iter_mut().for_each(|code| code.group = group.clone());
    }

    /// A permutation that takes each code of checks to the other, if one is known.
    pub(crate) fn exchange(&self) -> Option<Permutation> {
        let ([x, z], own) = (self.checks.each_ref().map(|code| &code.generator), &self.exchange);
        (x.dimension() == z.dimension() && own.maps(x, z) && own.maps(z, x)).then(|| own.clone())
    }

    /// For X and for Z, the words that pass the other checks. Class 0 holds those that are no stabilisers.
    pub(crate) fn logicals(&self) -> [Code; 2] {
        [[0, 1], [1, 0]].map(|sides| {
            let [stabilisers, checks] = sides.map(|side| &self.checks[side]);
            // A word is a stabiliser just if it commutes with the logical operators of the other type.
            let commuting = checks.generator.rows.iter().cloned().chain(stabilisers.generator.dual().rows);
            let tests = basis(Matrix::new(self.length(), commuting)).0.rows.split_off(checks.dimension());
            let is_even = |word: &[u64], test: &Bits| overlap(word, test.limbs()).is_multiple_of(2);
            let classes = Classes(Arc::new(move |word| tests.iter().all(|test| is_even(word, test)).into()));
            Code { group: checks.group.clone(), ..checks.dual() }.least_of_class_0(classes, &stabilisers.generator)
        })
    }
}

/// The exponents of x and y in each term of a polynomial.
fn terms(text: &str, orders: [usize; 2]) -> Result<Vec<[usize; 2]>> {
    let power = pattern!(r"([xy])(?:\^(-?[0-9]{1,9}|\{-?[0-9]{1,9}\}|\(-?[0-9]{1,9}\)))?");
    let term = |term: &str| {
        if term != "1" && !pattern!(r"^x(?:\*?x)*$").is_match(&power.replace_all(term, "x")) {
            return Err(Error::syntax(format!("{} is not a term such as 1, x^3, y or x^-1*y", quoted(term))));
        }
        let mut exponents = [0; 2];
        for parts in power.captures_iter(term) {
            let digits = parts.get(2).map_or("1", |own| own.as_str().trim_matches(['{', '}', '(', ')']));
            let (i, exponent) = (usize::from(&parts[1] == "y"), digits.parse::<i64>().expect("it has few digits"));
            exponents[i] = (exponents[i] as i64 + exponent).rem_euclid(orders[i] as i64) as usize;
        }
        Ok(exponents)
    };
    text.split('+').map(term).collect()
}
