//! Gleason's page. It asks the engine's workers and renders their reports, and holds no mathematics.
//!
//! The [`link`] in the address bar chooses one of the [`views`]. A view gets its results from
//! [`hooks`], which talk to the [`engine`], and is put together from [`controls`] and the parts of a
//! [`report`], with the help of [`typeset`]. Work is kept, and files come and go, through [`browser`].

mod app;
mod browser;
mod controls;
mod engine;
mod hooks;
mod link;
mod report;
mod typeset;
mod views;

use js_sys::Function;
use std::cell::OnceCell;
use wasm_bindgen::prelude::*;

thread_local! {
    // A panic hook must be Send, and a JavaScript function is not.
    static SHOW_FATAL: OnceCell<Function> = const { OnceCell::new() };
}

/// Called by www/boot.js once no reload is to come. The page is painted while `load_engine` is at work.
#[wasm_bindgen]
pub fn start(load_engine: Function, show_fatal: Function) {
    SHOW_FATAL.with(|cell| drop(cell.set(show_fatal)));
    yew::set_custom_panic_hook(Box::new(|panic| {
        SHOW_FATAL.with(|cell| drop(cell.get().map(|show| show.call1(&JsValue::NULL, &panic.to_string().into()))));
    }));
    yew::Renderer::<app::App>::with_props(app::Props { engine: engine::Engine::start(load_engine) }).render();
}
