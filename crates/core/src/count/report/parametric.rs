//! The whole enumerator of a code that is out of reach, in terms of the counts that are missing.

use crate::enumerator::gleason::Basis;
use crate::enumerator::linear_form::formula;
use crate::{Code, CodeSummary, Congruences, Integer, Report, Status};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// With more unknowns the formulas tell a reader nothing.
const MAX_UNKNOWNS: usize = 32;

/// Every count as an integer combination of a few unknowns. The formulas are exact.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ParametricEnumerator {
    /// The code that was counted.
    pub code: CodeSummary,
    /// The unknowns, by increasing weight. Each is a whole number, 0 or more.
    pub unknowns: Vec<Unknown>,
    /// The weights whose formula is not 0, in increasing order.
    pub terms: Vec<CountFormula>,
    /// The last Gleason coefficient, where its closed form saves an unknown.
    pub last_coefficient: Option<Integer>,
}

/// One unknown of an [`ParametricEnumerator`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unknown {
    /// The weight whose count would settle it.
    pub w: usize,
    /// `n_24` for the quotient in A24 = n_24·modulus + residue; `A_24` if the residue is not known.
    pub name: String,
}

/// The formula for one count.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CountFormula {
    /// The weight.
    pub w: usize,
    /// The value if every unknown is 0. Alone it is neither a count nor a bound.
    pub constant: Integer,
    /// The factor of each unknown.
    pub factors: Vec<Integer>,
    /// The formula, such as `776216 + 2328648·n_24`.
    pub formula: String,
}

impl ParametricEnumerator {
    /// Combines the exact counts of a report with residues: its own, and any `further` ones of the
    /// same code from [`Plan::congruences`](crate::Plan::congruences). For a derived code, this is the enumerator of
    /// [`Report::counted`]. `None` if Gleason's theorem does not apply, a check has failed, or there
    /// would be more than 32 unknowns.
    pub fn new(report: &Report, further: Option<&Congruences>) -> Option<Self> {
        let report = report.counted();
        let gleason = report.gleason.as_ref()?;
        let basis = Basis::new(gleason.kind, report.code.n);
        let fixed: Vec<BigInt> = gleason.coefficients.iter().map(|k| k.0.clone()).collect();
        let last = Code::new(&report.code.spec).ok()?.last_coefficient.filter(|_| fixed.len() < basis.terms);
        let free = basis.terms - usize::from(last.is_some());
        let implied = basis.distribution(&fixed);
        let residue = |w: usize| {
            let own = report.congruences.as_ref()?;
            let mut all = [own].into_iter().chain(further.filter(|further| further.p == own.p));
            all.find_map(|known| Some((known.residues.get(&w)?.0.clone(), known.modulus.0.clone())))
        };

        let (mut constants, mut unknowns, mut scales) = (Vec::new(), Vec::new(), Vec::new());
        for i in 0..free {
            let w = i * basis.step;
            let exact = report.weights.iter().find(|row| row.w == w && row.status == Status::Exact);
            let known = exact.and_then(|row| Some(&row.count.as_ref()?.0)).or((i < fixed.len()).then(|| &implied[w]));
            constants.push(known.cloned().unwrap_or_else(|| {
                let (letter, (constant, scale)) = residue(w).map_or(('A', (0.into(), 1.into())), |pair| ('n', pair));
                unknowns.push(Unknown { w, name: format!("{letter}_{w}") });
                scales.push((i, scale));
                constant
            }));
        }
        if unknowns.len() > MAX_UNKNOWNS {
            return None;
        }

        // The map from the light counts to all counts is linear, so each unknown is expanded alone.
        let mut coefficients = basis.coefficients(&constants);
        coefficients.extend(last.map(|last| last.closed_form.into()));
        let expand = |(i, scale): (usize, BigInt)| {
            let mut counts = vec![BigInt::ZERO; free];
            counts[i] = scale;
            basis.distribution(&basis.coefficients(&counts))
        };
        let columns: Vec<Vec<BigInt>> = scales.into_iter().map(expand).collect();
        let term = |(w, constant): (usize, BigInt)| {
            let factors: Vec<Integer> = columns.iter().map(|column| column[w].clone().into()).collect();
            formula(&constant, &factors, unknowns.iter().map(|unknown| unknown.name.as_str()))
                .map(|formula| CountFormula { w, constant: constant.into(), factors, formula })
        };
        let terms = basis.distribution(&coefficients).into_iter().enumerate().filter_map(term).collect();
        let last_coefficient = last.map(|last| last.closed_form.into());
        Some(Self { code: report.code.clone(), unknowns, terms, last_coefficient })
    }
}
