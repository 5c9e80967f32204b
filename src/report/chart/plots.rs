//! What a plot is made of. Its floats are only positions; a count is always given by its digits.

use super::axes::{Frame, Tick, decade};
use crate::report::mark::Mark;
use gleason_core::Report;
use gleason_core::export::Scale;
use gleason_core::{Sentence, sentence};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Log,
    Linear,
    Ratio,
    Undetected,
    Union,
}

pub struct Plot {
    pub size: Size,
    pub body: Html,
    /// The places that the reader can point at: pixels from the left, and what is there.
    pub stops: Vec<(f64, Sentence)>,
    /// The name of each code that is drawn.
    pub codes: Vec<String>,
    pub marks: Vec<Mark>,
    /// What the lines stand for.
    pub notes: Vec<Sentence>,
}

/// The size of a drawing and of its type, in pixels.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: f64,
    pub height: f64,
    pub em: f64,
}

impl Size {
    pub fn new(width: f64, is_low: bool) -> Self {
        let em = (width / 34.0).clamp(13.0, if width > 800.0 { 28.0 } else { 17.0 }).round();
        Self { width, em, height: if is_low { 12.6 * em } else { (width * 0.66).clamp(250.0, 560.0).round() } }
    }

    pub fn frame(self, across: (f64, f64), up: (f64, f64), lift: f64) -> Frame {
        let Self { width, height, em } = self;
        let floor = height - 3.2 * em;
        let x = Scale { values: across, pixels: (3.4 * em, width - 0.8 * em) };
        Frame { x, y: Scale { values: up, pixels: (floor - lift * em, 2.4 * em) }, floor, em }
    }
}

pub fn decades(scale: &Scale, gap: f64) -> Vec<Tick> {
    scale.ticks(gap).map(|power| (power as f64, decade(power))).collect()
}

pub fn wholes(scale: &Scale, gap: f64) -> Vec<Tick> {
    scale.ticks(gap).map(|value| (value as f64, html! { value })).collect()
}

pub fn codes(reports: &[Rc<Report>]) -> Vec<String> {
    let name = |report: &Rc<Report>| {
        let (code, distance) = (&report.code, report.d.map(|d| format!(", {d}")).unwrap_or_default());
        format!("{} [{}, {}{distance}]", code.spec.label(), code.n, code.k)
    };
    reports.iter().map(name).collect()
}

/// What is drawn for one code. The second has a colour of its own.
pub fn layer(index: usize, body: Html) -> Html {
    html! { <g class={classes!((index > 0).then_some("second"))}>{ body }</g> }
}

/// What one place has for each code, with the codes' names if there are two.
pub fn readings(reports: &[Rc<Report>], reading: impl Fn(usize) -> Option<Sentence>) -> Sentence {
    let whose =
        |report: &Report| if reports.len() > 1 { format!(" in {}", report.code.spec.label()) } else { String::new() };
    let all = reports.iter().enumerate().filter_map(|(i, report)| Some(sentence![reading(i)?, whose(report)]));
    Sentence::joined(all, "; ")
}
