//! From data to pixels, and the ticks of an axis.

use crate::{Sentence, sentence};

/// A linear map from a range of values onto a range of pixels.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    /// The least and the greatest.
    pub values: (f64, f64),
    /// Where those two lie.
    pub pixels: (f64, f64),
}

impl Scale {
    /// Where a value lies.
    pub fn at(&self, value: f64) -> f64 {
        let ((low, high), (start, end)) = (self.values, self.pixels);
        start + (value - low) / (high - low) * (end - start)
    }

    /// Whether a value is within the range.
    pub fn holds(&self, value: f64) -> bool {
        (self.values.0..=self.values.1).contains(&value)
    }

    /// Round values that are at least `gap` pixels apart, in tenths, with steps of at least `finest` of them.
    pub fn tenths(&self, gap: f64, finest: i64) -> impl Iterator<Item = i64> + use<> {
        let least = 10.0 * gap / (self.at(1.0) - self.at(0.0)).abs();
        let mut steps = (0..7).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
        let step = steps.find(|&step| step >= finest && step as f64 >= least).unwrap_or(10_000_000);
        let [low, high] = [self.values.0, self.values.1].map(|value| value * 10.0 / step as f64);
        (low.ceil() as i64..=high.floor() as i64).map(move |i| i * step)
    }
}

/// A number that is given by its logarithm, to three digits.
pub fn scientific(log10: f64) -> Sentence {
    // Rounding first keeps 9.999 from being written as 10.00.
    let exponent = (log10 + 0.000_22).floor();
    if (-3.0..3.0).contains(&exponent) {
        return sentence![format!("{:.*}", (2.0 - exponent) as usize, 10_f64.powf(log10))];
    }
    let power = sentence::exponent((exponent as i64).to_string().replace('-', "−"));
    sentence![format!("{:.2}·10", 10_f64.powf(log10 - exponent)), power]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_reach_past_the_floats() {
        assert_eq!(
            [600.0, -400.5, 0.0, 3.999_99].map(|log10| scientific(log10).to_string()),
            ["1.00·10^600", "3.16·10^(−401)", "1.00", "1.00·10^4"]
        );
    }

    #[test]
    fn ticks_are_round_and_apart() {
        let scale = Scale { values: (21.0, 138.0), pixels: (400.0, 0.0) };
        assert_eq!(scale.tenths(50.0, 10).collect::<Vec<_>>(), [400, 600, 800, 1000, 1200]);
        let scale = Scale { values: (-9.0, -0.3), pixels: (0.0, 300.0) };
        assert_eq!(scale.tenths(50.0, 10).collect::<Vec<_>>(), [-80, -60, -40, -20]);
    }
}
