//! What a few seconds tell about a code that is out of reach.

use super::{Context, Question, Resources};
use crate::{Method, ParametricEnumerator, Plan, Progress, Report, Request, Result, Spec, WeightRange};
use serde::{Deserialize, Serialize};

const CONGRUENCE_SECONDS: f64 = 4.0;

/// The lightest weights, and congruences as far as there is time for among those that Gleason's theorem needs.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindOutlook {
    /// The code.
    pub spec: Spec,
    /// What has been counted already.
    pub counted: Option<Report>,
}

/// See [`FindOutlook`].
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Outlook {
    /// The report of those few seconds.
    pub quick: Report,
    /// The enumerator in its unknowns.
    pub enumerator: Option<ParametricEnumerator>,
}

impl Question for FindOutlook {
    type Answer = Outlook;

    async fn answer(self, cx: &Context<'_, Outlook>) -> Result<Outlook> {
        let mut plan = quick_plan(&self.spec, cx).await?;
        let blank = Report::new(&plan, &Progress::default());
        if let Ok(needed) = cx.plan_congruences(&blank.counted().code.spec, None).await {
            let light = Request { weights: Some(blank.range), ..Request::new(self.spec) };
            let wider = async |last| {
                let plan = cx.plan(&Request { congruences_to: Some(last), ..light.clone() }).await;
                plan.ok().filter(|plan| cx.seconds(plan.cost()) <= CONGRUENCE_SECONDS)
            };
            plan = cx.widest(needed.residue_range.last, wider).await.map_or(plan, |(_, plan)| plan);
        }
        let quick = cx.report(plan, "Counting the lightest weights").await?;
        let further = quick.counted().congruences.as_ref().filter(|_| quick.passed());
        Ok(Outlook { enumerator: ParametricEnumerator::new(self.counted.as_ref().unwrap_or(&quick), further), quick })
    }
}

/// Plans as many of the lightest weights as take no noticeable time, the same on every machine. They are mostly 0, and
/// each saves an unknown.
pub(super) async fn quick_plan(spec: &Spec, cx: &Resources<'_>) -> Result<Plan> {
    let by = |method, last| Request { weights: Some(WeightRange::up_to(last)), method, ..Request::new(spec.clone()) };
    // A squeeze would settle all unknowns at once, and they are what is asked for.
    let up_to = async |last| match cx.plan(&by(Method::Auto, last)).await {
        Ok(plan) if plan.counters[0].ends_by_condition() => cx.plan(&by(Method::LowestImage, last)).await,
        other => other,
    };
    let least = up_to(0).await?;
    let short = async |last| up_to(last).await.ok().filter(|plan| plan.cost().is_short());
    Ok(cx.widest(least.code().length(), short).await.map_or(least, |(_, plan)| plan))
}
