//! Counts light words on disjoint information sets (Tjhai et al. 2008, section 4).
//!
//! A word with more than a_j ones on every set j has weight at least Σ(a_j + 1). So the levels up to
//! a_j meet all lighter words, and each is counted in the first stage that meets it.

use super::sieve::{Rule, Sieve};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Task, Technique};
use super::{one_slice, power_of_two};
use crate::algebra::{Bits, Matrix, binomial};
use crate::tally::Tally;
use crate::words::{Kinds, disjoint_sets};
use crate::{Code, Result};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::sync::Arc;

const MAX_SETS: usize = 64;
/// Bytes for the tables of all sets together.
const TABLE_BYTES: usize = 16 << 20;

pub(super) const NAME: &str = "information-sets";

#[derive(Serialize, Deserialize)]
struct Decisions {
    /// Each column in a set stands for at least this many equal ones.
    repeats: usize,
    sets: Vec<Vec<usize>>,
    /// The set and the level of each stage.
    order: Vec<(usize, usize)>,
}

struct InformationSets {
    length: usize,
    heaviest: usize,
    decisions: Decisions,
    /// One for each set.
    sieves: Vec<Arc<Sieve>>,
    stages: Vec<Stage>,
}

fn sieves(generator: &Matrix, sets: &[Vec<usize>], usable: &[usize], most_ones: usize) -> Vec<Arc<Sieve>> {
    sets.iter().map(|set| Arc::new(Sieve::new(generator, set, usable, most_ones, TABLE_BYTES / sets.len()))).collect()
}

/// Few sets have a rank above k/2, so one of those has to go far, or else another is begun.
pub(super) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    let (n, half) = (code.length(), code.dimension() / 2);
    let Some(large_sets) = n.checked_div(half) else { return BigUint::ZERO };
    // At least k columns differ, and 7 in 8 of them must have the repeats.
    let most_repeats = (8 * n / (7 * code.dimension())).max(1);
    binomial::coefficient(half, (heaviest / most_repeats / large_sets).min(half / 2)).min(power_of_two(half))
}

pub(super) fn choose(Task { code, heaviest, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let kinds = Kinds::new(&code.generator, &code.offset());
    let repeats = kinds.usual_repeats();
    let (usable, most_ones) = (kinds.with_repeats(repeats), heaviest / repeats);
    let sets = disjoint_sets(&code.generator, &usable, MAX_SETS.min(most_ones + 1));
    let sieves = sieves(&code.generator, &sets, &usable, most_ones);

    // Every stage raises the bound by one, so always take the cheapest next level.
    let mut next: Vec<(usize, Stage)> = sieves.iter().map(|sieve| (0, sieve.stage(0, prices))).collect();
    let (mut order, mut stages) = (Vec::new(), Vec::new());
    loop {
        let j = (0..sets.len()).min_by_key(|&j| next[j].1.cost.total()).expect("there is a set");
        let (level, stage) = next[j].clone();
        order.push((j, level));
        stages.push(stage);
        if order.len() > most_ones || level == sets[j].len() {
            break;
        }
        next[j] = (level + 1, sieves[j].stage(level + 1, prices));
    }
    let decisions = Decisions { repeats, sets, order };
    Ok(Arc::new(InformationSets { length: code.length(), heaviest, decisions, sieves, stages }))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let decisions: Decisions = recipe.decisions()?;
    let Decisions { repeats, sets, order } = &decisions;
    recipe.require(*repeats > 0 && sets.len() <= MAX_SETS)?;
    let (usable, most_ones) =
        (Kinds::new(&code.generator, &code.offset()).with_repeats(*repeats), recipe.heaviest / repeats);
    let mut free: Vec<bool> = (0..code.length()).map(|j| usable.binary_search(&j).is_ok()).collect();
    for set in sets {
        recipe.require(set.iter().all(|&j| free.get_mut(j).is_some_and(std::mem::take)))?;
        recipe.require(code.generator.clone().reduce_on(set.iter().copied()) == *set)?;
    }
    let mut levels_done = vec![0; sets.len()];
    for &(j, level) in order {
        recipe.require(levels_done.get(j) == Some(&level) && level <= sets[j].len().min(most_ones))?;
        levels_done[j] += 1;
    }
    recipe.require(order.len() > most_ones || order.last().is_some_and(|&(j, level)| level == sets[j].len()))?;

    let sieves = sieves(&code.generator, sets, &usable, most_ones);
    let stages = recipe.stages(order.iter().map(|&(j, level)| sieves[j].candidates(level)))?;
    Ok(Arc::new(InformationSets { length: code.length(), heaviest: recipe.heaviest, decisions, sieves, stages }))
}

/// Counts a word unless an earlier stage has met it.
struct FirstMeeting {
    heaviest: usize,
    /// The other sets, each with the number of its levels that came earlier.
    earlier: Vec<(Bits, u32)>,
}

impl Rule for FirstMeeting {
    #[inline(always)]
    fn multiplicity(&self, word: &[u64], weight: usize, tally: &mut Tally) -> u64 {
        if weight > self.heaviest {
            return 0;
        }
        for (columns, levels) in &self.earlier {
            if word.iter().zip(columns.limbs()).map(|(a, b)| (a & b).count_ones()).sum::<u32>() < *levels {
                return 0;
            }
        }
        tally.list(word);
        1
    }
}

impl Counter for InformationSets {
    fn method(&self) -> Method {
        Method::InformationSets
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        let description = match self.decisions.order.iter().map(|&(set, _)| set).collect::<BTreeSet<_>>().len() {
            1 => "A light word is light on an information set, so it is the sum of a few rows of one generator matrix."
                .to_owned(),
            sets => format!(
                "A light word is light on one of {sets} information sets, so it is the sum of a few rows of one of \
                 their generator matrices."
            ),
        };
        Technique::only(self, description)
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&self.decisions)
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let Decisions { sets, order, .. } = &self.decisions;
        let (own, level) = order[stage];
        let levels_before = |j: usize| order[..stage].iter().filter(|&&(set, _)| set == j).count() as u32;
        let others = (0..sets.len()).filter(|&j| j != own);
        let earlier =
            others.map(|j| (Bits::from_support(self.length, sets[j].iter().copied()), levels_before(j))).collect();
        let rule = FirstMeeting { heaviest: self.heaviest, earlier };
        one_slice(self.sieves[own].block(level, &self.stages[stage], block, machine, rule))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        Findings::counted(tally, self.heaviest, |w| {
            w / self.decisions.repeats < stages_done || stages_done == self.stages.len()
        })
    }
}
