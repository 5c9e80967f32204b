//! Two codes side by side, and whether they are equivalent.

use super::Props;
use super::frame::{Frame, State};
use super::many_codes::ManyCodes;
use super::own_count::{Judged, use_judged};
use crate::controls::fields::{form, input};
use crate::controls::{CopyButton, Refusal, edited};
use crate::hooks::{navigate, use_brake, use_field, use_is_edited};
use crate::link::{CODE, Link, WEIGHTS, WITH};
use crate::report::layout::{ruling, section, table};
use crate::report::{Chart, figure, is_zero};
use crate::typeset::math::{inline, var};
use crate::typeset::{digits, prose};
use gleason_core::question::{Compare, Comparison, Equivalence, SideBySide};
use gleason_core::{CodeSummary, Error, Integer, Request, Weight, sentence};
use yew::prelude::*;

#[component]
pub fn CompareView(Props { link }: &Props) -> Html {
    let asked = (*use_memo(link.clone(), read)).clone();
    let question = asked.clone().ok().flatten().map(|requests| Compare { requests, side_by_side: true, seconds: None });
    let brake = use_brake(question.clone());
    let Judged { answer, error, state, is_searching, count } = use_judged(question, link, !brake.is_on);
    let state = match &asked {
        Err(_) => State::Error,
        Ok(None) => State::Idle,
        Ok(_) => state,
    };

    let (code, on_code) = use_field("compare-code", link.get(CODE).unwrap_or_default());
    let (other, on_other) = use_field("compare-with", link.get(WITH).unwrap_or_default());
    let (weights, on_weights) = use_field("compare-weights", link.get(WEIGHTS).unwrap_or_default());
    let is_edited = use_is_edited(link, &[("compare-code", CODE), ("compare-with", WITH)]);
    let example = |code, other| {
        html! { <a href={Link::to_view("compare").with(CODE, code).with(WITH, other).to_string()}>{ format!("{code} with {other}") }</a> }
    };
    let fields = html! {
        <>
            <p class="note">{ "Try " }{ example("eqr:23", "qdc:11") }{ ", or " }{ example("eqr:167", "qdc:83") }{ "." }</p>
            { input("First code", "code", &code, on_code) }
            { input("Second code", "with", &other, on_other) }
            { input("Weights, if not all", "weights", &weights, on_weights) }
        </>
    };
    let target = link.clone().with(CODE, &code).with(WITH, &other).with(WEIGHTS, &weights);
    let error = asked.err().or(error.map(|error| (error, CODE)));
    html! {
        <Frame {state} title="Compare two codes" link={link.clone()}>
            <h1>{ "Compare two codes" }</h1>
            { form("Two codes", ("compare", "Compare"), fields, Callback::from(move |()| navigate(&target))) }
            if let Some((error, code_key)) = error { <Refusal {error} {code_key} link={link.clone()} /> }
            if let Some(decided) = &answer {
                if is_edited {
                    { edited() }
                } else if decided.verdict != Equivalence::Undecided || state != State::Running {
                    { ruling(&decided.verdict.to_string(), &decided.sentence()) }
                }
                <ul>{ for decided.codes.iter().map(|code| html! { <li>{ name(code) }</li> }) }</ul>
                if is_searching && (decided.verdict == Equivalence::Undecided || brake.is_on) {
                    { brake.status("Finding the canonical forms, which decide…") }
                }
                { count.status }
                { decided.permutation.as_deref().filter(|_| !is_edited).map(permutation) }
                if let [Some(report), other @ Some(_)] = count.reports { <div class="overlay"><Chart {report} {other} /></div> }
                if !decided.weights.is_empty() { { side_by_side(decided) } }
            } else if state == State::Running {
                <p role="status">{ "Comparing the matrices and the congruences…" }</p>
            }
            <details class="many-codes">
                <summary>{ "Sort many codes into classes" }</summary>
                <ManyCodes link={link.clone()} />
            </details>
        </Frame>
    }
}

/// The two requests, or an error and the key of the code that it is about.
fn read(link: &Link) -> Result<Option<[Request; 2]>, (Error, &'static str)> {
    let Some(other) = link.get(WITH) else { return Ok(None) };
    let first = link.request().map_err(|error| (error, CODE))?;
    Ok(Some([first, link.clone().with(CODE, other).request().map_err(|error| (error, WITH))?]))
}

pub(super) fn name(code: &CodeSummary) -> Html {
    let href = Link::to_code(&code.spec.compact()).to_string();
    html! { <><a {href}><code>{ code.spec.label() }</code></a>{ prose(&sentence![" is the [", code.n, ", ", code.k, "] ", code.title(), "."]) }</> }
}

fn permutation(images: &[usize]) -> Html {
    let text = images.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
    let body = html! {
        <>
            <p>{ "Entry " }<i>{ "i" }</i>{ ", counted from 0, is where coordinate " }<i>{ "i" }</i>{ " of the first code goes." }</p>
            <div class="command">
                <code data-permutation="">{ &text }</code>
                <CopyButton label="Copy" action="copy-permutation" text={text.clone()} />
            </div>
        </>
    };
    section("permutation", "The permutation", body)
}

fn side_by_side(comparison: &Comparison) -> Html {
    let cell = |weight: &Option<Weight>| {
        html! { <td>{ weight.as_ref().map_or(html! { "–" }, |weight| figure(weight.status, weight.count.as_ref())) }</td> }
    };
    let row = |row: &SideBySide| {
        let differs = row.difference.as_ref().is_some_and(|difference| *difference != Integer::default());
        html! {
            <tr class={classes!(differs.then_some("differs"))} data-compared={row.w.to_string()}>
                <th scope="row">{ row.w }</th>
                { for row.figures.iter().map(cell) }
                <td>{ row.difference.as_ref().map(digits) }</td>
            </tr>
        }
    };
    let column = |code: &CodeSummary| html! { <th scope="col"><code>{ code.spec.label() }</code></th> };
    let head = html! {
        <tr><th scope="col">{ inline([var("w")]) }</th>{ for comparison.codes.iter().map(column) }<th scope="col">{ "difference" }</th></tr>
    };
    let rows = comparison.weights.iter().filter(|row| !row.figures.iter().flatten().all(is_zero));
    let body = html! {
        <><p>{ "Weights at which all that was counted is 0 are left out." }</p>{ table("The two distributions", head, rows.map(row)) }</>
    };
    section("distributions", "The two distributions", body)
}
