//! A table that is to be judged, and the work that judging it needs.

use super::trial::Trial;
use super::{ClaimedTable, Review, Verdict};
use crate::evidence::knowledge::{self, Known};
use crate::evidence::root::Root;
use crate::{Code, CongruenceReport, Cost, Error, Plan, Report, Request, Result, WeightRange};
use num_bigint::BigInt;
use std::collections::BTreeMap;

pub(super) type Counts = BTreeMap<usize, BigInt>;

/// A table and the code that it is said to belong to.
pub struct Referee {
    pub(super) code: Code,
    pub(super) root: Root,
    pub(super) table: ClaimedTable,
    /// The counts that the table states exactly, its implicit zeros included.
    pub(super) claims: Counts,
}

impl Referee {
    /// Prepares to judge a table that was read for this code.
    pub fn new(code: &Code, table: ClaimedTable) -> Result<Self> {
        let weights = || table.entries.iter().map(|entry| entry.w);
        if table.entries.is_empty() || weights().chain(table.zeros_up_to).any(|w| w > code.length()) {
            return Err(Error::new(format!("the table was not read for {}", code.spec.label())));
        }
        let mut claims: Counts = table.zeros_up_to.iter().flat_map(|&last| 0..=last).map(|w| (w, 0.into())).collect();
        for entry in &table.entries {
            claims.remove(&entry.w);
            claims.extend(entry.exact().map(|count| (entry.w, count.clone())));
        }
        Ok(Self { code: code.clone(), root: Root::new(code), table, claims })
    }

    /// The weights that the table speaks of, however it is read.
    fn weights(&self) -> impl Iterator<Item = usize> {
        let tables = [&self.table].into_iter().chain(&self.table.rivals);
        tables.flat_map(|table| {
            let zeros = table.zeros_up_to.into_iter().flat_map(|last| [0, last]);
            table.entries.iter().filter(|entry| entry.is_claim()).map(|entry| entry.w).chain(zeros)
        })
    }

    /// The congruences that test the table, for a [`CongruenceReport`]; `None` if the code has none.
    /// They go as far as is short, or as far as `affordable` allows among the light weights.
    pub fn congruence_plan(&self, affordable: &dyn Fn(&Cost) -> bool) -> Option<Plan> {
        let weights = self.claims.keys().copied().chain(self.weights());
        let last = weights.filter_map(|w| self.root.link(w)).map(|link| link.w).max()?;
        self.root.congruence_plan(last, affordable)
    }

    fn range(&self) -> WeightRange {
        WeightRange { first: self.weights().min().unwrap_or(0), last: self.weights().max().unwrap_or(0) }
    }

    /// The count that would confirm the table.
    pub fn request(&self) -> Request {
        Request { weights: Some(self.range()), ..Request::new(self.code.spec.clone()) }
    }

    /// The verdict on the evidence so far. `residues` come from [`Referee::congruence_plan`], and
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

    /// A preposition and the root's name, for a fact about the root; nothing if that is the code itself.
    pub(super) fn related(&self, preposition: &str) -> String {
        let root = &self.root.code.spec;
        if *root == self.code.spec {
            String::new()
        } else {
            format!(" {preposition} the related code {}", root.label())
        }
    }

    /// The group that the congruences come from.
    pub(super) fn group(&self) -> String {
        Some(self.related("of"))
            .filter(|of| !of.is_empty())
            .map_or("the code's group".to_owned(), |of| format!("the group{of}"))
    }
}
