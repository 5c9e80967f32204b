//! Counts light words under any known group: scans enough to meet every orbit, and adds the orbits' sizes.
//! docs/proofs/orbits.md has the proofs.

mod cover;
mod masks;
mod scan;
mod subgroup;

use super::join::{Form, Join, Sight, Way};
use super::rotation::with_tests;
use super::sieve::Sieve;
use super::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slices, Stage, Task, Technique, one_slice};
use crate::algebra::binomial;
use crate::code::Classes;
use crate::enumerator::Law;
use crate::group::Permutation;
use crate::tally::{Tally, WORDS};
use crate::words::Systematic;
use crate::{Check, Code, Error, Result};
use cover::Cover;
use masks::{Lowest, Masks};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use scan::{Joined, Sieved};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;
use subgroup::Subgroup;

const TABLE_BYTES: usize = 8 << 20;
/// The price of choosing a subgroup, and of moving one coordinate of a mask.
const START_COST: u64 = 1 << 24;
const MOVE_COST: usize = 8;
/// A cheaper stage is not priced as a join.
const WORTH_A_JOIN: u64 = 1 << 24;

pub(super) const NAME: &str = "orbits";

#[derive(Serialize, Deserialize)]
struct Decisions {
    generators: Vec<Permutation>,
    /// The sides: an information set, and perhaps some independent columns outside it.
    sets: Vec<Vec<usize>>,
    /// The side of each stage. A side's levels come in order, from 0.
    order: Vec<usize>,
    /// The stages that are joined and not sieved, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    joins: Vec<(usize, Way)>,
}

struct OrbitCounter {
    heaviest: usize,
    decisions: Decisions,
    cover: Cover,
    sides: Vec<(Arc<Sieve>, Arc<Masks>)>,
    stages: Vec<Stage>,
    joins: BTreeMap<usize, (Arc<Systematic>, Join)>,
    classes: Option<Classes>,
}

/// A level has a standard deviation of at most √w/2, and one side must be scanned to within that of its mean.
pub(super) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    let (n, k) = (code.length(), code.dimension());
    let level = (heaviest * k.min(n - k) / n).saturating_sub(heaviest.isqrt() / 2 + 2);
    (binomial::coefficient(k, level.min(k / 2)) >> 6u8) + START_COST
}

