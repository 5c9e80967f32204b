//! The counts modulo the orders of groups, from the fixed subcodes alone.

use super::outlook::quick_plan;
use super::{Context, Outcome, Planned, Question, Resources};
use crate::{CongruenceReport, ParametricEnumerator, Plan, Result, Spec, WeightRange};
use serde::Serialize;

/// A code's congruences, and the enumerator that they leave.
pub struct FindCongruences {
    /// The code.
    pub spec: Spec,
    /// By default those that Gleason's theorem needs, or all where it does not apply.
    pub weights: Option<WeightRange>,
}

/// This is also the JSON that `gleason congruences` prints.
#[derive(Serialize)]
pub struct Residues {
    /// The fixed subcodes and the residues.
    #[serde(flatten)]
    pub report: CongruenceReport,
    /// The enumerator in terms of the n_w, if every residue that it needs is known.
    pub enumerator: Option<ParametricEnumerator>,
}

impl Planned for FindCongruences {
    async fn plan(&self, cx: &Resources<'_>) -> Result<Plan> {
        cx.plan_congruences(&self.spec, self.weights).await
    }
}

impl Question for FindCongruences {
    type Answer = Residues;

    async fn answer(self, cx: &Context<'_, Residues>) -> Result<Residues> {
        let report = residues(self.plan(cx).await?, cx).await?;
        if !report.finished {
            return Ok(Residues { report, enumerator: None });
        }
        let cx = cx.without_limit();
        let light = cx.report(quick_plan(&report.code.spec, &cx).await?, "Counting the lightest weights").await?;
        let has_residue = |w: usize| report.congruences.residues.contains_key(&w);
        let enumerator = ParametricEnumerator::new(&light, Some(&report.congruences))
            .filter(|enumerator| enumerator.unknowns.iter().all(|unknown| has_residue(unknown.w)));
        Ok(Residues { report, enumerator })
    }

    fn outcome(residues: &Residues) -> Outcome {
        Outcome::done_if(residues.report.finished)
    }
}

pub(super) async fn residues(plan: Plan, cx: &Resources<'_>) -> Result<CongruenceReport> {
    let (plan, progress) = cx.count(plan, "Counting the fixed subcodes").await?;
    CongruenceReport::new(&plan, &progress)
}
