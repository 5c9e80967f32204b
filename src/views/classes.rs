//! Many codes, sorted into classes of equivalent ones. It is a part of Compare.

use super::Props;
use super::frame::{Frame, State};
use super::group::headings;
use crate::browser::files;
use crate::controls::fields::form;
use crate::controls::{FileDrop, edited, refusal};
use crate::engine::Engine;
use crate::hooks::{navigate, use_brake, use_engine, use_field, use_is_edited, use_search};
use crate::link::{CODE, CODES, Link};
use crate::report::layout::table;
use crate::typeset::digits;
use crate::typeset::math::{indexed, inline};
use gleason_core::equivalence::{Class, Classification};
use gleason_core::{Error, Integer, Result, input};
use gleason_protocol::{Answer, GroupQuestion, Question};
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlTextAreaElement};
use yew::prelude::*;

/// Browsers refuse longer addresses.
const LONGEST_LINK: usize = 1_000_000;

#[component]
pub fn ClassesView(Props { link }: &Props) -> Html {
    let brake = use_brake(link.clone());
    let found = use_search(link.get(CODES).map(|text| GroupQuestion::Classify(text.into())), !brake.is_on);
    let is_edited = use_is_edited(link, &[("codes", CODES)]);
    let state = match () {
        () if found.error.is_some() => State::Error,
        () if found.is_final => State::Done,
        () if brake.is_on => State::Stopped,
        () => State::Running,
    };
    html! {
        <Frame {state} title="Classes of codes" link={link.clone()}>
            <h1>{ "Sort codes into classes" }</h1>
            <ManyCodes link={link.clone()} />
            { refusal(found.error.as_ref()) }
            { if found.is_final { Html::default() } else { brake.status("Finding canonical forms…") } }
            if is_edited {
                { edited() }
            } else if let Some(Answer::Classification(classification, notes)) = found.get() {
                { classes(classification) }
                { for notes.iter().map(|note| html! { <p class="note">{ note }</p> }) }
            }
            <p><a href={Link::to_view("compare").to_string()}>{ "Compare two codes" }</a></p>
        </Frame>
    }
}

/// The form for a list of codes.
#[component]
pub fn ManyCodes(Props { link }: &Props) -> Html {
    let (text, on_text) = use_field("codes", link.get(CODES).unwrap_or_default());
    let (engine, trouble) = (use_engine(), use_state_eq(|| None::<Error>));
    let setter = trouble.setter();
    use_effect_with(text.clone(), move |_| setter.set(None));
    let oninput = on_text.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    let (before, setter) = (text.clone(), trouble.setter());
    let onfiles = move |chosen: Vec<File>| {
        let (engine, before, on_text, setter) = (engine.clone(), before.clone(), on_text.clone(), setter.clone());
        spawn_local(async move {
            match with_files(&engine, &before, &chosen).await {
                Ok(text) => on_text.emit(text),
                Err(error) => setter.set(Some(error)),
            }
        });
    };
    let fields = html! {
        <FileDrop label="Or drop lists and matrix files here, or choose them: " multiple=true {onfiles}>
            <div class="field">
                <label for="field-codes">{ "Codes, one to a line" }</label>
                <textarea id="field-codes" name="codes" value={text.clone()} {oninput} rows="6" wrap="off" spellcheck="false"
                    placeholder="Specs such as eqr:31, or matrices with blank lines between them" />
            </div>
            { refusal(trouble.as_ref()) }
        </FileDrop>
    };
    let onsubmit = move |()| {
        let target = Link::to_view("compare").with(CODES, &text);
        match target.to_string().len() {
            _ if text.trim().is_empty() => trouble.set(Some(Error::new("the list is empty: give a code to a line"))),
            0..=LONGEST_LINK => navigate(&target),
            _ => trouble.set(Some(Error::new("the list is too long for a link: use gleason classify"))),
        }
    };
    form("Many codes", ("classify", "Classify"), fields, onsubmit.into())
}

/// The text, and then each file's name as a comment and its codes.
async fn with_files(engine: &Engine, text: &str, chosen: &[File]) -> Result<String> {
    let mut all = if text.trim().is_empty() { String::new() } else { format!("{}\n", text.trim_end()) };
    for file in chosen {
        let name = file.name().replace(|c: char| c.is_control() || c.is_whitespace(), " ");
        let about = |error: Error| Error::new(format!("the file “{name}”: {}", error.message));
        let content = input::decode_matrix(&files::read(file, input::MAX_BYTES).await?).map_err(about)?;
        if let Answer::Export(lines) =
            &*engine.ask(Question::Groups(GroupQuestion::List(content))).await.map_err(about)?
        {
            all += &format!("# {name}\n{lines}");
        }
    }
    Ok(all)
}

fn classes(classification: &Classification) -> Html {
    let numbers = |positions: &[usize]| positions.iter().map(|i| (i + 1).to_string()).collect::<Vec<_>>().join(", ");
    let row = |Class { members, order, code, counts, .. }: &Class| {
        let href = Link::to_view("group").with(CODE, &code.spec.compact()).to_string();
        let count = |(w, count): (&usize, &Integer)| html! { <span class="pair">{ inline([indexed("A", *w)]) }{ " = " }{ digits(count) }</span> };
        html! {
            <tr data-class={numbers(members)} data-order={order.to_string()}>
                <th scope="row" class="wrapped">{ numbers(members) }</th>
                <td class="wrapped"><a {href}><code>{ code.spec.label() }</code></a></td>
                <td>{ format!("[{},\u{a0}{}]", code.n, code.k) }</td>
                <td>{ digits(order) }</td>
                <td class="text">{ for counts.iter().map(count) }</td>
            </tr>
        }
    };
    let head = headings(&["places in the list", "first member", "[n, k]", "group order", "first counts"], &[0, 1, 4]);
    html! {
        <div class="symmetry">
            <p class="ruling" role="status" data-classes={classification.classes.len().to_string()}><b>{ classification.outcome() }</b></p>
            { table("Classes", head, classification.classes.iter().map(row)) }
        </div>
    }
}
