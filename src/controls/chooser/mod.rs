//! The control that chooses the code, in every view of one. It only changes the link; the view follows from that.

mod crc;
mod forms;
mod options;
mod primes;

use super::fields::{Select, disclosure};
use super::{CodeField, Entry, use_entries};
use crate::browser::session;
use crate::hooks::{navigate, submit, use_field};
use crate::link::{CODE, HX, IMPORTED, LABEL, Link};
use gleason_core::{Error, Family, FamilyEntry, Spec};
use options::use_options;
use primes::Primes;
use yew::prelude::*;

/// The id of its form, for a button elsewhere that submits it.
pub const CHOOSER: &str = "chooser";
const MATRIX: &str = "matrix";
const LAST_PASTED: &str = "last pasted";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub link: Link,
}

#[component]
pub fn Chooser(Props { link }: &Props) -> Html {
    let entries = use_entries("code", vec![Entry::new(link.get(CODE).unwrap_or_default())]);
    let (entry, on_entry) = (entries.list[0].clone(), entries.set_one(0));
    // The keyword of the family whose form is open.
    let (open, on_open) = use_field("form", "");
    let spec = use_memo(entry.clone(), |entry| (!entry.is_matrix()).then(|| entry.text.parse::<Spec>().ok())?);
    let (spec, options) = ((*spec).clone(), use_options(link));
    let family = if open.is_empty() { family_of(&entry, spec.as_ref()) } else { open.clone() };
    let prime = spec.as_ref().and_then(Spec::family);

    let (from, amend) = (link.clone(), options.amend.clone());
    let target = Callback::from(move |Entry { text, label, .. }| {
        let link = if from.get(CODE) == Some(&text) { from.clone().with(IMPORTED, "") } else { from.for_code(&text) };
        amend.emit(if label.is_empty() { link } else { link.with_list(LABEL, [label]) })
    });
    let (own, to, close) = (entries.clone(), target.clone(), on_open.clone());
    // A form says itself why it spells no code yet.
    let is_ready = forms::of(&open).is_none_or(|form| form.is_complete(&entry.text));
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let (to, close) = (to.clone(), close.clone());
        if is_ready {
            own.submit(move |mut specs| match specs.remove(0) {
                entry if entry.text.is_empty() => Err(Error::new("give a code: a spec, a matrix or its file")),
                entry if entry.is_bicycle() => Ok(Link::to_view("quantum").with(HX, &entry.text)),
                entry => {
                    close.emit(String::new());
                    Ok(to.emit(entry))
                }
            });
        }
    };
    let (set, close, was_open) = (on_entry.clone(), on_open.clone(), open.clone());
    let ontyped = Callback::from(move |typed: Entry| {
        if typed.is_matrix() {
            session::set(LAST_PASTED, vec![typed.text.clone()]);
        }
        if !typed.text.trim().is_empty() && family_of(&typed, None) != was_open {
            close.emit(String::new());
        }
        set.emit(typed);
    });

    let (set, show, to, current) = (on_entry.clone(), on_open.clone(), target.clone(), spec.clone());
    let on_family = Callback::from(move |keyword: String| {
        if let Some(family) = prime_family(&keyword) {
            let nearest = Entry::new(&family.spec(primes::nearest(family, prime)).to_string());
            show.emit(String::new());
            set.emit(nearest.clone());
            return navigate(&to.emit(nearest));
        }
        let last_pasted = || session::get(LAST_PASTED).concat();
        set.emit(Entry::new(&forms::of(&keyword).map_or_else(last_pasted, |form| form.start(current.as_ref()))));
        show.emit(keyword);
    });
    let detail = match prime_family(&family) {
        Some(family) => {
            let onchange = move |p| drop(submit(&target.emit(Entry::new(&family.spec(p).to_string()))));
            html! { <Primes {family} chosen={prime.map(|(_, p)| p)} {onchange} /> }
        }
        None if family == MATRIX => editable(&entry, spec.as_ref()).map_or_else(Html::default, |rows| {
            disclosure("Edit the rows", "edit-rows", false, ontyped.reform(move |_| rows.clone()))
        }),
        None if family.is_empty() => Html::default(),
        None => {
            let keyword = family.clone();
            let toggle = on_open.reform(move |is_open| if is_open { keyword.clone() } else { String::new() });
            disclosure("Parameters", "parameters", !open.is_empty(), toggle)
        }
    };
    let on_spec = on_entry.reform(|text: String| Entry::new(&text));
    let families: Vec<_> = FamilyEntry::all().iter().map(|entry| (entry.keyword.into(), entry.title.into())).collect();
    html! {
        <form id={CHOOSER} class="chooser" aria-label="Choose a code" {onsubmit}>
            <CodeField label="Code" name="code" entry={entry.clone()} onchange={ontyped} awaits_matrix={open == MATRIX} />
            <Select label="Family" name="family" options={families} value={family} onchange={on_family.clone()} />
            <div class="detail">{ detail }</div>
            <div class="parameters">{ forms::of(&open).map(|form| form.view(&entry.text, spec.as_ref(), on_spec)) }</div>
            <button type="submit" class="primary" data-action="show">{ "Show" }</button>
            <div class="aids">
                <p>
                    { "Type a " }<a href="manual/codes.html" data-action="grammar">{ "spec" }</a>{ ", paste a matrix or " }
                    <button type="button" class="link" data-action="matrix" onclick={on_family.reform(|_| MATRIX.into())}>{ "open a file" }</button>
                    <span class="by-mouse">{ ", or drop it here" }</span>{ "." }
                </p>
                { options.fields }
            </div>
            <div class="trouble">{ entries.refusal() }</div>
        </form>
    }
}

fn prime_family(keyword: &str) -> Option<Family> {
    Family::ALL.into_iter().find(|family| family.keyword() == keyword)
}

/// The keyword for the list of families, or none. A text that is still being typed has one too.
fn family_of(entry: &Entry, spec: Option<&Spec>) -> String {
    let text = entry.text.trim_start();
    if entry.is_matrix() || text.starts_with("dual(matrix:") {
        return MATRIX.into();
    }
    let typed: String = text.chars().take_while(char::is_ascii_alphabetic).collect();
    let family = FamilyEntry::find(spec.map_or(&typed.to_ascii_lowercase(), Spec::keyword));
    family.map(|family| family.keyword.into()).unwrap_or_default()
}

/// The text that a spec was read from, or else its rows, unless they are so many that the spec packs them.
fn editable(entry: &Entry, spec: Option<&Spec>) -> Option<Entry> {
    entry.origin().map(|(origin, _)| origin).or_else(|| {
        let spelt = spec?.to_string();
        let inner = spelt.strip_prefix("dual(").and_then(|inner| inner.strip_suffix(')'));
        let rows = inner.unwrap_or(&spelt).strip_prefix("matrix:").filter(|rows| !rows.contains(':'))?;
        Some(Entry { rows: inner.map_or("", |_| "parity-check").into(), ..Entry::new(&rows.replace(',', "\n")) })
    })
}
