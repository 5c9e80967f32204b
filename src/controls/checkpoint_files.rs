//! The box that takes checkpoint files, and what became of them.

use super::fields::button;
use super::{FileDrop, refusal};
use crate::hooks::use_imports;
use crate::link::{CODE, IMPORTED, Link};
use crate::typeset::abridged;
use gleason_core::Result;
use web_sys::File;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Gets the files that are certificates.
    #[prop_or_default]
    pub oncertificates: Option<Callback<Vec<File>>>,
    /// Hears of each drop, once that has its place in the queue.
    #[prop_or_default]
    pub ondrop: Callback<()>,
}

#[component]
pub fn CheckpointFiles(Props { label, oncertificates, ondrop }: &Props) -> Html {
    let (imports, oncertificates) = (use_imports(), oncertificates.clone());
    let status = imports.news.is_busy.then_some("Merging and checking…");
    let onfiles = ondrop.reform(move |chosen| imports.open(chosen, oncertificates.clone()));
    html! {
        <>
            <div class="panel"><FileDrop label={*label} multiple=true takes_work=true {onfiles} /></div>
            <p role="status">{ status }</p>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct NewsProps {
    /// What is on view.
    pub link: Link,
    /// Whether it lies over a view that has no place for it.
    #[prop_or_default]
    pub floats: bool,
}

/// The refusals, and the merged jobs that the user was not taken to.
#[component]
pub fn ImportNews(NewsProps { link, floats }: &NewsProps) -> Html {
    let imports = use_imports();
    let item = |outcome: &Result<Link>| match outcome {
        Ok(merged) if merged.get(IMPORTED) == link.get(IMPORTED) => None,
        Ok(merged) => Some(html! {
            <p class="notice" role="status">
                { "The files for " }<code>{ merged.get(CODE).map(|code| abridged(code, 32)) }</code>{ " are merged. " }
                <a href={merged.to_string()} data-action="show-import">{ "Show that work" }</a>
            </p>
        }),
        Err(error) => Some(html! { { refusal(Some(error)) } }),
    };
    let items: Vec<Html> = imports.news.outcomes.iter().filter_map(item).collect();
    html! {
        if !items.is_empty() {
            <section class={classes!("import-news", floats.then_some("floating"))} aria-label="Opened files">
                { for items }
                if *floats { { button("Dismiss", "dismiss", Callback::from(move |()| imports.dismiss())) } }
            </section>
        }
    }
}
