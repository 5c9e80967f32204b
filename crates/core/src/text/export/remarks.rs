//! What an export says beside its table.

use crate::Report;
use crate::{ErrorRate, Spectrum};
use serde::{Deserialize, Serialize};

/// What to say beside a weight distribution. By default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Remarks {
    /// The counts come from files, and were not computed by whoever exports them.
    pub imported: bool,
    /// Give the probability of an undetected error at this rate.
    pub error_rate: Option<ErrorRate>,
}

/// A report with its remarks, for JSON.
#[derive(Serialize)]
pub(super) struct Remarked<'a> {
    #[serde(flatten)]
    report: &'a Report,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    imported: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    undetected: Option<Undetected>,
}

#[derive(Serialize)]
struct Undetected {
    rate: ErrorRate,
    /// Null unless the bounds agree to four digits.
    probability: Option<String>,
    lower: String,
    upper: String,
}

impl Remarks {
    /// The sentence that marks an import.
    pub const IMPORTED: &str = "Imported: the counts were checked again but not computed where they were exported.";

    /// The remarks as sentences, with no comma and no character that TeX would act on.
    pub fn sentences(&self, report: &Report) -> Vec<String> {
        let undetected = self.error_rate.map(|rate| {
            let probability = Spectrum::new(report).undetected(rate);
            format!("At a bit error rate of {rate} the probability of an undetected error is {probability}.")
        });
        self.imported.then(|| Self::IMPORTED.to_owned()).into_iter().chain(undetected).collect()
    }

    pub(super) fn on<'a>(&self, report: &'a Report) -> Remarked<'a> {
        let undetected = self.error_rate.map(|rate| {
            let probability = Spectrum::new(report).undetected(rate);
            let [lower, upper] = probability.bounds();
            Undetected { rate, probability: probability.value(), lower, upper }
        });
        Remarked { report, imported: self.imported, undetected }
    }
}
