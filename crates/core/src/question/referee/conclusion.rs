//! From the faults that a trial found to findings and a verdict.

use super::case::{Counts, Referee};
use super::test::Test;
use super::trial::{Trial, weights};
use super::{Finding, Review, Rounding, Verdict, rounding};
use crate::table::{ClaimedTable, Condition, Entry};
use crate::{Check, FORMAT, Report, Sentence, sentence};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};

impl Trial<'_> {
    fn finding(&self, w: usize, fault: &Sentence) -> Finding {
        let Referee { table, claims, .. } = self.referee;
        let stated = match table.entries.iter().find(|entry| entry.w == w) {
            Some(entry) => sentence![" is given as ", entry.sentence()],
            None => sentence![" is left out, which means 0"],
        };
        let right = self.known[w].exact.clone();
        let implied = self.implied.as_ref().filter(|_| right.is_none()).map(|counts| counts[w].clone());
        let nearest = match (&self.known[w].class, claims.get(&w)) {
            (Some(class), Some(count)) if right.is_none() && !class.contains(count) => class.around(count),
            _ => Vec::new(),
        };
        let remedy = match (&right, &implied, &nearest[..]) {
            (Some(right), ..) => sentence![" The right count is ", right, "."],
            (_, Some(implied), _) => sentence![" The other entries imply ", implied, "."],
            (.., [only]) => sentence![" The nearest possible count is ", only, "."],
            (.., [first, second]) => sentence![" The nearest possible counts are ", first, " and ", second, "."],
            _ => Sentence::default(),
        };
        Finding {
            right: right.map(Into::into),
            implied: implied.map(Into::into),
            nearest: nearest.into_iter().map(Into::into).collect(),
            ..Finding::new(Some(w), sentence![sentence::count(w), stated, ", but ", fault, ".", remedy])
        }
    }

    fn rounding(&self) -> Option<Rounding> {
        let Referee { code, claims, .. } = self.referee;
        let long = || claims.iter().filter(|(_, count)| !rounding::is_safe(count));
        if !long().all(|(_, count)| rounding::could_be_a_double(count)) {
            return None;
        }
        let ours: Counts =
            self.known.iter().enumerate().filter_map(|(w, known)| Some((w, known.exact.clone()?))).collect();
        let counted = claims.keys().all(|w| ours.contains_key(w));
        let unrounded = match &self.implied {
            Some(counts) if !counted => counts.iter().cloned().enumerate().collect(),
            _ if counted => ours,
            _ => {
                // With nothing to compare, the sign is a sum that is off in its last digits only.
                let sum: BigInt = self.completed().into_iter().flatten().sum();
                let (size, from) = (BigInt::from(1) << code.dimension(), *long().next()?.0);
                let is_close = (&sum - &size).abs() * 10u64.pow(14) <= size;
                let failed = self.outcomes.passed(Test::MacWilliams) == Some(false);
                let is_telling = long().filter(|(_, count)| count.bits() > 60).count() > 2;
                return (is_close && failed && is_telling).then(|| Rounding {
                    from,
                    unrounded: BTreeMap::new(),
                    counted,
                });
            }
        };
        let wrong: Vec<(&usize, &BigInt)> = long().filter(|&(w, count)| *count != unrounded[w]).collect();
        let from = *wrong.first()?.0;
        let all_rounded = wrong.iter().all(|(w, count)| rounding::is_rounded(count, &unrounded[*w]));
        let nonzero = unrounded.into_iter().filter(|(_, count)| !count.is_zero()).map(|(w, count)| (w, count.into()));
        all_rounded.then(|| Rounding { from, unrounded: nonzero.collect(), counted })
    }

    pub fn conclude(self, count: Option<&Report>) -> Review {
        let Referee { code, table, claims, .. } = self.referee;
        let rounding = self.rounding();
        let is_rounded = |w: &usize| {
            let exact = rounding.as_ref().and_then(|rounding| rounding.unrounded.get(w));
            exact.zip(claims.get(w)).is_some_and(|(exact, count)| rounding::is_rounded(count, &exact.0))
        };
        let rounded = sentence!["that is rounded to double precision"];
        let finding = |(w, fault): (&usize, &Sentence)| self.finding(*w, if is_rounded(w) { &rounded } else { fault });
        let mut findings: Vec<Finding> = self.faults.iter().map(finding).collect();
        if findings.is_empty() {
            let general = |check: &Check| Finding::new(None, check.sentence());
            findings.extend(self.outcomes.checks().filter(|check| !check.passed).map(general));
        }

        let mut notes = Vec::new();
        if count.is_some_and(|report| !report.passed()) {
            notes.push("The count failed one of its checks, so it was not used.".to_owned());
        }
        let figures = || table.entries.iter().filter(|entry| entry.is_claim());
        let (first, last) =
            (figures().next().map_or(0, |entry| entry.w), figures().next_back().map_or(0, |entry| entry.w));
        let is_listed = |w: &usize| claims.contains_key(w) || table.entries.iter().any(|entry| entry.w == *w);
        let skipped: Vec<usize> =
            (first..last).filter(|w| !is_listed(w) && self.known[*w].at_least.is_positive()).collect();
        // A table from weight 0 that skips a weight may mean 0 there, or nothing.
        let has_doubtful_gap = first == 0 && !table.elided && !skipped.is_empty();
        if !skipped.is_empty() {
            notes.push(format!("The table leaves out {}, where the code has words.", weights(&skipped)));
        }
        let approximate: Vec<usize> = figures().filter(|entry| entry.exact().is_none()).map(|entry| entry.w).collect();
        if !approximate.is_empty() {
            notes.push(format!(
                "Only bounds, leading digits or congruences are given at {}, so no count can confirm them.",
                weights(&approximate)
            ));
        }
        let is_near = |entry: &&Entry| entry.conditions.iter().any(|condition| matches!(condition, Condition::Near(_)));
        notes.extend(figures().filter(is_near).take(4).map(|Entry { w, .. }| {
            let ours = self.known[*w].exact.as_ref().map(|exact| format!(" The count is {exact}."));
            format!(
                "The table does not say how near its figure at weight {w} is, so that is not tested.{}",
                ours.unwrap_or_default()
            )
        }));
        notes.extend(
            table
                .unread
                .iter()
                .map(|text| format!("{text} was not read but could hold entries, so the table cannot be confirmed.")),
        );
        let stated: BTreeSet<usize> = figures().map(|entry| entry.w).chain(claims.keys().copied()).collect();
        let uncounted: Vec<usize> = stated.into_iter().filter(|&w| self.known[w].exact.is_none()).collect();
        let has_count = count.is_some_and(Report::passed);

        let (verdict, summary) =
            if let Some(Rounding { from, unrounded, .. }) = rounding.as_ref().filter(|_| !findings.is_empty()) {
                let summary = match unrounded.is_empty() {
                    true => format!(
                        "Counts were rounded to double precision. Those below weight {from} are too short for that."
                    ),
                    false => format!("From weight {from} on, the counts were rounded to double precision."),
                };
                (Verdict::Refuted, summary)
            } else if !findings.is_empty() {
                (Verdict::Refuted, format!("This cannot be the table of {}.", code.spec.label()))
            } else if has_count
                && uncounted.is_empty()
                && approximate.is_empty()
                && !has_doubtful_gap
                && table.unread.is_none()
            {
                let is_whole = self.outcomes.passed(Test::Sum).is_some();
                let extent = if is_whole { "" } else { " The table is only a part of the distribution." };
                (Verdict::Confirmed, format!("Every entry, from weight {first} to {last}, equals the count.{extent}"))
            } else {
                let open = if uncounted.is_empty() {
                    String::new()
                } else {
                    format!(" We have not counted {}.", weights(&uncounted))
                };
                (Verdict::Consistent, format!("No fault was found, which is no proof.{open}"))
            };
        let checks = self.outcomes.checks().cloned().collect();
        let (code, table) = (code.summary(), ClaimedTable { rivals: Vec::new(), ..table.clone() });
        Review {
            format: FORMAT,
            code,
            verdict,
            summary,
            findings,
            rounding,
            checks,
            notes,
            table,
            counted: None,
            failed: None,
        }
    }
}
