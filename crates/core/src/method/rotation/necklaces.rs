//! Light words of a double circulant code, counted on their lighter half.
//!
//! Of the rotations of t ones on a circle of m places, one starts with a 1 and ends with its longest
//! run of zeros, which has at least ⌈m/t⌉ − 1 of them. Only patterns of that shape are tried.

use super::{TABLE_BYTES, with_tests};
use crate::algebra::{Matrix, binomial, ones};
use crate::family::DoubleCirculant;
use crate::method::sieve::{Rule, Sieve};
use crate::method::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slices, Stage, Technique, one_slice};
use crate::tally::Tally;
use crate::{Code, Cost, Result};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};
use std::{cmp::Ordering, ops::Range, sync::Arc};

/// Below these levels a pattern may have no 1 on the circle; above them nothing is within reach.
const ROTATED_LEVELS: Range<usize> = 3..MOST_ONES;
const MOST_ONES: usize = 24;

pub(super) struct Necklaces {
    heaviest: usize,
    passes: Vec<Pass>,
    stages: Vec<Stage>,
}

#[derive(Serialize, Deserialize)]
struct Decisions {
    first_blocks: Vec<u64>,
}

/// The words with one number of ones on one half.
struct Pass {
    sieve: Arc<Sieve>,
    sieve_level: usize,
    sieve_stage: Stage,
    /// The sieve's blocks before this one have no 1 at the start of the circle.
    first_block: u64,
    rule: Representative,
    /// With the passes before it, it has met all words lighter than this.
    proves_below: usize,
}

/// Which words a half counts.
#[derive(Clone, Copy)]
enum Duty {
    /// All, as the other half is no information set.
    Alone,
    /// Those that are not heavier here; a symmetry accounts for the others.
    Mirrored,
    NotHeavier,
    Lighter,
}

/// A half that is an information set.
struct Half {
    /// Row i is 1 at column i of the half alone.
    generator: Matrix,
    /// The circle, then the border if there is one.
    columns: Vec<usize>,
    others: Vec<usize>,
    whole: Arc<Sieve>,
}

impl Half {
    fn new(code: &Code, columns: &[usize], others: &[usize], heaviest: usize) -> Option<Self> {
        let mut generator = code.generator.clone();
        (generator.reduce_on(columns.iter().copied()).len() == code.dimension()).then(|| Self {
            whole: Arc::new(Sieve::new(&generator, columns, others, heaviest, TABLE_BYTES)),
            generator,
            columns: columns.to_vec(),
            others: others.to_vec(),
        })
    }

    fn pass(&self, size: usize, rule: Representative, proves_below: usize, prices: &Prices) -> Pass {
        let level = rule.level;
        if !ROTATED_LEVELS.contains(&level) || level > size / 2 {
            let (sieve, sieve_stage) = (self.whole.clone(), self.whole.stage(level, prices));
            return Pass { sieve, sieve_level: level, sieve_stage, first_block: 0, rule, proves_below };
        }
        // The first row is left out of the set, so the sieve runs through the patterns without it, then with it.
        let kept = || (0..=size - size.div_ceil(level)).chain(size..self.columns.len());
        let rows = Matrix::new(self.generator.length, kept().map(|i| self.generator.rows[i].clone()));
        let set: Vec<usize> = kept().skip(1).map(|i| self.columns[i]).collect();
        let sieve = Sieve::new(&rows, &set, &self.others, rule.heaviest - 1, TABLE_BYTES);
        let sieve_stage = sieve.stage(level - 1, prices);
        let first_block = blocks_in_first_half(&sieve_stage);
        let rule = Representative { circle: Some((self.columns[0], size)), ..rule };
        Pass { sieve: Arc::new(sieve), sieve_level: level - 1, sieve_stage, first_block, rule, proves_below }
    }
}

fn blocks_in_first_half(stage: &Stage) -> u64 {
    let total = stage.candidates.to_u128().filter(|_| stage.blocks > 0);
    total.map_or(0, |total| (total / 2 / total.div_ceil(stage.blocks.into())) as u64)
}

impl Pass {
    fn stage(&self, volumes: &[BigUint], prices: &Prices) -> Stage {
        let Stage { blocks, cost, candidates } = self.sieve_stage.clone();
        let (run, all) = match blocks {
            0 if self.rule.circle.is_some() => (1, 2),
            0 => (1, 1),
            _ => (blocks - self.first_block, blocks),
        };
        let cost = Cost::new(cost.kernel * run / all, cost.scalar * run / all);
        let share = Stage { blocks, cost, candidates: candidates * run / all };
        let spare = self.rule.heaviest - self.rule.level;
        Stage { blocks: blocks - self.first_block, ..with_tests(share, volumes, spare, prices.necklace_test) }
    }
}

