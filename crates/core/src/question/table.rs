//! The distributions of several codes.

use super::{Context, Outcome, Question};
use crate::{Report, Request, Result};

/// Counts each request. The cheapest goes first, and each gets an equal part of the time that is left.
pub struct CountEach(pub Vec<Request>);

impl Question for CountEach {
    type Answer = Vec<Report>;

    async fn answer(self, cx: &Context<'_, Vec<Report>>) -> Result<Vec<Report>> {
        let mut plans = Vec::new();
        for (i, request) in self.0.iter().enumerate() {
            let plan = cx.plan(request).await.and_then(|plan| cx.admit(&plan).map(|()| plan));
            let about = |error: crate::Error| crate::Error {
                message: format!("{}: {}", request.spec.label(), error.message),
                ..error
            };
            plans.push((i, plan.map_err(about)?));
        }
        plans.sort_by_key(|(_, plan)| plan.cost().total());
        let mut reports = Vec::new();
        for (left, (i, plan)) in (1..=plans.len()).rev().zip(plans) {
            let (end, doing) = (cx.host.elapsed() + cx.seconds_left() / left as f64, plan.code().spec().label());
            reports.push((i, cx.until(Some(end)).report(plan, &format!("Counting {doing}")).await?));
        }
        reports.sort_by_key(|&(i, _)| i);
        Ok(reports.into_iter().map(|(_, report)| report).collect())
    }

    fn outcome(reports: &Vec<Report>) -> Outcome {
        let has = |outcome: &Outcome| reports.iter().any(|report| Outcome::of(report) == *outcome);
        [Outcome::Failed, Outcome::Unfinished].into_iter().find(has).unwrap_or(Outcome::Done)
    }
}
