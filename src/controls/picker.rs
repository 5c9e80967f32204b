//! The form that chooses a job. It only changes the link; the view follows from that.

use super::builder::{builder, families};
use super::fields::{Select, hinted_input};
use super::prime_picker::PrimePicker;
use crate::hooks::{navigate, use_field};
use crate::link::{CODE, IMPORTED, Link, METHOD, WEIGHTS};
use gleason_core::{Method, Spec};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

const FORM: &str = "form";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub link: Link,
}

#[component]
pub fn Picker(Props { link }: &Props) -> Html {
    let given = |key| link.get(key).unwrap_or_default();
    let ((code, on_code), (weights, on_weights)) =
        (use_field("code", given(CODE)), use_field("weights", given(WEIGHTS)));
    // Show takes the code from its field, unless the family's form was touched last.
    let (last_touched, on_touch) = use_field("last touched", CODE);
    let form = use_node_ref();
    let ranged = link.clone().with(IMPORTED, "").with(WEIGHTS, &weights);

    let spec = link.get(CODE).unwrap_or_default();
    let chosen = *use_memo(spec.to_owned(), |spec| spec.parse::<Spec>().ok().and_then(|spec| spec.family()));
    // A family with a form of its own can be chosen before there is a code of it.
    let keyword = spec
        .strip_prefix("dual(")
        .filter(|inner| inner.starts_with("matrix:"))
        .unwrap_or(spec)
        .split([':', '('])
        .next();
    let own = chosen.map_or(keyword.unwrap_or_default(), |(family, _)| family.keyword());
    let (family, on_family) = use_field("family", own);
    let built = families().map(|entry| entry.keyword).find(|keyword| *keyword == family);
    let method = link.get(METHOD).map_or(Some(Method::default()), |name| name.parse().ok());
    let methods: Vec<_> = Method::ALL.iter().map(|method| (method.to_string(), method.to_string())).collect();

    let touch = |what: &'static str, then: Callback<String>| {
        let on_touch = on_touch.clone();
        Callback::from(move |text| {
            on_touch.emit(what.into());
            then.emit(text);
        })
    };
    let (typed, is_built) = (ranged.clone().with(CODE, &code), built.is_some() && last_touched == FORM);
    let on_method = {
        // A form that is being filled in stays as it is.
        let typed = if is_built { ranged.clone() } else { typed.clone() };
        move |name: String| {
            navigate(&typed.clone().with(METHOD, if name == Method::default().to_string() { "" } else { &name }))
        }
    };
    let builder_node = form.clone();
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let submit = builder_node.cast::<Element>().and_then(|node| node.query_selector("[type=submit]").ok()?);
        match submit.filter(|_| is_built) {
            Some(submit) => submit.unchecked_into::<HtmlElement>().click(),
            None => navigate(&typed),
        }
    };
    html! {
        <div class="chooser">
            <form class="picker" aria-label="Choose a code" {onsubmit}>
                <PrimePicker link={ranged.clone()} {chosen} {family} on_family={touch(FORM, on_family)} />
                { hinted_input("Or type a code", "code", "even(qr:47)", &code, touch(CODE, on_code)) }
                { hinted_input("Weights", "weights", "all, or 8..16", &weights, on_weights) }
                <Select label="Method" name="method" options={methods} onchange={on_method}
                    value={method.map(|method| method.to_string()).unwrap_or_default()} />
                <button type="submit" data-action="show">{ "Show" }</button>
            </form>
            <div ref={form} oninput={on_touch.reform(|_| FORM.into())} ondrop={on_touch.reform(|_| FORM.into())}>
                if let Some(keyword) = built { { builder(keyword, ranged) } }
            </div>
        </div>
    }
}
