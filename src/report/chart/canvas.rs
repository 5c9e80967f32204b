//! What all charts share: the drawing in pixels, so that its type is never scaled, its readout, and saving it.

use super::image;
use super::plots::Plot;
use crate::browser::{describe, files};
use crate::controls::fields::button;
use crate::hooks::use_width;
use crate::typeset::prose;
use gleason_core::Sentence;
use gleason_core::Spec;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Draws the plot for a width.
    pub draw: Callback<f64, Plot>,
    /// What it shows, in words and for a file's name.
    pub title: &'static str,
    pub name: &'static str,
    pub spec: Spec,
    /// Further controls.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Canvas(Props { draw, title, name, spec, children }: &Props) -> Html {
    let (node, drawing) = (use_node_ref(), use_node_ref());
    let width = f64::from(use_width(&node).unwrap_or(400).max(200));
    let (cursor, trouble) = (use_state_eq(|| None::<usize>), use_state_eq(|| None::<String>));
    let plot = use_memo((draw.clone(), width), |(draw, width)| draw.emit(*width));
    let (size, pointed) = (plot.size, cursor.and_then(|i| plot.stops.get(i)));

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
        let (spec, name, plot, drawing, trouble) =
            (spec.clone(), *name, plot.clone(), drawing.clone(), trouble.setter());
        Callback::from(move |()| {
            let Some(drawing) = drawing.cast() else { return };
            let (svg, trouble) = (image::document(&drawing, &spec.compact(), &plot), trouble.clone());
            let name = files::name(&spec, &format!("{name}.{}", if as_png { "png" } else { "svg" }));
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
    let key = |(i, code): (usize, &String)| html! { <span class={classes!("key", (i > 0).then_some("second"))}>{ code }</span> };
    html! {
        <div class="chart-frame" ref={node}>
            <figure>
                <svg class="plot" viewBox={format!("0 0 {width} {}", size.height)} font-size={size.em.to_string()} role="img"
                    aria-label={format!("Chart: {title}. The left and right arrow keys read out its values.")}
                    tabindex="0" onpointerdown={&point} onpointermove={&point} {onkeydown} {onfocus}>
                    { pointed.map(|(x, _)| html! { <path class="cursor" d={format!("M{x:.1} {:.1}V{:.1}", 1.8 * size.em, size.height - 3.2 * size.em)} /> }) }
                    <g ref={drawing.clone()}>{ plot.body.clone() }</g>
                </svg>
                <figcaption>
                    if plot.codes.len() > 1 { { for plot.codes.iter().enumerate().map(key) } }
                    { for plot.marks.iter().map(|mark| html! { <span>{ mark.icon() }{ mark.meaning() }</span> }) }
                    <span>{ if plot.notes.is_empty() { prose(title.trim_start_matches("counts, ")) } else { prose(&Sentence::joined(&plot.notes, "; ")) } }</span>
                </figcaption>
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
