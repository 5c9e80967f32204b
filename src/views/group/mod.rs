//! A code's automorphism group, the orbits of its words, and their designs.

mod words;

use super::Props;
use super::code_frame::CodeFrame;
use super::frame::State;
use crate::browser::files;
use crate::controls::{CopyButton, Offer, Refusal, Takeaway};
use crate::hooks::{use_brake, use_search};
use crate::link::{CODE, Link, WEIGHTS};
use crate::report::layout::section;
use crate::typeset::{digits, prose};
use gleason_core::question::{AutomorphismGroup, FindDesigns, FindGroup, FirstOrbits};
use gleason_core::{Result, Sentence, Spec, WeightRange, sentence};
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
    let offers = [
        group.answer.clone().map(|group| Offer::of("group", "generators", group)),
        designs.answer.clone().map(|designs| Offer::of("designs", "designs", designs)),
    ];
    let offers: Vec<Offer> = offers.into_iter().flatten().collect();
    let doing = if whole.is_some() { "Going through the words…" } else { "Searching for automorphisms…" };
    html! {
        <CodeFrame {state} code={found.map(|found| found.code.clone())} link={link.clone()}>
            <div>if let Some(error) = error { <Refusal {error} link={link.clone()} /> }</div>
            { if is_open { brake.status(doing) } else { Html::default() } }
            if let Some((found, (spec, range))) = found.zip(words) {
                <Takeaway stem={files::name(&spec, "")} {offers} />
                <div class="symmetry">
                    { summary(found) }
                    { words::designs(&designs, link) }
                    if whole.is_some() {
                        { words::orbits(&spec, &orbits, &designs, link) }
                    }
                    <words::WordList {spec} {range} is_stopped={brake.is_on} />
                    { generators(found) }
                </div>
            }
        </CodeFrame>
    }
}

fn spaced(points: &[usize]) -> String {
    points.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

fn summary(group: &AutomorphismGroup) -> Html {
    let is_proved = group.order.is_some();
    // A prime is its own factorisation.
    let factors = group.at_least.factors(group.code.n).filter(|factors| !matches!(factors[..], [] | [(_, 1)]));
    let power = |&(prime, times): &(usize, u32)| sentence![prime, (times > 1).then(|| sentence::exponent(times))];
    html! {
        <p class="ruling" role="status" data-order={group.at_least.to_string()} data-proved={is_proved.to_string()}>
            <b>
                { if is_proved { "The automorphism group has order " } else { "The automorphism group has order at least " } }
                { digits(&group.at_least) }
                if let Some(factors) = factors {
                    { " = " }<span data-factors="">{ prose(&Sentence::joined(factors.iter().map(power), " · ")) }</span>
                }
                { ". " }
            </b>
            if !is_proved { { "This is the subgroup found so far. " } }
            { group.action() }
        </p>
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
