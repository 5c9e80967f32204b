//! The minimum distance alone, with both bounds as they move.

use super::Props;
use super::frame::{Frame, State};
use crate::controls::fields::{form, input};
use crate::controls::{CopyButton, Refusal};
use crate::hooks::{navigate, use_answer, use_field};
use crate::link::{AT_LEAST, CODE, Link};
use crate::typeset::prose;
use gleason_core::{Distance, Report, Result, Spec};
use gleason_protocol::{Answer, Question};
use std::rc::Rc;
use yew::prelude::*;

fn read(link: &Link) -> Result<Option<(Spec, Option<usize>)>> {
    link.get(CODE).map(|code| Ok((code.parse()?, link.number(AT_LEAST)?))).transpose()
}

#[component]
pub fn DistanceView(Props { link }: &Props) -> Html {
    let asked = (*use_memo(link.clone(), read)).clone();
    let question = asked.clone().ok().flatten();
    // Stop withdraws the question, so the last answer is kept here. Both belong to one question only.
    let (is_stopped, last) = (use_state(|| None), use_memo(question.clone(), |_| std::cell::RefCell::new(None)));
    let stopper = is_stopped.setter();
    use_effect_with(question.clone(), move |_| move || stopper.set(None));
    let stopped = question.is_some() && *is_stopped == question;
    let answer = use_answer(question.clone().filter(|_| !stopped), |question| {
        question.clone().map(|(spec, at_least)| Question::Distance(spec, at_least))
    });
    if let Some(Answer::Distance(distance)) = answer.get() {
        last.replace(Some(distance.clone()));
    }
    let distance = last.borrow().clone();
    let error = asked.err().or(answer.error.clone());
    let state = match &distance {
        _ if error.is_some() => State::Error,
        _ if question.is_none() => State::Idle,
        Some(distance) if distance.finished => State::Done,
        _ if stopped => State::Stopped,
        _ => State::Running,
    };

    let (code, on_code) = use_field("code", link.get(CODE).unwrap_or_default());
    let (at_least, on_at_least) = use_field("at least", link.get(AT_LEAST).unwrap_or_default());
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
    let toggle = move |event: MouseEvent| {
        // The second click of a double click would undo the first.
        if event.detail() < 2 {
            is_stopped.set(question.clone().filter(|_| !stopped));
        }
    };
    html! {
        <Frame {state} title="Minimum distance" link={link.clone()}>
            <h1>{ "Minimum distance" }</h1>
            { form("The code", ("distance", "Find the distance"), fields, Callback::from(move |()| navigate(&target))) }
            if let Some(error) = error { <Refusal {error} link={link.clone()} /> }
            if matches!(state, State::Running | State::Stopped) {
                <div class="job active">
                    <p role="status">{ if stopped { "Stopped. Both bounds are proved." } else { "Closing in…" } }</p>
                    <button type="button" class="primary" data-action={if stopped { "start" } else { "stop" }} onclick={toggle}>
                        { if stopped { "Continue" } else { "Stop" } }
                    </button>
                </div>
            }
            if let Some(distance) = distance { { findings(&distance) } }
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
    let answer = use_answer(open, |report| report.as_deref().map(|report| Question::Bounds(Box::new(report.clone()))));
    let Some(Answer::Distance(distance)) = answer.get() else { return Html::default() };
    let href = Link::to_view("distance").with(CODE, &distance.code.spec.compact()).to_string();
    html! {
        <p class="note" data-bounds="">
            { "A short search adds that " }{ sentence(distance) }{ " " }
            <a {href}>{ if distance.finished { "See a word" } else { "Close in on d" } }</a>
        </p>
    }
}
