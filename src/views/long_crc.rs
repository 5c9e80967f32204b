//! The light weights of a CRC that is too long for a matrix. It is a question to the engine, not a job, so it has
//! no checkpoint.

use super::Props;
use super::frame::{Frame, State};
use crate::browser::store;
use crate::controls::{Export, Picker, Refusal, fields::button};
use crate::hooks::{use_awake, use_remembered, use_search};
use crate::link::{Link, VIEW};
use crate::report::{Checks, Distribution, Heading, crc_front};
use crate::typeset::duration;
use gleason_protocol::{Answer, CrcQuestion};
use std::cell::Cell;
use std::rc::Rc;
use yew::prelude::*;

/// Whether a link asks for such a CRC.
pub fn is_long_crc(link: &Link) -> bool {
    // A matrix can take long to parse.
    link.get(crate::link::CODE)
        .filter(|code| code.len() < 4096)
        .and_then(|code| code.parse().ok())
        .is_some_and(|spec| gleason_core::crc::is_long(&spec))
}

#[component]
pub fn LongCrcView(Props { link }: &Props) -> Html {
    let request = (*use_memo(link.clone(), Link::request)).clone();
    let subject = request.as_ref().ok().map(|request| store::key(request, None));
    // As with a job, Stop holds until it is undone, and Start until the count is left.
    let (stop, on_stop) = use_remembered("stopped", &subject);
    let (is_stopped, is_started) = (!stop.is_empty(), use_memo(subject, |_| Cell::new(false)));
    let question = request.clone().ok().map(|request| CrcQuestion::Weights(request, is_started.get()));
    let answer = use_search(question, !is_stopped);
    let count = match answer.get() {
        Some(Answer::LongCount(report, fraction, seconds)) => Some(((**report).clone(), *fraction, *seconds)),
        _ => None,
    };
    let report = (*use_memo(count.as_ref().map(|count| count.0.clone()), |report| report.clone().map(Rc::new))).clone();
    let error = request.clone().err().or(answer.error.clone());
    let state = match &report {
        _ if error.is_some() => State::Error,
        Some(report) if !report.passed() => State::Error,
        Some(report) if report.finished => State::Done,
        _ if answer.is_final => State::Idle,
        _ if is_stopped => State::Stopped,
        _ => State::Running,
    };
    use_awake(state == State::Running);

    let press = |label, action, starts: bool| {
        let is_started = is_started.clone();
        let onclick = on_stop.reform(move |()| {
            is_started.set(starts || is_started.get());
            if starts { "" } else { "stopped" }.to_owned()
        });
        button(label, action, onclick)
    };
    let (fraction, left) = count.map_or((0.0, None), |(_, fraction, seconds)| (fraction, Some(duration(seconds))));
    let (sentence, command) = match state {
        State::Running => (html! { "Counting without a matrix…" }, Some(press("Stop", "stop", false))),
        State::Idle => (
            html! { <>{ "The rest would take " }<b>{ left.clone() }</b>{ " here." }</> },
            Some(press("Start", "start", true)),
        ),
        State::Stopped => {
            (html! { "Stopped. A figure marked ≥ is only a lower bound." }, Some(press("Continue", "start", true)))
        }
        State::Done => {
            (html! { "Counted without a matrix. At this length only the light weights are in reach." }, None)
        }
        State::Error => (html! { "A check failed, so no figure is shown." }, None),
    };
    let title = request.as_ref().map_or("Bad input".into(), |request| request.spec.label());
    html! {
        <Frame {state} title={title.clone()} link={link.clone()}>
            <Picker link={link.clone()} />
            if let Some(report) = report.clone() { <Heading {report} /> } else { <h1><code>{ title }</code></h1> }
            if let Some(error) = error {
                <Refusal {error} link={link.clone()} />
            } else {
                <div class={classes!("job", command.is_some().then_some("active"))}>
                    <p role={if state == State::Error { "alert" } else { "status" }}>{ sentence }</p>
                    if state == State::Running && left.is_some() {
                        <div class="progress"><progress aria-label="Work done" max="1" value={fraction.to_string()} /><span>{ left }{ " left" }</span></div>
                    }
                    if let Some(command) = command { { command } }
                </div>
            }
            if link.get(VIEW) == Some("lecture") { <p class="notice">{ "A lecture needs the code’s matrix, and this code is too long for one." }</p> }
            if let Some(report) = report {
                <Export report={report.clone()} work={None} />
                <div class="report">
                    { crc_front(&report, link) }
                    <Distribution report={report.clone()} />
                    <Checks {report} />
                </div>
            }
        </Frame>
    }
}
