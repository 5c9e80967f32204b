//! Holds a table against everything that is known about its code.

use super::case::{Counts, Referee};
use super::gleason_fit::{Fit, Form};
use super::rounding;
use super::test::{Outcomes, Test};
use crate::enumerator::macwilliams::dual_distribution;
use crate::enumerator::shadow::{self, ShadowBasis};
use crate::question::evidence::knowledge::Known;
use crate::sentence::{count as count_of, exponent};
use crate::{Sentence, sentence};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};

/// With more light weights than this, no one of them is singled out as the cause of a misfit.
const MAX_SUSPECTS: usize = 40;

pub(super) struct Trial<'a> {
    pub referee: &'a Referee,
    pub known: Vec<Known>,
    /// Why an entry is wrong, by weight.
    pub faults: BTreeMap<usize, Sentence>,
    /// The distribution that the entries without a fault imply.
    pub implied: Option<Vec<BigInt>>,
    pub outcomes: Outcomes,
}

impl<'a> Trial<'a> {
    /// Makes every test.
    pub fn hold(referee: &'a Referee, known: Vec<Known>, has_count: bool) -> Self {
        Self::open(referee, known, has_count).close()
    }

    /// Whether some test fails. It makes no more of them than it must.
    pub fn refutes(referee: &'a Referee, known: Vec<Known>, has_count: bool) -> bool {
        let trial = Self::open(referee, known, has_count);
        trial.has_failed() || trial.close().has_failed()
    }

    pub fn has_failed(&self) -> bool {
        self.outcomes.checks().any(|check| !check.passed)
    }

    fn open(referee: &'a Referee, known: Vec<Known>, has_count: bool) -> Self {
        let mut trial = Self { referee, known, faults: BTreeMap::new(), implied: None, outcomes: Outcomes::default() };
        trial.single_entries(has_count);
        trial
    }

    fn close(mut self) -> Self {
        self.gleason();
        self.symmetry();
        self.whole();
        self
    }

    /// The root's counts by what is proved, and by the entries without a fault. Entries that
    /// contradict each other about one count are left out.
    fn trusted(&self) -> Counts {
        let Referee { root, claims, .. } = self.referee;
        let lift = |w: usize, count: &BigInt| root.link(w).and_then(|link| Some((link.w, link.up(count)?)));
        let (mut counts, mut disputed) = (Counts::new(), BTreeSet::new());
        let sound = claims.iter().filter(|(w, _)| !self.faults.contains_key(w));
        for (w, count) in sound.filter_map(|(&w, count)| lift(w, count)) {
            if counts.insert(w, count.clone()).is_some_and(|other| other != count) {
                disputed.insert(w);
            }
        }
        counts.retain(|w, _| !disputed.contains(w));
        counts.extend(self.known.iter().enumerate().filter_map(|(w, known)| lift(w, known.exact.as_ref()?)));
        counts
    }

    /// The code's own counts for a fit of its root, if nothing that is proved speaks against them.
    fn possible(&self, fit: &Fit) -> Option<Vec<BigInt>> {
        let (root, counts) = (&self.referee.root, fit.counts.as_ref()?);
        let own = |(w, known): (usize, &Known)| {
            root.link(w).map_or(Some(BigInt::ZERO), |link| link.down(&counts[link.w])).filter(|own| known.allows(own))
        };
        self.known.iter().enumerate().map(own).collect()
    }

    fn gleason(&mut self) {
        let Referee { root, claims, table, .. } = self.referee;
        let Some(form) = Form::new(&root.code) else { return };
        let (trusted, related) = (self.trusted(), self.referee.related("for"));
        let Some(first) = form.fit(&trusted) else { return };
        let differing = |counts: &[BigInt]| -> Vec<usize> {
            let inexact = table.entries.iter().filter(|entry| !entry.allows(&counts[entry.w])).map(|entry| entry.w);
            let all: BTreeSet<usize> =
                claims.iter().filter(|&(&w, c)| *c != counts[w]).map(|(&w, _)| w).chain(inexact).collect();
            all.into_iter().collect()
        };
        // A wrong light count moves all heavy ones by as much or more, so a fit that meets one that
        // it did not use, or misses it only by rounding, shows which entries are the wrong ones.
        let is_borne_out = |fit: &Fit, counts: &[BigInt]| {
            let is_spare = |w: usize| root.link(w).is_some_and(|link| !fit.used.contains(&link.w));
            let meets = |w: usize, count: &BigInt| *count == counts[w] || rounding::is_rounded(count, &counts[w]);
            claims.iter().any(|(&w, count)| is_spare(w) && !count.is_zero() && meets(w, count))
        };
        let is_proved = |w: usize| {
            self.known
                .iter()
                .enumerate()
                .any(|(own, known)| known.exact.is_some() && root.link(own).is_some_and(|l| l.w == w))
        };
        let suspects: Vec<usize> = first.used.iter().copied().filter(|&w| !is_proved(w)).collect();
        let without = |suspect: &usize| {
            let others = trusted.iter().filter(|(w, _)| *w != suspect).map(|(&w, count)| (w, count.clone()));
            let fit = form.fit(&others.collect())?;
            self.possible(&fit).filter(|counts| is_borne_out(&fit, counts))
        };

        let direct = self.possible(&first);
        let adds_no_fault = |counts: &[BigInt]| differing(counts).iter().all(|w| self.faults.contains_key(w));
        let implied = direct
            .clone()
            .filter(|counts| suspects.is_empty() || adds_no_fault(counts) || is_borne_out(&first, counts))
            .or_else(|| suspects.iter().filter(|_| suspects.len() <= MAX_SUSPECTS).find_map(without));
        let wrong = implied.as_ref().or(direct.as_ref()).map(|counts| differing(counts));
        let failure = match (&wrong, &direct) {
            (Some(wrong), _) if wrong.is_empty() => None,
            (Some(wrong), _) if implied.is_some() => Some(sentence!["It fails at ", weights(wrong), "."]),
            (Some(wrong), Some(counts)) => {
                let implied = sentence![count_of(wrong[0]), " = ", counts[wrong[0]]];
                Some(sentence![
                    "The table does not fit Gleason's form",
                    related,
                    ": its lighter counts imply ",
                    implied,
                    "."
                ])
            }
            _ => {
                let faults = "negative, fractional, or against what is proved.";
                Some(sentence![
                    "By Gleason's theorem",
                    related,
                    " the table's light counts imply others that are ",
                    faults
                ])
            }
        };
        let passes = sentence!["A possible distribution of Gleason's form", related, " gives these counts."];
        self.outcomes.enter(Test::Gleason, failure, passes);
        for w in wrong.into_iter().flatten().filter(|_| implied.is_some()) {
            let fault = || sentence!["with the other entries it does not fit Gleason's form", related];
            self.faults.entry(w).or_insert_with(fault);
        }
        if let Some(counts) = first.counts.as_ref().filter(|_| root.code.is_self_dual() && root.code.divisor == 2) {
            let shadow = ShadowBasis::new(root.code.length()).of_counts(counts);
            let check = shadow::check(&shadow, &self.referee.related("of"));
            self.outcomes.enter(Test::Shadow, (!check.passed).then(|| check.sentence()), check.sentence());
        }
        self.implied = implied;
    }

