//! The frames that all sections share.

use super::Section;
use crate::typeset::{capitalised, prose};
use gleason_core::Report;
use gleason_core::sentence::Part;
use yew::prelude::*;

/// A section, which a report folds. `name` is its class and its `data-section`; [`Section`] has more options.
pub fn section(name: &'static str, title: &str, body: Html) -> Html {
    html! { <Section {name} title={title.to_owned()}>{ body }</Section> }
}

/// A table. Where the page is too narrow for it, www/fit.js wraps its figures or stacks its cells.
pub fn table(label: &'static str, head: Html, rows: impl IntoIterator<Item = Html>) -> Html {
    html! {
        <div class="scroll">
            <table aria-label={label}><thead>{ head }</thead><tbody>{ for rows }</tbody></table>
        </div>
    }
}

/// A warning, for a section about the code that was counted, where that is not the code that was asked for.
pub fn whose(report: &Report) -> Option<Html> {
    let code = &report.derived_from.as_ref().map(|_| report.counted())?.code;
    Some(html! {
        <p class="note">
            { format!("This section is about the [{}, {}] code ", code.n, code.k) }<code>{ code.spec.label() }</code>
            { ", from whose counts those of " }<code>{ report.code.spec.label() }</code>{ " follow." }
        </p>
    })
}

/// A verdict, and the reason for it.
pub fn ruling(verdict: &str, reason: &(impl Part + ?Sized)) -> Html {
    html! {
        <p class="ruling" role="status" data-verdict={verdict.to_owned()}>
            <b>{ capitalised(verdict) }{ ". " }</b>{ prose(reason) }
        </p>
    }
}

/// Named values, one to a line.
pub fn facts(class: &'static str, facts: Vec<(&str, Html)>) -> Html {
    let fact = |(name, value): (&str, Html)| html! { <><dt>{ name }</dt><dd>{ value }</dd></> };
    html! { <dl {class}>{ for facts.into_iter().map(fact) }</dl> }
}
