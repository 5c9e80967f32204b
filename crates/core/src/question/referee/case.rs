//! A table that is to be judged, and the work that judging it needs.

use crate::question::Resources;
use crate::question::evidence::budget::Budget;
use crate::question::evidence::root::Root;
use crate::table::ClaimedTable;
use crate::{Code, CongruenceReport, Error, Request, Result, WeightRange};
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

    /// The congruences that test the table, as far as there is time for them; `None` if the code has none.
    pub async fn residues(&self, cx: &Resources<'_>) -> Result<Option<CongruenceReport>> {
        let weights = self.claims.keys().copied().chain(self.weights());
        match weights.filter_map(|w| self.root.link(w)).map(|link| link.w).max() {
            Some(last) => Budget::new(cx, 1).residues(&self.root, last).await,
            None => Ok(None),
        }
    }

    pub(super) fn range(&self) -> WeightRange {
        WeightRange { first: self.weights().min().unwrap_or(0), last: self.weights().max().unwrap_or(0) }
    }

    /// The count that would confirm the table.
    pub fn request(&self) -> Request {
        Request { weights: Some(self.range()), ..Request::new(self.code.spec.clone()) }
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
