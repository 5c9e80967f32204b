//! Step 3: why only fixed words matter, one count modulo each prime power, and then modulo the group's order.

use super::Lesson;
use super::exercise::Task;
use super::slide::{boxed, columns, grid, held_back, paragraph, subgroup, working};
use crate::report::worth_a_line;
use gleason_core::lecture::{Remainder, signed_sum};
use gleason_core::sentence::{Piece, exponent, indexed, variable};
use gleason_core::{Integer, PrimePower, Sentence, Source, sentence};
use yew::prelude::*;

pub fn reason(lesson: &Lesson) -> Html {
    let Some(congruences) = &lesson.report.counted().congruences else { return lesson.missing() };
    let Some((two, odd)) = congruences.prime_powers.split_first() else { return lesson.missing() };
    let (q, a_w) = (variable("q"), indexed(lesson.letter(), "w"));
    let q_to_e = sentence![q, exponent("e")];
    let example = odd.iter().max_by_key(|power| (power.exponent, usize::MAX - power.prime)).map(|of| formula(&a_w, of));
    let setting = vec![
        lesson.whose(),
        say! {
            "For each prime power ", q_to_e,
            " in the group’s order there is a subgroup of that order. It sorts the words of weight ", variable("w"),
            " into orbits, and a word that only the identity fixes has an orbit of ", q_to_e, ". So modulo ", q_to_e,
            " only the other words count.",
        },
        say! {
            "For odd ", q, " the subgroup is cyclic, and each element but the identity has a power that generates ",
            indexed("S", "q"), ", of order ", q, ". So those words are the ones that ", indexed("S", "q"), " fixes:",
        },
        example.unwrap_or_default(),
    ];

    let (order, h2) = (1_usize << two.exponent, subgroup("H2"));
    let mended = match two.exponent {
        2 => sentence![
            "A word that two of them fix is fixed by all of ",
            subgroup("G4"),
            ". It has been counted 3 times, so take it off twice:",
        ],
        _ => sentence! {
            "A word that several of them fix has been counted 2", variable("m"), " + 1 times, and is fixed by ",
            variable("m"), " four-groups. The subgroup has ", order / 8, " like ", subgroup("G4_0"), " and ", order / 8,
            " like ", subgroup("G4_1"), ", so take off the words of each twice:",
        },
    };
    let terms = two.terms.iter().map(|(coefficient, name)| ((*coefficient).into(), fixed(&a_w, name))).collect();
    let result = vec![
        say! {
            "For ", q, " = 2 the subgroup has order ", order, " and is dihedral, with ", order / 2 + 1,
            " elements of order 2. ", "A word that counts is fixed by one of them. Each is conjugate to that of ", h2,
            ", and so fixes ", fixed(&a_w, "H2"), " words.",
        },
        say![mended],
        working(vec![set![a_w, " ≡ ", signed_sum(terms, ""), modulo(&sentence![order]), "."]]),
    ];
    columns(setting, result)
}

/// The weight that is worked, its remainders, and the buttons that choose another.
fn example(lesson: &Lesson) -> Option<(usize, Vec<Remainder>, Html)> {
    let counted = lesson.report.counted();
    let congruences = counted.congruences.as_ref()?;
    let mut weights = worth_a_line(counted, congruences);
    if weights.is_empty() {
        weights.extend(congruences.residues.keys().next_back().filter(|w| **w > 0));
    }
    // A residue of 0 leaves little to work.
    let telling = weights.iter().position(|w| congruences.residues[w] != Integer::default());
    let (chosen, buttons) = lesson.example(lesson.letter(), weights.clone(), telling.unwrap_or(0));
    let w = *weights.get(chosen)?;
    Some((w, Remainder::all(counted, w)?, buttons))
}

fn power(PrimePower { prime, exponent: e, .. }: &PrimePower) -> Sentence {
    sentence![prime, (*e > 1).then(|| exponent(e))]
}

