//! The whole enumerator of a code that is out of reach, in terms of its unknowns.

use super::layout::{section, table};
use crate::typeset::math::{indexed, inline};
use crate::typeset::prose;
use gleason_core::{CountFormula, ParametricEnumerator, Sentence, Unknown, sentence};
use yew::prelude::*;

pub fn enumerator(enumerator: &ParametricEnumerator) -> Html {
    let ParametricEnumerator { code, unknowns, terms, .. } = enumerator;
    let names = Sentence::joined(unknowns.iter().map(Unknown::symbol), ", ");
    let row = |term: &CountFormula| {
        html! {
            <tr data-term={term.w.to_string()} data-formula={term.formula.clone()}>
                <th scope="row">{ inline([indexed("A", term.w)]) }</th>
                <td class="text sum">if enumerator.is_unknown(term) { <i>{ "unknown" }</i> } else { { prose(&enumerator.written(term)) } }</td>
            </tr>
        }
    };
    let head = html! { <tr><th scope="col">{ "count" }</th><th scope="col" class="text">{ "equals" }</th></tr> };
    let body = html! {
        <>
            <p>
                { "By Gleason’s theorem, every count of " }<code>{ code.spec.label() }</code>
                if unknowns.is_empty() {
                    { " follows from those that are known. " }
                } else {
                    { prose(&sentence![" follows from the whole numbers ", names, ", which are not known here. "]) }
                    if unknowns.iter().any(Unknown::is_quotient) {
                        { prose(&sentence!["Each ", sentence::indexed("n", "w"), " is the quotient in the congruence of its weight. "]) }
                    }
                    { "The formulas are exact; a constant term alone is neither a count nor a bound. " }
                }
                { "Unlisted weights have no words." }
            </p>
            { table("The enumerator in its unknowns", head, terms.iter().map(row)) }
        </>
    };
    section("enumerator", "The whole enumerator", body)
}
