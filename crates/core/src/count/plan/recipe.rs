//! A plan as data. Whoever has the recipe needs no chooser and no cost model.

use super::route::Turn;
use super::{Plan, Request, Route};
use crate::count::congruence::Subgroup;
use crate::family::Naming;
use crate::method::CounterRecipe;
use crate::{Code, Error, Permutation, Result, WeightRange, count::congruence};
use serde::{Deserialize, Serialize};

/// The usual CRC-32.
pub(crate) static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

/// With the request, it fixes the meaning, the order and the shard of every block.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Recipe {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    named: Option<Naming>,
    route: Vec<Turn>,
    /// The code that the route must lead to.
    counted: CodeMark,
    residues: WeightRange,
    /// Where PSL2(p) does not act, the generators of the cyclic groups that give congruences, by increasing prime.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    cyclic_groups: Vec<Permutation>,
    /// The count of that code, then one for each fixed subcode.
    counters: Vec<CounterRecipe>,
}

/// A code's length, its dimension, and the CRC-32 of its generator rows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CodeMark(usize, usize, String);

impl CodeMark {
    pub fn new(code: &Code) -> Self {
        let mut rows = CRC.digest();
        code.generator.rows.iter().flat_map(|row| row.limbs()).for_each(|limb| rows.update(&limb.to_le_bytes()));
        Self(code.length(), code.dimension(), format!("{:08x}", rows.finalize()))
    }
}

impl Recipe {
    /// More turns than any spec has operations.
    const MOST_TURNS: usize = 64;

    /// The plan that this was made from, or why it is not a sound one for the request.
    pub fn build(&self, request: &Request) -> Result<Plan> {
        let unfit = || Error::new("its plan is for another code");
        let mut turns = self.route.iter().take(Self::MOST_TURNS);
        let start = match self.named.clone() {
            Some(naming) => Route::named(request.goal()?, naming).ok_or_else(unfit)?,
            None => Route::direct(request.goal()?),
        };
        let route = turns.try_fold(start, |route, &turn| route.turn(turn)).ok_or_else(unfit)?;
        let code = &route.counted.code;
        let subgroups = match code.action() {
            Some(action) => Some(congruence::subgroups(code, action)).filter(|_| self.cyclic_groups.is_empty()),
            None => {
                let all: Option<Vec<_>> =
                    self.cyclic_groups.iter().map(|element| Subgroup::cyclic(code, element)).collect();
                all.filter(|all| all.is_sorted_by(|a, b| a.prime < b.prime))
            }
        };
        let subgroups = subgroups.ok_or_else(unfit)?;
        if CodeMark::new(code) != self.counted || self.counters.len() != 1 + subgroups.len() {
            return Err(unfit());
        }
        let codes = [&**code].into_iter().chain(subgroups.iter().map(|subgroup| &subgroup.subcode));
        let counters =
            self.counters.iter().zip(codes).map(|(recipe, code)| recipe.build(code)).collect::<Result<_>>()?;
        let residues = self.residues.within(code.length())?;
        Ok(Plan::assemble(route, subgroups, residues, counters))
    }
}

impl Plan {
    pub(crate) fn recipe(&self) -> &Recipe {
        self.recipe.get_or_init(|| Recipe {
            named: self.route.naming.clone(),
            cyclic_groups: self.subgroups.iter().filter_map(|own| Some(own.cyclic.as_ref()?.element.clone())).collect(),
            route: self.route.turns.clone(),
            counted: CodeMark::new(&self.route.counted.code),
            residues: self.residue_range,
            counters: self.counters.iter().map(|counter| CounterRecipe::of(&**counter)).collect(),
        })
    }

    /// Tells this plan's work from another's.
    pub(crate) fn mark(&self) -> u32 {
        *self.mark.get_or_init(|| CRC.checksum(&serde_json::to_vec(self.recipe()).expect("a recipe is plain data")))
    }
}
