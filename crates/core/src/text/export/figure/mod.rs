//! A figure of any number of codes, as SVG. The page, the command line and Python all show this one drawing.
//! Its floats are only positions; a count is always given by its digits.

mod channel;
mod counts;
mod drawing;
mod frame;
mod marks;
mod stairs;

pub use drawing::{Drawing, Key, Size};
pub use marks::Mark;

use super::Labelled;
use crate::error::{Error, Result, quoted};
use crate::{MAX_LENGTH, Report, Sentence, sentence};
use marks::Pen;
use std::str::FromStr;

/// What a figure shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureKind {
    /// The number of words against their weight, on a logarithmic scale.
    Weights,
    /// The same on a linear scale.
    Linear,
    /// Their ratio to the binomial approximation.
    Ratio,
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

/// The dashed curve that the codes are held against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reference {
    /// No such curve.
    None,
    /// The mean over all codes of the same size.
    Random,
    /// For counts, that mean shared among the weights that divisibility allows. For probabilities, the same as `Random`.
    Binomial,
}

/// A figure's kind, and the ends of its axes where those are not to fit the data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    kind: FigureKind,
    reference: Reference,
    /// As positions: on a logarithmic axis, logarithms.
    axes: [Option<(f64, f64)>; 2],
}

/// A code's label and its report.
type Column<'a> = (&'a str, &'a Report);

impl Figure {
    /// With the curve of random codes. Each range is `A..B`, in the units on its axis.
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
        if y.is_some() && matches!(kind, FigureKind::Linear | FigureKind::Ratio) {
            refuse!("a linear vertical axis always fits the data");
        }
        let x = x.map(|text| range(text, kind == FigureKind::Undetected)).transpose()?;
        Ok(Self { kind, reference: Reference::Random, axes: [x, y.map(|text| range(text, true)).transpose()?] })
    }

    /// With axes that fit the data.
    pub fn fitted(kind: FigureKind, reference: Reference) -> Self {
        Self { kind, reference, axes: [None; 2] }
    }

    /// The drawing of these reports, each with its label.
    pub fn drawing(&self, codes: &[Column], size: Size) -> Drawing {
        match self.kind {
            FigureKind::Union | FigureKind::Undetected => channel::draw(self, codes, size),
            _ => counts::draw(self, codes, size),
        }
    }

    /// A document for a paper, with its legend below.
    pub fn draw(&self, codes: &Labelled) -> String {
        let codes: Vec<Column> = codes.columns().map(|(label, report)| (label.as_str(), report)).collect();
        self.drawing(&codes, Size::PAPER).document()
    }
}

const NO_WORDS: &str = "no words in the weights counted, so no curve";

/// A code's line in the legend. `caveat` is for one whose counts are not all known.
fn code_key(sample: String, label: &str, caveat: Option<&str>) -> Key {
    Key { sample, text: sentence![label, caveat.map(|caveat| format!(" ({caveat})"))] }
}

/// Each size among the codes, once, with the line in the legend for the random codes of that size.
fn random_codes(codes: &[Column]) -> Vec<((usize, usize), Pen, Key)> {
    let mut sizes = Vec::new();
    for size in codes.iter().map(|(_, report)| (report.code.n, report.code.k)) {
        if size.0 <= MAX_LENGTH && !sizes.contains(&size) {
            sizes.push(size);
        }
    }
    let with_key = |(i, &(n, k)): (usize, &(usize, usize))| {
        let first = codes.iter().position(|(_, report)| (report.code.n, report.code.k) == (n, k));
        let pen = Pen::Reference(i, first.filter(|_| sizes.len() > 1));
        ((n, k), pen, Key { sample: pen.sample(), text: sentence!["mean of random [", n, ", ", k, "] codes"] })
    };
    sizes.iter().enumerate().map(with_key).collect()
}

/// What one place has for each code, with the labels if there are several.
fn readings(codes: &[Column], reading: impl Fn(usize) -> Option<Sentence>) -> Sentence {
    let whose = |label: &str| (codes.len() > 1).then(|| format!(" in {label}"));
    let all = codes.iter().enumerate().filter_map(|(i, (label, _))| Some(sentence![reading(i)?, whose(label)]));
    Sentence::joined(all, "; ")
}

/// The least and the greatest of some numbers.
fn ends(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.map(|value| (value, value)).reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
}
