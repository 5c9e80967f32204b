//! The coordinates that the sets and the joins look at. A join takes its checks for independent coins, so a constant
//! coordinate, or a copy of another, would let far more pairs pass than it was priced for.

use crate::Code;
use crate::algebra::Bits;
use crate::method::join::Form;
use crate::words::{Kinds, overlapping_sets};

pub(super) struct Scope<'a> {
    code: &'a Code,
    /// With `Some(q)`, constant coordinates are left out; and past 1, all but one of each kind that has at least q.
    pub repeats: Option<usize>,
    pub columns: Vec<usize>,
    pub heaviest: usize,
}

impl<'a> Scope<'a> {
    pub fn new(code: &'a Code, heaviest: usize, repeats: Option<usize>) -> Self {
        let (all, varies) = (0..code.length(), |&j: &usize| code.generator.rows.iter().any(|row| row.get(j)));
        let columns = match repeats {
            None => all.collect(),
            Some(..=1) => all.filter(varies).collect(),
            Some(q) => Kinds::new(&code.generator, &code.offset()).with_repeats(q),
        };
        Self { code, repeats, columns, heaviest }
    }

    /// The fewest coordinates that still hold an information set.
    pub fn choose(code: &'a Code, heaviest: usize) -> Self {
        let usual = Kinds::new(&code.generator, &code.offset()).usual_repeats();
        let is_of_use = |own: &Self| {
            own.columns.len() < code.length()
                && code.generator.clone().reduce_on(own.columns.iter().copied()).len() == code.dimension()
        };
        let mut offers = [usual, 1].into_iter().map(|q| Self::new(code, heaviest, Some(q)));
        offers.find(is_of_use).unwrap_or_else(|| Self::new(code, heaviest, None))
    }

    /// The most ones that a word of this weight has on the columns.
    pub fn ones(&self, weight: usize) -> usize {
        weight / self.repeats.unwrap_or(1).max(1)
    }

    pub fn mask(&self) -> Bits {
        Bits::from_support(self.code.length(), self.columns.iter().copied())
    }

    pub fn sets(&self, count: usize) -> Vec<Vec<usize>> {
        let sets = overlapping_sets(&self.code.generator.select(&self.columns), count);
        sets.into_iter().map(|set| set.into_iter().map(|j| self.columns[j]).collect()).collect()
    }

    /// By weight, the number of stages that meet all its words.
    pub fn needed(&self, sets: &[Vec<usize>]) -> Vec<usize> {
        let mut multiplicities = vec![0; self.code.length()];
        sets.iter().flatten().for_each(|&j| multiplicities[j] += 1);
        multiplicities.sort_unstable_by(|a, b| b.cmp(a));
        (0..=self.heaviest).map(|w| 1 + multiplicities[..self.ones(w)].iter().sum::<usize>()).collect()
    }

    /// The code as a stage joins it. `None` if it cannot ignore so many sets.
    pub fn form(&self, sets: &[Vec<usize>], stage: usize, ignored: usize) -> Option<Form> {
        let (n, m, own, most) = (self.code.length(), sets.len(), &sets[stage % sets.len()], self.ones(self.heaviest));
        let others = || before(stage, ignored, m);
        (ignored < m && ignored <= stage).then_some(())?;
        let mut skipped: Vec<usize> = others().flat_map(|(set, _)| sets[set].iter().copied()).collect();
        let (all, elsewhere) = (own.len() + skipped.len(), others().map(|(_, level)| level).sum::<usize>());
        let are_disjoint = Bits::from_support(n, own.iter().chain(&skipped).copied()).weight() == all;
        let fits = ignored == 0 || are_disjoint && all < self.columns.len() && stage / m + elsewhere <= most;
        let mask = self.mask();
        skipped.extend((0..n).filter(|&j| !mask.get(j)));
        fits.then(|| Form::narrowed(self.code, own, self.heaviest, &skipped, most - elsewhere))
    }

    /// The code as every stage on a set joins it, unless that is narrowed.
    pub fn whole_form(&self, sets: &[Vec<usize>], set: usize) -> Form {
        self.form(sets, set, 0).expect("a stage may ignore nothing")
    }
}

/// The sets of so many stages before one, each with the level that a word has at least there if none of them met it.
#[inline(always)]
pub(super) fn before(stage: usize, count: usize, sets: usize) -> impl Iterator<Item = (usize, usize)> {
    (stage - count..stage).map(move |earlier| (earlier % sets, earlier / sets + 1))
}
