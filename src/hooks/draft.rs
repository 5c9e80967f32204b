//! What has been typed into a form and not yet submitted. It comes back after a reload or Back.

use crate::browser::session;
use crate::link::{CODE, Link};
use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

/// The event that tells the rest of the page of a change to a field.
const EDIT: &str = "gleason-edit";

/// The drafts of one code in one view. The app provides them, so that they change together with the link.
#[derive(Clone, PartialEq)]
pub struct Drafts(String);

impl Drafts {
    pub fn of(link: &Link) -> Self {
        // The report and the lecture share their form.
        let view = Some(link.view()).filter(|view| !matches!(*view, "weights" | "lecture"));
        Self(format!("drafts {}", session::digest(&(view, link.get(CODE)))))
    }

    pub fn clear(&self) {
        session::set(&self.0, Vec::new());
    }

    /// What a field that began from `given` now says.
    pub fn text(&self, name: &str, given: &str) -> String {
        self.get(name, &session::digest(&given)).unwrap_or_else(|| given.to_owned())
    }

    /// Each draft is three texts: the field's name, a digest of the text that it began from, and its own text.
    fn get(&self, name: &str, origin: &str) -> Option<String> {
        let all = session::get(&self.0);
        all.chunks_exact(3).find(|draft| draft[0] == name && draft[1] == origin).map(|draft| draft[2].clone())
    }

    fn set(&self, name: &str, origin: &str, text: Option<String>) {
        let old = session::get(&self.0);
        let mut all: Vec<String> = old.chunks_exact(3).filter(|draft| draft[0] != name).flatten().cloned().collect();
        all.extend(text.into_iter().flat_map(|text| [name.to_owned(), origin.to_owned(), text]));
        if all != *old {
            session::set(&self.0, all);
        }
    }
}

/// The text of a named field that starts from `given`, and again whenever that or the code changes.
#[hook]
pub fn use_field(name: &str, given: &str) -> (String, Callback<String>) {
    let name = name.to_owned();
    let drafts = use_context::<Drafts>().expect("the app provides the drafts");
    let (update, origin) = (use_force_update(), session::digest(&given));
    let text = drafts.text(&name, given);
    // A draft that has been overtaken must not return when Back brings its origin back.
    use_effect_with((drafts.clone(), name.clone(), origin.clone()), |(drafts, name, origin)| {
        drafts.set(name, origin, drafts.get(name, origin));
    });
    let onchange = move |text| {
        drafts.set(&name, &origin, Some(text));
        update.force_update();
        Event::new(EDIT).and_then(|event| window().dispatch_event(&event)).ok();
    };
    (text, onchange.into())
}

/// Whether some fields, each given by its name and its key in the link, now say something else than the link does.
#[hook]
pub fn use_is_edited(link: &Link, fields: &[(&str, &str)]) -> bool {
    let (drafts, update) = (use_context::<Drafts>().expect("the app provides the drafts"), use_force_update());
    use_effect_with((), |()| {
        let listener = EventListener::new(&window(), EDIT, move |_| update.force_update());
        || drop(listener)
    });
    fields.iter().any(|(name, key)| {
        let given = link.get(key).unwrap_or_default();
        drafts.get(name, &session::digest(&given)).is_some_and(|text| !text.trim().lines().eq(given.lines()))
    })
}
