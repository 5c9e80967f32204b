//! The Assmus–Mattson theorem for binary codes.
//!
//! Let t < d, and let the dual code have at most d − t non-zero weights up to n − t. Then the words of
//! each weight of the code form a t-design, and so do those of each weight up to n − t of the dual.

use crate::enumerator::macwilliams::dual_distribution;
use crate::{Code, Report, Status};
use num_bigint::BigInt;

/// The greatest t that the theorem gives, applied to the code and to its dual.
pub(super) struct Strengths {
    length: usize,
    by_code: usize,
    by_dual: usize,
}

impl Strengths {
    pub fn new(code: &Code, report: &Report) -> Self {
        let n = code.length();
        let exact = || report.weights.iter().filter(|row| row.status == Status::Exact);
        let counts: Vec<BigInt> = exact().filter_map(|row| Some(row.count.clone()?.0)).collect();
        // A weight that is not proved empty only makes the theorem say less.
        let mut own: Vec<bool> = (0..=n).map(|w| w % code.divisor == 0).collect();
        for row in exact().filter(|row| row.count == Some(0.into())) {
            own[row.w] = false;
            own[n - row.w] &= !code.has_all_ones;
        }
        let dual = match (counts.len() > n).then(|| dual_distribution(&counts, code.dimension())) {
            Some(Ok(counts)) => counts.iter().map(|count| *count != BigInt::ZERO).collect(),
            _ if code.formally_self_dual => own.clone(),
            _ => vec![true; n + 1],
        };
        Self { length: n, by_code: strength(&own, &dual), by_dual: strength(&dual, &own) }
    }

    pub fn at(&self, w: usize) -> usize {
        self.by_code.max(self.by_dual.min(self.length - w)).min(w)
    }
}

/// Entry w of each list says whether the weight w may occur.
fn strength(code: &[bool], dual: &[bool]) -> usize {
    let n = code.len() - 1;
    let Some(d) = (1..=n).find(|&w| code[w]) else { return 0 };
    (1..d).rfind(|&t| dual[1..=n - t].iter().filter(|&&occurs| occurs).count() <= d - t).unwrap_or(0)
}
