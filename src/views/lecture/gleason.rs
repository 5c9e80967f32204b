//! Step 5: Gleason's polynomials, their coefficients one by one, and the counts that follow.

use super::Lesson;
use super::exercise::Task;
use super::slide::{columns, held_back, named, note, pending, working};
use crate::report::{Chart, candidates, is_zero, theorem};
use crate::typeset::digits;
use gleason_core::lecture::{Equation, Expansion, factor, signed_sum};
use gleason_core::sentence::{count, exponent, indexed, monomial, variable};
use gleason_core::{
    CountFormula, Gleason, Integer, ParametricEnumerator, Property, Report, Sentence, Status, sentence,
};
use std::rc::Rc;
use yew::prelude::*;

const EQUATIONS_SHOWN: usize = 4;
const FORMULAS_SHOWN: usize = 8;
/// In characters, roughly.
const SERIES_LENGTH: usize = 36;

fn facts(lesson: &Lesson) -> Option<(&Gleason, Expansion)> {
    lesson.report.counted().gleason.as_ref().zip(Expansion::new(&lesson.report))
}

pub fn polynomials(lesson: &Lesson) -> Html {
    let Some((gleason, expansion)) = facts(lesson) else { return lesson.missing() };
    let (step, code) = (gleason.kind.invariants().step, &lesson.report.counted().code);
    let terms = sentence! {
        "The dual is the set of all parity checks. ",
        if code.has(Property::SelfDual) {
            "A self-dual code is its own dual."
        } else {
            "A formally self-dual code has the same counts as its dual."
        },
        code.has(Property::DoublyEven).then_some(" In a doubly-even code, 4 divides every weight."),
    };
    let setting = vec![
        lesson.whose(),
        say! {
            "The enumerator ", variable("A"), "(", variable("z"), ") has ", indexed("A", "w"),
            " as the coefficient of ", variable("z"), exponent("w"), ".",
        },
        theorem(gleason, code),
        say! {
            "So ", gleason.terms, if gleason.terms == 1 { " whole number " } else { " whole numbers " },
            indexed("K", "i"), " will give every count. Call the polynomial that ", indexed("K", "i"), " multiplies ",
            indexed("g", "i"), ": it begins with ", variable("z"), exponent(format!("{step}i")), ".",
        },
        note(&terms),
    ];
    let line = |(i, [product, sum]): (usize, &[Sentence; 2])| {
        html! { <div data-polynomial={i.to_string()}>{ working(vec![set![indexed("g", i), " = ", product], html! { <br /> }, set!["= ", sum]]) }</div> }
    };
    let mut result = vec![say! {
        "Multiply them out. By the binomial theorem, in ", indexed("g", 0), " the power ", expansion.binomial, ".",
    }];
    result.extend(expansion.polynomials.iter().enumerate().map(line));
    columns(setting, result)
}

fn coefficient_task(gleason: &Gleason, i: usize) -> Task {
    let hint = sentence!["Put in the count and the earlier coefficients, and solve for ", indexed("K", i), "."];
    Task::new(format!("K{i}"), &gleason.coefficients[i], hint)
}

/// The equation's factors, each with what `value` gives for its coefficient.
fn terms(equation: &Equation, value: impl Fn(usize) -> Sentence) -> Vec<(Integer, Sentence)> {
    equation.factors.iter().cloned().zip((0..).map(value)).collect()
}

