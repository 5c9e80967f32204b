//! Any number of codes in one table and one chart; and for two, whether they are equivalent.

mod form;

pub use form::FIVE_CODES;

use super::Props;
use super::frame::{Frame, State};
use super::own_count::{Judged, OwnCount, use_judged};
use crate::controls::{CopyButton, Entry, Offer, Refusal, Takeaway, about, edited, use_entries};
use crate::hooks::use_brake;
use crate::link::{CODE, CODES, LABEL, Link};
use crate::report::layout::{ruling, section, table};
use crate::report::{Chart, figure, is_zero, parameters};
use crate::typeset::math::{inline, var};
use crate::typeset::{digits, prose};
use gleason_core::export::Format;
use gleason_core::question::{Compare, Comparison, Equivalence, ExportTable};
use gleason_core::sentence::Piece;
use gleason_core::{CodeSummary, Error, Integer, Report, Request, Sentence, Spec, Suggestion, Weight, sentence};
use std::collections::BTreeMap;
use std::rc::Rc;
use yew::prelude::*;

/// Widths, in digits: that of a column's head, and that of the widest table that has the chart beside it.
const HEAD_DIGITS: u64 = 10;
const DIGITS_BESIDE_CHART: u64 = 50;

#[component]
pub fn CompareView(Props { link }: &Props) -> Html {
    let asked = (*use_memo(link.clone(), read)).clone();
    let requests = asked.clone().unwrap_or_default();
    let names = names(link, &requests);
    let pair = requests.clone().try_into().ok();
    let question = pair.map(|requests| Compare { requests, side_by_side: true, seconds: None });
    let brake = use_brake(question.clone());
    let Judged { answer, error, state, is_searching, count } =
        use_judged(question, requests.iter().cloned().zip(names.clone()).collect(), link, !brake.is_on);
    let state = match &asked {
        Err(_) => State::Error,
        Ok(requests) if requests.is_empty() => State::Idle,
        Ok(_) => state,
    };
    let entries = use_entries("compared", form::entries(link));
    let (form, is_edited) = (form::use_form(link, &entries), entries.is_edited());

    let counted = names.iter().cloned().zip(&count.reports).filter_map(|(name, report)| Some((name, report.clone()?)));
    let (labels, reports): (Vec<String>, Vec<Rc<Report>>) = counted.unzip();
    let rows = answer.as_ref().map_or_else(|| rows_of(&count.reports), rows_of_pair);
    html! {
        <Frame {state} title="Compare codes" link={link.clone()}>
            <h1>{ "Compare codes" }</h1>
            { form }
            <div class="answer comparison">
                if let Some((error, i)) = asked.err().or(error.map(|error| (error, 0))) { { refusal_of(error, i, link) } }
                if let Some(decided) = &answer {
                    if is_edited {
                        { edited() }
                    } else if decided.verdict != Equivalence::Undecided || state != State::Running {
                        { ruling(&decided.verdict.to_string(), &reason(decided, &names)) }
                    }
                    if is_searching && (decided.verdict == Equivalence::Undecided || brake.is_on) {
                        { brake.status("Finding the canonical forms, which decide…") }
                    }
                } else if state == State::Running && requests.len() == 2 {
                    <p role="status">{ "Comparing the matrices and the congruences…" }</p>
                }
                { count.status.clone() }
                if !rows.is_empty() {
                    { section("distributions", "The distributions", html! {
                        <>
                            if !reports.is_empty() { { takeaway(&names, &count) } }
                            <div class={classes!("side-by-side", is_wide(&rows).then_some("stacked"))}>
                                if !reports.is_empty() { <Chart {reports} {labels} /> }
                                { side_by_side(&names, &count.reports, &rows, answer.is_some()) }
                            </div>
                            <p class="note">{ "Weights at which all that was counted is 0 are left out. A dash is not counted, or past the length." }</p>
                        </>
                    }) }
                }
                { answer.as_ref().and_then(|decided| decided.permutation.as_deref()).filter(|_| !is_edited).map(permutation).unwrap_or_default() }
                { legend(&names, answer.as_ref(), &count.reports) }
                if requests.len() > 2 { <p><a href={classes(&names, &requests).to_string()}>{ "Which of these codes are equivalent?" }</a></p> }
            </div>
        </Frame>
    }
}

/// The requests, if there are several; or an error, and the place of the code that it is about.
fn read(link: &Link) -> Result<Vec<Request>, (Error, usize)> {
    let entries = form::entries(link);
    let request = |(i, entry): (usize, &Entry)| {
        entry.text.parse::<Spec>().map_err(|error| (about(&format!("code {}", i + 1), error), i))?;
        link.clone().with(CODE, &entry.text).request().map_err(|error| (error, i))
    };
    if entries[1..].iter().all(|entry| entry.text.is_empty()) {
        Ok(Vec::new())
    } else {
        entries.iter().enumerate().map(request).collect()
    }
}

/// Each code's label, or else its spec. Codes that would share a name get their numbers.
fn names(link: &Link, requests: &[Request]) -> Vec<String> {
    let name =
        |(entry, request): (Entry, &Request)| if entry.label.is_empty() { request.spec.label() } else { entry.label };
    let names: Vec<String> = form::entries(link).into_iter().zip(requests).map(name).collect();
    let numbered = |(name, number): (&String, usize)| match names.iter().filter(|other| *other == name).count() {
        1 => name.clone(),
        _ => format!("{name} ({number})"),
    };
    names.iter().zip(1..).map(numbered).collect()
}

/// The reason names the first code and then the second, each by its spec, which two matrices may share.
fn reason(decided: &Comparison, names: &[String]) -> Sentence {
    let mut names = names.iter();
    let renamed = |piece: &Piece| match piece {
        Piece::Code(spec) => Piece::Code(names.next().unwrap_or(spec).clone()),
        other => other.clone(),
    };
    Sentence::joined(decided.sentence().pieces().iter().map(renamed), "")
}

