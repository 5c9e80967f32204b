//! The counts modulo the group's order, and the prime powers that they are joined from.

use super::layout::{section, table, whose};
use crate::link::Link;
use crate::typeset::digits;
use crate::typeset::math::*;
use gleason_core::{Congruences as Residues, Integer, PrimePower, Report, Source, Status};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub report: Rc<Report>,
    /// The link that checks the congruences of all weights, if it should be offered.
    pub further: Option<Link>,
}

#[component]
pub fn Congruences(Props { report, further }: &Props) -> Html {
    let counted = report.counted();
    let Some(congruences) = &counted.congruences else { return Html::default() };
    let weights = worth_a_line(counted, congruences);
    let is_partial = congruences.residues.keys().next_back().is_some_and(|&last| 2 * (last + 1) < counted.code.n);
    let further = further.as_ref().filter(|_| is_partial && counted.weights.len() > counted.code.n);

    let body = html! {
        <>
            { whose(report) }
            <p>
                { "The fixed subcodes give each count modulo " }
                { if congruences.psl2().is_some() { "every prime power in the order of the group," } else { "the orders of some cyclic groups of automorphisms, whose product is" } }
            </p>
            { group_order(congruences) }
            <p>
                { "The Chinese remainder theorem joins these into one residue, so that for some integer " }
                { inline([n_w(), op("≥"), num(0)]) }{ "," }
            </p>
            { display([row([a_w(), op("="), n_w(), op("·"), num(&congruences.modulus), op("+"), text("residue.")])]) }
            if !weights.is_empty() {
                { equations(counted, congruences, &weights) }
                <details>
                    <summary>{ "The residues, one prime power at a time" }</summary>
                    { for congruences.prime_powers.iter().map(sylow_formula) }
                    { by_prime_power(congruences, &weights) }
                </details>
            } else if counted.finished {
                <p>{ "In this range the counts and their residues are all zero, apart from the zero word." }</p>
            }
            if let Some(href) = further.map(Link::to_string) {
                <p><a data-action="further" {href}>{ "Count again, and check the congruences of all weights" }</a></p>
            }
        </>
    };
    section("congruences", "Congruences", body)
}

/// 0 = 0·|G| + 0 is left out, except where the count found a gap after the first words.
pub fn worth_a_line(report: &Report, congruences: &Residues) -> Vec<usize> {
    let zero = Integer::default();
    let is_zero = |w: &usize| congruences.residues[w] == zero && congruences.quotients.get(w) == Some(&zero);
    let is_counted = |w: &usize| report.weights.iter().any(|row| row.w == *w && row.source == Source::Counted);
    let weights = congruences.residues.keys().copied().skip_while(|w| *w == 0 || is_zero(w));
    weights.filter(|w| !is_zero(w) || is_counted(w)).collect()
}

fn prime_power(power_of: &PrimePower) -> Html {
    power(num(power_of.prime), power_of.exponent)
}

pub fn group_order(congruences: &Residues) -> Html {
    let bar = || html! { <mo stretchy="false" lspace="0" rspace="0">{ "|" }</mo> };
    let factors = congruences.prime_powers.iter().enumerate();
    let name = congruences.psl2().into_iter().flat_map(|p| [bar(), psl2(p), bar(), op("=")]);
    // A prime is its own factorisation.
    let factors = factors.filter(|(_, power)| Integer::from(power.prime) != congruences.modulus);
    display([
        row(name.chain([num(&congruences.modulus)])),
        row(factors.flat_map(|(i, power)| [op(if i == 0 { "=" } else { "·" }), prime_power(power)]).chain([text(".")])),
    ])
}

fn n_w() -> Html {
    sub(var("n"), var("w"))
}

fn equations(report: &Report, congruences: &Residues, weights: &[usize]) -> Html {
    let equation = |&w: &usize| {
        let (residue, quotient) = (&congruences.residues[&w], congruences.quotients.get(&w));
        let exact = report.weights.iter().find(|weight| weight.w == w && weight.status == Status::Exact);
        let count = exact.and_then(|weight| weight.count.as_ref());
        let fails = count.is_some() && quotient.is_none();
        html! {
            <tr class={classes!(fails.then_some("failed"))} data-congruence={w.to_string()}
                data-residue={residue.to_string()} data-quotient={quotient.map(Integer::to_string)}>
                <th scope="row">{ inline([indexed("A", w)]) }</th>
                <td class="sign">{ if fails { "≠" } else { "=" } }</td>
                <td>{ quotient.map_or_else(|| inline([indexed("n", w)]), digits) }</td>
                <td class="sign">{ "· " }{ digits(&congruences.modulus) }{ " +" }</td>
                <td>{ digits(residue) }</td>
                <td class="sign">{ count.filter(|_| !fails).map(|_| "=") }</td>
                <td>{ count.map(digits) }</td>
            </tr>
        }
    };
    let head = html! {
        <tr>
            <td colspan="2" />
            <th scope="col" data-name="">{ inline([n_w()]) }</th>
            <td />
            <th scope="col" data-name="">{ "residue" }</th>
            <td />
            <th scope="col" data-name="">{ "count" }</th>
        </tr>
    };
    table("Congruences", head, weights.iter().map(equation))
}

fn sylow_formula(power: &PrimePower) -> Html {
    let term = |(i, (coefficient, name)): (usize, &(i64, String))| {
        let sign = if *coefficient < 0 { Some(op("−")) } else { (i > 0).then(|| op("+")) };
        let size = (coefficient.unsigned_abs() != 1).then(|| num(coefficient.unsigned_abs()));
        row(sign.into_iter().chain(size).chain([a_w(), parens([subgroup(name)])]))
    };
    let terms = power.terms.iter().enumerate().map(term);
    display([row([a_w(), op("≡")])].into_iter().chain(terms).chain([modulo(prime_power(power))]))
}

fn by_prime_power(congruences: &Residues, weights: &[usize]) -> Html {
    let powers = &congruences.prime_powers;
    let column = |power| html! { <th scope="col">{ "mod " }{ inline([prime_power(power)]) }</th> };
    let residues = |&w: &usize| {
        let cell = |power: &PrimePower| html! { <td>{ power.residues.get(&w).map(digits) }</td> };
        html! { <tr><th scope="row">{ inline([indexed("A", w)]) }</th>{ for powers.iter().map(cell) }</tr> }
    };
    table(
        "Residues by prime power",
        html! { <tr><td />{ for powers.iter().map(column) }</tr> },
        weights.iter().map(residues),
    )
}
