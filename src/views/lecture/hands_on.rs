//! A word whose coordinates can be clicked, and moved by the code's symmetries.

use super::group::{coordinates, maps};
use super::slide::pending;
use super::{Lesson, prime_of_group};
use crate::controls::fields::{button, switch};
use crate::controls::refusal;
use crate::hooks::{use_answer, use_width};
use crate::typeset::prose;
use gleason_core::lecture::Playground;
use gleason_core::question::FindPlayground;
use gleason_core::sentence::{exponent, variable};
use gleason_core::{Permutation, Sentence, Spec, sentence};
use std::rc::Rc;
use yew::prelude::*;

/// A coordinate is at least this wide, for a finger; and a row has at most so many, for the back of a room.
const CELL_PIXELS: i32 = 34;
const MOST_COLUMNS: usize = 28;
/// A code of at most this length has larger coordinates, in three rows at most.
const ROOMY_LENGTH: usize = 48;

pub fn slide(lesson: &Lesson) -> Html {
    let (report, counted) = (&lesson.report, lesson.report.counted());
    let (code, whose, setting) = match prime_of_group(report) {
        Some(p) => {
            let maps = sentence! {
                " ", maps(p),
                " permute them, and turn codewords into codewords of the same weight. Here −1/0 = ∞ and −1/∞ = 0, and ",
                "multiplying by a square ", variable("a"), exponent(2), " is the map with ", variable("d"), " = 1/", variable("a"), ".",
            };
            (&counted.code, lesson.whose(), sentence![coordinates(counted.code.n, p), maps])
        }
        None if lesson.structure.is_some() => {
            let (i, n) = (variable("i"), report.code.n);
            let setting = sentence! {
                "The code is cyclic: moving each coordinate ", i, " to ", i, " + 1 modulo ", n,
                " turns a codeword into a codeword ", "of the same weight.",
                (n % 2 == 1).then(|| sentence![" So does moving it to 2", i, "."]),
            };
            (&report.code, Html::default(), setting)
        }
        None => (&report.code, Html::default(), super::information_set::parity_checks(&report.code)),
    };
    html! { <>{ whose }{ say![setting] }<Word key={code.spec.compact()} spec={code.spec.clone()} /></> }
}

/// What it takes to play with a code, once it has come, and what stands in its place until then.
#[hook]
pub fn use_playground(spec: &Spec) -> (Option<Rc<Playground>>, Html) {
    let answer = use_answer(spec.clone(), |spec| Some(FindPlayground(spec.clone())));
    (
        answer.get().cloned().flatten().map(Rc::new),
        if answer.is_final { refusal(answer.error.as_ref()) } else { pending() },
    )
}

#[derive(PartialEq, Properties)]
struct Props {
    spec: Spec,
}

#[component]
fn Word(Props { spec }: &Props) -> Html {
    let ((playground, instead), node) = (use_playground(spec), use_node_ref());
    // The word, and whether a symmetry gave it.
    let (played, alone, width) = (use_state(|| None::<(Vec<usize>, bool)>), use_state(|| false), use_width(&node));
    let view = |playground: Rc<Playground>| {
        let (word, is_moved) = (*played).clone().unwrap_or_else(|| (playground.first_word(), false));
        let (failed, checks) = (playground.failed_checks(&word), playground.checks.len());
        let verdict = match failed {
            0 => sentence!["It is in the code: none of the ", checks, " parity checks fails."],
            _ => sentence!["It is not in the code: it fails ", failed, " of the ", checks, " parity checks."],
        };
        let map = |(name, map): &(Sentence, Permutation)| {
            let (moved, setter): (Vec<usize>, _) = (word.iter().map(|&i| map.apply(i)).collect(), played.setter());
            html! { <button type="button" data-action="move" onclick={move |_| setter.set(Some((moved.clone(), true)))}>{ prose(name) }</button> }
        };
        let (shared, from, is_alone, setter) = (playground.clone(), word.clone(), *alone, played.setter());
        let on_coordinate = Callback::from(move |i| setter.set(Some((shared.changed(&from, i, is_alone), false))));
        let (on_alone, on_reset) = (alone.setter(), played.setter());
        html! {
            <>
                <div class="options">
                    { for playground.maps.iter().map(map) }
                    { button("Start again", "reset", Callback::from(move |()| on_reset.set(None))) }
                    { switch("A click changes one coordinate alone", "alone", is_alone, (move |on| on_alone.set(on)).into()) }
                </div>
                { cells(&playground.names, &word, is_moved, width.unwrap_or(600), &on_coordinate) }
                <p role="status" data-in-code={(failed == 0).to_string()}><b>{ format!("Weight {}. ", word.len()) }</b>{ prose(&verdict) }</p>
                <p class="note">
                    { "The ones are filled. Click a coordinate to change it" }
                    { if is_alone { "." } else { ", by adding a codeword that has a 1 there." } }
                </p>
            </>
        }
    };
    html! { <div ref={node} class="hands-on">{ playground.map(view).unwrap_or(instead) }</div> }
}

/// The coordinates in even rows. Each one of the word keeps its element, which glides when the word is moved.
fn cells(names: &[String], word: &[usize], is_moved: bool, width: i32, onclick: &Callback<usize>) -> Html {
    let is_roomy = names.len() <= ROOMY_LENGTH;
    let most = if is_roomy { ROOMY_LENGTH / 3 } else { MOST_COLUMNS };
    let needed = names.len().div_ceil(((width / CELL_PIXELS) as usize).clamp(1, most));
    // The halves of a double circulant code then begin a row each, where their length allows.
    let columns = names.len().div_ceil(if needed > 1 { needed.next_multiple_of(2) } else { 1 });
    let rows = names.len().div_ceil(columns);
    let share = |part: usize, whole: usize| format!("{:.3}%", 100.0 * part as f64 / whole as f64);
    let one = |&i: &usize| {
        html! { <rect x={share(i % columns, columns)} y={share(i / columns, rows)} width={share(1, columns)} height={share(1, rows)} /> }
    };
    let cell = |i: usize| match names.get(i) {
        Some(name) => {
            html! { <button type="button" aria-pressed={word.contains(&i).to_string()} onclick={onclick.reform(move |_| i)}>{ name }</button> }
        }
        None => html! { <span /> },
    };
    let row = |row: usize| html! { <div>{ for (row * columns..(row + 1) * columns).map(cell) }</div> };
    html! {
        <div class={classes!("coordinates", is_roomy.then_some("roomy"), is_moved.then_some("moved"))} role="group" aria-label="Coordinates">
            <svg aria-hidden="true">{ for word.iter().map(one) }</svg>
            { for (0..rows).map(row) }
        </div>
    }
}
