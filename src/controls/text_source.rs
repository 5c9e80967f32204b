//! Text and files that the user pastes, chooses or drops.

use super::refusal;
use crate::engine::Engine;
use crate::hooks::{is_saved_work, use_engine, use_imports, use_link};
use gleason_core::Error;
use gleason_protocol::{FileText, ReadText};
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, FileList, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

/// A longer text would make the field, and so the page, slow.
const LONGEST_SHOWN: usize = 200_000;

/// A file as text. One of matrices may be binary.
pub async fn text_of(engine: &Engine, file: &File, is_matrix: bool) -> Result<String, Error> {
    if file.size() == 0.0 {
        return Err(Error::new(format!("the file “{}” is empty", file.name())));
    }
    engine.ask(ReadText(FileText(file.into()), is_matrix.then(|| file.name()))).await
}

/// The value and the placeholder of a field for this text.
pub(super) fn shown(text: &str, placeholder: &str) -> (String, String) {
    match text.len() {
        0..=LONGEST_SHOWN => (text.into(), placeholder.into()),
        bytes => (String::new(), format!("{} kB of text are loaded, too many to show.", bytes / 1000)),
    }
}

#[derive(PartialEq, Properties)]
pub struct DropProps {
    /// That of the button which chooses files. Without it there is none.
    pub label: &'static str,
    #[prop_or_default]
    pub multiple: bool,
    pub onfiles: Callback<Vec<File>>,
    /// Whether it is for checkpoints and certificates. Any other area hands those to the queue of imports.
    #[prop_or_default]
    pub takes_work: bool,
    #[prop_or_default]
    pub children: Html,
}

/// An area that takes dropped files, with a field that chooses them.
#[component]
pub fn FileDrop(props: &DropProps) -> Html {
    let list = |list: Option<FileList>| -> Vec<File> {
        list.map(|list| (0..list.length()).filter_map(|i| list.get(i)).collect()).unwrap_or_default()
    };
    let (imports, onfiles) = (use_imports(), props.onfiles.clone());
    let sorted = Callback::from(move |files: Vec<File>| {
        let (imports, onfiles) = (imports.clone(), onfiles.clone());
        spawn_local(async move {
            if is_saved_work(&files[0]).await { imports.open(files, None) } else { onfiles.emit(files) }
        });
    });
    let chosen = if props.takes_work { props.onfiles.clone() } else { sorted };
    let dropped = chosen.clone();
    let onchange = move |event: Event| {
        let field: HtmlInputElement = event.target_unchecked_into();
        let files = list(field.files());
        // So that the same file can be chosen again after it has been mended.
        field.set_value("");
        if !files.is_empty() {
            chosen.emit(files);
        }
    };
    let ondrop = move |event: DragEvent| {
        let files = list(event.data_transfer().and_then(|data| data.files()));
        if !files.is_empty() {
            event.prevent_default();
            dropped.emit(files);
        }
    };
    html! {
        <div class="drop" {ondrop} ondragover={|event: DragEvent| event.prevent_default()}>
            { props.children.clone() }
            if !props.label.is_empty() {
                <label>{ props.label }<input type="file" multiple={props.multiple} {onchange} /></label>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    pub name: &'static str,
    pub placeholder: &'static str,
    pub text: AttrValue,
    pub onchange: Callback<String>,
}

/// A field for a long text, which may also come from a file.
#[component]
pub fn TextSource(props: &Props) -> Html {
    let trouble = use_state_eq(|| None::<Error>);
    let (onchange, setter) = (props.onchange.clone(), trouble.setter());
    let take = Callback::from(move |text: Result<String, Error>| {
        setter.set(text.as_ref().err().cloned());
        // A file that cannot be read leaves the text as it is.
        text.into_iter().for_each(|text| onchange.emit(text));
    });
    let (setter, link) = (trouble.setter(), use_link());
    use_effect_with((props.text.clone(), link), move |_| setter.set(None));
    let oninput = take.reform(|event: InputEvent| Ok(event.target_unchecked_into::<HtmlTextAreaElement>().value()));
    let engine = use_engine();
    let onfiles = move |chosen: Vec<File>| {
        let (take, engine) = (take.clone(), engine.clone());
        spawn_local(async move {
            take.emit(match &chosen[..] {
                [file] => text_of(&engine, file, false).await,
                _ => Err(Error::new("give one file at a time")),
            });
        });
    };
    let (value, placeholder) = shown(&props.text, props.placeholder);
    let id = format!("field-{}", props.name);
    html! {
        <FileDrop label="Or drop a file here, or choose one: " {onfiles}>
            <div class="field">
                <label for={id.clone()}>{ props.label }</label>
                <textarea {id} name={props.name} {value} {placeholder} {oninput} rows="6" wrap="off" spellcheck="false" />
            </div>
            { refusal(trouble.as_ref()) }
        </FileDrop>
    }
}
