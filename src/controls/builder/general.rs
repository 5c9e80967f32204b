//! The form of any family that has none of its own: one field for each parameter of its entry.

use super::{Props, use_lasting_field};
use crate::controls::fields::{form, input};
use crate::hooks::navigate;
use crate::link::CODE;
use gleason_core::{FamilyEntry, Spec};
use yew::prelude::*;

const NAMES: [&str; 3] = ["part-1", "part-2", "part-3"];
const POLYNOMIALS: &str = " A polynomial is written rev0b11001, x^0 first, or x^4+x+1, 0x13, 0o23 or 0b10011.";

#[component]
pub fn GeneralForm(props: &Props) -> Html {
    let entry = FamilyEntry::find(props.keyword).expect("the keyword is a family's");
    let current = props.link.get(CODE).unwrap_or_default();
    // A code is made from the one that is on show, and the example's coordinates may not suit that.
    let from_current = || {
        let argument = |i: usize| if i < entry.codes { entry.parameters[i].example } else { "" };
        let others = (1..entry.parameters.len()).map(argument);
        (entry.codes > 0 && current.parse::<Spec>().is_ok()).then(|| [current].into_iter().chain(others).collect())
    };
    let given = entry.values(current).or_else(from_current).unwrap_or_default();
    let example = |i: usize| entry.parameters.get(i).map_or("", |parameter| parameter.example);
    let name = |i: usize| format!("{} {}", props.keyword, NAMES[i]);
    let drafts = [
        use_lasting_field(&name(0), given.first().copied(), example(0)),
        use_lasting_field(&name(1), given.get(1).copied(), example(1)),
        use_lasting_field(&name(2), given.get(2).copied(), example(2)),
    ];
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
    // Spaces in a matrix may end its rows.
    let target =
        props.link.for_code(&if spec.contains("matrix") { spec } else { spec.replace(char::is_whitespace, "") });
    form("The code’s parameters", ("build", "Use this code"), fields, Callback::from(move |()| navigate(&target)))
}
