//! Probabilities of error against the quality of the channel.

use super::axes::Frame;
use super::plots::{Plot, Size, codes, decades, layer, readings, wholes};
use gleason_core::export::scientific;
use gleason_core::{ErrorRate, Interval, Spectrum};
use gleason_core::{Report, Sentence, sentence};
use std::rc::Rc;
use yew::prelude::*;

/// No decoder is run long enough to see rarer errors than 10 to this power.
const RAREST_WORD_ERROR: f64 = -15.0;

/// Each code's probability at each place along the horizontal axis.
struct Curves<'a> {
    reports: &'a [Rc<Report>],
    places: Vec<f64>,
    values: Vec<Vec<Interval>>,
    is_exact: Vec<bool>,
}

impl<'a> Curves<'a> {
    fn new<T: Copy>(reports: &'a [Rc<Report>], places: &[(f64, T)], value: fn(&Spectrum, T) -> Interval) -> Self {
        let spectra: Vec<Spectrum> = reports.iter().map(|report| Spectrum::new(report)).collect();
        Self {
            reports,
            places: places.iter().map(|&(place, _)| place).collect(),
            values: spectra
                .iter()
                .map(|spectrum| places.iter().map(|&(_, at)| value(spectrum, at)).collect())
                .collect(),
            is_exact: spectra.iter().map(Spectrum::is_exact).collect(),
        }
    }

    /// The lowest decade. The lower bound of a long code plunges where errors are many, and is not followed there.
    fn bottom(&self) -> f64 {
        let upper = self.values.iter().flatten().filter_map(|value| value.upper_log10);
        upper.chain(self.values.iter().filter_map(|values| values[0].lower_log10)).fold(-1.0, f64::min).floor()
    }

    /// `notes` are for when all counts are known, and for when they are not.
    fn plot(&self, size: Size, frame: &Frame, axes: Html, place: fn(f64) -> Sentence, notes: [&[&str]; 2]) -> Plot {
        let curves = |i: usize| {
            let curve = |class, bound: fn(&Interval) -> Option<f64>| {
                frame.curve(
                    class,
                    self.places.iter().zip(&self.values[i]).filter_map(|(&x, value)| Some((x, bound(value)?))),
                )
            };
            let upper = (!self.is_exact[i]).then(|| curve("dashed", |value| value.upper_log10));
            layer(i, html! { <>{ curve("solid", |value| value.lower_log10) }{ upper }</> })
        };
        let reading = |value: &Interval| match [value.lower_log10, value.upper_log10]
            .map(|bound| bound.map_or(sentence!["0"], scientific))
        {
            [lower, upper] if lower == upper => sentence!["about ", lower],
            [lower, upper] => sentence!["between about ", lower, " and ", upper],
        };
        let stop = |(at, &x): (usize, &f64)| {
            (frame.x.at(x), sentence![place(x), ": ", readings(self.reports, |i| Some(reading(&self.values[i][at])))])
        };
        Plot {
            size,
            body: html! { <>{ axes }{ for (0..self.reports.len()).map(curves) }</> },
            stops: self.places.iter().enumerate().map(stop).collect(),
            codes: codes(self.reports),
            marks: Vec::new(),
            notes: notes[usize::from(self.is_exact.contains(&false))].iter().map(|note| sentence![note]).collect(),
        }
    }
}

pub fn undetected(reports: &[Rc<Report>], size: Size) -> Plot {
    let rates = (-90..=-4).map(|tenths| 10_f64.powf(f64::from(tenths) / 10.0)).chain([0.5]);
    let places: Vec<_> = rates.filter_map(ErrorRate::new).map(|rate| (rate.get().log10(), rate)).collect();
    let curves = Curves::new(reports, &places, Spectrum::undetected);
    let frame = size.frame((places[0].0 - 0.1, 0.0), (curves.bottom(), 0.0), 0.0);
    let axes = frame.axes(
        (decades(&frame.x, 3.0 * frame.em), html! { "bit error rate" }),
        (decades(&frame.y, 2.2 * frame.em), html! { "probability of an undetected error" }),
    );
    let notes: [&[&str]; 2] = [
        &["on a binary symmetric channel"],
        &["not all counts are known", "solid: a lower bound, dashed: an upper bound"],
    ];
    curves.plot(size, &frame, axes, |rate| sentence!["Bit error rate ", scientific(rate)], notes)
}

pub fn union_bound(reports: &[Rc<Report>], size: Size) -> Plot {
    let places: Vec<_> =
        (0..=48).map(|quarters| f64::from(quarters) / 4.0).map(|decibels| (decibels, decibels)).collect();
    let curves = Curves::new(reports, &places, Spectrum::union_bound);
    let frame = size.frame((-0.1, 12.1), (curves.bottom().max(RAREST_WORD_ERROR), 0.0), 0.0);
    let axes = frame.axes(
        (wholes(&frame.x, 2.8 * frame.em), html! { "Eb/N0 in dB" }),
        (decades(&frame.y, 2.2 * frame.em), html! { "union bound on the word error rate" }),
    );
    let channel = "soft decoding, with BPSK in Gaussian noise";
    let notes: [&[&str]; 2] = [&[channel], &[channel, "dashed: a bound", "solid: its known terms, which are no bound"]];
    curves.plot(size, &frame, axes, |decibels| sentence![format!("Eb/N0 {decibels} dB")], notes)
}
