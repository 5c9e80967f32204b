//! A self-dual code's shadow, and the enumerators that such a code can have.

use super::{Context, Outcome, Planned, Question, Resources, Subject};
use crate::{Method, Plan, PossibleEnumerators, Request, Result, ShadowReport, meter};
use serde::{Deserialize, Serialize};

/// The weight distribution of a self-dual code's shadow, with the code's family and parameters.
pub struct FindShadow {
    /// The code.
    pub code: Subject,
    /// How to count it.
    pub method: Method,
}

impl Planned for FindShadow {
    async fn plan(&self, cx: &Resources<'_>) -> Result<Plan> {
        cx.plan(&Request { method: self.method, ..ShadowReport::request(self.code.code()?)? }).await
    }
}

impl Question for FindShadow {
    type Answer = ShadowReport;

    async fn answer(self, cx: &Context<'_, ShadowReport>) -> Result<ShadowReport> {
        ShadowReport::new(self.code.code()?, &cx.report(self.plan(cx).await?, "Counting").await?)
    }

    fn outcome(shadow: &ShadowReport) -> Outcome {
        if shadow.checks.iter().all(|check| check.passed) { Outcome::done_if(shadow.finished) } else { Outcome::Failed }
    }
}

/// The possible weight enumerators of a self-dual [n, n/2, d] code.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindEnumerators {
    /// The length.
    pub n: usize,
    /// The minimum distance, exactly.
    pub d: usize,
    /// 1 for a singly-even code, 2 for a doubly-even one.
    pub code_type: u8,
}

impl Question for FindEnumerators {
    type Answer = PossibleEnumerators;

    async fn answer(self, cx: &Context<'_, PossibleEnumerators>) -> Result<PossibleEnumerators> {
        let mut possible = PossibleEnumerators::begin(self.n, self.d, self.code_type)?;
        while !possible.finished && !cx.must_stop() {
            possible.advance();
            cx.show("Deriving the families", None);
            meter::pause().await;
        }
        Ok(possible)
    }

    fn outcome(possible: &PossibleEnumerators) -> Outcome {
        Outcome::done_if(possible.finished)
    }
}
