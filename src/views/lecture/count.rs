//! Step 4: what is scanned, and the work beside the papers' method.

use super::exercise::Task;
use super::slide::{columns, grid, more, note, paragraph, pending};
use super::{Lesson, prime_of_group};
use crate::report::{LightWord, figure, is_zero, method_and_work};
use crate::typeset::{digits, duration};
use gleason_core::sentence::{exponent, indexed, variable};
use gleason_core::{Congruences, Integer, Report, Source, Status, Weight, sentence};
use yew::prelude::*;

const ROWS_SHOWN: usize = 8;
/// A student can list the words of a code of at most this dimension.
const DIMENSION_ON_PAPER: usize = 6;

pub fn slide(lesson: &Lesson) -> Html {
    let Lesson { report, plan, waits, .. } = lesson;
    let counted = report.counted();
    let k = counted.code.k;
    let all = Integer(Integer::from(1).0 << k);
    let bar = |label: &str, words: &Integer, shown: Html| {
        html! {
            <li>
                <span>{ label }</span><span>{ shown }</span>
                <svg aria-hidden="true"><rect width={format!("{}%", 100.min(100 * words.0.bits() / all.0.bits()))} height="100%" /></svg>
            </li>
        }
    };
    let papers = plan.papers_candidates.as_ref().filter(|&papers| *papers < all);
    let repeats = (plan.candidates > all).then_some(" This method meets some of them more than once.");
    let bars = html! {
        <>
            <ul class="bars">
                { bar("All words of the code", &all, set!["2", exponent(k)]) }
                { papers.map(|papers| bar("The papers’ two information sets", papers, digits(papers))) }
                { bar(if waits.is_some() { "The count that is needed" } else { "This count" }, &plan.candidates, digits(&plan.candidates)) }
            </ul>
            { note(&sentence!["Words to look at, on a logarithmic scale.", repeats]) }
        </>
    };

    let found: Vec<&Weight> =
        counted.weights.iter().filter(|weight| matches!(weight.source, Source::Counted | Source::Squeezed)).collect();
    // Weights that were not counted may lie between those that were.
    let none_so_far = counted.weights.iter().filter(|weight| weight.w > 0).take_while(|weight| is_zero(weight));
    let zeros = none_so_far.filter(|weight| found.contains(weight)).last().map(|last| match counted.range.first {
        0 | 1 => say!["There is no word but zero up to weight\u{a0}", last.w, "."],
        first => say!["There is no word from weight\u{a0}", first, " to\u{a0}", last.w, "."],
    });
    let rows: Vec<&Weight> = found.iter().copied().filter(|weight| !is_zero(weight)).collect();
    let heads = [set![variable("w")], set![indexed(lesson.letter(), "w")]]
        .into_iter()
        .chain(taught(report).map(|_| set!["congruence"]));
    let state = match waits {
        Some(seconds) => paragraph(vec![
            set!["The count that is needed has not been done. Here it would take "],
            duration(*seconds),
            set!["."],
        ]),
        None if counted.finished => Html::default(),
        None => say!["The count is not finished. A figure marked ≥ is only a lower bound."],
    };
    let result = vec![
        state,
        html! { if lesson.is_preparing { { pending() } } },
        zeros.unwrap_or_default(),
        match rows.iter().take(ROWS_SHOWN).map(|weight| (weight.w, row(lesson, weight))).collect::<Vec<_>>() {
            rows if rows.is_empty() => Html::default(),
            rows => grid("The counted weights", "data-counted", Some(2), heads.collect(), rows),
        },
        more(rows.len(), ROWS_SHOWN, "weight"),
        counted
            .squeeze
            .as_ref()
            .map(|squeeze| {
                note(&sentence![
                    "Above weight ",
                    squeeze.light,
                    " the words are only sought. Step 6 shows when none is missing."
                ])
            })
            .unwrap_or_default(),
        html! { <LightWord spec={report.code.spec.clone()} d={report.d} names_code={report.derived_from.is_some()} /> },
    ];
    columns(vec![lesson.whose(), method_and_work(plan, bars)], result)
}

/// The congruences, if an earlier step has shown them.
fn taught(report: &Report) -> Option<&Congruences> {
    prime_of_group(report).and(report.counted().congruences.as_ref())
}

fn row(lesson: &Lesson, weight: &Weight) -> Vec<Html> {
    let Lesson { report, sheet, .. } = lesson;
    let (counted, w) = (report.counted(), weight.w);
    let exact = weight.count.as_ref().filter(|_| weight.status == Status::Exact);
    let congruences = taught(report).filter(|congruences| exact.is_some() && congruences.residues.contains_key(&w));
    let quotient = congruences.and_then(|congruences| congruences.quotients.get(&w));
    let hint = match congruences.zip(quotient) {
        Some((congruences, quotient)) => {
            Some(sentence![lesson.count(w), " is ", quotient, "·", congruences.modulus, " plus its residue."])
        }
        None => (counted.code.k <= DIMENSION_ON_PAPER)
            .then(|| sentence!["List the words, and count those with ", w, " ones."]),
    };
    let cell = match exact.zip(hint) {
        Some((words, hint)) => sheet.ask(&Task::new(format!("Counted words of weight {w}"), words, hint)),
        None => figure(weight.status, weight.count.as_ref()),
    };
    let verdict = match quotient {
        Some(quotient) => set!["✓ ", indexed("n", w), " = ", quotient],
        None => set![congruences.map(|_| "✗ fails")],
    };
    [set![w], cell].into_iter().chain(taught(report).map(|_| verdict)).collect()
}
