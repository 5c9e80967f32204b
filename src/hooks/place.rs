//! Brings the reader to the answer after a form, and back to the same place after Back, Forward or a reload.

use crate::browser::session;
use gloo::events::EventListener;
use gloo::timers::callback::{Interval, Timeout};
use gloo::utils::{document, document_element, history, window};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, ScrollRestoration};
use yew::prelude::*;

/// A view grows as its answers come in, so the place is sought this often and this many times.
const SEEK_MILLISECONDS: u32 = 30;
const SEEKS: u32 = 150;

/// A window that is narrower than this is a phone's.
const PHONE_PIXELS: i32 = 600;

/// Once the new view is there, scrolls to its innermost `.answer`: on a phone, or where that begins low on the screen.
pub(super) fn show_answer() {
    let show = || {
        let (answers, page) = (document().query_selector_all(".answer").ok()?, document_element());
        let answer: Element = answers.get(answers.length().checked_sub(1)?)?.unchecked_into();
        let is_phone = page.client_width() < PHONE_PIXELS;
        if is_phone || answer.get_bounding_client_rect().top() > 0.6 * f64::from(page.client_height()) {
            answer.scroll_into_view();
        }
        // The phone's keyboard would cover it.
        let field =
            document().active_element().filter(|field| is_phone && field.matches("input, textarea") == Ok(true))?;
        field.unchecked_into::<HtmlElement>().blur().ok()
    };
    Timeout::new(2 * SEEK_MILLISECONDS, move || show().unwrap_or_default()).forget();
}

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
