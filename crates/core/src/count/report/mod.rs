//! Says what the finished blocks of a plan prove.

mod ceilings;
mod checks;
mod completion;
pub(crate) mod parametric;
mod reuse;
pub(crate) mod self_dual;
pub(crate) mod structure;
pub(crate) mod types;

use crate::code::fill;
use crate::count::congruence;
use crate::enumerator::Law;
use crate::enumerator::figure::{Figure, all_exact, minimum_distance};
use crate::family::circulant_form;
use crate::method::Findings;
use crate::{
    Check, Code, CodeSummary, Congruences, Error, FORMAT, FixedSubcode, Form, Method, Plan, Progress, Result, Source,
    Technique, Weight, WeightRange,
};
use ceilings::Ceilings;
use fill::fill_in;
use num_integer::Integer as _;
use types::*;

impl Report {
    /// Derives every figure that `progress` supports, and checks them.
    pub fn new(plan: &Plan, progress: &Progress) -> Self {
        if !progress.belongs_to(plan) {
            let mut report = Self { finished: false, ..Self::new(plan, &Progress::default()) };
            report.checks =
                vec![Check::new(Law::Plan, Some("The work was done under another plan.".to_owned()), String::new())];
            report.withhold();
            return report;
        }
        let (route, findings) = (&plan.route, read(plan, progress, 0));
        let (method, finished) = (plan.counters[0].method(), progress.is_complete(plan));
        let mut parent = &route.counted.code;
        let (mut report, mut figures, mut ceilings) =
            Self::of_counted(parent, route.counted.range, method, findings, congruences(plan, progress));
        (report.finished, report.techniques) = (finished, plan.counters[0].techniques());

        for (relation, goal) in &route.steps {
            let (derived, check) = relation.derive(parent, &figures);
            figures = fill_in(&goal.code, derived);
            ceilings = ceilings.derive(relation, parent, &goal.code);
            report = Self {
                finished,
                gap: report.gap.clone(),
                checks: checks::inherited(&report).chain(check).collect(),
                derived_from: Some(Box::new(DerivedFrom { rule: relation.rule(parent), report })),
                ..Self::of_figures(goal.code.summary(), goal.range, method, &figures, &ceilings)
            };
            report = report.with_shadow(&goal.code, &figures);
            parent = &goal.code;
        }
        report.withheld_unless_passed()
    }

    /// The whole distribution of a code, from findings that no plan made.
    pub(crate) fn of_whole(code: &Code, method: Method, techniques: Vec<Technique>, findings: Findings) -> Self {
        let (report, ..) = Self::of_counted(code, WeightRange::up_to(code.length()), method, findings, None);
        Self { techniques, ..report }.withheld_unless_passed()
    }

    fn of_figures(
        code: CodeSummary,
        range: WeightRange,
        method: Method,
        figures: &[Figure],
        ceilings: &Ceilings,
    ) -> Self {
        Self {
            format: FORMAT,
            version: VERSION.to_owned(),
            code,
            d: minimum_distance(figures),
            range,
            method,
            techniques: Vec::new(),
            finished: false,
            weights: range.weights().map(|w| ceilings.cap(figures[w].row(w))).collect(),
            congruences: None,
            fixed_subcodes: Vec::new(),
            gleason: None,
            shadow: None,
            family: None,
            gap: None,
            squeeze: None,
            poles: Vec::new(),
            checks: Vec::new(),
            derived_from: None,
        }
    }

    /// Completes and checks what was found in the code that was counted.
    fn of_counted(
        code: &Code,
        range: WeightRange,
        method: Method,
        Findings { figures, mut checks, squeeze, factors, poles }: Findings,
        residues: Option<(Congruences, Vec<FixedSubcode>)>,
    ) -> (Self, Vec<Figure>, Ceilings) {
        let mut figures = fill_in(code, figures);
        let (mut congruences, fixed_subcodes) = residues.unzip();
        let sums = squeeze.as_ref().map_or(&[][..], |squeeze| &squeeze.sums);
        let gleason = completion::complete(code, &mut figures, sums, congruences.as_ref(), &mut checks);
        if let Some(congruences) = &mut congruences {
            congruences.quotients = quotients(congruences, &figures);
            checks.splice(0..0, checks::congruence(congruences, &figures));
        }
        if let Some(counts) = all_exact(&figures).filter(|counts| counts.len() > code.length()) {
            checks.extend(checks::whole_distribution(code, &counts, &figures, &factors));
        }
        let ceilings = Ceilings::new(code, &figures, squeeze.as_ref());
        let report = Self {
            congruences,
            fixed_subcodes: fixed_subcodes.unwrap_or_default(),
            gleason,
            gap: squeeze.as_ref().and_then(|squeeze| squeeze.gap.clone()),
            squeeze,
            poles,
            checks,
            ..Self::of_figures(code.summary(), range, method, &figures, &ceilings)
        };
        (report.with_shadow(code, &figures), figures, ceilings)
    }

