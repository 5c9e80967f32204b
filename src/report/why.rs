//! How one figure was reached, and what checks it.

use super::{LightWord, check_list};
use crate::typeset::prose;
use gleason_core::Report;
use gleason_core::lecture::Explanation;
use yew::prelude::*;

pub fn why(report: &Report, w: usize) -> Option<Html> {
    let Explanation { steps, checks, .. } = Explanation::new(report, w)?;
    Some(html! {
        <div class="explanation" data-why={w.to_string()}>
            <ol>{ for steps.iter().map(|step| html! { <li>{ prose(step) }</li> }) }</ol>
            if !checks.is_empty() { { check_list(&checks) } }
            if report.d == Some(w) && report.code.has_matrix() { <LightWord spec={report.code.spec.clone()} d={report.d} /> }
        </div>
    })
}
