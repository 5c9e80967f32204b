//! What the views of one code share: its summary, and the list of its facets.

use super::frame::{Frame, State};
use crate::browser::{focus, session};
use crate::hooks::use_answer;
use crate::link::{CODE, EXAMPLE_WEIGHT, EXERCISE, LABEL, Link, PART, PRESENT, STEP, VIEW};
use crate::typeset::{capitalised, prose};
use gleason_core::crc::CrcPolynomial;
use gleason_core::question::{FindDistance, Summarise};
use gleason_core::{CodeSummary, Spec};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use std::cell::{Cell, RefCell};
use yew::prelude::*;

/// Each facet's view, its name, and whether it needs the code's matrix.
const FACETS: [(&str, &str, bool); 6] = [
    ("weights", "Weights", false),
    ("distance", "Distance", true),
    ("group", "Group", true),
    ("lecture", "Lecture", true),
    ("profile", "Profile", false),
    ("check", "Check a table", true),
];

const EASY_MILLISECONDS: u32 = 500;

thread_local! {
    /// The last code, with its distance if some facet has proved that.
    static LAST: RefCell<Option<(Spec, CodeSummary, Option<usize>)>> = const { RefCell::new(None) };
    /// Whether a link to a facet or a relative is being followed. The next view may not have that link any more.
    static IS_FOLLOWING: Cell<bool> = const { Cell::new(false) };
}

pub fn is_facet(view: &str) -> bool {
    FACETS.iter().any(|facet| facet.0 == view)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub link: Link,
    pub state: State,
    /// What the view's answer says of the code.
    #[prop_or_default]
    pub code: Option<CodeSummary>,
    #[prop_or_default]
    pub d: Option<usize>,
    /// Whether that distance comes from files or has failed a check, so that only this view may show it.
    #[prop_or_default]
    pub is_doubtful: bool,
    pub children: Html,
}

#[component]
pub fn CodeFrame(Props { link, state, code, d, is_doubtful, children }: &Props) -> Html {
    let spec = use_memo(link.get(CODE).map(String::from), |text| text.as_ref()?.parse::<Spec>().ok());
    let last = LAST.with_borrow(|last| last.clone().filter(|(of, ..)| Some(of) == spec.as_ref().as_ref()));
    let (last_code, last_d) = last.map_or((None, None), |(_, code, d)| (Some(code), d));
    // The other views hear of their code at once.
    let is_asked = matches!(link.view(), "check" | "profile");
    let asked = use_answer((*spec).clone().filter(|_| is_asked), |spec| spec.clone().map(Summarise));
    let is_open = matches!(link.view(), "group" | "check" | "profile") && last_d.is_none();
    let last_d = use_easy_distance((*spec).clone().filter(|_| is_open)).or(last_d);
    let code = code.clone().or(last_code).or_else(|| asked.get().cloned());
    if let Some((spec, code)) = (*spec).clone().zip(code.clone()) {
        LAST.set(Some((spec, code, d.filter(|_| !is_doubtful).or(last_d))));
    }

    use_effect_with(link.clone(), |_| {
        if IS_FOLLOWING.take() && document().active_element().is_none_or(|element| element.local_name() == "body") {
            focus("[data-facet][aria-current]");
        }
    });

    let (name, heading) = match (&*spec, &code) {
        (Some(spec), Some(code)) => (spec.label(), summary(link, code, d.or(last_d))),
        (Some(spec), None) => (spec.label(), html! { <h1><code>{ spec.label() }</code></h1> }),
        _ if link.get(CODE).is_none() => ("No code".into(), html! { <h1>{ "Which code?" }</h1> }),
        _ => ("Bad input".into(), html! { <h1>{ "This cannot be computed" }</h1> }),
    };
    let facet = FACETS[1..].iter().find(|facet| facet.0 == link.view());
    let title = facet.map_or(name.clone(), |facet| format!("{name} · {}", facet.1));
    html! {
        <Frame state={*state} {title} link={link.clone()}>
            <div class="answer">
                <hgroup class="summary">{ heading }</hgroup>
                { spec.as_ref().as_ref().map(|spec| facets(link, spec, code.as_ref())).unwrap_or_default() }
                <div class="facet">{ children.clone() }</div>
            </div>
        </Frame>
    }
}

