//! A cyclic code as a sum of ideals, after Goethals.

use super::layout::{facts, section, table};
use crate::hooks::use_answer;
use crate::link::{LENGTH, Link};
use crate::typeset::math::{indexed, inline, num, sup};
use crate::typeset::{digits, prose};
use gleason_core::question::FindStructure;
use gleason_core::sentence::{exponent, variable};
use gleason_core::{CycleLength, Factor, Structure};
use gleason_core::{Spec, sentence};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub spec: Spec,
}

/// Nothing for a code that is not cyclic.
#[component]
pub fn CyclicStructure(Props { spec }: &Props) -> Html {
    let answer = use_answer(spec.clone(), |spec| Some(FindStructure(spec.clone())));
    answer.get().map(structure).unwrap_or_default()
}

fn structure(structure: &Structure) -> Html {
    let Structure { code, visited, visited_in, .. } = structure;
    let (own, others): (Vec<_>, Vec<_>) = structure.factors.iter().partition(|factor| factor.multiplicity > 0);
    let cycles = |CycleLength { length, cycles, .. }: &CycleLength| {
        html! { <tr data-cycle-length={length.to_string()}><th scope="row">{ length }</th><td>{ digits(cycles) }</td></tr> }
    };
    let body = html! {
        <>
            <p>
                { prose(&sentence!["The code is cyclic: an ideal modulo ", variable("x"), exponent(code.n), " + 1, "]) }
                { "and the sum of one ideal for each factor of its check polynomial. Polynomials are in octal, so " }
                { prose(&sentence!["13 is ", variable("x"), exponent(3), " + ", variable("x"), " + 1. "]) }
                <a href={Link::to_view("atlas").with(LENGTH, &code.n.to_string()).to_string()}>{ "All cyclic codes of this length" }</a>
            </p>
            { facts("polynomials", vec![
                ("Generator polynomial", octal(&structure.generator)),
                ("Check polynomial", octal(&structure.check)),
                ("Idempotent", structure.idempotent.as_deref().map_or(html! { "none, since the two share a factor" }, octal)),
            ]) }
            if !own.is_empty() { { factors("Factors of the check polynomial", own) } }
            if !others.is_empty() {
                <details><summary>{ "The other factors" }</summary>{ factors("The other factors", others) }</details>
            }
            <p>{ "Shifting sorts the words into cycles." }</p>
            { table("Cycle lengths", html! { <tr><th scope="col">{ "length" }</th><th scope="col">{ "cycles" }</th></tr> },
                structure.cycle_lengths.iter().map(cycles)) }
            <p data-visited={visited.to_string()}>
                { "For the whole distribution, the method " }<code>{ "cycles" }</code>{ " visits " }{ digits(visited) }{ " words" }
                if *visited_in != code.spec { { " of " }<code>{ visited_in.label() }</code> }
                { ", against the code’s " }{ inline([sup(num(2), num(code.k))]) }
                if code.k <= 100 { { " = " }{ digits(&structure.words) } }{ "." }
            </p>
        </>
    };
    section("structure", "Cyclic structure", body)
}

pub fn factors(label: &'static str, factors: Vec<&Factor>) -> Html {
    let has_powers = factors.iter().any(|factor| factor.multiplicity > 1);
    let row = |factor: &Factor| {
        html! {
            <tr data-factor={factor.label.to_string()} data-octal={factor.octal.clone()}>
                <th scope="row">{ inline([indexed("f", factor.label)]) }</th>
                <td>{ octal(&factor.octal) }</td>
                <td>{ factor.degree }</td>
                if has_powers { <td>{ factor.multiplicity }</td> }
                <td>{ factor.cycle_length }</td>
                <td class="text">{ octal(&factor.idempotent) }</td>
            </tr>
        }
    };
    let head = html! {
        <tr>
            <th scope="col">{ "label" }</th>
            <th scope="col">{ "factor" }</th>
            <th scope="col">{ "degree" }</th>
            if has_powers { <th scope="col">{ "power" }</th> }
            <th scope="col">{ "cycle length" }</th>
            <th scope="col" class="text">{ "primitive idempotent" }</th>
        </tr>
    };
    table(label, head, factors.into_iter().map(row))
}

fn octal(digits: &str) -> Html {
    html! { <span class={classes!((digits.len() > 9).then_some("octal"))}>{ digits }</span> }
}
