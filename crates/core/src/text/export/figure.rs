//! A figure of any number of codes, as SVG that stands alone. Its floats are only positions.

use super::Labelled;
use super::scale::Scale;
use crate::enumerator::channel::log_binomials;
use crate::error::{Error, Result, quoted};
use crate::integer::log10;
use crate::{ErrorRate, Report, Spectrum, Status};
use std::collections::BTreeSet;
use std::f64::consts::LOG10_2;
use std::fmt::Write;
use std::str::FromStr;

const WIDTH: f64 = 560.0;
/// The edges of the plot: left, right, top and bottom.
const EDGES: [f64; 4] = [66.0, 544.0, 14.0, 340.0];
const LINE: f64 = 18.0;
/// The palette of Okabe and Ito, with marks that tell the curves apart in grey too.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const MARKS: [&str; 6] = [
    "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "m-2.7-2.7h5.4v5.4h-5.4z",
    "m0-3.6l3.3 6h-6.6z",
    "m0-3.7l3.7 3.7-3.7 3.7-3.7-3.7z",
    "m0 3.6l3.3-6h-6.6z",
    "m-3-3l6 6m0-6l-6 6",
];
/// No decoder is run long enough to see rarer errors than 10 to this power.
const RAREST_WORD_ERROR: f64 = -12.0;

/// What a figure shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureKind {
    /// The number of words against their weight.
    Weights,
    /// The union bound on the word error rate against Eb/N0.
    Union,
    /// The probability of an undetected error against the bit error rate.
    Undetected,
}

impl FromStr for FigureKind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &*text.trim().to_lowercase() {
            "weights" => Ok(Self::Weights),
            "union" => Ok(Self::Union),
            "undetected" => Ok(Self::Undetected),
            _ => refuse!("{} is no kind of chart; they are weights, union and undetected", quoted(text)),
        }
    }
}

/// A figure's kind, and the ends of its axes where those are not to fit the data.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    kind: FigureKind,
    /// As positions: on a logarithmic axis, logarithms.
    axes: [Option<(f64, f64)>; 2],
}

struct Curve {
    label: String,
    points: Vec<(f64, f64)>,
}

impl Figure {
    /// Each range is `A..B`, in the units on its axis.
    pub fn new(kind: FigureKind, x: Option<&str>, y: Option<&str>) -> Result<Self> {
        let range = |text: &str, is_logarithmic: bool| {
            let end =
                |end: &str| end.trim().parse::<f64>().ok().map(|end| if is_logarithmic { end.log10() } else { end });
            let ends = text.split_once("..").and_then(|(low, high)| end(low).zip(end(high)));
            ends.filter(|&(low, high)| -1e6 <= low && low + 1e-3 <= high && high <= 1e6).ok_or_else(|| {
                let example = if is_logarithmic { "1e-8..1, above 0" } else { "2..7" };
                Error::new(format!("{} is not a range for this axis, such as {example}", quoted(text)))
            })
        };
        let x = x.map(|text| range(text, kind == FigureKind::Undetected)).transpose()?;
        Ok(Self { kind, axes: [x, y.map(|text| range(text, true)).transpose()?] })
    }

    /// A probability along the horizontal axis, from the counts that are known.
    fn probabilities(&self, spectrum: &Spectrum) -> Vec<(f64, f64)> {
        let is_union = self.kind == FigureKind::Union;
        let (low, high) = self.axes[0].unwrap_or(if is_union { (0.0, 10.0) } else { (-6.0, -LOG10_2) });
        let at = |x: f64| match is_union {
            true => spectrum.union_bound(x).lower_log10.filter(|&y| y < 0.0),
            false => spectrum.undetected(ErrorRate::new(10f64.powf(x.min(-LOG10_2) - 1e-12))?).lower_log10,
        };
        let high = if is_union { high } else { high.min(-LOG10_2) };
        (0..=120).map(|i| low + (high - low) * f64::from(i) / 120.0).filter_map(|x| Some((x, at(x)?))).collect()
    }

    fn of_code(&self, label: &str, report: &Report) -> Curve {
        let exact = report.weights.iter().filter(|row| row.status == Status::Exact && row.w > 0);
        let spectrum = Spectrum::new(report);
        let (points, caveat) = match self.kind {
            FigureKind::Weights => {
                let point = |row: &crate::Weight| Some((row.w as f64, log10(row.count.as_ref()?.0.magnitude())?));
                (exact.filter_map(point).collect(), "some weights only")
            }
            FigureKind::Union => (self.probabilities(&spectrum), "known terms only, so no bound"),
            FigureKind::Undetected => (self.probabilities(&spectrum), "known terms only, a lower bound"),
        };
        Curve { label: if spectrum.is_exact() { label.to_owned() } else { format!("{label} ({caveat})") }, points }
    }

    /// The mean over all codes of one size.
    fn of_random(&self, (n, k): (usize, usize), last: usize) -> Curve {
        let mean = |(w, vectors): (usize, f64)| (w as f64, vectors - (n - k) as f64 * LOG10_2);
        let points = match self.kind {
            FigureKind::Weights => log_binomials(n, n.min(last)).into_iter().enumerate().skip(1).map(mean).collect(),
            _ => self.probabilities(&Spectrum::random(n, k)),
        };
        Curve { label: format!("mean of random [{n}, {k}] codes"), points }
    }

