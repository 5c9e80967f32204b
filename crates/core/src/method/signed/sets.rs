//! One signed sum as a stage of blocks.

use super::boxes::Boxes;
use super::price::{Decisions, cheapest, most_blocks, most_tile_bits};
use super::scan::{Layout, Scan};
use super::symmetry::{Symmetry, choices};
use super::{Form, Gaussian};
use crate::algebra::Bits;
use crate::algebra::binomial::coefficient;
use crate::method::{CounterRecipe, Machine, Prices, Slices, Stage, one_slice, piece};
use crate::tally::Tally;
use crate::{Code, Cost};
use num_bigint::{BigInt, BigUint};
use serde::Deserialize;
use std::sync::{Arc, OnceLock};

/// With more sets than 2^this, no group brings a sum within reach, and no tables are made.
const MOST_SET_BITS: u64 = 100;
/// With fewer sets than 2^this, looking at the group takes longer than it saves.
const FEWEST_BITS_FOR_GROUP: u64 = 22;

/// S_j, summed over the sets of j coordinates. Its tally has the counters 0 to 3 at weight j, one for each phase.
pub(crate) struct Sets {
    form: Arc<Form>,
    j: usize,
    decisions: Decisions,
    stage: Stage,
    layout: OnceLock<Arc<Layout>>,
}

/// A set is described by its complement, if that is smaller.
fn size(form: &Form, j: usize) -> usize {
    j.min(form.length() - j)
}

impl Sets {
    /// j is at most the length, and `form` is the code's.
    pub fn choose(code: &Code, form: &Arc<Form>, j: usize, prices: &Prices) -> Self {
        let (size, all) = (size(form, j), coefficient(code.length(), j));
        if all.bits() > MOST_SET_BITS {
            let decisions = Decisions { symmetry: Symmetry::none(), leaf_bits: None, tile_bits: 0 };
            let cost = Cost::scalar(&all >> 20u8);
            return Self::new(form, j, decisions, Stage { blocks: 0, cost, candidates: all });
        }
        let symmetries =
            if all.bits() > FEWEST_BITS_FOR_GROUP { Symmetry::all(code, j, size) } else { vec![Symmetry::none()] };
        let offers = symmetries.into_iter().map(|symmetry| cheapest(form, symmetry, size, prices));
        let (decisions, cost) = offers.min_by_key(|(_, cost)| cost.total()).expect("no symmetry is one");
        let most = most_blocks(form, &decisions, &cost, prices);
        let mut sets = Self::cut(form, j, decisions, cost);
        sets.stage.blocks = sets.stage.blocks.min(most);
        sets
    }

    /// With as many blocks as suit the cost.
    pub(super) fn cut(form: &Arc<Form>, j: usize, decisions: Decisions, cost: Cost) -> Self {
        let (ranks, candidates) = extent(form, j, &decisions);
        Self::new(form, j, decisions, Stage { candidates, ..Stage::of_ranks(ranks, cost) })
    }

    /// The same again from its decisions and its stage, unless they are unsound.
    pub fn build(
        code: &Code,
        form: &Arc<Form>,
        j: usize,
        decisions: &serde_json::Value,
        stage: &Stage,
    ) -> Option<Self> {
        let decisions = Decisions::deserialize(decisions).ok().filter(|_| j <= code.length())?;
        let is_sound = if coefficient(code.length(), j).bits() > MOST_SET_BITS {
            stage.blocks == 0
        } else {
            let fits = decisions.tile_bits <= most_tile_bits(form)
                && decisions.leaf_bits.is_none_or(|bits| (1..128).contains(&bits))
                && Symmetry::all(code, j, size(form, j)).contains(&decisions.symmetry);
            let extent = fits.then(|| extent(form, j, &decisions));
            extent.is_some_and(|(ranks, candidates)| stage.can_cut(&ranks) && stage.candidates == candidates)
        };
        is_sound.then(|| Self::new(form, j, decisions, stage.clone()))
    }

    fn new(form: &Arc<Form>, j: usize, decisions: Decisions, stage: Stage) -> Self {
        Self { form: form.clone(), j, decisions, stage, layout: OnceLock::new() }
    }

    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    pub fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&self.decisions)
    }

    pub fn slices(self: Arc<Self>, block: u64, machine: Machine) -> Slices {
        let layout = self.layout.get_or_init(|| Arc::new(self.lay_out())).clone();
        let ranks = piece(layout.ranks(), self.stage.blocks, block);
        one_slice(Scan::new(layout, ranks, machine.backend))
    }

    fn lay_out(&self) -> Layout {
        let (n, size, symmetry) = (self.form.length(), size(&self.form, self.j), &self.decisions.symmetry);
        let offset = if size == self.j { Bits::zero(n) } else { Bits::all_ones(n) };
        Layout {
            form: self.form.clone(),
            weight: self.j,
            frames: symmetry.frames(&self.form, &offset).collect(),
            boxes: Boxes::new(symmetry.subsets(n, size), self.decisions.leaf_ways()),
            tile: 1 << self.decisions.tile_bits,
            repeats: choices(size, symmetry.anchors()) as u32,
        }
    }

    /// S_j, from a tally with all its blocks. `None` if the group's fractions leave no whole number: a fault.
    pub fn read(&self, tally: &Tally) -> Option<Gaussian> {
        let [re, im] = [0, 1].map(|phase| tally.sum(phase, self.j) - tally.sum(phase + 2, self.j));
        let is_whole = re.is_integer() && im.is_integer();
        is_whole.then(|| self.form.total([re.to_integer(), im.to_integer(), BigInt::ZERO, BigInt::ZERO]))
    }
}

/// The ranks, and the sets that they cover.
fn extent(form: &Form, j: usize, decisions: &Decisions) -> (BigUint, BigUint) {
    let subsets = decisions.symmetry.subsets(form.length(), size(form, j));
    let (sets, frames) = (subsets.count(0, 0), decisions.symmetry.frame_count());
    let ranks = if decisions.leaf_bits.is_some() { Boxes::new(subsets, decisions.leaf_ways()).ranks() } else { sets };
    (BigUint::from(ranks) * frames, BigUint::from(sets) * frames)
}
