//! Counts the light words of a code or a coset on information sets that may overlap, each by a join.
//!
//! A coordinate's *multiplicity* is the number of sets that hold it. The levels of a word of weight w add up to at
//! most the w greatest multiplicities, so one more stage than that meets it. Stage t is level t/m of set t mod m.

mod hits;

use super::join::{self, Cut, Layout, Level, Side, Summand};
use super::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slices, Stage, Task, Technique};
use crate::algebra::{Bits, Matrix, binomial};
use crate::count::tally::Tally;
use crate::enumerator::Law;
use crate::words::overlapping_sets;
use crate::{Check, Code, Error, Result};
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

/// The words `offset` + c, for c in a code.
#[derive(Clone, Copy)]
pub(super) struct Coset<'a> {
    pub generator: &'a Matrix,
    pub offset: &'a Bits,
}

/// Gives a word the counter, from 0 to 3, that it is tallied under.
pub(super) type Classes = Arc<dyn Fn(&[u64]) -> usize + Send + Sync>;

#[derive(Serialize, Deserialize)]
struct Decisions {
    sets: Vec<Vec<usize>>,
    /// One for each level that is within reach.
    cuts: Vec<Cut>,
}

/// The coset in systematic form on one set.
struct Form {
    side: Arc<Side>,
    /// The word that is zero on the set.
    start: Summand,
    /// The coordinate of each of a word's columns.
    columns: Vec<usize>,
    /// All the sets, in the same columns.
    masks: Vec<Bits>,
}

pub(super) struct OverlappingSets {
    heaviest: usize,
    decisions: Decisions,
    forms: Vec<Form>,
    /// By weight, the number of stages that meet all its words.
    needed: Vec<usize>,
    layouts: Vec<Arc<Layout>>,
    stages: Vec<Stage>,
    classes: Option<Classes>,
}

/// The windows of a join skip fewer pairs than this supposes.
pub(super) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    let k = code.dimension();
    binomial::coefficient(k, (heaviest * k / code.length().max(1)).min(k / 2)).sqrt() + START_COST
}

