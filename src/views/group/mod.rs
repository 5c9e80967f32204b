//! A code's automorphism group, the orbits of its words, and their designs.

mod words;

pub(super) use words::headings;

use super::Props;
use super::compare::name;
use super::frame::{Frame, State};
use crate::controls::fields::{form, hinted_input, input};
use crate::controls::{CopyButton, Refusal};
use crate::hooks::{navigate, use_brake, use_field, use_search};
use crate::link::{CODE, Link, WEIGHTS};
use crate::report::layout::section;
use crate::typeset::digits;
use gleason_core::question::{AutomorphismGroup, FindDesigns, FindGroup, FirstOrbits};
use gleason_core::{Result, Spec, WeightRange};
use gleason_protocol::PATIENCE_SECONDS;
use yew::prelude::*;

#[derive(Clone, Copy)]
enum Weights {
    Lightest,
    All,
    Range(WeightRange),
}

impl Weights {
    /// As the questions have them, for a code of length `n`.
    fn range(self, n: usize) -> Option<WeightRange> {
        match self {
            Self::Lightest => None,
            Self::All => Some(WeightRange::up_to(n)),
            Self::Range(range) => Some(range),
        }
    }
}

fn read(link: &Link) -> Result<Option<(Spec, Weights)>> {
    let Some(code) = link.get(CODE) else { return Ok(None) };
    let weights = match link.get(WEIGHTS) {
        None => Weights::Lightest,
        Some(text) if text.eq_ignore_ascii_case("lightest") => Weights::Lightest,
        Some(text) if text.eq_ignore_ascii_case("all") => Weights::All,
        Some(text) => Weights::Range(text.parse()?),
    };
    Ok(Some((code.parse()?, weights)))
}

#[component]
pub fn GroupView(Props { link }: &Props) -> Html {
    let request = read(link);
    let asked = request.clone().ok().flatten();
    let brake = use_brake(link.clone());
    let group = use_search(asked.clone().map(|(spec, _)| FindGroup(spec.into())), !brake.is_on);
    let found = group.get();
    // The group's first answer, which comes at once, has the code's length.
    let words = asked.clone().zip(found).map(|((spec, weights), found)| (spec, weights.range(found.code.n)));
    let question = words.clone().map(|(spec, weights)| FindDesigns {
        code: spec.into(),
        weights,
        patience: Some(PATIENCE_SECONDS),
    });
    let designs = use_search(question, !brake.is_on);
    let whole = found.filter(|found| found.order.is_some());
    let question = words.clone().zip(whole).map(|((spec, weights), whole)| FirstOrbits {
        code: spec.into(),
        weights,
        generators: whole.generators.clone(),
    });
    let orbits = use_search(question, !brake.is_on);

    let error = request.err().or(group.error.clone());
    let is_open = asked.is_some() && error.is_none() && !(group.is_final && designs.is_final && orbits.is_final);
    let state = match () {
        () if is_open && brake.is_on => State::Stopped,
        () if is_open => State::Running,
        () if error.is_some() || designs.error.is_some() && designs.error == orbits.error => State::Error,
        () if asked.is_none() => State::Idle,
        () => State::Done,
    };
    let (code, on_code) = use_field("group-code", link.get(CODE).unwrap_or_default());
    let (weights, on_weights) = use_field("group-weights", link.get(WEIGHTS).unwrap_or_default());
    let example = |code| html! { <a href={Link::to_view("group").with(CODE, code).to_string()}>{ code }</a> };
    let fields = html! {
        <>
            <p class="note">
                { "The permutations of the coordinates that keep a code. Try " }{ example("golay") }{ ", or " }{ example("rm:2:5") }{ "." }
            </p>
            { input("Code", "code", &code, on_code) }
            { hinted_input("Weights", "weights", "lightest", &weights, on_weights) }
        </>
    };
    // Other views, which keep the link's weights, do not know that word.
    let weights = if weights.trim().eq_ignore_ascii_case("lightest") { "" } else { &weights };
    let target = link.clone().with(CODE, &code).with(WEIGHTS, weights);
    let doing = if whole.is_some() { "Going through the words…" } else { "Searching for automorphisms…" };
    html! {
        <Frame {state} title="Automorphism group" link={link.clone()}>
            <h1>{ "The automorphism group" }</h1>
            { form("A code", ("find-group", "Find the group"), fields, Callback::from(move |()| navigate(&target))) }
            <div>if let Some(error) = error { <Refusal {error} link={link.clone()} /> }</div>
            { if is_open { brake.status(doing) } else { Html::default() } }
            if let Some((found, (spec, range))) = found.zip(words) {
                <div class="symmetry">
                    { summary(found) }
                    { words::designs(&designs, link) }
                    if whole.is_some() {
                        { words::orbits(&spec, &orbits, &designs, link) }
                    }
                    <words::WordList {spec} {range} />
                    { generators(found) }
                </div>
            }
        </Frame>
    }
}

fn spaced(points: &[usize]) -> String {
    points.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

fn summary(group: &AutomorphismGroup) -> Html {
    let is_proved = group.order.is_some();
    html! {
        <>
            <p class="ruling" role="status" data-order={group.at_least.to_string()} data-proved={is_proved.to_string()}>
                <b>{ if is_proved { "Order " } else { "Order at least " } }{ digits(&group.at_least) }{ ". " }</b>
                if !is_proved { { "This is the subgroup found so far. " } }
                { group.action() }
            </p>
            <p>{ name(&group.code) }</p>
        </>
    }
}

fn generators(group: &AutomorphismGroup) -> Html {
    let cycles: Vec<String> = group.generators.iter().map(ToString::to_string).collect();
    let body = html! {
        <>
            <p>
                { "Coordinates count from 0. Each generator was verified on the generator matrix. " }
                <CopyButton label="Copy" action="copy-generators" text={cycles.join("\n")} />
            </p>
            <ol class="points" data-generators="">{ for cycles.iter().map(|cycles| html! { <li><code>{ cycles }</code></li> }) }</ol>
            if group.orbits.len() > 1 {
                <p>{ "The orbits on the coordinates are" }</p>
                <ol class="points">{ for group.orbits.iter().map(|orbit| html! { <li><code>{ spaced(orbit) }</code></li> }) }</ol>
            }
        </>
    };
    if cycles.is_empty() { Html::default() } else { section("generators", "Generators", body) }
}
