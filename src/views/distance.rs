//! The minimum distance alone, with both bounds as they move.

use super::Props;
use super::frame::{Frame, State};
use crate::controls::fields::{form, input};
use crate::controls::{CopyButton, Refusal, edited};
use crate::hooks::{navigate, use_answer, use_brake, use_field, use_is_edited, use_search};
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
    let state = match &distance {
        _ if error.is_some() => State::Error,
        _ if question.is_none() => State::Idle,
        Some(distance) if distance.finished => State::Done,
        _ if brake.is_on => State::Stopped,
        _ => State::Running,
    };

    let (code, on_code) = use_field("code", link.get(CODE).unwrap_or_default());
    let (at_least, on_at_least) = use_field("at least", link.get(AT_LEAST).unwrap_or_default());
    let is_edited = use_is_edited(link, &[("code", CODE), ("at least", AT_LEAST)]);
    let example = |code| html! { <a href={Link::to_view("distance").with(CODE, code).to_string()}>{ code }</a> };
    let fields = html! {
        <>
            <p class="note">
                { "A random search lowers the upper bound, and a proof raises the lower one. Try " }
                { example("eqr:127") }{ ", or " }{ example("eqr:239") }{ "." }
            </p>
            { input("Code", "code", &code, on_code) }
            { input("Only decide if at least", "at-least", &at_least, on_at_least) }
        </>
    };
    let target = link.clone().with(CODE, &code).with(AT_LEAST, &at_least);
    html! {
        <Frame {state} title="Minimum distance" link={link.clone()}>
            <h1>{ "Minimum distance" }</h1>
            { form("The code", ("distance", "Find the distance"), fields, Callback::from(move |()| navigate(&target))) }
            if let Some(error) = error { <Refusal {error} link={link.clone()} /> }
            if matches!(state, State::Running | State::Stopped) { { brake.status("Closing in…") } }
            if let Some(distance) = distance { { if is_edited { edited() } else { findings(distance) } } }
        </Frame>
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
    let code = &distance.code;
    let verdict = distance.reached.map(|reached| if reached { "confirmed" } else { "refuted" });
    html! {
        <>
            <p class="ruling" role="status" data-verdict={verdict}><b>{ sentence(distance) }</b></p>
            <p>
                <a href={Link::to_code(&code.spec.compact()).to_string()}><code>{ code.spec.label() }</code></a>
                { format!(" is the [{}, {}] ", code.n, code.k) }{ prose(&code.title()) }
                { distance.d.and_then(|d| code.common_name(d)).map(|name| format!(", known as the {name}")) }
                { ". " }{ distance.outlook() }
            </p>
            if let (Some(word), Some(weight)) = (distance.word.clone(), distance.upper) {
                <p data-word={word.clone()}>{ format!("A word of weight {weight}:") }<code class="word">{ &word }</code></p>
                <CopyButton label="Copy the word" action="copy-word" text={word} />
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct BoundsProps {
    /// Of a job at rest.
    pub report: Option<Rc<Report>>,
}

/// The bounds beside a distribution that leaves d open.
#[component]
pub fn Bounds(BoundsProps { report }: &BoundsProps) -> Html {
    let open = report.clone().filter(|report| report.d.is_none() && report.code.k > 0 && report.passed());
    let answer = use_answer(open, |report| report.as_deref().cloned().map(FindBounds));
    let Some(Some(distance)) = answer.get() else { return Html::default() };
    let href = Link::to_view("distance").with(CODE, &distance.code.spec.compact()).to_string();
    html! {
        <p class="note" data-bounds="">
            { "A short search adds that " }{ sentence(distance) }{ " " }
            <a {href}>{ if distance.finished { "See a word" } else { "Close in on d" } }</a>
        </p>
    }
}
