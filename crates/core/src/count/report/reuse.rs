//! Answers a request from another report, without counting again.

use super::checks::inherited;
use super::fill::fill_in;
use crate::enumerator::figure::{Figure, minimum_distance};
use crate::{Code, DerivedFrom, Property, Report, Request, Source, Status, Weight, WeightRange};

impl Report {
    /// The report on the request's code and weights, if this one proves them all: a part of its range,
    /// a code that it was derived from, or one that follows from those, as `qr:137` does from `eqr:137`.
    /// The request's method is not heeded.
    pub fn answering(&self, request: &Request) -> Option<Self> {
        let code = Code::to_count(&request.spec).ok().filter(|_| self.finished && self.passed())?;
        let range = request.weights.unwrap_or(WeightRange::up_to(code.length()));
        let mut report = Self { range, ..self.on(&code)? };
        report.weights.retain(|row| range.weights().contains(&row.w) && row.status == Status::Exact);
        (!report.weights.is_empty() && report.weights.len() == range.weights().count()).then_some(report)
    }

    /// This report on the lightest weights, followed by the further rows of a `wider` one on the same code. The code has
    /// no word but the zero word below the weight `lower`.
    pub fn followed_by(&self, wider: &Self, lower: usize) -> Self {
        let mut report = self.clone();
        if let Some(rest) = wider.weights.get(report.weights.len()..).filter(|rest| !rest.is_empty()) {
            report.weights.extend_from_slice(rest);
            (report.range, report.finished) = (wider.range, false);
        }
        let (n, has_all_ones) = (self.code.n, self.code.has(Property::HoldsAllOnes));
        for row in report.weights.iter_mut().filter(|row| self.passed() && row.status != Status::Exact) {
            let is_empty = |w: usize| (1..lower).contains(&w);
            if is_empty(row.w) {
                *row = Figure::Exact(0.into(), Source::Distance).row(row.w);
            } else if has_all_ones && is_empty(n - row.w) {
                *row = Figure::Exact(0.into(), Source::Symmetry).row(row.w);
            }
        }
        report
    }

    fn on(&self, code: &Code) -> Option<Self> {
        let mut chain = std::iter::successors(Some(self), |report| Some(&report.derived_from.as_ref()?.report));
        if let Some(own) = chain.find(|report| report.code.spec == code.summary().spec) {
            return Some(own.clone());
        }
        let (relation, parent) = code.parent.as_ref()?;
        let source = self.on(parent).filter(|source| source.weights.len() > parent.length())?;
        let figure = |row: &Weight| {
            Some(Figure::Exact(row.count.clone().filter(|_| row.status == Status::Exact)?.0, row.source))
        };
        let (figures, check) = relation.derive(parent, &source.weights.iter().map(figure).collect::<Option<Vec<_>>>()?);
        let figures = fill_in(code, figures);
        let report = Self {
            code: code.summary(),
            d: minimum_distance(&figures),
            range: WeightRange::up_to(code.length()),
            weights: figures.iter().enumerate().map(|(w, figure)| figure.row(w)).collect(),
            techniques: Vec::new(),
            congruences: None,
            fixed_subcodes: Vec::new(),
            gleason: None,
            squeeze: None,
            poles: Vec::new(),
            checks: inherited(&source).chain(check).collect(),
            derived_from: Some(Box::new(DerivedFrom { rule: relation.rule(parent), report: source.clone() })),
            ..source
        };
        Some(report.with_shadow(code, &figures)).filter(Self::passed)
    }
}
