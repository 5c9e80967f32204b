//! Chooses which code to count, how far, and by which method.

use crate::code::relation::Relation;
use crate::enumerator::gleason::Basis;
use crate::family::apply;
use crate::method::Counter;
use crate::spec::Operation;
use crate::{Code, Cost, Method, Result, WeightRange};
use std::sync::Arc;

/// The weights that are wanted of a code.
#[derive(Clone)]
pub(crate) struct Goal {
    pub code: Arc<Code>,
    pub range: WeightRange,
}

/// A count of one code, and the steps from it to the code that was asked for.
pub(crate) struct Route {
    pub counted: Goal,
    pub counter: Arc<dyn Counter>,
    /// The counter goes at least this far.
    pub heaviest: usize,
    /// Each code follows from the one before, starting at `counted`.
    pub steps: Vec<(Relation, Goal)>,
}

impl Route {
    /// The cheapest route on which the method applies.
    pub fn choose(goal: &Goal, method: Method) -> Result<Self> {
        let code = &goal.code;
        let through = |relation: Relation, parent: Arc<Code>, plan: fn(&Goal, Method) -> Result<Self>| {
            let mut route = plan(&Goal { range: relation.needs(goal.range, &parent), code: parent }, method)?;
            route.steps.push((relation, goal.clone()));
            Ok(route)
        };
        let mut routes: Vec<Result<Self>> = Vec::new();
        routes.extend(code.parent.clone().map(|(relation, parent)| through(relation, parent, Self::choose)));
        routes.push(Self::direct(goal, method));
        if 2 * code.dimension() > code.length() && !matches!(code.parent, Some((Relation::Dual, _))) {
            routes.push(through(Relation::Dual, Arc::new(apply(Operation::Dual, code)?), Self::direct));
        }
        // Among short jobs, one with congruences to check it is better than a cheaper one without.
        let rank = |route: &Self| {
            let cost = route.counter.cost().total();
            (cost.clone().max(Cost::SHORT.into()), route.counted.code.action.is_none(), cost)
        };
        let (usable, refusals): (Vec<_>, Vec<_>) = routes.into_iter().partition(Result::is_ok);
        match usable.into_iter().flatten().min_by_key(rank) {
            Some(route) => Ok(route),
            None => refusals.into_iter().next().expect("the direct route was tried"),
        }
    }

    fn direct(goal: &Goal, method: Method) -> Result<Self> {
        let code = &goal.code;
        let heaviest = code.heaviest_needed(goal.range).min(gleason_reach(code).unwrap_or(usize::MAX));
        Ok(Self { counted: goal.clone(), counter: method.counter(code, heaviest)?, heaviest, steps: Vec::new() })
    }

    /// The code that was asked for.
    pub fn goal(&self) -> &Goal {
        self.steps.last().map_or(&self.counted, |(_, goal)| goal)
    }

    /// The weights whose congruences are checked unasked: the counted ones, and derived ones up to
    /// the first that cannot be zero if all before it are.
    pub fn checked_up_to(&self) -> usize {
        let code = &self.counted.code;
        match code.gleason_kind().map(|kind| Basis::new(kind, code.length())) {
            _ if self.counter.method() == Method::Exhaustive => code.length(),
            Some(basis) if Some(self.heaviest) == gleason_reach(code) => basis.last_weight() + basis.step,
            _ => self.heaviest,
        }
    }
}

/// How far one must count before Gleason's theorem gives all the rest.
fn gleason_reach(code: &Code) -> Option<usize> {
    let basis = Basis::new(code.gleason_kind()?, code.length());
    Some(basis.last_weight() - if code.last_coefficient.is_some() { basis.step } else { 0 })
}
