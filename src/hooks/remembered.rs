//! A text that this tab keeps, whichever way the user goes and comes back.

use crate::browser::session;
use std::hash::Hash;
use yew::prelude::*;

/// The text of a name and a subject; at first it is empty. Unlike a draft, it outlives the submitting of a form.
#[hook]
pub fn use_remembered<T: Hash>(name: &str, subject: &T) -> (String, Callback<String>) {
    let (key, update) = (format!("{name} {}", session::digest(subject)), use_force_update());
    let text = session::get(&key).first().cloned().unwrap_or_default();
    let onchange = move |text| {
        session::set(&key, vec![text]);
        update.force_update();
    };
    (text, onchange.into())
}
