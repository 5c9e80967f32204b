//! Makes every decision of a plan: which code to count, how far, and by which methods.

use super::{Goal, Plan, Request, Route};
use crate::automorphism::survey::Surveyor;
use crate::count::congruence::{self, Subgroup};
use crate::meter::finish;
use crate::method::{Counter, Prices, Task};
use crate::{Cost, Method, Result, WeightRange};
use num_bigint::BigUint;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Chooser {
    /// Those that `auto` ranges over.
    pub methods: &'static [Method],
    pub prices: Prices,
    /// Up to this cost, a route with congruences to check it is better than a cheaper one without.
    pub short: u64,
    /// Whether a route may lead to a dual and straight back, which gains nothing.
    pub may_return: bool,
    /// What a search for automorphisms, or a cyclic subgroup's count, may cost however short the job is.
    /// With `None` there are neither.
    pub for_groups: Option<u64>,
}

impl Chooser {
    pub const CURRENT: Self = Self {
        methods: Method::ALL.split_at(1).1,
        prices: Prices::CURRENT,
        short: Cost::SHORT,
        may_return: false,
        for_groups: Some(1 << 24),
    };

    pub fn plan(&self, request: &Request) -> Result<Plan> {
        finish(self.plan_with(request, &Surveyor::default()))
    }

    pub async fn plan_with(&self, request: &Request, surveyor: &Surveyor) -> Result<Plan> {
        let chooser = if request.congruences_to.is_some() { self.asked_for_congruences() } else { *self };
        let (route, counter) = chooser.surveyed_route(request.goal()?, request.method, surveyor).await?;
        let n = route.counted.code.length();
        let checked = if counter.method() == Method::Exhaustive { n } else { route.checked_up_to() };
        let last = checked.max(request.congruences_to.unwrap_or(0)).min(n);
        chooser.with_congruences(route, counter, WeightRange::up_to(last))
    }

    /// The cheapest route on which the method applies, with its count.
    pub fn route(&self, goal: Goal, method: Method) -> Result<(Route, Arc<dyn Counter>)> {
        self.cheapest_route(&Route::direct(goal).with_detours(self.may_return), method)
    }

    pub(super) fn cheapest_route(&self, routes: &[Route], method: Method) -> Result<(Route, Arc<dyn Counter>)> {
        let methods = if method == Method::Auto { self.methods } else { std::slice::from_ref(&method) };
        let rank = |route: &Route, cost: BigUint| {
            (cost.clone().max(self.short.into()), route.counted.code.action().is_none(), cost)
        };
        let pairs = routes.iter().flat_map(|route| methods.iter().map(move |method| (route, method)));
        // The poles use the dual anyway, and give the light weights first.
        let pairs = pairs.filter(|(route, method)| **method != Method::Poles || !route.passes_a_dual());
        let offers = pairs.map(|(route, method)| (rank(route, method.least_cost(self.task(route))), (route, method)));
        Method::best_offer(offers, |(route, method)| {
            let counter = method.choose(self.task(route))?;
            Ok((rank(route, counter.cost().total()), (route.clone(), counter)))
        })
    }

    fn task<'a>(&'a self, route: &'a Route) -> Task<'a> {
        Task { lightest: route.counted.range.first, ..Task::up_to(&route.counted.code, route.heaviest(), &self.prices) }
    }

    /// Adds a count for each fixed subcode.
    pub fn with_congruences(&self, route: Route, counter: Arc<dyn Counter>, residues: WeightRange) -> Result<Plan> {
        let code = &route.counted.code;
        let mut subgroups = code.action().map_or(Vec::new(), |action| congruence::subgroups(code, action));
        let mut counters = vec![counter];
        for Subgroup { subcode, .. } in &subgroups {
            let task = Task::up_to(subcode, subcode.heaviest_needed(residues), &self.prices);
            counters.push(Method::cheapest(self.methods, task)?);
        }
        if code.action().is_none() {
            for (subgroup, counter) in self.cyclic_subgroups(code, &counters[0].cost(), residues) {
                subgroups.push(subgroup);
                counters.push(counter);
            }
        }
        Ok(Plan::assemble(route, subgroups, residues, counters))
    }
}
