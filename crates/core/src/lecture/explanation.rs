//! Answers "why?" for one figure of a report.

use crate::enumerator::gleason::Basis;
use crate::{Check, Report, Source, Status, Weight};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// How one figure was reached, and what checks it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The figure.
    pub weight: Weight,
    /// Sentences that lead from the figure back to what was counted.
    pub steps: Vec<String>,
    /// The report's checks that bear on this figure or on the counts that it rests on. A bound has
    /// none; a withheld figure has those that failed.
    pub checks: Vec<Check>,
}

impl Explanation {
    /// Explains weight `w`, if it is in the report's range.
    pub fn new(report: &Report, w: usize) -> Option<Self> {
        let weight = row(report, w)?.clone();
        let mut trace = Trace::default();
        trace.follow(report, &weight);
        let covers = |check: &&Check| match (weight.source, weight.status) {
            (Source::Withheld, _) => !check.passed,
            (Source::ZeroWord | Source::Divisibility, _) => false,
            (_, Status::Exact) => {
                ["sum", "macwilliams", "non-negative"].contains(&&*check.name) || trace.checks.contains(&*check.name)
            }
            _ => false,
        };
        let checks = report.checks.iter().filter(covers).cloned().collect();
        Some(Self { weight, steps: trace.steps, checks })
    }
}

fn row(report: &Report, w: usize) -> Option<&Weight> {
    report.weights.iter().find(|row| row.w == w)
}

#[derive(Default)]
struct Trace {
    steps: Vec<String>,
    checks: BTreeSet<&'static str>,
}

impl Trace {
    fn follow(&mut self, report: &Report, weight: &Weight) {
        let (w, n, spec) = (weight.w, report.code.n, report.code.spec.label());
        let count = weight.count.clone().unwrap_or_default();
        let claim = format!("A{w} {} {count}", if weight.status == Status::Exact { "=" } else { "≥" });
        match weight.source {
            Source::ZeroWord => self.say("A0 = 1: the zero word is in every linear code.".to_owned()),
            Source::Divisibility => self.say(format!(
                "A{w} = 0: the generator matrix shows that every weight of {spec} is {}.",
                if w % 2 == 1 { "even" } else { "a multiple of 4" }
            )),
            Source::NotReached => self.say(format!("The work that would give A{w} is not done.")),
            Source::Withheld => self.say("A check failed, so no figure of this run is shown.".to_owned()),
            Source::Counted if weight.status == Status::Exact => {
                self.say(format!(
                    "{claim} was counted in {spec} by the method {}. {}",
                    report.method,
                    report.method.idea()
                ));
                self.checks.extend(["audit", "gleason", "last-coefficient"]);
            }
            Source::Counted => self.say(format!("{claim} is what an unfinished count has met. It is only a bound.")),
            Source::Symmetry => {
                self.say(format!("{claim}: adding the all-ones word pairs weight {w} with weight {}.", n - w));
                self.follow_each(report, [n - w]);
            }
            Source::Gleason | Source::Congruence => self.gleason(report, weight, &claim),
            Source::Punctured
            | Source::EvenSubcode
            | Source::Extended
            | Source::MacWilliams
            | Source::LongerCode
            | Source::EquivalentCode => {
                self.derived(report, weight, &claim);
            }
        }
        // The residue that picked a count is no check on it.
        if !matches!(weight.source, Source::Congruence | Source::ZeroWord) {
            self.residue(report, w);
        }
    }

    fn follow_each(&mut self, report: &Report, weights: impl IntoIterator<Item = usize>) {
        let rows = weights.into_iter().filter_map(|w| row(report, w));
        rows.filter(|row| row.source != Source::Divisibility).for_each(|row| self.follow(report, row));
    }

    fn say(&mut self, sentence: String) {
        self.steps.push(sentence);
    }

    fn residue(&mut self, report: &Report, w: usize) {
        let Some(congruences) = &report.congruences else { return };
        let Some(residue) = congruences.residues.get(&w) else { return };
        let modulus = &congruences.modulus;
        let fact = format!("The fixed subcodes give A{w} ≡ {residue} modulo {modulus}");
        match congruences.quotients.get(&w) {
            Some(quotient) => {
                self.say(format!("{fact}, and the count is {quotient}·{modulus} + {residue}."));
                self.checks.insert("congruence");
            }
            None => self.say(format!("{fact}.")),
        }
    }

    fn gleason(&mut self, report: &Report, weight: &Weight, claim: &str) {
        let Some(gleason) = &report.gleason else { return };
        let basis = Basis::new(gleason.kind, report.code.n);
        let (m, picked) = (basis.terms - 1, !gleason.candidates.is_empty());
        let counted = basis.last_weight() - if picked { basis.step } else { 0 };
        self.say(format!(
            "{claim} is the coefficient of z^{} in Gleason's form of the enumerator of {}, which K0 to K{m} fix.",
            weight.w,
            report.code.spec.label()
        ));
        self.say(format!("The counts up to weight {counted} fix K0 to K{}.", counted / basis.step));
        for candidate in &gleason.candidates {
            let verdict = if candidate.chosen { "fits the congruence" } else { "the congruence rules out" };
            self.say(format!(
                "K{m} = {} would give A{} = {}, which {verdict}.",
                candidate.coefficient, candidate.w, candidate.implies
            ));
        }
        self.checks.extend(["congruence", "audit", "gleason", "last-coefficient"]);
    }

    fn derived(&mut self, report: &Report, weight: &Weight, claim: &str) {
        let Some(parent) = &report.derived_from else { return };
        self.say(format!("{claim} follows from the counts of {}. {}", parent.report.code.spec.label(), parent.rule));
        let w = weight.w;
        match weight.source {
            Source::Punctured => {
                self.checks.insert("integrality");
                self.follow_each(&parent.report, [w, w + 1]);
            }
            Source::Extended => self.follow_each(&parent.report, w.saturating_sub(1)..=w),
            Source::EvenSubcode | Source::EquivalentCode => self.follow_each(&parent.report, [w]),
            _ => self.checks.extend(["congruence", "audit", "gleason", "last-coefficient", "integrality"]),
        }
    }
}
