//! The shadow of a singly-even self-dual code.

use super::Lesson;
use super::exercise::Task;
use super::macwilliams::{lightest, lightest_of};
use super::slide::{columns, grid, note, working};
use gleason_core::lecture::ShadowTerm;
use gleason_core::sentence;
use gleason_core::sentence::{exponent, indexed, monomial, variable};
use yew::prelude::*;

fn task(term: &ShadowTerm, half: usize) -> Task {
    let power = format!("{half}−{}", 6 * term.index);
    let hint = sentence! {
        "Multiply ", indexed("K", term.index), " by 2", exponent(power), ", and change the sign if ", term.index,
        " is odd.",
    };
    Task::new(format!("c{}", term.index), &term.factor, hint)
}

pub fn terms(Lesson { report, sheet, .. }: &Lesson) -> Html {
    let (half, i, z) = (report.code.n / 2, variable("i"), variable("z"));
    let (c_i, k_i) = (indexed("c", "i"), indexed("K", "i"));
    let setting = vec![
        say![
            "The code is self-dual, and half of its words have a weight that 4 divides. The words that are orthogonal to all of those, ",
            "but are not in the code, form its shadow. The MacWilliams identity turns Gleason’s form into the shadow’s enumerator:",
        ],
        working(vec![set! {
            variable("S"), "(", z, ") = ∑ ", c_i, z, exponent(format!("{half}−4i")), "(1 − ", monomial("z", 4), ")",
            exponent("2i"), ",",
        }]),
        working(vec![set![c_i, " = (−1)", exponent(&i), "·2", exponent(format!("{half}−6i")), "·", k_i, "."]]),
        say![
            "So the last coefficients give the shadow’s lightest words. Its counts ",
            indexed("B", "w"),
            " must be whole and not negative."
        ],
    ];
    let terms = ShadowTerm::lightest(report).unwrap_or_default();
    let Some(first) = terms.first() else {
        return columns(setting, vec![say!["The shadow follows once every count is known."]]);
    };
    let row = |term: &ShadowTerm| {
        (term.index, vec![set![term.index], set![term.coefficient], sheet.ask(&task(term, half)), set![term.weight]])
    };
    let heads = vec![set![i], set![k_i], set![c_i], set!["from weight"]];
    let later = (first.weight >= 4).then(|| sentence!["Each ", k_i, " past ", indexed("K", first.index), " is 0. "]);
    let result = vec![
        grid("The shadow’s terms", "data-shadow-term", None, heads, terms.iter().map(row).collect()),
        say![later, "No other term reaches down to weight ", first.weight, ", so"],
        html! { <div class="boxed">{ say![indexed("B", first.weight), " = ", indexed("c", first.index), " = ", sheet.quote(&task(first, half))] }</div> },
    ];
    columns(setting, result)
}

pub fn tables(lesson: &Lesson) -> Html {
    let Lesson { report, sheet, .. } = lesson;
    let is_solved =
        ShadowTerm::lightest(report).iter().flatten().all(|term| sheet.shows(&task(term, report.code.n / 2)));
    let shadow = match &report.shadow {
        Some(shadow) if is_solved => lightest_of(&sentence!["Its shadow"], shadow, "B"),
        _ => note(&sentence!["The shadow’s table appears once its terms are known."]),
    };
    columns(vec![lightest(lesson, report)], vec![shadow])
}
