//! Where a job stands, with the one button that moves it on.

use super::Refusal;
use super::fields::{button, stop_or_go};
use super::keeping;
use super::long_job::LongJob;
use crate::hooks::{Job, JobState, Phase, use_awake, use_resubmit, use_threads};
use crate::link::Link;
use crate::typeset::{duration, stopwatch};
use gleason_core::{Report, Request};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub job: Job,
    pub link: Link,
    pub request: Request,
    /// Whether to leave out the other ways of doing a long job.
    #[prop_or_default]
    pub is_brief: bool,
    /// A proved lower bound on the minimum distance.
    #[prop_or_default]
    pub lower: usize,
}

#[component]
pub fn JobStatus(Props { job, link, request, is_brief, lower }: &Props) -> Html {
    let state = &job.state;
    let threads = use_threads();
    let on_threads = match threads.map(|threads| threads.count) {
        Some(1) => " on one thread".into(),
        Some(count) => format!(" on {count} threads"),
        None => String::new(),
    };
    let may_freeze = use_awake(state.phase == Phase::Counting);
    use_resubmit((state.phase == Phase::Stopped).then(|| job.start.clone()));
    let passed = state.report.as_deref().is_none_or(Report::passed);
    let kept = state.keeping.earlier.as_ref().filter(|_| state.keeping.was_finished && !state.keeping.is_import);
    let (sentence, command) = match &state.phase {
        Phase::Refused(error) => return html! { <Refusal error={error.clone()} link={link.clone()} /> },
        Phase::Failed(_) => (html! { "The count did not finish." }, Some(("retry", "Try again", &job.retry))),
        Phase::Planning if threads.is_none() => (html! { "Loading the engine…" }, None),
        Phase::Planning => (html! { "Planning the count…" }, None),
        Phase::Waiting => (
            html! { <>{ "This would take " }<b>{ state.seconds.map(duration) }</b>{ on_threads }{ " here." }</> },
            Some(("start", "Start", &job.start)),
        ),
        Phase::Counting => (html! { format!("Counting{on_threads}…") }, Some(("stop", "Stop", &job.stop))),
        Phase::Stopped => {
            (html! { "Stopped. A figure marked ≥ is only a lower bound." }, Some(("start", "Continue", &job.start)))
        }
        Phase::Finished => {
            let has_evidence =
                state.report.iter().flat_map(|report| &report.checks).any(|check| !check.by_construction);
            let verdict = match (passed, has_evidence) {
                (false, _) => " The count failed one of its own checks.",
                (true, true) => " The count passed its own checks.",
                (true, false) => "",
            };
            let earlier = state.keeping.earlier.as_ref().map_or(0.0, |record| record.snapshot.seconds);
            let time = stopwatch(earlier + state.pace.elapsed);
            let origin = match kept {
                _ if state.keeping.is_import => html! { "The imported job is complete" },
                Some(record) => html! {
                    <>
                        { format!("Kept from {}, when ", record.date()) }
                        if state.keeping.is_borrowed { { keeping::lender(record) } } else { { "it" } }
                        { format!(" was computed here in {time}") }
                    </>
                },
                None => html! { format!("Computed in {time}{on_threads}") },
            };
            (html! { <>{ origin }{ "." }{ verdict }</> }, None)
        }
    };
    // One element serves as Start, Stop and Continue, so that it keeps the keyboard's focus.
    let command = command.map(|(action, label, command)| stop_or_go(label, action, command.clone()));
    html! {
        <>
            if let Phase::Failed(cause) = &state.phase {
                <p class="alert" role="alert">{ "The engine failed: " }{ cause }</p>
            }
            if !passed {
                <p class="alert" role="alert">
                    <b>{ "A check failed." }</b>
                    { " Do not use any figure on this page. The list of checks says what went wrong." }
                </p>
            }
            <div class={classes!("job", command.is_some().then_some("active"))} data-origin={kept.map(|_| "kept")}
                data-kept-blocks={state.keeping.kept_blocks.map(|blocks| (blocks as u64).to_string())}>
                <p role="status">{ sentence }</p>
                if state.phase == Phase::Counting || state.phase == Phase::Stopped && state.pace.fraction > 0.0 { { progress(state) } }
                if let Some(command) = command { { command } }
                if kept.is_some() { { button("Recompute", "recompute", keeping::start_over(job)) } }
            </div>
            if may_freeze && state.seconds.is_some() {
                <p class="note" data-freezing="">{ "This browser may pause the count while its tab is hidden, so keep the tab in view." }</p>
            }
            { keeping::notices(job, link) }
            if state.phase == Phase::Waiting && !is_brief { <LongJob link={link.clone()} request={request.clone()} shorter={state.shorter} {lower} /> }
        </>
    }
}

/// Outside the live region, or a screen reader would read out every step.
fn progress(state: &JobState) -> Html {
    let percent = (state.pace.fraction * 100.0).floor().min(99.0);
    html! {
        <div class="progress">
            <progress aria-label="Work done" max="1" value={state.pace.fraction.to_string()} />
            <span>
                { format!("{percent}%") }
                if let Some(seconds) = state.seconds_left() { { ", " }{ duration(seconds) }{ " left" } }
            </span>
        </div>
    }
}
