//! "Copy or download": an answer as text for another program.

use super::fields::{button, choice};
use super::{CopyButton, refusal};
use crate::browser::files;
use crate::engine::Engine;
use crate::hooks::use_engine;
use crate::typeset::abridged;
use gleason_core::Result;
use gleason_core::export::{Exportable, Format};
use gleason_protocol::{AnyQuestion, Listed};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlDetailsElement;
use yew::prelude::*;

const NAMES: [(&str, &str); 6] =
    [("csv", "CSV"), ("json", "JSON"), ("latex", "LaTeX"), ("sage", "Sage"), ("magma", "Magma"), ("gap", "GAP")];
const PREVIEW_CHARACTERS: usize = 4000;

/// Something that can be taken away.
#[derive(Clone, PartialEq)]
pub struct Offer {
    /// Its word in a file's name.
    name: &'static str,
    title: &'static str,
    formats: &'static [Format],
    source: Callback<Format, Source>,
}

#[derive(Clone, PartialEq)]
enum Source {
    Asked(Box<AnyQuestion>),
    Written(Result<String>),
}

impl Offer {
    /// An answer that writes itself.
    pub fn of<A: Exportable + 'static>(name: &'static str, title: &'static str, answer: Rc<A>) -> Self {
        Self { name, title, formats: A::FORMATS, source: (move |format| Source::Written(answer.export(format))).into() }
    }

    /// A text for which the engine is asked.
    pub fn asked<Q: Listed<Answer = String>>(
        name: &'static str,
        title: &'static str,
        formats: &'static [Format],
        question: impl Fn(Format) -> Q + 'static,
    ) -> Self {
        Self { name, title, formats, source: (move |format| Source::Asked(question(format).any().into())).into() }
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The start of a file's name.
    #[prop_or_default]
    pub stem: String,
    /// At least one.
    pub offers: Vec<Offer>,
    /// More to take away.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Takeaway(Props { stem, offers, children }: &Props) -> Html {
    let (is_open, what, format) = (use_state_eq(|| false), use_state(String::new), use_state(|| Format::Csv));
    let offer = offers.iter().find(|offer| offer.name == *what).unwrap_or(&offers[0]);
    let chosen = if offer.formats.contains(&format) { *format } else { offer.formats[0] };
    let file = format!("{stem}{}.{}", offer.name, chosen.extension());

    // A running count changes the question all the time, so the last text stays until the next has come.
    let (engine, last) = (use_engine(), use_state(|| None::<(String, Result<String>)>));
    let (asker, setter) = (engine.clone(), last.setter());
    use_effect_with(is_open.then(|| (file.clone(), offer.source.emit(chosen))), move |asked| {
        if let Some((file, source)) = asked.clone() {
            spawn_local(async move { setter.set(Some((file, text(&asker, source).await))) });
        }
    });
    let answer = last.as_ref().filter(|(of, _)| *of == file).map(|(_, answer)| answer);
    let preview = answer.and_then(|answer| answer.clone().ok()).unwrap_or_default();
    let source = offer.source.clone();
    let download = Callback::from(move |()| {
        let (engine, file, source) = (engine.clone(), file.clone(), source.emit(chosen));
        spawn_local(async move {
            // The preview shows a refusal.
            text(&engine, source).await.map(|text| files::download(&file, chosen.media_type(), &text.into())).ok();
        });
    });
    let on_open = is_open.setter();
    let ontoggle = move |event: Event| on_open.set(event.target_unchecked_into::<HtmlDetailsElement>().open());
    let titles: Vec<_> = offers.iter().map(|offer| (offer.name, offer.title)).collect();
    let is_offered = |(name, _): &(&str, &str)| name.parse().is_ok_and(|format| offer.formats.contains(&format));
    let formats: Vec<_> = NAMES.into_iter().filter(is_offered).collect();
    let on_format = move |name: String| name.parse().into_iter().for_each(|own| format.set(own));
    html! {
        <details class="export" {ontoggle}>
            <summary>{ "Copy or download" }</summary>
            if *is_open {
                <div class="panel">
                    if offers.len() > 1 { { choice("What", "what", &titles, offer.name, (move |name| what.set(name)).into()) } }
                    { choice("Format", "format", &formats, &chosen.to_string(), on_format.into()) }
                    { button("Download", "download", download) }
                    <CopyButton label="Copy" action="copy-export" text={preview.clone()} />
                    <pre class="preview" role="group" aria-label="Preview" tabindex="0">{ abridged(&preview, PREVIEW_CHARACTERS) }</pre>
                    { refusal(answer.and_then(|answer| answer.as_ref().err())) }
                    { children.clone() }
                </div>
            }
        </details>
    }
}

async fn text(engine: &Engine, source: Source) -> Result<String> {
    match source {
        Source::Asked(question) => engine.ask_any(*question).await?.open(),
        Source::Written(text) => text,
    }
}
