//! The field for a code. It takes a spec, a pasted matrix or a dropped file, and says what was read.

use super::fields::switch;
use super::text_source::{FileDrop, shown};
use super::{Entry, asks_for_role, refusal};
use crate::hooks::{use_answer, use_engine};
use crate::link::role;
use gleason_core::Error;
use gleason_core::question::ReadMatrix;
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlTextAreaElement};
use yew::prelude::*;

const FORMS: &str =
    "Rows of 0 and 1, CSV, GAP, Sage, Magma, MATLAB, NumPy, LaTeX, JSON, alist, .qc, .mtx, .npy or .npz";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    pub name: AttrValue,
    pub entry: Entry,
    pub onchange: Callback<Entry>,
    #[prop_or("a spec such as bch:63:11, or a matrix")]
    pub hint: &'static str,
    /// Whether it has room for a matrix before there is one.
    #[prop_or_default]
    pub awaits_matrix: bool,
    /// Whether it always has a button for a file.
    #[prop_or_default]
    pub offers_file: bool,
    /// Whether rows are taken as they stand, so that their role is not asked for.
    #[prop_or_default]
    pub is_literal: bool,
    /// Takes dropped files in its place.
    #[prop_or_default]
    pub onfiles: Option<Callback<Vec<File>>>,
}

#[component]
pub fn CodeField(props: &Props) -> Html {
    let Props { label, name, entry, is_literal, .. } = props;
    let is_matrix = entry.is_matrix();
    let answer = use_answer(is_matrix.then(|| (entry.text.clone(), role(&entry.rows))), |asked| {
        asked.clone().map(|(text, role)| ReadMatrix(text, role))
    });
    let reading = answer.get().map(ToString::to_string).or_else(|| Some(entry.origin()?.1));
    let (engine, trouble) = (use_engine(), use_state_eq(|| None::<Error>));
    let setter = trouble.setter();
    use_effect_with(entry.clone(), move |_| setter.set(None));

    let is_literal = *is_literal;
    let onchange = props.onchange.reform(move |entry: Entry| match entry.is_matrix() {
        true if is_literal => Entry { rows: "generator".into(), ..entry },
        true => entry,
        false => Entry { rows: String::new(), ..entry },
    });
    let (rows, is_replaceable) = (entry.rows.clone(), !is_matrix && !entry.text.contains("matrix:"));
    let oninput = onchange.reform(move |event: InputEvent| {
        // A matrix that is pasted beside a spec takes its place.
        let pasted = event.data().filter(|data| is_replaceable && data.trim().contains('\n'));
        let text = pasted.unwrap_or_else(|| event.target_unchecked_into::<HtmlTextAreaElement>().value());
        Entry { text, rows: rows.clone(), label: String::new() }
    });
    let wants_lines = is_matrix && (entry.text.contains('\n') || !entry.text.contains(['[', '{']));
    let onkeydown = move |event: KeyboardEvent| {
        let is_submit = !event.shift_key() && (!wants_lines || event.ctrl_key() || event.meta_key());
        if event.key() == "Enter" && is_submit && !event.is_composing() {
            event.prevent_default();
            event.target_unchecked_into::<HtmlTextAreaElement>().form().map(|form| form.request_submit());
        }
    };
    let (take, setter) = (onchange.clone(), trouble.setter());
    let onfiles = props.onfiles.clone().unwrap_or_else(|| {
        Callback::from(move |files: Vec<File>| {
            let (engine, take, setter) = (engine.clone(), take.clone(), setter.clone());
            spawn_local(async move {
                let read = match &files[..] {
                    [file] => Entry::of_file(&engine, file).await,
                    _ => Err(Error::new("give one file here; Compare, in the menu, takes several")),
                };
                setter.set(read.map(|entry| take.emit(entry)).err());
            });
        })
    });
    let choice = |name: &'static str| {
        let own = entry.clone();
        let ticked = move |is_on| Entry { rows: if is_on { name } else { "" }.into(), ..own.clone() };
        switch(&format!("It is a {name} matrix"), name, entry.rows == name, onchange.reform(ticked))
    };
    // The switches are the way to answer, so a question needs no links.
    let error = answer.error.clone().map(|error| if asks_for_role(&error) { Error::new(error.message) } else { error });
    let is_tall = is_matrix || props.awaits_matrix;
    let (value, placeholder) = shown(&entry.text, if is_tall { FORMS } else { props.hint });
    let offer = (props.offers_file || props.awaits_matrix).then_some("Or drop a file here, or choose one: ");
    let id = format!("field-{name}");
    html! {
        <div class={classes!("code-field", is_tall.then_some("tall"))}>
            <FileDrop label={offer.unwrap_or_default()} {onfiles}>
                <div class="field">
                    <label for={id.clone()}>{ label }</label>
                    <textarea {id} {name} {value} {placeholder} {oninput} {onkeydown} rows={if is_tall { "6" } else { "1" }}
                        wrap="off" autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint={(!is_tall).then_some("go")} />
                </div>
            </FileDrop>
            <div class="remarks">
                <p role="status" class="reading">{ reading }</p>
                { refusal(trouble.as_ref().or(error.as_ref())) }
                if is_tall && !is_literal { <p>{ choice("parity-check") }{ choice("generator") }</p> }
            </div>
        </div>
    }
}