pub fn coefficients(lesson: &Lesson) -> Html {
    let Some((gleason, Expansion { equations, from_counts, .. })) = facts(lesson) else { return lesson.missing() };
    let (sheet, known, step) = (&lesson.sheet, &gleason.coefficients, gleason.kind.invariants().step);
    let equations = &equations[..equations.len().min(EQUATIONS_SHOWN)];
    let stated = |equation: &Equation| {
        working(vec![set! {
            count(equation.w), " = ", equation.count, " = ",
            signed_sum(terms(equation, |i| sentence![indexed("K", i)]), ""),
        }])
    };
    let compared = Sentence::joined(
        (0..equations.len().min(3)).map(|i| sentence![(i == 0).then_some("1"), monomial("z", i * step)]),
        ", ",
    );
    let mut setting = vec![
        lesson.whose(),
        say! {
            "Compare the coefficients of ", compared, (from_counts > 3).then_some(", …"),
            " on both sides. Each light count brings in one more ", indexed("K", "i"), ":",
        },
    ];
    setting.extend(equations.iter().map(stated));

    let solved = |(i, equation): (usize, &Equation)| {
        let task = coefficient_task(gleason, i);
        let mut taken = terms(equation, |j| factor(&known[j]));
        taken.pop();
        let taken = taken.into_iter().map(|(factor, value)| (Integer(-factor.0), value));
        let sum = signed_sum([(1.into(), sentence![equation.count])].into_iter().chain(taken).collect(), "·");
        let is_worked = i > 0 && (0..=i).all(|j| sheet.shows(&coefficient_task(gleason, j)));
        let answer = html! { <span data-fixes={i.to_string()}>{ sheet.ask(&task) }</span> };
        working(vec![set![indexed("K", i), " = ", is_worked.then(|| sentence![sum, " = "])], answer])
    };
    let listed = |i: usize| html! { <li>{ set![indexed("K", i), " = "] }<span data-fixes={i.to_string()}>{ digits(&known[i]) }</span></li> };
    let mut result: Vec<Html> = equations.iter().enumerate().map(solved).collect();
    if from_counts > equations.len() {
        result.push(say!["In the same way, the counts up to weight ", (from_counts - 1) * step, " give"]);
        result.push(html! { <ul class="coefficients">{ for (equations.len()..from_counts).map(listed) }</ul> });
    }
    // The next slide weighs the candidates.
    if let Some(provenance) = gleason.provenance_of_the_rest().filter(|_| gleason.candidates.is_empty()) {
        let others = (from_counts..known.len()).map(|i| sentence![indexed("K", i), "\u{a0}=\u{a0}", known[i]]);
        result.push(say![provenance, " So ", Sentence::joined(others, ", "), "."]);
    }
    if known.len() < gleason.terms {
        result.push(say! {
            "The counts that are known fix only ", known.len(), " of the ", gleason.terms, " coefficients.",
        });
        result.extend(lesson.is_preparing.then(pending));
    }
    columns(setting, result)
}

pub fn result(lesson: &Lesson) -> Html {
    let Some((gleason, expansion)) = facts(lesson) else { return lesson.missing() };
    let (sheet, known, counted) = (&lesson.sheet, &gleason.coefficients, lesson.report.counted());
    if known.len() < gleason.terms {
        return match &lesson.formulas {
            Some(formulas) => unknowns(lesson, formulas),
            None => columns(
                vec![say!["The other counts follow once the count has given every coefficient."]],
                vec![lesson.missing()],
            ),
        };
    }
    let asked: Vec<Task> =
        (0..expansion.equations.len().min(EQUATIONS_SHOWN)).map(|i| coefficient_task(gleason, i)).collect();
    let is_solved = asked.iter().all(|task| sheet.shows(task));
    let consequence = expansion.consequence.as_ref().map(|equation| {
        let hint = sentence!["Put in the coefficients, with their signs."];
        (equation, Task::new(format!("A{}", equation.w), &equation.count, hint))
    });
    let (mut setting, mut worked) = (vec![lesson.whose()], Vec::new());
    if let Some((provenance, candidates)) = gleason.provenance_of_the_rest().zip(candidates(counted, gleason)) {
        let sums = counted.squeeze.as_ref().and_then(|squeeze| squeeze.derivation());
        setting.extend([say![provenance], sums.map(|sums| say![sums]).unwrap_or_default(), candidates]);
    }
    setting.push(say![
        "With all coefficients known, multiplying out gives every other count.",
        consequence.as_ref().map(|_| " For example,")
    ]);
    if let Some((equation, task)) = &consequence {
        let names = signed_sum(terms(equation, |i| sentence![indexed("K", i)]), "");
        let is_short = known.len() <= EQUATIONS_SHOWN && is_solved && sheet.shows(task);
        let numbers = is_short.then(|| sentence![signed_sum(terms(equation, |i| factor(&known[i])), "·"), " = "]);
        worked.push(working(vec![set![count(equation.w), " = ", names, " = ", numbers], sheet.ask(task)]));
    }
    let is_shown = consequence.map_or(is_solved, |(_, task)| sheet.shows(&task));
    worked.extend(series(counted).filter(|_| is_shown));
    setting.push(held_back(worked));
    columns(setting, vec![chart(lesson, counted, is_shown)])
}

