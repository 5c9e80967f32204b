//! A self-dual code's shadow, and its family of enumerators.

use super::layout::{section, table};
use super::{Section, figure, is_zero};
use crate::link::{DISTANCE, LENGTH, Link, TYPE};
use crate::typeset::math::{inline, sub, var};
use crate::typeset::prose;
use gleason_core::{EnumeratorFamily, FamilyParameter, Report, Sentence, Weight};
use yew::prelude::*;

/// The shadow of a singly-even code, with its family, which is what such a code is known by.
pub fn shadow(report: &Report) -> Option<Html> {
    let row = |weight: &Weight| {
        html! {
            <tr data-shadow={weight.w.to_string()} data-count={weight.count.as_ref().map(ToString::to_string)}>
                <th scope="row">{ weight.w }</th>
                <td class="figure">{ figure(weight.status, weight.count.as_ref()) }</td>
            </tr>
        }
    };
    let head = html! { <tr><th scope="col">{ inline([var("w")]) }</th><th scope="col">{ b_w() }</th></tr> };
    let rows = report.shadow.as_ref()?.iter().filter(|weight| !is_zero(weight)).map(row);
    let body = html! {
        <>
            { place(report) }
            <p>
                { "The shadow is made of the words that are orthogonal to the doubly-even subcode and are not in the code. " }
                { b_w() }{ " is its number of words of weight " }{ inline([var("w")]) }
                { ", by Gleason’s theorem. Unlisted weights have none." }
            </p>
            { table("Weight distribution of the shadow", head, rows) }
        </>
    };
    Some(section("shadow", "Family and shadow", body))
}

/// The family of a doubly-even code.
pub fn family(report: &Report) -> Option<Html> {
    let place = place(report).filter(|_| report.shadow.is_none())?;
    Some(html! { <Section name="family" title="Family of enumerators">{ place }</Section> })
}

pub fn b_w() -> Html {
    inline([sub(var("B"), var("w"))])
}

fn place(report: &Report) -> Option<Html> {
    let (family, d) = (report.family.as_ref()?, report.d?);
    let all = Link::to_view("enumerators").with(LENGTH, &report.code.n.to_string()).with(DISTANCE, &d.to_string());
    let href = all.with(TYPE, if report.shadow.is_some() { "1" } else { "2" }).to_string();
    Some(html! {
        <>
            <p>
                { "Of " }<a {href}>{ format!("the possible enumerators for [{}, {}, {d}]", report.code.n, report.code.k) }</a>
                { format!(", this code’s is in the family in which {}.", family.condition) }
            </p>
            { formulas(family) }
        </>
    })
}

/// The first terms, and each parameter with the formula that defines it.
pub fn formulas(family: &EnumeratorFamily) -> Html {
    let series = [family.code_series()].into_iter().chain(family.shadow_series());
    let parameter = |(parameter, sentence): (&FamilyParameter, Sentence)| {
        html! {
            <li data-parameter={parameter.name.clone()} data-value={parameter.value.as_ref().map(ToString::to_string)}>
                { prose(&sentence) }
            </li>
        }
    };
    html! {
        <ul class="family-formulas">
            { for series.map(|series| html! { <li>{ prose(&series) }</li> }) }
            { for family.parameters.iter().zip(family.parameter_sentences()).map(parameter) }
        </ul>
    }
}
