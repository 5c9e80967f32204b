//! Counts the light words of a code or a coset on information sets that may overlap, each by a join.
//!
//! A coordinate's *multiplicity* is the number of sets that hold it. The levels of a word of weight w add up to at
//! most the w greatest multiplicities, so one more stage than that meets it. Stage t is level t/m of set t mod m.

mod hits;

use super::join::{Form, Join, Way};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Task, Technique, unless_hopeless};
use crate::algebra::{Bits, binomial};
use crate::code::Classes;
use crate::enumerator::Law;
use crate::tally::Tally;
use crate::words::overlapping_sets;
use crate::{Check, Code, Cost, Result};
use hits::{FORETOLD, Hits, MET_AGAIN};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) const NAME: &str = "overlapping-sets";

const MOST_SETS: usize = 16;
/// The price of planning, below which a sieve has finished already.
const START_COST: u64 = 1 << 24;
/// That of looking at a light word on one set.
const LOOK_COST: usize = 40;

#[derive(Serialize, Deserialize)]
struct Decisions {
    sets: Vec<Vec<usize>>,
    /// One for each level that is within reach.
    cuts: Vec<Way>,
}

/// The code on one set, with all the sets in the same columns.
struct OnSet(Form, Vec<Bits>);

struct OverlappingSets {
    heaviest: usize,
    decisions: Decisions,
    forms: Vec<OnSet>,
    /// By weight, the number of stages that meet all its words.
    needed: Vec<usize>,
    joins: Vec<Join>,
    stages: Vec<Stage>,
    classes: Option<Classes>,
}

/// A join lists its heads, whatever its windows skip.
pub(super) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    let k = code.dimension();
    unless_hopeless(binomial::coefficient(k, (heaviest * k / code.length().max(1)).min(k / 2)).sqrt() + START_COST)
}

