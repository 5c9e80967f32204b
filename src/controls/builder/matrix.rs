//! A pasted or dropped matrix, with what was read from it.

use super::{Props, submit};
use crate::controls::fields::{form, switch};
use crate::controls::{TextSource, refusal};
use crate::hooks::{use_answer, use_field};
use crate::link::CODE;
use gleason_core::Spec;
use gleason_protocol::{Answer, Question};
use yew::prelude::*;

const FORMS: &str =
    "Rows of 0 and 1, CSV, GAP, Sage, Magma, MATLAB, NumPy, LaTeX, JSON, alist, .qc, .mtx, .npy or .npz";

#[component]
pub fn MatrixForm(props: &Props) -> Html {
    let linked = use_memo(props.link.get(CODE).map(String::from), |spec| spec.as_deref().and_then(fields_of));
    let submitted = props.submitted::<2>();
    let given = submitted.clone().or_else(|| (*linked).clone()).unwrap_or_default();
    let ((text, on_text), (tick, on_tick)) = (use_field("matrix", &given[0]), use_field("parity-check", &given[1]));
    let (parity_check, is_wanted) = (!tick.is_empty(), use_state_eq(|| false));
    // The rows of a link need no reading until they are changed.
    let is_read = *is_wanted || !text.trim().is_empty() && (submitted.is_some() || [&text, &tick] != given.each_ref());
    let answer = use_answer(is_read.then(|| (text.clone(), parity_check)), |asked| {
        asked.clone().map(|(text, parity_check)| Question::Matrix(text, parity_check))
    });
    let reading = match answer.get() {
        Some(Answer::Matrix(reading)) => Some(reading),
        _ => None,
    };

    // The button may be pressed before the reading has come.
    let (link, wanted, typed) = (props.link.clone(), is_wanted.setter(), [text.clone(), tick]);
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
    let fields = html! {
        <>
            <TextSource label="Paste a matrix" name="matrix" placeholder={FORMS} {text} {onchange} is_matrix=true />
            <p role="status" class="reading">{ reading.map(ToString::to_string) }</p>
            { refusal(answer.error.as_ref()) }
            { switch("It is a parity-check matrix", "parity-check", parity_check, on_tick.reform(tick_of)) }
        </>
    };
    form("Your own matrix", ("build", "Use this code"), fields, (move |()| is_wanted.set(true)).into())
}

fn tick_of(is_ticked: bool) -> String {
    if is_ticked { "ticked" } else { "" }.into()
}

/// The text and the tick that give a spec, if it is a matrix or the dual of one.
fn fields_of(spec: &str) -> Option<[String; 2]> {
    let spelt = spec.parse::<Spec>().ok()?.to_string();
    let inner = spelt.strip_prefix("dual(").and_then(|inner| inner.strip_suffix(')'));
    let rows = inner.unwrap_or(&spelt).strip_prefix("matrix:")?;
    Some([rows.replace(',', "\n"), tick_of(inner.is_some())])
}