pub(super) fn choose(Task { code, heaviest, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let coset = Coset { generator: &code.generator, offset: &Bits::zero(code.length()) };
    Ok(Arc::new(OverlappingSets::choose(coset, heaviest, prices)?))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let coset = Coset { generator: &code.generator, offset: &Bits::zero(code.length()) };
    Ok(Arc::new(OverlappingSets::build(coset, recipe)?))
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

impl Form {
    fn new(Coset { generator, offset }: Coset, set: &[usize], sets: &[Vec<usize>]) -> Self {
        let (n, k) = (generator.length, set.len());
        let inside = Bits::from_support(n, set.iter().copied());
        let columns: Vec<usize> = (0..n).filter(|&j| !inside.get(j)).chain(set.iter().copied()).collect();
        let (mut matrix, mut word) = (generator.select(&columns), offset.select(&columns));
        matrix.reduce_on(n - k..n);
        set.iter().zip(&matrix.rows).filter(|&(&j, _)| offset.get(j)).for_each(|(_, row)| word ^= row);
        let rows = matrix.rows.into_iter().map(|word| Summand { word, syndrome: 0 }).collect();
        let side = Side { rows, width: n - k, kernel: Matrix::new(n, []), has_complements: false, syndrome_bits: 0 };
        let masks = sets.iter().map(|set| Bits::from_support(n, set.iter().copied()).select(&columns)).collect();
        Self { side: Arc::new(side), start: Summand { word, syndrome: 0 }, columns, masks }
    }
}

impl OverlappingSets {
    pub fn choose(coset: Coset, heaviest: usize, prices: &Prices) -> Result<Self> {
        let (n, k) = (coset.generator.length, coset.generator.dimension());
        if k > join::MAX_SIZE {
            return Err(Error::new(format!("its dimension is above {}", join::MAX_SIZE)));
        }
        let sets = overlapping_sets(coset.generator, best_count(n, k, heaviest));
        let mut own = Self::without_stages(coset, heaviest, sets);
        let (m, sizes, volumes) = (own.forms.len(), binomial::row(k), binomial::volumes(n - k));
        let mut stages = Vec::new();
        for (level, candidates) in sizes.iter().enumerate().take(own.needed[heaviest].div_ceil(m)) {
            let mut cost = crate::Cost::new(candidates >> 4u8, BigUint::ZERO);
            if level < own.levels_within_reach() {
                let (cut, joining) = Cut::choose(&own.level(level * m), prices);
                own.decisions.cuts.push(cut);
                cost = joining;
            }
            let hits = (candidates * &volumes[(heaviest - level).min(n - k)]) >> (n - k);
            cost.scalar += hits * (LOOK_COST * (1 + m * n.div_ceil(64)));
            stages.extend(std::iter::repeat_n(Stage { blocks: 0, cost, candidates: candidates.clone() }, m));
        }
        stages.truncate(own.needed[heaviest]);
        stages[0].cost.scalar += START_COST;
        Ok(own.with_stages(stages).expect("the cuts were made for these levels"))
    }

    pub fn build(coset: Coset, recipe: &CounterRecipe) -> Result<Self> {
        let (Decisions { sets, cuts }, matrix) = (recipe.decisions()?, coset.generator);
        recipe.require((1..=MOST_SETS).contains(&sets.len()) && matrix.dimension() <= join::MAX_SIZE)?;
        recipe.require(recipe.heaviest <= matrix.length)?;
        for set in &sets {
            recipe.require(set.len() == matrix.dimension() && set.iter().all(|&j| j < matrix.length))?;
            recipe.require(matrix.clone().reduce_on(set.iter().copied()) == *set)?;
        }
        let mut own = Self::without_stages(coset, recipe.heaviest, sets);
        recipe
            .require(recipe.stages.len() == own.needed[recipe.heaviest] && cuts.len() <= own.levels_within_reach())?;
        own.decisions.cuts = cuts;
        own.with_stages(recipe.stages.clone()).ok_or_else(|| recipe.unsound())
    }

    /// The same count, with each word tallied under its class. Its figures are then those of class 0.
    pub fn by_classes(self, classes: Classes) -> Self {
        Self { classes: Some(classes), ..self }
    }

    fn without_stages(coset: Coset, heaviest: usize, sets: Vec<Vec<usize>>) -> Self {
        let mut multiplicities = vec![0; coset.generator.length];
        sets.iter().flatten().for_each(|&j| multiplicities[j] += 1);
        multiplicities.sort_unstable_by(|a, b| b.cmp(a));
        let needed = (0..=heaviest).map(|w| 1 + multiplicities[..w].iter().sum::<usize>()).collect();
        let forms = sets.iter().map(|set| Form::new(coset, set, &sets)).collect();
        let (decisions, layouts, stages) = (Decisions { sets, cuts: Vec::new() }, Vec::new(), Vec::new());
        Self { heaviest, decisions, forms, needed, layouts, stages, classes: None }
    }

    /// The cuts give the stages their blocks. `None` if one does not fit its level.
    fn with_stages(mut self, mut stages: Vec<Stage>) -> Option<Self> {
        for (t, stage) in stages.iter_mut().enumerate() {
            stage.blocks = 0;
            if let Some(cut) = self.decisions.cuts.get(t / self.forms.len()) {
                let layout = Layout::new(self.level(t), cut.clone())?;
                stage.blocks = layout.blocks;
                self.layouts.push(Arc::new(layout));
            }
        }
        Some(Self { stages, ..self })
    }

    fn levels_within_reach(&self) -> usize {
        let sizes = binomial::row(self.forms[0].side.size());
        sizes.iter().take_while(|size| size.bits() <= Stage::REACH_BITS).count()
    }

    fn level(&self, stage: usize) -> Level {
        let (level, Form { side, start, .. }) = (stage / self.forms.len(), &self.forms[stage % self.forms.len()]);
        let bounds = (side.size() - level..side.size()).collect();
        Level { side: side.clone(), bounds, starts: vec![start.clone()], room: self.heaviest - level }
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
        self.layouts[stage].part(block)
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        self.layouts[stage].clone().slices(block, machine, move |sight| Hits::new(self.clone(), stage, sight))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let mut findings = Findings::counted(tally, self.heaviest, |w| stages_done >= self.needed[w]);
        findings.checks.extend((stages_done == self.stages.len() && self.forms.len() > 1).then(|| self.audit(tally)));
        findings
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use crate::algebra::Shuffler;

    fn count(counter: &Arc<OverlappingSets>, stages: usize, backend: Backend) -> Findings {
        let (machine, mut tally) = (Machine { backend, memory: 1 << 16 }, Tally::default());
        for (index, stage) in counter.stages[..stages].iter().enumerate() {
            for mut slice in (0..stage.blocks).flat_map(|block| counter.clone().slices(index, block, machine)) {
                while slice.step(&mut tally).is_some() {}
            }
        }
        counter.read(&tally, stages)
    }

    #[test]
    fn a_coset_of_any_rate_has_the_counts_of_its_words_after_any_stage() {
        let (mut random, backends) = (Shuffler::new(4), Backend::available());
        for case in 0..300 {
            let k = random.below(if case % 10 == 0 { 19 } else { 13 });
            let n = (k + random.below([1, 4, 16, 40, 200][case / 10 % 5])).max(1);
            let rarity = 2 + random.below(3);
            let mut word = || Bits::from_support(n, (0..n).filter(|_| random.below(rarity) == 0));
            let (generator, offset) = (Matrix::new(n, (0..k).map(|_| word())).independent(), word());
            let (mut expected, mut word) = (vec![0u32; n + 1], offset.clone());
            for i in 1usize..=1 << generator.dimension() {
                expected[word.weight()] += 1;
                generator.rows.get(i.trailing_zeros() as usize).into_iter().for_each(|row| word ^= row);
            }
            let (coset, heaviest) = (Coset { generator: &generator, offset: &offset }, random.below(n / 2 + 2).min(n));
            let counter = Arc::new(OverlappingSets::choose(coset, heaviest, &Prices::CURRENT).unwrap());
            for stages in [random.below(counter.stages.len()), counter.stages.len()] {
                let Findings { figures, checks, .. } = count(&counter, stages, backends[case % backends.len()]);
                assert!(checks.iter().all(|check| check.passed), "case {case}");
                for (figure, &count) in figures.iter().zip(&expected) {
                    let is_bound = stages < counter.stages.len() && figure.exact().is_none();
                    assert!(figure.lower_bound() <= count.into(), "case {case}: [{n}, {k}]");
                    assert!(is_bound || figure.exact() == Some(&count.into()), "case {case}: [{n}, {k}]");
                }
            }
        }
    }
}
