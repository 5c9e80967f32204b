//! The `<main>` element, whose attributes tell tests and scripts how the page stands.

use crate::hooks::{Answered, JobState, Phase, use_threads, use_title};
use crate::link::Link;
use gleason_core::Error;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Idle,
    Running,
    Done,
    Stopped,
    Error,
}

impl State {
    pub fn of(job: &JobState) -> Self {
        match job.phase {
            Phase::Planning | Phase::Counting => Self::Running,
            Phase::Refused(_) | Phase::Failed(_) => Self::Error,
            _ if job.report.as_ref().is_some_and(|report| !report.passed()) => Self::Error,
            Phase::Waiting => Self::Idle,
            Phase::Stopped => Self::Stopped,
            Phase::Finished => Self::Done,
        }
    }

    /// That of a view with one question. Its `error` may also be the link's.
    pub fn of_answer<A>(answer: &Answered<A>, error: Option<&Error>, is_stopped: bool) -> Self {
        match () {
            () if error.is_some() => Self::Error,
            () if !answer.is_asked => Self::Idle,
            () if answer.is_final => Self::Done,
            () if is_stopped => Self::Stopped,
            () => Self::Running,
        }
    }

    /// Whether there is work to stop or to go on with.
    pub fn is_open(self) -> bool {
        matches!(self, Self::Running | Self::Stopped)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Running => "running",
            Self::Done => "done",
            Self::Stopped => "stopped",
            Self::Error => "error",
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub state: State,
    pub title: String,
    /// The link that the state belongs to. The address bar is ahead of it for a moment after a change.
    #[prop_or_default]
    pub link: Option<Link>,
    pub children: Html,
}

#[component]
pub fn Frame(props: &Props) -> Html {
    let threads = use_threads();
    use_title(props.title.clone());
    // Yew renders in slices, parents first. Whoever sees a state of rest must find its results on the page.
    let (current, rendered) = ((props.state, props.link.clone()), use_state_eq(|| None));
    let state = if rendered.as_ref() == Some(&current) { props.state } else { State::Running };
    use_effect_with(current, move |current| rendered.set(Some(current.clone())));
    let unknown_keys = props.link.as_ref().map(Link::unknown_keys).unwrap_or_default();
    html! {
        <main
            data-state={state.name()}
            data-link={props.link.as_ref().map(Link::to_string)}
            data-threads={threads.map(|threads| threads.count.to_string())}
            data-route={threads.map(|threads| threads.route.name())}
        >
            if !unknown_keys.is_empty() {
                <p class="notice">{ format!("This part of the link means nothing here: {}.", unknown_keys.join(", ")) }</p>
            }
            { props.children.clone() }
        </main>
    }
}
