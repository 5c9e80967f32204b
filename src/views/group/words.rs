//! The designs, the orbits and the list of a range of weights.

use crate::browser::files;
use crate::controls::fields::stop_or_go;
use crate::controls::{Refusal, command_box, command_on, refusal};
use crate::hooks::{Answered, use_answer};
use crate::link::Link;
use crate::report::layout::{section, table};
use crate::typeset::{digits, prose};
use gleason_core::question::{Design, Designs, SomeOrbits, WordOrbit, WriteWords};
use gleason_core::sentence::variable;
use gleason_core::{Spec, WeightRange, sentence};
use yew::prelude::*;

/// A table's head. The columns in `texts` read from the left.
fn headings(names: &[&'static str], texts: &[usize]) -> Html {
    let heading = |(i, name): (usize, &&str)| html! { <th scope="col" class={texts.contains(&i).then_some("text")}>{ *name }</th> };
    html! { <tr>{ for names.iter().enumerate().map(heading) }</tr> }
}

fn trouble<A>(answered: &Answered<A>, link: &Link) -> Html {
    html! { if let Some(error) = answered.error.clone() { <Refusal {error} link={link.clone()} /> } }
}

pub fn designs(answered: &Answered<Designs>, link: &Link) -> Html {
    let body = match answered.get() {
        Some(found) if !found.designs.is_empty() => {
            let row = |design: &Design| {
                let Design { w, t, lambda, .. } = design;
                html! {
                    <tr data-design={w.to_string()} data-t={t.to_string()} data-lambda={lambda.to_string()}>
                        <th scope="row">{ w }</th>
                        <td>{ digits(&design.blocks) }</td>
                        if *t == 0 {
                            <td class="text">{ "none" }</td><td class="text">{ "–" }</td>
                        } else {
                            <td class="text">{ format!("{t}-({}, {w}, ", found.code.n) }{ digits(lambda) }{ ")" }</td>
                            <td class="text">{ design.proof.to_string() }</td>
                        }
                        <td class="text"><i>{ "t" }</i>{ format!(" = {} {}", t + 1, if design.greatest { "fails" } else { "is open" }) }</td>
                    </tr>
                }
            };
            let [t, n, w, lambda] = ["t", "n", "w", "λ"].map(variable);
            let definition = sentence! {
                "In a ", t, "-(", n, ", ", w, ", ", lambda, ") design, any ", t, " of the ", n,
                " coordinates are 1 together in exactly ", lambda, " words of weight ", w, ".",
            };
            let head = headings(&["weight", "words", "design", "proved by", "next"], &[2, 3, 4]);
            html! {
                <>
                    <p>{ prose(&definition) }</p>
                    { table("Designs", head, found.designs.iter().map(row)) }
                </>
            }
        }
        Some(found) if found.finished => {
            html! { <p>{ format!("No weight in {} other than 0 and {} has words.", found.range, found.code.n) }</p> }
        }
        _ if answered.error.is_some() => Html::default(),
        _ => html! { <p class="note">{ "The words have not been counted." }</p> },
    };
    section("designs", "Designs", html! { <>{ body }{ trouble(answered, link) }</> })
}

pub fn orbits(spec: &Spec, answered: &Answered<SomeOrbits>, designs: &Answered<Designs>, link: &Link) -> Html {
    let row = |orbit: &WordOrbit| {
        html! {
            <tr data-orbit={orbit.size.to_string()}>
                <th scope="row">{ orbit.w }</th><td>{ digits(&orbit.size) }</td><td class="wrapped"><code>{ &orbit.word }</code></td>
            </tr>
        }
    };
    let body = match answered.get() {
        Some(SomeOrbits { range, orbits, is_all }) => {
            let extent = if *is_all { "These are all the orbits" } else { "These are only some of the orbits" };
            // An orbit that is too large for the page is too large for the command.
            let is_cut = !is_all && answered.is_final && answered.error.is_none();
            html! {
                <>
                    <p data-all-orbits={is_all.to_string()}>
                        { format!("{extent} of the words with weights in {range}.") }
                        if is_cut { { format!(" The page stops at {}, and this command does not:", orbits.len()) } }
                    </p>
                    if is_cut { { command_box(&format!("{} --weights {range} --orbits", command_on("words", spec))) } }
                    { table("Orbits of words", headings(&["weight", "size", "a word"], &[2]), orbits.iter().map(row)) }
                </>
            }
        }
        // A range that does not fit the code is refused once.
        _ if answered.error == designs.error => return Html::default(),
        _ => Html::default(),
    };
    section("word-orbits", "Orbits of words", html! { <>{ body }{ trouble(answered, link) }</> })
}

#[derive(PartialEq, Properties)]
pub struct ListProps {
    pub spec: Spec,
    pub range: Option<WeightRange>,
    /// The view's Stop ends the listing too.
    pub is_stopped: bool,
}

/// Offers the words as a file, which is made only on request.
#[component]
pub fn WordList(ListProps { spec, range, is_stopped }: &ListProps) -> Html {
    let (question, wanted) = (WriteWords(spec.clone().into(), *range), use_state(|| None));
    let setter = wanted.setter();
    use_effect_with(*is_stopped, move |&is_stopped| {
        if is_stopped {
            setter.set(None);
        }
    });
    let is_wanted = wanted.as_ref() == Some(&question);
    let list = use_answer(is_wanted.then(|| question.clone()), Option::clone);
    let (name, answered, setter) = (files::name(spec, "words.txt"), list.clone(), wanted.setter());
    use_effect_with(list.get().is_some(), move |_| {
        if let Some(text) = answered.get() {
            files::download(&name, "text/plain", &text.into()).ok();
            setter.set(None);
        }
    });
    let is_busy = is_wanted && !list.is_final;
    let toggle = Callback::from(move |()| wanted.set((!is_busy).then(|| question.clone())));
    html! {
        <>
            <p class="aside">{ stop_or_go(if is_busy { "Stop listing the words" } else { "Download the words" }, "download-words", toggle) }</p>
            { refusal(list.error.as_ref()) }
        </>
    }
}