/// The distance, if a moment's search proves it.
#[hook]
fn use_easy_distance(spec: Option<Spec>) -> Option<usize> {
    let given_up = use_state(|| None);
    let open = spec.clone().filter(|_| *given_up != spec);
    let answer = use_answer(open, |spec| Some(FindDistance { code: spec.clone()?.into(), at_least: None }));
    use_effect_with(spec.filter(|_| answer.answer.is_some() && !answer.is_final), move |spec| {
        let timeout = spec.clone().map(|spec| Timeout::new(EASY_MILLISECONDS, move || given_up.set(Some(spec))));
        || drop(timeout)
    });
    answer.get()?.d
}

fn summary(link: &Link, code: &CodeSummary, d: Option<usize>) -> Html {
    let distance = d.map(|d| format!(",\u{a0}{d}")).unwrap_or_default();
    let relative = |(i, (name, spec)): (usize, (&str, Spec))| {
        // A table is about its own code.
        let target = link.for_code(&spec.compact());
        let target = if link.view() == "check" { target.in_view("weights") } else { target };
        html! { <>{ (i > 0).then_some(", ") }<a href={target.to_string()} title={spec.label()} data-relative={name.to_owned()}>{ name }</a></> }
    };
    let relatives = code.relatives();
    html! {
        <>
            <h1>{ format!("The [{},\u{a0}{}{distance}] ", code.n, code.k) }{ prose(&code.title()) }</h1>
            <p>
                <span>
                    if let Some(label) = link.list(LABEL).first() { <b data-label="">{ *label }</b>{ " · " } }
                    <code>{ code.spec.label() }</code>
                    if let Some(name) = d.and_then(|d| code.common_name(d)) { { format!(" · The {name}") } }
                    if !code.properties.is_empty() { { " · " }{ prose(&capitalised(&code.properties.join(", "))) } }
                </span>
                if !relatives.is_empty() {
                    <span class="relatives" onclick={|_| IS_FOLLOWING.set(true)}>{ " Relatives: " }{ for relatives.into_iter().enumerate().map(relative) }</span>
                }
            </p>
        </>
    }
}

/// Each facet of a code comes back as this tab has left it.
fn facets(link: &Link, spec: &Spec, code: Option<&CodeSummary>) -> Html {
    let key = |view: &str| format!("facet {view} {}", session::digest(&link.get(CODE)));
    let (current, is_count) = (link.view(), |view: &str| matches!(view, "weights" | "lecture"));
    // These two show one job. The lecture remembers its own place.
    let (slot, place) =
        (|view| if is_count(view) { "weights" } else { view }, [STEP, PART, EXAMPLE_WEIGHT, EXERCISE, PRESENT]);
    let here = link.clone().taking(if is_count(current) { &place } else { &[] }, &Link::to_code(""));
    session::set(&key(slot(current)), vec![here.with(CODE, "").with(VIEW, slot(current)).to_string()]);
    let item = |&(view, name, _): &(&'static str, &str, bool)| {
        let left = session::get(&key(slot(view))).first().and_then(|text| Link::parse(text).ok());
        let target = left.unwrap_or_else(|| Link::to_view(view)).taking(&[CODE, LABEL], link).in_view(view);
        let href = match view {
            _ if view == current => link.to_string(),
            "lecture" => super::lecture::resumed(target).to_string(),
            _ => target.to_string(),
        };
        html! { <a key={view} {href} data-facet={view.to_owned()} aria-current={(view == current).then_some("page")}>{ name }</a> }
    };
    let applies = |&&(view, _, needs_matrix): &&(&str, &str, bool)| match view {
        _ if view == current => true,
        "profile" => CrcPolynomial::of(spec).is_ok_and(|crc| crc.has_profile()),
        _ => !needs_matrix || code.is_none_or(CodeSummary::has_matrix),
    };
    html! { <nav class="facets" aria-label="Views" onclick={|_| IS_FOLLOWING.set(true)}>{ for FACETS.iter().filter(applies).map(item) }</nav> }
}
