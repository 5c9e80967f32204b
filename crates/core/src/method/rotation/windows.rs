//! Light words of a cyclic code.
//!
//! Any k consecutive coordinates are an information set, and a word of weight w has at most wk/n
//! ones in the emptiest such window. So one set is enough, and a cycle is counted at the shift that
//! has the fewest ones there and, of those, comes first.

use super::{TABLE_BYTES, with_tests};
use crate::algebra::binomial;
use crate::method::sieve::{Rule, Sieve};
use crate::method::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slices, Stage, Technique, one_slice};
use crate::tally::Tally;
use crate::{Code, Error, Result};
use std::{cmp::Ordering, sync::Arc};

pub(super) struct Windows {
    rule: EmptiestWindow,
    sieve: Arc<Sieve>,
    /// One for each level.
    stages: Vec<Stage>,
}

impl Windows {
    pub fn without_stages(code: &Code, heaviest: usize) -> Result<Self> {
        if !code.is_cyclic() {
            return Err(Error::new("it is neither cyclic in the order of its coordinates nor a dc or bdc code"));
        }
        let (n, k) = (code.length(), code.dimension());
        let all: Vec<usize> = (0..n).collect();
        let sieve = Arc::new(Sieve::new(&code.generator, &all[..k], &all, heaviest, TABLE_BYTES));
        Ok(Self { rule: EmptiestWindow { n, k, heaviest }, sieve, stages: Vec::new() })
    }

    fn levels(&self) -> impl Iterator<Item = usize> {
        0..=self.rule.heaviest * self.rule.k / self.rule.n
    }

    pub fn priced(self, prices: &Prices) -> Self {
        let EmptiestWindow { n, k, heaviest } = self.rule;
        let volumes = binomial::volumes(n - k);
        let stage = |level: usize| {
            with_tests(self.sieve.stage(level, prices), &volumes, heaviest - level, prices.window_test + n)
        };
        Self { stages: self.levels().map(stage).collect(), ..self }
    }

    pub fn cut(self, recipe: &CounterRecipe) -> Result<Self> {
        Ok(Self { stages: recipe.stages(self.levels().map(|level| self.sieve.candidates(level)))?, ..self })
    }
}

#[derive(Clone, Copy)]
struct EmptiestWindow {
    n: usize,
    k: usize,
    heaviest: usize,
}

impl EmptiestWindow {
    /// The length of the word's cycle if the word stands for it, else 0.
    fn cycle_length(&self, word: &[u64]) -> u64 {
        let Self { n, k, .. } = *self;
        let bit = |i: usize| {
            let i = if i < n { i } else { i - n };
            (word[i / 64] >> (i % 64) & 1) as i32
        };
        let mut excess = 0;
        for shift in 1..n {
            excess += bit(shift - 1 + k) - bit(shift - 1);
            // A word is fixed by its window, so the windows alone order the shifts.
            match excess.cmp(&0).then_with(|| (shift..shift + k).map(bit).cmp((0..k).map(bit))) {
                Ordering::Less => return 0,
                Ordering::Equal => return shift as u64,
                Ordering::Greater => {}
            }
        }
        n as u64
    }
}

impl Rule for EmptiestWindow {
    #[inline(always)]
    fn multiplicity(&self, word: &[u64], weight: usize, _: &mut Tally) -> u64 {
        if weight > self.heaviest { 0 } else { self.cycle_length(word) }
    }
}

impl Counter for Windows {
    fn method(&self) -> Method {
        Method::Rotation
    }

    fn heaviest(&self) -> usize {
        self.rule.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        Technique::only(
            self,
            "Some shift of a light word is very light on an information set, and only such shifts are visited.",
        )
    }

    fn decisions(&self) -> serde_json::Value {
        serde_json::json!({ "window": self.rule.k })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, level: usize, block: u64, machine: Machine) -> Slices {
        one_slice(self.sieve.block(level, &self.stages[level], block, machine, self.rule))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let EmptiestWindow { n, k, heaviest } = self.rule;
        Findings::counted(tally, heaviest, |w| w * k / n < stages_done)
    }
}
