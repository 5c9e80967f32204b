//! Interpolates the enumerator from light counts at its six poles. docs/proofs/poles.md has the proof.

mod account;
mod choice;
mod forecast;
mod part;
#[cfg(test)]
mod tests;

pub use account::{PoleOrder, PoleValue};
pub(super) use choice::{choose, least_cost};

use super::label::Label;
use super::signed::Form;
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Technique};
use crate::enumerator::figure::Figure;
use crate::enumerator::macwilliams::dual_distribution;
use crate::enumerator::poles::{Facts, Gaussian, Pole};
use crate::group::{KnownGroup, Permutation};
use crate::tally::Tally;
use crate::{Check, Code, Cost, Result, Source, WeightRange};
use num_traits::Signed;
use part::{Part, Subject};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) const NAME: &str = "poles";

struct Poles {
    facts: Facts,
    form: Arc<Form>,
    generators: Vec<Permutation>,
    heaviest: usize,
    /// The last weight that it has to give. Symmetry or Gleason's theorem gives the others.
    last: usize,
    /// In the order of the poles, so that a stopped run has the code's light weights.
    parts: Vec<Part>,
    /// Each stage's part, and its number there.
    order: Vec<(usize, usize)>,
    stages: Vec<Stage>,
}

#[derive(Serialize, Deserialize)]
struct Decisions {
    /// The automorphisms that the counts use. A search may have found them, so they are verified again.
    generators: Vec<Permutation>,
    parts: Vec<(Pole, part::Decisions)>,
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (Decisions { generators, parts }, matrix) = (recipe.decisions()?, &code.generator);
    recipe.require(parts.is_sorted_by(|a, b| a.0 < b.0) && generators.len() <= 2 * code.length())?;
    recipe.require(generators.iter().all(|generator| generator.maps(matrix, matrix)))?;
    let group = if code.group.generators() == generators { code.group.clone() } else { KnownGroup::new(generators) };
    let subject = Subject::new(&Code { group, ..code.clone() });
    let parts = parts.iter().map(|(pole, decisions)| subject.build(*pole, decisions)).collect::<Option<_>>();
    Ok(Arc::new(Poles::new(&subject, recipe.heaviest, parts.ok_or_else(|| recipe.unsound())?)))
}

fn label(pole: Pole) -> Label {
    Label { index: pole as usize, of: Pole::ALL.len() }
}

/// What is counted at a pole.
fn place(pole: Pole) -> &'static str {
    ["the code", "the complements of its words", "the dual", "the complements of the dual’s words", "the signed sums"]
        [pole as usize]
}

impl Poles {
    fn new(subject: &Subject, heaviest: usize, parts: Vec<Part>) -> Self {
        let numbered = parts.iter().enumerate().flat_map(|(i, part)| (0..).map(move |j| (i, j)).zip(part.stages()));
        let (order, stages): (Vec<_>, Vec<Stage>) = numbered.map(|(place, stage)| (place, stage.clone())).unzip();
        let last = subject.code().heaviest_for_all();
        let generators = subject.code().group.generators().to_vec();
        Self { generators, facts: subject.facts, form: subject.form.clone(), heaviest, last, parts, order, stages }
    }

    /// How many first values it gives at each pole.
    fn known(&self) -> [usize; 5] {
        Pole::ALL.map(|pole| self.parts.iter().find(|part| part.pole == pole).map_or(0, |part| part.top + 1))
    }

    /// Adds the figures that the values fix, with their checks.
    fn interpolate(&self, values: [Vec<Gaussian>; 5], findings: &mut Findings) {
        let Facts { length: n, dimension, .. } = self.facts;
        let method = |pole: Pole| Some(self.parts.iter().find(|part| part.pole == pole)?.counter()?.method());
        let poles = account::account(&self.facts, &values, Pole::ALL.map(method));
        let counts = match self.facts.solve(values) {
            Ok(Some(counts)) => counts,
            Ok(None) => return,
            Err(inconsistency) => return findings.checks.push(account::failure(n, inconsistency)),
        };
        let negative = counts.iter().position(Signed::is_negative).map(|w| Pole::Zero.symbol(n, w));
        let negative = negative.or_else(|| dual_distribution(&counts, dimension).err().map(|w| Pole::One.symbol(n, w)));
        findings.checks.extend(account::checks(n, &poles, negative));
        for (w, count) in counts.into_iter().enumerate().take(self.last + 1).step_by(self.facts.divisors[0]) {
            if findings.figures[w].exact().is_none() {
                findings.figures[w] = Figure::Exact(count, Source::Interpolated);
            }
        }
        findings.poles = poles;
    }
}

