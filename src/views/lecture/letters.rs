//! The letters for counts. A lecture may pass through several related codes, and each keeps one letter on every slide.

use super::Lesson;
use gleason_core::Report;
use gleason_core::sentence::{Piece, indexed};

/// For the codes between that of the title and the one that was counted.
const BETWEEN: [&str; 6] = ["E", "F", "L", "M", "N", "R"];

/// A report, and those that it was derived from.
pub fn chain(report: &Report) -> impl Iterator<Item = &Report> {
    std::iter::successors(Some(report), |report| Some(&report.derived_from.as_ref()?.report))
}

impl Lesson {
    /// A is for the code of Gleason's theorem, which most slides are about, and otherwise for that of the title.
    pub fn letter_of(&self, report: &Report) -> &'static str {
        let has_theorem = self.report.counted().gleason.is_some();
        match (chain(report).count(), chain(&self.report).count()) {
            (1, all) if has_theorem || all == 1 => "A",
            (1, _) => "B",
            (own, all) if own == all && has_theorem => "a",
            (own, all) if own == all => "A",
            (own, _) => BETWEEN[(own - 2) % BETWEEN.len()],
        }
    }

    /// The letter of the code that was counted.
    pub fn letter(&self) -> &'static str {
        self.letter_of(self.report.counted())
    }

    /// One of its counts.
    pub fn count(&self, w: usize) -> Piece {
        indexed(self.letter(), w)
    }
}
