//! The way from the code that is counted to the one that was asked for.

use crate::code::relation::Relation;
use crate::code::spec::Operation;
use crate::enumerator::gleason::Basis;
use crate::family::Naming;
use crate::family::apply;
use crate::{Code, WeightRange};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The weights that are wanted of a code.
#[derive(Clone)]
pub(crate) struct Goal {
    pub code: Arc<Code>,
    pub range: WeightRange,
}

/// From a code to one whose counts give its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Turn {
    Parent,
    Dual,
}

#[derive(Clone)]
pub(crate) struct Route {
    pub counted: Goal,
    /// Each code follows from the one before, starting at `counted`.
    pub steps: Vec<(Relation, Goal)>,
    /// The same way backwards, as a recipe has it.
    pub turns: Vec<Turn>,
    /// The named code that the turns start from, if it is not the one that was asked for.
    pub naming: Option<Naming>,
}

impl Route {
    pub fn direct(goal: Goal) -> Self {
        Self { counted: goal, steps: Vec::new(), turns: Vec::new(), naming: None }
    }

    /// The route that counts a named code in place of the goal, if they really are equivalent.
    pub fn named(goal: Goal, naming: Naming) -> Option<Self> {
        let counted = Goal { code: Arc::new(naming.verified(&goal.code)?), range: goal.range };
        Some(Self { counted, steps: vec![(Relation::Equivalent, goal)], turns: Vec::new(), naming: Some(naming) })
    }

    /// The route that goes one code further back, if there is such a code.
    pub fn turn(&self, turn: Turn) -> Option<Self> {
        let Goal { code, range } = &self.counted;
        let (relation, parent) = match turn {
            Turn::Parent => code.parent.clone()?,
            Turn::Dual if !code.has_matrix() => return None,
            Turn::Dual => (Relation::Dual, Arc::new(apply(Operation::Dual, code).ok()?)),
        };
        Some(Self {
            counted: Goal { range: relation.needs(*range, &parent), code: parent },
            steps: [(relation, self.counted.clone())].into_iter().chain(self.steps.iter().cloned()).collect(),
            turns: [&self.turns[..], &[turn]].concat(),
            naming: self.naming.clone(),
        })
    }

    /// This route and all that go on from it and might be cheaper, those by the oldest ancestor first.
    /// Only with `may_return` does one go to a dual and straight back.
    pub fn with_detours(self, may_return: bool) -> Vec<Self> {
        let code = &self.counted.code;
        let has_smaller_dual =
            2 * code.dimension() > code.length() && !matches!(code.parent, Some((Relation::Dual, _)));
        let returns = matches!(self.steps.first(), Some((Relation::Dual, _)));
        let by_dual = (has_smaller_dual && (may_return || !returns)).then(|| self.turn(Turn::Dual)).flatten();
        let by_parent = self.turn(Turn::Parent).map_or(Vec::new(), |parent| parent.with_detours(may_return));
        by_parent.into_iter().chain([self]).chain(by_dual).collect()
    }

    /// The code that was asked for.
    pub fn goal(&self) -> &Goal {
        self.steps.last().map_or(&self.counted, |(_, goal)| goal)
    }

    /// How far the count has to go.
    pub fn heaviest(&self) -> usize {
        self.counted
            .code
            .heaviest_needed(self.counted.range)
            .min(self.counted.code.gleason_reach().unwrap_or(usize::MAX))
    }

    /// The weights whose congruences are checked unasked: the counted ones, and derived ones up to
    /// the first that cannot be zero if all before it are.
    pub fn checked_up_to(&self) -> usize {
        let code = &self.counted.code;
        match code.gleason_kind().map(|kind| Basis::new(kind, code.length())) {
            Some(basis) if Some(self.heaviest()) == code.gleason_reach() => basis.last_weight() + basis.step,
            _ => self.heaviest(),
        }
    }

    /// Whether the MacWilliams identity is on the way, so that nothing is known until all is.
    pub fn passes_a_dual(&self) -> bool {
        self.steps.iter().any(|(relation, goal)| *relation == Relation::Dual && !goal.code.formally_self_dual)
    }
}
