//! The count of one pole's first values.

use crate::code::Classes;
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::poles::{Facts, Gaussian, Pole};
use crate::method::signed::{Form, Sets};
use crate::method::{Ability, Counter, CounterRecipe, Findings, Machine, Method, Prices, Slices, Stage, Task};
use crate::tally::Tally;
use crate::{Check, Code, Result, sentence};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A code, with the cosets whose light words give the values at its poles.
pub(super) struct Subject {
    /// By pole. The first is the code itself.
    pub cosets: [Code; 5],
    pub facts: Facts,
    pub form: Arc<Form>,
}

#[derive(Clone)]
pub(super) struct Part {
    pub pole: Pole,
    /// The last value that it gives.
    pub top: usize,
    work: Work,
}

#[derive(Clone)]
enum Work {
    Words(Arc<dyn Counter>),
    /// A sum for each value that the symmetries leave open.
    Sets(Vec<Arc<Sets>>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Decisions {
    Words(CounterRecipe),
    Sets { top: usize, sums: Vec<(serde_json::Value, Stage)> },
}

impl Subject {
    pub fn new(code: &Code) -> Self {
        let (dual, form) = (code.dual(), Arc::new(Form::new(&code.generator)));
        let ((generator, offset), own) = (form.support(), form.clone());
        let signed = code.beside(generator, offset, Classes(Arc::new(move |word| own.phase(word))));
        let facts = Facts { divisors: [code.divisor, dual.divisor], ..code.facts() };
        Self { cosets: [code.clone(), code.complements(), dual.clone(), dual.complements(), signed], facts, form }
    }

    pub fn code(&self) -> &Code {
        &self.cosets[0]
    }

    /// The cheapest count of a source's values up to `top`.
    pub fn choose(&self, pole: Pole, top: usize, prices: &Prices) -> Result<Part> {
        let task = Task::up_to(&self.cosets[pole as usize], top, prices);
        let methods = Method::all_that_can(Ability::Pole).filter(|method| method.admit(task.code).is_ok());
        let by_words = methods.map(|method| (method.least_cost(task), Some(method)));
        let by_sets = (pole == Pole::I).then_some((BigUint::ZERO, None));
        let plan = |method| self.choose_by(method, pole, top, prices).map(|part| (part.cost(), part));
        Method::best_offer(by_sets.into_iter().chain(by_words), plan)
    }

    /// Without a method for its words, it sums over sets.
    pub fn choose_by(&self, method: Option<Method>, pole: Pole, top: usize, prices: &Prices) -> Result<Part> {
        let sum = |j: usize| Arc::new(Sets::choose(self.code(), &self.form, j, prices));
        let work = match method {
            None => Work::Sets(self.open_sums(top).map(sum).collect()),
            Some(method) => Work::Words(method.choose(Task::up_to(&self.cosets[pole as usize], top, prices))?),
        };
        Ok(Part { pole, top, work })
    }

    pub fn build(&self, pole: Pole, decisions: &Decisions) -> Option<Part> {
        let (Decisions::Words(CounterRecipe { heaviest: top, .. }) | Decisions::Sets { top, .. }) = *decisions;
        (top <= self.facts.length && self.facts.source(pole) == pole).then_some(())?;
        let work = match decisions {
            Decisions::Words(recipe) if recipe.method.can(Ability::Pole) => {
                Work::Words(recipe.build(&self.cosets[pole as usize]).ok()?)
            }
            Decisions::Sets { sums, .. } if pole == Pole::I && sums.len() == self.open_sums(top).count() => {
                let sum = |(j, (own, stage)): (usize, &(_, _))| Sets::build(self.code(), &self.form, j, own, stage);
                Work::Sets(self.open_sums(top).zip(sums).map(|own| sum(own).map(Arc::new)).collect::<Option<_>>()?)
            }
            _ => return None,
        };
        Some(Part { pole, top, work })
    }

    fn open_sums(&self, top: usize) -> impl Iterator<Item = usize> {
        self.facts.unknown(Pole::I).take_while(move |&j| j <= top)
    }
}

impl Part {
    /// The count of its words, unless it sums over sets.
    pub fn counter(&self) -> Option<&Arc<dyn Counter>> {
        match &self.work {
            Work::Words(counter) => Some(counter),
            Work::Sets(_) => None,
        }
    }

    pub fn stages(&self) -> Vec<&Stage> {
        match &self.work {
            Work::Words(counter) => counter.stages().iter().collect(),
            Work::Sets(sums) => sums.iter().map(|sum| sum.stage()).collect(),
        }
    }

    pub fn cost(&self) -> BigUint {
        self.stages().iter().map(|stage| stage.cost.total()).sum()
    }

    pub fn decisions(&self) -> Decisions {
        match &self.work {
            Work::Words(counter) => Decisions::Words(CounterRecipe::of(&**counter)),
            Work::Sets(sums) => {
                let sums = sums.iter().map(|sum| (sum.decisions(), sum.stage().clone())).collect();
                Decisions::Sets { top: self.top, sums }
            }
        }
    }

    pub fn slices(&self, stage: usize, block: u64, machine: Machine) -> Slices {
        match &self.work {
            Work::Words(counter) => counter.clone().slices(stage, block, machine),
            Work::Sets(sums) => sums[stage].clone().slices(block, machine),
        }
    }

    /// What its count has found, and its values once they are all exact.
    pub fn read(
        &self,
        facts: &Facts,
        form: &Form,
        tally: &Tally,
        stages_done: usize,
    ) -> (Findings, Option<Vec<Gaussian>>) {
        let mut findings = self.counter().map(|counter| counter.read(tally, stages_done)).unwrap_or_default();
        if stages_done < self.stages().len() {
            return (findings, None);
        }
        let mut values: Vec<Gaussian> = (0..=self.top).map(|j| Facts::given(self.pole, j)).collect();
        for (i, j) in facts.unknown(self.pole).take_while(|&j| j <= self.top).enumerate() {
            let value = match &self.work {
                Work::Words(_) if self.pole == Pole::I => {
                    let phases = [0, 1, 2, 3].map(|phase| tally.sum(phase, j));
                    let is_exact = findings.figures.get(j).and_then(Figure::exact).is_some();
                    (is_exact && phases.iter().all(|count| count.is_integer()))
                        .then(|| form.total(phases.map(|count| count.to_integer())))
                }
                Work::Words(_) => findings.figures.get(j).and_then(Figure::exact).map(Gaussian::from),
                Work::Sets(sums) => sums[i].read(tally),
            };
            let Some(value) = value else {
                let failure =
                    sentence!["The finished count gives no whole number for ", self.pole.symbol(facts.length, j), "."];
                findings.checks.push(Check::new(Law::Interpolation, Some(failure), sentence![]));
                return (findings, None);
            };
            values[j] = value;
        }
        (findings, Some(values))
    }
}
