//! Two searches for a canonical form, side by side.

use super::group_search::GroupSearch;
use super::search::Symmetry;
use crate::meter::steps_until;
use crate::{Code, Permutation};
use num_bigint::BigUint;

/// The work that is done before anyone asks: a few hundredths of a second.
const UNASKED: u64 = 1 << 25;

type Kind = fn(&GroupSearch) -> Option<&Symmetry>;
const KINDS: [Kind; 3] = [GroupSearch::by_theorem, GroupSearch::by_search, GroupSearch::by_sample];

pub(crate) enum Ruling {
    Equivalent(Permutation),
    Inequivalent { orders: [BigUint; 2] },
}

pub(crate) struct Forms {
    searches: [GroupSearch; 2],
    threads: usize,
    pub ruling: Option<Ruling>,
}

impl Forms {
    fn new(codes: &[Code; 2], threads: usize) -> Self {
        Self { searches: codes.each_ref().map(|code| GroupSearch::new(code, threads)), threads, ruling: None }
    }

    pub fn begun(codes: &[Code; 2]) -> Self {
        let mut forms = Self::new(codes, 1);
        while !forms.step(codes) && forms.searches.iter().all(|search| search.spent() < UNASKED) {}
        forms
    }

    pub fn advance(&mut self, codes: &[Code; 2], threads: usize, pause: &dyn Fn() -> bool) -> bool {
        if self.ruling.is_none() && self.threads != threads {
            *self = Self::new(codes, threads);
        }
        steps_until(pause, || self.step(codes))
    }

    fn step(&mut self, codes: &[Code; 2]) -> bool {
        let open = self.searches.iter_mut().filter(|search| !search.is_exhausted());
        let next = open.min_by_key(|search| (search.is_done(), search.spent()));
        if let Some(search) = next.filter(|_| self.ruling.is_none()) {
            let results = |search: &GroupSearch| KINDS.map(|kind| kind(search).is_some());
            let before = results(search);
            search.step();
            if results(search) != before {
                self.ruling = self.rule(codes);
            }
        }
        self.ruling.is_some()
    }

    /// Equal forms prove an equivalence however they were reached. Unequal ones must be canonical in the same sense.
    fn rule(&self, [from, to]: &[Code; 2]) -> Option<Ruling> {
        let [first, second] = &self.searches;
        let pairs = KINDS.map(|kind| kind(first).zip(kind(second)));
        let mut permutations =
            pairs.iter().flatten().map(|(a, b)| Permutation::between(&a.coordinates, &b.coordinates));
        if let Some(permutation) = permutations.find(|permutation| permutation.maps(&from.generator, &to.generator)) {
            return Some(Ruling::Equivalent(permutation));
        }
        let (orders, [by_theorem, by_search, _]) =
            ([first.whole()?.order.clone(), second.whole()?.order.clone()], pairs);
        (orders[0] != orders[1] || by_theorem.or(by_search).is_some()).then_some(Ruling::Inequivalent { orders })
    }
}
