//! The checks. Those that could not have failed are kept apart from the evidence.

use super::ReportProps;
use super::Section;
use crate::typeset::{capitalised, prose};
use gleason_core::Check;
use yew::prelude::*;

#[component]
pub fn Checks(ReportProps { report }: &ReportProps) -> Html {
    let (formal, mut evidence): (Vec<_>, Vec<_>) =
        report.checks.iter().partition(|check| check.passed && check.by_construction);
    evidence.sort_by_key(|check| check.passed);
    let gist = match evidence.iter().filter(|check| !check.passed).count() {
        0 if evidence.is_empty() => String::new(),
        0 => format!("{} passed", evidence.len()),
        failed => format!("{failed} failed"),
    };
    let body = html! {
        <>
            if !evidence.is_empty() {
                { check_list(evidence) }
            } else if report.finished {
                <p>{ "No independent check applies to these counts." }</p>
            } else {
                <p>{ "Nothing that could be checked has been counted yet." }</p>
            }
            if !formal.is_empty() {
                <p class="note">{ "The following hold by construction. Wrong counts would pass them too, so they are no evidence." }</p>
                { check_list(formal) }
            }
        </>
    };
    html! { <Section name="checks" title="Checks" gist={html! { gist }} urgent={!report.passed()}>{ body }</Section> }
}

pub fn check_list<'a>(checks: impl IntoIterator<Item = &'a Check>) -> Html {
    html! { <ul class="check-list">{ for checks.into_iter().map(item) }</ul> }
}

fn item(check: &Check) -> Html {
    let (outcome, verdict) = match (check.passed, check.by_construction) {
        (false, _) => ("failed", "Failed"),
        (true, false) => ("passed", "Passed"),
        (true, true) => ("by-construction", "By construction"),
    };
    html! {
        <li data-check={check.name.clone()} data-outcome={outcome}>
            <span class="verdict">{ verdict }</span>
            <span><b>{ title(&check.name) }{ ". " }</b>{ prose(&check.sentence()) }</span>
        </li>
    }
}

fn title(name: &str) -> String {
    match name {
        "macwilliams" => "MacWilliams identity".into(),
        "gleason" => "Gleason’s theorem".into(),
        "non-negative" => "No negative count".into(),
        _ => capitalised(&name.replace('-', " ")),
    }
}
