//! The form of any family that has none of its own: one field for each parameter of its entry.

use super::Props;
use crate::controls::fields::{form, input};
use crate::hooks::{navigate, use_field};
use crate::link::CODE;
use gleason_core::{FamilyEntry, Spec};
use yew::prelude::*;

const NAMES: [&str; 3] = ["part-1", "part-2", "part-3"];
const POLYNOMIALS: &str = " A first row is written rev0b11001, x^0 first, or x^4+x+1, 0x13, 0o23 or 0b10011.";

#[component]
pub fn GeneralForm(props: &Props) -> Html {
    let entry = FamilyEntry::find(props.keyword).expect("the keyword is a family's");
    let current = props.link.get(CODE).unwrap_or_default();
    let given = entry.values(current).unwrap_or_else(|| {
        let mut examples: Vec<&str> = entry.parameters.iter().map(|parameter| parameter.example).collect();
        // A code is made from the one that is on show, and the example's coordinates may not suit that.
        if entry.codes > 0 && current.parse::<Spec>().is_ok() {
            examples[entry.codes..].fill("");
            examples[0] = current;
        }
        examples
    });
    let given = |i: usize| given.get(i).copied().unwrap_or_default();
    let name = |i: usize| format!("{} {}", props.keyword, NAMES[i]);
    let drafts = [use_field(&name(0), given(0)), use_field(&name(1), given(1)), use_field(&name(2), given(2))];
    let drafts = &drafts[..entry.parameters.len()];

    let field = |i: usize| input(entry.parameters[i].label, NAMES[i], &drafts[i].0, drafts[i].1.clone());
    let fields = html! {
        <>
            <p class="note">
                <code>{ entry.pattern }</code>{ format!(" is {}.", entry.summary) }
                if entry.pattern.contains("POLY") { { POLYNOMIALS } }
            </p>
            { for (0..drafts.len()).map(field) }
        </>
    };
    let spec = entry.spell(&drafts.iter().map(|(text, _)| text.as_str()).collect::<Vec<_>>());
    let target = props.link.for_code(&spec.replace(char::is_whitespace, ""));
    form("The code’s parameters", ("build", "Use this code"), fields, Callback::from(move |()| navigate(&target)))
}