pub(super) fn choose(Task { code, heaviest, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let (n, k) = (code.length(), code.dimension());
    let sets = overlapping_sets(&code.generator, best_count(n, k, heaviest));
    let mut own = OverlappingSets::without_stages(code, heaviest, sets);
    let (m, sizes, volumes) = (own.forms.len(), binomial::row(k), binomial::volumes(n - k));
    let (mut stages, within_reach) = (Vec::new(), own.forms[0].0.levels_within_reach());
    for (level, candidates) in sizes.iter().enumerate().take(own.needed[heaviest].div_ceil(m)) {
        let mut cost = Cost::new(candidates >> 4u8, BigUint::ZERO);
        if level < within_reach {
            let (cut, joining) = own.forms[0].0.choose(level, heaviest, prices);
            own.decisions.cuts.push(cut);
            cost = joining;
        }
        let hits = (candidates * &volumes[(heaviest - level).min(n - k)]) >> (n - k);
        cost.scalar += hits * (LOOK_COST * (1 + m * n.div_ceil(64)));
        stages.extend(std::iter::repeat_n(Stage { blocks: 0, cost, candidates: candidates.clone() }, m));
    }
    stages.truncate(own.needed[heaviest]);
    stages[0].cost.scalar += START_COST;
    Ok(Arc::new(own.with_stages(stages).expect("the cuts were made for these levels")))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (Decisions { sets, cuts }, matrix) = (recipe.decisions()?, &code.generator);
    recipe.require((1..=MOST_SETS).contains(&sets.len()))?;
    for set in &sets {
        recipe.require(set.len() == matrix.dimension() && set.iter().all(|&j| j < matrix.length))?;
        recipe.require(matrix.clone().reduce_on(set.iter().copied()) == *set)?;
    }
    let mut own = OverlappingSets::without_stages(code, recipe.heaviest, sets);
    recipe.require(
        recipe.stages.len() == own.needed[recipe.heaviest] && cuts.len() <= own.forms[0].0.levels_within_reach(),
    )?;
    own.decisions.cuts = cuts;
    Ok(Arc::new(own.with_stages(recipe.stages.clone()).ok_or_else(|| recipe.unsound())?))
}

/// The number of sets with the fewest candidates, if they cover the coordinates evenly.
fn best_count(n: usize, k: usize, heaviest: usize) -> usize {
    let sizes = binomial::row(k);
    let candidates = |&m: &usize| -> BigUint {
        let stages = (m * k / n * heaviest + heaviest.min(m * k % n)).min(m * k);
        // A small stage costs more than its candidates.
        (0..=stages).map(|stage| &sizes[stage / m] + (1u32 << 18)).sum()
    };
    (1..=MOST_SETS).min_by_key(candidates).expect("one set will do")
}

impl OverlappingSets {
    fn without_stages(code: &Code, heaviest: usize, sets: Vec<Vec<usize>>) -> Self {
        let mut multiplicities = vec![0; code.length()];
        sets.iter().flatten().for_each(|&j| multiplicities[j] += 1);
        multiplicities.sort_unstable_by(|a, b| b.cmp(a));
        let needed = (0..=heaviest).map(|w| 1 + multiplicities[..w].iter().sum::<usize>()).collect();
        let form = |set: &Vec<usize>| {
            let own = Form::new(code, set);
            let mask =
                |set: &Vec<usize>| Bits::from_support(code.length(), set.iter().copied()).select(&own.matrix.columns);
            let masks = sets.iter().map(mask).collect();
            OnSet(own, masks)
        };
        let forms = sets.iter().map(form).collect();
        let (decisions, joins, stages) = (Decisions { sets, cuts: Vec::new() }, Vec::new(), Vec::new());
        Self { heaviest, decisions, forms, needed, joins, stages, classes: code.classes() }
    }

    /// The cuts give the stages their blocks. `None` if one does not fit its level.
    fn with_stages(mut self, mut stages: Vec<Stage>) -> Option<Self> {
        for (t, stage) in stages.iter_mut().enumerate() {
            stage.blocks = 0;
            let (level, OnSet(form, _)) = (t / self.forms.len(), &self.forms[t % self.forms.len()]);
            if let Some(way) = self.decisions.cuts.get(level) {
                let join = form.join(level, self.heaviest, way.clone())?;
                stage.blocks = join.blocks();
                self.joins.push(join);
            }
        }
        Some(Self { stages, ..self })
    }

    /// Where a word is first met, its levels say how many later stages must meet it too.
    fn audit(&self, tally: &Tally) -> Check {
        let both = |w: usize| (w, tally.sum(MET_AGAIN, w), tally.sum(FORETOLD, w));
        let failure = (0..=self.heaviest).map(both).find(|(_, again, foretold)| again != foretold);
        let failure = failure.map(|(w, again, foretold)| {
            format!("Words of weight {w} were met again {again} times, but their levels call for {foretold}.")
        });
        let is_idle = tally.whole_sum(FORETOLD..FORETOLD + 1) == 0;
        let detail = match is_idle {
            true => "No word lies within the levels of two information sets, so there was nothing to compare.",
            false => "The words within the levels of several information sets were met on each of them.",
        };
        Check::new(Law::Audit, failure, detail.to_owned()).by_construction(is_idle)
    }
}

impl Counter for OverlappingSets {
    fn method(&self) -> Method {
        Method::OverlappingSets
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        let sets = match self.forms.len() {
            1 => "an information set".to_owned(),
            m => format!("one of {m} information sets"),
        };
        let description = format!(
            "A light word has few ones on {sets}. The two halves of those ones are listed apart, and paired only \
             where their words nearly agree."
        );
        Technique::only(self, description)
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&self.decisions)
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        self.joins[stage].part(block)
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let join = self.joins[stage].clone();
        join.slices(block, machine, Box::new(move |sight| Box::new(Hits::new(self.clone(), stage, sight))))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let mut findings = Findings::counted(tally, self.heaviest, |w| stages_done >= self.needed[w]);
        findings.checks.extend((stages_done == self.stages.len() && self.forms.len() > 1).then(|| self.audit(tally)));
        findings
    }
}
