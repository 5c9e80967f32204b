//! A verdict, and the counts that settle it. Short or kept ones just run; longer ones are offered.

use super::frame::State;
use crate::controls::{JobStatus, fields::button};
use crate::hooks::{Job, Phase, use_answer, use_job, use_kept, use_search, use_search_with};
use crate::link::{Link, WEIGHTS};
use crate::typeset::duration;
use gleason_core::question::join;
use gleason_core::{Error, Report, Request};
use gleason_protocol::{EstimateJob, Listed};
use std::rc::Rc;
use yew::prelude::*;

const UNASKED_SECONDS: f64 = 10.0;

pub struct OwnCount {
    /// Each request's report, once its count has come to rest.
    pub reports: [Option<Rc<Report>>; 2],
    /// Whether any of them came from files.
    pub is_imported: bool,
    state: State,
    /// The offer, or how the counts stand.
    pub status: Html,
}

pub struct Judged<A> {
    pub answer: Option<A>,
    pub error: Option<Error>,
    pub state: State,
    /// Whether the question is at work itself, and not done or waiting for a count.
    pub is_searching: bool,
    pub count: OwnCount,
}

/// Asks a question, makes the counts that it wants as jobs, and lets it go on with them whenever they are at rest.
#[hook]
pub fn use_judged<Q: Listed + Clone>(question: Option<Q>, link: &Link, may_run: bool) -> Judged<Q::Answer> {
    let first = use_search(question.clone(), may_run);
    let wanted = first.wanted.clone().unwrap_or_default();
    let count = use_own_count([wanted.first().cloned(), wanted.get(1).cloned()], link);
    let is_due = first.wanted.is_some() && count.state != State::Running;
    let reports = count.reports.iter().map(|report| report.as_deref().cloned()).collect();
    let last = use_search_with(question.clone().filter(|_| is_due), Some(reports), may_run);
    let is_searching = question.is_some() && !first.is_final || is_due && !last.is_final;
    let error = first.error.or(last.error);
    let state = match () {
        () if error.is_some() => State::Error,
        () if is_searching && may_run => State::Running,
        () if is_searching => State::Stopped,
        () => count.state,
    };
    let mut answer = first.answer.map(Rc::unwrap_or_clone);
    last.answer.into_iter().for_each(|newer| join::<Q>(&mut answer, Rc::unwrap_or_clone(newer)));
    Judged { answer, error, state, is_searching, count }
}

/// Counts one request, or two in turn.
#[hook]
fn use_own_count(requests: [Option<Request>; 2], link: &Link) -> OwnCount {
    let kept = [use_kept(requests[0].clone()), use_kept(requests[1].clone())];
    let times = [use_answer(requests[0].clone(), seconds_of), use_answer(requests[1].clone(), seconds_of)];
    // A request that cannot be planned is run, for its job to say why.
    let time = |i: usize| match times[i].get() {
        _ if kept[i].as_ref()?.is_some() => Some(0.0),
        Some(estimate) => Some(estimate.seconds),
        _ => (requests[i].is_none() || times[i].is_final).then_some(0.0),
    };
    let seconds = time(0).zip(time(1)).map(|(first, second)| first + second);
    let [first, second] = [0, 1].map(|i| kept[i].clone().flatten().or(requests[i].clone()));
    let question = link.clone().with(WEIGHTS, "");
    let accepted = use_state(|| None);
    let runs = seconds.is_some_and(|seconds| seconds <= UNASKED_SECONDS || accepted.as_ref() == Some(&question));

    let first_job = use_job(first.clone().filter(|_| runs), None);
    let second = second.filter(|_| runs && first_job.state.phase == Phase::Finished);
    let second_job = use_job(second.clone(), None);
    let reports = [first_job.state.result(), second_job.state.result()];
    let job_status = |job: &Job, request: &Request| {
        let range = request.weights.map(|range| range.to_string()).unwrap_or_default();
        html! {
            <div class="own-count">
                <p class="note">{ if job.state.keeping.is_import { "The imported count of " } else { "Our own count of " } }<code>{ request.spec.label() }</code></p>
                <JobStatus job={job.clone()} link={link.clone().with(WEIGHTS, &range)} request={request.clone()} />
            </div>
        }
    };
    let (state, status) = match (&first, seconds) {
        (None, _) => (State::Done, Html::default()),
        (_, None) => (State::Running, Html::default()),
        (Some(first), _) if runs => (
            match State::of(&first_job.state) {
                State::Done if second.is_some() => State::of(&second_job.state),
                state => state,
            },
            html! { <>{ job_status(&first_job, first) }{ second.map(|second| job_status(&second_job, &second)) }</> },
        ),
        (_, Some(seconds)) => (
            State::Done,
            html! {
                <div class="job">
                    <p>{ "Our own count would take " }<b>{ duration(seconds) }</b>{ " here." }</p>
                    { button("Count", "count", Callback::from(move |()| accepted.set(Some(question.clone())))) }
                </div>
            },
        ),
    };
    let is_imported = first_job.state.keeping.is_import || second_job.state.keeping.is_import;
    OwnCount { reports, is_imported, state, status }
}

fn seconds_of(request: &Option<Request>) -> Option<EstimateJob> {
    Some(EstimateJob { of: request.clone()?, sample: None })
}
