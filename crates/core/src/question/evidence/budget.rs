//! Decides how much evidence there is time for, and gathers it.

use super::root::Root;
use crate::question::congruences::residues;
use crate::question::table::count_in_turn;
use crate::question::{Counts, Note, Resources};
use crate::{CongruenceReport, Plan, Report, Request, Result, WeightRange};
use std::future::poll_fn;
use std::task::Poll;

/// Without a time limit, the counts may take this long together.
pub(crate) const FEW_SECONDS: f64 = 10.0;
/// An estimate may be too high by this factor, so a count is tried if it is over a time limit by less.
const SLACK: f64 = 3.0;

pub(crate) struct Budget<'a> {
    cx: &'a Resources<'a>,
    /// The seconds for one code.
    seconds: f64,
    slack: f64,
}

impl<'a> Budget<'a> {
    /// For so many codes.
    pub fn new(cx: &'a Resources<'a>, codes: usize) -> Self {
        let (seconds, slack) = cx.host.time_limit().map_or((FEW_SECONDS, 1.0), |limit| (limit, SLACK));
        Self { cx, seconds: seconds / codes as f64, slack }
    }

    /// The widest congruences up to weight `last` of the root that can be had.
    pub async fn residues(&self, root: &Root, last: usize) -> Result<Option<CongruenceReport>> {
        let Some(plan) = self.congruence_plan(root, last).await else { return Ok(None) };
        // The short ones are the instant tests, which no time limit takes away.
        let cx = if plan.cost().is_short() { &self.cx.without_limit() } else { self.cx };
        residues(plan, cx).await.map(Some)
    }

    async fn congruence_plan(&self, root: &Root, last: usize) -> Option<Plan> {
        let (cx, spec) = (self.cx, &root.code.spec);
        if root.code.action().is_none() {
            // Any other group's plan leaves out the subgroups that are not short.
            return cx.plan_congruences(spec, Some(WeightRange::up_to(last))).await.ok();
        }
        // Past the light weights they add little, so there they must be short.
        let (light, unlimited) = (root.light_weights()?, cx.without_limit());
        let affordable = async |last| {
            let plan = unlimited.plan_congruences(spec, Some(WeightRange::up_to(last))).await.ok()?;
            (plan.cost().is_short() || last <= light && cx.seconds(plan.cost()) <= self.seconds / 2.0).then_some(plan)
        };
        unlimited.widest(last, affordable).await.map(|(_, plan)| plan)
    }

    /// The reports of a host that makes these counts itself, once it has them.
    pub async fn by_host(&self, requests: &[Request]) -> Option<Vec<Option<Report>>> {
        poll_fn(|_| match self.cx.host.counts() {
            Counts::Own => Poll::Ready(None),
            Counts::Given(reports) => Poll::Ready(Some(reports)),
            Counts::Awaited => {
                self.cx.host.want(requests);
                Poll::Pending
            }
        })
        .await
    }

    /// Each whole count that there is time for; else its light weights, if the question is still open.
    pub async fn counts<const N: usize>(&self, requests: &[Request; N], is_open: bool) -> Result<[Option<Report>; N]> {
        let (mut given, mut reports) = (self.by_host(requests).await.map(Vec::into_iter), [const { None }; N]);
        let mut counts = Vec::new();
        for (i, request) in requests.iter().enumerate() {
            reports[i] = given.as_mut().and_then(|given| given.next().flatten());
            let whole = if given.is_none() { self.whole(request).await? } else { None };
            if let Some(plan) = whole {
                counts.push((i, plan, "Counting".to_owned()));
            } else if reports[i].is_none() && is_open {
                counts
                    .extend(self.light(request).await?.map(|plan| (i, plan, "Counting the light weights".to_owned())));
            }
        }
        for (i, report) in count_in_turn(counts, self.cx).await? {
            reports[i] = Some(report);
        }
        Ok(reports)
    }

    async fn whole(&self, request: &Request) -> Result<Option<Plan>> {
        if self.cx.must_stop_planning() {
            return Ok(None);
        }
        let plan = self.cx.plan(request).await?;
        let estimate = self.cx.seconds(plan.cost());
        if self.cx.is_plan_cut() {
            return Ok(None);
        } else if estimate > self.seconds * self.slack {
            self.cx.host.note(Note::TooLong(request.spec.clone(), estimate));
            return Ok(None);
        }
        Ok(Some(plan))
    }

    async fn light(&self, request: &Request) -> Result<Option<Plan>> {
        let cx = self.cx;
        let range = cx.widest_range(request, cx.useful_threads(), self.seconds / 2.0).await;
        let Some(WeightRange { last, .. }) = range.filter(|_| !cx.must_stop_planning()) else { return Ok(None) };
        let weights = Some(WeightRange::up_to(request.weights.map_or(last, |wanted| wanted.last.min(last))));
        cx.plan(&Request { weights, ..request.clone() }).await.map(Some)
    }
}
