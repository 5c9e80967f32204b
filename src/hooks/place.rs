//! Brings the reader back to the same place after Back, Forward or a reload.

use crate::browser::session;
use gloo::events::EventListener;
use gloo::timers::callback::Interval;
use gloo::utils::{history, window};
use std::cell::Cell;
use std::rc::Rc;
use web_sys::ScrollRestoration;
use yew::prelude::*;

/// A view grows as its answers come in, so the place is sought this often and this many times.
const SEEK_MILLISECONDS: u32 = 30;
const SEEKS: u32 = 150;

/// A link to another `view` leads to its top.
#[hook]
pub fn use_place(address: String, view: Option<String>) {
    let last_view = use_mut_ref(|| view.clone());
    use_effect_with(address, move |_| {
        // The browser would seek the place in the view that is being left.
        history().set_scroll_restoration(ScrollRestoration::Manual).ok();
        let entry = current_entry().unwrap_or_else(|| {
            let entry = js_sys::Math::random().to_string();
            history().replace_state(&entry.as_str().into(), "").ok();
            entry
        });
        let key = format!("place {entry}");
        let place = session::get(&key).first().and_then(|y| y.parse::<u32>().ok());
        let save = move || {
            if current_entry().as_ref() == Some(&entry) {
                session::set(&key, vec![scrolled().to_string()]);
            }
        };
        let is_other_view = last_view.replace(view.clone()) != view;
        if place.is_none() {
            if is_other_view {
                window().scroll_to_with_x_and_y(0.0, 0.0);
            }
            save();
        }

        let seeks = Rc::new(Cell::new(if place.is_some() { SEEKS } else { 0 }));
        let seek = place.map(|y| {
            let seeks = seeks.clone();
            let seek = move || {
                if let Some(left) = seeks.get().checked_sub(1) {
                    window().scroll_to_with_x_and_y(0.0, y.into());
                    seeks.set(if scrolled() + 1 >= y { 0 } else { left });
                }
            };
            seek();
            Interval::new(SEEK_MILLISECONDS, seek)
        });
        let yield_to = |event| {
            let seeks = seeks.clone();
            EventListener::new(&window(), event, move |_| seeks.set(0))
        };
        let inputs = ["wheel", "pointerdown", "keydown"].map(yield_to);
        // A scroll event comes a frame late, which may be after a click on a link.
        let saves = ["scroll", "click"].map(|event| {
            let (seeks, save) = (seeks.clone(), save.clone());
            EventListener::new(&window(), event, move |_| {
                if seeks.get() == 0 {
                    save();
                }
            })
        });
        move || drop((seek, inputs, saves))
    });
}

/// The name that the history's current entry has been given, if it was visited before.
pub fn current_entry() -> Option<String> {
    history().state().ok()?.as_string()
}

fn scrolled() -> u32 {
    window().scroll_y().unwrap_or_default() as u32
}
