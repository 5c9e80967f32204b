//! The code's name and parameters.

use super::ReportProps;
use crate::typeset::{capitalised, prose};
use yew::prelude::*;

#[component]
pub fn Heading(ReportProps { report }: &ReportProps) -> Html {
    let code = &report.code;
    let distance = report.d.map(|d| format!(",\u{a0}{d}")).unwrap_or_default();
    html! {
        <hgroup>
            <h1>{ format!("The [{},\u{a0}{}{distance}] ", code.n, code.k) }{ prose(&code.title()) }</h1>
            <p>
                <code>{ code.spec.label() }</code>
                if let Some(name) = report.d.and_then(|d| code.common_name(d)) { { format!(" · The {name}") } }
                if !code.properties.is_empty() { { " · " }{ prose(&capitalised(&code.properties.join(", "))) } }
            </p>
        </hgroup>
    }
}
