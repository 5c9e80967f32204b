//! The minimum distance alone, with both bounds as they move.

use super::Props;
use super::code_frame::CodeFrame;
use super::frame::State;
use crate::controls::{CopyButton, Refusal, edited};
use crate::hooks::{use_answer, use_brake, use_is_edited, use_search};
use crate::link::{AT_LEAST, CODE, Link};
use crate::typeset::prose;
use gleason_core::question::{Distance, FindBounds, FindDistance};
use gleason_core::{Report, Result, Spec};
use std::rc::Rc;
use yew::prelude::*;

fn read(link: &Link) -> Result<Option<FindDistance>> {
    let question =
        |code: &str| Ok(FindDistance { code: code.parse::<Spec>()?.into(), at_least: link.number(AT_LEAST)? });
    link.get(CODE).map(question).transpose()
}

#[component]
pub fn DistanceView(Props { link }: &Props) -> Html {
    let asked = (*use_memo(link.clone(), read)).clone();
    let question = asked.clone().ok().flatten();
    let brake = use_brake(question.clone());
    let answer = use_search(question.clone(), !brake.is_on);
    let distance = answer.get();
    let error = asked.err().or(answer.error.clone());
    let state = State::of_answer(&answer, error.as_ref(), brake.is_on);

    let is_edited = use_is_edited(link, &[("code", CODE), ("at least", AT_LEAST)]);
    let (code, d) = distance.map_or((None, None), |distance| (Some(distance.code.clone()), distance.d));
    html! {
        <CodeFrame {state} {code} {d} link={link.clone()}>
            if let Some(error) = error { <Refusal {error} link={link.clone()} /> }
            if state.is_open() { { brake.status("Closing in…") } }
            if let Some(distance) = distance { { if is_edited { edited() } else { findings(distance) } } }
            if state.is_open() { <p class="note">{ "A random search lowers the upper bound, and a proof raises the lower one." }</p> }
        </CodeFrame>
    }
}

fn sentence(distance: &Distance) -> Html {
    let text = |number: Option<usize>| number.map(|number| number.to_string());
    html! {
        <span data-lower={text(distance.lower)} data-upper={text(distance.upper)} data-d={text(distance.d)}>
            { prose(&distance.to_string()) }
        </span>
    }
}

fn findings(distance: &Distance) -> Html {
    let verdict = distance.reached.map(|reached| if reached { "confirmed" } else { "refuted" });
    html! {
        <>
            <p class="ruling" role="status" data-verdict={verdict}><b>{ sentence(distance) }</b></p>
            <p>{ distance.outlook() }</p>
            if let (Some(word), Some(weight)) = (distance.word.clone(), distance.upper) {
                <p data-word={word.clone()}>{ format!("A word of weight {weight}:") }<code class="word">{ &word }</code></p>
                <CopyButton label="Copy the word" action="copy-word" text={word} />
            }
        </>
    }
}

/// For the report of a job at rest that leaves d open, what a short search adds.
#[hook]
pub fn use_bounds(report: Option<Rc<Report>>) -> Option<Distance> {
    let open = report.filter(|report| report.d.is_none() && report.code.k > 0 && report.passed());
    let answer = use_answer(open, |report| report.as_deref().cloned().map(FindBounds));
    answer.get().cloned().flatten()
}

pub fn bounds(distance: &Distance) -> Html {
    let href = Link::to_view("distance").with(CODE, &distance.code.spec.compact()).to_string();
    html! {
        <p class="caption" data-bounds="">
            { "A short search adds that " }{ sentence(distance) }{ " " }
            <a {href}>{ if distance.finished { "See a word" } else { "Close in on d" } }</a>
        </p>
    }
}
