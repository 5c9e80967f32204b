//! What tells things apart in a figure: a pen for each curve, and a mark for each kind of figure.

use crate::{Source, Status, Weight};

/// The palette of Okabe and Ito, with shapes that tell the curves apart in grey too.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const SHAPES: [&str; 6] = [
    "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "m-2.7-2.7h5.4v5.4h-5.4z",
    "m0-3.6l3.3 6h-6.6z",
    "m0-3.7l3.7 3.7-3.7 3.7-3.7-3.7z",
    "m0 3.6l3.3-6h-6.6z",
    "m-3-3l6 6m0-6l-6 6",
];

/// The style of a curve.
#[derive(Clone, Copy)]
pub(super) enum Pen {
    /// For the code at this place in the list.
    Code(usize),
    /// For an upper bound.
    Ceiling,
    /// For the curve at this place among those that the codes are held against. It may take the colour of a code.
    Reference(usize, Option<usize>),
}

impl Pen {
    /// A path with these steps.
    pub fn stroke(self, class: &str, steps: &str) -> String {
        let of_code =
            |i: usize, dashes: &str| (format!("code-{}", i % COLOURS.len()), COLOURS[i % COLOURS.len()], dashes.into());
        let (own, colour, dashes) = match self {
            Self::Code(i) => of_code(i, "none"),
            Self::Ceiling => ("ceiling".into(), "#8a4b00", "2 3".into()),
            Self::Reference(_, Some(i)) => of_code(i, "5 3"),
            Self::Reference(i, None) => ("reference".into(), "#666", format!("{} 3", 5 + 4 * i)),
        };
        format!(
            r#"<path class="{class} {own}" d="{steps}" fill="none" stroke="{colour}" stroke-width="1.4" stroke-dasharray="{dashes}"/>"#
        ) + "\n"
    }

    /// A code's shape at each of these pixels.
    pub fn shapes(self, places: impl Iterator<Item = (f64, f64)>) -> String {
        let Self::Code(i) = self else { return String::new() };
        let steps: String = places.map(|(x, y)| format!("M{x:.1} {y:.1}{}", SHAPES[i % SHAPES.len()])).collect();
        if steps.is_empty() { steps } else { self.stroke("shapes", &steps) }
    }

    /// For the legend.
    pub fn line(self) -> String {
        self.stroke("line", "M0 6h28")
    }

    /// The same with its shape.
    pub fn sample(self) -> String {
        self.line() + &self.shapes([(14.0, 6.0)].into_iter())
    }
}

/// The kinds of figure, told apart by shape in the chart of one code, its legend and its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Its words were counted.
    Counted,
    /// It is exact, and follows from others.
    Derived,
    /// It is a lower bound.
    Bound,
    /// Nothing is known.
    Unknown,
}

impl Mark {
    pub(super) const ALL: [Self; 4] = [Self::Counted, Self::Derived, Self::Bound, Self::Unknown];

    /// That of a row.
    pub fn of(weight: &Weight) -> Self {
        match weight.status {
            Status::Exact if weight.source == Source::Counted => Self::Counted,
            Status::Exact => Self::Derived,
            Status::AtLeast => Self::Bound,
            Status::Unknown => Self::Unknown,
        }
    }

    /// Its class in a drawing.
    pub fn class(self) -> &'static str {
        ["counted", "derived", "bound", "unknown"][self as usize]
    }

    pub(super) fn meaning(self) -> &'static str {
        if self == Self::Bound { "lower bound" } else { self.class() }
    }

    /// The steps of its path, for a centre and a radius.
    pub fn outline(self, x: f64, y: f64, r: f64) -> String {
        let (side, circle) = (2.0 * r, format!("a{r:.1} {r:.1} 0 1 0"));
        match self {
            Self::Counted | Self::Derived => format!("M{:.1} {y:.1}{circle} {side:.1} 0{circle} -{side:.1} 0z", x - r),
            Self::Bound => format!("M{x:.1} {:.1}l{r:.1} {side:.1}h-{side:.1}z", y - r),
            Self::Unknown => {
                format!("M{:.1} {:.1}l{side:.1} {side:.1}m0 -{side:.1}l-{side:.1} {side:.1}", x - r, y - r)
            }
        }
    }

    fn colour(self) -> &'static str {
        [COLOURS[0], "#444", "#8a4b00", "#888"][self as usize]
    }

    pub(super) fn shape(self, x: f64, y: f64, r: f64) -> String {
        let (class, steps, colour) = (self.class(), self.outline(x, y, r), self.colour());
        let fill = if self == Self::Counted { colour } else { "#fff" };
        format!(r#"<path class="mark {class}" d="{steps}" fill="{fill}" stroke="{colour}" stroke-width="1.2"/>"#)
    }

    /// The line from the axis up to the mark.
    pub(super) fn stem(self, x: f64, floor: f64, y: f64) -> String {
        let (class, colour) = (self.class(), if self == Self::Derived { "#bbb" } else { self.colour() });
        let dashes = if self == Self::Bound { r#" stroke-dasharray="2 3""# } else { "" };
        format!(r#"<path class="stem {class}" d="M{x:.1} {floor:.1}V{y:.1}" stroke="{colour}"{dashes}/>"#)
    }
}
