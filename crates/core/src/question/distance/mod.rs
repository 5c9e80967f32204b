//! The minimum distance alone: a random search lowers the upper bound, and a proof raises the lower one.

mod count;
mod search;

use super::{Context, Outcome, Question, Resources, Subject};
use crate::{CodeSummary, Report, Result, describe_duration};
pub(super) use search::DistanceSearch;
use serde::{Deserialize, Serialize};
use std::fmt;

/// Closes in on a code's minimum distance from both sides.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindDistance {
    /// The code.
    pub code: Subject,
    /// End as soon as it is known whether the distance is at least this.
    pub at_least: Option<usize>,
}

impl Question for FindDistance {
    type Answer = Distance;
    const IS_LIGHT: bool = true;

    async fn answer(self, cx: &Context<'_, Distance>) -> Result<Distance> {
        let mut search = DistanceSearch::new(self.code.code()?, self.at_least, cx.threads(), cx.host.surveys());
        let mut told = None;
        while !cx.round(|pause| search.advance(pause)).await && !cx.must_stop() {
            let now = search.distance();
            let news = (now.lower, now.upper, now.outlook());
            if told.replace(news.clone()) != Some(news) {
                cx.publish(now);
            }
        }
        Ok(search.distance())
    }

    fn outcome(distance: &Distance) -> Outcome {
        if distance.reached == Some(false) { Outcome::Failed } else { Outcome::done_if(distance.finished) }
    }

    fn absorb(known: &mut Distance, newer: Distance) {
        if newer.finished || newer.lower >= known.lower && newer.upper <= known.upper {
            *known = newer;
        }
    }
}

/// For a sound report that leaves d open, what its counts and a fraction of a second prove. The bounds are the same on
/// every run.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindBounds(pub Report);

impl Question for FindBounds {
    type Answer = Option<Distance>;

    async fn answer(self, cx: &Context<'_, Self::Answer>) -> Result<Self::Answer> {
        bounds(&self.0, cx).await
    }
}

/// It is too brief for a stop to take it away.
pub(super) async fn bounds(report: &Report, cx: &Resources<'_>) -> Result<Option<Distance>> {
    let (Some(mut search), cx) = (DistanceSearch::beside(report)?, cx.without_limit()) else { return Ok(None) };
    while !cx.round(|pause| search.advance(pause)).await {}
    Ok(Some(search.distance()))
}

/// What is proved about a code's minimum distance. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Distance {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The minimum distance, once the bounds meet. The zero code has none, and no bounds or word.
    pub d: Option<usize>,
    /// No non-zero word is lighter.
    pub lower: Option<usize>,
    /// The weight of `word`.
    pub upper: Option<usize>,
    /// The lightest non-zero word that was found, as 0 and 1.
    pub word: Option<String>,
    /// The distance that was asked for, if the question was only whether the code has it.
    pub at_least: Option<usize>,
    /// The answer to that question, once there is one.
    pub reached: Option<bool>,
    /// Whether what was asked is settled.
    pub finished: bool,
    /// A rough guess at the time that the proof still needs, if no lighter word turns up.
    pub seconds_left: Option<f64>,
}

impl Distance {
    /// What the rest of the proof would take, as a sentence, if that is more than a few seconds.
    pub fn outlook(&self) -> Option<String> {
        let seconds = self.seconds_left.filter(|&seconds| seconds > 5.0)?;
        let time = if seconds > 3e10 {
            "over 1000 years".to_owned()
        } else {
            format!("roughly {}", describe_duration(seconds))
        };
        Some(format!("Unless a lighter word turns up, the proof would take {time} more."))
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.lower, self.upper) {
            (Some(lower), Some(upper)) if lower < upper => write!(f, "{lower} ≤ d ≤ {upper}")?,
            (_, Some(d)) => write!(f, "d = {d}")?,
            _ => return f.write_str("The zero code has no word but zero, and so no minimum distance."),
        }
        match (self.at_least, self.reached) {
            (Some(wanted), Some(true)) => write!(f, ", so the distance is at least {wanted}."),
            (Some(wanted), Some(false)) => write!(f, ", so the distance is less than {wanted}."),
            (Some(wanted), None) => write!(f, ", which leaves open whether the distance is at least {wanted}."),
            (None, _) => f.write_str("."),
        }
    }
}
