//! A distribution as a chart, or two in one.

mod axes;
mod canvas;
mod channel;
mod counts;
mod image;
mod plots;
mod stairs;

pub use stairs::Stairs;

use super::undetected::{UndetectedError, is_crc};
use crate::controls::fields::{choice, switch};
use crate::hooks::{navigate, use_link};
use crate::link::{BINOMIAL, CHART, Link};
use canvas::Canvas;
use gleason_core::Report;
use plots::{Kind, Size};
use std::rc::Rc;
use yew::prelude::*;

/// Each plot's name in a link and in the list.
const KINDS: [(Kind, &str, &str); 5] = [
    (Kind::Log, "log", "counts, logarithmic scale"),
    (Kind::Linear, "linear", "counts, linear scale"),
    (Kind::Ratio, "ratio", "ratio to the binomial"),
    (Kind::Undetected, "undetected", "undetected errors"),
    (Kind::Union, "union", "union bound"),
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub report: Rc<Report>,
    /// A second code, to be drawn over the first.
    #[prop_or_default]
    pub other: Option<Rc<Report>>,
    /// Whether it shares a slide, and so must be low.
    #[prop_or_default]
    pub is_low: bool,
}

#[component]
pub fn Chart(Props { report, other, is_low }: &Props) -> Html {
    let link = use_link().unwrap_or_else(|_| Link::example());
    let (kind, name, title) = KINDS.into_iter().find(|(_, name, _)| link.get(CHART) == Some(name)).unwrap_or(KINDS[0]);
    let binomial = link.is_on(BINOMIAL);
    let reports: Vec<Rc<Report>> = [report].into_iter().chain(other).cloned().collect();
    let draw = use_callback((reports.clone(), kind, binomial, *is_low), |width, (reports, kind, binomial, is_low)| {
        let size = Size::new(width, *is_low);
        match kind {
            Kind::Undetected => channel::undetected(reports, size),
            Kind::Union => channel::union_bound(reports, size),
            _ => counts::plot(reports, *kind, *binomial, size),
        }
    });
    let (of_kind, of_binomial) = (link.clone(), link);
    let on_kind =
        move |name: String| navigate(&of_kind.clone().with(CHART, if name == KINDS[0].1 { "" } else { &name }));
    let on_binomial = move |on| navigate(&of_binomial.clone().with(BINOMIAL, if on { "1" } else { "" }));
    // A CRC's own report has the field at its front.
    let asks_rate = kind == Kind::Undetected && !is_low && (other.is_some() || !is_crc(report));
    html! {
        <Canvas {draw} {title} {name} spec={report.code.spec.clone()}>
            if asks_rate { <UndetectedError {reports} /> }
            { choice("Chart", "chart", &KINDS.map(|(_, name, title)| (name, title)), name, on_kind.into()) }
            if matches!(kind, Kind::Log | Kind::Linear) { { switch("binomial", "binomial", binomial, on_binomial.into()) } }
        </Canvas>
    }
}
