//! The table of fixed subcodes, laid out as in the papers.

use super::ReportProps;
use super::layout::{section, table, whose};
use crate::typeset::digits;
use crate::typeset::math::{indexed, inline, psl2, subgroup};
use gleason_core::{FixedSubcode, Integer, Property};
use yew::prelude::*;

#[component]
pub fn FixedSubcodes(ReportProps { report }: &ReportProps) -> Html {
    let counted = report.counted();
    let (Some(congruences), subcodes @ [_, ..]) = (&counted.congruences, counted.fixed_subcodes.as_slice()) else {
        return Html::default();
    };
    let row = |name: &str, head: Html, cell: &dyn Fn(&FixedSubcode) -> Html| {
        html! {
            <tr data-row={name.to_string()}>
                <th scope="row">{ head }</th>
                { for subcodes.iter().map(|subcode| html! { <td>{ cell(subcode) }</td> }) }
            </tr>
        }
    };
    let column = |subcode: &FixedSubcode| {
        html! { <th scope="col" data-subgroup={subcode.subgroup.clone()} data-name={subcode.subgroup.clone()}>{ inline([subgroup(&subcode.subgroup)]) }</th> }
    };
    let head = html! { <tr><th scope="col">{ "subgroup" }</th>{ for subcodes.iter().map(column) }</tr> };

    // Only where there is a residue does a missing count mean zero.
    let weights: Vec<usize> = congruences.residues.keys().copied().filter(|&w| w > 0).collect();
    let step = if counted.code.has(Property::Even) || counted.code.has(Property::DoublyEven) { 2 } else { 1 };
    let complete_to = weights.iter().zip(1..).take_while(|&(&w, i)| w == step * i).last().map(|(&w, _)| w);
    let complete_to = complete_to.filter(|&w| w > 2);
    let counts = weights.iter().filter(|w| subcodes.iter().any(|subcode| subcode.counts.contains_key(w))).map(|&w| {
        let count = |subcode: &FixedSubcode| digits(subcode.counts.get(&w).unwrap_or(&Integer::default()));
        row(&w.to_string(), inline([indexed("A", w)]), &count)
    });
    let sizes = [
        row("order", html! { "order" }, &|subcode| html! { subcode.order }),
        row("dimension", html! { "dimension" }, &|subcode| html! { subcode.dimension }),
    ];
    let body = html! {
        <>
            { whose(report) }
            <p>
                if let Some(p) = congruences.psl2() { { "The group " }{ inline([psl2(p)]) } } else { { "A group" } }
                { " permutes the coordinates and maps the code to itself. " }
                { "The words that one of its subgroups leaves unchanged form a much smaller code, whose weights " }
                { "are counted directly. " }
                if let Some(last) = complete_to {
                    { format!("Up to weight {last}, the rows that are left out are all zero.") }
                }
            </p>
            { table("Fixed subcodes", head, sizes.into_iter().chain(counts)) }
        </>
    };
    section("fixed-subcodes", "Fixed subcodes", body)
}
