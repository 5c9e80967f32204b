//! Lets several counts keep their sums in one tally.

use super::{Slice, Slices};
use crate::count::tally::Tally;

/// Counter c of count `index` is counter c·`of` + `index` of the tally.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub index: usize,
    pub of: usize,
}

impl Label {
    pub fn slices(self, own: Slices) -> Slices {
        Box::new(
            own.map(move |slice| Box::new(Labelled { slice, label: self, tally: Tally::default() }) as Box<dyn Slice>),
        )
    }

    /// This count's own tally.
    pub fn read(self, shared: &Tally) -> Tally {
        shared.relabelled(|counter| (counter % self.of == self.index).then_some(counter / self.of))
    }
}

struct Labelled {
    slice: Box<dyn Slice>,
    label: Label,
    tally: Tally,
}

impl Slice for Labelled {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let done = self.slice.step(&mut self.tally);
        if done.is_none() {
            tally.merge(&self.tally.relabelled(|counter| Some(counter * self.label.of + self.label.index)));
        }
        done
    }
}
