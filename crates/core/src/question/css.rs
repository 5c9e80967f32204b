//! The distances of a quantum CSS code.

use super::distance::DistanceSearch;
use super::{Context, Outcome, Question, Resources};
use crate::automorphism::survey::Surveyor;
use crate::count::report::read;
use crate::family::CssCode;
use crate::{Code, Error, FORMAT, Integer, Plan, Result};
use serde::{Deserialize, Serialize};
use std::fmt;

/// The work that a search for symmetries may take, and the length below which none would pay.
const SURVEY_BUDGET: u64 = 1 << 29;
const SURVEYED_LENGTH: usize = 150;

/// What is proved about a CSS code. This is also the JSON that `gleason css` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Css {
    /// The version of this layout.
    pub format: u32,
    /// The number of qubits.
    pub n: usize,
    /// The number of logical qubits.
    pub k: usize,
    /// The lesser of the two distances, once it is proved. With no logical qubit there is none.
    pub d: Option<usize>,
    /// The words that pass the Z checks and lie outside the span of the X checks.
    pub x: Logicals,
    /// The same with X and Z exchanged.
    pub z: Logicals,
    /// Whether all that was asked is settled.
    pub finished: bool,
    /// Why a count that was asked for was not begun.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uncounted: Option<String>,
}

/// The lightest logical operators of one type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Logicals {
    /// Their weight, once it is proved.
    pub d: Option<usize>,
    /// None is lighter than this.
    pub lower: Option<usize>,
    /// The weight of `word`.
    pub upper: Option<usize>,
    /// The lightest that was found, as 0 and 1.
    pub word: Option<String>,
    /// How many have weight `d`, if that was asked for and is counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub count: Option<Integer>,
}

/// Closes in on both distances of a CSS code.
pub struct FindCss {
    /// The code.
    pub code: CssCode,
    /// Also count the lightest logical operators.
    pub count: bool,
}

impl Question for FindCss {
    type Answer = Css;

    async fn answer(self, cx: &Context<'_, Css>) -> Result<Css> {
        let Self { mut code, count } = self;
        let (n, k) = (code.length(), code.logical_qubits());
        let (x, z) = Default::default();
        let mut found = Css { format: FORMAT, n, k, d: None, x, z, finished: true, uncounted: None };
        if k == 0 {
            return Ok(found);
        }
        if !code.has_symmetries() && n >= SURVEYED_LENGTH {
            survey(&mut code, cx).await;
        }
        // Where a permutation exchanges the two types, one search serves both.
        let exchange = code.exchange();
        let sides: Vec<Code> = code.logicals().into_iter().take(if exchange.is_some() { 1 } else { 2 }).collect();
        let mut searches: Vec<_> =
            sides.iter().map(|side| DistanceSearch::new(side, None, cx.threads(), cx.host.surveys())).collect();
        loop {
            for search in &mut searches {
                cx.round(|pause| search.advance(pause)).await;
            }
            let before = found.clone();
            let logicals = |search: &DistanceSearch| {
                let super::Distance { d, lower, upper, word, .. } = search.distance();
                Logicals { d, lower, upper, word, count: None }
            };
            (found.x, found.z) = (logicals(&searches[0]), logicals(&searches[searches.len() - 1]));
            if let Some((exchange, word)) = exchange.as_ref().zip(searches[0].word()) {
                found.z.word = Some(exchange.moved(word).to_string());
            }
            found.d = found.x.upper.min(found.z.upper).filter(|&upper| Some(upper) == found.x.lower.min(found.z.lower));
            found.finished = searches.iter().all(DistanceSearch::is_done);
            if found.finished || cx.must_stop() {
                break;
            } else if found != before {
                cx.publish(found.clone());
            }
        }
        if count && found.finished {
            match count_lightest(&sides, &mut found, cx).await {
                // The distances are proved, and may have taken hours.
                Err(refusal) if Outcome::of_error(&refusal).is_none() => found.uncounted = Some(refusal.message),
                counted => counted?,
            }
            found.finished = found.x.count.is_some() && found.z.count.is_some();
        }
        Ok(found)
    }

    fn outcome(found: &Css) -> Outcome {
        Outcome::done_if(found.finished)
    }
}

async fn survey(code: &mut CssCode, cx: &Resources<'_>) {
    let surveyor = Surveyor::new(cx.host.surveys());
    let found = cx.surveying(&surveyor, surveyor.automorphisms(code.z_checks(), SURVEY_BUDGET)).await;
    code.adopt(&found.unwrap_or_default());
}

async fn count_lightest(sides: &[Code], found: &mut Css, cx: &Resources<'_>) -> Result<()> {
    found.x.count = lightest(&sides[0], found.x.d, cx).await?;
    found.z.count = match sides.get(1) {
        Some(side) => lightest(side, found.z.d, cx).await?,
        None => found.x.count.clone(),
    };
    Ok(())
}

/// The number of logical operators of the least weight `d`. `None` if the stop comes first.
async fn lightest(side: &Code, d: Option<usize>, cx: &Resources<'_>) -> Result<Option<Integer>> {
    let Some(d) = d else { return Ok(None) };
    let plan =
        Plan::of_coset(side, d).map_err(|_| Error::limit("no method counts so long a code with dense checks"))?;
    let (plan, progress) = cx.count(plan, "Counting logical operators").await?;
    let findings = read(&plan, &progress, 0);
    let count = findings.figures[d].exact().filter(|_| progress.is_complete(&plan));
    if findings.checks.iter().any(|check| !check.passed) || count.is_some_and(|count| *count == 0.into()) {
        return Err(Error::check_failed("the count of the logical operators failed a check"));
    }
    Ok(count.cloned().map(Into::into))
}

impl fmt::Display for Logicals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.d, self.lower.zip(self.upper)) {
            (Some(d), _) => write!(f, "distance {d}")?,
            (_, Some((lower, upper))) => write!(f, "distance from {lower} to {upper}")?,
            _ => f.write_str("no logical operator")?,
        }
        self.count.iter().try_for_each(|count| write!(f, "; logical operators of that weight: {count}"))
    }
}

impl fmt::Display for Css {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let d = self.d.map_or(String::new(), |d| format!(", {d}"));
        write!(f, "The [[{}, {}{d}]] CSS code. X: {}. Z: {}.", self.n, self.k, self.x, self.z)?;
        self.uncounted.iter().try_for_each(|cause| write!(f, " They were not counted: {cause}."))
    }
}
