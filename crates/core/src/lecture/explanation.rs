//! Answers "why?" for one figure of a report.

use super::provenance::coefficients;
use crate::enumerator::Law;
use crate::sentence::{Part, code, count, exponent, indexed, variable};
use crate::{Check, Report, Sentence, Source, Status, Weight, sentence};
use std::collections::BTreeSet;

const OF_A_SQUEEZE: [Law; 6] = [Law::Gap, Law::Agreement, Law::Canonical, Law::SearchOn, Law::Audit, Law::SignedSums];
const OF_THE_POLES: [Law; 4] = [Law::Surplus, Law::Interpolation, Law::Audit, Law::OrbitShares];

/// How one figure was reached, and what checks it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// The figure.
    pub weight: Weight,
    /// Sentences that lead from the figure back to what was counted.
    pub steps: Vec<Sentence>,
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
            (Source::ZeroWord | Source::Divisibility | Source::Distance, _) => false,
            (_, Status::Exact) => {
                [Law::Sum, Law::MacWilliams, Law::NonNegative].iter().chain(&trace.checks).any(|&law| check.is_of(law))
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
    steps: Vec<Sentence>,
    /// The related code that the steps have come to, which each of them then names.
    within: Option<String>,
    checks: BTreeSet<Law>,
}

impl Trace {
    fn follow(&mut self, report: &Report, weight: &Weight) {
        let (w, n, spec) = (weight.w, report.code.n, code(report.code.spec.label()));
        let relation = if weight.status == Status::Exact { " = " } else { " ≥ " };
        let claim = sentence![count(w), relation, weight.count.clone().unwrap_or_default()];
        let technique = report.technique(weight);
        let by = technique.map(|technique| sentence![" by the method ", code(technique.method)]);
        let how = technique.map(|technique| sentence![" ", technique.description]);
        match weight.source {
            Source::ZeroWord => self.say(sentence![count(0), " = 1: the zero word is in every linear code."]),
            Source::Divisibility => {
                let kind = if w % 2 == 1 { "even" } else { "a multiple of 4" };
                self.say(sentence! {
                    count(w), " = 0: the generator of ", spec, " shows that every weight is ", kind, ".",
                });
            }
            Source::Distance => self.say(sentence![claim, ": every word but the zero word is proved to be heavier."]),
            Source::NotReached => self.say(sentence!["The work that would give ", count(w), " is not done."]),
            Source::Withheld => self.say("A check failed, so no figure of this run is shown."),
            Source::Counted if weight.status == Status::Exact => {
                self.say(sentence![claim, " was counted in ", spec, by, ".", how]);
                self.checks.extend([Law::Audit, Law::OrbitShares, Law::Gleason, Law::LastCoefficient]);
                self.checks.extend(super::poles::is_checked(report, w).then_some(Law::Surplus));
                self.checks.insert(Law::Interpolation);
            }
            Source::Counted => self.say(sentence![claim, " is what an unfinished count has met. It is only a bound."]),
            Source::Squeezed => {
                self.say(sentence![claim, " comes from a squeeze in ", spec, ".", how]);
                report.squeeze.iter().flat_map(|squeeze| squeeze.explanation(weight)).for_each(|step| self.say(step));
                self.checks.extend(OF_A_SQUEEZE);
            }
            Source::Symmetry => {
                self.say(sentence![claim, ": adding the all-ones word pairs weight ", w, " with weight ", n - w, "."]);
                self.follow_each(report, [n - w]);
            }
            Source::Interpolated => {
                self.say(sentence![claim, " is interpolated in ", spec, by, ".", how]);
                super::poles::working(report).for_each(|step| self.say(step));
                self.checks.extend(OF_THE_POLES);
            }
            Source::Summands => {
                self.say(sentence![claim, " follows from what is known of the summands", by, ".", how]);
                self.checks.insert(Law::Audit);
            }
            Source::Gleason | Source::Congruence | Source::Shadow => self.gleason(report, weight, &claim),
            Source::MacWilliams if technique.is_some() => {
                self.say(sentence![
                    claim,
                    " follows by the MacWilliams identity from a count of the dual",
                    by,
                    ".",
                    how
                ]);
                self.checks.insert(Law::Audit);
            }
            Source::Punctured
            | Source::EvenSubcode
            | Source::Extended
            | Source::MacWilliams
            | Source::DualCode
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

    fn say(&mut self, step: impl Part) {
        self.steps.push(sentence![self.within.as_ref().map(|spec| sentence!["For ", code(spec), ": "]), step]);
    }

    fn residue(&mut self, report: &Report, w: usize) {
        let Some(congruences) = &report.congruences else { return };
        let Some(residue) = congruences.residues.get(&w) else { return };
        let modulus = &congruences.modulus;
        let fact = sentence!["The fixed subcodes give ", count(w), " ≡ ", residue, " modulo ", modulus];
        match congruences.quotients.get(&w) {
            Some(quotient) => {
                self.say(sentence![fact, ", and the count is ", quotient, "·", modulus, " + ", residue, "."]);
                self.checks.insert(Law::Congruence);
            }
            None => self.say(sentence![fact, "."]),
        }
    }

    fn gleason(&mut self, report: &Report, weight: &Weight, claim: &Sentence) {
        let Some(gleason) = &report.gleason else { return };
        let (m, spec) = (gleason.terms - 1, code(report.code.spec.label()));
        let term = sentence![variable("z"), exponent(weight.w)];
        self.say(sentence! {
            claim, " is the coefficient of ", term, " in Gleason's form of the enumerator of ", spec, ", which ",
            coefficients(0..gleason.terms), if m == 0 { " fixes." } else { " fix." },
        });
        gleason.provenance().for_each(|step| self.say(step));
        for candidate in &gleason.candidates {
            let verdict = if candidate.chosen { "fits the congruence" } else { "the congruence rules out" };
            let outcome = sentence![count(candidate.w), " = ", candidate.implies];
            self.say(sentence! {
                indexed("K", m), " = ", candidate.coefficient, " would give ", outcome, ", which ", verdict, ".",
            });
        }
        self.checks.extend([Law::Congruence, Law::Audit, Law::Gleason, Law::LastCoefficient, Law::Shadow]);
        self.checks.extend(OF_A_SQUEEZE.into_iter().chain(OF_THE_POLES));
    }

    fn derived(&mut self, report: &Report, weight: &Weight, claim: &Sentence) {
        let Some(parent) = &report.derived_from else { return };
        let spec = parent.report.code.spec.label();
        self.say(sentence![claim, " follows from the counts of ", code(&spec), ". ", parent.rule]);
        let (w, outer) = (weight.w, self.within.replace(spec));
        match weight.source {
            Source::Punctured => {
                self.checks.insert(Law::Integrality);
                self.follow_each(&parent.report, [w, w + 1]);
            }
            Source::Extended => self.follow_each(&parent.report, w.saturating_sub(1)..=w),
            Source::EvenSubcode | Source::EquivalentCode | Source::DualCode => self.follow_each(&parent.report, [w]),
            _ => {
                self.checks.extend([Law::Congruence, Law::Audit, Law::Gleason, Law::LastCoefficient]);
                self.checks.extend([Law::Integrality].into_iter().chain(OF_THE_POLES));
            }
        }
        self.within = outer;
    }
}
