//! A section, which a report folds until it is wanted, and the list of a report's contents.

use crate::browser::session;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDetailsElement, HtmlElement};
use yew::prelude::*;

/// A folded section's place in the report, its name and its title.
type Entry = (usize, &'static str, String);

#[derive(Clone, Default, PartialEq)]
pub struct Contents(Vec<Entry>);

impl Reducible for Contents {
    /// An entry, and whether it comes or goes.
    type Action = (Entry, bool);

    fn reduce(self: std::rc::Rc<Self>, (entry, comes): Self::Action) -> std::rc::Rc<Self> {
        let mut entries: Vec<Entry> = self.0.iter().filter(|other| **other != entry).cloned().collect();
        if comes {
            entries.insert(entries.partition_point(|other| other.0 <= entry.0), entry);
        }
        Self(entries).into()
    }
}

/// Folds the sections within it, and enters them in the contents at this place.
#[derive(Clone, PartialEq)]
pub struct Fold(pub usize, pub UseReducerDispatcher<Contents>);

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Its class and its `data-section`.
    pub name: &'static str,
    pub title: String,
    /// A few words beside the title of a folded section.
    #[prop_or_default]
    pub gist: Html,
    /// Whether it must be seen, and so begins unfolded.
    #[prop_or_default]
    pub urgent: bool,
    /// Whether the children are made only once it is unfolded, as they should be if they keep the engine busy.
    #[prop_or_default]
    pub lazy: bool,
    pub children: Html,
}

#[component]
pub fn Section(props: &Props) -> Html {
    let (name, fold, details) = (props.name, use_context::<Fold>(), use_node_ref());
    let key = format!("unfolded {name}");
    let was_unfolded = use_state_eq(|| session::flag(&key));
    use_effect_with((fold.clone(), name, props.title.clone()), |(fold, name, title)| {
        let enter = fold.clone().map(|Fold(place, contents)| {
            let entry = (place, *name, title.clone());
            move |comes| contents.dispatch((entry.clone(), comes))
        });
        enter.iter().for_each(|enter| enter(true));
        move || enter.iter().for_each(|enter| enter(false))
    });
    if fold.is_none() {
        return html! { <section class={name} data-section={name}><h2>{ &props.title }</h2>{ props.children.clone() }</section> };
    }
    let (open, node) = (*was_unfolded || props.urgent, details.clone());
    let ontoggle = move |_| {
        let is_open = node.cast::<HtmlDetailsElement>().is_some_and(|details| details.open());
        session::set_flag(&key, is_open);
        was_unfolded.set(is_open);
    };
    html! {
        <section class={classes!(name, "folded")} data-section={name}>
            <details ref={details} {open} {ontoggle}>
                <summary><h2>{ &props.title }</h2><span class="gist">{ props.gist.clone() }</span></summary>
                if open || !props.lazy { { props.children.clone() } }
            </details>
        </section>
    }
}

impl Contents {
    pub fn view(&self) -> Html {
        let item = |&(_, name, ref title): &Entry| {
            html! { <button type="button" data-unfold={name} onclick={move |_| unfold(name).unwrap_or_default()}>{ title }</button> }
        };
        html! { <nav class="contents" aria-label="Contents"><span>{ "Further down:" }</span>{ for self.0.iter().map(item) }</nav> }
    }
}

fn unfold(name: &str) -> Option<()> {
    let details = document().query_selector(&format!("[data-section='{name}'] > details")).ok()??;
    details.unchecked_ref::<HtmlDetailsElement>().set_open(true);
    details.scroll_into_view();
    details.first_element_child()?.unchecked_into::<HtmlElement>().focus().ok()
}
