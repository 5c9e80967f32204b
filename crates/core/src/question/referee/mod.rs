//! Judges a published weight table.
//!
//! A [`Referee`] gives its verdict on whatever reports there are so far, finished or not.

mod case;
mod conclusion;
mod gleason_fit;
mod review;
mod rounding;
mod single;
mod test;
mod trial;

pub use case::Referee;
pub use review::{Finding, Review, Rounding, Verdict};

use super::evidence::knowledge::{self, Known};
use crate::table::ClaimedTable;
use crate::{CongruenceReport, Error, Report, Result, WeightRange};
use trial::Trial;

impl Referee {
    /// The verdict on the evidence so far. `residues` come from [`Referee::residues`], and
    /// `count` is any report on the code. Either may be unfinished or absent.
    ///
    /// A table that is wrong as it was read, but may be right if read otherwise, is refused.
    pub fn review(&self, residues: Option<&CongruenceReport>, count: Option<&Report>) -> Result<Review> {
        let known = knowledge::gather(&self.code, &self.root, residues, count)?;
        let trial = Trial::hold(self, known.clone(), count.is_some());
        if trial.has_failed() {
            self.require_certain(&known, count.is_some())?;
        }
        let mut review = trial.conclude(count);
        review.failed = count.and_then(Report::failure).cloned();
        if let Some(count) = count.filter(|count| count.passed())
            && !(review.verdict == Verdict::Refuted && self.is_refuted(residues))
        {
            review.counted = self.decisive(&review, count);
        }
        Ok(review)
    }

    /// Whether the table is refuted without a count.
    pub fn is_refuted(&self, residues: Option<&CongruenceReport>) -> bool {
        self.review(residues, None).is_ok_and(|review| review.verdict == Verdict::Refuted)
    }

    /// Refuses a table that has failed a test, if its text has another reading that passes them all.
    fn require_certain(&self, known: &[Known], has_count: bool) -> Result<()> {
        // A reading with no entries cannot be tested, and so stands.
        let is_refuted = |other: Self| Trial::refutes(&other, known.to_vec(), has_count);
        let stands = |rival: &&ClaimedTable| !Self::new(&self.code, (*rival).clone()).is_ok_and(is_refuted);
        let Some(rival) = self.table.rivals.iter().find(stands) else { return Ok(()) };
        let plainly = "give one weight and its count to a line, as in “8;759”, under the heading “w;A_w”";
        let (shown, advice) = (&self.table.layout, rival.notes.first().map_or(plainly, String::as_str));
        Err(Error::new(format!("the table is wrong as {shown}, but it may also be {}; {advice}", rival.layout)))
    }

    /// The weights whose count gives this verdict again.
    fn decisive(&self, review: &Review, count: &Report) -> Option<WeightRange> {
        let own = self.range();
        let shared = WeightRange { first: own.first.max(count.range.first), last: own.last.min(count.range.last) };
        match review.findings.first().and_then(|finding| finding.w) {
            Some(w) if !count.finished => Some(WeightRange { first: w, last: w }),
            _ if !count.finished && review.verdict == Verdict::Consistent => None,
            _ => Some(if shared.first <= shared.last { shared } else { count.range }),
        }
    }
}
