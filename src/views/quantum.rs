//! The distances of a quantum CSS code.

use super::Props;
use super::frame::{Frame, State};
use crate::controls::fields::{form, switch};
use crate::controls::{CodeField, CopyButton, Entry, Refusal, about, edited, use_entries};
use crate::hooks::{use_brake, use_field, use_search};
use crate::link::{COUNT, HX, HZ, Link};
use crate::report::layout::table;
use crate::typeset::digits;
use gleason_core::question::{Css, Logicals};
use gleason_core::{Error, Spec};
use gleason_protocol::FindQuantum;
use yew::prelude::*;

const NO_X_CHECKS: &str = "the X checks are missing";

/// The question, or an error and the key of the code that it is about.
fn read(link: &Link) -> Result<Option<FindQuantum>, (Error, &'static str)> {
    let Some(hx) = link.get(HX) else {
        return link.get(HZ).map_or(Ok(None), |_| Err((Error::new(NO_X_CHECKS), HX)));
    };
    let hz = link.get(HZ).map(str::parse).transpose().map_err(|error| (about("the Z checks", error), HZ))?;
    if hz.is_some() {
        if Entry::new(hx).is_bicycle() {
            return Err((Error::new("a bicycle code has its own Z checks, so leave that field empty"), HZ));
        }
        hx.parse::<Spec>().map_err(|error| (about("the X checks", error), HX))?;
    }
    Ok(Some(FindQuantum { hx: hx.into(), hz, count: link.is_on(COUNT) }))
}

#[component]
pub fn QuantumView(Props { link }: &Props) -> Html {
    let asked = (*use_memo(link.clone(), read)).clone();
    let question = asked.clone().ok().flatten();
    let brake = use_brake(question.clone());
    let answer = use_search(question.clone(), !brake.is_on);
    // The engine does not say which of the two a suggestion is for.
    let error = asked.err().or(answer.error.clone().map(|error| (Error::new(error.message), HX)));
    let state = State::of_answer(&answer, error.as_ref().map(|(error, _)| error), brake.is_on);

    let entries = use_entries("checks", [HX, HZ].map(|key| Entry::new(link.get(key).unwrap_or_default())).into());
    let (count, on_count) = use_field("count", if link.is_on(COUNT) { "1" } else { "" });
    let example = |text: &str, hx: &str, hz: &str| {
        html! { <a href={Link::to_view("quantum").with(HX, hx).with(HZ, hz).to_string()}>{ text }</a> }
    };
    let field = |i: usize, label: &'static str, name: &'static str, hint: &'static str| {
        html! { <CodeField {label} {name} {hint} entry={entries.list[i].clone()} onchange={entries.set_one(i)} is_literal=true offers_file=true /> }
    };
    let fields = html! {
        <>
            <p class="note">
                { "The checks are the rows of two codes or matrices. A bivariate bicycle code, " }<code>{ "bb:L:M:A:B" }</code>
                { ", needs no second. Try " }{ example("Steane’s code", "dual(hamming:3)", "dual(hamming:3)") }
                { ", or " }{ example("the [[144, 12, 12]] code", "bb:12:6:x^3+y+y^2:y^3+x+x^2", "") }{ "." }
            </p>
            <div class="checks-pair">
                { field(0, "X checks", HX, "a spec, a matrix or a bicycle code") }{ field(1, "Z checks", HZ, "a spec or a matrix") }
            </div>
            { switch("Count the lightest logical operators", "count", !count.is_empty(), on_count.reform(|is_on| if is_on { "1" } else { "" }.into())) }
        </>
    };
    let (own, target) = (entries.clone(), Link::to_view("quantum").with(COUNT, &count));
    let onsubmit = move |()| {
        let target = target.clone();
        own.submit(move |specs| match specs[0].text.as_str() {
            "" => Err(Error::new(NO_X_CHECKS)),
            hx => Ok(target.with(HX, hx).with(HZ, &specs[1].text)),
        });
    };
    html! {
        <Frame {state} title="Quantum CSS codes" link={link.clone()}>
            <h1>{ "Quantum CSS codes" }</h1>
            { form("The checks", ("quantum", "Find the distances"), fields, onsubmit.into()) }
            { entries.refusal() }
            <div class="answer">
                if let Some((error, code_key)) = error { <Refusal {error} {code_key} link={link.clone()} /> }
                if state.is_open() { { brake.status("Closing in…") } }
                if let Some(found) = answer.get() { { if entries.is_edited() { edited() } else { findings(found) } } }
            </div>
        </Frame>
    }
}

fn findings(found: &Css) -> Html {
    let Css { n, k, d, x, z, .. } = found;
    let text = |number: Option<usize>| number.map(|number| number.to_string());
    let has_counts = x.count.is_some() || z.count.is_some();
    let row = |(name, own): (&'static str, &Logicals)| {
        let support = own.word.iter().flat_map(|word| word.match_indices('1')).map(|(i, _)| i.to_string());
        html! {
            <tr data-logical={name} data-lower={text(own.lower)} data-upper={text(own.upper)} data-d={text(own.d)}
                data-count={own.count.as_ref().map(ToString::to_string)} data-word={own.word.clone()}>
                <th scope="row">{ name }</th>
                <td>{ text(own.d).or(own.lower.zip(own.upper).map(|(lower, upper)| format!("from {lower} to {upper}"))) }</td>
                if has_counts { <td>{ own.count.as_ref().map(digits) }</td> }
                <td class="text">{ support.collect::<Vec<_>>().join(", ") }</td>
                <td class="note"><CopyButton label="Copy" action="copy-word" text={own.word.clone().unwrap_or_default()} /></td>
            </tr>
        }
    };
    let head = html! {
        <tr>
            <th scope="col">{ "type" }</th>
            <th scope="col">{ "distance" }</th>
            if has_counts { <th scope="col">{ "how many" }</th> }
            <th scope="col" class="text">{ "lightest operator" }</th>
            <td />
        </tr>
    };
    html! {
        <>
            <p class="ruling" role="status" data-css={format!("{n} {k}")} data-d={text(*d)}>
                <b>{ format!("The [[{n},\u{a0}{k}{}]] CSS code. ", d.map(|d| format!(",\u{a0}{d}")).unwrap_or_default()) }</b>
                if *k == 0 { { "It has no logical qubit, and so no distance." } } else if d.is_none() { { "Its distance is not proved yet." } }
            </p>
            if *k > 0 {
                { table("Logical operators", head, [("X", x), ("Z", z)].map(row)) }
                <p class="note">{ "The lightest logical operator that was found is given by its qubits, counted from 0, and copied as 0s and 1s." }</p>
            }
            if let Some(cause) = &found.uncounted { <p class="notice">{ format!("The operators were not counted: {cause}.") }</p> }
        </>
    }
}
