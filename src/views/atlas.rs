//! All cyclic codes of one length, one for each multiplier class.

use super::Props;
use super::frame::{Frame, State};
use crate::controls::fields::{button, form, input};
use crate::controls::{Offer, Takeaway, refusal};
use crate::hooks::{navigate, submit, use_brake, use_field, use_own_reports, use_search};
use crate::link::{DIMENSION, LENGTH, Link, SORT};
use crate::report::factors;
use crate::report::layout::table;
use crate::typeset::{digits, duration, prose};
use gleason_core::question::{Atlas, AtlasEntry, ListCyclicCodes};
use gleason_core::sentence::{exponent, indexed, variable};
use gleason_core::{Error, Integer, Result, Sentence, sentence};
use std::rc::Rc;
use yew::prelude::*;

/// Instant, and yet with codes of many kinds.
const EXAMPLE: usize = 31;
const ROWS_AT_A_TIME: usize = 100;
/// A longer distribution is cut short; its link has the rest.
const COUNTS_SHOWN: usize = 40;

pub fn read(link: &Link) -> Result<ListCyclicCodes> {
    let (n, max_dimension) = (link.number(LENGTH)?.unwrap_or(EXAMPLE), link.number(DIMENSION)?);
    Ok(ListCyclicCodes { n, max_dimension, seconds: Some(ListCyclicCodes::USUAL_SECONDS) })
}

#[component]
pub fn AtlasView(Props { link }: &Props) -> Html {
    let asked = read(link);
    let brake = use_brake(asked.clone().ok());
    let answer = use_search(asked.clone().ok(), !brake.is_on);
    // What the user has counted by following a row's link.
    let own = use_own_reports(format!(" cyclic:{}:h=", asked.as_ref().map_or(0, |asked| asked.n)));
    let mut atlas = answer.answer.clone();
    for report in own.iter() {
        let is_open = |entry: &AtlasEntry| entry.counts.is_none() && entry.spec == report.code.spec;
        if let Some(atlas) = &mut atlas
            && let Some(place) = atlas.codes.iter().position(is_open)
        {
            Rc::make_mut(atlas).codes[place].record(report);
        }
    }
    let failed = answer.get().and_then(|atlas| atlas.codes.iter().find(|entry| entry.failed.is_some()));
    let failure =
        failed.map(|entry| Error::new(format!("the count of {} failed a check: open it to see which", entry.spec)));
    let error = asked.err().or(answer.error.clone()).or(failure);
    let state = State::of_answer(&answer, error.as_ref(), brake.is_on);
    let (length, on_length) = use_field("length", link.get(LENGTH).unwrap_or(&EXAMPLE.to_string()));
    let (dimension, on_dimension) = use_field("dimension", link.get(DIMENSION).unwrap_or_default());
    let fields = html! {
        <>{ input("Length", "length", &length, on_length) }{ input("Greatest dimension, if any", "dimension", &dimension, on_dimension) }</>
    };
    let target = link.clone().with(LENGTH, &length).with(DIMENSION, &dimension);
    let (shown, on_shown) = use_field(&format!("rows of {}", link.get(LENGTH).unwrap_or_default()), "");
    let shown = shown.parse().unwrap_or(ROWS_AT_A_TIME);
    html! {
        <Frame {state} title="Atlas of cyclic codes" link={link.clone()}>
            <h1>{ "Atlas of cyclic codes" }</h1>
            { form("A length", ("show", "Show"), fields, Callback::from(move |()| drop(submit(&target)))) }
            <div class="answer">
                { refusal(error.as_ref()) }
                if state.is_open() { { brake.status("Counting the classes…") } }
                if let Some(atlas) = &atlas {
                    { summary(atlas, state) }
                    <Takeaway stem={format!("cyclic-{}-", atlas.n)} offers={vec![Offer::of("atlas", "atlas", atlas.clone())]} />
                    <details>
                        <summary>{ prose(&sentence!["The factors of ", variable("x"), exponent(atlas.n), " + 1, in octal"]) }</summary>
                        { factors("The factors", atlas.factors.iter().collect()) }
                    </details>
                    <div class="atlas">{ classes(atlas, link, shown) }</div>
                    if shown < atlas.codes.len() {
                        { button(&format!("Show more of the {}", atlas.codes.len()), "more", on_shown.reform(move |()| (2 * shown).to_string())) }
                    }
                }
            </div>
        </Frame>
    }
}

