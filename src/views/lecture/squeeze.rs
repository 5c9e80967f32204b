//! The squeeze: one identity proves that a search has missed no word.

use super::Lesson;
use super::exercise::Task;
use super::slide::{columns, grid, paragraph, working};
use crate::typeset::digits;
use gleason_core::sentence::{count, indexed, variable};
use gleason_core::{Integer, Squeeze, SqueezeTerm, sentence};
use yew::prelude::*;

/// A quick count has no squeeze, so this is the job's own. Signed sums may have to come first.
fn of_job(lesson: &Lesson) -> Option<&Squeeze> {
    lesson.own.counted().squeeze.as_ref()
}

pub fn identity(lesson: &Lesson) -> Html {
    let counted = lesson.report.counted();
    let purpose = say![
        "To find light words by a search is far cheaper than to prove that there are no others. But it gives only lower bounds."
    ];
    let (Some(squeeze), Some(gleason)) = (of_job(lesson), &counted.gleason) else {
        let plan = say![
            "The equations of step 5 make each coefficient a combination of counts. Signed sums over small sets of coordinates give ",
            "one of them without any word of the code, and that is one identity. A search has missed no word if its counts meet it.",
        ];
        return columns(vec![lesson.whose(), purpose, plan], vec![lesson.missing()]);
    };
    let (k_j, c_w) = (indexed("K", squeeze.index), indexed("c", "w"));
    let reason = if let Some(sum) = squeeze.sums.last() {
        sentence![
            "A sum of signs over the sets of ",
            sum.j,
            " coordinates gives ",
            k_j,
            " without any word of the code."
        ]
    } else if squeeze.index < gleason.terms {
        sentence!["Theory gives the last of them, ", k_j, ", beforehand."]
    } else {
        sentence![
            "Carried one step past the last, they give a ",
            k_j,
            " that must be 0, since the theorem has no such term."
        ]
    };
    let setting = vec![
        lesson.whose(),
        purpose,
        say![
            "The equations of step 5 make each coefficient a combination of counts. ",
            reason,
            " That is one identity:"
        ],
        working(vec![set![squeeze.identity(), "."]]),
        squeeze.omission().map(|omission| say![omission]).unwrap_or_default(),
    ];
    let result = vec![
        say! {
            "Above weight ", squeeze.light, " every factor ", c_w, " in it is positive. So count the weights up to ",
            squeeze.light, " completely, and only search for the others.",
        },
        say! {
            "Put in the words that were found, and the left side falls short by a gap. Each missing word of weight ",
            variable("w"), " adds ", c_w, " to the gap, and none takes from it.",
        },
        html! { <div class="boxed">{ say!["At a gap of 0, no word is missing."] }</div> },
    ];
    columns(setting, result)
}

pub fn gap(lesson: &Lesson) -> Html {
    let sheet = &lesson.sheet;
    let Some((squeeze, (start, steps))) = of_job(lesson).and_then(|squeeze| Some((squeeze, squeeze.descent()?))) else {
        let setting = say! {
            "Once the light weights are counted, they leave a gap in the identity. Each heavier word that is found takes its ",
            "factor from that, and with a word comes its whole orbit under the group. At a gap of 0, no word is missing.",
        };
        return columns(vec![lesson.whose(), setting], vec![lesson.missing()]);
    };
    let setting = vec![
        lesson.whose(),
        say![
            "Put the counts up to weight ",
            squeeze.light,
            " into the identity, and take them to the right. That leaves a gap of"
        ],
        working(vec![set![squeeze.opening_gap(), " = ", start, "."]]),
        say![
            "Each heavier word that is found takes its factor from that. With a word comes its whole orbit under the group."
        ],
    ];
    let row = |(SqueezeTerm { w, factor, found, .. }, left): &(&SqueezeTerm, Integer)| {
        let hint = sentence!["Take ", factor, "·", found, " from the gap before."];
        let task = Task::new(format!("Gap after weight {w}"), left, hint);
        (
            *w,
            vec![set![w], set![factor], set![found], if squeeze.is_closed() { sheet.ask(&task) } else { digits(left) }],
        )
    };
    let heads = vec![set![variable("w")], set![indexed("c", "w")], set!["words found"], set!["gap left"]];
    let verdict = match steps.last() {
        _ if sheet.is_on && squeeze.is_closed() => sentence!["If the gap closes, no word is missing."],
        _ if squeeze.is_closed() => sentence!["The gap has closed, so no word is missing."],
        Some((top, left)) => {
            sentence!["So far these are lower bounds: ", count(top.w), " may be up to ", left, " more."]
        }
        None => sentence![],
    };
    let result = vec![
        grid("The closing gap", "data-squeezed", None, heads, steps.iter().map(row).collect()),
        html! { <div class="boxed">{ paragraph(vec![set![verdict]]) }</div> },
    ];
    columns(setting, result)
}