pub(super) fn choose(Task { code, heaviest, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let refusal = || Error::new("no automorphism of it is known");
    let known = Some(code.known_automorphisms()).filter(|known| !known.is_empty()).ok_or_else(refusal)?;
    let group = Subgroup::best(code.length(), known).ok_or_else(refusal)?;
    let mut counter = OrbitCounter::without_stages(code, heaviest, &group, group.sets(&code.generator));
    let priced = |side: usize| counter.priced(side, code.length(), group.order, prices);
    let priced: Vec<Vec<Stage>> = (0..counter.sides.len()).map(priced).collect();

    let stages = |levels: [usize; 2]| priced.iter().zip(levels).flat_map(|(stages, count)| &stages[..count]);
    let with_enough_inside = |outside: usize| {
        let counts: Vec<usize> = (0..priced[0].len()).collect();
        let least = counts.partition_point(|&inside| !counter.cover.is_covered(heaviest, [inside, outside]));
        let covers = |&inside: &usize| (0..=heaviest).all(|w| counter.cover.is_covered(w, [inside, outside]));
        (least..=priced[0].len()).find(covers).map(|inside| [inside, outside])
    };
    let choices = (0..=priced.get(1).map_or(0, Vec::len)).filter_map(with_enough_inside);
    let levels = choices.min_by_key(|&levels| stages(levels).map(|stage| stage.cost.total()).sum::<BigUint>());
    let levels = levels.expect("all levels of an information set hold every word");

    let mut done = [0, 0];
    while let Some(side) = (0..2).filter(|&s| done[s] < levels[s]).min_by_key(|&s| priced[s][done[s]].cost.total()) {
        counter.decisions.order.push(side);
        counter.stages.push(priced[side][done[side]].clone());
        done[side] += 1;
    }
    counter.join_where_cheaper(code, prices);
    counter.stages[0].cost.scalar +=
        START_COST + (MOVE_COST * group.order * group.generators.len()) as u64 * code.dimension() as u64;
    Ok(Arc::new(counter))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (Decisions { generators, sets, order, joins }, matrix) = (recipe.decisions()?, &code.generator);
    recipe.require(generators.len() <= code.length() && generators.iter().all(|g| code.is_kept_by(g)))?;
    let group = Subgroup::new(code.length(), generators).ok_or_else(|| recipe.unsound())?;
    let mut free = vec![true; code.length()];
    recipe.require((1..=2).contains(&sets.len()) && sets[0].len() == code.dimension())?;
    for set in &sets {
        recipe.require(set.iter().all(|&j| free.get_mut(j).is_some_and(std::mem::take)))?;
        recipe.require(matrix.clone().reduce_on(set.iter().copied()) == *set)?;
    }
    let mut counter = OrbitCounter::without_stages(code, recipe.heaviest, &group, sets);
    recipe.require(order.iter().all(|&side| side < counter.sides.len()))?;
    counter.decisions.order = order;
    let Decisions { order, sets, .. } = &counter.decisions;
    let levels = counter.levels_before(order.len());
    recipe.require(sets.iter().zip(levels).all(|(set, count)| count <= set.len().min(recipe.heaviest) + 1))?;
    recipe.require((0..=recipe.heaviest).all(|w| counter.cover.is_covered(w, levels)))?;
    let candidates = |(i, &side): (usize, &usize)| counter.sides[side].0.candidates(counter.levels_before(i)[side]);
    counter.stages = recipe.stages(order.iter().enumerate().map(candidates))?;
    recipe.require(joins.is_sorted_by(|a, b| a.0 < b.0))?;
    for (stage, way) in joins {
        let form = counter.form(code, stage).ok_or_else(|| recipe.unsound())?;
        counter.add_join(stage, form, way).ok_or_else(|| recipe.unsound())?;
    }
    Ok(Arc::new(counter))
}

impl OrbitCounter {
    fn without_stages(code: &Code, heaviest: usize, group: &Subgroup, sets: Vec<Vec<usize>>) -> Self {
        let (n, generators) = (code.length(), group.generators.clone());
        let all: Vec<usize> = (0..n).collect();
        let side = |set: &Vec<usize>| {
            let sieve = Sieve::new(&code.generator, set, &all, heaviest, TABLE_BYTES).shifted(&code.offset(), set);
            (Arc::new(sieve), Arc::new(Masks::new(n, set, &generators)))
        };
        Self {
            heaviest,
            cover: Cover::new(&group.orbits, &sets[0], group.is_doubly_transitive),
            sides: sets.iter().map(side).collect(),
            decisions: Decisions { generators, sets, order: Vec::new(), joins: Vec::new() },
            stages: Vec::new(),
            joins: BTreeMap::new(),
            classes: code.classes(),
        }
    }

    /// A side's stage for each level. A hit is tried on masks until one gives it a lower level.
    fn priced(&self, side: usize, n: usize, order: usize, prices: &Prices) -> Vec<Stage> {
        let (sieve, w) = (&self.sides[side].0, self.heaviest);
        let (inside, outside) = (binomial::row(sieve.rank()), binomial::row(n - sieve.rank()));
        let (volumes, all) = (binomial::volumes(n - sieve.rank()), binomial::coefficient(n, w));
        let stage = |level: usize| {
            let at_level = outside.get(w - level).map_or(1u8.into(), |ways| ways * &inside[level]);
            let masks = (&all / at_level).to_usize().map_or(order, |masks| masks.min(order));
            with_tests(sieve.stage(level, prices), &volumes, w - level, 50 + 4 * masks * n.div_ceil(64))
        };
        (0..=w.min(sieve.rank())).map(stage).collect()
    }

    fn level(&self, stage: usize) -> usize {
        self.levels_before(stage)[self.decisions.order[stage]]
    }

    /// The code on a stage's side, if there is such a stage and it can be joined.
    fn form(&self, code: &Code, stage: usize) -> Option<Form> {
        let form = Form::new(code, &self.decisions.sets[*self.decisions.order.get(stage)?], self.heaviest);
        (self.level(stage) < form.levels_within_reach()).then_some(form)
    }

    /// The way gives the stage its blocks. `None` if it does not fit.
    fn add_join(&mut self, stage: usize, form: Form, way: Way) -> Option<()> {
        let join = form.join(self.level(stage), way.clone())?;
        self.stages[stage].blocks = join.blocks();
        self.joins.insert(stage, (form.matrix, join));
        self.decisions.joins.push((stage, way));
        Some(())
    }

    fn join_where_cheaper(&mut self, code: &Code, prices: &Prices) {
        for stage in 0..self.stages.len() {
            let sieving = self.sides[self.decisions.order[stage]].0.stage(self.level(stage), prices).cost;
            let Some(form) = (sieving.total() > WORTH_A_JOIN.into()).then(|| self.form(code, stage)).flatten() else {
                continue;
            };
            let (way, mut joining) = form.choose(self.level(stage), prices);
            if joining.total() < sieving.total() && self.add_join(stage, form, way).is_some() {
                // The tests of the hits are the same.
                joining.scalar += &self.stages[stage].cost.scalar - sieving.scalar;
                self.stages[stage].cost = joining;
            }
        }
    }

    /// How many levels of each side come before a stage.
    fn levels_before(&self, stage: usize) -> [usize; 2] {
        [0, 1].map(|side| self.decisions.order[..stage].iter().filter(|&&own| own == side).count())
    }
}

impl Counter for OrbitCounter {
    fn method(&self) -> Method {
        Method::Orbits
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        Technique::only(
            self,
            "Under the known group, some image of a light word is very light on an information set or outside it. \
             Each orbit is counted at its lowest images.",
        )
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&self.decisions)
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let (side, levels) = (self.decisions.order[stage], self.levels_before(stage));
        let (sieve, own) = self.sides[side].clone();
        let other = (levels[1 - side] > 0).then(|| (self.sides[1 - side].1.clone(), levels[1 - side]));
        let (heaviest, level, classes) = (self.heaviest, levels[side], self.classes.clone());
        let rule = Lowest { heaviest, level, own, other, classes };
        let Some((form, join)) = self.joins.get(&stage).cloned() else {
            return one_slice(Sieved {
                block: sieve.block(level, &self.stages[stage], block, machine, rule.clone()),
                rule,
            });
        };
        let examiner = move |sight: Sight| Box::new(Joined { form: form.clone(), sight, rule: rule.clone() }) as _;
        join.slices(block, machine, Box::new(examiner))
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        self.joins.get(&stage).map_or(1.0 / self.stages[stage].blocks as f64, |(_, join)| join.part(block))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let levels = self.levels_before(stages_done);
        let is_complete = |w: usize| self.cover.is_covered(w, levels);
        let mut findings = Findings::counted(tally, self.heaviest, is_complete);
        let fractional = (0..=self.heaviest).find(|&w| is_complete(w) && !tally.sum(WORDS, w).is_integer());
        let failure = fractional.map(|w| format!("The orbits of weight {w} add up to a fraction."));
        let detail = "The shares of the lowest images add up to a whole number at each weight.".to_owned();
        findings.checks.extend((stages_done > 0).then(|| Check::new(Law::OrbitShares, failure, detail)));
        findings
    }
}