/// The enumerator, as far as its counts are exact and fit a line or two.
fn series(report: &Report) -> Option<Html> {
    let (mut rows, mut room) = (report.weights.iter().filter(|row| !is_zero(row)).peekable(), SERIES_LENGTH);
    let mut terms = Vec::new();
    while let Some(row) = rows.next_if(|row| row.status == Status::Exact && room > 0) {
        let words = row.count.clone()?;
        room = room.saturating_sub(words.to_string().len() + 4);
        terms.push((words, monomial("z", row.w)));
    }
    let rest = (rows.peek().is_some() || report.range.last < report.code.n).then_some(" + …");
    let sum = (report.range.first == 0 && terms.len() > 1).then(|| signed_sum(terms, ""))?;
    let line = working(vec![set![variable("A"), "(", variable("z"), ") = ", sum, rest]]);
    Some(html! { <div class="boxed" data-series="">{ line }</div> })
}

/// The distribution of the code whose letter is A, unless it would give an answer away.
pub fn chart(lesson: &Lesson, report: &Report, is_shown: bool) -> Html {
    html! {
        if is_shown {
            if lesson.report.derived_from.is_some() { { note(&sentence!["The distribution of ", named(&report.code), ":"]) } }
            <Chart report={Rc::new(report.clone())} />
        } else {
            { note(&sentence!["The chart appears once the answers are found."]) }
        }
    }
}

fn unknowns(lesson: &Lesson, enumerator: &ParametricEnumerator) -> Html {
    let ParametricEnumerator { code, unknowns, terms, last_coefficient, .. } = enumerator;
    let open: Vec<_> = terms.iter().filter(|term| term.w > 0 && 2 * term.w <= code.n).collect();
    let setting = vec![
        lesson.whose(),
        say! {
            "The other coefficients need counts that have not been done. Yet the theorem ties all ", open.len(),
            " counts up to weight ", code.n / 2, " to ", unknowns.len(),
            if unknowns.len() == 1 { " unknown whole number" } else { " unknown whole numbers" },
            last_coefficient.as_ref().map(|k| sentence![", as theory gives the last coefficient, ", k]), ".",
        },
        say![
            "Where a congruence gives a residue, only the quotient ",
            indexed("n", "w"),
            " is unknown. These formulas are exact, but a constant term alone is no count."
        ],
    ];
    // A formula in many unknowns fills a slide by itself.
    let is_short = |term: &&&CountFormula| term.factors.iter().filter(|factor| **factor != 0.into()).count() <= 2;
    let (bare, tied): (Vec<&CountFormula>, Vec<_>) = open.iter().partition(|term| enumerator.is_unknown(term));
    let mut lines: Vec<Html> = tied.iter().take(FORMULAS_SHOWN).take_while(is_short).map(|term| {
        html! { <div data-term={term.w.to_string()}>{ working(vec![set![count(term.w), " = ", enumerator.written(term)]]) }</div> }
    }).collect();
    let rest = tied.len() - lines.len();
    let names = Sentence::joined(bare.iter().map(|term| count(term.w)), ", ");
    lines.extend((!bare.is_empty()).then(|| say!["Without a residue, the count itself is the unknown: ", names, "."]));
    lines.extend((rest > 0).then(|| note(&sentence!["The view Weights has the other formulas, ", rest, " in all."])));
    columns(setting, lines)
}
