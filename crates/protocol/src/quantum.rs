//! The question on a CSS code, in a form that can travel.

use gleason_core::question::{Context, Css, FindCss, Logicals, Outcome, Question};
use gleason_core::{Code, CssCode, Result, Spec};
use serde::{Deserialize, Serialize};

/// [`FindCss`] for checks that are given as text.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindQuantum {
    /// The spec of the X checks, or without Z checks that of a bicycle code.
    pub hx: String,
    pub hz: Option<Spec>,
    pub count: bool,
}

impl Question for FindQuantum {
    type Answer = Css;
    const IS_LIGHT: bool = true;

    async fn answer(self, cx: &Context<'_, Css>) -> Result<Css> {
        let code = match &self.hz {
            Some(hz) => CssCode::new(&Code::new(&self.hx.parse()?)?, &Code::new(hz)?)?,
            None => CssCode::bicycle(&self.hx)?,
        };
        FindCss { code, count: self.count }.answer(cx).await
    }

    fn outcome(found: &Css) -> Outcome {
        FindCss::outcome(found)
    }

    /// A search that has begun again takes no bound back.
    fn absorb(known: &mut Css, newer: Css) {
        let is_as_close = |new: &Logicals, old: &Logicals| new.lower >= old.lower && new.upper <= old.upper;
        if is_as_close(&newer.x, &known.x) && is_as_close(&newer.z, &known.z) {
            *known = newer;
        }
    }
}
