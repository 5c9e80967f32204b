//! The MacWilliams identity for one weight, term by term.

use super::written::signed_sum;
use crate::algebra::binomial;
use crate::code::spec::Operation;
use crate::sentence::variable;
use crate::{Integer, Report, Sentence, Status, sentence};
use num_bigint::BigInt;
use num_traits::Zero;

/// So many weights are tried in the search for those that have words.
const WEIGHTS_TRIED: usize = 64;

/// B_j = 2^−k Σ A_w·P_j(w), where P_j(w) is the coefficient of z^j in (1 − z)^w (1 + z)^(n − w).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transform {
    /// The weight j in the dual code.
    pub weight: usize,
    /// For each weight w that has words: w, then A_w, P_j(w) and their product.
    pub terms: Vec<(usize, [Integer; 3])>,
    /// The sum of the products.
    pub total: Integer,
    /// B_j.
    pub count: Integer,
}

impl Transform {
    /// The transforms that give words, for weights from `first` on. None unless the report has every count.
    pub fn from_weight(report: &Report, first: usize) -> impl Iterator<Item = Self> {
        let n = report.code.n;
        let is_whole = report.weights.len() > n && report.weights.iter().all(|row| row.status == Status::Exact);
        let weights = (first..=n).take(if is_whole { WEIGHTS_TRIED } else { 0 });
        weights.map(|j| Self::new(report, j)).filter(|transform| !transform.count.0.is_zero())
    }

    fn new(report: &Report, j: usize) -> Self {
        let n = report.code.n;
        // (n − w)·P(w + 1) = (n − 2j)·P(w) − w·P(w − 1).
        let (mut previous, mut value) = (BigInt::ZERO, BigInt::from(binomial::row(n).swap_remove(j)));
        let (mut terms, mut total) = (Vec::new(), BigInt::ZERO);
        for (w, row) in report.weights.iter().enumerate() {
            if let Some(count) = row.count.as_ref().filter(|count| !count.0.is_zero()) {
                let product = &count.0 * &value;
                total += &product;
                terms.push((w, [count.clone(), value.clone().into(), product.into()]));
            }
            let next = (&value * (n as i64 - 2 * j as i64) - previous * w) / (n - w).max(1);
            (previous, value) = (value, next);
        }
        Self { weight: j, terms, count: (&total >> report.code.k).into(), total: total.into() }
    }

    /// P_j(w) as a sum of products of binomial coefficients: by name, and in numbers.
    pub fn factor_written(&self, n: usize, w: usize) -> [Sentence; 2] {
        let (j, rows) = (self.weight, [w, n - w].map(binomial::row));
        let written = |choose: &dyn Fn(usize, usize) -> Sentence| {
            let term =
                |i: usize| (Integer::from(1 - 2 * (i % 2) as i64), sentence![choose(0, i), "·", choose(1, j - i)]);
            signed_sum((j.saturating_sub(n - w)..=j.min(w)).map(term).collect(), "")
        };
        [
            written(&|side, i| sentence![variable("C"), "(", [w, n - w][side], ",\u{a0}", i, ")"]),
            written(&|side, i| sentence![BigInt::from(rows[side][i].clone())]),
        ]
    }
}

/// Whether a report's counts are derived from those of its dual.
pub fn is_from_dual(report: &Report) -> bool {
    let is_dual = |a: &Report, b: &Report| a.code.spec == b.code.spec.apply(Operation::Dual);
    report
        .derived_from
        .as_ref()
        .is_some_and(|parent| is_dual(&parent.report, report) || is_dual(report, &parent.report))
}
