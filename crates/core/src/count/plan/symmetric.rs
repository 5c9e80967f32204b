//! The decisions that rest on a group: a search for one where the code is a bare matrix, and congruences from any.

use super::{Chooser, Goal, Route};
use crate::automorphism::survey::{self, MOST_WORK, Surveyor};
use crate::count::congruence::{Subgroup, prime_power_elements};
use crate::group::KnownGroup;
use crate::method::{Counter, Task};
use crate::{Code, Cost, Method, Result, Spec, WeightRange};
use num_traits::ToPrimitive;
use std::sync::Arc;

/// A search, or the count of one fixed subcode, may cost this part of the count itself.
const SHARE: u8 = 8;
/// What a search may cost where the user has asked for something that needs a group.
const ASKED_SEARCH: u64 = 1 << 33;
const MOST_FOR_A_SUBCODE: u64 = 1 << 40;

type Counted = (Route, Arc<dyn Counter>);

fn holds_matrix(spec: &Spec) -> bool {
    spec.rows().is_some() || spec.codes().iter().any(holds_matrix)
}

fn share_of(cost: &Cost, least: u64, most: u64) -> u64 {
    (cost.total() / SHARE).to_u64().unwrap_or(most).clamp(least, most)
}

impl Goal {
    /// With the automorphisms that a search finds, if the code is made from a matrix.
    async fn surveyed(&self, budget: u64, surveyor: &Surveyor) -> Option<Self> {
        let code = &self.code;
        (holds_matrix(&code.spec) && survey::is_worth_beginning(&code.generator, budget)).then_some(())?;
        let found = surveyor.automorphisms(&code.generator, budget).await.filter(|found| !found.is_empty())?;
        let group = KnownGroup::new([code.known_automorphisms(), &found].concat());
        Some(Self { code: Arc::new(Code { group, ..Code::clone(code) }), range: self.range })
    }

    pub(super) async fn surveyed_on_request(self, surveyor: &Surveyor) -> Self {
        self.surveyed(ASKED_SEARCH, surveyor).await.unwrap_or(self)
    }
}

impl Chooser {
    /// For congruences that the user has asked for.
    pub fn asked_for_congruences(&self) -> Self {
        Self { for_groups: self.for_groups.map(|least| least.max(Cost::SHORT / 4)), ..*self }
    }

    /// [`Chooser::route`], with whatever a search finds. A long count may become that of a named code.
    pub(super) async fn surveyed_route(&self, goal: Goal, method: Method, surveyor: &Surveyor) -> Result<Counted> {
        // The route that needs no search sets the work that a search may take.
        let needs_group = method == Method::Orbits && holds_matrix(&goal.code.spec);
        let plain = self.route(goal.clone(), if needs_group { Method::Auto } else { method })?;
        let least = if needs_group { Some(ASKED_SEARCH) } else { self.for_groups };
        let budget = least.map_or(0, |least| share_of(&plain.1.cost(), least, MOST_WORK));
        let Some(surveyed) = goal.surveyed(budget, surveyor).await else {
            return if [Method::Auto, plain.1.method()].contains(&method) {
                Ok(plain)
            } else {
                self.route(goal, method)
            };
        };
        let may_rename = [Method::Auto, Method::Orbits].contains(&method) && !plain.1.cost().is_short();
        let naming = if may_rename { surveyor.naming(&goal.code.generator, budget).await } else { None };
        let named = naming
            .and_then(|naming| Route::named(goal, naming))
            .map_or(Vec::new(), |route| route.with_detours(self.may_return));
        self.cheapest_route(&[named, Route::direct(surveyed).with_detours(self.may_return)].concat(), method)
    }

    /// The cyclic subgroups whose fixed words cost little beside the count, each with its own count.
    pub(super) fn cyclic_subgroups(
        &self,
        code: &Code,
        count: &Cost,
        residues: WeightRange,
    ) -> Vec<(Subgroup, Arc<dyn Counter>)> {
        let Some(least) = self.for_groups else { return Vec::new() };
        let allowance = share_of(count, least, MOST_FOR_A_SUBCODE).into();
        let counted = |subgroup: Subgroup| {
            let heaviest = subgroup.subcode.heaviest_needed(residues);
            let task = Task::up_to(&subgroup.subcode, heaviest, &self.prices);
            let hopeful = self.methods.iter().copied().filter(|method| method.least_cost(task) <= allowance);
            let hopeful = Some(hopeful.collect::<Vec<_>>()).filter(|methods| !methods.is_empty())?;
            let counter =
                Method::cheapest(&hopeful, task).ok().filter(|counter| counter.cost().total() <= allowance)?;
            Some((subgroup, counter))
        };
        prime_power_elements(code)
            .iter()
            .filter_map(|element| Subgroup::cyclic(code, element))
            .filter_map(counted)
            .collect()
    }
}
