//! Steps 2 and 3 for a code of no known structure: its parity checks, and its standard form.

use super::Lesson;
use super::exercise::Task;
use super::hands_on::use_playground;
use super::slide::{columns, grid};
use crate::report::Picture;
use gleason_core::lecture::sums_of_rows;
use gleason_core::sentence::{exponent, variable};
use gleason_core::{CodeSummary, Sentence, sentence};
use std::rc::Rc;
use yew::prelude::*;

const LEVELS_SHOWN: usize = 4;

pub fn parity_checks(code: &CodeSummary) -> Sentence {
    sentence! {
        "A parity check is a set of coordinates on which every codeword has an even number of ones. Here ", code.n,
        " − ", code.k, " = ", code.n - code.k,
        " checks decide whether a word is in the code, and their sums form the dual code.",
    }
}

/// For a code that is too long to play with.
pub fn dual(lesson: &Lesson) -> Html {
    let code = &lesson.report.code;
    let sizes = say! {
        "The dual has 2", exponent(code.n - code.k), " words, and the code 2", exponent(code.k),
        ". The counts of either give those of the other by the MacWilliams identity, so the smaller one will do.",
    };
    columns(vec![say![parity_checks(code)]], vec![sizes])
}

pub fn slide(lesson: &Lesson) -> Html {
    html! { <StandardForm ..lesson.clone() /> }
}

#[component]
fn StandardForm(Lesson { report, sheet, .. }: &Lesson) -> Html {
    let (k, t) = (report.code.k, variable("t"));
    let (playground, instead) = use_playground(&report.code.spec);
    let picture = |rows: Vec<String>| {
        html! {
            <figure>
                <Picture rows={Rc::new(rows)} label="The generator matrix in standard form" />
                <figcaption>{ "The matrix after these row operations, with the information set in front." }</figcaption>
            </figure>
        }
    };
    let setting = vec![
        say![
            "Adding rows to rows keeps the code, and turns ",
            k,
            " of the columns into an identity matrix: an information set."
        ],
        playground.filter(|_| k > 0).map(|playground| picture(playground.standard_form())).unwrap_or(instead),
    ];
    let level = |(t, sums): (usize, &_)| {
        let hint = sentence! {
            "Add the binomial coefficients ", variable("C"), "(", k, ", 0) to ", variable("C"), "(", k, ", ", t, ").",
        };
        (t, vec![set![t], sheet.ask(&Task::new(format!("Sums of at most {t} rows"), sums, hint))])
    };
    let levels = sums_of_rows(k).iter().enumerate().skip(1).take(LEVELS_SHOWN).map(level).collect();
    let result = vec![
        say! {
            "A sum of ", t, " rows has ", t, " ones there. So every word of weight at most ", t,
            " is a sum of at most ", t, " rows, and the light words can be found without looking at all 2", exponent(k),
            ".",
        },
        grid("Sums of rows", "data-level", None, vec![set![t], set!["sums of at most ", t, " rows"]], levels),
    ];
    columns(setting, result)
}
