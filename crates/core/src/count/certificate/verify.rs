//! The verdict on a certificate.

use crate::count::plan::{Chooser, Goal, Route};
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::identity::Identity;
use crate::method::squeeze::{weigh, without_search};
use crate::method::{Findings, Prices};
use crate::tally::Census;
use crate::text_form::display_as_serialised;
use crate::{
    Check, Code, CodeSummary, FORMAT, Integer, Method, Plan, Report, Request, Result, Source, Status, Technique,
    Weight, WeightRange,
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// What a certificate shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The whole distribution.
    Proved,
    /// Nothing: a line is wrong, or a check has failed.
    Invalid,
    /// Only bounds: orbits are missing, or the count of the light weights or of the signed sums did not finish.
    Incomplete,
}

display_as_serialised!(Verdict);

/// The outcome of verifying a certificate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verification {
    /// The version of this layout.
    pub format: u32,
    /// The code that the certificate names.
    pub code: CodeSummary,
    /// What it shows.
    pub verdict: Verdict,
    /// Why, as a sentence.
    pub reason: String,
    /// The first invalid line, from 1.
    pub line: Option<u32>,
    /// The number of orbits on the lines that were accepted.
    pub orbits: usize,
    /// The identity's gap, once the light weights are counted.
    pub gap: Option<Integer>,
    /// The counts, or else the bounds; absent if a line is invalid.
    pub report: Option<Box<Report>>,
}

/// The orbits of a certificate that has been read. Each is known to be in the code, and to differ from the others.
pub struct Claims {
    pub(super) code: Code,
    pub(super) identity: Identity,
    /// Without the words, whose memory the complete count can use.
    pub(super) orbits: Census,
    pub(super) fault: Option<(u32, String)>,
}

impl Claims {
    fn verification(&self, verdict: Verdict, reason: String, report: Option<Report>) -> Verification {
        Verification {
            format: FORMAT,
            code: self.code.summary(),
            verdict,
            reason,
            line: self.fault.as_ref().map(|&(line, _)| line),
            orbits: self.orbits.total() as usize,
            gap: report.as_ref().and_then(|report| report.gap.clone()),
            report: report.map(Box::new),
        }
    }

    /// The verdict, if a line is invalid. Nothing need be counted then.
    pub fn refutation(&self) -> Option<Verification> {
        let (line, cause) = self.fault.as_ref()?;
        Some(self.verification(Verdict::Invalid, format!("Line {line} {cause}."), None))
    }

    /// The complete count of the light weights, for which no list of words can vouch, and any signed sums.
    pub fn plan(&self) -> Result<Plan> {
        let range = WeightRange::up_to(self.identity.light());
        if self.identity.value.is_some() {
            return Plan::new(&Request { weights: Some(range), ..Request::new(self.code.spec.clone()) });
        }
        let counter = without_search(&self.code, &self.identity, &Prices::CURRENT)?;
        let route = Route::direct(Goal { code: Arc::new(self.code.clone()), range });
        Chooser::CURRENT.with_congruences(route, counter, range)
    }

    /// With the value that the signed sums of a report give it, if it needs them and they are there.
    fn valued_identity(&self, light: &Report) -> Identity {
        let sums = light.squeeze.iter().filter(|_| light.code.spec == self.code.spec).flat_map(|squeeze| &squeeze.sums);
        let is_whole = self.identity.value.is_none() && sums.clone().map(|sum| sum.j).eq(self.identity.sums_needed());
        let valued = is_whole.then(|| self.identity.with_sums(sums.map(|sum| sum.value.0.clone()).collect()));
        valued.and_then(std::result::Result::ok).unwrap_or_else(|| self.identity.clone())
    }

    /// The verdict, given the report of a run of [`Claims::plan`], which need not be finished.
    pub fn verify(&self, light: &Report) -> Verification {
        if let Some(refutation) = self.refutation() {
            return refutation;
        }
        let (identity, action) = (&self.valued_identity(light), self.code.action().expect("the code has an identity"));
        let figure = |w: usize| match light.weights.iter().find(|row| row.w == w && light.code.spec == self.code.spec) {
            Some(Weight { status, count: Some(count), source, .. }) => {
                Figure::new(count.0.clone(), *status == Status::Exact, *source)
            }
            _ => Figure::NOT_REACHED,
        };
        let counted = Findings {
            figures: (0..=identity.light()).map(figure).collect(),
            checks: light.checks.clone(),
            ..Findings::default()
        };
        let mut weighed = weigh(identity, action, counted, &self.orbits);
        if weighed.agrees {
            weighed.findings.close();
        }
        let description =
            "The certificate lists the orbits, and an identity from Gleason’s theorem proves when none is missing.";
        let listing = Technique::new(Method::Squeeze, identity.heavy(), Source::Squeezed, description);
        let counts = light.techniques.iter().filter(|technique| technique.source == Source::Counted);
        let techniques = counts.cloned().chain([listing]).collect();
        let mut report = Report::of_whole(&self.code, Method::Squeeze, techniques, weighed.findings);
        let is_closed = report.squeeze.as_ref().is_some_and(|squeeze| squeeze.is_closed());
        report.finished = is_closed && weighed.agrees;

        let (orbits, last, top) = (self.orbits.total(), identity.light(), identity.top());
        let failure = report.checks.iter().find(|check| !check.passed);
        let missing = report.gap.as_ref().and_then(|gap| match () {
            () if !is_closed => {
                Some(format!("The gap is {gap}: orbits of weight above {last} and up to {top} are missing."))
            }
            () if !weighed.agrees => {
                Some(format!("The gap is 0, but orbits of weight up to {last}, which were counted, are missing."))
            }
            () => None,
        });
        let sums = identity.sums.last().map(|sum| format!(" as were the signed sums up to {},", sum.j));
        let sums = sums.unwrap_or_default();
        let is_tested = failure.is_none() && report.gap.is_some();
        let (verdict, reason) = match (failure, &missing) {
            (Some(check), _) => (Verdict::Invalid, check.detail.clone()),
            _ if identity.value.is_none() => (Verdict::Incomplete, "The signed sums did not finish.".to_owned()),
            _ if !is_tested => (Verdict::Incomplete, format!("The count of the weights up to {last} did not finish.")),
            (_, Some(cause)) => (Verdict::Incomplete, cause.clone()),
            _ => (
                Verdict::Proved,
                format!(
                    "Its {orbits} words are in the code and in different orbits. With the weights up to {last}, which \
                     were counted again,{sums} they leave a gap of 0, so no word up to weight {top} is missing."
                ),
            ),
        };
        // It comes after the others, since its failure withholds nothing: the bounds hold for any set of orbits.
        let detail = format!("No orbit up to weight {top} is missing.");
        report.checks.extend(is_tested.then(|| Check::new(Law::Completeness, missing, detail)));
        self.verification(verdict, reason, Some(report))
    }
}
