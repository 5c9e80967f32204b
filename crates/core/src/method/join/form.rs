//! A code or a coset on independent columns, and the cheapest join for each of its levels.

use super::by_masks::{Masking, Passes};
use super::{Cut, Examiners, Layout, Level, MAX_SIZE, Side, Summand};
use crate::algebra::{Bits, binomial};
use crate::method::{Machine, Prices, Slices, Stage};
use crate::words::{Systematic, cover};
use crate::{Code, Cost};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Kernel words multiply a table's size.
const MOST_KERNEL_BITS: usize = 30;
/// Tables are dear to price, so a level that masks join for less than this has no other offer.
const WORTH_TABLES: u64 = 1 << 21;

pub(in crate::method) struct Form {
    pub matrix: Arc<Systematic>,
    side: Arc<Side>,
    heaviest: usize,
    /// The most ones that a wanted word has on the set and on the checks that a join looks at.
    most_seen: usize,
}

/// The decisions for one level.
#[derive(Clone, Serialize, Deserialize)]
#[serde(untagged)]
pub(in crate::method) enum Way {
    Tables(Cut),
    Masks(Masking),
}

/// The blocks of one level.
#[derive(Clone)]
pub(in crate::method) enum Join {
    Tables(Arc<Layout>),
    Masks(Arc<Passes>),
}

impl Form {
    /// For the words up to a weight.
    pub fn new(code: &Code, set: &[usize], heaviest: usize) -> Self {
        Self::narrowed(code, set, heaviest, &[], heaviest)
    }

    /// For those that have at most `most_seen` ones outside some `ignored` checks.
    pub fn narrowed(code: &Code, set: &[usize], heaviest: usize, ignored: &[usize], most_seen: usize) -> Self {
        let matrix = Systematic::new(&code.generator, code.offset(), set, ignored);
        let (rows, kernel) = (matrix.rows.iter().map(plain).collect(), matrix.kernel.clone());
        let width = matrix.redundancy - ignored.len();
        let side = Side { rows, width, kernel, has_complements: false, syndrome_bits: 0 };
        Self { matrix: Arc::new(matrix), side: Arc::new(side), heaviest, most_seen }
    }

    fn has_tables(&self) -> bool {
        self.side.size() <= MAX_SIZE && self.side.kernel.dimension() <= MOST_KERNEL_BITS
    }

    fn has_masks(&self) -> bool {
        self.side.kernel.dimension() == 0
    }

    /// How many of the first levels can be joined.
    pub fn levels_within_reach(&self) -> usize {
        let kernel_bits = self.side.kernel.dimension() as u64;
        let sizes = binomial::row(self.side.size()).into_iter().filter(|_| self.has_tables() || self.has_masks());
        sizes.take_while(|patterns| patterns.bits() + kernel_bits <= Stage::REACH_BITS).count()
    }

    /// The cheapest way to the words of a level within reach, with the cost of all but the hits.
    pub fn choose(&self, level: usize, prices: &Prices) -> (Way, Cost) {
        let masks = self.has_masks().then(|| Masking::choose(self.for_masks(level)));
        let is_dear = masks.as_ref().is_none_or(|(_, cost)| cost.total() > WORTH_TABLES.into());
        let tables = (is_dear && self.has_tables()).then(|| self.by_tables(level, prices));
        let offers = tables.into_iter().chain(masks.map(|(masking, cost)| (Way::Masks(masking), cost)));
        offers.min_by_key(|(_, cost)| cost.total()).expect("the level is within reach")
    }

    pub fn by_tables(&self, level: usize, prices: &Prices) -> (Way, Cost) {
        let (cut, cost) = Cut::choose(&self.for_tables(level), prices);
        (Way::Tables(cut), cost)
    }

    /// `None` if the way does not fit the level, which must be within reach.
    pub fn join(&self, level: usize, way: Way) -> Option<Join> {
        match way {
            Way::Tables(cut) if self.has_tables() => {
                Some(Join::Tables(Layout::new(self.for_tables(level), cut)?.into()))
            }
            Way::Masks(masking) if self.has_masks() => Some(Join::Masks(
                Passes::new(self.matrix.clone(), self.for_masks(level), self.heaviest, masking)?.into(),
            )),
            _ => None,
        }
    }

    /// How many words of a level fit the room, in a random code.
    pub fn expected_words(&self, level: usize) -> BigUint {
        let light = &binomial::volumes(self.side.width)[self.room(level).min(self.side.width)];
        (binomial::coefficient(self.side.size(), level) * light) >> self.side.width
    }

    fn room(&self, level: usize) -> usize {
        self.most_seen - level
    }

    fn for_tables(&self, level: usize) -> Level {
        let bounds = (self.side.size() - level..self.side.size()).collect();
        Level { side: self.side.clone(), bounds, starts: vec![plain(&self.matrix.offset)], room: self.room(level) }
    }

    fn for_masks(&self, level: usize) -> cover::Level {
        cover::Level { rank: self.side.size(), redundancy: self.side.width, level, room: self.room(level) }
    }
}

fn plain(word: &Bits) -> Summand {
    Summand { word: word.clone(), syndrome: 0 }
}

impl Join {
    pub fn blocks(&self) -> u64 {
        match self {
            Self::Tables(layout) => layout.blocks,
            Self::Masks(passes) => passes.blocks(),
        }
    }

    pub fn part(&self, block: u64) -> f64 {
        match self {
            Self::Tables(layout) => layout.part(block),
            Self::Masks(passes) => 1.0 / passes.blocks() as f64,
        }
    }

    /// The slices of a block, each with an examiner for the words that it owns.
    pub fn slices(self, block: u64, machine: Machine, examiners: Examiners) -> Slices {
        match self {
            Self::Tables(layout) => layout.slices(block, machine, examiners),
            Self::Masks(passes) => passes.slices(block, machine, examiners),
        }
    }
}
