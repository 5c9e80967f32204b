//! The axes of a figure, and the curves between them.

use super::drawing::{Drawing, Size, set};
use super::marks::Pen;
use crate::export::scale::Scale;
use crate::sentence::exponent;
use crate::{Sentence, sentence};

/// How an axis is numbered.
#[derive(Clone, Copy)]
pub(super) enum Numbers {
    Wholes,
    Tenths,
    /// Its values are logarithms.
    Decades,
}

pub(super) struct Axis {
    pub title: Sentence,
    pub numbers: Numbers,
    pub ends: (f64, f64),
}

pub(super) struct Frame {
    pub x: Scale,
    pub y: Scale,
    /// It has the axes at first.
    pub drawing: Drawing,
}

/// A power of ten.
pub(super) fn decade(power: i64) -> Sentence {
    match power {
        0 => sentence!["1"],
        1 => sentence!["10"],
        _ => sentence!["10", exponent(power.to_string().replace('-', "−"))],
    }
}

impl Numbers {
    /// Values that are at least `gap` pixels apart, with their labels.
    fn ticks(self, scale: &Scale, gap: f64) -> impl Iterator<Item = (f64, Sentence)> + use<> {
        scale.tenths(gap, if matches!(self, Self::Tenths) { 1 } else { 10 }).map(move |tenths| {
            let value = tenths as f64 / 10.0;
            (value, if matches!(self, Self::Decades) { decade(tenths / 10) } else { sentence![value.to_string()] })
        })
    }
}

impl Frame {
    pub fn new(size: Size, across: Axis, up: Axis) -> Self {
        let Size { width, height, em } = size;
        let (left, right, top, floor) = (4.4 * em, width - 1.1 * em, 0.9 * em, height - 3.0 * em);
        let (x, y) =
            (Scale { values: across.ends, pixels: (left, right) }, Scale { values: up.ends, pixels: (floor, top) });
        let text = |x: f64, y: f64, anchor: &str, words: &Sentence| {
            format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{}</text>"#, set(words, em)) + "\n"
        };
        let (mut grid, mut axis, mut labels) =
            (String::new(), format!("M{left:.1} {floor:.1}H{right:.1}"), String::new());
        for (value, label) in up.numbers.ticks(&y, 2.0 * em) {
            grid += &format!("M{left:.1} {:.1}H{right:.1}", y.at(value));
            labels += &text(left - 0.4 * em, y.at(value) + 0.3 * em, "end", &label);
        }
        for (value, label) in across.numbers.ticks(&x, 3.0 * em) {
            axis += &format!("M{:.1} {floor:.1}v4", x.at(value));
            labels += &text(x.at(value), floor + 1.4 * em, "middle", &label);
        }
        labels += &text((left + right) / 2.0, floor + 2.7 * em, "middle", &across.title);
        let upright = text(-(top + floor) / 2.0, 0.9 * em, "middle", &up.title);
        let body = format!(
            "<path class=\"grid\" d=\"{grid}\" stroke=\"#ddd\"/>\n<path class=\"axis\" d=\"{axis}\" stroke=\"#555\"/>\n\
             {labels}<g transform=\"rotate(-90)\">{upright}</g>\n"
        );
        let (title, extent) = (format!("{} against {}", up.title, across.title), (top, floor));
        Self {
            x,
            y,
            drawing: Drawing { size, stops: Vec::new(), extent, codes: Vec::new(), notes: Vec::new(), title, body },
        }
    }

    /// Where a point lies, if that is within the frame.
    pub fn pixel(&self, (x, y): (f64, f64)) -> Option<(f64, f64)> {
        (self.x.holds(x) && self.y.holds(y)).then(|| (self.x.at(x), self.y.at(y)))
    }

    /// A line through points that are given in the axes' values.
    pub fn curve(&mut self, pen: Pen, points: &[(f64, f64)]) {
        let place = |&(x, y): &(f64, f64)| format!("{:.1} {:.1}", self.x.at(x), self.y.at(y).clamp(-1e5, 1e5));
        let places: Vec<String> = points.iter().map(place).collect();
        let ((left, right), (floor, top)) = (self.x.pixels, self.y.pixels);
        let (width, height) = (right - left, floor - top);
        // A nested viewport clips it, and needs no id that two figures on one page would share.
        if !places.is_empty() {
            self.drawing.body += &format!(
                r#"<svg x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" viewBox="{left:.1} {top:.1} {width:.1} {height:.1}">{}</svg>"#,
                pen.stroke("curve", &format!("M{}", places.join("L")))
            );
        }
    }

    /// A code's shape at each of these points.
    pub fn shapes<'a>(&mut self, pen: Pen, points: impl Iterator<Item = &'a (f64, f64)>) {
        let shapes = pen.shapes(points.filter_map(|&point| self.pixel(point)));
        self.drawing.body += &shapes;
    }

    /// A place to point at, if it is within the frame.
    pub fn stop(&mut self, x: f64, reading: Sentence) {
        self.drawing.stops.extend(self.x.holds(x).then(|| (self.x.at(x), reading)));
    }
}
