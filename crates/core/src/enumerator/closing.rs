//! How far an identity has closed the lower bounds, as a report gives it.

use super::figure::Figure;
use super::identity::Identity;
use crate::enumerator::Law;
use crate::sentence::{count, indexed, variable};
use crate::{Check, Integer, Sentence, Source, Status, Weight, sentence};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use serde::{Deserialize, Serialize};

/// The identity Σ c_w·A_w = K_j of a squeeze, with what is known of each A_w.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Squeeze {
    /// j.
    pub index: usize,
    /// K_j, which is known beforehand.
    pub value: Integer,
    /// The weights up to this one are counted completely. Above it every c_w is positive.
    pub light: usize,
    /// One for each weight of the identity, from 0 to the top one.
    pub terms: Vec<SqueezeTerm>,
    /// K_j less the sum, once the light weights are counted. At 0 no word is missing.
    pub gap: Option<Integer>,
    /// The signed sums that give K_j, the lowest first. There are none where theory alone gives it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sums: Vec<SignedSum>,
}

/// S_j = Σ A_w·i^w·P_j(w), where P_j is the Krawtchouk polynomial. It is summed over the sets of j coordinates.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SignedSum {
    /// j.
    pub j: usize,
    /// S_j.
    pub value: Integer,
    /// The number of the Gleason coefficient that it fixes, given the lower sums.
    pub index: usize,
    /// That coefficient.
    #[serde(rename = "K")]
    pub coefficient: Integer,
}

/// One weight of a [`Squeeze`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SqueezeTerm {
    /// The weight.
    pub w: usize,
    /// c_w.
    pub factor: Integer,
    /// How many different words are known. It is only a lower bound until the weight's row is exact.
    pub found: Integer,
    /// The number of orbits that are known; absent if none are kept.
    pub orbits: Option<u64>,
}

impl Squeeze {
    /// `figures` go up to the top weight. `None` while the identity has no value.
    pub(crate) fn new(identity: &Identity, figures: &[Figure], orbits: impl Fn(usize) -> Option<u64>) -> Option<Self> {
        let term = |(w, factor): (usize, &BigInt)| SqueezeTerm {
            w,
            factor: factor.clone().into(),
            found: if w == 0 { 1.into() } else { figures[w].lower_bound().into() },
            orbits: orbits(w),
        };
        Some(Self {
            index: identity.index(),
            value: identity.value.clone()?.into(),
            light: identity.light(),
            terms: identity.terms().map(term).collect(),
            gap: identity.gap(figures).map(Into::into),
            sums: identity.sums.clone(),
        })
    }

    /// Where K_j comes from, if signed sums give it.
    pub fn derivation(&self) -> Option<Sentence> {
        let step = |SignedSum { j, value, index, coefficient }: &SignedSum| {
            sentence![indexed("S", j), " = ", value, " gives ", indexed("K", index), " = ", coefficient]
        };
        (!self.sums.is_empty()).then(|| sentence! {
            "A signed sum ", indexed("S", "j"), " adds a sign for each set of ", variable("j"), " coordinates, and ",
            "needs no word of the code. Each fixes one more coefficient, from the last down: ",
            Sentence::joined(self.sums.iter().map(step), "; "), ".",
        })
    }

    /// Whether the gap is 0.
    pub fn is_closed(&self) -> bool {
        self.gap.as_ref().is_some_and(|gap| gap.0.is_zero())
    }

    /// Whether a term's weight has been counted and has no words.
    fn is_empty(&self, term: &SqueezeTerm) -> bool {
        term.w <= self.light && self.gap.is_some() && term.found.0.is_zero()
    }

    /// The identity with its own numbers, from the top weight down, without the terms of [`Self::omission`].
    pub fn identity(&self) -> Sentence {
        let is_shown = |term: &&SqueezeTerm| !self.is_empty(term);
        let written = self.terms.iter().rev().filter(is_shown).enumerate().map(|(i, SqueezeTerm { w, factor, .. })| {
            let sign = if factor.0.is_negative() { " − " } else { " + " };
            sentence![(i > 0).then(|| sentence![sign, factor.0.abs(), "·"]), count(*w)]
        });
        sentence![Sentence::joined(written, ""), " = ", indexed("K", self.index), " = ", self.value]
    }

    /// Says which terms [`Self::identity`] leaves out, if there are any.
    pub fn omission(&self) -> Option<Sentence> {
        let mut empty = self.terms.iter().filter(|term| self.is_empty(term)).map(|term| count(term.w));
        let first = empty.next()?;
        Some(match empty.next_back() {
            None => sentence!["The term of ", first, " is left out, since that count is 0."],
            Some(last) => sentence!["From ", first, " to ", last, ", the terms of counts that are 0 are left out."],
        })
    }