    fn withheld_unless_passed(mut self) -> Self {
        if !self.passed() {
            self.withhold();
        }
        self
    }

    /// Whether no check has failed.
    pub fn passed(&self) -> bool {
        self.checks.iter().all(|check| check.passed)
    }

    /// The first check that has failed.
    pub fn failure(&self) -> Option<&crate::Check> {
        self.checks.iter().find(|check| !check.passed)
    }

    /// The report of the code that was counted: this one, or the one that it was derived from.
    pub fn counted(&self) -> &Self {
        self.derived_from.as_ref().map_or(self, |parent| parent.report.counted())
    }

    /// The technique that gave one of this report's figures, if one did.
    pub fn technique(&self, row: &Weight) -> Option<&Technique> {
        // A technique may give bounds on other weights than its own, as a search does on the light ones.
        let givers = self.techniques.iter().filter(|technique| technique.source == row.source);
        givers.min_by_key(|technique| !technique.weights.weights().contains(&row.w))
    }

    /// After a failed check nobody knows which figure is wrong, so none is shown.
    fn withhold(&mut self) {
        self.d = None;
        (self.gleason, self.shadow, self.family) = (None, None, None);
        (self.gap, self.squeeze, self.poles) = (None, None, Vec::new());
        self.weights.iter_mut().for_each(|row| *row = Figure::Unknown(Source::Withheld).row(row.w));
        self.congruences.iter_mut().for_each(|congruences| congruences.quotients.clear());
        self.derived_from.iter_mut().for_each(|parent| parent.report.withhold());
    }
}

impl CongruenceReport {
    /// The residues that `progress` supports. The plan is usually from [`Plan::congruences`].
    pub fn new(plan: &Plan, progress: &Progress) -> Result<Self> {
        if !progress.belongs_to(plan) {
            return Err(Error::new("the work was done under another plan"));
        }
        let code = plan.route.counted.code.summary();
        let (congruences, fixed_subcodes) =
            congruences(plan, progress).ok_or_else(|| Error::new(format!("{} has no congruences", code.spec)))?;
        let finished = progress.is_complete(plan);
        Ok(Self { format: FORMAT, code, range: plan.residue_range, finished, congruences, fixed_subcodes })
    }
}

impl crate::Spectrum {
    /// The bounds that a report gives.
    pub fn new(Report { code, d, weights, .. }: &Report) -> Self {
        Self::of_rows([code.n, code.k, code.divisor()], *d, weights)
    }
}

impl MatrixReport {
    /// The code's generator matrix as it is defined, or in a double circulant form.
    pub fn new(code: &Code, form: Option<Form>) -> Result<Self> {
        let (matrix, form) = form.map(|kind| circulant_form(code, kind)).transpose()?.unzip();
        let rows = matrix.as_ref().unwrap_or(&code.generator).rows.iter().map(ToString::to_string).collect();
        Ok(Self { format: FORMAT, version: VERSION.to_owned(), code: code.summary(), rows, form })
    }
}

pub(crate) fn read(plan: &Plan, progress: &Progress, counter: usize) -> Findings {
    plan.counters[counter].read(progress.tally(counter), progress.stages_done(plan, counter))
}

fn congruences(plan: &Plan, progress: &Progress) -> Option<(Congruences, Vec<FixedSubcode>)> {
    let figures = |i: usize| fill_in(&plan.subgroups[i].subcode, read(plan, progress, 1 + i).figures);
    let fixed: Vec<_> = plan.subgroups.iter().enumerate().map(|(i, subgroup)| (subgroup, figures(i))).collect();
    (!fixed.is_empty()).then(|| congruence::solve(&plan.route.counted.code, &fixed, plan.residue_range))
}

fn quotients(congruences: &Congruences, figures: &[Figure]) -> std::collections::BTreeMap<usize, crate::Integer> {
    let quotient = |(&w, residue): (&usize, &crate::Integer)| {
        let (quotient, rest) = figures[w].exact()?.div_mod_floor(&congruences.modulus.0);
        (rest == residue.0).then(|| (w, quotient.into()))
    };
    congruences.residues.iter().filter_map(quotient).collect()
}
