//! Counts on one information set where its complement mirrors it (Tjhai et al. 2006, eq. 7).

use super::sieve::{Rule, Sieve};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slices, Stage, Task, Technique, one_slice};
use crate::algebra::binomial;
use crate::tally::Tally;
use crate::{Code, Error, Result};
use num_bigint::BigUint;
use std::{cmp::Ordering, sync::Arc};

const TABLE_BYTES: usize = 8 << 20;

pub(super) const NAME: &str = "halved";

struct Halved {
    heaviest: usize,
    half: Vec<usize>,
    sieve: Arc<Sieve>,
    /// One for each level.
    stages: Vec<Stage>,
}

impl Halved {
    fn without_stages(code: &Code, heaviest: usize) -> Result<Self> {
        let Some(half) = code.exchanged_half.clone() else {
            return Err(Error::new("no symmetry is known that exchanges two halves of its coordinates"));
        };
        if code.generator.clone().reduce_on(half.iter().copied()).len() < code.dimension() {
            return Err(Error::new("the two halves that its symmetry exchanges are not information sets"));
        }
        let all: Vec<usize> = (0..code.length()).collect();
        let sieve = Arc::new(Sieve::new(&code.generator, &half, &all, heaviest, TABLE_BYTES));
        Ok(Self { heaviest, half, sieve, stages: Vec::new() })
    }
}

pub(super) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    binomial::coefficient(code.dimension(), heaviest / 2)
}

pub(super) fn choose(Task { code, heaviest, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let counter = Halved::without_stages(code, heaviest)?;
    let stages = (0..=heaviest / 2).map(|level| counter.sieve.stage(level, prices)).collect();
    Ok(Arc::new(Halved { stages, ..counter }))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let counter = Halved::without_stages(code, recipe.heaviest)?;
    let stages = recipe.stages((0..=recipe.heaviest / 2).map(|level| counter.sieve.candidates(level)))?;
    Ok(Arc::new(Halved { stages, ..counter }))
}

/// A word that is lighter on this half stands for its mirror image too.
struct WithMirror {
    heaviest: usize,
    level: usize,
}

impl Rule for WithMirror {
    #[inline(always)]
    fn multiplicity(&self, _: &[u64], weight: usize, _: &mut Tally) -> u64 {
        match (2 * self.level).cmp(&weight) {
            _ if weight > self.heaviest => 0,
            Ordering::Less => 2,
            Ordering::Equal => 1,
            Ordering::Greater => 0,
        }
    }
}

impl Counter for Halved {
    fn method(&self) -> Method {
        Method::Halved
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        Technique::only(
            self,
            "A symmetry exchanges two disjoint information sets, so the sums of a few rows of one generator matrix \
             stand for those of both.",
        )
    }

    fn decisions(&self) -> serde_json::Value {
        serde_json::json!({ "columns": self.half })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, level: usize, block: u64, machine: Machine) -> Slices {
        let rule = WithMirror { heaviest: self.heaviest, level };
        one_slice(self.sieve.block(level, &self.stages[level], block, machine, rule))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        Findings::counted(tally, self.heaviest, |w| w / 2 < stages_done)
    }
}
