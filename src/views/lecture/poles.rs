//! The six poles: their orders, what is counted at each, and one of the code's own numbers solved for.

use super::Lesson;
use super::exercise::Task;
use super::octahedron::{by_vertex, picture};
use super::slide::{boxed, chooser, columns, grid, note, pending, working};
use crate::controls::refusal;
use crate::hooks::{use_answer, use_remembered};
use gleason_core::lecture::{LastSum, Octahedron, OneCount, Trade, signed_sum};
use gleason_core::question::FindOctahedron;
use gleason_core::sentence::{exponent, indexed, monomial, variable};
use gleason_core::{GleasonKind, Integer, Pole, Sentence, Spec, sentence};
use std::rc::Rc;
use yew::prelude::*;

/// The poles of the code that is counted, or what stands in their place.
pub type Poles = Result<Rc<Octahedron>, Html>;

/// Asks for them if they are wanted. They stay on show while the values of a finished count are added.
#[hook]
pub fn use_poles(lesson: &Lesson, is_wanted: bool) -> Poles {
    let (counted, planned) = (lesson.own.counted(), lesson.plan.orders);
    let question = is_wanted.then(|| FindOctahedron(counted.code.spec.clone(), planned, counted.poles.clone()));
    let (answer, last) = (use_answer(question, Option::clone), use_mut_ref(|| None::<(Spec, _, Rc<Octahedron>)>));
    let mut last = last.borrow_mut();
    last.take_if(|(spec, orders, _)| *spec != counted.code.spec || *orders != planned);
    if let Some(octahedron) = answer.answer {
        *last = Some((counted.code.spec.clone(), planned, octahedron));
    }
    match answer.error {
        Some(error) => Err(refusal(Some(&error))),
        None => last.as_ref().map(|(.., octahedron)| octahedron.clone()).ok_or_else(pending),
    }
}

impl Lesson {
    /// A slide about the poles, once they have come.
    pub fn with_poles(&self, view: fn(&Self, &Octahedron) -> Html) -> Html {
        self.poles
            .as_ref()
            .map(|poles| poles.as_ref().map_or_else(Html::clone, |poles| view(self, poles)))
            .unwrap_or_default()
    }
}

/// A way to buy orders: its name, the orders, and what it shows.
type Way = (Sentence, [usize; 5], Sentence);

fn ways(lesson: &Lesson, octahedron: &Octahedron) -> Vec<Way> {
    let counted = lesson.report.counted();
    let planned = lesson.plan.orders.map(|orders| {
        let caption = "The work at a pole grows exponentially with its order, so this count shares the orders out.";
        (sentence!["This count"], orders, sentence![caption])
    });
    let Some(gleason) = &counted.gleason else { return planned.into_iter().collect() };
    let (k_m, i) = (indexed("K", gleason.terms - 1), variable("i"));
    let trade = |(place, Trade { heaviest, sums, orders }): (usize, &Trade)| {
        let listed = Sentence::joined(sums.iter().map(|j| indexed("S", j)), ", ");
        let (name, caption) = match (place, sums.len()) {
            (0, _) => (
                sentence!["Gleason’s theorem"],
                sentence! {
                    "The counts up to weight ", heaviest, " give the order ", orders[0], " to ",
                    if gleason.kind == GleasonKind::Type2 { "all six poles at once." } else { "all four real poles at once." },
                    (gleason.kind == GleasonKind::Fsd && orders[4] > 0)
                        .then(|| sentence![" The symmetries alone give ±", i, " the order ", orders[4], "."]),
                    " So these counts fix all others, as Gleason’s theorem says.",
                },
            ),
            (_, 0) => (
                sentence!["One count fewer"],
                sentence![
                    "Stop at weight ",
                    heaviest,
                    ", and the orders are one short. The last coefficient, ",
                    k_m,
                    ", is left open."
                ],
            ),
            (_, 1) => (
                sentence!["The last coefficient"],
                sentence! {
                    "The signed sum ", listed, " is a multiple of ", k_m, ". It raises the order at ±", i,
                    " by 4, so the counts up to weight ", heaviest, " suffice.",
                },
            ),
            (_, many) => (
                sentence![many, " sums"],
                sentence![
                    "Each further sum spares one more weight. With ",
                    listed,
                    ", the counts up to weight ",
                    heaviest,
                    " suffice."
                ],
            ),
        };
        (name, *orders, caption)
    };
    planned.into_iter().chain(octahedron.trades.iter().enumerate().map(trade)).collect()
}

pub fn orders(lesson: &Lesson) -> Html {
    html! { <Orders ..lesson.clone() /> }
}

