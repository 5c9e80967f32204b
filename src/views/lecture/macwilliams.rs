//! Step 5 without Gleason's theorem: the MacWilliams identity. And the way back from a related code.

use super::Lesson;
use super::exercise::Task;
use super::gleason::chart;
use super::letters::chain;
use super::slide::{boxed, columns, grid, more, named, note, working};
use crate::report::{figure, is_zero};
use gleason_core::lecture::{Transform, is_from_dual, mean_counts};
use gleason_core::sentence::{code, exponent, indexed, variable};
use gleason_core::{Report, Sentence, Status, Weight, sentence};
use yew::prelude::*;

const EXAMPLES: usize = 4;
const ROWS_SHOWN: usize = 8;
const MEANS_SHOWN: usize = 6;
/// For a heavier weight, the sum of binomial coefficients is too long to write out.
const HEAVIEST_WRITTEN: usize = 6;

/// The code that is transformed, the one that this gives if its report is at hand, and the transforms that are worked.
fn pair(report: &Report) -> (&Report, Option<&Report>, Vec<Transform>) {
    let target = chain(report).find(|report| is_from_dual(report));
    let source =
        target.and_then(|target| target.derived_from.as_ref()).map_or(report.counted(), |parent| &parent.report);
    let first = target.and_then(|target| target.d).unwrap_or(1);
    (source, target, Transform::from_weight(source, first).take(EXAMPLES).collect())
}

/// The letters for the counts that are given and for those that follow.
fn letters(lesson: &Lesson, source: &Report, target: Option<&Report>) -> [&'static str; 2] {
    let from = lesson.letter_of(source);
    [from, target.map_or(if from == "B" { "D" } else { "B" }, |target| lesson.letter_of(target))]
}

fn task(source: &Report, letter: &str, transform: &Transform) -> Task {
    let hint = sentence!["Multiply along each row, add the products, and divide by 2", exponent(source.code.k), "."];
    Task::new(format!("{letter}{}", transform.weight), &transform.count, hint)
}

pub fn transform(lesson: &Lesson) -> Html {
    let (source, target, transforms) = pair(&lesson.report);
    let [from, to] = letters(lesson, source, target);
    let (n, k, j, w, z) = (source.code.n, source.code.k, variable("j"), variable("w"), variable("z"));
    let (a_w, p) = (indexed(from, "w"), |j: &str| sentence![indexed("P", j), "(", w, ")"]);
    let dual = target.map(|target| sentence![", ", named(&target.code)]);
    let mut setting = vec![
        say! {
            "The counts ", a_w, " of ", named(&source.code), " give the counts ", indexed(to, "j"), " of its dual",
            dual, ":",
        },
        working(vec![set![indexed(to, "j"), " = 2", exponent(format!("−{k}")), " ∑ ", a_w, "·", p("j"), ","]]),
        say! {
            "where ", p("j"), " is the coefficient of ", z, exponent(&j), " in (1\u{a0}−\u{a0}", z, ")", exponent("w"),
            "(1\u{a0}+\u{a0}", z, ")", exponent(format!("{n}−w")), ".",
        },
    ];
    let (chosen, buttons) = lesson.example(to, transforms.iter().map(|transform| transform.weight).collect(), 0);
    let Some(transform) = transforms.get(chosen) else {
        let is_whole = is_whole(source);
        let reason = if is_whole {
            "The dual has no light word but zero."
        } else {
            "It needs every count, and not all are known here."
        };
        let first = say!["For ", j, " = 0 it says only that the counts add up to 2", exponent(k), "."];
        return columns(setting, vec![say![reason], first, html! { if !is_whole { { lesson.missing() } } }]);
    };
    let (weight, task) = (transform.weight, task(source, to, transform));
    if let Some((w, [_, value, _])) = transform.terms.get(1).filter(|_| weight <= HEAVIEST_WRITTEN) {
        let [names, numbers] = transform.factor_written(n, *w);
        setting.push(working(vec![set! {
            indexed("P", weight), "(", w, ") = ", names, " = ", numbers, " = ", value, ".",
        }]));
    }
    setting.push(buttons);

    let is_shown = lesson.sheet.shows(&task);
    let row = |(w, [words, value, product]): &(usize, [_; 3])| {
        (*w, vec![set![w], set![words], set![value], set![is_shown.then_some(product)]])
    };
    let heads = vec![set![w], set![a_w], set![p(&weight.to_string())], set!["product"]];
    let sum = is_shown.then(|| sentence![transform.total, "/2", exponent(k), " = "]);
    // An exercise needs every row.
    let shown = if lesson.sheet.is_on { transform.terms.len() } else { ROWS_SHOWN };
    let result = vec![
        grid("The transform", "data-transformed", None, heads, transform.terms.iter().take(shown).map(row).collect()),
        more(transform.terms.len(), shown, "weight"),
        boxed(vec![set![indexed(to, weight), " = ", sum], lesson.sheet.ask(&task)]),
    ];
    columns(setting, result)
}

