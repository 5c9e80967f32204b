//! The counts against the weight: stems for one code, and a curve for each of several.

use super::drawing::{Drawing, Key, Size, escaped};
use super::frame::{Axis, Frame, Numbers, decade};
use super::marks::{Mark, Pen};
use super::{Column, Figure, FigureKind, NO_WORDS, Reference, code_key, ends, random_codes, readings};
use crate::enumerator::channel::log_binomials;
use crate::export::scientific;
use crate::lecture::{Chart, Point};
use crate::sentence::{exponent, indexed, variable};
use crate::{Integer, Report, Sentence, Spectrum, Status, Weight, sentence};
use std::f64::consts::LOG10_2;

/// A greater ratio to the approximation would hide the others.
const LARGEST_RATIO: f64 = 1e4;

/// A weight that may have words.
struct Entry<'a> {
    row: &'a Weight,
    point: Point,
}

/// A curve that the codes are held against, as weights and logarithms.
type Dashed = (Pen, Key, Vec<(f64, f64)>);

pub(super) fn draw(figure: &Figure, codes: &[Column], size: Size) -> Drawing {
    let (kind, is_single) = (figure.kind, codes.len() == 1);
    let charts: Vec<Chart> = codes.iter().map(|(_, report)| Chart::new(report)).collect();
    let entries: Vec<Vec<Entry>> =
        codes.iter().zip(&charts).map(|((_, report), chart)| entries(report, chart)).collect();
    let all = || entries.iter().flatten();
    let largest = all().filter_map(|entry| entry.point.log10).fold(0.0, f64::max);
    // Until a count above 1 is known, the approximation is all that there is to draw.
    let is_blank = largest == 0.0 && all().any(|entry| entry.row.status != Status::Exact);
    let dashed = match figure.reference {
        _ if kind == FigureKind::Ratio || is_blank && figure.reference == Reference::None => binomials(codes, &charts),
        Reference::Binomial => binomials(codes, &charts),
        Reference::Random => means(codes),
        Reference::None => Vec::new(),
    };
    let largest = dashed.iter().flat_map(|(_, _, points)| points).map(|&(_, size)| size).fold(largest, f64::max);

    // The linear scale counts in units of this power of ten.
    let unit = (largest.floor() - 1.0).max(0.0);
    let scaled = |log10: f64| if kind == FigureKind::Linear { 10f64.powf(log10 - unit) } else { log10 };
    let height = |i: usize, Entry { row, point }: &Entry| {
        // The zero word and its complement lie far from every curve.
        let is_trivial = row.w.is_multiple_of(codes[i].1.code.n);
        match kind {
            _ if !is_single && (is_trivial || row.status != Status::Exact) => None,
            FigureKind::Ratio => point.ratio.filter(|ratio| *ratio < LARGEST_RATIO && !is_trivial),
            _ => point.log10.map(scaled),
        }
    };
    let points =
        |i: usize| entries[i].iter().filter_map(|entry| Some((entry.row.w as f64, height(i, entry)?))).collect();
    let curves: Vec<Vec<(f64, f64)>> = (0..codes.len()).map(points).collect();

    let ranges = codes.iter().flat_map(|(_, report)| [report.range.first, report.range.last]).map(|w| w as f64);
    let drawn = ends(curves.iter().flatten().map(|&(w, _)| w)).filter(|_| !is_single);
    let (first, last) = drawn.or(ends(ranges)).unwrap_or_default();
    let margin = ((last - first) * 0.025).max(0.7);
    let across = figure.axes[0].unwrap_or((first - margin, last + margin));
    let up = match kind {
        FigureKind::Linear => Axis {
            title: sentence![indexed("A", "w"), (unit > 0.0).then(|| sentence![", in units of ", decade(unit as i64)])],
            numbers: Numbers::Wholes,
            ends: (0.0, scaled(largest) * 1.03),
        },
        FigureKind::Ratio => Axis {
            title: sentence![indexed("A", "w"), " over its approximation"],
            numbers: Numbers::Tenths,
            ends: (0.0, curves.iter().flatten().map(|&(_, ratio)| ratio).fold(1.0, f64::max) * 1.1),
        },
        _ => {
            let references = dashed.iter().flat_map(|(_, _, points)| points);
            let seen = curves.iter().flatten().chain(references).filter(|(w, _)| (across.0..=across.1).contains(w));
            let top = seen.map(|&(_, size)| size).fold(1.0, f64::max);
            let title = sentence!["number of words ", indexed("A", "w")];
            Axis { title, numbers: Numbers::Decades, ends: figure.axes[1].unwrap_or((-0.05 * top, 1.04 * top)) }
        }
    };
    let title = sentence!["weight ", variable("w")];
    let mut frame = Frame::new(size, Axis { title, numbers: Numbers::Wholes, ends: across }, up);

    let caption = |w: usize| {
        let own = |i: usize| {
            let point = charts[i].points.binary_search_by_key(&w, |point| point.w).ok().map(|at| &charts[i].points[at]);
            let is_held_against = !dashed.is_empty() && figure.reference != Reference::Random;
            Some(reading(row(codes[i].1, w)?, point.and_then(|point| point.ratio_log10).filter(|_| is_held_against)))
        };
        sentence!["Weight ", w, ": ", readings(codes, own)]
    };
    let is_shown = |i: usize, entry: &Entry| kind != FigureKind::Ratio || height(i, entry).is_some();
    let shown = |i: usize| entries[i].iter().filter(move |entry| is_shown(i, entry));
    let mut weights: Vec<usize> = (0..codes.len()).flat_map(shown).map(|entry| entry.row.w).collect();
    weights.sort_unstable();
    weights.dedup();
    weights.iter().for_each(|&w| frame.stop(w as f64, caption(w)));

    for (pen, _, points) in &dashed {
        let level = |&(w, size): &(f64, f64)| (w, if kind == FigureKind::Ratio { 1.0 } else { scaled(size) });
        frame.curve(*pen, &points.iter().map(level).collect::<Vec<_>>());
    }
    let closest = weights.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(usize::MAX);
    let spacing = frame.x.at(closest as f64) - frame.x.at(0.0);
    for (i, (label, report)) in codes.iter().enumerate() {
        if is_single {
            let stems: Vec<_> = shown(i).map(|entry| (entry.row, height(i, entry), caption(entry.row.w))).collect();
            draw_stems(&mut frame, &stems, (spacing * 0.4).clamp(1.8, 0.32 * size.em));
        } else {
            frame.curve(Pen::Code(i), &curves[i]);
            // Shapes that touched would hide the curve.
            frame.shapes(Pen::Code(i), curves[i].iter().step_by(curves[i].len().div_ceil(40).max(1)));
        }
        let caveat = if curves[i].is_empty() && !is_single { NO_WORDS } else { "some weights only" };
        let caveat = (!Spectrum::new(report).is_exact()).then_some(caveat);
        frame.drawing.codes.push(code_key(
            if is_single { String::new() } else { Pen::Code(i).sample() },
            label,
            caveat,
        ));
    }
    frame.drawing.notes.extend(dashed.into_iter().map(|(_, key, _)| key));
    if kind == FigureKind::Ratio {
        let left_out =
            sentence!["weights 0 and ", variable("n"), ", and ratios over 10", exponent(4), ", are left out"];
        frame.drawing.notes.push(Key::remark(left_out));
    }
    frame.drawing
}

