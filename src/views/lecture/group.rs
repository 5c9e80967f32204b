//! Step 2: a subgroup, its cycles on the coordinates, and its fixed subcode.

use super::congruences::fixed as fixed_count;
use super::slide::{chooser, columns, pending, subgroup};
use super::{Lesson, prime_of_group};
use crate::controls::refusal;
use crate::hooks::{use_answer, use_remembered};
use crate::report::{Picture, group_order};
use crate::typeset::formula;
use gleason_core::lecture::{Playground, SubgroupAction};
use gleason_core::question::{FindAction, FindConstruction};
use gleason_core::sentence::{exponent, indexed, variable};
use gleason_core::{FixedSubcode, Integer, Report, Sentence, sentence};
use std::rc::Rc;
use yew::prelude::*;

/// The cycles are listed until they have covered this many coordinates.
const COORDINATES_SHOWN: usize = 48;
const COUNTS_SHOWN: usize = 6;

/// How the coordinates of a code of length `n` on which PSL2(p) acts are named.
pub fn coordinates(n: usize, p: usize) -> Sentence {
    let points = sentence!["the numbers ", variable("y"), " = 0 to ", p - 1, " modulo ", p, ", and ∞"];
    if n == p + 1 {
        return sentence!["The coordinates are ", points, "."];
    }
    sentence!["Each half has as its coordinates ", points, ": L0 is 0 on the left, and R∞ is ∞ on the right."]
}

pub fn slide(lesson: &Lesson) -> Html {
    html! { <Subgroups ..lesson.clone() /> }
}

#[component]
fn Subgroups(lesson: &Lesson) -> Html {
    let counted = lesson.report.counted();
    let (picked, on_pick) = use_remembered("subgroup", &counted.code.spec.compact());
    let chosen = picked.parse().unwrap_or(0).min(counted.fixed_subcodes.len().saturating_sub(1));
    let subcode = counted.fixed_subcodes.get(chosen);
    let spec = counted.code.spec.clone();
    let answer = use_answer((spec.clone(), chosen), |(spec, _)| Some(FindAction(spec.clone(), subcode?.clone())));
    let names = use_answer(spec, |spec| Some(FindConstruction(spec.clone())));
    let (Some(congruences), Some(subcode)) = (&counted.congruences, subcode) else { return lesson.missing() };
    let orbits = answer.get();
    let names = match names.get() {
        Some(Some(construction)) => construction.coordinates.as_slice(),
        _ => &[],
    };
    let options = counted.fixed_subcodes.iter().map(|subcode| subgroup(&subcode.subgroup)).collect();
    let [group, subgroups] = match prime_of_group(&lesson.report) {
        Some(p) => psl2(counted, p),
        None => cyclic_groups(),
    };
    let setting = vec![
        lesson.whose(),
        say![group],
        group_order(congruences),
        say![subgroups],
        chooser("Subgroup", options, chosen, on_pick.reform(|i: usize| i.to_string())),
        orbits.map_or_else(
            || if answer.is_final { refusal(answer.error.as_ref()) } else { pending() },
            |orbits| cycles(subcode, orbits, names, congruences.psl2().is_some()),
        ),
    ];
    columns(setting, orbits.map(|orbits| fixed(lesson, subcode, orbits)).unwrap_or_default())
}

/// What the group is, and what its subgroups are.
fn psl2(counted: &Report, p: usize) -> [Sentence; 2] {
    let four_groups = counted.fixed_subcodes.iter().filter(|subcode| subcode.order == 4);
    let fours: Vec<Sentence> = four_groups.map(|subcode| subgroup(&subcode.subgroup)).collect();
    let are = if fours.len() == 1 { " is a four-group" } else { " are four-groups that are not conjugate" };
    // Otherwise the slide before has named them.
    let named = (counted.code.n > Playground::GREATEST_LENGTH).then(|| sentence![coordinates(counted.code.n, p), " "]);
    let subgroups = sentence! {
        "We need a few small subgroups. ", subgroup("H2"), " has order 2; ", Sentence::joined(fours, " and "), are,
        ", with three elements of order 2; and ", indexed("S", "q"), " has an odd prime order ", variable("q"), ".",
    };
    [sentence![named, maps(p), " form a group, of order"], subgroups]
}

