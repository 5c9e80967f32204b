//! Visits one word for each class under rotation and squaring (Goethals 1966, sections 1 and 2).
//!
//! The minimal ideals are stacked in layers. A non-zero word belongs to the highest layer in which
//! it has a part. The group preserves every layer, so of that part one representative for each class
//! is enough, weighted by the size of its class, plus every word of the layers below.

mod blocks;
mod field;
mod ideals;
mod leaders;

pub(crate) use ideals::group_order;

use super::{Counter, CounterRecipe, Findings, Machine, Method, Prices, Slice, Slices, Stage, Task, Technique};
use super::{STEP_COST, one_slice, piece, power_of_two};
use crate::algebra::{Matrix, ones, weight, xor_into};
use crate::kernel::sweep::{Histogram, Sweep};
use crate::kernel::{Routine, Simd};
use crate::tally::{Tally, WORDS};
use crate::{Backend, Code, Cost, Result};
use field::Field;
use ideals::{Decomposition, Ideal, decompose};
use leaders::{Leader, Leaders};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, ops::Range, sync::Arc};

/// Of a larger code only a subcode of this dimension is ever started on, for lower bounds.
const MAX_DIMENSION: usize = 70;
/// Orbits are always walked on this many dimensions, and never on more than the second.
const WALKED: Range<usize> = 12..22;
/// Up to this dimension a plain loop over the lower layers beats the tuned one.
const MOST_PLAIN: usize = 7;

pub(super) const NAME: &str = "cycles";

#[derive(Serialize, Deserialize)]
struct Decisions {
    /// The number of ideals in each layer, from the top.
    layers: Vec<usize>,
}

struct Cycles {
    length: usize,
    /// Whether the classes are under squaring too.
    squaring: bool,
    decisions: Decisions,
    /// From the bottom; each is a stage.
    layers: Vec<Layer>,
    stages: Vec<Stage>,
}

struct Layer {
    leading: Matrix,
    leaders: Leaders,
    below: Matrix,
    sweep: Option<Sweep>,
}

/// The ideals that can be counted.
fn usable_ideals(code: &Code) -> Result<Decomposition> {
    let mut parts = decompose(code, MAX_DIMENSION)?;
    parts.ideals.retain(|ideal| ideal.basis.len() <= Field::MAX_DEGREE);
    Ok(parts)
}

/// `None` unless the decisions take every ideal, in layers small enough to walk through.
fn stack(
    n: usize,
    Decomposition { ideals, squaring, .. }: &Decomposition,
    decisions: &Decisions,
) -> Option<Vec<Layer>> {
    let span = |ideals: &[Ideal]| Matrix::new(n, ideals.iter().flat_map(|ideal| ideal.basis.clone()));
    let (mut layers, mut left) = (Vec::new(), &ideals[..]);
    for &count in &decisions.layers {
        let (below, leading) = left.split_at(left.len().checked_sub(count)?);
        let leaders = match leading {
            [ideal] if ideal.basis.len() > WALKED.start => {
                let batch = ((1u64 << 22) >> dimension(below).min(22)).min(1 << 12);
                Leaders::by_powers(ideal, *squaring, batch)
            }
            _ if (1..=WALKED.end).contains(&dimension(leading)) => Leaders::by_orbits(leading, *squaring),
            _ => return None,
        };
        layers.push(Layer::new(span(leading), leaders, span(below)));
        left = below;
    }
    layers.push(Layer::new(span(&[]), Leaders::Listed(vec![Leader { element: 0, size: 1 }]), span(&[])));
    layers.reverse();
    left.is_empty().then_some(layers)
}

/// The group has fewer than n² elements.
pub(super) fn least_cost(Task { code, .. }: Task) -> BigUint {
    power_of_two(code.dimension().saturating_sub(Sweep::MOST_FOLDED + 1)) / code.length().pow(2).max(1)
}

