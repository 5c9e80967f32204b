//! A verdict, and the counts that settle it. Short or kept ones just run; longer ones are offered.

use super::frame::State;
use crate::controls::{JobStatus, fields::button};
use crate::hooks::{Phase, use_answer, use_job, use_kept, use_search, use_search_with};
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
    pub reports: Vec<Option<Rc<Report>>>,
    /// Whether each came from files.
    pub imported: Vec<bool>,
    state: State,
    /// The offers, and how the counts stand. They run only while this is on the page.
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
/// `codes` has their names; without a question, these codes are counted.
#[hook]
pub fn use_judged<Q: Listed + Clone>(
    question: Option<Q>,
    codes: Vec<(Request, String)>,
    link: &Link,
    may_run: bool,
) -> Judged<Q::Answer> {
    let first = use_search(question.clone(), may_run);
    let named = |(i, request): (usize, &Request)| {
        (request.clone(), codes.get(i).map_or_else(|| request.spec.label(), |(_, name)| name.clone()))
    };
    let wanted = first.wanted.iter().flatten().enumerate().map(named).collect();
    let count = use_own_count(if question.is_some() { wanted } else { codes }, link);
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

/// How one count stands.
#[derive(Clone, PartialEq)]
struct Standing {
    request: Request,
    state: State,
    /// Whether it leaves the engine to the next: it is finished, refused or only offered.
    is_over: bool,
    report: Option<Rc<Report>>,
    is_imported: bool,
}

#[derive(Clone, Default, PartialEq)]
struct Standings(Vec<Option<Standing>>);

impl Reducible for Standings {
    type Action = (usize, Option<Standing>);

    fn reduce(mut self: Rc<Self>, (place, standing): Self::Action) -> Rc<Self> {
        let all = &mut Rc::make_mut(&mut self).0;
        all.resize(all.len().max(place + 1), None);
        all[place] = standing;
        self
    }
}

/// Counts the codes in turn, since the engine runs one job at a time.
#[hook]
fn use_own_count(codes: Vec<(Request, String)>, link: &Link) -> OwnCount {
    let heard = use_reducer(Standings::default);
    let standing = |i: usize| heard.0.get(i)?.as_ref().filter(|standing| standing.request == codes[i].0);
    let standings: Vec<Option<&Standing>> = (0..codes.len()).map(standing).collect();
    let turn = standings.iter().take_while(|standing| standing.is_some_and(|standing| standing.is_over)).count();
    let state = match standings.get(turn) {
        Some(standing) => standing.map_or(State::Running, |standing| standing.state),
        None if standings.iter().flatten().any(|standing| standing.state == State::Error) => State::Error,
        None => State::Done,
    };
    let count = |(place, (request, name)): (usize, &(Request, String))| {
        html! { <Count {place} request={request.clone()} name={name.clone()} link={link.clone()} is_due={place <= turn} to={heard.dispatcher()} /> }
    };
    OwnCount {
        reports: standings.iter().map(|standing| standing.and_then(|standing| standing.report.clone())).collect(),
        imported: standings.iter().map(|standing| standing.is_some_and(|standing| standing.is_imported)).collect(),
        state,
        status: codes.iter().enumerate().map(count).collect(),
    }
}

#[derive(PartialEq, Properties)]
struct CountProps {
    place: usize,
    request: Request,
    name: String,
    link: Link,
    /// Whether those before it are over.
    is_due: bool,
    to: UseReducerDispatcher<Standings>,
}

#[component]
fn Count(CountProps { place, request, name, link, is_due, to }: &CountProps) -> Html {
    let kept = use_kept(Some(request.clone()));
    let estimate = use_answer(request.clone(), |request| Some(EstimateJob { of: request.clone(), sample: None }));
    let seconds = match (&kept, estimate.get()) {
        (None, _) => None,
        (Some(Some(_)), _) => Some(0.0),
        (_, Some(estimate)) => Some(estimate.seconds),
        // A request that cannot be planned is run, for its job to say why.
        _ => estimate.is_final.then_some(0.0),
    };
    let (asked, accepted) = (request.clone(), use_state(|| None));
    let offer = seconds.filter(|&seconds| seconds > UNASKED_SECONDS && accepted.as_ref() != Some(&asked));
    let runs = *is_due && seconds.is_some() && offer.is_none();
    let job = use_job(runs.then(|| request.clone()), None);
    let is_over = offer.is_some() || matches!(job.state.phase, Phase::Finished | Phase::Refused(_));
    let standing = Standing {
        request: request.clone(),
        state: if offer.is_some() { State::Done } else { State::of(&job.state) },
        is_over,
        report: job.state.result(),
        is_imported: job.state.keeping.is_import,
    };
    let (place, teller, leaver) = (*place, to.clone(), to.clone());
    use_effect_with(standing, move |standing| teller.dispatch((place, Some(standing.clone()))));
    use_effect_with((), move |()| move || leaver.dispatch((place, None)));

    let range = request.weights.map(|range| range.to_string()).unwrap_or_default();
    html! {
        if let Some(seconds) = offer {
            <div class="job">
                <p>{ "Our own count of " }<code>{ name }</code>{ " would take " }<b>{ duration(seconds) }</b>{ " here." }</p>
                { button("Count", "count", Callback::from(move |()| accepted.set(Some(asked.clone())))) }
            </div>
        } else if runs {
            <div class={classes!("own-count", (State::of(&job.state) == State::Done && !job.state.keeping.is_import).then_some("settled"))}>
                <p class="note">{ if job.state.keeping.is_import { "The imported count of " } else { "Our own count of " } }<code>{ name }</code></p>
                <JobStatus {job} link={link.clone().with(WEIGHTS, &range)} request={request.clone()} />
            </div>
        }
    }
}
