//! A CRC's distance against the length of the message.

use super::Props;
use super::frame::{Frame, State};
use crate::controls::{Picker, Refusal, fields::button};
use crate::hooks::{use_awake, use_brake, use_search};
use crate::link::{Link, VIEW};
use crate::report::Stairs;
use crate::report::layout::table;
use crate::typeset::{bound, digits, prose};
use gleason_core::crc::Profile;
use gleason_core::{Integer, Sentence};
use gleason_protocol::{Answer, Question};
use std::rc::Rc;
use yew::prelude::*;

/// The first search is this long, and each further one ten times the last.
const FIRST_SECONDS: u32 = 15;

/// The CRC, and the seconds for its search.
#[derive(Clone, PartialEq)]
struct Asked(gleason_core::Spec, u32);

impl From<Asked> for Question {
    fn from(Asked(spec, seconds): Asked) -> Self {
        Self::Profile(spec, seconds, None)
    }
}

#[component]
pub fn ProfileView(Props { link }: &Props) -> Html {
    let spec = (*use_memo(link.clone(), Link::request)).clone().map(|request| request.spec);
    let longer = use_state(|| None);
    let seconds =
        longer.as_ref().filter(|(of, _)| spec.as_ref() == Ok(of)).map_or(FIRST_SECONDS, |&(_, seconds)| seconds);
    let question = spec.clone().ok().map(|spec| Asked(spec, seconds));
    let brake = use_brake(question.clone());
    let answer = use_search(question, !brake.is_on);
    let profile =
        if let Some(Answer::Profile(profile)) = answer.get() { Some(Rc::new((**profile).clone())) } else { None };
    let error = spec.clone().err().or(answer.error.clone());
    let state = match &profile {
        _ if error.is_some() => State::Error,
        Some(profile) if profile.finished => State::Done,
        _ if answer.is_final || brake.is_on => State::Stopped,
        _ => State::Running,
    };
    use_awake(state == State::Running);
    let (further, asked) = (seconds.saturating_mul(10), spec.clone().ok());
    let go_on = Callback::from(move |()| longer.set(asked.clone().map(|spec| (spec, further))));
    html! {
        <Frame {state} title="Distance against length" link={link.clone()}>
            <Picker link={link.clone()} />
            <hgroup>
                <h1>{ "Distance against length" }</h1>
                if let Some(crc) = profile.as_ref().map(|profile| &profile.crc) {
                    <p>{ prose(&crc.sentence()) }</p>
                }
            </hgroup>
            if let Some(error) = error {
                <Refusal {error} link={link.clone()} />
            } else if !answer.is_final {
                { brake.status("Searching for light words…") }
            } else if state == State::Stopped {
                <div class="job">
                    <p role="status">{ "This much is proved. The other figures are bounds." }</p>
                    { button(&format!("Search for {further} seconds more"), "search-longer", go_on) }
                </div>
            }
            if let Some((profile, spec)) = profile.zip(spec.ok()) {
                <p>
                    { "The most data bits that have at least each distance; longer messages have distance 2. " }
                    { "With one bit more, the lighter word beside it fits, and goes undetected as an error. " }
                    <a href={link.clone().with(VIEW, "").to_string()}>{ "See the weights at one length." }</a>
                </p>
                if !profile.words.is_empty() {
                    <div class="profile side-by-side"><Stairs profile={profile.clone()} {spec} />{ steps(&profile) }</div>
                }
            }
        </Frame>
    }
}

fn steps(profile: &Profile) -> Html {
    let row = |(distance, word): (&usize, &Vec<Integer>)| {
        let (exact, bounds) =
            (profile.profile.get(distance), profile.at_least.get(distance).zip(profile.at_most.get(distance)));
        html! {
            <tr data-distance={distance.to_string()} data-bits={exact.map(Integer::to_string)}>
                <th scope="row">{ distance }</th>
                <td class="figure">
                    { exact.map(digits) }
                    if let Some((low, high)) = bounds { { bound("≥", low) }{ ", " }{ bound("≤", high) } }
                </td>
                <td class="text exponents">{ prose(&Sentence::joined(word, ", ")) }</td>
            </tr>
        }
    };
    let head = html! {
        <tr>
            <th scope="col">{ "Distance" }</th>
            <th scope="col" data-name="">{ "Data bits" }</th>
            <th scope="col" class="text" data-name="">{ "Exponents of a lighter word" }</th>
        </tr>
    };
    table("Distance against length", head, profile.words.iter().map(row))
}
