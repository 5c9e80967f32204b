//! The enumerator in Gleason's basis, and the choice of its last coefficient.

use super::ReportProps;
use super::layout::{section, table, whose};
use crate::typeset::math::*;
use crate::typeset::{digits, prose};
use gleason_core::{Candidate, CodeSummary, Gleason, GleasonKind, Integer, Property, Report, Sentence};
use yew::prelude::*;

#[component]
pub fn GleasonTheorem(ReportProps { report }: &ReportProps) -> Html {
    let counted = report.counted();
    let Some(gleason) = &counted.gleason else { return Html::default() };
    let coefficient = |(i, value): (usize, &Integer)| {
        html! {
            <li data-coefficient={i.to_string()} data-value={value.to_string()}>
                { inline([indexed("K", i), op("=")]) }{ digits(value) }
            </li>
        }
    };
    let known = gleason.coefficients.len();
    let body = html! {
        <>
            { whose(report) }
            { theorem(gleason, &counted.code) }
            <p>
                { prose(&Sentence::joined(gleason.provenance(), " ")) }
                if known < gleason.terms {
                    { format!(" That is {known} of the {} coefficients, which together fix all weights.", gleason.terms) }
                } else {
                    { " The coefficients fix all other weights." }
                }
            </p>
            <ul class="coefficients">{ for gleason.coefficients.iter().enumerate().map(coefficient) }</ul>
            { candidates(counted, gleason) }
        </>
    };
    section("gleason", "Gleason’s theorem", body)
}

pub fn theorem(gleason: &Gleason, code: &CodeSummary) -> Html {
    let kind = match gleason.kind {
        GleasonKind::Type2 => "doubly-even and self-dual",
        GleasonKind::Fsd if code.has(Property::SelfDual) => "self-dual",
        GleasonKind::Fsd => "even and formally self-dual",
    };
    html! { <><p>{ format!("The code is {kind}, so its weight enumerator has the form") }</p>{ enumerator(gleason, code.n) }</> }
}

fn enumerator(gleason: &Gleason, n: usize) -> Html {
    let invariants = gleason.kind.invariants();
    let z = |exponent: usize| power(var("z"), exponent as u32);
    let term = |(coefficient, exponent): (i32, usize)| match exponent {
        0 => num(coefficient),
        _ => html! { <>{ op("+") }{ (coefficient != 1).then(|| num(coefficient)) }{ z(exponent) }</> },
    };
    let (first, y) = (parens(invariants.first_terms().map(term)), || z(invariants.step));
    let over_i = sum(row([var("i"), op("="), num(0)]), num(gleason.terms - 1));
    display([
        row([var("A"), parens([var("z")]), op("="), over_i, sub(var("K"), var("i")), gap("0.1em")]),
        row([
            sup(first, row([num(n / invariants.first_length), op("−"), num(invariants.exchange), var("i")])),
            sup(parens([y(), power(parens([num(1), op("−"), y()]), invariants.second_power as u32)]), var("i")),
            text("."),
        ]),
    ])
}

pub fn candidates(report: &Report, gleason: &Gleason) -> Option<Html> {
    let w = gleason.candidates.first()?.w;
    let residue = report.congruences.as_ref().and_then(|congruences| congruences.residues.get(&w));
    let last = || inline([indexed("K", gleason.terms - 1)]);
    let candidate = |candidate: &Candidate| {
        let verdict = match (candidate.chosen, residue) {
            (true, _) => "agrees",
            (false, Some(_)) => "ruled out",
            (false, None) => "undecided",
        };
        html! {
            <tr data-candidate={candidate.coefficient.to_string()} data-chosen={candidate.chosen.to_string()}>
                <th scope="row">{ digits(&candidate.coefficient) }</th>
                <td>{ digits(&candidate.implies) }</td>
                <td>{ digits(&candidate.residue) }</td>
                <td class="text">{ verdict }</td>
            </tr>
        }
    };
    let head = html! {
        <tr>
            <th scope="col">{ "if " }{ last() }{ " is" }</th>
            <th scope="col">{ "then " }{ inline([indexed("A", w)]) }{ " is" }</th>
            <th scope="col">{ "with residue" }</th>
            <th scope="col" class="text">{ "verdict" }</th>
        </tr>
    };
    Some(html! {
        <>
            if let Some(residue) = residue {
                <p>{ "The fixed subcodes give " }{ inline([indexed("A", w)]) }{ " the residue\u{a0}" }{ digits(residue) }{ "." }</p>
            }
            { table("Candidates for the last coefficient", head, gleason.candidates.iter().map(candidate)) }
        </>
    })
}
