//! The count of one pole's first values.

use super::super::overlapping_sets::{Coset, OverlappingSets};
use super::super::signed::{Form, Sets};
use super::super::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slices, Stage, Task, orbits};
use crate::algebra::{Bits, binomial};
use crate::count::tally::Tally;
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::poles::{Facts, Gaussian, Pole};
use crate::{Check, Code, Result, sentence};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::sync::Arc;

/// The methods for light words whose tallies are sums alone.
const FOR_LIGHT_WORDS: [Method; 6] = [
    Method::InformationSets,
    Method::Halved,
    Method::LowestImage,
    Method::Rotation,
    Method::Orbits,
    Method::OverlappingSets,
];

/// A code, and what the counts at its poles are made from.
pub(super) struct Subject<'a> {
    pub code: &'a Code,
    pub dual: Code,
    pub facts: Facts,
    form: OnceCell<Arc<Form>>,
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
    /// The light vectors that have a sign, where the hull leaves few.
    SignedWords(Arc<Form>, Arc<dyn Counter>),
    /// A sum for each value that the symmetries leave open.
    Sets(Vec<Arc<Sets>>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Decisions {
    Words(CounterRecipe),
    Sets { top: usize, sums: Vec<(serde_json::Value, Stage)> },
}

impl<'a> Subject<'a> {
    pub fn new(code: &'a Code) -> Self {
        let dual = code.dual();
        Self {
            facts: Facts { divisors: [code.divisor, dual.divisor], ..code.facts() },
            code,
            dual,
            form: OnceCell::new(),
        }
    }

    pub fn form(&self) -> &Arc<Form> {
        self.form.get_or_init(|| Arc::new(Form::new(&self.code.generator)))
    }

    /// The code whose words, or whose words' complements, are counted at a real pole.
    fn code_at(&self, pole: Pole) -> &Code {
        if matches!(pole, Pole::Zero | Pole::Infinity) { self.code } else { &self.dual }
    }

    /// The methods that may count at a source. `Poles` stands for the sums over sets.
    pub fn methods(pole: Pole) -> &'static [Method] {
        match pole {
            Pole::Zero | Pole::One => &FOR_LIGHT_WORDS,
            // Every automorphism fixes the all-ones word, and so preserves these cosets too.
            Pole::Infinity | Pole::MinusOne => &[Method::OverlappingSets, Method::Orbits],
            Pole::I => &[Method::Poles, Method::OverlappingSets],
        }
    }

    /// The cheapest count of a source's values up to `top`.
    pub fn choose(&self, pole: Pole, top: usize, prices: &Prices) -> Result<Part> {
        let least = |method: Method| match (pole, method) {
            (Pole::I, Method::Poles) => BigUint::ZERO,
            (Pole::I, _) => binomial::coefficient(self.code.length(), top) >> self.form().hull_dimension(),
            _ => method.least_cost(Task::up_to(self.code_at(pole), top, prices)),
        };
        let offers = Self::methods(pole).iter().map(|&method| (least(method), method));
        Method::best_offer(offers, |method| self.choose_by(method, pole, top, prices).map(|part| (part.cost(), part)))
    }

    pub fn choose_by(&self, method: Method, pole: Pole, top: usize, prices: &Prices) -> Result<Part> {
        let (task, ones) = (Task::up_to(self.code_at(pole), top, prices), Bits::all_ones(self.code.length()));
        let work = match (pole, method) {
            (Pole::Zero | Pole::One, _) => Work::Words(method.choose(task)?),
            (Pole::I, Method::Poles) => Work::Sets(
                self.open_sums(top).map(|j| Arc::new(Sets::choose(self.code, self.form(), j, prices))).collect(),
            ),
            (Pole::I, _) => self.signed_words(|coset| OverlappingSets::choose(coset, top, prices))?,
            (_, Method::Orbits) => Work::Words(orbits::choose_for_coset(task, &ones)?),
            _ => {
                let coset = Coset { generator: &task.code.generator, offset: &ones };
                Work::Words(Arc::new(OverlappingSets::choose(coset, top, prices)?))
            }
        };
        Ok(Part { pole, top, work })
    }

    pub fn build(&self, pole: Pole, decisions: &Decisions) -> Option<Part> {
        let (code, ones) = (self.code_at(pole), Bits::all_ones(self.code.length()));
        let (Decisions::Words(CounterRecipe { heaviest: top, .. }) | Decisions::Sets { top, .. }) = *decisions;
        (top <= code.length() && self.facts.source(pole) == pole).then_some(())?;
        let work = match (pole, decisions) {
            (Pole::Zero | Pole::One, Decisions::Words(recipe)) if FOR_LIGHT_WORDS.contains(&recipe.method) => {
                Work::Words(recipe.build(code).ok()?)
            }
            (Pole::Infinity | Pole::MinusOne, Decisions::Words(recipe)) => Work::Words(match recipe.method {
                Method::Orbits => orbits::build_for_coset(code, &ones, recipe).ok()?,
                _ => {
                    Arc::new(OverlappingSets::build(Coset { generator: &code.generator, offset: &ones }, recipe).ok()?)
                }
            }),
            (Pole::I, Decisions::Words(recipe)) => {
                self.signed_words(|coset| OverlappingSets::build(coset, recipe)).ok()?
            }
            (Pole::I, Decisions::Sets { sums, .. }) if sums.len() == self.open_sums(top).count() => {
                let sum = |(j, (decisions, stage)): (usize, &(_, _))| {
                    Sets::build(self.code, self.form(), j, decisions, stage).map(Arc::new)
                };
                Work::Sets(self.open_sums(top).zip(sums).map(sum).collect::<Option<_>>()?)
            }
            _ => return None,
        };
        Some(Part { pole, top, work })
    }

    fn open_sums(&self, top: usize) -> impl Iterator<Item = usize> {
        self.facts.unknown(Pole::I).take_while(move |&j| j <= top)
    }

    fn signed_words(&self, count: impl FnOnce(Coset) -> Result<OverlappingSets>) -> Result<Work> {
        let (form, (generator, offset)) = (self.form().clone(), self.form().support());
        let counter = count(Coset { generator: &generator, offset: &offset })?;
        Ok(Work::SignedWords(form.clone(), Arc::new(counter.by_classes(Arc::new(move |word| form.phase(word))))))
    }
}

