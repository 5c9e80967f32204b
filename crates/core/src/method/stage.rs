//! Stages, and how they are cut into blocks.

use super::Cost;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

/// Like blocks that prove something once all of them are done.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Stage {
    /// Zero if the stage is beyond all reach; it is then priced, but never run and never done.
    pub blocks: u64,
    pub cost: Cost,
    /// The words that it covers, before any filter.
    pub candidates: BigUint,
}

impl Stage {
    /// No stage with more candidates than 2^this is cut into blocks.
    pub(super) const REACH_BITS: u64 = 80;
    const MAX_BLOCKS: u64 = 1 << 52;
    /// No code has a cost with more digits.
    const MAX_DIGITS: usize = 1100;

    /// A stage whose candidates all cost the same: enough blocks for many threads, none so small that
    /// starting it shows, and none longer than seconds.
    pub(super) fn of_ranks(candidates: BigUint, cost: Cost) -> Self {
        let total = cost.total();
        let blocks =
            (&total >> 24u8).min(BigUint::from(256u16)).max(total >> 32u8).clamp(1u8.into(), candidates.clone());
        let stage = Self { blocks: blocks.to_u64().unwrap_or(0), cost, candidates };
        if stage.can_cut(&stage.candidates) { stage } else { Self { blocks: 0, ..stage } }
    }

    /// Whether so many ranks can be cut into its blocks.
    pub(super) fn can_cut(&self, ranks: &BigUint) -> bool {
        let is_reachable = ranks.bits() <= Self::REACH_BITS && self.blocks < Self::MAX_BLOCKS;
        self.blocks == 0 || is_reachable && *ranks >= self.blocks.into()
    }
}

impl From<Stage> for String {
    fn from(Stage { blocks, cost, candidates }: Stage) -> Self {
        format!("{blocks}/{candidates}/{}/{}", cost.kernel, cost.scalar)
    }
}

impl TryFrom<String> for Stage {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let number = |digits: &str| (digits.len() <= Self::MAX_DIGITS).then(|| digits.parse::<BigUint>().ok())?;
        let read = || {
            let [blocks, candidates, kernel, scalar] =
                text.split('/').map(number).collect::<Option<Vec<_>>>()?.try_into().ok()?;
            Some(Self { blocks: blocks.to_u64()?, candidates, cost: Cost::new(kernel, scalar) })
        };
        read().ok_or("a stage is four numbers")
    }
}

pub(super) fn power_of_two(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

/// The least cost of a method that `auto` is not to plan.
pub(super) fn no_bid() -> BigUint {
    power_of_two(crate::MAX_LENGTH + 1)
}

/// For a method that is slow to plan: where nothing could ever finish, another's estimate will do.
pub(super) fn unless_hopeless(least: BigUint) -> BigUint {
    if least.bits() > Stage::REACH_BITS { no_bid() } else { least }
}
