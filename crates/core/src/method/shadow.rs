//! Counts a singly-even self-dual code from both ends of Gleason's coefficients.
//!
//! The code's counts up to weight 2a fix K_0, …, K_a, and its shadow's up to weight n/2 − 4(a + 1) fix
//! the others. Another method counts the code. The shadow is a coset of the code, and is sieved on an
//! information set and on its complement, which in a self-dual code is one too.

use super::sieve::{Rule, Sieve};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Slice, Slices, Stage, Task, Technique, one_slice};
use crate::algebra::Bits;
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::poles::{Facts, Gaussian, Pole};
use crate::enumerator::shadow::ShadowBasis;
use crate::tally::{Tally, WORDS};
use crate::{Check, Code, Error, Result, Source, WeightRange};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The methods that may count the code. They use no counter of a tally but [`WORDS`].
const FOR_THE_CODE: [Method; 3] = [Method::InformationSets, Method::Halved, Method::Rotation];
/// The counter of the shadow's words.
const SHADOW_WORDS: usize = WORDS + 1;
const TABLE_BYTES: usize = 8 << 20;

pub(super) const NAME: &str = "shadow";

#[derive(Serialize, Deserialize)]
struct Decisions {
    code: CounterRecipe,
    /// The shadow is counted below this weight, which is also the number of its stages.
    shadow_below: usize,
    /// An information set.
    set: Vec<usize>,
}

struct Shadow {
    basis: ShadowBasis,
    facts: Facts,
    code: Arc<dyn Counter>,
    set: Vec<usize>,
    /// For the set and its complement. Stage w of the shadow is level w/2 of sieve w mod 2, and
    /// completes weight w.
    sieves: [Arc<Sieve>; 2],
    /// The code's, then the shadow's.
    stages: Vec<Stage>,
}

fn applies(code: &Code) -> Result<()> {
    match (code.is_self_dual(), code.divisor) {
        (false, _) => Err(Error::new("it is not self-dual")),
        (_, 4) => Err(Error::new("it is doubly-even, and so its own shadow")),
        _ => Ok(()),
    }
}

/// The ways to share the work that are worth pricing: how far the code is counted, and below which
/// weight the shadow is. Without a symmetry the two cost the same where they go equally far.
fn splits(Task { code, heaviest, .. }: Task) -> impl Iterator<Item = (usize, usize)> {
    let basis = ShadowBasis::new(code.length());
    let (last, even) = (basis.code.terms - 1, (code.length() / 4).saturating_sub(2) / 3);
    let shared = (even..last).take(3).map(move |a| (2 * a, basis.weight(a + 1) + 1));
    let alone = (heaviest < 2 * last || even >= last).then_some((heaviest, 0));
    alone.into_iter().chain(shared.filter(move |&(reach, _)| reach < heaviest || alone.is_none()))
}

pub(super) fn least_cost(task: Task) -> BigUint {
    let each = |(heaviest, _)| FOR_THE_CODE.map(|method| method.least_cost(Task { heaviest, ..task }));
    applies(task.code).ok().and_then(|()| splits(task).flat_map(each).min()).unwrap_or_default()
}

pub(super) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    applies(task.code)?;
    let set = task.code.generator.clone().reduce_on(0..task.code.length());
    let plan = |(heaviest, shadow_below): (usize, usize)| {
        let mut own =
            Shadow::new(task.code, Method::cheapest(&FOR_THE_CODE, Task { heaviest, ..task })?, &set, shadow_below);
        own.stages.extend((0..shadow_below).map(|w| own.sieves[w % 2].stage(w / 2, task.prices)));
        Ok((own.cost().total(), own))
    };
    let least = |heaviest| FOR_THE_CODE.map(|method| method.least_cost(Task { heaviest, ..task })).into_iter().min();
    let offers = splits(task).map(|split| (least(split.0).unwrap_or_default(), split));
    Ok(Arc::new(Method::best_offer(offers, plan)?))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let Decisions { code: inner, shadow_below, set } = recipe.decisions()?;
    let (n, first) = (code.length(), inner.stages.len());
    recipe.require(applies(code).is_ok() && FOR_THE_CODE.contains(&inner.method) && shadow_below <= n / 2)?;
    recipe.require(set.len() == n / 2 && set.iter().all(|&j| j < n))?;
    recipe.require(code.generator.clone().reduce_on(set.iter().copied()) == set)?;
    recipe.require(recipe.stages.len() == first + shadow_below)?;
    let mut own = Shadow::new(code, inner.build(code)?, &set, shadow_below);
    for (w, stage) in recipe.stages[first..].iter().enumerate() {
        recipe.require(stage.can_cut(&own.sieves[w % 2].candidates(w / 2)))?;
        own.stages.push(stage.clone());
    }
    Ok(Arc::new(own))
}

