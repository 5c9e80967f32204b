//! Probabilities of error against the quality of the channel.

use super::drawing::{Drawing, Key, Size};
use super::frame::{Axis, Frame, Numbers};
use super::marks::Pen;
use super::{Column, Figure, FigureKind, NO_WORDS, Reference, code_key, ends, random_codes, readings};
use crate::export::scientific;
use crate::{ErrorRate, Interval, Sentence, Spectrum, sentence};
use std::f64::consts::LOG10_2;

/// No decoder is run long enough to see rarer errors than 10 to this power.
const RAREST_WORD_ERROR: f64 = -12.0;

pub(super) fn draw(figure: &Figure, codes: &[Column], size: Size) -> Drawing {
    let is_union = figure.kind == FigureKind::Union;
    let places = places(is_union, figure.axes[0]);
    let values = |spectrum: &Spectrum| -> Vec<Interval> {
        let rate = |x: f64| ErrorRate::new(10f64.powf(x).clamp(f64::MIN_POSITIVE, 0.5)).expect("it is at most a half");
        places.iter().map(|&x| if is_union { spectrum.union_bound(x) } else { spectrum.undetected(rate(x)) }).collect()
    };
    // A bound of 1 on a probability says nothing.
    let curve = |values: &[Interval], end: fn(&Interval) -> Option<f64>| -> Vec<(f64, f64)> {
        places.iter().zip(values).filter_map(|(&x, value)| Some((x, end(value).filter(|&y| y < 0.0)?))).collect()
    };
    let spectra: Vec<Spectrum> = codes.iter().map(|(_, report)| Spectrum::new(report)).collect();
    let known: Vec<Vec<Interval>> = spectra.iter().map(values).collect();
    let curves: Vec<_> = known.iter().map(|values| curve(values, |value| value.lower_log10)).collect();
    // Among several codes, the upper bounds would bury the curves.
    let has_ceiling = matches!(&spectra[..], [only] if !only.is_exact());
    let ceiling = if has_ceiling { curve(&known[0], |value| value.upper_log10) } else { Vec::new() };

    let (bottom, top) = figure.axes[1].unwrap_or((if is_union { RAREST_WORD_ERROR } else { f64::MIN }, 0.0));
    let seen = || curves.iter().flatten().chain(&ceiling).filter(|(_, y)| (bottom..=top).contains(y));
    let whole = |(low, high): (f64, f64)| (low.floor().min(high.ceil() - 1.0), high.ceil());
    let fitted = ends(seen().map(|&(x, _)| x)).map_or((0.0, 12.0), whole);
    let across = figure.axes[0].unwrap_or(if is_union { fitted } else { (-9.0, 0.0) });
    // The known terms of a long code plunge where errors are many, and are not followed there.
    let first = curves.iter().filter_map(|curve| curve.first()).map(|&(_, y)| y);
    let lowest = known.iter().flatten().filter_map(|value| value.upper_log10).chain(first).fold(0.0, f64::min);
    let fitted = ends(seen().map(|&(_, y)| y)).map_or((-1.0, 0.0), |(low, high)| whole((low.max(lowest), high)));
    let (title, numbers, name) = match is_union {
        true => ("Eb/N0 in dB", Numbers::Tenths, "union bound on word errors"),
        false => ("bit error rate", Numbers::Decades, "probability of an undetected error"),
    };
    let up = Axis { title: sentence![name], numbers: Numbers::Decades, ends: figure.axes[1].unwrap_or(fitted) };
    let mut frame = Frame::new(size, Axis { title: sentence![title], numbers, ends: across }, up);

    for ((n, k), pen, key) in random_codes(codes).into_iter().filter(|_| figure.reference != Reference::None) {
        frame.curve(pen, &curve(&values(&Spectrum::random(n, k)), |value| value.lower_log10));
        frame.drawing.notes.push(key);
    }
    if has_ceiling {
        frame.curve(Pen::Ceiling, &ceiling);
        frame.drawing.notes.push(Key { sample: Pen::Ceiling.sample(), text: sentence!["an upper bound"] });
    }
    let caveat = if is_union { "known terms only, so no bound" } else { "known terms only, a lower bound" };
    for (i, ((label, _), spectrum)) in codes.iter().zip(&spectra).enumerate() {
        let (pen, stride) = (Pen::Code(i), places.len() / 10 + 1);
        frame.curve(pen, &curves[i]);
        // Staggered, so that curves which coincide still show.
        frame.shapes(pen, curves[i].iter().skip(i % stride).step_by(stride).filter(|_| codes.len() > 1));
        let sample = if codes.len() > 1 { pen.sample() } else { pen.line() };
        let caveat = if known[i].iter().all(|value| value.lower_log10.is_none()) { NO_WORDS } else { caveat };
        frame.drawing.codes.push(code_key(sample, label, (!spectrum.is_exact()).then_some(caveat)));
    }
    let channel = if is_union { "soft decoding, with BPSK in Gaussian noise" } else { "on a binary symmetric channel" };
    frame.drawing.notes.push(Key::remark(sentence![channel]));
    for (at, &x) in places.iter().enumerate() {
        let place =
            if is_union { sentence![format!("Eb/N0 {x} dB")] } else { sentence!["Bit error rate ", scientific(x)] };
        frame.stop(x, sentence![place, ": ", readings(codes, |i| Some(reading(&known[i][at])))]);
    }
    frame.drawing
}

/// Where the curves are worked out: in decibels, or as the logarithms of rates up to a half.
fn places(is_union: bool, given: Option<(f64, f64)>) -> Vec<f64> {
    match given {
        Some((low, high)) => {
            let high = if is_union { high } else { high.min(-LOG10_2) };
            (0..=120).map(|i| low + (high - low) * f64::from(i) / 120.0).filter(|&x| x <= high + 1e-9).collect()
        }
        None if is_union => (0..=56).map(|quarters| f64::from(quarters) / 4.0).collect(),
        None => (-90..=-4).map(|tenths| f64::from(tenths) / 10.0).chain([-LOG10_2]).collect(),
    }
}

fn reading(value: &Interval) -> Sentence {
    match [value.lower_log10, value.upper_log10].map(|bound| bound.map_or(sentence!["0"], scientific)) {
        [lower, upper] if lower == upper => sentence!["about ", lower],
        [_, upper] if value.lower_log10.is_none() => sentence!["at most about ", upper],
        [lower, upper] => sentence!["between about ", lower, " and ", upper],
    }
}
