//! How a squeeze's gap closes, weight by weight.

use super::signed_sum;
use crate::{Integer, Sentence, Squeeze, SqueezeTerm, sentence};
use num_bigint::BigInt;

impl Squeeze {
    /// The sum that gives the first gap of [`Self::descent`]: the identity's value, less the light weights' terms.
    pub fn opening_gap(&self) -> Sentence {
        let light = self.terms.iter().filter(|term| term.w <= self.light && term.found != Integer::default());
        let terms = light.map(|term| (Integer(-&term.factor.0), sentence![term.found]));
        signed_sum([(self.value.clone(), Sentence::default())].into_iter().chain(terms).collect(), "·")
    }

    /// The gap that the light weights leave, and what is left of it after the words found at each heavier weight.
    /// The last of these is the gap itself. `None` until the light weights are counted.
    pub fn descent(&self) -> Option<(Integer, Vec<(&SqueezeTerm, Integer)>)> {
        self.gap.as_ref()?;
        let share = |term: &SqueezeTerm| &term.factor.0 * &term.found.0;
        let (light, heavy): (Vec<_>, Vec<_>) = self.terms.iter().partition(|term| term.w <= self.light);
        let start = &self.value.0 - light.into_iter().map(share).sum::<BigInt>();
        let mut left = start.clone();
        let step = |term| {
            left -= share(term);
            (term, left.clone().into())
        };
        let steps = heavy.into_iter().map(step).collect();
        Some((start.into(), steps))
    }
}
