//! The form that chooses a job. It only changes the link; the view follows from that.

use super::builder::{builder, families};
use super::fields::{Select, Text, set_text, text_of, use_draft};
use super::prime_picker::PrimePicker;
use crate::hooks::navigate;
use crate::link::{CODE, IMPORTED, Link, METHOD, WEIGHTS};
use gleason_core::{Method, Spec};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub link: Link,
}

#[component]
pub fn Picker(Props { link }: &Props) -> Html {
    let (code, weights) = (use_node_ref(), use_node_ref());
    let fields = [(CODE, code.clone()), (WEIGHTS, weights.clone())];
    use_effect_with((link.clone(), fields.clone()), |(link, fields)| {
        fields.iter().for_each(|(key, node)| set_text(node, link.get(key).unwrap_or_default()));
    });

    let typed = {
        let link = link.clone().with(IMPORTED, "");
        move || fields.iter().fold(link.clone(), |link, (key, node)| link.with(key, &text_of(node)))
    };
    let on_method = {
        let typed = typed.clone();
        move |name: String| {
            navigate(&typed().with(METHOD, if name == Method::default().to_string() { "" } else { &name }))
        }
    };
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        navigate(&typed());
    };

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
    let (choice, on_family) = use_draft(spec);
    let family = if choice == spec { own.to_owned() } else { choice };
    let built = families().map(|entry| entry.keyword).find(|keyword| *keyword == family);
    let method = link.get(METHOD).map_or(Some(Method::default()), |name| name.parse().ok());
    let methods: Vec<_> = Method::ALL.iter().map(|method| (method.to_string(), method.to_string())).collect();
    html! {
        <div class="chooser">
            <form class="picker" aria-label="Choose a code" {onsubmit}>
                <PrimePicker link={link.clone()} {chosen} {family} {on_family} />
                <Text label="Or type a code" name="code" placeholder="even(qr:47)" node={code} />
                <Text label="Weights" name="weights" placeholder="all, or 8..16" node={weights} />
                <Select label="Method" name="method" options={methods} onchange={on_method}
                    value={method.map(|method| method.to_string()).unwrap_or_default()} />
                <button type="submit" data-action="show">{ "Show" }</button>
            </form>
            if let Some(keyword) = built { { builder(keyword, link.clone()) } }
        </div>
    }
}
