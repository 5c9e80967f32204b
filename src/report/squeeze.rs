//! The identity of a squeeze, and its gap.

use super::layout::{table, whose};
use super::{ReportProps, Section};
use crate::typeset::{digits, prose};
use gleason_core::sentence::{indexed, variable};
use gleason_core::{Integer, Report, SqueezeTerm, sentence};
use yew::prelude::*;

#[component]
pub fn Squeeze(ReportProps { report }: &ReportProps) -> Html {
    let Some(body) = squeeze(report) else { return Html::default() };
    let gist = report.gap.as_ref().map(|gap| html! { <>{ "gap " }{ digits(gap) }</> }).unwrap_or_default();
    html! { <Section name="squeeze" title="The squeeze" {gist}>{ whose(report) }{ body }</Section> }
}

/// The gap while it closes, for the front of a report.
pub fn closing_gap(report: &Report) -> Option<Html> {
    let gap = report.gap.as_ref().filter(|_| !report.finished)?;
    let meaning = if *gap == Integer::default() {
        ", so no word is missing if the checks that are still open pass."
    } else {
        ". Each new orbit narrows it, and the last are the slowest to come. At 0 no word is missing."
    };
    Some(html! { <p class="notice" data-gap={gap.to_string()}>{ "The gap is " }<b>{ digits(gap) }</b>{ meaning }</p> })
}

/// The identity with the words that were found, as a report and a lecture show it.
fn squeeze(report: &Report) -> Option<Html> {
    let squeeze = report.counted().squeeze.as_ref()?;
    let has_orbits = squeeze.terms.iter().any(|term| term.orbits.is_some());
    let head = html! {
        <tr>
            <th scope="col">{ prose(&sentence![variable("w")]) }</th>
            <th scope="col" data-name="">{ prose(&sentence![indexed("c", "w")]) }</th>
            if has_orbits { <th scope="col" data-name="">{ "Orbits" }</th> }
            <th scope="col" data-name="">{ "Words found" }</th>
        </tr>
    };
    let row = |term: &SqueezeTerm| {
        html! {
            <tr>
                <th scope="row">{ term.w }</th>
                <td class="figure">{ digits(&term.factor) }</td>
                if let Some(orbits) = term.orbits { <td class="figure">{ digits(Integer::from(orbits)) }</td> }
                <td class="figure">{ digits(&term.found) }</td>
            </tr>
        }
    };
    let shown = squeeze.terms.iter().filter(|term| term.w > squeeze.light || term.found != Integer::default());
    Some(html! {
        <>
            <p>{ prose(&squeeze.argument()) }</p>
            if let Some(derivation) = squeeze.derivation() { <p>{ prose(&derivation) }</p> }
            { table("Words found for the identity", head, shown.map(row)) }
            <p>{ prose(&squeeze.state()) }</p>
        </>
    })
}
