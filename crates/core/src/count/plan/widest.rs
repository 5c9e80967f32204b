//! Finds how far one can afford to go.

use super::{Plan, Request, Speed};
use crate::{Code, WeightRange};

impl Plan {
    /// The greatest weight up to `last` for which `affordable` gives a plan, with that plan. It is asked
    /// for a few weights only, and taken to refuse every weight above one that it refuses.
    pub fn widest(last: usize, affordable: &dyn Fn(usize) -> Option<Self>) -> Option<(usize, Self)> {
        // Plans for long codes are slow to make, and their answer is small: search upwards first.
        let (mut best, mut low, mut high) = (None, 0, last + 1);
        while low < high {
            let tried = if high > last { (2 * low).max(16).min(last) } else { (low + high) / 2 };
            match affordable(tried) {
                Some(plan) => (best, low) = (Some((tried, plan)), tried + 1),
                None => high = tried,
            }
        }
        best
    }
}

/// The widest range from 0 whose estimate is within `seconds`, if any is.
pub fn widest_range(request: &Request, speed: &Speed, threads: usize, seconds: f64) -> Option<WeightRange> {
    let affordable = |last: usize| {
        let request = Request { weights: Some(WeightRange::up_to(last)), congruences_to: None, ..request.clone() };
        Plan::new(&request).ok().filter(|plan| speed.seconds(plan.cost(), threads) <= seconds)
    };
    Plan::widest(Code::to_count(&request.spec).ok()?.reach(), &affordable).map(|(last, _)| WeightRange::up_to(last))
}
