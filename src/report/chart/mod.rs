//! The core's drawings on the page, with the choice among them.

mod canvas;

use super::parameters;
use super::undetected::{UndetectedError, is_crc};
use crate::browser::files;
use crate::controls::fields::{choice, switch};
use crate::hooks::{navigate, use_link};
use crate::link::{BINOMIAL, CHART, Link};
use canvas::Canvas;
use gleason_core::crc::Profile;
use gleason_core::export::{Drawing, Figure, FigureKind, Reference};
use gleason_core::{Report, Spec, sentence};
use std::rc::Rc;
use yew::prelude::*;

/// Each kind's name in a link and in the list.
const KINDS: [(FigureKind, &str, &str); 5] = [
    (FigureKind::Weights, "log", "counts, logarithmic scale"),
    (FigureKind::Linear, "linear", "counts, linear scale"),
    (FigureKind::Ratio, "ratio", "ratio to the binomial"),
    (FigureKind::Undetected, "undetected", "undetected errors"),
    (FigureKind::Union, "union", "union bound"),
];

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The code; or else there are several.
    #[prop_or_default]
    pub report: Option<Rc<Report>>,
    #[prop_or_default]
    pub reports: Vec<Rc<Report>>,
    /// Theirs. Without one, a code goes by its spec.
    #[prop_or_default]
    pub labels: Vec<String>,
    /// Whether it shares a slide, and so must be low.
    #[prop_or_default]
    pub is_low: bool,
}

#[component]
pub fn Chart(Props { report, reports, labels, is_low }: &Props) -> Html {
    let link = use_link().unwrap_or_else(|_| Link::example());
    let (kind, name, title) = KINDS.into_iter().find(|(_, name, _)| link.get(CHART) == Some(name)).unwrap_or(KINDS[0]);
    let (has_reference, is_channel) =
        (link.is_on(BINOMIAL), matches!(kind, FigureKind::Undetected | FigureKind::Union));
    let figure = Figure::fitted(kind, if has_reference { Reference::Binomial } else { Reference::None });
    let label = |i: usize, report: &Report| labels.get(i).cloned().unwrap_or_else(|| report.code.spec.label());
    let codes: Vec<(String, Rc<Report>)> =
        report.iter().chain(reports).enumerate().map(|(i, report)| (label(i, report), report.clone())).collect();
    let draw = use_callback((codes.clone(), figure), |size, (codes, figure)| {
        let columns: Vec<_> = codes.iter().map(|(label, report)| (label.as_str(), &**report)).collect();
        let mut drawing = figure.drawing(&columns, size);
        for (key, (_, report)) in drawing.codes.iter_mut().zip(codes) {
            key.text = sentence![parameters(report), " ", key.text];
        }
        drawing
    });
    let (of_kind, of_reference) = (link.clone(), link);
    let on_kind =
        move |name: String| navigate(&of_kind.clone().with(CHART, if name == KINDS[0].1 { "" } else { &name }));
    let on_reference = move |on| navigate(&of_reference.clone().with(BINOMIAL, if on { "1" } else { "" }));
    // A CRC's own report has the field at its front.
    let asks_rate = kind == FigureKind::Undetected && !is_low && report.as_deref().is_none_or(|report| !is_crc(report));
    let file = report.as_ref().map_or_else(|| format!("codes-{name}"), |report| files::name(&report.code.spec, name));
    html! {
        <Canvas {draw} {title} {file} is_low={*is_low} names_code={report.is_none()}>
            if asks_rate { <UndetectedError {codes} /> }
            { choice("Chart", "chart", &KINDS.map(|(_, name, title)| (name, title)), name, on_kind.into()) }
            if kind != FigureKind::Ratio {
                { switch(if is_channel { "random code" } else { "binomial" }, "binomial", has_reference, on_reference.into()) }
            }
        </Canvas>
    }
}

#[derive(PartialEq, Properties)]
pub struct StairsProps {
    pub profile: Rc<Profile>,
    pub spec: Spec,
}

/// A CRC's distance against the length of the message.
#[component]
pub fn Stairs(StairsProps { profile, spec }: &StairsProps) -> Html {
    let draw = use_callback(profile.clone(), |size, profile| Drawing::of_profile(profile, size));
    html! { <Canvas {draw} title="distance against the length" file={files::name(spec, "profile")} /> }
}
