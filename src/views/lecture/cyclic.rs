//! Steps 2 and 3 for a cyclic code: Goethals's ideals, and the cycles of their words.

use super::Lesson;
use super::exercise::Task;
use super::hands_on::use_playground;
use super::slide::{columns, grid, more, named, working};
use gleason_core::Factor;
use gleason_core::lecture::{CycleClass, CycleCount, Playground, binary_polynomial, signed_sum};
use gleason_core::sentence::{self as part, exponent, indexed, monomial, variable};
use gleason_core::{Integer, Sentence, sentence};
use yew::prelude::*;

const ROWS_SHOWN: usize = 7;
/// A longer word does not fit its column.
const LONGEST_WORD: usize = 23;

pub fn ideals(lesson: &Lesson) -> Html {
    let Some(structure) = &lesson.structure else { return Html::default() };
    let (n, k, x, g, h) = (structure.code.n, structure.code.k, variable("x"), variable("g"), variable("h"));
    let modulus = sentence![monomial("x", n), " + 1"];
    let written = |octal: &str| binary_polynomial(octal).unwrap_or_else(|| sentence![part::code(octal), " in octal"]);
    let own: Vec<&Factor> = structure.factors.iter().filter(|factor| factor.multiplicity > 0).collect();
    let setting = vec![
        say! {
            "Read a word as a polynomial: a 1 at ", variable("i"), " is the term ", x, exponent("i"),
            ". A shift multiplies it by ", x, " modulo ", modulus,
            ". So the code is an ideal: all multiples of its generator polynomial",
        },
        working(vec![set![g, " = ", written(&structure.generator), "."]]),
        say! {
            "Each irreducible factor ", variable("f"), " of ", h, " = (", modulus, ")/", g,
            " gives a smallest ideal, the multiples of (", modulus, ")/", variable("f"),
            ". Its dimension is the degree of ", variable("f"), ". Its words return after ", variable("e"),
            " shifts, for the least ", variable("e"), " such that ", variable("f"), " divides ", x, exponent("e"),
            " + 1.",
        },
    ];
    let row = |factor: &&Factor| {
        let name = set![
            indexed("f", factor.label),
            (factor.multiplicity > 1).then(|| sentence![", ", factor.multiplicity, " times"])
        ];
        (factor.label, vec![name, set![written(&factor.octal)], set![factor.degree], set![factor.cycle_length]])
    };
    let heads = vec![set!["factor"], set!["of ", h], set!["degree"], set![variable("e")]];
    let degrees = own.iter().map(|factor| (factor.multiplicity.into(), sentence![factor.degree])).collect();
    let sum = (own.len() > 1 && own.len() <= ROWS_SHOWN).then(|| sentence![signed_sum(degrees, "·"), " = "]);
    let is_direct = own.iter().all(|factor| factor.multiplicity == 1);
    let result = vec![
        grid(
            "Factors of the check polynomial",
            "data-factor",
            Some(1),
            heads,
            own.iter().take(ROWS_SHOWN).map(row).collect(),
        ),
        more(own.len(), ROWS_SHOWN, "factor"),
        say![
            if is_direct {
                "Each codeword is a sum of one word from each ideal. "
            } else {
                "A repeated factor gives a chain of ideals. "
            },
            "The degrees add up to the dimension, ",
            sum,
            k,
            ".",
        ],
    ];
    columns(setting, result)
}

pub fn cycles(lesson: &Lesson) -> Html {
    html! { <Cycles ..lesson.clone() /> }
}

#[component]
fn Cycles(lesson: &Lesson) -> Html {
    let (sheet, counted) = (&lesson.sheet, &lesson.report.counted().code);
    let (playground, instead) = use_playground(&counted.spec);
    let Some(structure) = &lesson.structure else { return Html::default() };
    let (t, lengths) = (variable("t"), CycleCount::all(structure));
    let row = |CycleCount { length, dimension, shorter, cycles, .. }: &CycleCount| {
        let hint = sentence!["Take the shorter cycles’ words from the unchanged ones, and divide by ", length, "."];
        let task = Task::new(format!("Cycles of length {length}"), cycles, hint);
        (*length, vec![set![length], set!["2", exponent(dimension)], set![shorter], sheet.ask(&task)])
    };
    let heads = vec![set![t], set!["unchanged"], set!["shorter"], set!["cycles"]];
    let setting = vec![
        say! {
            "A word and its shifts form a cycle, all of one weight. The words that ", t,
            " shifts leave unchanged are those of the ideals whose ", variable("e"), " divides ", t,
            ". Take away those on shorter cycles, and divide by ", t, ":",
        },
        grid("Cycle lengths", "data-cycle-length", None, heads, lengths.iter().take(ROWS_SHOWN).map(row).collect()),
        more(lengths.len(), ROWS_SHOWN, "length"),
    ];

    let classes = playground.as_ref().map_or(&[][..], |playground| &playground.cycles);
    let shows_words = counted.n <= LONGEST_WORD;
    let class = |CycleClass { weight, length, words, example, .. }: &CycleClass| {
        let hint = sentence!["Each cycle has as many words as it is long."];
        let task =
            Task::new(format!("Words of weight {weight} on cycles of length {length}"), &Integer::from(*words), hint);
        let example = shows_words.then(|| sentence![" ", part::code(example)]);
        (*weight, vec![set![weight], set![words / length, " of length ", length, example], sheet.ask(&task)])
    };
    let subject: Sentence = if *counted == structure.code { sentence!["this code"] } else { named(counted) };
    let result = if playground.is_none() && counted.n <= Playground::GREATEST_LENGTH {
        vec![instead]
    } else if classes.is_empty() {
        let visited = (structure.visited_in != structure.code.spec)
            .then(|| sentence![" of ", part::code(structure.visited_in.label())]);
        vec![say! {
            "So one word can stand for its cycle, and for those that squaring leads to. In this way the method ",
            part::code("cycles"), " would get all counts from ", structure.visited, " words", visited,
            ", in place of 2", exponent(structure.code.k), ".",
        }]
    } else {
        let heads = vec![set!["weight"], set!["cycles", shows_words.then_some(", and a word of one")], set!["words"]];
        vec![
            say! {
                "So one word stands for its cycle. Here are the 2", exponent(counted.k), " words of ", subject, ":",
            },
            grid(
                "Cycles by weight",
                "data-cycle-weight",
                Some(1),
                heads,
                classes.iter().take(ROWS_SHOWN).map(class).collect(),
            ),
            more(classes.len(), ROWS_SHOWN, "row"),
        ]
    };
    columns(setting, result)
}
