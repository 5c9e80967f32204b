//! A button that copies a text, and says whether it did.

use gloo::timers::callback::Timeout;
use gloo::utils::window;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// The button's `data-action`.
    pub action: &'static str,
    pub text: AttrValue,
}

#[component]
pub fn CopyButton(props: &Props) -> Html {
    let outcome = use_state_eq(|| "");
    let setter = outcome.setter();
    use_effect_with(*outcome, move |outcome| {
        let timeout = (!outcome.is_empty()).then(|| Timeout::new(3000, move || setter.set("")));
        move || drop(timeout)
    });
    let (text, setter) = (props.text.clone(), outcome.setter());
    let onclick = move |_| {
        let (text, setter) = (text.clone(), setter.clone());
        spawn_local(
            async move { setter.set(if copy(&text).await { "Copied" } else { "The browser forbids copying" }) },
        );
    };
    html! {
        <span class="copy">
            <span role="status">{ *outcome }</span>
            <button type="button" data-action={props.action} disabled={props.text.is_empty()} {onclick}>{ props.label }</button>
        </span>
    }
}

async fn copy(text: &str) -> bool {
    // Plain HTTP has no clipboard.
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