/// The congruence of a general weight modulo one prime power.
fn formula(a_w: &Piece, of: &PrimePower) -> Html {
    let terms = of.terms.iter().map(|(coefficient, name)| ((*coefficient).into(), fixed(a_w, name))).collect();
    working(vec![set![a_w, " ≡ ", signed_sum(terms, ""), modulo(&power(of)), "."]])
}

/// The two slides with letters in the place of numbers, while the fixed subcodes are not counted.
fn in_letters(lesson: &Lesson, is_joined: bool) -> Html {
    let Some(congruences) = &lesson.report.counted().congruences else { return lesson.missing() };
    let (a_w, n_w, r_w) = (indexed(lesson.letter(), "w"), indexed("n", "w"), indexed("r", "w"));
    let (powers, modulus) = (&congruences.prime_powers, &congruences.modulus);
    let (setting, mut result) = if is_joined {
        let setting = say! {
            "A remainder modulo each of ", Sentence::joined(powers.iter().map(power), ", "), " leaves just one remainder ",
            r_w, " modulo ", modulus, ". So the fixed words alone show that, for a whole number ", n_w, ",",
        };
        let test = say![
            "However the count is reached, it must pass this test. One that misses a word, or meets one twice, fails it."
        ];
        (setting, vec![boxed(vec![set![a_w, " = ", n_w, "·", modulus, " + ", r_w]]), test])
    } else {
        (
            say!["For each weight, the fixed subcodes give one remainder for each prime power."],
            powers.iter().map(|of| formula(&a_w, of)).collect(),
        )
    };
    result.push(lesson.missing());
    columns(vec![lesson.whose(), setting], result)
}

fn residue_task(lesson: &Lesson, w: usize, answer: &Integer, modulus: &Integer, hint: Sentence) -> Task {
    Task {
        modulus: Some(modulus.clone()),
        ..Task::new(format!("{}{w} modulo {modulus}", lesson.letter()), answer, hint)
    }
}

fn remainder_task(lesson: &Lesson, w: usize, Remainder { residue, modulus, .. }: &Remainder) -> Task {
    let hint =
        sentence!["Put the fixed words’ counts into the formula, and take the remainder on division by ", modulus, "."];
    residue_task(lesson, w, residue, modulus, hint)
}

pub fn residues(lesson: &Lesson) -> Html {
    let Some((w, remainders, buttons)) = example(lesson) else { return in_letters(lesson, false) };
    let given = |(_, name, words): &(Integer, String, Integer)| html! { <li>{ set![fixed(&lesson.count(w), name), " = ", words] }</li> };
    let setting = vec![
        lesson.whose(),
        say!["Take weight ", w, ". The fixed subcodes have these words of it:"],
        html! { <ul class="coefficients">{ for remainders.iter().flat_map(|remainder| &remainder.terms).map(given) }</ul> },
        buttons,
    ];
    let row = |remainder: &Remainder| {
        let Remainder { prime, modulus, terms, total, .. } = remainder;
        let sum = |factor: &dyn Fn(&str, &Integer) -> Sentence, times| {
            signed_sum(
                terms.iter().map(|(coefficient, name, words)| (coefficient.clone(), factor(name, words))).collect(),
                times,
            )
        };
        let task = remainder_task(lesson, w, remainder);
        let numbers = (terms.len() > 1).then(|| sentence![" = ", sum(&|_, words| sentence![words], "·")]);
        let worked = lesson.sheet.shows(&task).then(|| sentence![numbers, " = ", total]);
        (
            *prime,
            vec![
                set![modulus],
                set![sum(&|name, _| fixed(&lesson.count(w), name), ""), worked],
                lesson.sheet.ask(&task),
            ],
        )
    };
    let heads = vec![set!["modulo"], set![lesson.count(w), " is congruent to"], set!["remainder"]];
    columns(
        setting,
        vec![grid("Residues by prime power", "data-prime", Some(1), heads, remainders.iter().map(row).collect())],
    )
}