fn summary(atlas: &Atlas, state: State) -> Html {
    let (all, counted) = (atlas.codes.len(), atlas.codes.iter().filter(|entry| entry.counts.is_some()).count());
    html! {
        <p>
            { format!("The cyclic codes of length {}", atlas.n) }
            if atlas.max_dimension < atlas.n { { format!(" and dimension at most {}", atlas.max_dimension) } }
            { format!(" fall into {all} classes under the multipliers. The codes of a class are equivalent. ") }
            if counted < all { { format!("{counted} are counted. ") } }
            <span role="status">
                if state != State::Running && counted < all { { "Follow a link to count another." } }
            </span>
        </p>
    }
}

fn classes(atlas: &Atlas, link: &Link, shown: usize) -> Html {
    let order = link.get(SORT).unwrap_or("k");
    let (by, is_descending) = order.strip_prefix('-').map_or((order, false), |by| (by, true));
    let value = |entry: &AtlasEntry| match by {
        "d" => entry.d,
        "size" => Some(entry.class_size),
        _ => Some(entry.k),
    };
    let mut entries: Vec<&AtlasEntry> = atlas.codes.iter().collect();
    // Codes without a value come last in either direction.
    entries.sort_by_key(|entry| {
        value(entry).map_or(usize::MAX, |value| if is_descending { usize::MAX - 1 - value } else { value })
    });
    let column = |(key, label): (&'static str, Html)| {
        let direction = (key == by).then_some(if is_descending { "descending" } else { "ascending" });
        let target = link.clone().with(SORT, &format!("{}{key}", if key == by && !is_descending { "-" } else { "" }));
        html! {
            <th scope="col" aria-sort={direction}>
                <button type="button" data-sort={key} onclick={move |_| navigate(&target)}>{ label }</button>
            </th>
        }
    };
    let columns = [("k", html! { <i>{ "k" }</i> }), ("d", html! { <i>{ "d" }</i> }), ("size", html! { "class size" })];
    let head = html! {
        <tr>
            <th scope="col" class="text">{ "check polynomial" }</th>
            { for columns.map(column) }
            <th scope="col" class="text" data-name="">{ "weight: count" }</th>
        </tr>
    };
    table("The classes of cyclic codes", head, entries.into_iter().take(shown).map(row))
}

fn row(entry: &AtlasEntry) -> Html {
    let labels = Sentence::joined(entry.labels.iter().map(|label| indexed("f", label)), " ");
    let count = |(w, count): (&usize, &Integer)| {
        html! { <><span class="pair" data-pair={format!("{w}:{count}")}><span class="weight">{ w }{ ":" }</span>{ digits(count) }</span>{ " " }</> }
    };
    let href = Link::to_code(&entry.spec.to_string()).to_string();
    html! {
        <tr key={href.clone()} data-class={entry.spec.to_string()} data-k={entry.k.to_string()} data-d={entry.d.map(|d| d.to_string())}>
            <th scope="row" class="text"><a {href}>{ if entry.labels.is_empty() { html! { "1" } } else { prose(&labels) } }</a></th>
            <td>{ entry.k }</td>
            <td>{ entry.d.map_or(if entry.counts.is_some() { "none" } else { "?" }.into(), |d| d.to_string()) }</td>
            <td>{ entry.class_size }</td>
            <td class="text sum">
                if let Some(counts) = &entry.counts {
                    { for counts.iter().take(COUNTS_SHOWN).map(count) }
                    if counts.len() > COUNTS_SHOWN { { format!("and {} more", counts.len() - COUNTS_SHOWN) } }
                } else if let Some(check) = &entry.failed {
                    <i>{ format!("its count failed the check {}", check.name) }</i>
                } else if let Some(seconds) = entry.seconds {
                    <i>{ "not counted: it takes " }{ duration(seconds) }</i>
                } else {
                    <i>{ "not counted yet" }</i>
                }
            </td>
        </tr>
    }
}
