//! Says what the finished blocks of a plan prove.

mod checks;
mod completion;
mod fill;
pub(crate) mod parametric;
mod reuse;
pub(crate) mod self_dual;
pub(crate) mod types;

use crate::congruence;
use crate::enumerator::figure::{Figure, all_exact, minimum_distance};
use crate::family::circulant_form;
use crate::method::Findings;
use crate::plan::Goal;
use crate::{Check, Code, Congruences, Error, FixedSubcode, Form, Plan, Progress, Result, Source};
use fill::fill_in;
use num_integer::Integer as _;
use types::*;

impl Report {
    /// Derives every figure that `progress` supports, and checks them.
    pub fn new(plan: &Plan, progress: &Progress) -> Self {
        if !progress.belongs_to(plan) {
            let mut report = Self { finished: false, ..Self::new(plan, &Progress::default()) };
            report.checks =
                vec![Check::new("plan", Some("The work was done under another plan.".to_owned()), String::new())];
            report.withhold();
            return report;
        }
        let route = &plan.route;
        let blank = |goal: &Goal, figures: &[Figure], checks: Vec<Check>| Self {
            format: FORMAT,
            code: goal.code.summary(),
            d: minimum_distance(figures),
            range: goal.range,
            method: plan.counters[0].method(),
            finished: progress.is_complete(plan),
            weights: goal.range.weights().map(|w| figures[w].row(w)).collect(),
            congruences: None,
            fixed_subcodes: Vec::new(),
            gleason: None,
            shadow: None,
            family: None,
            checks,
            derived_from: None,
        };

        let mut parent = &route.counted.code;
        let Findings { figures, mut checks } = read(plan, progress, 0);
        let mut figures = fill_in(parent, figures);
        let (mut congruences, fixed_subcodes) = congruences(plan, progress).unzip();
        let gleason = completion::complete(parent, &mut figures, congruences.as_ref(), &mut checks);
        if let Some(congruences) = &mut congruences {
            congruences.quotients = quotients(congruences, &figures);
            checks.splice(0..0, checks::congruence(congruences, &figures));
        }
        if let Some(counts) = all_exact(&figures) {
            let derived = figures.iter().any(|figure| matches!(figure.source(), Source::Gleason | Source::Congruence));
            checks.extend(checks::whole_distribution(parent, &counts, derived));
        }
        let fixed_subcodes = fixed_subcodes.unwrap_or_default();
        let mut report = Self { congruences, fixed_subcodes, gleason, ..blank(&route.counted, &figures, checks) };
        report = report.with_shadow(parent, &figures);

        for (relation, goal) in &route.steps {
            let (derived, check) = relation.derive(parent, &figures);
            figures = fill_in(&goal.code, derived);
            let child = blank(goal, &figures, checks::inherited(&report).chain(check).collect());
            report =
                Self { derived_from: Some(Box::new(DerivedFrom { rule: relation.rule(parent), report })), ..child };
            report = report.with_shadow(&goal.code, &figures);
            parent = &goal.code;
        }
        if !report.passed() {
            report.withhold();
        }
        report
    }

    /// Whether no check has failed.
    pub fn passed(&self) -> bool {
        self.checks.iter().all(|check| check.passed)
    }

    /// The report of the code that was counted: this one, or the one that it was derived from.
    pub fn counted(&self) -> &Self {
        self.derived_from.as_ref().map_or(self, |parent| parent.report.counted())
    }

    /// After a failed check nobody knows which figure is wrong, so none is shown.
    fn withhold(&mut self) {
        self.d = None;
        (self.gleason, self.shadow, self.family) = (None, None, None);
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

impl MatrixReport {
    /// The code's generator matrix as it is defined, or in a double circulant form.
    pub fn new(code: &Code, form: Option<Form>) -> Result<Self> {
        let (matrix, form) = form.map(|kind| circulant_form(code, kind)).transpose()?.unzip();
        let rows = matrix.as_ref().unwrap_or(&code.generator).rows.iter().map(ToString::to_string).collect();
        Ok(Self { format: FORMAT, code: code.summary(), rows, form })
    }
}

fn read(plan: &Plan, progress: &Progress, counter: usize) -> Findings {
    plan.counters[counter].read(progress.tally(counter), progress.stages_done(plan, counter))
}

fn congruences(plan: &Plan, progress: &Progress) -> Option<(Congruences, Vec<FixedSubcode>)> {
    let action = plan.route.counted.code.action?;
    let figures = |i: usize| fill_in(&plan.subgroups[i].subcode, read(plan, progress, 1 + i).figures);
    let fixed: Vec<_> = plan.subgroups.iter().enumerate().map(|(i, subgroup)| (subgroup, figures(i))).collect();
    Some(congruence::solve(action, &fixed, plan.residue_range))
}

fn quotients(congruences: &Congruences, figures: &[Figure]) -> std::collections::BTreeMap<usize, crate::Integer> {
    let quotient = |(&w, residue): (&usize, &crate::Integer)| {
        let (quotient, rest) = figures[w].exact()?.div_mod_floor(&congruences.modulus.0);
        (rest == residue.0).then(|| (w, quotient.into()))
    };
    congruences.residues.iter().filter_map(quotient).collect()
}
