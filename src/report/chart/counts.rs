//! The counts against the weight.

use super::axes::{Frame, decade};
use super::plots::{Kind, Plot, Size, codes, decades, layer, readings, wholes};
use crate::report::is_zero;
use crate::report::mark::Mark;
use gleason_core::export::scientific;
use gleason_core::lecture::{Chart, Point};
use gleason_core::{Report, Sentence, Weight, sentence};
use std::collections::BTreeSet;
use std::rc::Rc;
use yew::prelude::*;

pub fn plot(reports: &[Rc<Report>], kind: Kind, binomial: bool, mut size: Size) -> Plot {
    let charts: Vec<Chart> = reports.iter().map(|report| Chart::new(report)).collect();
    let (binomial, has_line) = (binomial && kind != Kind::Ratio, binomial || kind == Kind::Ratio);
    let row = |i: usize, w: usize| reports[i].weights.get(w.checked_sub(reports[i].range.first)?);
    let all = || charts.iter().flat_map(|chart| &chart.points);
    let sizes = all().filter_map(|point| point.log10);
    let largest = sizes.chain(all().filter(|_| binomial).map(|point| point.binomial_log10)).fold(0.0, f64::max);
    // Until there is a count above 1 there is next to nothing to draw.
    if kind == Kind::Log && !binomial && largest == 0.0 {
        size.height = 10.0 * size.em;
    }
    // The linear scale counts in units of this power of ten.
    let unit = (largest.floor() - 1.0).max(0.0);
    let linear = |log10: f64| 10_f64.powf(log10 - unit);
    let height = |i: usize, point: &Point| match kind {
        Kind::Linear => point.log10.map(linear),
        // The zero word and its complement are so far above their approximation that they would hide the rest.
        Kind::Ratio => point.ratio.filter(|ratio| *ratio < 1e4 && !point.w.is_multiple_of(reports[i].code.n)),
        _ => point.log10,
    };
    let shown = |i: usize| {
        let rows = charts[i].points.iter().filter_map(|point| Some((row(i, point.w)?, height(i, point))));
        rows.filter(|(row, height)| !is_zero(row) && (kind != Kind::Ratio || height.is_some())).collect()
    };
    let series: Vec<Vec<(&Weight, Option<f64>)>> = (0..reports.len()).map(shown).collect();
    let top = match kind {
        Kind::Linear => linear(largest) * 1.03,
        Kind::Ratio => series.iter().flatten().filter_map(|(_, height)| *height).fold(1.0, f64::max) * 1.1,
        _ => largest.max(1.0).ceil(),
    };
    let first = reports.iter().map(|report| report.range.first).min().unwrap_or(0) as f64;
    let last = reports.iter().map(|report| report.range.last).max().unwrap_or(0) as f64;
    let margin = ((last - first) * 0.025).max(0.7);
    let frame = size.frame((first - margin, last + margin), (0.0, top), if kind == Kind::Log { 1.0 } else { 0.0 });
    let Frame { x, y, floor, em } = frame;

    let weights: Vec<usize> =
        series.iter().flatten().map(|(row, _)| row.w).collect::<BTreeSet<_>>().into_iter().collect();
    let closest = weights.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(usize::MAX);
    let radius = ((x.at(closest as f64) - x.at(0.0)) * 0.4 / reports.len() as f64).clamp(1.8, 0.32 * em);
    let reading = |i: usize, w: usize| {
        let point = charts[i].points.binary_search_by_key(&w, |point| point.w).ok().map(|at| &charts[i].points[at]);
        Some(reading(row(i, w)?, point.and_then(|point| point.ratio_log10).filter(|_| has_line)))
    };
    let caption = |w: usize| sentence!["Weight ", w, ": ", readings(reports, |i| reading(i, w))];
    let stems = |i: usize| {
        // Two codes stand side by side at each weight.
        let aside = radius * (2 * i + 1) as f64 - radius * reports.len() as f64;
        let stem = |&(row, height): &(&Weight, Option<f64>)| {
            let (across, up) = (x.at(row.w as f64) + aside, height.map_or(floor, |height| y.at(height)));
            html! {
                <g>
                    <title>{ caption(row.w).to_string() }</title>
                    <path class={classes!("stem", Mark::of(row).class())} d={format!("M{across:.1} {floor:.1}V{up:.1}")} />
                    { Mark::of(row).shape(across, up, (radius * 5.0).round() / 5.0) }
                </g>
            }
        };
        let approximation = charts[i].points.iter().map(|point| match kind {
            Kind::Linear => (point.w as f64, linear(point.binomial_log10)),
            Kind::Ratio => (point.w as f64, 1.0),
            _ => (point.w as f64, point.binomial_log10),
        });
        layer(
            i,
            html! { <>{ has_line.then(|| frame.curve("dashed", approximation)) }{ for series[i].iter().map(stem) }</> },
        )
    };
    let mut formulas: Vec<Sentence> = reports.iter().map(|report| Chart::approximation_for(&report.code)).collect();
    formulas.dedup();
    let left_out = (kind == Kind::Ratio)
        .then(|| sentence!["weights 0 and n, and ratios over 10", sentence::exponent(4), ", are left out"]);
    let dashed =
        has_line.then(|| sentence!["dashed: the binomial approximation ", Sentence::joined(formulas, " and ")]);
    Plot {
        size,
        notes: dashed.into_iter().chain(left_out).collect(),
        body: html! { <>{ axes(&frame, kind, unit) }{ for (0..reports.len()).map(stems) }</> },
        stops: weights.iter().map(|&w| (x.at(w as f64), caption(w))).collect(),
        codes: codes(reports),
        marks: Mark::ALL
            .into_iter()
            .filter(|&own| series.iter().flatten().any(|(row, _)| Mark::of(row) == own))
            .collect(),
    }
}

fn axes(frame: &Frame, kind: Kind, unit: f64) -> Html {
    let &Frame { x, y, em, .. } = frame;
    let a_w = html! { <><tspan class="variable">{ "A" }</tspan><tspan class="variable exponent" dy="0.3em">{ "w" }</tspan></> };
    let after = |rest: Html| html! { <>{ a_w.clone() }<tspan dy="-0.225em">{ rest }</tspan></> };
    let up = match kind {
        Kind::Linear => {
            (wholes(&y, 2.2 * em), after(html! { if unit > 0.0 { { ", in units of " }{ decade(unit as i64) } } }))
        }
        Kind::Ratio => (
            y.tenths(2.2 * em, 1).map(|tenths| (tenths as f64 / 10.0, html! { tenths as f64 / 10.0 })).collect(),
            after(html! { " over its binomial approximation" }),
        ),
        _ => (decades(&y, 2.2 * em), a_w.clone()),
    };
    frame.axes((wholes(&x, 2.8 * em), html! { <>{ "weight " }<tspan class="variable">{ "w" }</tspan></> }), up)
}

fn reading(row: &Weight, ratio_log10: Option<f64>) -> Sentence {
    let ratio = ratio_log10.map(|ratio| sentence![", ", scientific(ratio), " times the approximation"]);
    match (&row.count, Mark::of(row)) {
        (Some(count), mark @ (Mark::Counted | Mark::Derived)) => {
            sentence![count, ", ", mark.meaning(), ratio]
        }
        (Some(count), Mark::Bound) => sentence!["at least ", count],
        _ => sentence!["unknown"],
    }
}
