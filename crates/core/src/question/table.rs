//! The distributions of several codes.

use super::{Context, Outcome, Question, Resources};
use crate::export::{Labelled, default_labels, relabel};
use crate::{Code, Error, Plan, Report, Request, Result};

/// Counts each request, for one table or figure. A range of weights may go past the lengths of the shorter codes.
pub struct CountEach {
    /// The codes and their weights.
    pub requests: Vec<Request>,
    /// The names of the first codes, where they have one.
    pub labels: Vec<Option<String>>,
}

impl Question for CountEach {
    type Answer = Labelled;

    async fn answer(self, cx: &Context<'_, Labelled>) -> Result<Labelled> {
        let Self { mut requests, labels } = self;
        Labelled::check(labels.len(), requests.len())?;
        let mut names = default_labels(requests.iter().map(|request| &request.spec));
        relabel(&mut names, &labels);
        let about = |i: usize, error: Error| Error { message: format!("{}: {}", names[i], error.message), ..error };
        let length = |request: &Request| request.weights.and_then(|_| Code::to_count(&request.spec).ok());
        let lengths: Vec<usize> = requests.iter().map(|own| length(own).map_or(0, |code| code.length())).collect();
        let longest = lengths.iter().copied().max().unwrap_or(0);
        let mut counts = Vec::new();
        for (i, (request, n)) in requests.iter_mut().zip(lengths).enumerate() {
            if let Some(range) = request.weights.as_mut().filter(|range| range.first <= n && range.last <= longest) {
                range.last = range.last.min(n);
            }
            let plan = cx.plan(request).await.and_then(|plan| cx.admit(&plan).map(|()| plan));
            counts.push((i, plan.map_err(|error| about(i, error))?, format!("Counting {}", names[i])));
        }
        let reports = count_in_turn(counts, cx).await?;
        Ok(Labelled::new(reports.into_iter().map(|(_, report)| report).collect(), &labels))
    }

    fn outcome(codes: &Labelled) -> Outcome {
        let has = |outcome: &Outcome| codes.columns().any(|(_, report)| Outcome::of(report) == *outcome);
        [Outcome::Failed, Outcome::Unfinished].into_iter().find(has).unwrap_or(Outcome::Done)
    }
}

/// Each count has its place, its plan and what it shows meanwhile. The cheapest goes first, and each gets an equal part
/// of the time that is left. The reports are in the order of the places.
pub(super) async fn count_in_turn(
    mut counts: Vec<(usize, Plan, String)>,
    cx: &Resources<'_>,
) -> Result<Vec<(usize, Report)>> {
    counts.sort_by_key(|(_, plan, _)| plan.cost().total());
    let mut reports = Vec::new();
    for (left, (i, plan, doing)) in (1..=counts.len()).rev().zip(counts) {
        let end = cx.host.elapsed() + cx.seconds_left() / left as f64;
        reports.push((i, cx.until(Some(end)).report(plan, &doing).await?));
    }
    reports.sort_by_key(|&(i, _)| i);
    Ok(reports)
}