    fn scales(&self, curves: &[Curve]) -> [Scale; 2] {
        let ends = |values: &mut dyn Iterator<Item = f64>| {
            values.fold(None, |ends: Option<(f64, f64)>, x| {
                Some(ends.map_or((x, x), |(low, high)| (low.min(x), high.max(x))))
            })
        };
        let rarest = if self.kind == FigureKind::Union { RAREST_WORD_ERROR } else { f64::MIN };
        let (bottom, top) = self.axes[1].unwrap_or((rarest, f64::MAX));
        let points = || curves.iter().flat_map(|curve| &curve.points).filter(|(_, y)| (bottom..=top).contains(y));
        let fitted = |(low, high): (f64, f64), margin: f64| {
            ((low - margin).floor(), (high + margin).ceil().max(low.floor() + 1.0))
        };
        let margin = if self.kind == FigureKind::Weights { 0.1 } else { 0.0 };
        let x =
            self.axes[0].unwrap_or_else(|| fitted(ends(&mut points().map(|&(x, _)| x)).unwrap_or((0.0, 1.0)), margin));
        let seen = ends(&mut points().filter(|(own, _)| (x.0..=x.1).contains(own)).map(|&(_, y)| y));
        let y = self.axes[1].unwrap_or_else(|| fitted(seen.unwrap_or((0.0, 1.0)), margin));
        [Scale { values: x, pixels: (EDGES[0], EDGES[1]) }, Scale { values: y, pixels: (EDGES[3], EDGES[2]) }]
    }

    /// The drawing, with its legend below.
    pub fn draw(&self, codes: &Labelled) -> String {
        let curves: Vec<Curve> = codes.columns().map(|(label, report)| self.of_code(label, report)).collect();
        let [x, y] = self.scales(&curves);
        let sizes: BTreeSet<_> = codes.reports.iter().map(|report| (report.code.n, report.code.k)).collect();
        let sizes = sizes.into_iter().filter(|&(n, _)| n <= crate::MAX_LENGTH);
        let random: Vec<Curve> = sizes.map(|size| self.of_random(size, x.values.1 as usize)).collect();

        let [left, right, top, bottom] = EDGES;
        let height = bottom + 56.0 + LINE * (curves.len() + random.len()) as f64;
        let [across, up] = match self.kind {
            FigureKind::Weights => ["weight", "number of words"],
            FigureKind::Union => ["Eb/N0 in dB", "union bound on the word error rate"],
            FigureKind::Undetected => ["bit error rate", "probability of an undetected error"],
        };
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
             font-family=\"serif\" font-size=\"13\" role=\"img\">\n<title>{up} against {across}</title>\n\
             <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n"
        );
        let mut add = |element: String| writeln!(svg, "{element}").expect("a string takes any text");
        let text = |x: f64, y: f64, anchor: &str, body: &str| {
            format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{body}</text>")
        };
        let decade =
            |power: i64| format!("10<tspan dy=\"-5\" font-size=\"9\">{}</tspan>", power.to_string().replace('-', "−"));
        for tenths in x.tenths(44.0, if self.kind == FigureKind::Union { 1 } else { 10 }) {
            let at = x.at(tenths as f64 / 10.0);
            let name = if self.kind == FigureKind::Undetected {
                decade(tenths / 10)
            } else {
                (tenths as f64 / 10.0).to_string()
            };
            add(format!(
                "<path d=\"M{at:.1} {top}V{bottom}\" stroke=\"#e2e2e2\"/>{}",
                text(at, bottom + 18.0, "middle", &name)
            ));
        }
        for power in y.ticks(24.0) {
            let at = y.at(power as f64);
            add(format!(
                "<path d=\"M{left} {at:.1}H{right}\" stroke=\"#e2e2e2\"/>{}",
                text(left - 6.0, at + 4.0, "end", &decade(power))
            ));
        }
        add(text((left + right) / 2.0, bottom + 37.0, "middle", across));
        add(format!("<g transform=\"rotate(-90)\">{}</g>", text(-(top + bottom) / 2.0, 16.0, "middle", up)));

        // A nested viewport clips the curves, and needs no id that two figures on one page would share.
        let frame = format!("x=\"{left}\" y=\"{top}\" width=\"{}\" height=\"{}\"", right - left, bottom - top);
        let (mut plot, mut legend) = (String::new(), String::new());
        for (i, curve) in curves.iter().chain(&random).enumerate() {
            let places = curve.points.iter().map(|&(a, b)| format!("{:.1} {:.1}", x.at(a), y.at(b).clamp(-1e5, 1e5)));
            let places: Vec<String> = places.collect();
            let (style, mark) = match i.checked_sub(curves.len()) {
                None => (format!("stroke=\"{}\"", COLOURS[i % COLOURS.len()]), MARKS[i % MARKS.len()]),
                Some(j) => (format!("stroke=\"#666\" stroke-dasharray=\"{} 3\"", 5 + 5 * j), ""),
            };
            let marked = places.iter().skip(i * 3 % 12 * usize::from(self.kind != FigureKind::Weights));
            let marks: String = marked
                .step_by(if self.kind == FigureKind::Weights { 1 } else { 12 })
                .map(|place| format!("M{place}{mark}"))
                .collect();
            let path = |steps: String| format!("<path d=\"{steps}\" fill=\"none\" stroke-width=\"1.2\" {style}/>\n");
            if !places.is_empty() {
                plot += &path(format!("M{}{marks}", places.join("L")));
            }
            let line = bottom + 58.0 + LINE * i as f64;
            let label = curve.label.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            legend += &(path(format!("M{left} {line}h32M{} {line}{mark}", left + 16.0))
                + &text(left + 40.0, line + 4.0, "start", &label));
        }
        add(format!("<svg {frame} viewBox=\"{left} {top} {} {}\">\n{plot}</svg>", right - left, bottom - top));
        add(format!("<rect {frame} fill=\"none\" stroke=\"#000\"/>\n{legend}\n</svg>"));
        svg
    }
}
