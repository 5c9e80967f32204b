//! Counts by a depth-first search: one stage for each of some rising limits on the weight.
//!
//! Every block walks the top of the tree, down to a rank called its *cut*. The subtrees that begin there are dealt
//! out to the blocks in turn.

use super::{
    Counter, CounterRecipe, Findings, Machine, Method, STEP_COST, Slice, Slices, Stage, Task, Technique, one_slice,
    unless_hopeless,
};
use crate::algebra::binomial;
use crate::code::Classes;
use crate::enumerator::Law;
use crate::kernel::{Routine, Simd};
use crate::tally::{Tally, WORDS};
use crate::words::tree::{Layer, Walk, estimate};
use crate::{Backend, Check, Code, Cost, Result};
use num_bigint::BigUint;
use num_traits::FromPrimitive;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The price of the estimates.
const START_COST: u64 = 1 << 26;
/// A block should have so many subtrees, and so many times more work in them than above them.
const SUBTREES: f64 = 32.0;
const OVERHEAD: f64 = 16.0;

#[derive(Serialize, Deserialize)]
pub(super) struct Decisions<T> {
    /// What the method needs to make the tree again.
    pub tree: T,
    /// The limit and the cut of each stage.
    stages: Vec<(usize, usize)>,
}

/// A method's tree for one code.
pub(super) struct Search<W> {
    pub method: Method,
    pub description: &'static str,
    pub tree: serde_json::Value,
    /// The root, for a limit.
    pub root: Box<dyn Fn(usize) -> W + Send + Sync>,
}

struct Tree<W> {
    search: Search<W>,
    classes: Option<Classes>,
    cuts: Vec<(usize, usize)>,
    stages: Vec<Stage>,
}

/// A search visits every word, and the code should have about as many as a random one.
pub(super) fn least_cost(Task { code, heaviest, .. }: Task) -> BigUint {
    let n = code.length();
    unless_hopeless((binomial::coefficient(n, heaviest.min(n / 2)) >> (n - code.dimension())) + START_COST)
}

fn whole(number: f64) -> BigUint {
    BigUint::from_f64(number.min(1e300)).unwrap_or_default()
}

/// The cut that allows most blocks, and its stage.
fn cut(layers: &[Layer]) -> (usize, Stage) {
    let (work, nodes) = layers.iter().fold((0.0, 0.0), |sum, layer| (sum.0 + layer.work, sum.1 + layer.nodes));
    let stage = Stage::of_ranks(whole(nodes + 1.0), Cost::scalar(whole(work)));
    let (mut above, mut best) = (0.0, (0, 1.0));
    for (rank, layer) in layers.iter().enumerate() {
        let blocks = (layer.nodes / SUBTREES).min(work / (OVERHEAD * above + 1.0));
        best = if blocks > best.1 { (rank, blocks) } else { best };
        above += layer.work;
    }
    (best.0, Stage { blocks: stage.blocks.min(best.1 as u64), ..stage })
}

impl<W: Walk> Search<W> {
    pub fn choose(self, code: &Code, heaviest: usize) -> Arc<dyn Counter> {
        let lower = |&limit: &usize| limit.checked_sub((limit / 4).max(4)).filter(|&lower| lower > 2);
        let mut limits: Vec<usize> = std::iter::successors(Some(heaviest), lower).collect();
        limits.reverse();
        let stage = |limit: usize| {
            let (cut, stage) = cut(&estimate(&(self.root)(limit)));
            ((limit, cut), stage)
        };
        let (cuts, mut stages): (_, Vec<Stage>) = limits.into_iter().map(stage).unzip();
        stages[0].cost.scalar += START_COST;
        Arc::new(Tree { search: self, classes: code.classes(), cuts, stages })
    }

    pub fn build<T>(self, code: &Code, decisions: Decisions<T>, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
        let cuts = decisions.stages;
        recipe.require(
            cuts.is_sorted_by(|a, b| a.0 < b.0) && cuts.last().is_some_and(|last| last.0 == recipe.heaviest),
        )?;
        let stages = recipe.stages(recipe.stages.iter().map(|stage| stage.candidates.clone()))?;
        // Without a cut, every block would count every vector.
        let is_dealt = |(stage, &(_, cut)): (&Stage, &(usize, usize))| cut > 0 || stage.blocks <= 1;
        recipe.require(stages.len() == cuts.len() && stages.iter().zip(&cuts).all(is_dealt))?;
        Ok(Arc::new(Tree { search: self, classes: code.classes(), cuts, stages }))
    }
}