    /// Entries that stand for the same count of the root must agree.
    fn symmetry(&mut self) {
        let Referee { code, root, claims, .. } = self.referee;
        let (mut seen, mut compared, mut clashes) = (BTreeMap::new(), false, Vec::new());
        for (&w, count) in claims {
            let Some((at, lifted)) = root.link(w).and_then(|link| Some((link.w, link.up(count)?))) else { continue };
            if let Some((other, before)) = seen.insert(at, (w, lifted.clone())) {
                compared = true;
                clashes.extend((before != lifted).then_some((other, w)));
            }
        }
        let failure = clashes.first().map(|&(a, b)| {
            let cause = if a + b == code.length() && code.has_all_ones {
                "the code holds the all-ones word, so the two are equal".to_owned()
            } else {
                format!("both follow from one count{}", self.referee.related("of"))
            };
            let [first, second] = [a, b].map(|w| sentence![count_of(w), " = ", claims[&w]]);
            sentence![first, " and ", second, " cannot both be right: ", cause, "."]
        });
        if compared {
            let passes =
                sentence!["The counts agree where symmetries", self.referee.related("of"), " tie them together."];
            self.outcomes.enter(Test::Symmetry, failure, passes);
        }

        // The sum tells which of two mirror entries is the wrong one.
        let (&[(a, b)], true) = (&clashes[..], self.faults.is_empty()) else { return };
        let Some(mut counts) = self.completed().into_iter().collect::<Option<Vec<BigInt>>>() else { return };
        let excess = counts.iter().sum::<BigInt>() - (BigInt::from(1) << code.dimension());
        if let Some((w, mirror)) =
            [(a, b), (b, a)].into_iter().find(|&(w, mirror)| &counts[w] - &counts[mirror] == excess)
        {
            self.faults.insert(
                w,
                sentence!["it differs from ", count_of(mirror), ", and the sum shows which of the two is wrong"],
            );
            counts[w] = counts[mirror].clone();
            self.implied = Some(counts);
        }
    }

    /// The table with what symmetry and divisibility add to it.
    pub fn completed(&self) -> Vec<Option<BigInt>> {
        let Referee { code, root, claims, .. } = self.referee;
        let n = code.length();
        let count = |w: usize| {
            let stated = claims.get(&w).or_else(|| claims.get(&(n - w)).filter(|_| code.has_all_ones));
            stated
                .or_else(|| self.known[w].exact.as_ref().filter(|_| w == 0 || w == n || root.link(w).is_none()))
                .cloned()
        };
        (0..=n).map(count).collect()
    }

    fn whole(&mut self) {
        let code = &self.referee.code;
        let (k, counts) = (code.dimension(), self.completed());
        let (sum, size) = (counts.iter().flatten().sum::<BigInt>(), BigInt::from(1) << k);
        // Once all words are accounted for, the weights that are left have none.
        if sum < size && counts.contains(&None) {
            return;
        }
        let direction = if sum > size { " more than 2" } else { " fewer than 2" };
        let failure = (sum != size)
            .then(|| sentence!["The counts add up to ", (&sum - &size).abs(), direction, exponent(k), "."]);
        self.outcomes.enter(Test::Sum, failure, sentence!["The counts add up to 2", exponent(k), "."]);

        let counts: Vec<BigInt> = counts.into_iter().map(Option::unwrap_or_default).collect();
        let failure = match dual_distribution(&counts, k) {
            Err(w) => Some(format!("The dual code would have a negative or fractional number of words of weight {w}.")),
            Ok(dual) => (code.formally_self_dual && dual != counts)
                .then(|| "The dual code has the same distribution, but the table implies another.".to_owned()),
        };
        self.outcomes.enter(Test::MacWilliams, failure, "The counts imply a possible dual code.".to_owned());
    }
}

pub(super) fn weights(list: &[usize]) -> String {
    match list {
        [w] => format!("weight {w}"),
        [first, _, _, _, _, .., last] => format!("{} weights from {first} to {last}", list.len()),
        _ => format!("weights {}", list.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")),
    }
}
