//! What a view asks beside the code. It is out of the way until it is wanted, or set.

use crate::controls::fields::{Select, disclosure, hinted_input};
use crate::hooks::{Drafts, use_field};
use crate::link::{AT_LEAST, CODE, Link, METHOD, STEP, TABLE, WEIGHTS};
use gleason_core::Method;
use gleason_core::crc::quick_range;
use yew::prelude::*;

pub struct Options {
    pub fields: Html,
    /// Puts them into a link.
    pub amend: Callback<Link, Link>,
}

#[hook]
pub fn use_options(link: &Link) -> Options {
    let given = |key| link.get(key).unwrap_or_default();
    let (view, drafts) = (link.view(), use_context::<Drafts>().expect("the app provides the drafts"));
    let is_count = matches!(view, "weights" | "lecture");
    // The range that a long CRC gets unasked is no choice of the user's, and so does not pass to the next code.
    let usual = use_memo(given(CODE).to_owned(), |code| usual_range(code));
    let asked = Some(given(WEIGHTS)).filter(|range| !is_count || *range != *usual).unwrap_or_default();
    let (weights, on_weights) = use_field("weights", asked);
    let (method, on_method) = use_field("method", given(METHOD));
    let (at_least, on_at_least) = use_field("at least", given(AT_LEAST));
    let is_set = !asked.is_empty() || link.get(METHOD).or(link.get(AT_LEAST)).is_some();
    let (open, on_open) = use_field("options", if is_set { "open" } else { "" });

    let fields = match view {
        _ if is_count => {
            let options: Vec<_> = Method::ALL.iter().map(|method| (method.to_string(), method.to_string())).collect();
            let chosen = if method.is_empty() { Ok(Method::default()) } else { method.parse() };
            let onchange = on_method
                .reform(|name: String| if name == Method::default().to_string() { String::new() } else { name });
            html! {
                <>
                    { hinted_input("Weights", "weights", if usual.is_empty() { "all, or 8..16" } else { "the lightest" }, &weights, on_weights) }
                    <Select label="Method" name="method" {options} {onchange} value={chosen.map(|method| method.to_string()).unwrap_or_default()} />
                </>
            }
        }
        "distance" => hinted_input("Only decide if at least", "at-least", "", &at_least, on_at_least),
        "group" => hinted_input("Weights", "weights", "lightest", &weights, on_weights),
        _ => Html::default(),
    };
    let toggle = on_open.reform(|is_open| if is_open { "open" } else { "" }.to_owned());
    let fields = html! {
        if is_count || matches!(view, "distance" | "group") {
            <div class="choices" hidden={open.is_empty()}>{ fields }</div>
            { disclosure("Options", "options", !open.is_empty(), toggle) }
        }
    };
    let table = given(TABLE).to_owned();
    let amend = Callback::from(move |link: Link| match link.view() {
        "distance" => link.with(AT_LEAST, &at_least),
        "group" => link.with(WEIGHTS, &weights),
        // The table's field is the view's own.
        "check" => link.with(TABLE, &drafts.text("table", &table)).with(STEP, "").with(WEIGHTS, ""),
        _ if weights.trim().is_empty() => {
            let range = usual_range(link.get(CODE).unwrap_or_default());
            link.with(WEIGHTS, &range).with(METHOD, &method)
        }
        _ => link.with(WEIGHTS, &weights).with(METHOD, &method),
    });
    Options { fields, amend }
}

/// Empty, unless the code is a CRC too long for its whole distribution.
fn usual_range(code: &str) -> String {
    code.parse().ok().as_ref().and_then(quick_range).map(|range| range.to_string()).unwrap_or_default()
}
