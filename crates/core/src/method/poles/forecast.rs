//! Rough prices for the orders, which say where to look before any count is planned.

use crate::algebra::binomial;
use crate::enumerator::poles::{Facts, Pole};
use crate::{Code, WeightRange};
use num_bigint::BigUint;

/// For each source, how many of its unknown values are counted.
pub(super) type Purchase = [usize; 5];

/// A set of a signed sum costs a candidate over 2^this.
const SETS_BITS: usize = 5;

pub(super) struct Forecast {
    facts: Facts,
    /// For each source, its unknown values. Other poles have none.
    pub unknown: [Vec<usize>; 5],
    /// The binomial coefficients of the dimensions: the code's, the dual's, their sum's, and the length.
    rows: [Vec<BigUint>; 4],
    hull: usize,
    /// What the known group may save.
    gain: usize,
}

impl Forecast {
    pub fn new(code: &Code, facts: Facts, hull: usize) -> Self {
        let (n, k) = (code.length(), code.dimension());
        let unknown = Pole::ALL.map(|pole| facts.unknown(pole).filter(|_| facts.source(pole) == pole).collect());
        let gain = n.pow(u32::from(!code.known_automorphisms().is_empty()) + u32::from(code.group.action().is_some()));
        Self { facts, unknown, rows: [k, n - k, n - hull, n].map(binomial::row), hull, gain }
    }

    /// The orders that a purchase gives.
    pub fn orders(&self, purchase: Purchase) -> [usize; 5] {
        let order = |pole: Pole| {
            let source = self.facts.source(pole) as usize;
            self.unknown[source].get(purchase[source]).copied().unwrap_or(self.facts.length + 1)
        };
        Pole::ALL.map(order)
    }

    pub fn suffices(&self, purchase: Purchase) -> bool {
        Facts::equations(self.orders(purchase)) > self.facts.length
    }

    /// The last value that is counted at each source that has one.
    pub fn tops(&self, purchase: Purchase) -> impl Iterator<Item = (Pole, usize)> {
        let top = move |pole: Pole| Some((pole, self.unknown[pole as usize][purchase[pole as usize].checked_sub(1)?]));
        Pole::ALL.into_iter().filter_map(top)
    }

    /// A word of weight w has about w·k/n ones on an information set.
    fn words(&self, row: usize, top: usize) -> BigUint {
        let (n, sizes) = (self.facts.length.max(1), &self.rows[row]);
        let ones = (top * (sizes.len() - 1)).min(n * ((sizes.len() - 1) / 2));
        (&sizes[ones / n] * (n - ones % n) + &sizes[ones.div_ceil(n)] * (ones % n)) / n + top
    }

    pub fn price(&self, pole: Pole, top: usize) -> BigUint {
        let sets = || &self.rows[3][top.min(self.facts.length / 2)] >> (SETS_BITS + self.hull.min(8));
        let price = match pole {
            Pole::Zero | Pole::Infinity => self.words(0, top),
            Pole::One | Pole::MinusOne => self.words(1, top),
            Pole::I => self.words(2, top).min(sets()),
        };
        price / self.gain
    }

    pub fn total(&self, tops: impl Iterator<Item = (Pole, usize)>) -> BigUint {
        tops.map(|(pole, top)| self.price(pole, top)).sum()
    }

    /// Buys the value that is cheapest for its equations, until there are enough.
    pub fn greedy(&self) -> Purchase {
        let mut purchase = [0; 5];
        let offer = |purchase: Purchase, i: usize| {
            let (mut next, &top) = (purchase, self.unknown[i].get(purchase[i])?);
            next[i] += 1;
            let gained = Facts::equations(self.orders(next)) - Facts::equations(self.orders(purchase));
            Some(self.price(Pole::ALL[i], top) / gained)
        };
        let mut offers: [_; 5] = std::array::from_fn(|i| offer(purchase, i));
        while !self.suffices(purchase) {
            let open = (0..5).filter(|&i| offers[i].is_some());
            let i = open.min_by_key(|&i| &offers[i]).expect("all the values at 0 suffice");
            purchase[i] += 1;
            offers[i] = offer(purchase, i);
        }
        purchase
    }

    /// The single counts that give a range without the rest: from its light end, and from its heavy one.
    pub fn ends(&self, range: WeightRange) -> impl Iterator<Item = (Pole, usize)> {
        let n = self.facts.length;
        let heavy = (self.facts.source(Pole::Infinity) == Pole::Infinity).then_some((Pole::Infinity, n - range.first));
        [(Pole::Zero, range.last)].into_iter().chain(heavy)
    }
}
