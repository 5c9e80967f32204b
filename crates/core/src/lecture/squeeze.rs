//! How a squeeze's gap closes, weight by weight.

use crate::{Integer, Squeeze, SqueezeTerm};
use num_bigint::BigInt;

impl Squeeze {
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
