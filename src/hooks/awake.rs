//! Keeps a hidden tab counting. Chrome's Energy Saver freezes a busy one, unless it holds a Web Lock.

use gloo::events::EventListener;
use gloo::utils::document;
use js_sys::{Math, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "locks"], js_name = request)]
    fn request_lock(name: &str, holder: &JsValue) -> Result<Promise, JsValue>;
}

/// Holds a lock while `is_busy`, and says whether the browser may freeze the tab all the same.
#[hook]
pub fn use_awake(is_busy: bool) -> bool {
    let may_freeze = use_state_eq(|| false);
    let setter = may_freeze.setter();
    use_effect_with(is_busy, move |&is_busy| {
        let mut release = None;
        let thaw = is_busy.then(|| {
            let held = Promise::new(&mut |resolve, _| release = Some(resolve));
            let lock = request_lock(&format!("gleason-count-{}", Math::random()), &Closure::once_into_js(|| held));
            let refused = setter.clone();
            spawn_local(async move {
                if async { JsFuture::from(lock?).await }.await.is_err() {
                    refused.set(true);
                }
            });
            EventListener::new(&document(), "resume", move |_| setter.set(true))
        });
        move || drop((thaw, release.map(|release| release.call0(&JsValue::NULL))))
    });
    is_busy && *may_freeze
}
