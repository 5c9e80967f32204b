//! What the engine needs of the browser: clocks, and ways to reach the page.

use gleason_protocol::{Message, Reply};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &JsValue, transfer: &js_sys::Array);

    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn performance_now() -> f64;

    #[wasm_bindgen(js_namespace = Date, js_name = now)]
    fn date_now() -> f64;

    type BroadcastChannel;

    #[wasm_bindgen(constructor)]
    fn new(name: &str) -> BroadcastChannel;

    #[wasm_bindgen(method, js_name = postMessage)]
    fn post(this: &BroadcastChannel, message: &str);
}

pub fn reply(reply: &Reply) {
    post_message(&reply.to_js().expect("a reply holds no number that JavaScript would round"), &reply.transfer());
}

/// A steady clock, in seconds. Each thread has its own zero.
pub fn seconds() -> f64 {
    performance_now() / 1000.0
}

/// A test, for any thread, of whether `seconds` have passed since this call.
pub fn timer(seconds: f64) -> impl Fn() -> bool + Sync {
    // Only the calendar clock is common to all threads, and it can be set back.
    let start = date_now();
    move || (date_now() - start).abs() >= seconds * 1000.0
}

/// Sends any thread's panic to the page. On a pool thread it would otherwise just hang the job.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics(channel: String) {
    std::panic::set_hook(Box::new(move |panic| BroadcastChannel::new(&channel).post(&panic.to_string())));
}
