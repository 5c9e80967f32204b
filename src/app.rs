//! What surrounds every view, and the choice of the view.

use crate::controls::{Chooser, CopyButton, ImportNews, menu};
use crate::engine::Engine;
use crate::hooks::{Drafts, Imports, use_import_queue, use_link, use_place};
use crate::link::{CODES, Link, PRESENT, quoted};
use crate::views::*;
use gleason_core::{Error, Result};
use gloo::utils::window;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub engine: Engine,
}

#[component]
pub fn App(props: &Props) -> Html {
    // It hears of a new address first, so that the next view is never drawn with old refusals.
    let imports = use_import_queue(&props.engine);
    let link = use_link();
    let view = link.clone().and_then(view);
    let current = link.ok().filter(|_| view.is_ok()).unwrap_or_else(|| Link::to_code(""));
    // A code's facets share their top, so that a change of facet moves nothing.
    let is_of_one_code = is_facet(current.view());
    use_place(current.to_string(), (!is_of_one_code).then(|| current.view().to_owned()));
    // The chooser's estimates would hold up the slides.
    let is_presenting = current.view() == "lecture" && current.is_on(PRESENT) && current.request().is_ok();
    html! {
        <ContextProvider<Engine> context={props.engine.clone()}>
            <header class="masthead">
                <a class="brand" href="#">{ "Gleason" }</a>
                <span class="tagline">{ "exact weight distributions of binary codes" }</span>
                { menu(&current, is_of_one_code) }
                <a href="manual/index.html">{ "Manual" }</a>
                <CopyButton label="Copy link" action="copy-link" text={window().location().href().unwrap_or_default()} />
            </header>
            <ContextProvider<Imports> context={imports}>
                <ContextProvider<Drafts> context={Drafts::of(&current)}>
                    if current == Link::example() { { welcome() } }
                    if is_of_one_code && !is_presenting { <Chooser link={current.clone()} /> }
                    { view.unwrap_or_else(|error| html! { <DamagedLink {error} /> }) }
                </ContextProvider<Drafts>>
                if current.view() != "files" { <ImportNews link={current.clone()} floats=true /> }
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

fn view(link: Link) -> Result<Html> {
    Ok(match link.view() {
        // One component for both, so that a count goes on from one to the other.
        "weights" | "lecture" => html! { <WeightsView {link} /> },
        "distance" => html! { <DistanceView {link} /> },
        "group" => html! { <GroupView {link} /> },
        "check" => html! { <CheckView {link} /> },
        "profile" => html! { <ProfileView {link} /> },
        "compare" if link.get(CODES).is_none() => html! { <CompareView {link} /> },
        "compare" | "classes" => html! { <ClassesView {link} /> },
        "quantum" => html! { <QuantumView {link} /> },
        "atlas" => html! { <AtlasView {link} /> },
        "enumerators" => html! { <EnumeratorsView {link} /> },
        "gallery" => html! { <GalleryView {link} /> },
        "files" => html! { <FilesView {link} /> },
        other => return Err(Error::new(format!("the page has no view {}: the menu lists them", quoted(other)))),
    })
}