/// One check for all the places where it says the same.
fn merged(checks: Vec<(Pole, Check)>) -> Vec<Check> {
    let firsts = checks.iter().enumerate().filter(|(i, (_, own))| checks[..*i].iter().all(|(_, other)| other != own));
    let placed = |(_, (_, own)): (usize, &(Pole, Check))| {
        let places: Vec<&str> = checks.iter().filter(|(_, other)| other == own).map(|(pole, _)| place(*pole)).collect();
        own.clone().within(places.join("; "))
    };
    firsts.map(placed).collect()
}

impl Counter for Poles {
    fn method(&self) -> Method {
        Method::Poles
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        let (n, mut techniques, mut others) = (self.facts.length, Vec::new(), Vec::new());
        for part in &self.parts {
            let (top, by) = (part.top, part.counter().map(|counter| counter.method()));
            match (part.pole, part.counter()) {
                (Pole::Zero, Some(counter)) => techniques.extend(counter.techniques()),
                (Pole::Infinity, Some(counter)) => {
                    let description = format!(
                        "The words of weight {} or more have light complements, which {} counts.",
                        n - top,
                        counter.method()
                    );
                    let weights = WeightRange { first: n - top, last: n };
                    techniques.push(Technique::new(Method::Poles, weights, Source::Counted, description));
                }
                (pole, _) => others.push(format!(
                    "{} up to weight {top}{}",
                    place(pole),
                    by.map_or(String::new(), |by| format!(", by {by}"))
                )),
            }
        }
        let known = self.known();
        let weights = WeightRange { first: known[0].max(1), last: self.last.min(n.saturating_sub(known[1])) };
        if Facts::equations(self.facts.orders(known)) > n && weights.first <= weights.last {
            let description = match &others[..] {
                [] => "With the code’s symmetries, that fixes the whole enumerator, which is interpolated.".to_owned(),
                others => format!("The enumerator is interpolated, for which it also counts {}.", others.join("; ")),
            };
            techniques.push(Technique::new(Method::Poles, weights, Source::Interpolated, description));
        }
        techniques
    }

    fn orders(&self) -> Option<[usize; 5]> {
        Some(self.facts.orders(self.known())).filter(|&orders| Facts::equations(orders) > self.facts.length)
    }

    fn decisions(&self) -> serde_json::Value {
        let parts = self.parts.iter().map(|part| (part.pole, part.decisions())).collect();
        CounterRecipe::write(&Decisions { generators: self.generators.clone(), parts })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn cost(&self) -> Cost {
        self.stages.iter().map(|stage| &stage.cost).chain([&Cost::scalar(choice::START_COST.into())]).sum()
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        let (part, own) = self.order[stage];
        let evenly = 1.0 / self.stages[stage].blocks as f64;
        self.parts[part].counter().map_or(evenly, |counter| counter.part_of_stage(own, block))
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let (part, stage) = self.order[stage];
        label(self.parts[part].pole).slices(self.parts[part].slices(stage, block, machine))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let n = self.facts.length;
        let mut findings = Findings { figures: vec![Figure::NOT_REACHED; n + 1], ..Findings::default() };
        let (mut values, mut checks, mut are_all_known) = (<[Vec<Gaussian>; 5]>::default(), Vec::new(), true);
        for (i, part) in self.parts.iter().enumerate() {
            let done = self.order[..stages_done].iter().filter(|&&(part, _)| part == i).count();
            let (own, known) = part.read(&self.facts, &self.form, &label(part.pole).read(tally), done);
            for (j, figure) in own.figures.into_iter().enumerate().filter(|_| part.pole <= Pole::Infinity) {
                let shown = &mut findings.figures[if part.pole == Pole::Zero { j } else { n - j }];
                if shown.exact().is_none() && figure != Figure::NOT_REACHED {
                    *shown = figure;
                }
            }
            checks.extend(own.checks.into_iter().map(|check| (part.pole, check)));
            are_all_known &= known.is_some();
            values[part.pole as usize] = known.unwrap_or_default();
        }
        findings.checks = merged(checks);
        if are_all_known {
            self.interpolate(values, &mut findings);
        }
        findings
    }
}
