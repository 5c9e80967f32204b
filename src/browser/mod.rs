//! The browser's storage and files.

pub mod files;
pub mod session;
pub mod store;

use wasm_bindgen::prelude::*;

/// What a JavaScript error says.
pub fn describe(error: &JsValue) -> String {
    match error.dyn_ref::<js_sys::Error>() {
        Some(error) if error.message().length() == 0 => error.name().into(),
        Some(error) => error.message().into(),
        None => error.as_string().unwrap_or_else(|| "no cause was given".into()),
    }
}
