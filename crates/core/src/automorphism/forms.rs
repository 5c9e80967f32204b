//! Two searches for a canonical form, side by side.

use super::group_search::GroupSearch;
use crate::meter::steps_until;
use crate::{Code, Permutation};
use num_bigint::BigUint;

/// The work that is done before anyone asks: a few hundredths of a second.
const UNASKED: u64 = 1 << 25;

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
        let open = self.searches.iter_mut().filter(|search| !search.is_done());
        if let Some(search) = open.min_by_key(|search| search.spent()).filter(|_| self.ruling.is_none()) {
            let results = |search: &GroupSearch| search.results().iter().flatten().count();
            let before = results(search);
            search.step();
            if results(search) > before {
                self.ruling = self.rule(codes);
            }
        }
        self.ruling.is_some()
    }

    /// Equal forms prove an equivalence however they were reached. Unequal ones must both be proved canonical.
    fn rule(&self, [from, to]: &[Code; 2]) -> Option<Ruling> {
        let [first, second] = self.searches.each_ref().map(GroupSearch::results);
        let pairs = first.into_iter().zip(second).filter_map(|(a, b)| a.zip(b));
        let mut permutations = pairs.map(|(a, b)| Permutation::between(&a.coordinates, &b.coordinates));
        match permutations.find(|permutation| permutation.maps(&from.generator, &to.generator)) {
            Some(permutation) => Some(Ruling::Equivalent(permutation)),
            None => Some(Ruling::Inequivalent { orders: [first[0]?.order.clone(), second[0]?.order.clone()] }),
        }
    }
}
