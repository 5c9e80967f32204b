//! The address bar and the window's title.

use super::Drafts;
use super::place::show_answer;
use crate::link::Link;
use gleason_core::{Error, Result};
use gloo::events::EventListener;
use gloo::utils::{document, history, window};
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// Browsers refuse longer addresses.
const LONGEST_LINK: usize = 1_000_000;
/// The event of a form that is submitted with nothing changed.
const RESUBMIT: &str = "gleason-resubmit";

/// Goes where a form leads, and brings the answer into view.
pub fn submit(link: &Link) -> Result<()> {
    if link.to_string().len() > LONGEST_LINK {
        return Err(Error::new("this is too long for a link: use the command line"));
    }
    if Link::parse(&current_fragment()).is_ok_and(|current| current.to_string() == link.to_string()) {
        Event::new(RESUBMIT).and_then(|event| window().dispatch_event(&event)).ok();
    }
    navigate(link);
    show_answer();
    Ok(())
}

/// Lets stopped work go on when its form is submitted again.
#[hook]
pub fn use_resubmit(go_on: Option<Callback<()>>) {
    use_effect(move || {
        let listener = go_on.map(|go_on| EventListener::new(&window(), RESUBMIT, move |_| go_on.emit(())));
        || drop(listener)
    });
}

/// Goes to another view, leaving this one in the history.
pub fn navigate(link: &Link) {
    // A form that leads to another code has been submitted, and that code's own form begins afresh.
    let (left, reached) = (Link::parse(&current_fragment()).map(|link| Drafts::of(&link)), Drafts::of(link));
    if left.as_ref() != Ok(&reached) {
        left.iter().chain([&reached]).for_each(Drafts::clear);
    }
    // It fails only in a sandboxed frame that may not navigate, where nothing else would work either.
    window().location().set_hash(&link.to_string()).ok();
}

/// The link in the address bar, as it changes.
#[hook]
pub fn use_link() -> Result<Link> {
    let fragment = use_state_eq(current_fragment);
    let setter = fragment.setter();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "hashchange", move |_| setter.set(current_fragment()));
        move || drop(listener)
    });
    Link::parse(&fragment)
}

/// Names the view in the tab and in the history.
#[hook]
pub fn use_title(title: String) {
    use_effect_with(title, |title| document().set_title(&format!("{title} · Gleason")));
}

/// An empty fragment is spelt out, so that a copied address keeps its meaning if the example changes.
fn current_fragment() -> String {
    let fragment = window().location().hash().unwrap_or_default();
    if !fragment.is_empty() {
        return fragment;
    }
    let example = Link::example().to_string();
    history().replace_state_with_url(&JsValue::NULL, "", Some(&example)).ok();
    example
}
