//! Says what a plan does, and where Gleason's coefficients came from.

use crate::sentence::{code, count, indexed};
use crate::{Gleason, Origin, PlanSummary, Sentence, Technique, sentence};
use std::ops::Range;

impl PlanSummary {
    /// The method, and what it does in this plan.
    pub fn procedure(&self) -> Sentence {
        let part = |Technique { method, weights, description, .. }: &Technique| {
            let other = sentence!["The weights up to ", weights.last, " are left to ", code(method), ". "];
            sentence![(*method != self.method).then_some(other), description]
        };
        sentence!["The method is ", code(self.method), ". ", Sentence::joined(self.techniques.iter().map(part), " ")]
    }
}

/// K_i to K_j, for a range that is not empty.
pub(super) fn coefficients(Range { start, end }: Range<usize>) -> Sentence {
    sentence![indexed("K", start), (end > start + 1).then(|| sentence![" to ", indexed("K", end - 1)])]
}

impl Gleason {
    /// How many of the coefficients the light counts fix. They are the first.
    pub fn fixed_by_counts(&self) -> usize {
        self.origins.iter().take_while(|&&origin| origin == Origin::Count).count()
    }

    /// Where all the known coefficients come from.
    pub fn provenance(&self) -> impl Iterator<Item = Sentence> {
        let by_counts = self.fixed_by_counts().checked_sub(1).map(|last| match last * self.kind.invariants().step {
            0 => sentence!["The zero word fixes ", indexed("K", 0), "."],
            w => sentence!["The counts up to weight ", w, " fix ", coefficients(0..last + 1), "."],
        });
        by_counts.into_iter().chain(self.provenance_of_the_rest())
    }

    /// Where those come from that the counts do not fix, if there are any.
    pub fn provenance_of_the_rest(&self) -> Option<Sentence> {
        let first = self.fixed_by_counts();
        let (w, rest) = (first * self.kind.invariants().step, || coefficients(first..self.origins.len()));
        Some(match self.origins.get(first)? {
            Origin::Count => return None,
            Origin::Shadow => sentence!["The lightest words of the shadow fix ", rest(), "."],
            Origin::Poles => {
                let end = first + self.origins[first..].iter().take_while(|&&origin| origin == Origin::Poles).count();
                let last = (end < self.origins.len())
                    .then(|| sentence![" The congruence picks ", indexed("K", end), " from its two possible values."]);
                sentence!["Signed sums over small sets of coordinates fix ", coefficients(first..end), ".", last]
            }
            Origin::Congruence => sentence! {
                "Weight ", w, " needs no count: ", rest(), " has only two possible values, and the congruence picks one.",
            },
            Origin::SignedSum => sentence! {
                "Signed sums over small sets of coordinates fix ", rest(), ", and with the first of these the squeeze proves ",
                count(w), ".",
                (!self.candidates.is_empty()).then_some(" The last has only two possible values, and the congruence tests it."),
            },
            Origin::ClosedForm => sentence! {
                "The squeeze takes ", rest(), " from its closed form, and so proves ", count(w), ".",
                (!self.candidates.is_empty()).then_some(" Only two values are possible, and the congruence tests that choice."),
            },
        })
    }
}