impl<W: Walk> Counter for Tree<W> {
    fn method(&self) -> Method {
        self.search.method
    }

    fn heaviest(&self) -> usize {
        self.cuts[self.cuts.len() - 1].0
    }

    fn techniques(&self) -> Vec<Technique> {
        Technique::only(self, self.search.description)
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&Decisions { tree: &self.search.tree, stages: self.cuts.clone() })
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let ((limit, cut), Stage { blocks, cost, .. }) = (self.cuts[stage], &self.stages[stage]);
        one_slice(Block {
            walk: (self.search.root)(limit),
            classes: self.classes.clone(),
            lightest: stage.checked_sub(1).map_or(0, |before| self.cuts[before].0 + 1),
            cut,
            blocks: *blocks,
            is_first: block == 0,
            wait: block,
            descends: true,
            counts: vec![[0; 4]; limit + 1],
            expected: num_traits::ToPrimitive::to_f64(&(cost.total() / blocks)).unwrap_or(f64::MAX),
            backend: machine.backend,
        })
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let is_complete = |w: usize| self.cuts[..stages_done].last().is_some_and(|&(limit, _)| w <= limit);
        let mut findings = Findings::counted(tally, self.heaviest(), is_complete);
        let fractional = (0..=self.heaviest()).find(|&w| is_complete(w) && !tally.sum(WORDS, w).is_integer());
        let failure = |w| {
            Check::new(Law::OrbitShares, Some(format!("The orbits of weight {w} add up to a fraction.")), String::new())
        };
        findings.checks.extend(fractional.map(failure));
        findings
    }
}

struct Block<W> {
    walk: W,
    classes: Option<Classes>,
    /// An earlier stage has counted the weights below this.
    lightest: usize,
    cut: usize,
    blocks: u64,
    /// The first block also has the vectors above the cut.
    is_first: bool,
    /// The subtrees of other blocks before its next own.
    wait: u64,
    descends: bool,
    /// By weight and class, the vectors that stand for themselves alone.
    counts: Vec<[u64; 4]>,
    expected: f64,
    backend: Backend,
}

impl<W: Walk> Slice for Block<W> {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        if self.backend.run(Step { block: self, tally }) {
            // The estimate may be too low.
            return Some((self.walk.work() as f64 / self.expected).min(0.99));
        }
        for (w, counts) in self.counts.iter().enumerate() {
            counts.iter().enumerate().for_each(|(class, &count)| tally.add(class, w, count.into(), 1));
        }
        None
    }
}

/// Walks on for a step, and says whether any of the tree is left.
struct Step<'a, W> {
    block: &'a mut Block<W>,
    tally: &'a mut Tally,
}

impl<W: Walk> Routine for Step<'_, W> {
    type Output = bool;

    #[inline(always)]
    fn run(self, _: impl Simd) -> bool {
        let Self { block, tally } = self;
        let end = block.walk.work() + STEP_COST;
        while block.walk.work() < end {
            let Some(node) = block.walk.next(block.descends, 0) else { return false };
            let is_dealt = node.parent_rank < block.cut && block.cut <= node.rank;
            block.descends = !is_dealt || block.wait == 0;
            if is_dealt {
                block.wait = block.wait.checked_sub(1).unwrap_or(block.blocks - 1);
            }
            let is_own = block.descends && (block.is_first || node.rank >= block.cut);
            if let Some(w) = node.weight.filter(|&w| is_own && w >= block.lightest) {
                let class = block.classes.as_ref().map_or(WORDS, |classes| classes.of(block.walk.word().limbs()));
                if tally.listed.is_some() {
                    tally.list(block.walk.word().limbs());
                }
                match block.walk.share() {
                    (1, 1) => block.counts[w][class] += 1,
                    (above, below) => tally.add(class, w, above.into(), below),
                }
            }
        }
        true
    }
}
