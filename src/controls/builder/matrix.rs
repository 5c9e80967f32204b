//! A pasted or dropped matrix, with what was read from it.

use super::{Props, submit, use_lasting_field};
use crate::controls::fields::{form, switch};
use crate::controls::{TextSource, asks_for_role, refusal};
use crate::hooks::use_answer;
use crate::link::{CODE, role};
use gleason_core::question::ReadMatrix;
use gleason_core::{Error, Spec};
use yew::prelude::*;

const FORMS: &str =
    "Rows of 0 and 1, CSV, GAP, Sage, Magma, MATLAB, NumPy, LaTeX, JSON, alist, .qc, .mtx, .npy or .npz";

#[component]
pub fn MatrixForm(props: &Props) -> Html {
    let linked = use_memo(props.link.get(CODE).map(String::from), |spec| spec.as_deref().and_then(fields_of));
    let submitted = props.submitted::<2>();
    let given = submitted.clone().or_else(|| (*linked).clone());
    let (text, on_text) = use_lasting_field("matrix", given.as_ref().map(|fields| &*fields[0]), "");
    let (rows, on_rows) = use_lasting_field("matrix rows", given.as_ref().map(|fields| &*fields[1]), "");
    let (typed, is_wanted) = ([text.clone(), rows.clone()], use_state_eq(|| false));
    // The rows of a link need no reading until they are changed.
    let is_read = *is_wanted || !text.trim().is_empty() && (submitted.is_some() || given.as_ref() != Some(&typed));
    let answer = use_answer(is_read.then(|| (text.clone(), role(&rows))), |asked| {
        asked.clone().map(|(text, role)| ReadMatrix(text, role))
    });
    let reading = answer.get();

    // The button may be pressed before the reading has come.
    let (link, wanted) = (props.link.clone(), is_wanted.setter());
    use_effect_with(reading.filter(|_| *is_wanted).map(|reading| reading.spec.clone()), move |spec| {
        if let Some(spec) = spec {
            wanted.set(false);
            submit(&link, &spec.compact(), &typed);
        }
    });
    let wanted = is_wanted.setter();
    let onchange = move |text: String| {
        wanted.set(false);
        on_text.emit(text);
    };
    let choice = |name: &'static str| {
        let onchange = on_rows.reform(move |is_ticked| if is_ticked { name.into() } else { String::new() });
        switch(&format!("It is a {name} matrix"), name, rows == name, onchange)
    };
    // The switches are the way to answer, so a question needs no links.
    let is_asked = answer.error.as_ref().is_some_and(asks_for_role);
    let error = answer.error.clone().map(|error| if is_asked { Error::new(error.message) } else { error });
    let fields = html! {
        <>
            <TextSource label="Paste a matrix" name="matrix" placeholder={FORMS} {text} {onchange} is_matrix=true />
            <p role="status" class="reading">{ reading.map(ToString::to_string) }</p>
            { refusal(error.as_ref()) }
            { choice("parity-check") }
            { choice("generator") }
        </>
    };
    form("Your own matrix", ("build", "Use this code"), fields, (move |()| is_wanted.set(true)).into())
}

/// The text and the role that give a spec, if it is a matrix or the dual of one.
fn fields_of(spec: &str) -> Option<[String; 2]> {
    let spelt = spec.parse::<Spec>().ok()?.to_string();
    let inner = spelt.strip_prefix("dual(").and_then(|inner| inner.strip_suffix(')'));
    let rows = inner.unwrap_or(&spelt).strip_prefix("matrix:")?;
    Some([rows.replace(',', "\n"), inner.map_or("", |_| "parity-check").into()])
}
