//! The upper bounds that a squeeze's gap gives.

use super::fill::fill_in;
use crate::code::relation::Relation;
use crate::enumerator::figure::Figure;
use crate::{Code, Source, Squeeze, Status, Weight};

/// By weight, a count or an upper bound on it, each held as an exact figure; or nothing at all.
#[derive(Default)]
pub(super) struct Ceilings(Vec<Figure>);

impl Ceilings {
    pub fn new(code: &Code, figures: &[Figure], squeeze: Option<&Squeeze>) -> Self {
        let Some(squeeze) = squeeze else { return Self::default() };
        let mut ceilings = figures.to_vec();
        for (w, bound) in squeeze.upper_bounds().filter(|&(w, _)| figures[w].exact().is_none()) {
            ceilings[w] = Figure::Exact(bound, Source::Squeezed);
        }
        Self(fill_in(code, ceilings))
    }

    /// Those of a code whose counts only grow with its parent's.
    pub fn derive(self, relation: &Relation, parent: &Code, code: &Code) -> Self {
        if self.0.is_empty() || !matches!(relation, Relation::Punctured | Relation::EvenSubcode | Relation::Extended) {
            return Self::default();
        }
        Self(fill_in(code, relation.derive(parent, &self.0).0))
    }

    /// The row with its upper bound, unless it is a count.
    pub fn cap(&self, row: Weight) -> Weight {
        let bound = self.0.get(row.w).and_then(Figure::exact).filter(|_| row.status != Status::Exact);
        Weight { at_most: bound.cloned().map(Into::into), ..row }
    }
}
