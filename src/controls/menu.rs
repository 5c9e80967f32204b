//! The menu of the jobs that are not about one code.

use crate::browser::session;
use crate::link::{CODE, CODES, LABEL, Link};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

const ITEMS: [(&str, &str); 7] = [
    ("compare", "Compare codes"),
    ("classes", "Sort codes into classes"),
    ("quantum", "Quantum CSS codes"),
    ("atlas", "Atlas of cyclic codes"),
    ("enumerators", "Self-dual enumerators"),
    ("gallery", "Gallery"),
    ("files", "Checkpoints"),
];
const ID: &str = "menu";
const LAST_CODE: &str = "last code";

/// Its first item leads back to the last view of one code.
pub fn menu(link: &Link, is_of_one_code: bool) -> Html {
    if is_of_one_code && link.get(CODE).is_some() {
        session::set(LAST_CODE, vec![link.to_string()]);
    }
    let last = Link::parse(&session::get(LAST_CODE).concat()).unwrap_or_else(|_| Link::example());
    let current = if link.get(CODES).is_some() { "classes" } else { link.view() };
    let item = |label: &str, target: Link, is_current: bool| {
        html! { <a href={if is_current { link } else { &target }.to_string()} aria-current={is_current.then_some("true")}>{ label }</a> }
    };
    let other = |(view, label)| {
        let kept: &[&str] = if view == "compare" { &[CODE, LABEL] } else { &[] };
        item(label, Link::to_view(view).taking(kept, &last), view == current)
    };
    let close =
        |_| drop(document().get_element_by_id(ID).map(|menu| menu.unchecked_into::<HtmlElement>().hide_popover()));
    html! {
        <>
            <button type="button" class="disclosure" data-action="menu" popovertarget={ID}>{ "More jobs" }</button>
            <nav id={ID} class="menu" aria-label="More jobs" popover="auto" onclick={close}>
                { item("One code", last.clone(), is_of_one_code) }
                { for ITEMS.map(other) }
            </nav>
        </>
    }
}