pub(super) fn choose(Task { code, prices, .. }: Task) -> Result<Arc<dyn Counter>> {
    let (k, parts) = (code.dimension(), usable_ideals(code)?);
    let is_whole = dimension(&parts.ideals) == k;
    let (mut decisions, mut left) = (Decisions { layers: Vec::new() }, &parts.ideals[..]);
    while !left.is_empty() {
        let count = leading_count(left, parts.squaring, is_whole);
        decisions.layers.push(count);
        left = &left[..left.len() - count];
    }
    let layers = stack(code.length(), &parts, &decisions).expect("the layers were chosen to fit");
    let mut stages: Vec<Stage> = layers.iter().map(|layer| layer.stage(prices)).collect();
    if !is_whole {
        let candidates = power_of_two(k) / parts.group_order;
        stages.push(Stage { blocks: 0, cost: Cost::scalar(&candidates * word_cost(prices)), candidates });
    }
    Ok(Arc::new(Cycles { length: code.length(), squaring: parts.squaring, decisions, layers, stages }))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let (parts, decisions) = (usable_ideals(code)?, recipe.decisions()?);
    let layers = stack(code.length(), &parts, &decisions).ok_or_else(|| recipe.unsound())?;
    let beyond = (dimension(&parts.ideals) < code.dimension()).then_some(BigUint::ZERO);
    let stages = recipe.stages(layers.iter().map(Layer::ranks).chain(beyond))?;
    Ok(Arc::new(Cycles { length: code.length(), squaring: parts.squaring, decisions, layers, stages }))
}

/// What a visited word of a large code roughly costs: the tuned loop takes two or more at a time.
fn word_cost(prices: &Prices) -> u64 {
    prices.index / 2
}

/// The price of a count and its report, without a plan. `leading` is the cycle length and the
/// dimension of the ideal with the longest cycles.
pub(crate) fn rough_cost(n: usize, k: usize, group_order: usize, leading: (usize, usize)) -> Cost {
    let prices = &Prices::CURRENT;
    let finding_leaders = power_of_two(leading.1) * 16u8 / leading.0;
    Cost::scalar(power_of_two(k) * word_cost(prices) / group_order + finding_leaders + (n * n) * 256 + prices.histogram)
}

fn dimension(ideals: &[Ideal]) -> usize {
    ideals.iter().map(|ideal| ideal.basis.len()).sum()
}

/// How many of the last ideals lead: enough that nearly all classes have full size, as long as
/// walking through their elements stays small beside the count.
fn leading_count(ideals: &[Ideal], squaring: bool, is_whole: bool) -> usize {
    let group_bits = group_order(ideals.iter().map(|ideal| ideal.cycle_length), squaring).ilog2() as usize;
    let affordable = if is_whole { dimension(ideals).saturating_sub(group_bits + 8) } else { 0 };
    let most = affordable.clamp(WALKED.start, WALKED.end);
    let top = |count: usize| &ideals[ideals.len() - count..];
    let is_enough = |count: usize| {
        let acting = group_order(top(count).iter().map(|ideal| ideal.cycle_length), squaring).ilog2() as usize;
        acting == group_bits && dimension(top(count)) >= WALKED.start.max(group_bits + 5)
    };
    (1..ideals.len()).find(|&count| is_enough(count) || dimension(top(count + 1)) > most).unwrap_or(ideals.len())
}

impl Layer {
    fn new(leading: Matrix, leaders: Leaders, below: Matrix) -> Self {
        let sweep = (below.dimension() > MOST_PLAIN).then(|| Sweep::new(&below));
        Self { leading, leaders, below, sweep }
    }

    /// A rank is a batch's number, followed by this many bits for the tuned loop's heads.
    fn head_bits(&self) -> usize {
        self.sweep.as_ref().map_or(0, Sweep::head_bits)
    }

    /// The price of making a leader's word and starting on it.
    fn leader_cost(&self) -> u64 {
        let limbs = self.leading.length.div_ceil(64);
        (40 + self.leading.dimension() * (2 + limbs) + if self.sweep.is_some() { 600 } else { 0 }) as u64
    }

    /// The price of one head for one leader.
    fn head_cost(&self, prices: &Prices) -> u64 {
        let plain = || (6 + 3 * self.below.length.div_ceil(64) as u64) << self.below.dimension();
        self.sweep.as_ref().map_or_else(plain, |sweep| prices.index << sweep.tail_bits())
    }

    fn ranks(&self) -> BigUint {
        BigUint::from(self.leaders.batches()) << self.head_bits()
    }

    fn stage(&self, prices: &Prices) -> Stage {
        let (classes, batches) = (BigUint::from(self.leaders.classes()), BigUint::from(self.leaders.batches()));
        let per_leader = (BigUint::from(self.head_cost(prices)) << self.head_bits()) + self.leader_cost();
        let set_up = if self.sweep.is_some() { 2 * prices.histogram } else { 1 << 12 };
        let cost = Cost::scalar(&classes * per_leader + &batches * self.leaders.batch_cost() + set_up);
        Stage { candidates: classes << self.below.dimension(), ..Stage::of_ranks(self.ranks(), cost) }
    }
}

