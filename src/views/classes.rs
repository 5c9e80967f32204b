//! Many codes, sorted into classes of equivalent ones.

use super::Props;
use super::frame::{Frame, State};
use super::many_codes::ManyCodes;
use crate::controls::{Offer, Refusal, Takeaway, asks_for_role, edited};
use crate::hooks::{use_brake, use_is_edited, use_search};
use crate::link::{CODE, CODES, LABEL, Link, ROWS, role};
use crate::report::layout::table;
use crate::typeset::{digits, prose};
use gleason_core::export::{Cell, Exportable, Table};
use gleason_core::question::{Class, Classification, ClassifyList};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn ClassesView(Props { link }: &Props) -> Html {
    let brake = use_brake(link.clone());
    let rows = link.get(ROWS).unwrap_or_default();
    let question = link.get(CODES).map(|text| ClassifyList(text.into(), role(rows)));
    let found = use_search(question, !brake.is_on);
    let is_edited = use_is_edited(link, &[("codes", CODES)]);
    let state = State::of_answer(&found, found.error.as_ref(), brake.is_on);
    html! {
        <Frame {state} title="Classes of codes" link={link.clone()}>
            <h1>{ "Sort codes into classes" }</h1>
            <ManyCodes link={link.clone()} />
            <div class="answer">
                if let Some(error) = found.error.clone() { <Refusal link={if asks_for_role(&error) { link.clone() } else { Link::to_code("") }} {error} /> }
                if state.is_open() { { brake.status("Finding canonical forms…") } }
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

/// The table is the one that is exported.
fn classes(classification: &Classification) -> Html {
    let Table { heads, rows, notes, .. } = classification.table();
    let content = |cell: &Cell| match cell {
        Cell::Number(number) => digits(number),
        Cell::Math(formula) => prose(formula),
        other => html! { other.to_string() },
    };
    let row = |(class, cells): (&Class, &Vec<Cell>)| {
        let places = class.members.iter().map(|i| (i + 1).to_string()).collect::<Vec<_>>().join(", ");
        let label = classification.names(&class.members[..1]);
        let first = Link::to_view("group").with(CODE, &class.code.spec.compact());
        let href = first.with_list(LABEL, (label != class.code.spec.label()).then_some(label)).to_string();
        let [number, figures @ .., members] = &cells[..] else { return Html::default() };
        html! {
            <tr data-class={places} data-order={class.order.to_string()}>
                <th scope="row">{ content(number) }</th>
                { for figures.iter().map(|cell| html! { <td>{ content(cell) }</td> }) }
                <td class="wrapped"><a {href}>{ content(members) }</a></td>
            </tr>
        }
    };
    let heading = |cell: &Cell| html! { <th scope="col" data-name={cell.to_string()}>{ content(cell) }</th> };
    let offers = vec![Offer::of("classes", "classes", Rc::new(classification.clone()))];
    html! {
        <div class="symmetry classes">
            <p class="ruling" role="status" data-classes={classification.classes.len().to_string()}><b>{ classification.outcome() }</b></p>
            <Takeaway {offers} />
            { table("Classes", html! { <tr>{ for heads.iter().flatten().map(heading) }</tr> }, classification.classes.iter().zip(&rows).map(row)) }
            { for notes.iter().map(|note| html! { <p class="note">{ prose(note) }</p> }) }
        </div>
    }
}