pub fn joined(lesson: &Lesson) -> Html {
    let Some((w, remainders, _)) = example(lesson) else { return in_letters(lesson, true) };
    let (sheet, counted, t) = (&lesson.sheet, lesson.report.counted(), variable("t"));
    let (Some((first, others)), Some(Remainder { after: [residue, modulus], .. })) =
        (remainders.split_first(), remainders.last())
    else {
        return in_letters(lesson, true);
    };
    let hint =
        sentence!["Take one modulus after another, and add the product of the earlier ones until the remainder fits."];
    let task = residue_task(lesson, w, residue, modulus, hint);
    let quoted = |remainder: &Remainder| {
        sentence![sheet.quote(&remainder_task(lesson, w, remainder)), modulo(&sentence![remainder.modulus])]
    };
    let row = |remainder: &Remainder| {
        let Remainder { prime, before: [x, product], reduced, multiple, after, .. } = remainder;
        let left = signed_sum(reduced.iter().cloned().zip([Sentence::default(), sentence![t]]).collect(), "");
        let equation = set![left, " ≡ ", remainder.residue, modulo(&sentence![remainder.modulus])];
        (*prime, vec![equation, set![multiple], set![x, " + ", product, "·", multiple, " = ", after[0]]])
    };
    let heads = vec![set!["to solve"], set![t], set!["new ", variable("x")]];
    let joining = vec![
        lesson.whose(),
        say! {
            "Begin with ", variable("x"), " ≡ ", quoted(first), ". Adding ", t,
            " times the product of the moduli so far keeps their ",
            "remainders. Reduce both by the next modulus, and choose ", t, " to meet its remainder:",
        },
        if sheet.shows(&task) {
            held_back(vec![grid(
                "The Chinese remainder theorem",
                "data-joins",
                Some(0),
                heads,
                others.iter().map(row).collect(),
            )])
        } else {
            working(vec![set![lesson.count(w), " ≡ ", Sentence::joined(remainders.iter().map(quoted), ", and "), "."]])
        },
    ];

    let setting = if others.is_empty() {
        vec![lesson.whose(), say!["With one modulus, there is nothing to join."]]
    } else {
        joining
    };

    let n_w = indexed("n", w);
    let quotient = counted.congruences.as_ref().and_then(|congruences| congruences.quotients.get(&w));
    let (role, outcome) = match counted.weights.iter().find(|weight| weight.w == w).map(|weight| weight.source) {
        Some(Source::Congruence) => ("This weight needs no count: the congruence settles it in step 5.", " It gives "),
        Some(Source::Gleason) => ("Step 5 gives this count, so the residue tests its result.", " That has "),
        Some(Source::Counted | Source::Squeezed) => {
            ("A count that misses a word, or meets one twice, fails this test.", " Ours has ")
        }
        _ => ("However this count is reached, it must pass this test.", " Ours has "),
    };
    let claim = paragraph(vec![set![lesson.count(w), " ≡ "], sheet.ask(&task), set![modulo(&sentence![modulus])]]);
    let result = vec![
        html! { <div class="boxed" data-residue={sheet.shows(&task).then(|| residue.to_string())}>{ claim }</div> },
        say!["So the fixed words alone show that, for a whole number ", n_w, ","],
        working(vec![set![lesson.count(w), " = ", n_w, "·", modulus, " + ", sheet.quote(&task), "."]]),
        say![role, quotient.map(|quotient| sentence![outcome, n_w, " = ", quotient, "."])],
    ];
    columns(setting, result)
}

/// A count in the subcode that a subgroup fixes.
pub fn fixed(count: &Piece, name: &str) -> Sentence {
    sentence![count, "(", subgroup(name), ")"]
}

fn modulo(modulus: &Sentence) -> Sentence {
    sentence![" (mod\u{a0}", modulus, ")"]
}
