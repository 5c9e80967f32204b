//! The possible enumerators of a self-dual code of one length and distance.

use super::Props;
use super::frame::{Frame, State};
use crate::controls::fields::{choice, form, input};
use crate::controls::{Offer, Takeaway, refusal};
use crate::hooks::{submit, use_answer, use_field};
use crate::link::{DISTANCE, LENGTH, Link, TYPE};
use crate::report::layout::table;
use crate::report::self_dual::{b_w, formulas};
use crate::typeset::math::{a_w, inline, var};
use crate::typeset::prose;
use gleason_core::question::FindEnumerators;
use gleason_core::sentence::{exponent, variable};
use gleason_core::{EnumeratorFamily, LinearCount, Result, Sentence, sentence};
use yew::prelude::*;

/// The length, the distance and the type: two families, one of them with a parameter.
const EXAMPLE: [(&str, usize); 3] = [(LENGTH, 60), (DISTANCE, 12), (TYPE, 1)];

fn read(link: &Link) -> Result<[usize; 3]> {
    let [n, d, code_type] = EXAMPLE.map(|(key, example)| link.number(key).map(|number| number.unwrap_or(example)));
    Ok([n?, d?, code_type?])
}

#[component]
pub fn EnumeratorsView(Props { link }: &Props) -> Html {
    let asked = read(link);
    let answer = use_answer(asked.clone().ok(), |asked| {
        asked.map(|[n, d, code_type]| FindEnumerators { n, d, code_type: code_type.try_into().unwrap_or(0) })
    });
    let error = asked.err().or(answer.error.clone());
    let state = State::of_answer(&answer, error.as_ref(), false);
    let given = EXAMPLE.map(|(key, example)| link.get(key).map_or(example.to_string(), str::to_owned));
    let (length, on_length) = use_field(LENGTH, &given[0]);
    let (distance, on_distance) = use_field(DISTANCE, &given[1]);
    let (code_type, on_type) = use_field(TYPE, &given[2]);
    let fields = html! {
        <>
            { input("Length", "length", &length, on_length) }
            { input("Minimum distance", "distance", &distance, on_distance) }
            { choice("Type", "type", &[("1", "I, singly-even"), ("2", "II, doubly-even")], &code_type, on_type) }
        </>
    };
    let target = link.clone().with(LENGTH, &length).with(DISTANCE, &distance).with(TYPE, &code_type);
    html! {
        <Frame {state} title="Enumerators of self-dual codes" link={link.clone()}>
            <h1>{ "Enumerators of self-dual codes" }</h1>
            { form("A length and a distance", ("show", "Show"), fields, Callback::from(move |()| drop(submit(&target)))) }
            <div class="answer">
                { refusal(error.as_ref()) }
                if let Some(possible) = &answer.answer {
                    <p role="status">{ possible.summary() }{ " This follows from Gleason’s theorem and the shadow alone." }</p>
                    <Takeaway stem={format!("self-dual-{}-", possible.n)} offers={vec![Offer::of("enumerators", "enumerators", possible.clone())]} />
                    if let Some(first) = possible.families.first() { <p class="note">{ prose(&legend(first)) }</p> }
                    { for (1..).zip(&possible.families).map(|(number, own)| family(number, own, possible.n)) }
                } else if state == State::Running {
                    <p role="status">{ "Deriving the families…" }</p>
                }
            </div>
        </Frame>
    }
}

fn legend(family: &EnumeratorFamily) -> Sentence {
    let shadow = family.shadow_series().map(|_| sentence![", and ", variable("S"), " does the same for its shadow"]);
    let power = sentence![variable("z"), exponent("w")];
    sentence![
        variable("W"),
        " has a term ",
        power,
        " for each of the code’s words of weight ",
        variable("w"),
        shadow,
        "."
    ]
}

fn family(number: usize, family: &EnumeratorFamily, n: usize) -> Html {
    let has_shadow = family.shadow_series().is_some();
    let cell = |count: Option<&LinearCount>| {
        html! { <td class="text sum">{ count.map_or(html! { "0" }, |count| prose(&count.sentence())) }</td> }
    };
    let row = |w: usize| {
        let (own, shadow) = (family.code.get(&w), family.shadow.get(&w));
        own.or(shadow).map(|_| {
            html! { <tr data-term={w.to_string()}><th scope="row">{ w }</th>{ cell(own) }if has_shadow { { cell(shadow) } }</tr> }
        })
    };
    let head = html! {
        <tr>
            <th scope="col">{ inline([var("w")]) }</th>
            <th scope="col" class="text">{ inline([a_w()]) }</th>
            if has_shadow { <th scope="col" class="text">{ b_w() }</th> }
        </tr>
    };
    html! {
        <section data-family={number.to_string()}>
            <h2>{ format!("Family {number}") }</h2>
            <p>
                { format!("Here {}.", family.condition) }
                if family.parameters.len() > 1 { { " Only values that make no count negative are possible." } }
            </p>
            { formulas(family) }
            <details>
                <summary>{ format!("All counts up to weight {}, which the others mirror", n / 2) }</summary>
                { table("The counts of a family", head, (0..=n / 2).filter_map(row)) }
            </details>
        </section>
    }
}
