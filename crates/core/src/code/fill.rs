//! The figures that a code's known properties give.

use crate::enumerator::figure::Figure;
use crate::{Code, Source};
use num_bigint::BigInt;

/// Pads `figures` to all weights within reach, and fills in what linearity, divisibility and symmetry give.
pub(crate) fn fill_in(code: &Code, mut figures: Vec<Figure>) -> Vec<Figure> {
    let n = code.length();
    figures.resize(code.reach() + 1, Figure::NOT_REACHED);
    for (w, figure) in figures.iter_mut().enumerate() {
        // A figure that contradicts these facts stays, for the checks to find.
        if w == 0 && figure.lower_bound() <= 1.into() {
            *figure = Figure::Exact(1.into(), Source::ZeroWord);
        } else if w % code.divisor != 0 && figure.lower_bound() == BigInt::ZERO {
            *figure = Figure::Exact(BigInt::ZERO, Source::Divisibility);
        }
    }
    if code.has_all_ones {
        for w in 0..=n {
            let (own, mirror) = (&figures[w], &figures[n - w]);
            if own.exact().is_none() && (mirror.exact().is_some() || mirror.lower_bound() > own.lower_bound()) {
                figures[w] = Figure::new(mirror.lower_bound(), mirror.exact().is_some(), Source::Symmetry);
            }
        }
    }
    figures
}
