//! Many codes, sorted into classes of equivalent ones.

use super::Props;
use super::frame::{Frame, State};
use super::group::headings;
use super::many_codes::ManyCodes;
use crate::controls::{Refusal, asks_for_role, edited};
use crate::hooks::{use_brake, use_is_edited, use_search};
use crate::link::{CODE, CODES, Link, ROWS, role};
use crate::report::layout::table;
use crate::typeset::digits;
use crate::typeset::math::{indexed, inline};
use gleason_core::Integer;
use gleason_core::question::{Class, Classification, ClassifyList};
use yew::prelude::*;

#[component]
pub fn ClassesView(Props { link }: &Props) -> Html {
    let brake = use_brake(link.clone());
    let rows = link.get(ROWS).unwrap_or_default();
    let question = link.get(CODES).map(|text| ClassifyList(text.into(), role(rows)));
    let found = use_search(question, !brake.is_on);
    let is_edited = use_is_edited(link, &[("codes", CODES)]);
    let state = match () {
        () if found.error.is_some() => State::Error,
        () if link.get(CODES).is_none() => State::Idle,
        () if found.is_final => State::Done,
        () if brake.is_on => State::Stopped,
        () => State::Running,
    };
    html! {
        <Frame {state} title="Classes of codes" link={link.clone()}>
            <h1>{ "Sort codes into classes" }</h1>
            <ManyCodes link={link.clone()} />
            <div class="answer">
                if let Some(error) = found.error.clone() { <Refusal link={if asks_for_role(&error) { link.clone() } else { Link::to_code("") }} {error} /> }
                if matches!(state, State::Running | State::Stopped) { { brake.status("Finding canonical forms…") } }
                if is_edited && state != State::Idle {
                    { edited() }
                } else if let Some((classification, notes)) = found.get() {
                    { classes(classification) }
                    if role(rows) != Default::default() {
                        <p class="note">{ format!("Each matrix that the list writes out was read as a {rows} matrix.") }</p>
                    }
                    { for notes.iter().map(|note| html! { <p class="note">{ note }</p> }) }
                }
            </div>
        </Frame>
    }
}

fn classes(classification: &Classification) -> Html {
    let numbers = |positions: &[usize]| positions.iter().map(|i| (i + 1).to_string()).collect::<Vec<_>>().join(", ");
    let row = |Class { members, order, code, counts, .. }: &Class| {
        let href = Link::to_view("group").with(CODE, &code.spec.compact()).to_string();
        let count = |(w, count): (&usize, &Integer)| html! { <span class="pair">{ inline([indexed("A", *w)]) }{ " = " }{ digits(count) }</span> };
        html! {
            <tr data-class={numbers(members)} data-order={order.to_string()}>
                <th scope="row" class="wrapped">{ numbers(members) }</th>
                <td class="wrapped"><a {href}><code>{ code.spec.label() }</code></a></td>
                <td>{ format!("[{},\u{a0}{}]", code.n, code.k) }</td>
                <td>{ digits(order) }</td>
                <td class="text">{ for counts.iter().map(count) }</td>
            </tr>
        }
    };
    let head = headings(&["places in the list", "first member", "[n, k]", "group order", "first counts"], &[0, 1, 4]);
    html! {
        <div class="symmetry">
            <p class="ruling" role="status" data-classes={classification.classes.len().to_string()}><b>{ classification.outcome() }</b></p>
            { table("Classes", head, classification.classes.iter().map(row)) }
        </div>
    }
}