#[component]
fn Orders(lesson: &Lesson) -> Html {
    let code = &lesson.report.counted().code;
    let (picked, on_pick) = use_remembered("orders", &code.spec.compact());
    let Some(Ok(octahedron)) = &lesson.poles else { return lesson.with_poles(|_, _| Html::default()) };
    let (ways, n, z) = (ways(lesson, octahedron), code.n, variable("z"));
    let chosen = picked.parse().ok().filter(|&i| i < ways.len()).unwrap_or(0);
    let Some((_, orders, caption)) = ways.get(chosen) else { return lesson.missing() };
    let names = ways.iter().map(|(name, ..)| name.clone()).collect();
    let setting = vec![
        lesson.whose(),
        say! {
            "The enumerator ∑ ", indexed(lesson.letter(), "w"), z, exponent("w"), " has ", n + 1,
            " coefficients, so as many equations fix it. At six points of the sphere of complex numbers, its poles, the ",
            "first terms of its Taylor series can be counted. A pole’s order says how many are known.",
        },
        say!["Poles that a symmetry joins share one count:"],
        html! { <ul class="joins">{ for octahedron.joins.iter().map(|(reason, _)| html! { <li>{ say![reason] }</li> }) }</ul> },
        html! { if ways.len() > 1 { { chooser("Orders", names, chosen, on_pick.reform(|i: usize| i.to_string())) } } },
        html! { <div class="caption" role="status">{ say![caption] }</div> },
    ];
    let orders = by_vertex(*orders);
    let total: usize = orders.iter().sum();
    let sum = set![Sentence::joined(orders, " + "), " = ", total, if total > n { " ≥ " } else { " < " }, n + 1];
    let figure = html! {
        <figure class="poles" data-orders-sum={total.to_string()}>{ picture(octahedron, orders, n) }{ boxed(vec![sum]) }</figure>
    };
    columns(setting, vec![figure])
}

pub fn series(lesson: &Lesson, octahedron: &Octahedron) -> Html {
    let Some((_, orders, _)) = ways(lesson, octahedron).into_iter().next() else { return lesson.missing() };
    let (code, letter) = (&lesson.report.counted().code, lesson.letter());
    let [i, j, t, w, z] = ["i", "j", "t", "w", "z"].map(variable);
    let setting = vec![
        lesson.whose(),
        say! {
            "At 0 the series is the enumerator itself, and at ∞ the same read backwards. Near another pole ", variable("u"),
            ", put ", z, " = ", variable("u"), "(1 − ", t, ")/(1 + ", t, "), and multiply by (1 + ", t, ")", exponent(code.n),
            ". Then ", t, exponent("j"), " has the coefficient",
        },
        working(vec![set![
            "∑ ",
            indexed(letter, "w"),
            "·",
            variable("u"),
            exponent("w"),
            "·",
            indexed("P", "j"),
            "(",
            w,
            "),"
        ]]),
        say! {
            "where ", indexed("P", "j"), "(", w, ") is that of ", t, exponent("j"), " in (1 − ", t, ")", exponent("w"), "(1 + ", t,
            ")", exponent(format!("{}−w", code.n)), ". At ±1 this is the MacWilliams identity. At ", i, " it is the signed sum ",
            indexed("S", "j"), ". So every term ", j, " concerns only vectors of weight ", j, ", or their complements.",
        },
    ];
    let (heavy, size) =
        (sentence![code.n, "\u{a0}−\u{a0}", j], sentence!["2", exponent(code.k), " times the dual’s words"]);
    let row = |pole: Pole| {
        let term = match pole {
            Pole::Zero => sentence!["the words of weight ", j],
            Pole::Infinity => sentence!["the words of weight ", heavy],
            Pole::One => sentence![size, " of weight ", j],
            Pole::MinusOne => sentence![size, " of weight ", heavy],
            Pole::I => sentence!["a sum over the sets of ", j, " coordinates"],
        };
        let known = match (octahedron.sources[pole as usize], orders[pole as usize]) {
            (source, _) if source != pole => sentence!["as\u{a0}at\u{a0}", named(source)],
            (_, 0) => sentence!["none"],
            (_, order) => sentence![j, "\u{a0}<\u{a0}", order],
        };
        (pole as usize, vec![set![named(pole)], set![term], set![known]])
    };
    let heads = vec![set!["pole"], set!["term ", j], set!["used"]];
    columns(
        setting,
        vec![grid("What is counted at each pole", "data-series-at", Some(1), heads, Pole::ALL.map(row).into())],
    )
}

fn named(pole: Pole) -> Sentence {
    if pole == Pole::I { sentence!["±", variable("i")] } else { sentence![pole.to_string()] }
}