impl Necklaces {
    pub fn new(code: &Code, shape: &DoubleCirculant, heaviest: usize, prices: &Prices) -> Self {
        let (k, border) = (code.dimension(), shape.border());
        let left: Vec<usize> = (border..k).chain(0..border).collect();
        let right: Vec<usize> = (k..2 * k).collect();
        let first = Half::new(code, &left, &right, heaviest).expect("the left half is an identity matrix");
        let second = code.exchanged_half.is_none().then(|| Half::new(code, &right, &left, heaviest));

        let mut passes = Vec::new();
        for level in 0..=k {
            let mut add = |half: &Half, duty: Duty, lightest: usize, proves_below: usize| {
                if lightest <= heaviest {
                    passes.push(half.pass(
                        shape.size,
                        Representative { heaviest, level, duty, circle: None },
                        proves_below,
                        prices,
                    ));
                }
            };
            match &second {
                None => add(&first, Duty::Mirrored, 2 * level, 2 * level + 2),
                Some(None) => add(&first, Duty::Alone, level, level + 1),
                Some(Some(second)) => {
                    add(&first, Duty::NotHeavier, 2 * level, 2 * level + 1);
                    add(second, Duty::Lighter, 2 * level + 1, 2 * level + 2);
                }
            }
        }
        let volumes = binomial::volumes(k);
        Self { heaviest, stages: passes.iter().map(|pass| pass.stage(&volumes, prices)).collect(), passes }
    }

    pub fn cut(mut self, recipe: &CounterRecipe) -> Result<Self> {
        let Decisions { first_blocks } = recipe.decisions()?;
        self.stages = recipe.stages(self.passes.iter().map(|pass| pass.sieve_stage.candidates.clone()))?;
        for ((pass, stage), first_block) in self.passes.iter_mut().zip(&self.stages).zip(first_blocks) {
            (pass.first_block, pass.sieve_stage.blocks) = (first_block, stage.blocks.saturating_add(first_block));
            let skippable = pass.rule.circle.map_or(0, |_| blocks_in_first_half(&pass.sieve_stage));
            recipe.require(pass.sieve_stage.can_cut(&pass.sieve_stage.candidates) && first_block <= skippable)?;
        }
        Ok(self)
    }
}

#[derive(Clone, Copy)]
struct Representative {
    heaviest: usize,
    level: usize,
    duty: Duty,
    /// The first column and the size of the circle, if a word stands for its rotations.
    circle: Option<(usize, usize)>,
}

impl Rule for Representative {
    #[inline(always)]
    fn multiplicity(&self, word: &[u64], weight: usize, _: &mut Tally) -> u64 {
        let images = match (self.duty, (2 * self.level).cmp(&weight)) {
            _ if weight > self.heaviest => return 0,
            (Duty::Mirrored, Ordering::Less) => 2,
            (Duty::Alone, _) | (_, Ordering::Less) | (Duty::Mirrored | Duty::NotHeavier, Ordering::Equal) => 1,
            _ => return 0,
        };
        images * self.circle.map_or(1, |(start, size)| rotations(word, start, size))
    }
}

/// The number of different rotations of the word if it stands for them, else 0. It does if it starts
/// with a 1 and the distances before its ones make a sequence that no rotation exceeds.
fn rotations(word: &[u64], start: usize, size: usize) -> u64 {
    if word[start / 64] >> (start % 64) & 1 == 0 {
        return 0;
    }
    let support =
        word.iter().enumerate().skip(start / 64).flat_map(|(i, &limb)| ones(limb).map(move |bit| 64 * i + bit));
    let (mut gaps, mut count, mut previous) = ([0u16; MOST_ONES], 1, start);
    for place in support.skip_while(|&place| place <= start).take_while(|&place| place < start + size) {
        (gaps[count], previous) = ((place - previous) as u16, place);
        count += 1;
    }
    gaps[0] = (start + size - previous) as u16;
    let gaps = &gaps[..count];
    for shift in 1..count {
        match gaps[shift..].iter().chain(&gaps[..shift]).cmp(gaps) {
            Ordering::Greater => return 0,
            Ordering::Equal => return (size * shift / count) as u64,
            Ordering::Less => {}
        }
    }
    size as u64
}

impl Counter for Necklaces {
    fn method(&self) -> Method {
        Method::Rotation
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        Technique::only(
            self,
            "A light word has few ones on a half that is an information set, and one shift stands for the others.",
        )
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&Decisions { first_blocks: self.passes.iter().map(|pass| pass.first_block).collect() })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let pass = &self.passes[stage];
        one_slice(pass.sieve.block(pass.sieve_level, &pass.sieve_stage, pass.first_block + block, machine, pass.rule))
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let proved = self.passes[..stages_done].last().map_or(0, |pass| pass.proves_below);
        Findings::counted(tally, self.heaviest, |w| w < proved || stages_done == self.passes.len())
    }
}