impl Part {
    /// The count of its words, unless it sums over sets.
    pub fn counter(&self) -> Option<&Arc<dyn Counter>> {
        match &self.work {
            Work::Words(counter) | Work::SignedWords(_, counter) => Some(counter),
            Work::Sets(_) => None,
        }
    }

    pub fn stages(&self) -> Vec<Stage> {
        match &self.work {
            Work::Words(counter) | Work::SignedWords(_, counter) => counter.stages().to_vec(),
            Work::Sets(sums) => sums.iter().map(|sum| sum.stage().clone()).collect(),
        }
    }

    pub fn cost(&self) -> BigUint {
        self.stages().iter().map(|stage| stage.cost.total()).sum()
    }

    pub fn decisions(&self) -> Decisions {
        match &self.work {
            Work::Words(counter) | Work::SignedWords(_, counter) => Decisions::Words(CounterRecipe::of(&**counter)),
            Work::Sets(sums) => {
                let sums = sums.iter().map(|sum| (sum.decisions(), sum.stage().clone())).collect();
                Decisions::Sets { top: self.top, sums }
            }
        }
    }

    pub fn slices(&self, stage: usize, block: u64, machine: Machine) -> Slices {
        match &self.work {
            Work::Words(counter) | Work::SignedWords(_, counter) => counter.clone().slices(stage, block, machine),
            Work::Sets(sums) => sums[stage].clone().slices(block, machine),
        }
    }

    /// What its count has found, and its values once they are all exact.
    pub fn read(&self, facts: &Facts, tally: &Tally, stages_done: usize) -> (Findings, Option<Vec<Gaussian>>) {
        let mut findings = self.counter().map(|counter| counter.read(tally, stages_done)).unwrap_or_default();
        if stages_done < self.stages().len() {
            return (findings, None);
        }
        let mut values: Vec<Gaussian> = (0..=self.top).map(|j| Facts::given(self.pole, j)).collect();
        for (i, j) in facts.unknown(self.pole).take_while(|&j| j <= self.top).enumerate() {
            let value = match &self.work {
                Work::Words(_) => findings.figures.get(j).and_then(Figure::exact).map(Gaussian::from),
                Work::SignedWords(form, _) => {
                    Some(form.total([0, 1, 2, 3].map(|phase| tally.sum(phase, j).to_integer())))
                }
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
