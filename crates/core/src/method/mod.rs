//! The ways of counting: one module each, all behind [`Counter`].

mod batch;
mod cost;
mod cycles;
mod exhaustive;
mod halved;
mod information_sets;
mod lowest_image;
mod revolving_door;
mod rotation;
mod sieve;

pub use cost::Cost;
pub(crate) use cycles::{group_order, rough_cost as rough_cycles_cost};

use crate::enumerator::figure::Figure;
use crate::error::{Error, Result, Suggestion, quoted};
use crate::tally::Tally;
use crate::text_form::serde_as_text;
use crate::{Backend, Check, Code, Source};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::{fmt, ops::Range, str::FromStr, sync::Arc};

/// A way of counting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever of the others applies and has the least estimated cost.
    #[default]
    Auto,
    /// Visits every word.
    Exhaustive,
    /// Visits the words that are light on one of several disjoint information sets (Tjhai et al. 2008).
    InformationSets,
    /// Visits those that are light on one half, where the other half mirrors it (Tjhai et al. 2006, eq. 7).
    Halved,
    /// Visits a few images of each word under PSL2(p), and counts its orbit at the lowest one.
    LowestImage,
    /// Visits one word of a cyclic or double circulant code for each class of cycles (Goethals 1966).
    Cycles,
    /// Visits the words of such a code that are light on an information set, a few for each cycle.
    Rotation,
}

impl Method {
    /// Every method, `Auto` first.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Exhaustive,
        Self::InformationSets,
        Self::Halved,
        Self::LowestImage,
        Self::Cycles,
        Self::Rotation,
    ];

    /// Its name in a link or a command.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Exhaustive => "exhaustive",
            Self::InformationSets => "information-sets",
            Self::Halved => "halved",
            Self::LowestImage => "lowest-image",
            Self::Cycles => "cycles",
            Self::Rotation => "rotation",
        }
    }

    /// Plans the count of the weights up to `heaviest`, or says why the method does not apply.
    pub(crate) fn counter(self, code: &Code, heaviest: usize) -> Result<Arc<dyn Counter>> {
        let planned: Result<Arc<dyn Counter>> = match self {
            Self::Auto => {
                let applicable = Self::ALL[1..].iter().filter_map(|method| method.counter(code, heaviest).ok());
                Ok(applicable.min_by_key(|counter| counter.cost().total()).expect("`exhaustive` always applies"))
            }
            Self::Exhaustive => Ok(Arc::new(exhaustive::Exhaustive::new(code))),
            Self::InformationSets => Ok(Arc::new(information_sets::InformationSets::new(code, heaviest))),
            Self::Halved => halved::Halved::new(code, heaviest).map(|counter| Arc::new(counter) as _),
            Self::LowestImage => lowest_image::LowestImage::new(code, heaviest).map(|counter| Arc::new(counter) as _),
            Self::Cycles => cycles::Cycles::new(code).map(|counter| Arc::new(counter) as _),
            Self::Rotation => rotation::counter(code, heaviest),
        };
        planned.map_err(|cause| {
            Error::new(format!("the method {self} does not apply to {}: {}", code.spec.label(), cause.message))
                .suggest(Suggestion::Method(Self::Auto.to_string()))
        })
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_ascii_lowercase().replace(['_', ' '], "-");
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|method| method.name()).collect();
            Error::new(format!("{} is not a method; the methods are {}", quoted(text), names.join(", ")))
                .suggest(Suggestion::Method(Self::Auto.to_string()))
        })
    }
}

serde_as_text!(Method);

/// One method's plan for one code. Its stages come in the order that proves light weights first.
pub(crate) trait Counter: Send + Sync {
    fn method(&self) -> Method;

    fn stages(&self) -> &[Stage];

    /// A block's share of its stage's cost, from 0 to 1. Shards are cut by it, so it may use only
    /// the four basic operations on floats, which give the same bits on every machine.
    fn share_of_stage(&self, stage: usize, _block: u64) -> f64 {
        1.0 / self.stages()[stage].blocks as f64
    }

    /// The parts of a block, which may run side by side. Their tallies add up to the block's,
    /// however the machine makes them cut it.
    fn slices(self: Arc<Self>, stage: usize, block: u64, machine: Machine) -> Slices;

    /// What a tally proves, given that it holds all blocks of the first `stages_done` stages.
    fn read(&self, tally: &Tally, stages_done: usize) -> Reading;

    fn cost(&self) -> Cost {
        self.stages().iter().map(|stage| &stage.cost).sum()
    }
}

pub(crate) type Slices = Box<dyn ExactSizeIterator<Item = Box<dyn Slice>> + Send>;

/// A piece of work that can be put down between any two steps.
pub(crate) trait Slice: Send {
    /// Works for a few milliseconds. Returns the part that is done, or `None` once all is in `tally`.
    fn step(&mut self, tally: &mut Tally) -> Option<f64>;
}

/// The cost that a step aims at.
const STEP_COST: u64 = 1 << 22;

/// What slices may adapt to. Blocks and tallies never depend on it.
#[derive(Clone, Copy)]
pub(crate) struct Machine {
    pub backend: Backend,
    /// Bytes for the tables of one slice.
    pub memory: usize,
}

/// Like blocks that prove something once all of them are done.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    /// Zero if the stage is beyond all reach; it is then priced, but never run and never done.
    pub blocks: u64,
    pub cost: Cost,
    /// The words that it covers, before any filter.
    pub candidates: BigUint,
}

impl Stage {
    /// No stage with more candidates than 2^this is cut into blocks.
    const REACH_BITS: u64 = 80;

    /// A stage whose candidates all cost the same: enough blocks for many threads, none so small that
    /// starting it shows, and none longer than seconds.
    fn of_ranks(candidates: BigUint, cost: Cost) -> Self {
        let total = cost.total();
        let blocks =
            (&total >> 24u8).min(BigUint::from(256u16)).max(total >> 32u8).clamp(1u8.into(), candidates.clone());
        let reachable = candidates.bits() <= Self::REACH_BITS;
        Self { blocks: blocks.to_u64().filter(|&blocks| reachable && blocks < 1 << 52).unwrap_or(0), cost, candidates }
    }
}

/// Piece `index` of `0..total` cut into `pieces` nearly equal ones.
fn piece(total: u128, pieces: u64, index: u64) -> Range<u128> {
    let (size, larger) = (total / u128::from(pieces), total % u128::from(pieces));
    let start = |i: u128| i * size + i.min(larger);
    start(index.into())..start(u128::from(index) + 1)
}

fn one_slice(slice: impl Slice + 'static) -> Slices {
    Box::new(std::iter::once(Box::new(slice) as Box<dyn Slice>))
}

/// What a method has found.
pub(crate) struct Reading {
    /// By weight from 0, as far as the method counts.
    pub figures: Vec<Figure>,
    pub checks: Vec<Check>,
}

impl Reading {
    /// The tally's words up to a weight, as counts where `complete` holds and as bounds elsewhere.
    fn counted(tally: &Tally, heaviest: usize, complete: impl Fn(usize) -> bool) -> Self {
        let figures = (0..=heaviest).map(|w| Figure::new(tally.words(w), complete(w), Source::Counted)).collect();
        Self { figures, checks: Vec::new() }
    }
}
