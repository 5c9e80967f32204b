//! Lets several counts keep their sums in one tally.

use super::{Slice, Slices};
use crate::tally::Tally;

/// Counter c of count `index` is counter c·`of` + `index` of the tally.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub index: usize,
    pub of: usize,
}

impl Label {
    pub fn slices(self, own: Slices) -> Slices {
        relabelled(own, move |counter| counter * self.of + self.index)
    }

    /// This count's own tally.
    pub fn read(self, shared: &Tally) -> Tally {
        shared.relabelled(|counter| (counter % self.of == self.index).then_some(counter / self.of))
    }
}

/// The same work, with each sum under the counter that `label` gives it.
pub(super) fn relabelled(own: Slices, label: impl Fn(usize) -> usize + Copy + Send + 'static) -> Slices {
    Box::new(own.map(move |slice| Box::new(Labelled { slice, label, tally: Tally::default() }) as Box<dyn Slice>))
}

struct Labelled<L> {
    slice: Box<dyn Slice>,
    label: L,
    tally: Tally,
}

impl<L: Fn(usize) -> usize + Send> Slice for Labelled<L> {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let done = self.slice.step(&mut self.tally);
        if done.is_none() {
            tally.merge(&self.tally.relabelled(|counter| Some((self.label)(counter))));
        }
        done
    }
}