fn row(report: &Report, w: usize) -> Option<&Weight> {
    report.weights.get(w.checked_sub(report.range.first)?)
}

fn entries<'a>(report: &'a Report, chart: &Chart) -> Vec<Entry<'a>> {
    let all = chart.points.iter().filter_map(|point| Some(Entry { row: row(report, point.w)?, point: point.clone() }));
    all.filter(|Entry { row, .. }| row.status != Status::Exact || row.count != Some(Integer::default())).collect()
}

/// Each row with its height and its caption. One that has no height is marked on the axis.
fn draw_stems(frame: &mut Frame, stems: &[(&Weight, Option<f64>, Sentence)], radius: f64) {
    let floor = frame.y.pixels.0;
    for (row, height, caption) in stems {
        let Some((x, y)) = frame.pixel((row.w as f64, height.unwrap_or(frame.y.values.0))) else { continue };
        let (mark, caption) = (Mark::of(row), escaped(&caption.to_string()));
        let shape = mark.shape(x, y, (radius * 5.0).round() / 5.0);
        frame.drawing.body += &format!("<g><title>{caption}</title>{}{shape}</g>\n", mark.stem(x, floor, y));
    }
    let used = Mark::ALL.into_iter().filter(|&mark| stems.iter().any(|(row, ..)| Mark::of(row) == mark));
    let key = |mark: Mark| Key { sample: mark.shape(22.0, 6.0, 3.6), text: sentence![mark.meaning()] };
    frame.drawing.notes.extend(used.map(key));
}

fn binomials(codes: &[Column], charts: &[Chart]) -> Vec<Dashed> {
    let mut curves: Vec<Dashed> = Vec::new();
    for ((_, report), chart) in codes.iter().zip(charts) {
        let (pen, text) = (
            Pen::Reference(curves.len(), None),
            sentence!["the approximation ", Chart::approximation_for(&report.code)],
        );
        if curves.iter().all(|(_, key, _)| key.text != text) {
            let points = chart.points.iter().map(|point| (point.w as f64, point.binomial_log10)).collect();
            curves.push((pen, Key { sample: pen.sample(), text }, points));
        }
    }
    curves
}

fn means(codes: &[Column]) -> Vec<Dashed> {
    let last = codes.iter().map(|(_, report)| report.range.last).max().unwrap_or(0);
    let curve = |((n, k), pen, key): ((usize, usize), Pen, Key)| {
        let mean = |(w, vectors): (usize, f64)| (w as f64, vectors - (n - k) as f64 * LOG10_2);
        (pen, key, log_binomials(n, n.min(last)).into_iter().enumerate().skip(1).map(mean).collect())
    };
    random_codes(codes).into_iter().map(curve).collect()
}

fn reading(row: &Weight, ratio_log10: Option<f64>) -> Sentence {
    let ratio = ratio_log10.map(|ratio| sentence![", ", scientific(ratio), " times the approximation"]);
    match (&row.count, Mark::of(row)) {
        (Some(count), mark @ (Mark::Counted | Mark::Derived)) => sentence![count, ", ", mark.meaning(), ratio],
        (Some(count), Mark::Bound) => sentence!["at least ", count],
        _ => sentence!["unknown"],
    }
}