pub fn tables(lesson: &Lesson) -> Html {
    let (source, target, transforms) = pair(&lesson.report);
    let [_, to] = letters(lesson, source, target);
    if !has_words(source) && !has_words(&lesson.report) {
        return expectation(lesson);
    }
    let is_solved = transforms.iter().all(|transform| lesson.sheet.shows(&task(source, to, transform)));
    let dual = match target.filter(|_| is_solved) {
        Some(target) => lightest(lesson, target),
        None => {
            let row = |transform: &Transform| {
                (transform.weight, vec![set![transform.weight], set![lesson.sheet.quote(&task(source, to, transform))]])
            };
            let heads = vec![set![variable("w")], set![indexed(to, "w")]];
            let rows =
                grid("The dual’s lightest words", "data-listed", None, heads, transforms.iter().map(row).collect());
            html! { if !transforms.is_empty() { <div>{ say!["Its dual begins"] }{ rows }</div> } }
        }
    };
    columns(
        vec![html! { <div class="pair-of-tables">{ lightest(lesson, source) }{ dual }</div> }],
        vec![known_chart(lesson, is_solved)],
    )
}

/// The chain of related codes, from the one at which step 5 has ended.
pub fn related(lesson: &Lesson) -> Html {
    let (mut start, mut rules) = (&*lesson.report, Vec::new());
    let has_theorem = start.counted().gleason.is_some();
    while let Some(parent) = start.derived_from.as_ref().filter(|_| has_theorem || !is_from_dual(start)) {
        rules.insert(0, say![parent.rule]);
        start = &parent.report;
    }
    let tables =
        html! { <div class="pair-of-tables">{ lightest(lesson, start) }{ lightest(lesson, &lesson.report) }</div> };
    columns(rules, vec![tables])
}

/// Whether the count has met any word that was not known beforehand, or is complete.
fn has_words(report: &Report) -> bool {
    let is_found = |row: &Weight| row.count.as_ref().is_some_and(|count| *count != 0.into());
    is_whole(report) || report.weights.iter().any(|row| (1..report.code.n).contains(&row.w) && is_found(row))
}

fn is_whole(report: &Report) -> bool {
    report.weights.len() > report.code.n && report.weights.iter().all(|row| row.status == Status::Exact)
}

fn known_chart(lesson: &Lesson, is_shown: bool) -> Html {
    if has_words(&lesson.report) {
        chart(lesson, &lesson.report, is_shown)
    } else {
        say!["No word of ", named(&lesson.report.code), " has been found by the count."]
    }
}

/// In the place of two empty tables: the little that is known, beside the mean over all codes of that size.
fn expectation(lesson: &Lesson) -> Html {
    let report = lesson.lightest.as_ref().unwrap_or(&lesson.report);
    let (n, k, w) = (report.code.n, report.code.k, variable("w"));
    let setting = vec![
        lightest(lesson, report),
        lesson.missing(),
        say! {
            "Yet one can say what to expect. Each vector but zero lies in the same share of all codes of length ", n,
            " and dimension ", k, ". So their mean number of words of weight ", w, " is",
        },
        working(vec![set![
            variable("C"),
            "(",
            n,
            ",\u{a0}",
            w,
            ")·(2",
            exponent(k),
            " − 1)/(2",
            exponent(n),
            " − 1)."
        ]]),
    ];
    let rows = mean_counts(n, k).take(MEANS_SHOWN).map(|(w, mean)| (w, vec![set![w], set!["≈\u{a0}", mean]])).collect();
    let result = vec![
        grid("The mean over all codes", "data-mean", None, vec![set![w], set!["mean over all codes"]], rows),
        note(&sentence!["These are no counts of this code, which may have lighter words, or none of these weights."]),
    ];
    columns(setting, result)
}

/// The start of a code's table, under its name.
pub fn lightest(lesson: &Lesson, report: &Report) -> Html {
    let own = chain(&lesson.report).find(|own| own.code == report.code).unwrap_or(report);
    lightest_of(&sentence![code(report.code.spec.label())], &report.weights, lesson.letter_of(own))
}

pub fn lightest_of(name: &Sentence, weights: &[Weight], letter: &str) -> Html {
    let rows: Vec<&Weight> = weights.iter().filter(|row| row.count.is_some() && !is_zero(row)).collect();
    let unknown = weights.iter().find(|row| row.count.is_none());
    let row = |row: &&Weight| (row.w, vec![set![row.w], figure(row.status, row.count.as_ref())]);
    let heads = vec![set![variable("w")], set![indexed(letter, "w")]];
    html! {
        <div data-table-of={name.to_string()}>
            { say![name] }
            { grid("The lightest weights", "data-listed", None, heads, rows.iter().take(ROWS_SHOWN).map(row).collect()) }
            { more(rows.len(), ROWS_SHOWN, "weight") }
            { unknown.map(|row| note(&sentence!["The first count that is not known is ", indexed(letter, row.w), "."])) }
        </div>
    }
}