/// The word of the shadow that lies within an information set. A word of the shadow meets each
/// codeword in as many ones, modulo 2, as half that word's weight.
fn shadow_word(code: &Code, set: &[usize]) -> Bits {
    let mut generator = code.generator.clone();
    generator.reduce_on(set.iter().copied());
    let singly_even = set.iter().zip(&generator.rows).filter(|(_, row)| row.weight() % 4 == 2);
    Bits::from_support(code.length(), singly_even.map(|(&j, _)| j))
}

impl Shadow {
    /// With the code's stages only.
    fn new(code: &Code, counter: Arc<dyn Counter>, set: &[usize], shadow_below: usize) -> Self {
        let all: Vec<usize> = (0..code.length()).collect();
        let rest: Vec<usize> = all.iter().copied().filter(|j| !set.contains(j)).collect();
        let sieve = |(own, other): (&[usize], &[usize])| {
            let sieve = Sieve::new(&code.generator, own, &all, shadow_below.saturating_sub(1), TABLE_BYTES);
            Arc::new(sieve.shifted(&shadow_word(code, other), own))
        };
        let (basis, sieves) = (ShadowBasis::new(code.length()), [(set, &rest[..]), (&rest[..], set)].map(sieve));
        Self { basis, facts: code.facts(), stages: counter.stages().to_vec(), code: counter, set: set.to_vec(), sieves }
    }

    fn shadow_below(&self) -> usize {
        self.stages.len() - self.code.stages().len()
    }
}

/// Counts a word on the half where it is lighter, and on the first if it is as light on both.
struct LighterHalf {
    least: usize,
    below: usize,
}

impl Rule for LighterHalf {
    #[inline(always)]
    fn multiplicity(&self, _: &[u64], weight: usize, _: &mut Tally) -> u64 {
        (self.least..self.below).contains(&weight).into()
    }
}

/// Enters the words of a slice as the shadow's.
struct InShadow<S>(S, Tally);

impl<S: Slice> Slice for InShadow<S> {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let Self(slice, own) = self;
        let part = slice.step(own);
        for w in (0..=own.heaviest()).filter(|_| part.is_none()) {
            tally.add(SHADOW_WORDS, w, own.words(w).to_u128().expect("a block meets fewer than 2^64 words"), 1);
        }
        part
    }
}

impl Counter for Shadow {
    fn method(&self) -> Method {
        Method::Shadow
    }

    fn heaviest(&self) -> usize {
        if self.shadow_below() == 0 { self.code.heaviest() } else { self.basis.code.last_weight() }
    }

    fn techniques(&self) -> Vec<Technique> {
        let shadow = self.shadow_below().checked_sub(1).map(|last| {
            let description = format!(
                "The shadow is counted up to weight {last}. That fixes the last coefficients of Gleason’s theorem, so \
                 neither count has to go far."
            );
            let weights = WeightRange { first: self.heaviest().min(self.code.heaviest() + 1), last: self.heaviest() };
            Technique::new(self.method(), weights, Source::Shadow, description)
        });
        self.code.techniques().into_iter().chain(shadow).collect()
    }

    fn decisions(&self) -> serde_json::Value {
        let code = CounterRecipe::of(&*self.code);
        CounterRecipe::write(&Decisions { code, shadow_below: self.shadow_below(), set: self.set.clone() })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn part_of_stage(&self, stage: usize, block: u64) -> f64 {
        match stage < self.code.stages().len() {
            true => self.code.part_of_stage(stage, block),
            false => 1.0 / self.stages[stage].blocks as f64,
        }
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let Some(w) = stage.checked_sub(self.code.stages().len()) else {
            return self.code.clone().slices(stage, block, machine);
        };
        let rule = LighterHalf { least: w, below: self.shadow_below() };
        let block = self.sieves[w % 2].block(w / 2, &self.stages[stage], block, machine, rule);
        one_slice(InShadow(block, Tally::default()))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let mut findings = self.code.read(tally, stages_done.min(self.code.stages().len()));
        if stages_done < self.stages.len() || self.shadow_below() == 0 {
            return findings;
        }
        // The signed sums of a self-dual code are 2^k times its shadow's counts.
        let is_given = |j: usize| j == 0 || j % 2 == 1;
        let value = |(j, figure): (usize, &Figure)| {
            figure.exact().map(Gaussian::from).or_else(|| is_given(j).then(|| Facts::given(Pole::Zero, j)))
        };
        let light = findings.figures.iter().enumerate().map_while(value).collect();
        let sum = |w: usize| (tally.sum(SHADOW_WORDS, w).to_integer() << self.facts.dimension).into();
        match self.facts.solve([light, Vec::new(), Vec::new(), Vec::new(), (0..self.shadow_below()).map(sum).collect()])
        {
            Ok(counts) => {
                let derived = counts.into_iter().flatten().take(self.heaviest() + 1).skip(findings.figures.len());
                findings.figures.extend(derived.map(|count| Figure::Exact(count, Source::Shadow)));
            }
            Err(_) => {
                let failure = "No enumerator with whole counts has these counts of the code and of its shadow.";
                findings.checks.push(Check::new(Law::Shadow, Some(failure), ""));
            }
        }
        findings
    }
}
