//! How long a count would take.

use super::context::stopped_planning;
use super::{Context, Question, Resources};
use crate::{CodeSummary, Plan, PlanSummary, Request, Result};
use serde::{Deserialize, Serialize};

/// Work that is mostly one count.
#[allow(async_fn_in_trait, reason = "as for a question")]
pub trait Planned {
    /// The plan of that count.
    async fn plan(&self, cx: &Resources<'_>) -> Result<Plan>;
}

impl Planned for Request {
    async fn plan(&self, cx: &Resources<'_>) -> Result<Plan> {
        cx.plan(self).await
    }
}

/// The plan of some work and its time on this machine. Nothing is counted.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Estimate<P> {
    /// A [`Request`], or a question that is [`Planned`].
    pub of: P,
    /// Work on random blocks for so many seconds, for a closer figure.
    pub sample: Option<f64>,
}

/// This is also the JSON that `--estimate` prints.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Estimated {
    /// The code.
    pub code: CodeSummary,
    /// The method and the amount of work.
    pub plan: PlanSummary,
    /// The time.
    pub seconds: f64,
}

impl<P: Planned> Question for Estimate<P> {
    type Answer = Estimated;

    async fn answer(self, cx: &Context<'_, Estimated>) -> Result<Estimated> {
        let (plan, host) = (self.of.plan(cx).await?, cx.host);
        if cx.is_plan_cut() {
            return Err(stopped_planning());
        }
        let seconds = match self.sample {
            Some(sample) => plan.extrapolate(host.backend(), &|| host.elapsed(), sample) / host.job_threads() as f64,
            None => host.speed().seconds(plan.cost(), host.job_threads()),
        };
        Ok(Estimated { code: plan.code().summary(), plan: plan.summary(), seconds })
    }
}
