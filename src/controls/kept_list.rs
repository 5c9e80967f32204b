//! The work that this browser keeps, with a link to each job.

use super::fields::button;
use crate::browser::store::{self, Record};
use crate::hooks::use_imports;
use crate::link::{CODE, IMPORTED, Link, METHOD, WEIGHTS};
use crate::report::layout::table;
use crate::typeset::{abridged, stopwatch};
use gloo::utils::window;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const ROWS_SHOWN: usize = 100;

#[component]
pub fn KeptList() -> Html {
    let kept = use_state(|| None);
    let setter = kept.setter();
    // A merge adds to the list.
    let imports = use_imports();
    use_effect_with(imports.news, |_| spawn_local(async move { setter.set(Some(store::list().await)) }));
    let is_persistent = use_state(|| true);
    let setter = is_persistent.setter();
    use_effect_with((), |()| spawn_local(async move { setter.set(store::is_persistent().await) }));
    let setter = kept.setter();
    let forget = Callback::from(move |key: Option<String>| {
        let question = match key {
            Some(_) => "Forget the work on this job?",
            None => "Forget every result and unfinished count that this browser keeps?",
        };
        if window().confirm_with_message(question) == Ok(true) {
            let setter = setter.clone();
            spawn_local(async move { setter.set(Some(store::forget(key.as_deref()).await.and(store::list().await))) });
        }
    });
    let head = html! {
        <tr>
            { for ["job", "state", "saved"].map(|name| html! { <th scope="col" class="text">{ name }</th> }) }
            <th scope="col">{ "time spent here" }</th>
            <td />
        </tr>
    };
    match &*kept {
        None => Html::default(),
        Some(Err(cause)) => html! {
            <p class="notice" data-storage="failed">{ format!("This browser’s storage cannot be used: {cause}") }</p>
        },
        Some(Ok(records)) if records.is_empty() => html! { <p role="status">{ "Nothing is kept." }</p> },
        Some(Ok(records)) => html! {
            <>
                { table("Kept work", head, records.iter().take(ROWS_SHOWN).filter_map(|kept| row(kept, &forget))) }
                if records.len() > ROWS_SHOWN {
                    <p class="note">{ format!("And {} older jobs.", records.len() - ROWS_SHOWN) }</p>
                }
                if !*is_persistent {
                    <p class="note" data-persistent="no">
                        { "This browser may clear its storage when the disk is short, so download the checkpoint of a run that matters." }
                    </p>
                }
                { button("Forget all", "forget-all", forget.reform(|()| None)) }
            </>
        },
    }
}

fn row((key, record): &(String, Record), forget: &Callback<Option<String>>) -> Option<Html> {
    let (link, key) = (Link::parse(&record.link).ok()?, key.clone());
    let state = if record.snapshot.finished { "finished" } else { "unfinished" };
    Some(html! {
        <tr key={key.clone()} data-kept={state}>
            <th scope="row" class="text">
                <a href={link.to_string()}><code>{ link.get(CODE).map(|code| abridged(code, 32)) }</code></a>
                { link.get(WEIGHTS).map(|range| format!(", weights {range}")) }
                { link.get(METHOD).map(|method| format!(", {method}")) }
            </th>
            <td class="text">{ link.get(IMPORTED).map(|_| "imported, ") }{ state }</td>
            <td class="text">{ record.date() }</td>
            <td>{ (record.snapshot.seconds > 0.0).then(|| stopwatch(record.snapshot.seconds)) }</td>
            <td class="note">{ button("Forget", "forget", forget.reform(move |()| Some(key.clone()))) }</td>
        </tr>
    })
}
