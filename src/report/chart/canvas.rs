//! What the page adds to a drawing: its size in pixels, so that its type is never scaled; pointing and keys; and saving.

use crate::browser::{describe, files};
use crate::controls::fields::button;
use crate::hooks::use_width;
use crate::typeset::prose;
use gleason_core::export::{Drawing, Key, Remarks, Size};
use gleason_core::sentence;
use gloo::utils::document;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub draw: Callback<Size, Drawing>,
    /// What it shows.
    pub title: &'static str,
    /// A file's name, without its ending.
    pub file: String,
    #[prop_or_default]
    pub is_low: bool,
    /// Whether the page around it is about several codes, so that even a single one needs its name.
    #[prop_or_default]
    pub names_code: bool,
    /// Further controls.
    #[prop_or_default]
    pub children: Html,
}

fn size(width: f64, is_low: bool) -> Size {
    let em = (width / 34.0).clamp(13.0, if width > 800.0 { 28.0 } else { 16.0 }).round();
    Size { width, em, height: if is_low { 12.6 * em } else { (width * 0.6).clamp(250.0, 21.0 * em).round() } }
}

/// The core has escaped every text in its drawings.
fn markup(svg: String) -> Html {
    Html::from_html_unchecked(svg.into())
}

#[component]
pub fn Canvas(Props { draw, title, file, is_low, names_code, children }: &Props) -> Html {
    let node = use_node_ref();
    let size = size(f64::from(use_width(&node).unwrap_or(400).max(200)), *is_low);
    let (cursor, trouble) = (use_state_eq(|| None::<usize>), use_state_eq(|| None::<String>));
    let plot = use_memo((draw.clone(), size), |(draw, size)| draw.emit(*size));
    let picture = use_memo((draw.clone(), size), |_| markup(plot.picture()));
    let pointed = cursor.and_then(|i| plot.stops.get(i));

    let (stops, setter, drawn) = (plot.clone(), cursor.setter(), node.clone());
    // A finger comes down without having moved.
    let point = Callback::from(move |event: PointerEvent| {
        let left = drawn.cast::<Element>().map_or(0.0, |figure| figure.get_bounding_client_rect().left());
        let distance = |i: &usize| (stops.stops[*i].0 + left - f64::from(event.client_x())).abs() as u32;
        setter.set((0..stops.stops.len()).min_by_key(distance));
    });
    let (last, at, setter) = (plot.stops.len().saturating_sub(1), *cursor, cursor.setter());
    let onkeydown = move |event: KeyboardEvent| {
        setter.set(Some(match event.key().as_str() {
            "ArrowRight" => at.map_or(0, |at| last.min(at + 1)),
            "ArrowLeft" => at.unwrap_or(0).saturating_sub(1).min(last),
            "Home" => 0,
            "End" => last,
            _ => return,
        }));
        event.prevent_default();
    };
    let setter = cursor.setter();
    let onfocus = move |event: FocusEvent| {
        let is_by_key = event.target_unchecked_into::<Element>().matches(":focus-visible").unwrap_or(true);
        if is_by_key && at.is_none() {
            setter.set(Some(0));
        }
    };

    let save = |as_png: bool| {
        let (name, draw, trouble) =
            (format!("{file}.{}", if as_png { "png" } else { "svg" }), draw.clone(), trouble.setter());
        Callback::from(move |()| {
            let (name, svg, trouble) = (name.clone(), for_paper(&draw), trouble.clone());
            spawn_local(async move {
                let saved = if as_png {
                    files::download_png(&name, &svg).await
                } else {
                    files::download(&name, "image/svg+xml", &svg.into())
                };
                trouble.set(saved.err().map(|error| describe(&error)));
            });
        })
    };
    let key =
        |key: &Key| html! { <span>if !key.sample.is_empty() { { markup(key.icon()) } }{ prose(&key.text) }</span> };
    // A code that has no curve of its own is the only one.
    let keys = plot.codes.iter().filter(|key| *names_code || !key.sample.is_empty()).chain(&plot.notes);
    let (top, floor) = plot.extent;
    html! {
        <div class="chart-frame" ref={node}>
            <figure>
                <div class="plot" role="img" aria-label={format!("Chart: {title}. The left and right arrow keys read out its values.")}
                    tabindex="0" onpointerdown={&point} onpointermove={&point} {onkeydown} {onfocus}>
                    { (*picture).clone() }
                    <svg class="cursor" viewBox={format!("0 0 {} {}", size.width, size.height)} aria-hidden="true">
                        { pointed.map(|(x, _)| html! { <path d={format!("M{x:.1} {top:.1}V{floor:.1}")} /> }) }
                    </svg>
                </div>
                <figcaption>{ for keys.map(key) }</figcaption>
            </figure>
            <p class="readout" role="status">{ pointed.map(|(_, text)| prose(text)) }</p>
            <div class="chart-options">
                { children.clone() }
                { button("SVG", "download-svg", save(false)) }
                { button("PNG", "download-png", save(true)) }
            </div>
            if let Some(cause) = &*trouble { <p class="alert" role="alert">{ format!("The chart could not be saved: {cause}") }</p> }
        </div>
    }
}

/// Whichever view holds the chart, the page's notice of an import goes with it.
fn for_paper(draw: &Callback<Size, Drawing>) -> String {
    let mut drawing = draw.emit(Size::PAPER);
    let notice = document().query_selector("[data-origin=imported]").ok().flatten();
    drawing.notes.extend(notice.map(|_| Key::remark(sentence![Remarks::IMPORTED])));
    drawing.document()
}
