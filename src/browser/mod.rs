//! The browser's storage, files and focus.

pub mod files;
pub mod session;
pub mod store;

use gloo::utils::document;
use wasm_bindgen::prelude::*;
use web_sys::{FocusOptions, HtmlElement};

/// Gives the keys to the first element that matches, and scrolls nothing.
pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let options = FocusOptions::new();
        options.set_prevent_scroll(true);
        element.unchecked_into::<HtmlElement>().focus_with_options(&options).ok();
    }
}

/// What a JavaScript error says.
pub fn describe(error: &JsValue) -> String {
    match error.dyn_ref::<js_sys::Error>() {
        Some(error) if error.message().length() == 0 => error.name().into(),
        Some(error) => error.message().into(),
        None => error.as_string().unwrap_or_else(|| "no cause was given".into()),
    }
}