impl Counter for Cycles {
    fn method(&self) -> Method {
        Method::Cycles
    }

    fn heaviest(&self) -> usize {
        self.length
    }

    fn techniques(&self) -> Vec<Technique> {
        let moves = if self.squaring { "Shifting and squaring keep" } else { "Shifting keeps" };
        Technique::only(self, format!("{moves} a word’s weight, so one word stands for each class."))
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&self.decisions)
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices {
        let layer = &self.layers[stage];
        let ranks = piece(u128::from(layer.leaders.batches()) << layer.head_bits(), self.stages[stage].blocks, block);
        let (next, backend) = (ranks.start, machine.backend);
        one_slice(Cosets { counter: self, stage, backend, ranks, next, histograms: BTreeMap::new(), entered: 0 })
    }

    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        Findings::counted(tally, self.length, |_| stages_done == self.stages.len())
    }
}

struct Cosets {
    counter: Arc<Cycles>,
    stage: usize,
    backend: Backend,
    ranks: Range<u128>,
    next: u128,
    /// The tuned loop's histogram for each size of class.
    histograms: BTreeMap<u32, Histogram>,
    /// How many indices they hold.
    entered: u64,
}

impl Slice for Cosets {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let layer = &self.counter.layers[self.stage];
        let (bits, mut spent, mut leaders) = (layer.head_bits(), 0, Vec::new());
        let mut counts = vec![0; self.counter.length + 1];
        while spent < STEP_COST && self.next < self.ranks.end {
            let (batch, first) = (self.next >> bits, self.next & ((1 << bits) - 1));
            layer.leaders.write(batch as u64, &mut leaders);
            let count = leaders.len() as u64;
            let affordable = STEP_COST
                .checked_div(count * layer.head_cost(&Prices::CURRENT))
                .map_or(u128::MAX, |heads| heads.max(1).into());
            let heads = affordable.min((1 << bits) - first).min(self.ranks.end - self.next) as u64;
            match &layer.sweep {
                None => self.backend.run(Plain { layer, leaders: &leaders, counts: &mut counts }),
                Some(sweep) => {
                    for leader in &leaders {
                        let (word, ranks) =
                            (layer.leading.combination(leader.element.into()), first as u64..first as u64 + heads);
                        sweep.add(self.backend, &word, ranks, self.histograms.entry(leader.size).or_default());
                    }
                    self.entered += (count * heads) << sweep.tail_bits();
                }
            }
            self.next += u128::from(heads);
            spent +=
                layer.leaders.batch_cost() + count * (layer.leader_cost() + heads * layer.head_cost(&Prices::CURRENT));
        }
        tally.add_words(&counts);

        let is_done = self.next == self.ranks.end;
        if let Some(sweep) = layer.sweep.as_ref().filter(|_| is_done || self.entered > Sweep::MAX_INDICES / 2) {
            for (size, histogram) in std::mem::take(&mut self.histograms) {
                for (w, count) in sweep.weights(&histogram).into_iter().enumerate() {
                    tally.add(WORDS, w, u128::from(count) * u128::from(size), 1);
                }
            }
            self.entered = 0;
        }
        (!is_done).then(|| (self.next - self.ranks.start) as f64 / (self.ranks.end - self.ranks.start) as f64)
    }
}

/// Each leader plus the few words below it, in Gray code order.
struct Plain<'a> {
    layer: &'a Layer,
    leaders: &'a [Leader],
    counts: &'a mut [u64],
}

impl Routine for Plain<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Simd) {
        let Layer { leading, below, .. } = self.layer;
        let mut word = vec![0; leading.length.div_ceil(64)];
        for leader in self.leaders {
            word.fill(0);
            for i in ones(leader.element) {
                xor_into(&mut word, leading.rows[i].limbs());
            }
            self.counts[weight(&word)] += u64::from(leader.size);
            for rank in 1..1u32 << below.dimension() {
                xor_into(&mut word, below.rows[rank.trailing_zeros() as usize].limbs());
                self.counts[weight(&word)] += u64::from(leader.size);
            }
        }
    }
}