fn cyclic_groups() -> [Sentence; 2] {
    let (q, s_q) = (variable("q"), indexed("S", "q"));
    let power = sentence![q, exponent("e")];
    let reason = sentence! {
        "One of order ", power, " moves a word in an orbit of ", power, ", unless its subgroup ", s_q, " of order ", q,
        " fixes the word. So modulo ", power, " only the words that ", s_q, " fixes count.",
    };
    [
        sentence!["Symmetry also checks the count. Some cyclic groups keep the code, and their orders multiply to"],
        reason,
    ]
}

pub fn maps(p: usize) -> Sentence {
    let [y, above, below] = ["y", "ay", "cy"].map(variable);
    sentence! {
        "The maps ", y, " → (", above, " + ", variable("b"), ")/(", below, " + ", variable("d"), ") with ",
        variable("ad"), " − ", variable("bc"), " ≡ 1 modulo ", p,
    }
}

fn cycles(subcode: &FixedSubcode, orbits: &SubgroupAction, names: &[String], is_psl2: bool) -> Html {
    let name = |i: &usize| names.get(*i).cloned().unwrap_or_else(|| i.to_string());
    let mut room = COORDINATES_SHOWN;
    let cycle = |cycle: &Vec<usize>| {
        // Only a long cycle is worth showing in part.
        let length = if cycle.len() <= room || room >= COORDINATES_SHOWN / 4 { room } else { 0 };
        let shown: Vec<String> = cycle.iter().take(length).map(name).collect();
        room -= shown.len();
        (!shown.is_empty()).then(|| {
            format!("({}{})", shown.join("\u{2009}\u{2009}"), if shown.len() < cycle.len() { " …" } else { "" })
        })
    };
    let listed: Vec<String> = orbits.cycles.iter().map_while(cycle).collect();
    let maps: Vec<String> = orbits.maps.iter().map(|map| map.replace(' ', "\u{a0}")).collect();
    // Another group's generators are given in words.
    let maps = maps.iter().map(|map| {
        if is_psl2 {
            formula(map)
        } else {
            html! { map }
        }
    });
    let maps = maps.enumerate().flat_map(|(i, map)| [set![(i > 0).then_some(" and ")], map]);
    let (all, kind) = (orbits.cycles.len(), if orbits.maps.len() == 1 { "cycles" } else { "orbits" });
    html! {
        <>
            <p>{ set![subgroup(&subcode.subgroup), " is generated by "] }{ for maps }{ set![". It has ", all, " ", kind, ":"] }</p>
            <p class="cycles" data-cycles={all.to_string()}>
                { for listed.iter().map(|cycle| html! { <><span>{ cycle }</span>{ " " }</> }) }
                if listed.len() < all { { "…" } }
            </p>
        </>
    }
}

fn fixed(lesson: &Lesson, subcode: &FixedSubcode, orbits: &SubgroupAction) -> Vec<Html> {
    let k = lesson.report.counted().code.k;
    let by_cycle = |row: &String| orbits.cycles.iter().flatten().map(|&i| char::from(row.as_bytes()[i])).collect();
    let rows: Rc<Vec<String>> = Rc::new(orbits.rows.iter().map(by_cycle).collect());
    let counts: Vec<_> = subcode.counts.iter().filter(|(w, _)| **w > 0).take(COUNTS_SHOWN).collect();
    let line = |&(&w, words): &(&usize, &Integer)| html! { <li>{ set![fixed_count(&lesson.count(w), &subcode.subgroup), " = ", words] }</li> };
    vec![
        html! {
            <p>
                { "A word that the subgroup fixes is constant on each of these. Such words form a code of dimension " }
                <b data-dimension={subcode.dimension.to_string()}>{ subcode.dimension }</b>
                { set![": 2", exponent(subcode.dimension), " words in place of 2", exponent(k), "."] }
            </p>
        },
        html! {
            if !rows.is_empty() {
                <figure>
                    <Picture {rows} label="A generator matrix of the fixed subcode" />
                    <figcaption>{ "Its generator matrix, with the columns in the order of the list." }</figcaption>
                </figure>
            }
        },
        html! {
            if !counts.is_empty() {
                { say!["Its light words are quickly counted:"] }
                <ul class="coefficients">{ for counts.iter().map(line) }</ul>
            }
        },
    ]
}
