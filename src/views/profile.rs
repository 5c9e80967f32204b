//! A CRC's distance against the length of the message.

use super::Props;
use super::code_frame::CodeFrame;
use super::frame::State;
use crate::browser::session;
use crate::controls::{Refusal, fields::button};
use crate::hooks::{use_awake, use_brake, use_search};
use crate::link::Link;
use crate::report::Stairs;
use crate::report::layout::table;
use crate::typeset::{bound, digits, prose};
use gleason_core::crc::{CrcPolynomial, Profile};
use gleason_core::question::FindProfile;
use gleason_core::{Integer, Sentence, VERSION};
use std::cmp::Reverse;
use std::rc::Rc;
use yew::prelude::*;

/// The first search is this long, and each further one ten times the last.
const FIRST_SECONDS: u32 = 15;

#[component]
pub fn ProfileView(Props { link }: &Props) -> Html {
    let spec = (*use_memo(link.clone(), Link::request)).clone().map(|request| request.spec);
    let longer = use_state(|| None);
    let seconds =
        longer.as_ref().filter(|(of, _)| spec.as_ref() == Ok(of)).map_or(FIRST_SECONDS, |&(_, seconds)| seconds);
    let crc = spec.clone().and_then(|spec| CrcPolynomial::of(&spec));
    let question =
        crc.clone().ok().map(|crc| FindProfile { earlier: best(&crc, None), crc, seconds: Some(seconds.into()) });
    let is_finished = question.iter().flat_map(|question| &question.earlier).any(|earlier| earlier.finished);
    let brake = use_brake(question.clone());
    let answer = use_search(question, !brake.is_on && !is_finished);
    let profile = crc.as_ref().ok().and_then(|crc| best(crc, answer.get())).map(Rc::new);
    let error = crc.err().or(answer.error.clone());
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
        <CodeFrame {state} link={link.clone()}>
            if let Some(error) = error {
                <Refusal {error} link={link.clone()} />
            } else if !answer.is_final && state != State::Done {
                { brake.status("Searching for light words…") }
            } else if state == State::Stopped {
                <div class="job">
                    <p role="status">{ "This much is proved. The other figures are bounds." }</p>
                    { button(&format!("Search for {further} seconds more"), "search-longer", go_on) }
                </div>
            }
            if let Some((profile, spec)) = profile.zip(spec.ok()) {
                <p>
                    { "For " }{ prose(&profile.crc.sentence()) }
                    { ": the most data bits that have at least each distance; longer messages have distance\u{a0}2. " }
                    { "With one bit more, the lighter word beside it fits, and goes undetected as an error." }
                </p>
                if !profile.words.is_empty() {
                    <div class="profile side-by-side"><Stairs profile={profile.clone()} {spec} />{ steps(&profile) }</div>
                }
            }
        </CodeFrame>
    }
}

/// The better of a new profile and the one that this tab has stored. It takes minutes to find and little room, so it
/// outlasts a reload.
fn best(crc: &CrcPolynomial, new: Option<&Profile>) -> Option<Profile> {
    let key = format!("found by {VERSION} profile {}", crc.full);
    let stored = session::get(&key).first().and_then(|text| serde_json::from_str::<Profile>(text).ok());
    let reach = |profile: &Profile| (profile.profile.len(), profile.at_least.clone(), Reverse(profile.at_most.clone()));
    let Some(new) = new.filter(|new| stored.as_ref().is_none_or(|old| reach(new) > reach(old))) else { return stored };
    session::set(&key, serde_json::to_string(new).into_iter().collect());
    Some(new.clone())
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
