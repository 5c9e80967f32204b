//! Positions for charts. The floats here are for drawing only; a label takes the exact count.

use crate::enumerator::channel::{ErrorRate, Interval, Spectrum, log_binomials};
use crate::integer::log10;
use crate::sentence::{exponent, variable};
use crate::{CodeSummary, Sentence, sentence};
use crate::{Integer, Report, Status};
use std::f64::consts::LOG10_2;

/// The series that can be drawn from a report.
#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    /// The weights of the range, without those that divisibility rules out.
    pub points: Vec<Point>,
    /// The probability of an undetected error on a binary symmetric channel, for bit error rates
    /// from 10⁻⁹ to 1/2.
    pub undetected: Vec<ErrorPoint>,
    /// Whether every count is known. If not, `undetected` is a band between two bounds, not a curve.
    pub undetected_is_exact: bool,
}

/// One weight of a [`Chart`]. Unless the status is exact, its positions are lower bounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    /// The weight.
    pub w: usize,
    /// What `count` means.
    pub status: Status,
    /// The figure, as in the report.
    pub count: Option<Integer>,
    /// Its logarithm; absent if it is 0 or unknown.
    pub log10: Option<f64>,
    /// Its height on a linear scale, where the highest figure or approximation of the chart is 1.
    pub height: Option<f64>,
    /// The logarithm of the binomial approximation.
    pub binomial_log10: f64,
    /// The logarithm of the figure's ratio to the approximation; absent if it is 0 or unknown.
    pub ratio_log10: Option<f64>,
    /// That ratio; absent if the figure is unknown, or the ratio too large for a float.
    pub ratio: Option<f64>,
}

/// The probability of an undetected error at one bit error rate.
#[derive(Clone, Debug, PartialEq)]
pub struct ErrorPoint {
    /// The bit error rate.
    pub rate: f64,
    /// The logarithm of a lower bound on the probability; absent if that is 0.
    pub lower_log10: Option<f64>,
    /// The same for an upper bound. The two are equal if every count is known.
    pub upper_log10: Option<f64>,
}

impl Chart {
    /// The binomial approximation for a code, such as `4·C(24, w)/2^12`.
    pub fn approximation_for(code: &CodeSummary) -> Sentence {
        let factor = (code.divisor() > 1).then(|| sentence![code.divisor(), "·"]);
        sentence![factor, variable("C"), "(", code.n, ", ", variable("w"), ")/2", exponent(code.n - code.k)]
    }

    /// The series of a report, finished or not.
    pub fn new(report: &Report) -> Self {
        let (n, k) = (report.code.n, report.code.k);
        let divisor = report.code.divisor();
        let vectors = log_binomials(n, report.range.last);
        let expected = |w: usize| vectors[w] + (divisor as f64).log10() - (n - k) as f64 * LOG10_2;
        let size = |count: &Option<Integer>| count.as_ref().and_then(|count| log10(count.0.magnitude()));

        let rows = || report.weights.iter().filter(|row| row.w % divisor == 0);
        let top = rows().flat_map(|row| size(&row.count).into_iter().chain([expected(row.w)])).fold(f64::MIN, f64::max);
        let points = rows().map(|row| {
            let (log10, binomial_log10) = (size(&row.count), expected(row.w));
            let over = |unit: f64| row.count.as_ref().map(|_| log10.map_or(0.0, |own| 10f64.powf(own - unit)));
            Point {
                w: row.w,
                status: row.status,
                count: row.count.clone(),
                log10,
                height: over(top),
                binomial_log10,
                ratio_log10: log10.map(|own| own - binomial_log10),
                ratio: over(binomial_log10).filter(|ratio| ratio.is_finite()),
            }
        });

        let spectrum = Spectrum::new(report);
        let rates = (-90..=-4).map(|tenths| 10f64.powf(f64::from(tenths) / 10.0)).chain([0.5]);
        let at = |rate: ErrorRate| {
            let Interval { lower_log10, upper_log10 } = spectrum.undetected(rate);
            ErrorPoint { rate: rate.get(), lower_log10, upper_log10 }
        };
        Self {
            points: points.collect(),
            undetected: rates.filter_map(ErrorRate::new).map(at).collect(),
            undetected_is_exact: spectrum.is_exact(),
        }
    }
}