/// A suggested code goes to the place of the one that was refused.
fn refusal_of(error: Error, place: usize, link: &Link) -> Html {
    let from = link.clone();
    let follow = Callback::from(move |suggestion: Suggestion| {
        let (Suggestion::Code(spec), mut entries) = (&suggestion, form::entries(&from)) else {
            return from.following(&suggestion, CODE);
        };
        entries[place].text = spec.clone();
        form::with_entries(from.clone(), entries)
    });
    html! { <Refusal {error} {follow} link={link.clone()} /> }
}

fn classes(names: &[String], requests: &[Request]) -> Link {
    let lines = names.iter().zip(requests).map(|(name, request)| format!("# {name}\n{}\n", request.spec.compact()));
    Link::to_view("compare").with(CODES, &lines.collect::<String>())
}

/// The table travels without the page's notices, so a label says if its counts were imported.
fn takeaway(names: &[String], count: &OwnCount) -> Html {
    let column = |i: usize| {
        let label = format!("{}{}", names[i], if count.imported[i] { " (imported)" } else { "" });
        Some((count.reports[i].clone()?, Some(label)))
    };
    let (reports, labels): (Vec<Rc<Report>>, Vec<_>) = (0..count.reports.len()).filter_map(column).unzip();
    let ask =
        move |format| ExportTable(reports.iter().map(|report| (**report).clone()).collect(), labels.clone(), format);
    html! { <Takeaway offers={vec![Offer::asked("weights", "table", &Format::ALL, ask)]} /> }
}

/// What each name stands for.
fn legend(names: &[String], decided: Option<&Comparison>, reports: &[Option<Rc<Report>>]) -> Html {
    let code = |i: usize| decided.map(|decided| &decided.codes[i]).or_else(|| Some(&reports.get(i)?.as_ref()?.code));
    let item = |(name, code): (&String, &CodeSummary)| {
        let label = (*name != code.spec.label()).then(|| name.clone());
        let href = Link::to_code(&code.spec.compact()).with_list(LABEL, label).to_string();
        html! { <li><a {href}><code>{ name }</code></a>{ prose(&sentence![" is the [", code.n, ", ", code.k, "] ", code.title(), "."]) }</li> }
    };
    html! { <ul>{ for names.iter().enumerate().filter_map(|(i, name)| Some((name, code(i)?))).map(item) }</ul> }
}

fn permutation(images: &[usize]) -> Html {
    let text = images.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
    let body = html! {
        <>
            <p>{ "Entry " }<i>{ "i" }</i>{ ", counted from 0, is where coordinate " }<i>{ "i" }</i>{ " of the first code goes." }</p>
            <div class="command">
                <code data-permutation="">{ &text }</code>
                <CopyButton label="Copy" action="copy-permutation" text={text.clone()} />
            </div>
        </>
    };
    section("permutation", "The permutation", body)
}

/// By weight, each code's figure, and for two codes the difference.
type Rows<'a> = BTreeMap<usize, (Vec<Option<&'a Weight>>, Option<&'a Integer>)>;

fn rows_of(reports: &[Option<Rc<Report>>]) -> Rows<'_> {
    let mut rows = Rows::new();
    for (i, report) in reports.iter().enumerate() {
        for weight in report.iter().flat_map(|report| &report.weights) {
            rows.entry(weight.w).or_insert_with(|| (vec![None; reports.len()], None)).0[i] = Some(weight);
        }
    }
    rows
}

/// A comparison also has the light weights of a code that was not counted whole.
fn rows_of_pair(decided: &Comparison) -> Rows<'_> {
    decided
        .weights
        .iter()
        .map(|row| (row.w, (row.figures.iter().map(Option::as_ref).collect(), row.difference.as_ref())))
        .collect()
}

/// Whether the table leaves no room for the chart beside it.
fn is_wide(rows: &Rows) -> bool {
    let width = |weight: &Option<&Weight>| {
        let bits = weight.and_then(|weight| weight.count.as_ref()).map_or(0, |count| count.0.bits());
        (bits * 3 / 10).max(HEAD_DIGITS)
    };
    rows.values().any(|(figures, _)| figures.iter().map(width).sum::<u64>() > DIGITS_BESIDE_CHART)
}

fn side_by_side(names: &[String], reports: &[Option<Rc<Report>>], rows: &Rows, is_pair: bool) -> Html {
    let cell = |weight: &Option<&Weight>| {
        html! { <td>{ weight.map_or(html! { "–" }, |weight| figure(weight.status, weight.count.as_ref())) }</td> }
    };
    let shown = rows.iter().filter(|(_, (figures, _))| !figures.iter().flatten().all(|weight| is_zero(weight)));
    let rows = shown.map(|(w, (figures, difference))| {
        let differs = difference.is_some_and(|difference| *difference != Integer::default());
        html! {
            <tr class={classes!(differs.then_some("differs"))} data-compared={w.to_string()}>
                <th scope="row">{ w }</th>
                { for figures.iter().map(cell) }
                if is_pair { <td>{ difference.map(digits) }</td> }
            </tr>
        }
    });
    let column = |(i, name): (usize, &String)| {
        let size = reports.get(i).and_then(Option::as_deref).map(parameters);
        html! { <th scope="col" data-name={name.clone()}><code>{ name }</code><small>{ size }</small></th> }
    };
    let head = html! {
        <tr>
            <th scope="col">{ inline([var("w")]) }</th>
            { for names.iter().enumerate().map(column) }
            if is_pair { <th scope="col">{ "difference" }</th> }
        </tr>
    };
    table("The distributions", head, rows)
}
