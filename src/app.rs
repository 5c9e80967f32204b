//! What surrounds every view, and the choice of the view.

use crate::controls::{CopyButton, ImportNews};
use crate::engine::Engine;
use crate::hooks::{Drafts, Imports, use_import_queue, use_link, use_place};
use crate::link::{CODE, EXAMPLE_WEIGHT, EXERCISE, Link, PART, STEP, VIEW, quoted};
use crate::views::ProfileView;
use crate::views::{AtlasView, CheckView, CompareView, DamagedLink, FilesView, GalleryView, WeightsView, papers};
use gleason_core::Error;
use gloo::utils::window;
use yew::prelude::*;

/// Each view's name in a link and in the menu, and whether it is about the current code.
const VIEWS: [(&str, &str, bool); 10] = [
    ("", "Weights", true),
    ("lecture", "Lecture", true),
    ("distance", "Distance", true),
    ("check", "Check a table", true),
    ("compare", "Compare", true),
    ("group", "Group", true),
    ("atlas", "Atlas", false),
    ("enumerators", "Enumerators", false),
    ("gallery", "Gallery", false),
    ("files", "Checkpoints", false),
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub engine: Engine,
}

#[component]
pub fn App(props: &Props) -> Html {
    let link = use_link();
    let current = link.clone().unwrap_or_else(|_| Link::to_code(""));
    use_place(current.to_string(), current.get(VIEW).map(String::from));
    let imports = use_import_queue(&props.engine);
    let view = link.clone().and_then(|link| {
        Ok(match link.get(VIEW) {
            Some("profile") => html! { <ProfileView {link} /> },
            // One component for both, so that a count goes on from one to the other.
            None | Some("weights" | "lecture") => html! { <WeightsView {link} /> },
            Some("distance") => html! { <crate::views::DistanceView {link} /> },
            Some("check") => html! { <CheckView {link} /> },
            Some("compare") if link.get(crate::link::CODES).is_some() => html! { <crate::views::ClassesView {link} /> },
            Some("group") => html! { <crate::views::GroupView {link} /> },
            Some("compare") => html! { <CompareView {link} /> },
            Some("atlas") => html! { <AtlasView {link} /> },
            Some("enumerators") => html! { <crate::views::EnumeratorsView {link} /> },
            Some("gallery") => html! { <GalleryView {link} /> },
            Some("files") => html! { <FilesView {link} /> },
            Some(other) => {
                return Err(Error::new(format!("the page has no view {}: the menu lists them", quoted(other))));
            }
        })
    });
    html! {
        <ContextProvider<Engine> context={props.engine.clone()}>
            <header>
                <div class="masthead">
                    <p>
                        <a class="brand" href="#">{ "Gleason" }</a>
                        <span class="tagline">{ "exact weight distributions of binary codes" }</span>
                    </p>
                    <CopyButton label="Copy link" action="copy-link" text={window().location().href().unwrap_or_default()} />
                </div>
                { menu(&link.unwrap_or_else(|_| Link::example())) }
            </header>
            <ContextProvider<Imports> context={imports}>
                <ContextProvider<Drafts> context={Drafts::of(&current)}>
                    { view.unwrap_or_else(|error| html! { <DamagedLink {error} /> }) }
                </ContextProvider<Drafts>>
                if current.get(VIEW) != Some("files") { <ImportNews link={current.clone()} floats=true /> }
            </ContextProvider<Imports>>
            <footer>
                { "Unless it is marked as imported, every count on this page was computed in this browser. " }
                { "Nothing is looked up, and nothing is sent." }
                <span class="offline">{ " This browser has a copy of the page, so it also works offline." }</span>
                { papers() }
            </footer>
        </ContextProvider<Engine>>
    }
}

fn menu(link: &Link) -> Html {
    let current = link.get(VIEW).filter(|view| *view != "weights").unwrap_or_default();
    let shares_job = |view: &str| matches!(view, "" | "lecture");
    let item = |(view, label, has_code): (&str, &str, bool)| {
        let target = match link.get(CODE) {
            _ if view == current => link.clone(),
            Some(_) if shares_job(view) && shares_job(current) => {
                [STEP, PART, EXAMPLE_WEIGHT, EXERCISE].iter().fold(link.clone(), |link, key| link.with(key, ""))
            }
            Some(code) if has_code => Link::to_code(code),
            _ if has_code => Link::example(),
            _ => Link::to_view(view),
        };
        let target = if view == "lecture" && view != current { crate::views::resumed(target) } else { target };
        html! { <a href={target.with(VIEW, view).to_string()} aria-current={(view == current).then_some("page")}>{ label }</a> }
    };
    html! { <nav class="menu" aria-label="Views">{ for VIEWS.map(item) }</nav> }
}
