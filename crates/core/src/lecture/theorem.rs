//! Gleason's theorem with one code's numbers in it.

use crate::Report;
use crate::enumerator::gleason::Basis;

/// The basis of Gleason's theorem for one length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theorem {
    /// The theorem as one formula; `^` marks a power and `_` an index.
    pub formula: String,
    /// Entry i is the polynomial that K_i multiplies.
    pub polynomials: Vec<String>,
    /// Entry i is the weight whose count fixes K_i, given the earlier ones.
    pub weights: Vec<usize>,
}

impl Theorem {
    /// The theorem for the code that `report` counted, if it applies.
    pub fn new(report: &Report) -> Option<Self> {
        let report = report.counted();
        let (n, kind) = (report.code.n, report.gleason.as_ref()?.kind);
        let basis = Basis::new(kind, n);
        let invariants = kind.invariants();
        let ([f, g], top, drop) = (&invariants.written(), n / invariants.first_length, invariants.exchange);
        let polynomial = |i: usize| {
            let factors = [(f, top - drop * i), (g, i)].into_iter().filter(|&(_, exponent)| exponent > 0);
            let written = factors.map(|(base, e)| if e == 1 { base.to_owned() } else { format!("{base}^{e}") });
            written.collect::<Vec<_>>().join(" ")
        };
        Some(Self {
            formula: format!("A(z) = Σ K_i {f}^({top}−{drop}i) {g}^i, i = 0, …, {}", basis.terms - 1),
            polynomials: (0..basis.terms).map(polynomial).collect(),
            weights: (0..basis.terms).map(|i| i * basis.step).collect(),
        })
    }
}
