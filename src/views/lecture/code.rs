//! Step 1: the residues, and the matrix that they make.

use super::Lesson;
use super::slide::{columns, pending};
use crate::hooks::use_answer;
use crate::report::{Picture, picture_legend};
use gleason_core::lecture::{Block, BlockKind, Construction};
use gleason_core::question::FindConstruction;
use gleason_core::sentence::{exponent, indexed, variable};
use yew::prelude::*;

/// More numbers than this cannot be read from a seat.
const NUMBERS_SHOWN: usize = 200;

pub fn slide(lesson: &Lesson) -> Html {
    html! { <Matrix ..lesson.clone() /> }
}

#[component]
fn Matrix(lesson: &Lesson) -> Html {
    let (matrix, counts) = (&lesson.matrix, indexed(lesson.letter_of(&lesson.report), "w"));
    let code = &matrix.code;
    let answer = use_answer(code.spec.clone(), |spec| Some(FindConstruction(spec.clone())));
    let rows = use_memo(matrix.clone(), |matrix| matrix.rows.clone());
    let blocks = Block::of(matrix);
    let has_circulant = blocks.iter().any(|block| block.kind == BlockKind::Circulant);
    let setting = vec![
        match answer.get() {
            Some(Some(construction)) => residues(construction),
            None if !answer.is_final => pending(),
            _ => Html::default(),
        },
        say! {
            "The codewords are the sums of the ", code.k, " rows, modulo 2: ", "2", exponent(code.k),
            " words of length ", code.n, ".",
        },
        say! {
            "A word’s weight is its number of ones, and ", counts, " is the number of words of weight ",
            variable("w"), ". The least weight but 0 is the distance ", variable("d"), ". What are the ",
            counts, "?",
        },
    ];
    let result = html! {
        if code.k > 0 {
            <figure>
                <Picture {rows} {blocks} label={format!("The {} by {} generator matrix", code.k, code.n)} />
                <figcaption>
                    { format!("The generator matrix{}.", picture_legend(code.n)) }
                    if has_circulant { { " The heavy frame holds the shifted rows." } }
                </figcaption>
            </figure>
        }
    };
    columns(setting, vec![result])
}

fn residues(Construction { p, residues, description, .. }: &Construction) -> Html {
    let number = |a: usize| {
        if residues.binary_search(&a).is_ok() {
            html! { <li><mark>{ a }</mark></li> }
        } else {
            html! { <li>{ a }</li> }
        }
    };
    html! {
        <>
            { say!["Of the numbers 1 to ", p - 1, ", the ", residues.len(), " that are marked are squares modulo ", p, "."] }
            <ul class={classes!("residues", (*p > 64).then_some("many"))}>
                { for (1..*p).take(NUMBERS_SHOWN).map(number) }
                if p - 1 > NUMBERS_SHOWN { <li>{ "…" }</li> }
            </ul>
            { say![description] }
        </>
    }
}
