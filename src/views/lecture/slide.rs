//! What the slides are made of.

use super::Lesson;
use crate::hooks::navigate;
use crate::link::EXAMPLE_WEIGHT;
use crate::report::layout::table;
use crate::typeset::{duration, prose};
use gleason_core::sentence::{Piece, code, exponent, indexed};
use gleason_core::{CodeSummary, Sentence, sentence};
use yew::prelude::*;
use yew::virtual_dom::VTag;

/// Sets the parts of a sentence.
macro_rules! set {
    ($($part:expr),* $(,)?) => { $crate::typeset::prose(&gleason_core::sentence![$($part),*]) };
}

/// Sets them as a paragraph.
macro_rules! say {
    ($($part:expr),* $(,)?) => { super::slide::running_text(&gleason_core::sentence![$($part),*]) };
}

pub fn paragraph(parts: Vec<Html>) -> Html {
    html! { <p>{ for parts }</p> }
}

/// A paragraph whose formulas are not broken at their signs.
pub fn running_text(words: &Sentence) -> Html {
    let tie = |text: String, sign: &char| text.replace(&format!(" {sign} "), &format!("\u{a0}{sign}\u{a0}"));
    let tied = |piece: &Piece| match piece {
        Piece::Text(text) => Piece::Text(['+', '−', '=', '≡', '→', '×'].iter().fold(text.clone(), tie)),
        other => other.clone(),
    };
    paragraph(vec![prose(&Sentence::joined(words.pieces().iter().map(tied), ""))])
}

/// A line of working.
pub fn working(parts: Vec<Html>) -> Html {
    html! { <p class="working">{ for parts }</p> }
}

/// A slide's result.
pub fn boxed(parts: Vec<Html>) -> Html {
    html! { <div class="boxed">{ working(parts) }</div> }
}

/// Stands in for what the engine is working out.
pub fn pending() -> Html {
    html! { <p class="note" role="status" data-pending=""><progress aria-hidden="true" />{ " Working this out…" }</p> }
}

pub fn note(text: &Sentence) -> Html {
    html! { <p class="note">{ prose(text) }</p> }
}

/// What a slide sets out, beside the result that a presentation holds back until a key is pressed.
pub fn columns(setting: Vec<Html>, result: Vec<Html>) -> Html {
    html! { <div class="columns"><div>{ for setting }</div><div class="result">{ for result }</div></div> }
}

/// A part of the setting that gives the result away, and so is held back with it.
pub fn held_back(parts: Vec<Html>) -> Html {
    html! { <div class="result">{ for parts }</div> }
}

/// A table of figures. Each row has the attribute `key` with its number, and column `text`, if any, reads from the left.
pub fn grid(
    label: &'static str,
    key: &'static str,
    text: Option<usize>,
    heads: Vec<Html>,
    rows: Vec<(usize, Vec<Html>)>,
) -> Html {
    let class = |i: usize| classes!((text == Some(i)).then_some("text"));
    let head = |(i, head): (usize, Html)| html! { <th scope="col" class={class(i)}>{ head }</th> };
    let cell = |(i, cell): (usize, Html)| match i {
        0 => html! { <th scope="row" class={class(i)}>{ cell }</th> },
        _ => html! { <td class={class(i)}>{ cell }</td> },
    };
    let row = |(number, cells): (usize, Vec<Html>)| {
        let mut row = VTag::new("tr");
        row.add_attribute(key, number.to_string());
        row.add_children(cells.into_iter().enumerate().map(cell));
        Html::from(row)
    };
    table(label, html! { <tr>{ for heads.into_iter().enumerate().map(head) }</tr> }, rows.into_iter().map(row))
}

/// Says how many of a table's `all` rows are left out, if any are. `what` names one of them.
pub fn more(all: usize, shown: usize, what: &str) -> Html {
    match all.saturating_sub(shown) {
        0 => Html::default(),
        rest => note(&sentence!["And ", rest, " more ", what, (rest > 1).then_some("s"), "."]),
    }
}

/// A row of buttons of which one is chosen.
pub fn chooser(label: &'static str, options: Vec<Sentence>, chosen: usize, onchoose: Callback<usize>) -> Html {
    let option = |(i, name): (usize, &Sentence)| {
        html! { <button type="button" aria-pressed={(i == chosen).to_string()} onclick={onchoose.reform(move |_| i)}>{ prose(name) }</button> }
    };
    html! { <div class="options" role="group" aria-label={label}>{ for options.iter().enumerate().map(option) }</div> }
}

impl Lesson {
    /// The place among `weights` of the one that is worked as an example, and the buttons that choose another.
    /// Unless the link names one, it is the place `usual`. The link keeps a weight for each step that has a choice.
    pub fn example(&self, letter: &str, weights: Vec<usize>, usual: usize) -> (usize, Html) {
        let listed = self.link.get(EXAMPLE_WEIGHT).unwrap_or_default().split(',');
        let (asked, others): (Vec<usize>, Vec<usize>) =
            listed.filter_map(|w| w.trim().parse::<usize>().ok()).partition(|w| weights.contains(w));
        let chosen = weights.iter().position(|w| Some(w) == asked.first()).unwrap_or(usual);
        let (options, link) = (weights.iter().map(|w| sentence![indexed(letter, w)]).collect(), self.link.clone());
        let is_choice = weights.len() > 1;
        let onchoose = move |i: usize| {
            let all = Sentence::joined([&weights[i]].into_iter().chain(&others), ",");
            navigate(&link.clone().with(EXAMPLE_WEIGHT, &all.to_string()));
        };
        (chosen, if is_choice { chooser("Weight", options, chosen, onchoose.into()) } else { Html::default() })
    }

    /// A warning, for a slide about the code that was counted, where that is not the code of the title.
    pub fn whose(&self) -> Html {
        let (counted, counts) = (&self.report.counted().code, indexed(self.letter(), "w"));
        let warning = || note(&sentence!["This is about ", named(counted), ", whose counts ", counts, " give ours."]);
        self.report.derived_from.as_ref().map(|_| warning()).unwrap_or_default()
    }

    /// Why a slide lacks its numbers.
    pub fn missing(&self) -> Html {
        let reason = match self.waits {
            _ if self.is_preparing => return pending(),
            Some(seconds) => {
                vec![set!["The numbers wait for the count, which would take "], duration(seconds), set![" here."]]
            }
            None if self.own.finished => vec![set!["The count that was asked for does not give the numbers."]],
            None => vec![set!["The numbers appear once the count has come far enough."]],
        };
        html! { <p class="note" data-missing="">{ for reason }</p> }
    }
}

pub fn named(summary: &CodeSummary) -> Sentence {
    sentence!["the [", summary.n, ",\u{a0}", summary.k, "] code ", code(summary.spec.label())]
}

/// A subgroup by its name in a report: `S17` is S₁₇, and `G4_0` is G₄⁰.
pub fn subgroup(name: &str) -> Sentence {
    let (letter, indices) = name.split_at_checked(1).unwrap_or((name, ""));
    let (order, class) = indices.split_once('_').map_or((indices, None), |(order, class)| (order, Some(class)));
    sentence![indexed(letter, order), class.map(exponent)]
}
