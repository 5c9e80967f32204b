//! Referees a weight table.

use super::Props;
use super::code_frame::CodeFrame;
use super::frame::State;
use super::own_count::{Judged, use_judged};
use crate::controls::{CHOOSER, CopyButton, Refusal, TextSource, edited, refusal};
use crate::hooks::{use_field, use_is_edited};
use crate::link::{CODE, Link, STEP, TABLE};
use crate::report::check_list;
use crate::report::layout::{ruling, section, table};
use crate::typeset::math::{a_w, inline, var};
use crate::typeset::{abridged, digits, prose};
use gleason_core::question::{CheckTable, Finding, Judgement, Review, Rounding};
use gleason_core::table::Entry;
use gleason_core::{Error, Integer, Request, Result};
use gloo::utils::window;
use yew::prelude::*;

const LAYOUTS: &str = "Two columns, Magma’s list, a comma list, a polynomial, CSV, LaTeX, or text copied from a PDF";
const OWN_COUNT: &str = "The count is our own, made in this browser.";
const IMPORTED_COUNT: &str =
    "The count was imported from checkpoint files. Its checks were run again, but it was not computed here.";

#[component]
pub fn CheckView(Props { link }: &Props) -> Html {
    let asked = (*use_memo(link.clone(), read)).clone();
    let Judged { answer, error, state, count, .. } = use_judged(asked.clone().ok().flatten(), Vec::new(), link, true);
    let state = match (&asked, &answer) {
        (Err(_), _) => State::Error,
        (Ok(None), _) | (_, Some(Judgement::WhichStep(_))) => State::Idle,
        _ => state,
    };
    let error = asked.err().or(error);
    let is_edited = use_is_edited(link, &[("code", CODE), ("table", TABLE)]);
    let review = if let Some(Judgement::Review(review)) = &answer { Some(review) } else { None };
    let is_counted = count.reports.iter().any(Option::is_some);
    let has_count = is_counted || review.is_some_and(|review| review.counted.is_some());
    let origin =
        has_count.then_some(if count.imported.contains(&true) && is_counted { IMPORTED_COUNT } else { OWN_COUNT });
    html! {
        <CodeFrame {state} link={link.clone()}>
            <TableField link={link.clone()} />
            <div class={classes!(link.get(TABLE).map(|_| "answer"))}>
                if let Some(error) = error { <Refusal {error} link={link.clone()} /> }
                { match &answer {
                    Some(Judgement::Review(review)) => if is_edited { earlier_faults(review) } else { verdict(review) },
                    Some(Judgement::WhichStep(steps)) if !is_edited => which_step(steps, link),
                    _ => html! { if state == State::Running { <p role="status">{ "Testing the table…" }</p> } },
                } }
                { count.status }
                if let Some(review) = review.filter(|_| !is_edited) { { details(review, origin) } }
            </div>
        </CodeFrame>
    }
}

fn read(link: &Link) -> Result<Option<CheckTable>> {
    let Some(table) = link.get(TABLE) else { return Ok(None) };
    let Request { spec, weights, method, .. } = link.request()?;
    Ok(Some(CheckTable { code: spec.into(), table: table.to_owned(), step: link.number(STEP)?, weights, method }))
}

/// It belongs to the form that chooses the code, which submits both.
#[component]
fn TableField(Props { link }: &Props) -> Html {
    let (text, on_text) = use_field("table", link.get(TABLE).unwrap_or_default());
    let trouble = use_state_eq(|| None);
    // A refusal ends with its cause.
    let setter = trouble.setter();
    use_effect_with((text.clone(), link.clone()), move |_| setter.set(None));
    let (is_empty, setter) = (text.trim().is_empty(), trouble.setter());
    let onclick = move |event: MouseEvent| {
        if is_empty {
            event.prevent_default();
            setter.set(Some(Error::new("the table is empty")));
        }
    };
    let example = Link::to_view("check").with(CODE, "eqr:151").with(TABLE, "20 28690\n24 717230");
    html! {
        <div class="panel check-table">
            <p class="note">
                { "Paste a whole or partial weight table. It is tested at once, without the long count. Try " }
                <a href={example.to_string()}>{ "a table that was once published" }</a>{ "." }
            </p>
            <TextSource label="Table" name="table" placeholder={LAYOUTS} {text} onchange={on_text} />
            { refusal(trouble.as_ref()) }
            <button type="submit" form={CHOOSER} class="primary" data-action="check" {onclick}>{ "Check" }</button>
        </div>
    }
}

