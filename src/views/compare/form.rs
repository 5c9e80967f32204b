//! The form for any number of codes, each with a label.

use crate::browser::focus;
use crate::controls::fields::{button, form, hinted_input};
use crate::controls::{CodeField, Entries, Entry, FileDrop};
use crate::hooks::{use_engine, use_field};
use crate::link::{CODE, LABEL, Link, WEIGHTS, WITH};
use gleason_core::Error;
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

pub const FIVE_CODES: &str = "view=compare&code=ext(bch:127:k=64)&with=rm:3:7|nr:128:64|pac:128:64|tb:64:0o515,0o677\
    &label=eBCH|RM|5G|PAC|TBCC&weights=0..22&chart=union";

/// The codes of a link, and at least two places for them.
pub fn entries(link: &Link) -> Vec<Entry> {
    let (mut specs, labels) = ([vec![link.get(CODE).unwrap_or_default()], link.list(WITH)].concat(), link.list(LABEL));
    specs.resize(specs.len().max(2), "");
    let entry = |(i, spec): (usize, &str)| Entry {
        label: labels.get(i).copied().unwrap_or_default().to_owned(),
        ..Entry::new(spec)
    };
    specs.into_iter().enumerate().map(entry).collect()
}

/// A link with these codes in the place of its own.
pub fn with_entries(link: Link, mut entries: Vec<Entry>) -> Link {
    entries.retain(|entry| !entry.text.is_empty());
    let link = link.with_list(LABEL, entries.iter().map(|entry| entry.label.clone()));
    let mut specs = entries.into_iter().map(|entry| entry.text);
    link.with(CODE, &specs.next().unwrap_or_default()).with_list(WITH, specs)
}

#[hook]
pub fn use_form(link: &Link, entries: &Entries) -> Html {
    let (weights, on_weights) = use_field("compare-weights", link.get(WEIGHTS).unwrap_or_default());
    let (engine, own) = (use_engine(), entries.clone());
    // Files fill the empty places, and then new ones. A single one may take the place that it was dropped on.
    let add = Callback::from(move |(files, place): (Vec<File>, Option<usize>)| {
        let (engine, own, place) = (engine.clone(), own.clone(), place.filter(|_| files.len() == 1));
        spawn_local(async move {
            let (mut read, mut causes) = (Vec::new(), Vec::new());
            for file in &files {
                match Entry::of_file(&engine, file).await {
                    Ok(entry) => read.push(entry),
                    Err(error) => causes.push(error.message),
                }
            }
            let mut list = own.latest.borrow().clone();
            for entry in read {
                let free = place.or(list.iter().position(|other| other.text.trim().is_empty()));
                match free.and_then(|i| list.get_mut(i)) {
                    Some(other) => *other = entry,
                    None => list.push(entry),
                }
            }
            own.refuse(&list, (!causes.is_empty()).then(|| Error::new(causes.join("; "))));
            own.set.emit(list);
        });
    });
    let row = |(i, entry): (usize, &Entry)| {
        let (own, set) = (entry.clone(), entries.set_one(i));
        let oninput = set.reform(move |event: InputEvent| Entry {
            label: event.target_unchecked_into::<HtmlInputElement>().value(),
            ..own.clone()
        });
        let label = entry.label.clone();
        let onchange = set.reform(move |typed: Entry| Entry { label: label.clone(), ..typed });
        let others = [&entries.list[..i], &entries.list[i + 1..]].concat();
        let name = [CODE, WITH].get(i).map_or_else(|| format!("with-{i}"), |&name| name.to_owned());
        html! {
            <div class="compared">
                <CodeField label={format!("Code {}", i + 1)} {name} entry={entry.clone()} {onchange} onfiles={add.reform(move |files| (files, Some(i)))} />
                <input type="text" name={format!("label-{}", i + 1)} aria-label={format!("Label {}", i + 1)} placeholder="label"
                    value={entry.label.clone()} {oninput} autocomplete="off" spellcheck="false" />
                <button type="button" data-action="remove" aria-label={format!("Remove code {}", i + 1)} disabled={others.len() < 2}
                    onclick={entries.set.reform(move |_| others.clone())}>{ "×" }</button>
            </div>
        }
    };
    let example = |text: &str, link: &str| html! { <a href={format!("#{link}")}>{ text }</a> };
    let longer = [&entries.list[..], &[Entry::default()]].concat();
    let on_add = entries.set.reform(move |()| {
        Timeout::new(0, || focus(".compared:last-child textarea")).forget();
        longer.clone()
    });
    let fields = html! {
        <>
            <p class="note">
                { "Two codes are also tested for equivalence. Try " }{ example("eqr:23 with qdc:11", "view=compare&code=eqr:23&with=qdc:11") }
                { ", or " }{ example("five (128, 64) codes", FIVE_CODES) }{ ". See " }<a href="manual/codes.html">{ "the specs" }</a>{ "." }
            </p>
            <div class="compared-codes">{ for entries.list.iter().enumerate().map(row) }</div>
            { button("Add a code", "add", on_add) }
            <div class="more-files"><FileDrop label="or files: " multiple=true onfiles={add.reform(|files| (files, None))} /></div>
            { hinted_input("Weights", "weights", "all", &weights, on_weights) }
        </>
    };
    let (own, target) = (entries.clone(), link.clone().with(WEIGHTS, &weights));
    let onsubmit = move |()| {
        let target = target.clone();
        own.submit(move |specs| {
            let link = with_entries(target, specs);
            link.get(WITH).is_some().then_some(link).ok_or_else(|| Error::new("give at least two codes"))
        });
    };
    html! {
        <div class="compare-form">
            { form("The codes", ("compare", "Compare"), fields, onsubmit.into()) }
            { entries.refusal() }
        </div>
    }
}