pub fn last_coefficient(lesson: &Lesson, octahedron: &Octahedron) -> Html {
    let counted = lesson.report.counted();
    let Some(gleason) = &counted.gleason else { return lesson.missing() };
    let (n, m) = (counted.code.n, gleason.terms - 1);
    let (j, k_m) = (n / 2 - 4 * m, indexed("K", m));
    let setting = vec![
        lesson.whose(),
        say! {
            "At ", variable("i"), " the factor 1 + ", monomial("z", 2), " vanishes. The last of Gleason’s polynomials, ",
            indexed("g", m), ", has it to the power ", j, ", and each earlier one to a higher power. So term ", j,
            " of the series there sees only ", k_m, ":",
        },
        working(vec![set![
            indexed("S", j),
            " = ",
            (m % 2 == 1).then_some("−"),
            "2",
            exponent(n - 6 * m),
            "·",
            k_m,
            "."
        ]]),
        say!["With ", k_m, " known, the equations of step 5 give ", lesson.count(2 * m), " from the lighter counts."],
    ];
    let Some(LastSum { signs: [plus, minus], size, coefficient, .. }) = &octahedron.last_sum else {
        return columns(
            setting,
            vec![say!["This code has too many sets of ", j, " coordinates to add them up for a slide."]],
        );
    };
    let sets = match j {
        0 => sentence!["Here there is only the empty set"],
        1 => sentence!["Here the sets are single coordinates"],
        _ => sentence!["Here the sets have ", j, " coordinates"],
    };
    let hint = sentence!["Set the two expressions for ", indexed("S", j), " equal, and cancel the powers of 2."];
    let row = |(i, (sign, sets)): (usize, (&str, &usize))| {
        (i, vec![set![sign, "2", exponent(size)], set![Integer::from(*sets)]])
    };
    let rows = [("+", plus), ("−", minus)].into_iter().enumerate().map(row).collect();
    let result = vec![
        say![sets, ". The code’s own graph gives the signs, and any other set counts for 0."],
        grid("The signs of the sets", "data-signs", None, vec![set!["counts for"], set!["sets"]], rows),
        working(vec![set![
            indexed("S", j),
            " = 2",
            exponent(size),
            "·(",
            Integer::from(*plus),
            " − ",
            Integer::from(*minus),
            ")."
        ]]),
        boxed(vec![set![k_m, " = "], lesson.sheet.ask(&Task::new(format!("K{m}"), coefficient, hint))]),
        note(&sentence!["No word of the code was counted for this."]),
    ];
    columns(setting, result)
}

pub fn one_count(lesson: &Lesson, octahedron: &Octahedron) -> Html {
    let code = &lesson.report.counted().code;
    let Some(OneCount { orders, pole, is_imaginary, factor: times, numbers }) = &octahedron.one_count else {
        return say!["In this code the light counts leave so little open that no single equation is worth working."];
    };
    let ([w, _, at_one, at_minus_one, at_i], j, z) = (*orders, orders[*pole as usize], variable("z"));
    let (unknown, v) = (lesson.count(w), variable("V"));
    let raised = |base: Sentence, power: usize| {
        (power > 0).then(|| sentence!["(", base, ")", (power > 1).then(|| exponent(power))])
    };
    let meaning = match pole {
        Pole::I if *is_imaginary => sentence!["the imaginary part of ", indexed("S", j)],
        Pole::I => sentence![(code.divisor() == 1).then_some("the real part of "), indexed("S", j)],
        _ => sentence![
            "2",
            exponent(code.k),
            " times the dual’s count of weight ",
            if *pole == Pole::One { j } else { code.n - j }
        ],
    };
    let setting = vec![
        lesson.whose(),
        say! {
            "The same works for this code. Keep only the orders ", Sentence::joined(by_vertex(*orders), ", "), ", which give ",
            code.n, " equations. Any two polynomials that meet them differ by a multiple of",
        },
        working(vec![set! {
            monomial("z", w), raised(sentence!["1 − ", z], at_one), raised(sentence!["1 + ", z], at_minus_one),
            raised(sentence!["1 + ", monomial("z", 2)], at_i), ".",
        }]),
        say! {
            "So one unknown is left, ", unknown, ". The next term at ", named(*pole), " is linear in it. Call it ", v, ": it is ",
            meaning, ".",
        },
    ];
    let line = |rest: Sentence| signed_sum(vec![(1.into(), rest), (times.clone(), sentence![unknown])], "·");
    let result = match numbers {
        Some([value, rest, count]) => vec![
            working(vec![set![v, " = ", line(sentence![rest]), "."]]),
            say!["Here ", v, " = ", value, ". So"],
            boxed(vec![html! { <span data-solved={count.to_string()}>{ set![unknown, " = ", count] }</span> }]),
            say!["The division by ", times, " leaves no remainder, and every other count follows in the same way."],
        ],
        None => vec![
            working(vec![set![v, " = ", line(sentence![variable("c")]), ","]]),
            say![
                "where the whole number ",
                variable("c"),
                " comes from the other equations. The factor needs no count, but both numbers do."
            ],
            lesson.missing(),
        ],
    };
    columns(setting, result)
}
