//! The form for a list of codes, which also takes files.

use super::Props;
use crate::browser::session;
use crate::controls::fields::{button, form};
use crate::controls::{FileDrop, asks_for_role, refusal, text_of};
use crate::engine::Engine;
use crate::hooks::{submit, use_engine, use_field};
use crate::link::{CODES, Link, ROWS};
use gleason_core::input::Role;
use gleason_core::question::ReadList;
use gleason_core::{Error, Result};
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlTextAreaElement};
use yew::prelude::*;

#[component]
pub fn ManyCodes(Props { link }: &Props) -> Html {
    let (text, on_text) = use_field("codes", link.get(CODES).unwrap_or_default());
    let (engine, trouble) = (use_engine(), use_state_eq(|| None::<Error>));
    let setter = trouble.setter();
    use_effect_with(text.clone(), move |_| setter.set(None));
    // The user may type, or drop more files, while one is read.
    let (latest, refused, update) = (use_mut_ref(String::new), use_mut_ref(Vec::new), use_force_update());
    latest.replace(text.clone());
    let oninput = on_text.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    let list = refused.clone();
    let add = Callback::from(move |(chosen, role): (Vec<File>, Role)| {
        let (engine, latest, on_text) = (engine.clone(), latest.clone(), on_text.clone());
        let (refused, update) = (list.clone(), update.clone());
        // A file that is settled is one of those refused, and the others still wait.
        refused.borrow_mut().retain(|(file, _)| role != Role::Unsaid && !chosen.contains(file));
        spawn_local(async move {
            for file in chosen {
                match lines_of(&engine, &file, role).await {
                    Ok(lines) => {
                        let all = format!("{}\n{lines}", latest.borrow().trim_end()).trim_start().to_owned();
                        latest.replace(all.clone());
                        on_text.emit(all);
                    }
                    Err(error) => refused.borrow_mut().push((file, error)),
                }
                update.force_update();
            }
        });
    });
    let refused_file = |(file, error): &(File, Error)| {
        let offer = |label, action, role| {
            let file = file.clone();
            button(label, action, add.reform(move |()| (vec![file.clone()], role)))
        };
        html! {
            <div>
                { refusal(Some(&Error::new(format!("the file “{}”: {}", name(file), error.message)))) }
                if asks_for_role(error) {
                    <p class="note">
                        { offer("They are parity checks", "parity-check", Role::ParityCheck) }{ " " }
                        { offer("They are generators", "generator", Role::Generator) }
                    </p>
                }
            </div>
        }
    };
    let notes =
        text.lines().filter(|line| line.starts_with("# ")).flat_map(|line| session::get(&notes_key(line)).to_vec());
    let fields = html! {
        <FileDrop label="Or drop lists and matrix files here, or choose them: " multiple=true
            onfiles={add.reform(|chosen| (chosen, Role::Unsaid))}>
            <div class="field">
                <label for="field-codes">{ "Codes, one to a line" }</label>
                <textarea id="field-codes" name="codes" value={text.clone()} {oninput} rows="6" wrap="off" spellcheck="false"
                    placeholder="Specs such as eqr:31, or matrices with blank lines between them" />
            </div>
            <div>{ for refused.borrow().iter().map(refused_file) }</div>
            <div role="status">{ for notes.map(|note| html! { <p class="note reading">{ note }</p> }) }</div>
            { refusal(trouble.as_ref()) }
        </FileDrop>
    };
    // What the matrices are was said of this list, and of no other.
    let target = Link::to_view("compare").with(CODES, &text);
    let target = if target.get(CODES) == link.get(CODES) { target.taking(&[ROWS], link) } else { target };
    let onsubmit = move |()| match target.get(CODES) {
        Some(_) => trouble.set(submit(&target).err()),
        None => trouble.set(Some(Error::new("the list is empty: give a code to a line"))),
    };
    form("Many codes", ("classify", "Classify"), fields, onsubmit.into())
}

fn name(file: &File) -> String {
    file.name().replace(|c: char| c.is_control() || c.is_whitespace(), " ")
}

/// The notes on a file are shown for as long as the list has its heading.
fn notes_key(heading: &str) -> String {
    format!("notes {}", session::digest(&heading))
}

/// The file's name as a comment, and its codes.
async fn lines_of(engine: &Engine, file: &File, role: Role) -> Result<String> {
    let text = text_of(engine, file, true).await?;
    let (lines, notes) = engine.ask(ReadList(text, role)).await?;
    let heading = format!("# {}", name(file));
    session::set(&notes_key(&heading), notes.iter().map(|note| format!("In “{}”: {note}", name(file))).collect());
    Ok(format!("{heading}\n{lines}"))
}