fn which_step(steps: &[usize], link: &Link) -> Html {
    let offer = |step: &usize| {
        let href = link.clone().with(STEP, &step.to_string()).to_string();
        html! { <li><a {href} data-step={step.to_string()}>{ format!("The weights go up in steps of {step}") }</a></li> }
    };
    html! {
        <div class="notice" role="status">
            { "The list does not show which weights its counts belong to. Which is meant?" }
            <ul>{ for steps.iter().map(offer) }</ul>
        </div>
    }
}

fn findings(review: &Review) -> Html {
    let finding = |finding: &Finding| {
        html! { <li data-finding={finding.w.map(|w| w.to_string()).unwrap_or_default()}>{ prose(&finding.sentence()) }</li> }
    };
    html! { if !review.findings.is_empty() { <ul class="findings">{ for review.findings.iter().map(finding) }</ul> } }
}

/// They stay in view while the table is being mended.
fn earlier_faults(review: &Review) -> Html {
    html! { <>{ edited() }if !review.findings.is_empty() { <p>{ "Before the edit, this was found:" }</p> }{ findings(review) }</> }
}

fn verdict(review: &Review) -> Html {
    html! {
        <>
            { ruling(&review.verdict.to_string(), &review.summary) }
            { findings(review) }
            { for review.notes.iter().map(|note| html! { <p>{ note }</p> }) }
        </>
    }
}

/// `origin` says where the count came from, if there was one. The report travels without the page's notices.
fn details(review: &Review, origin: Option<&str>) -> Html {
    let mut copied = review.clone();
    copied.notes.extend(origin.map(String::from));
    let (address, command) = (window().location().href().unwrap_or_default(), review.command());
    let report = html! {
        <div class="command">
            <code>{ abridged(command.lines().next().unwrap_or_default(), 160) }{ " …" }</code>
            <CopyButton label="Copy the report" action="copy-report"
                text={format!("{copied}\nOr on the page:\n{address}\n")} />
        </div>
    };
    html! {
        <>
            { section("table", "The table as it was understood", understood(review)) }
            { review.rounding.as_ref().filter(|rounding| !rounding.unrounded.is_empty()).map(unrounded) }
            if !review.checks.is_empty() { { section("checks", "Tests", check_list(&review.checks)) } }
            { section("report", "For the author", html! {
                <><p>{ "The report has the verdict, its reasons, and the link and the command that reproduce it." }</p>{ report }</>
            }) }
        </>
    }
}

fn understood(review: &Review) -> Html {
    let row = |entry: &Entry| {
        let finding = review.findings.iter().find(|finding| finding.w == Some(entry.w));
        html! {
            <tr class={classes!(finding.map(|_| "failed"))} data-entry={entry.w.to_string()}>
                <th scope="row">{ entry.w }</th>
                <td>{ prose(&entry.sentence()) }</td>
                if !review.findings.is_empty() { <td class="text">{ finding.map(remedy) }</td> }
            </tr>
        }
    };
    let fault = html! { if !review.findings.is_empty() { <th scope="col" class="text">{ "fault" }</th> } };
    html! {
        <>
            <p>
                { format!("Read as {}, for the [{}, {}] {}. ", review.table.layout, review.code.n, review.code.k, review.code.name) }
                { review.table.notes.join(" ") }
            </p>
            { table("The table as it was understood", head(fault), review.table.entries.iter().map(row)) }
        </>
    }
}

fn head(more: Html) -> Html {
    html! { <tr><th scope="col">{ inline([var("w")]) }</th><th scope="col">{ inline([a_w()]) }</th>{ more }</tr> }
}

fn remedy(finding: &Finding) -> Html {
    let either = |(i, count): (usize, &Integer)| html! { <>{ (i > 0).then_some(" or ") }{ digits(count) }</> };
    match (&finding.right, &finding.implied) {
        (Some(right), _) => html! { <>{ "wrong; it is " }{ digits(right) }</> },
        (_, Some(implied)) => html! { <>{ "the other entries imply " }{ digits(implied) }</> },
        _ if finding.nearest.is_empty() => html! { "wrong" },
        _ => {
            html! { <>{ "wrong; the nearest possible are " }{ for finding.nearest.iter().enumerate().map(either) }</> }
        }
    }
}

fn unrounded(rounding: &Rounding) -> Html {
    let row = |(w, count): (&usize, &Integer)| {
        html! { <tr data-unrounded={w.to_string()}><th scope="row">{ w }</th><td>{ digits(count) }</td></tr> }
    };
    let origin = if rounding.counted {
        "These figures are from the count."
    } else {
        "The table’s own light weights imply these counts, which are right only if those are."
    };
    let body = html! {
        <>
            <p>{ format!("The table is rounded from weight {} on. {origin}", rounding.from) }</p>
            { table("The table before rounding", head(Html::default()), rounding.unrounded.iter().map(row)) }
        </>
    };
    section("unrounded", "The table before rounding", body)
}
