//! A finished drawing, as a picture for the page and as a document that stands alone.

use crate::Sentence;
use crate::sentence::Piece;

/// The size of a drawing and of its type, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// Its width.
    pub width: f64,
    /// Its height, without the legend.
    pub height: f64,
    /// The size of its type.
    pub em: f64,
}

impl Size {
    /// For a column of a paper.
    pub const PAPER: Self = Self { width: 560.0, height: 380.0, em: 14.0 };
}

/// A line of the legend.
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    /// SVG for a box of 28 by 12 pixels; empty for a remark.
    pub sample: String,
    /// What that stands for.
    pub text: Sentence,
}

/// A figure at one size. Its colours are attributes and its parts have classes, so that a style sheet can change them.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// Its size.
    pub size: Size,
    /// The places that a reader can point at: pixels from the left, and what is there.
    pub stops: Vec<(f64, Sentence)>,
    /// The heights of the plot's top and bottom.
    pub extent: (f64, f64),
    /// A line for each code.
    pub codes: Vec<Key>,
    /// The other lines of the legend.
    pub notes: Vec<Key>,
    pub(super) title: String,
    pub(super) body: String,
}

const SVG: &str = r#"<svg xmlns="http://www.w3.org/2000/svg""#;

impl Key {
    /// A line with no sample.
    pub fn remark(text: Sentence) -> Self {
        Self { sample: String::new(), text }
    }

    /// The sample as an element of its own.
    pub fn icon(&self) -> String {
        format!(r#"{SVG} class="sample" viewBox="0 0 28 12" aria-hidden="true">{}</svg>"#, self.sample)
    }
}

impl Drawing {
    /// The plot alone, in the type and the colour of its surroundings.
    pub fn picture(&self) -> String {
        let Size { width, height, em } = self.size;
        format!(r#"{SVG} viewBox="0 0 {width} {height}" font-size="{em}" aria-hidden="true">{}</svg>"#, self.body)
    }

    /// The plot on white, with its legend below.
    pub fn document(&self) -> String {
        let Size { width, height, em } = self.size;
        let (left, line) = (4.4 * em, 1.35 * em);
        let key = |(i, Key { sample, text }): (usize, &Key)| {
            // A long line is set smaller, so that it fits.
            let size = em.min(2.0 * (width - left - 36.0) / text.to_string().chars().count() as f64);
            let (y, text) = (height + line * i as f64 + 4.0, set(text, size));
            format!(
                r#"<g transform="translate({left:.1} {y:.1})">{sample}<text x="36" y="10.5" font-size="{size:.1}">{text}</text></g>"#
            ) + "\n"
        };
        let legend: Vec<String> = self.codes.iter().chain(&self.notes).enumerate().map(key).collect();
        let height = (height + line * (legend.len() as f64 + 0.5)).ceil();
        format!(
            "{SVG} width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-size=\"{em}\" \
             font-family=\"STIX Two Text, Times New Roman, serif\" role=\"img\">\n<title>{}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}{}</svg>\n",
            escaped(&self.title),
            self.body,
            legend.concat(),
        )
    }
}

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(char::is_control, " ")
}

/// A sentence as the content of a `text` element whose type has this size.
pub(super) fn set(sentence: &Sentence, em: f64) -> String {
    let (mut svg, mut level) = (String::new(), 0.0);
    // Not every program knows `baseline-shift`, and `dy` lasts until it is undone.
    let mut add = |text: &str, is_italic: bool, drop: f64| {
        let dy = (drop - std::mem::replace(&mut level, drop)) * em;
        let attributes = [
            (is_italic, r#" font-style="italic""#.to_owned()),
            (drop != 0.0, format!(r#" font-size="{:.1}""#, 0.75 * em)),
            (dy != 0.0, format!(r#" dy="{dy:.1}""#)),
        ];
        let attributes: String = attributes.into_iter().filter(|own| own.0).map(|own| own.1).collect();
        svg += &if attributes.is_empty() {
            escaped(text)
        } else {
            format!("<tspan{attributes}>{}</tspan>", escaped(text))
        };
    };
    for piece in sentence.pieces() {
        match piece {
            Piece::Variable(letter) => add(letter, true, 0.0),
            Piece::Exponent(exponent) => add(exponent, false, -0.4),
            Piece::Indexed(letter, index) => {
                add(letter, true, 0.0);
                add(index, true, 0.25);
            }
            other => add(&other.to_string(), false, 0.0),
        }
    }
    svg
}