    /// Why a gap of 0 is a proof.
    pub fn argument(&self) -> Sentence {
        let (factor, weight) = (indexed("c", "w"), indexed("A", "w"));
        sentence![
            "Gleason’s theorem gives one identity among the light counts: the sum of ",
            factor,
            "·",
            weight,
            " is ",
            indexed("K", self.index),
            " = ",
            self.value,
            ". The weights up to ",
            self.light,
            " are counted completely. Above them every ",
            factor,
            " is positive, so the words that were found can only fall short, by the gap."
        ]
    }

    /// What the gap is now.
    pub fn state(&self) -> Sentence {
        match &self.gap {
            None => sentence!["There is no gap until the weights up to ", self.light, " are counted."],
            Some(_) if self.is_closed() => sentence!["These words make up the whole sum, so the gap is 0."],
            Some(gap) => sentence!["These words leave a gap of ", gap, "."],
        }
    }

    /// Why a row of a weight in the identity has its count or its bounds.
    pub fn explanation(&self, row: &Weight) -> Vec<Sentence> {
        let Some(SqueezeTerm { w, factor, found, orbits }) = self.terms.iter().find(|term| term.w == row.w) else {
            return Vec::new();
        };
        let orbits = orbits.map(|orbits| {
            sentence![", in ", Integer::from(orbits), if orbits == 1 { " orbit" } else { " different orbits" }]
        });
        let mut steps = vec![sentence![found, " different words of weight ", w, " are known", orbits, "."]];
        let Some(gap) = self.gap.as_ref().filter(|_| *w > self.light) else {
            steps.push(sentence![
                "That is only a bound, since the complete count up to weight ",
                self.light,
                " is not done."
            ]);
            return steps;
        };
        steps.push(sentence!["Gleason’s theorem gives ", self.identity(), "."]);
        steps.extend(self.omission().into_iter().chain(self.derivation()));
        steps.push(sentence![
            "The weights up to ",
            self.light,
            " were counted completely. With the words that were found above them, ",
            "the left side falls short by a gap of ",
            gap,
            ". Each missing word of weight ",
            w,
            " adds ",
            factor,
            " to the gap, and none takes from it."
        ]);
        steps.push(match (row.status, self.is_closed()) {
            (Status::Exact, _) => sentence!["So no word is missing."],
            (_, true) => sentence!["The figure is a count only once the checks on these words are complete."],
            (_, false) => sentence!["So at most ", &gap.0 / &factor.0, " words of this weight are missing."],
        });
        steps
    }

    /// The upper bounds F_w + ⌊gap/c_w⌋, by weight.
    pub(crate) fn upper_bounds(&self) -> impl Iterator<Item = (usize, BigInt)> {
        let gap = self.gap.as_ref().filter(|gap| !gap.0.is_negative());
        let heavy = self.terms.iter().filter(|term| term.w > self.light);
        heavy.filter_map(move |term| Some((term.w, &term.found.0 + &gap?.0 / &term.factor.0)))
    }

    /// Makes counts of the lower bounds. The gap must be 0.
    pub(crate) fn close(&self, figures: &mut [Figure]) {
        assert!(self.is_closed());
        for term in self.terms.iter().filter(|term| term.w > self.light) {
            if figures[term.w].exact().is_none() {
                figures[term.w] = Figure::Exact(term.found.0.clone(), Source::Squeezed);
            }
        }
    }

    /// The check that the gap is not negative, once there is one, and that it is 0 if all `figures` are counts.
    pub(crate) fn check(&self, figures: &[Figure]) -> Option<Check> {
        let (gap, j) = (self.gap.as_ref()?, self.index);
        let is_counted = self.terms[1..].iter().all(|term| figures[term.w].exact().is_some());
        let failure = if gap.0.is_negative() {
            Some(sentence!["More words were found than ", indexed("K", j), " allows: the gap is ", gap, "."])
        } else {
            (is_counted && !self.is_closed()).then(|| {
                sentence!["All words were counted, and still fall short of ", indexed("K", j), " by ", gap, "."]
            })
        };
        let detail = sentence![
            "The words that were found leave a gap of ",
            gap,
            " to ",
            indexed("K", j),
            " = ",
            self.value,
            ", which is not negative."
        ];
        Some(Check::new(Law::Gap, failure, detail))
    }
}
