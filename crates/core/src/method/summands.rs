//! Counts each summand of a direct sum in its own best way. The sum's enumerator is the product of theirs.

use super::label::Label;
use super::route::{Goal, Route, Turn};
use super::{Counter, CounterRecipe, Factor, Findings, Machine, Method, Slices, Stage, Task, Technique};
use crate::code::fill::fill_in;
use crate::enumerator::figure::{Figure, has_identity};
use crate::enumerator::gleason::Basis;
use crate::method::Ability;
use crate::tally::Tally;
use crate::{Check, Code, Error, Result, Source, WeightRange};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use std::sync::Arc;

pub(super) const NAME: &str = "summands";

type Part = (Route, Arc<dyn Counter>);

struct Summands {
    heaviest: usize,
    parts: Vec<Part>,
    /// Each stage's summand, and its number there.
    order: Vec<(usize, usize)>,
    stages: Vec<Stage>,
}

fn direct_routes(code: &Code, heaviest: usize) -> Result<[Route; 2]> {
    let summands = code.summands.clone().ok_or_else(|| Error::new("it is not written as sum(C;D)"))?;
    Ok(summands.map(|code| Route::direct(Goal { range: WeightRange::up_to(heaviest.min(code.length())), code })))
}

pub(super) fn least_cost(_: Task) -> BigUint {
    BigUint::ZERO
}

pub(super) fn choose(Task { code, heaviest, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let cheapest = |direct: Route| {
        let routes = direct.with_detours(false);
        let pairs =
            routes.iter().flat_map(|route| Method::all_that_can(Ability::Summand).map(move |method| (route, method)));
        let tasks =
            pairs.map(|(route, method)| (route, method, Task::up_to(&route.counted.code, route.heaviest(), prices)));
        Method::best_offer(tasks.map(|offer| (offer.1.least_cost(offer.2), offer)), |(route, method, task)| {
            method.choose(task).map(|counter| (counter.cost().total(), (route.clone(), counter)))
        })
    };
    Ok(Summands::of(heaviest, direct_routes(code, heaviest)?.into_iter().map(cheapest).collect::<Result<_>>()?))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let decisions: [(Vec<Turn>, CounterRecipe); 2] = recipe.decisions()?;
    let part = |(direct, (turns, own)): (Route, (Vec<Turn>, CounterRecipe))| {
        recipe.require(own.method.can(Ability::Summand) && turns.len() <= 64)?;
        let route =
            turns.into_iter().try_fold(direct, |route, turn| route.turn(turn)).ok_or_else(|| recipe.unsound())?;
        own.build(&route.counted.code).map(|counter| (route, counter))
    };
    let parts = direct_routes(code, recipe.heaviest)?.into_iter().zip(decisions).map(part).collect::<Result<_>>()?;
    Ok(Summands::of(recipe.heaviest, parts))
}

impl Summands {
    /// Both advance together, so that a stopped run has the light weights.
    fn of(heaviest: usize, parts: Vec<Part>) -> Arc<dyn Counter> {
        let mut order = Vec::new();
        for (i, (_, counter)) in parts.iter().enumerate() {
            let mut spent = BigUint::ZERO;
            for (j, stage) in counter.stages().iter().enumerate() {
                spent += stage.cost.total();
                order.push((spent.clone(), i, j));
            }
        }
        order.sort();
        let order: Vec<(usize, usize)> = order.into_iter().map(|(_, i, j)| (i, j)).collect();
        let stages = order.iter().map(|&(i, j)| parts[i].1.stages()[j].clone()).collect();
        Arc::new(Self { heaviest, parts, order, stages })
    }

    /// The figures of summand i, given those of the code that was counted for it, and whether an identity completed them.
    fn derive(&self, i: usize, counted: Vec<Figure>) -> (Vec<Figure>, bool) {
        let route = &self.parts[i].0;
        let mut code = &route.counted.code;
        let mut figures = fill_in(code, counted);
        if let Some(basis) = code.gleason_kind().map(|kind| Basis::new(kind, code.length())) {
            let known: Vec<BigInt> =
                figures.iter().step_by(basis.step).map_while(|figure| figure.exact().cloned()).collect();
            let mut coefficients = basis.coefficients(&known);
            let is_last = coefficients.len() + 1 == basis.terms;
            coefficients.extend(code.last_coefficient.filter(|_| is_last).map(|last| last.closed_form.into()));
            if coefficients.len() == basis.terms {
                let derived =
                    basis.distribution(&coefficients).into_iter().map(|count| Figure::Exact(count, Source::Gleason));
                figures = figures
                    .into_iter()
                    .zip(derived)
                    .map(|(own, derived)| if own.exact().is_some() { own } else { derived })
                    .collect();
            }
        }
        let mut is_completed = has_identity(&figures);
        for (relation, goal) in &route.steps {
            (figures, code) = (fill_in(&goal.code, relation.derive(code, &figures).0), &goal.code);
            is_completed |= has_identity(&figures);
        }
        (figures, is_completed)
    }
}

impl Counter for Summands {
    fn method(&self) -> Method {
        Method::Summands
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        let [left, right] = [0, 1].map(|i| {
            let (route, counter) = &self.parts[i];
            let counted = if route.steps.is_empty() { "its words".to_owned() } else { route.counted.code.spec.label() };
            let (summand, method) = (route.goal().code.spec.label(), counter.method());
            format!("{summand} comes from a count of {counted} by the method {method}")
        });
        let description = format!("It multiplies the summands’ enumerators. That of {left}, and that of {right}.");
        vec![Technique::new(self.method(), WeightRange::up_to(self.heaviest), Source::Summands, description)]
    }

    fn decisions(&self) -> serde_json::Value {
        let parts = self.parts.iter().map(|(route, counter)| (&route.turns, CounterRecipe::of(&**counter)));
        CounterRecipe::write(&parts.collect::<Vec<_>>())
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        let (i, stage) = self.order[stage];
        self.parts[i].1.part_of_stage(stage, block)
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let (summand, stage) = self.order[stage];
        Label { index: summand, of: 2 }.slices(self.parts[summand].1.clone().slices(stage, block, machine))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let mut findings = Findings::default();
        let [left, right] = [0, 1].map(|i| {
            let done = self.order[..stages_done].iter().filter(|&&(summand, _)| summand == i).count();
            let own = self.parts[i].1.read(&Label { index: i, of: 2 }.read(tally), done);
            let (route, (figures, is_completed)) = (&self.parts[i].0, self.derive(i, own.figures));
            let counted = &route.counted.code;
            let about = |check: Check| check.of_code(counted.spec.label(), counted.length(), counted.dimension());
            findings.checks.extend(own.checks.into_iter().map(about));
            if is_completed || own.factors.is_empty() {
                findings.factors.push(Factor { spec: route.goal().code.spec.label(), is_completed });
            } else {
                findings.factors.extend(own.factors);
            }
            figures
        });
        // Equal summands have equal checks.
        findings.checks.dedup();
        let is_zero = |figure: &Figure| figure.exact().is_some_and(Zero::is_zero);
        for w in 0..left.len() + right.len() - 1 {
            let pairs = left.iter().take(w + 1).enumerate().filter_map(|(v, a)| Some((a, right.get(w - v)?)));
            let terms = pairs.filter(|(a, b)| !is_zero(a) && !is_zero(b));
            let is_exact = terms.clone().all(|(a, b)| a.exact().is_some() && b.exact().is_some());
            let sum = terms.map(|(a, b)| a.lower_bound() * b.lower_bound()).sum();
            findings.figures.push(Figure::new(sum, is_exact, Source::Summands));
        }
        findings
    }
}
