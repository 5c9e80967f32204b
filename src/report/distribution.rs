//! The weight distribution as a table, beside its chart.

use super::ReportProps;
use super::chart::Chart;
use super::layout::{section, table};
use super::undetected::is_crc;
use super::why::why;
use crate::typeset::math::{a_w, inline, var};
use crate::typeset::{LONG, bound, digits, prose};
use gleason_core::export::Mark;
use gleason_core::{Integer, Report, Status, Weight};
use yew::prelude::*;

/// A range of at most this many weights is shown with its zeros: the user asked about each of them.
const SHORT_RANGE: usize = 5;
/// More unknown counts in a row than this are one line.
const LONGEST_UNKNOWN: usize = 3;

#[component]
pub fn Distribution(ReportProps { report }: &ReportProps) -> Html {
    let asked = use_state(|| None);
    let explained = |weight: &Weight, is_hidden: bool| {
        let (w, setter) = (weight.w, asked.setter());
        let is_open = *asked == Some(w);
        let row = row(weight, is_open, is_hidden, Callback::from(move |_| setter.set((!is_open).then_some(w))));
        std::iter::once(row)
            .chain(is_open.then(|| html! { <tr key="why"><td colspan="3" class="text">{ why(report, w) }</td></tr> }))
    };
    let rows = |run: &[&Weight]| -> Vec<Html> {
        let span = (run.len() > LONGEST_UNKNOWN).then(|| unknown_span(run[0].w, run[run.len() - 1].w));
        span.into_iter().chain(run.iter().flat_map(|weight| explained(weight, run.len() > LONGEST_UNKNOWN))).collect()
    };
    let is_unknown = |weight: &Weight| weight.status == Status::Unknown && weight.at_most.is_none();
    let keeps_zeros = report.weights.len() <= SHORT_RANGE;
    let shown: Vec<_> = report.weights.iter().filter(|weight| keeps_zeros || !is_zero(weight)).collect();
    let head = html! {
        <tr>
            <th scope="col">{ inline([var("w")]) }</th>
            <th scope="col" data-name="">{ inline([a_w()]) }</th>
            <th scope="col" class="text" data-name="">{ "How it is known" }</th>
        </tr>
    };
    // Ten bits are about three digits.
    let is_wide =
        shown.iter().filter_map(|weight| weight.count.as_ref()).any(|count| count.0.bits() > 10 * LONG as u64 / 3);
    // The zero word alone is no picture, but a CRC's chart can still bound its undetected errors.
    let has_chart = report.weights.iter().any(|weight| !is_zero(weight) && (weight.w > 0 || is_crc(report)));
    let (first, last) = (report.range.first, report.range.last);
    let body = html! {
        <>
            if !shown.is_empty() {
                <div class={classes!("side-by-side", is_wide.then_some("stacked"))}>
                    if has_chart { <Chart report={report.clone()} /> }
                    { table("Weight distribution", head, shown.chunk_by(|a, b| is_unknown(a) && is_unknown(b)).flat_map(rows)) }
                </div>
            }
            <p class="caption">
                { inline([a_w()]) }{ " is the number of codewords of weight " }{ inline([var("w")]) }{ ". " }
                if shown.is_empty() {
                    { format!("It is exactly 0 for every weight from {first} to {last}.") }
                } else if shown.len() < report.weights.len() {
                    { format!("Unlisted weights from {first} to {last} have none.") }
                }
                if let Some(derived) = &report.derived_from { { " " }{ prose(&derived.rule) } }
            </p>
        </>
    };
    section("distribution", "Weight distribution", body)
}

pub fn is_zero(weight: &Weight) -> bool {
    weight.status == Status::Exact && weight.count == Some(Integer::default())
}

/// `[n, k, d]`, or `[n, k]` until d is proved.
pub fn parameters(report: &Report) -> String {
    format!("[{}, {}{}]", report.code.n, report.code.k, report.d.map(|d| format!(", {d}")).unwrap_or_default())
}

fn unknown_span(first: usize, last: usize) -> Html {
    html! {
        <tr key={format!("from {first}")} class="unknown-span">
            <th scope="row">{ format!("{first}–{last}") }</th>
            <td class="figure">{ "unknown" }</td>
            <td class="text source">{ icon(Mark::Unknown) }{ "not counted" }</td>
        </tr>
    }
}

/// The chart's mark, beside a text that says the same.
fn icon(mark: Mark) -> Html {
    html! {
        <svg class="icon" viewBox="0 0 12 12" aria-hidden="true">
            <path class={classes!("mark", mark.class())} d={mark.outline(6.0, 6.0, 4.0)} />
        </svg>
    }
}

/// The sign is part of the text, so that a copied bound is still a bound.
pub fn figure(status: Status, count: Option<&Integer>) -> Html {
    match (status, count) {
        (Status::Exact, Some(count)) => digits(count),
        (Status::AtLeast, Some(count)) => bound("≥", count),
        _ => html! { "unknown" },
    }
}

fn row(weight: &Weight, is_open: bool, hidden: bool, onclick: Callback<MouseEvent>) -> Html {
    let count = weight.count.as_ref().filter(|_| weight.status != Status::Unknown);
    html! {
        <tr key={weight.w} {hidden} data-weight={weight.w.to_string()} data-status={weight.status.to_string()}
            data-count={count.map(Integer::to_string)} data-at-most={weight.at_most.as_ref().map(Integer::to_string)} data-source={weight.source.to_string()}>
            <th scope="row">{ weight.w }</th>
            <td class="figure">
                { figure(weight.status, count) }
                if let Some(most) = &weight.at_most { <span class="at-most">{ " and " }{ bound("≤", most) }</span> }
            </td>
            <td class="text source">
                { icon(Mark::of(weight)) }
                if weight.status == Status::AtLeast { { if weight.at_most.is_some() { "bounds: " } else { "lower bound: " } } }
                { prose(weight.source.describe()) }
                <button type="button" class="why" data-action="why" aria-label={format!("why? Weight {}", weight.w)}
                    aria-expanded={is_open.to_string()} {onclick} />
            </td>
        </tr>
    }
}
