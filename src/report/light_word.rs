//! A word of least weight, sought when the reader asks for one.

use crate::controls::{fields::button, refusal};
use crate::hooks::use_answer;
use gleason_core::Spec;
use gleason_core::question::FindLightWord;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub spec: Spec,
    /// The minimum distance, if it is proved.
    pub d: Option<usize>,
    /// Whether another code is on show too, so that this one must be named.
    #[prop_or_default]
    pub names_code: bool,
}

#[component]
pub fn LightWord(Props { spec, d, names_code }: &Props) -> Html {
    let wanted = use_state(|| None);
    let about = (wanted.as_ref() == Some(spec)).then(|| (spec.clone(), *d));
    let answer = use_answer(about.clone(), |about| about.clone().map(|(spec, d)| FindLightWord(spec.into(), d)));
    let (of, spec) = (if *names_code { format!(" in {}", spec.label()) } else { String::new() }, spec.clone());
    let label = if d.is_some() { "Show a word of least weight" } else { "Search for a light word" };
    html! {
        <div class="light-word">
            { button(&format!("{label}{of}"), "word", Callback::from(move |()| wanted.set(Some(spec.clone())))) }
            <div role="status">
                { match answer.get() {
                    Some(Some(word)) => found(word, *d),
                    Some(None) => html! { <p>{ "The zero code has no word but zero." }</p> },
                    None => html! { if about.is_some() && !answer.is_final { <p>{ "Searching…" }</p> } },
                } }
            </div>
            { refusal(answer.error.as_ref()) }
        </div>
    }
}

fn found(word: &gleason_core::LightWord, d: Option<usize>) -> Html {
    let weight = word.weight;
    let verdict = match d {
        _ if word.is_least => format!("This codeword has the least weight, {weight}."),
        Some(d) => format!("The search met no word of weight {d}. The lightest that it met has weight {weight}."),
        None => format!("The lightest word that the search met has weight {weight}, so d ≤ {weight}."),
    };
    let support: Vec<String> = word.support.iter().map(usize::to_string).collect();
    html! {
        <p data-word={word.word.clone()}>
            { verdict }{ format!(" Counted from 0, its ones are at {}.", support.join(", ")) }
            <code class="word" aria-hidden="true">{ &word.word }</code>
        </p>
    }
}
