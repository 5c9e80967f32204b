//! Buys the cheapest orders that suffice, and a surplus that checks them if that costs little more.

use super::Poles;
use super::forecast::{Forecast, Purchase};
use super::part::{Part, Subject};
use crate::enumerator::poles::Pole;
use crate::method::{Counter, Method, Prices, Task, no_bid, unless_hopeless};
use crate::{Cost, GleasonKind, Result, WeightRange};
use num_bigint::BigUint;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The price of planning and of solving.
pub(super) const START_COST: u64 = 1 << 26;
/// No plan was seen to undercut its forecast by 2^this.
const MARGIN_BITS: usize = 12;
/// A job of more than 2^this takes centuries, and its first purchase will do.
const REFINED_BITS: u64 = 62;
/// A cheaper count from one end is over before the purchases for the whole distribution could be priced.
const WORTH_A_MARKET: u64 = 1 << 30;
/// The search for a better purchase ends after so many moves.
const MOST_MOVES: usize = 8;

/// Where a count from the light end is best, another method makes it, and this one stays out of the bidding.
pub(in crate::method) fn least_cost(Task { code, lightest, .. }: Task) -> BigUint {
    let (n, k) = (code.length(), code.dimension());
    if code.gleason_kind() == Some(GleasonKind::Type2) {
        return no_bid();
    }
    // The most that the hull and the dual could give.
    let mut facts = code.facts();
    if code.has_all_ones && 2 * k > n && n % 4 == 0 {
        facts.divisors[1] = 4;
    }
    let forecast = Forecast::new(code, facts, k.min(n - k));
    let heavy =
        forecast.ends(WeightRange { first: lightest, last: n }).skip(1).map(|(pole, top)| forecast.price(pole, top));
    let whole = forecast.total(forecast.tops(forecast.greedy()));
    unless_hopeless((heavy.fold(whole, BigUint::min) >> MARGIN_BITS) + START_COST)
}

pub(in crate::method) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    let subject = Subject::new(task.code);
    let forecast = Forecast::new(task.code, subject.facts, subject.form.hull_dimension());
    let greedy = forecast.greedy();
    let range = WeightRange { first: task.lightest.min(task.heaviest), last: task.heaviest };
    // A count from one end could give the whole distribution too, but that is another method's.
    let is_whole = range == WeightRange::up_to(task.code.heaviest_for_all());
    let least = |end: Option<(Pole, usize)>| match end {
        Some((pole, top)) => (forecast.price(pole, top) >> MARGIN_BITS, end),
        None => ((forecast.total(forecast.tops(greedy)) >> MARGIN_BITS).max(WORTH_A_MARKET.into()), end),
    };
    let offers = [None].into_iter().chain(forecast.ends(range).filter(|_| !is_whole).map(Some)).map(least);
    let parts = Method::best_offer(offers, |end| {
        let parts = match end {
            Some((pole, top)) => vec![subject.choose(pole, top, task.prices)?],
            None => Market { subject: &subject, forecast: &forecast, prices: task.prices, parts: BTreeMap::new() }
                .buy(greedy)?,
        };
        Ok((parts.iter().map(Part::cost).sum(), parts))
    })?;
    Ok(Arc::new(Poles::new(&subject, task.heaviest, parts)))
}

/// The counts that have been planned, with their costs.
struct Market<'a> {
    subject: &'a Subject,
    forecast: &'a Forecast,
    prices: &'a Prices,
    parts: BTreeMap<(Pole, usize), (BigUint, Part)>,
}

impl Market<'_> {
    fn cost(&mut self, purchase: Purchase) -> Result<BigUint> {
        let mut total = BigUint::ZERO;
        for (pole, top) in self.forecast.tops(purchase) {
            if !self.parts.contains_key(&(pole, top)) {
                let part = self.subject.choose(pole, top, self.prices)?;
                self.parts.insert((pole, top), (part.cost(), part));
            }
            total += &self.parts[&(pole, top)].0;
        }
        Ok(total)
    }

    /// The sufficient purchases with at most one value fewer at each source, and at most so many more, cheapest first.
    fn around(&mut self, centre: Purchase, more: usize) -> Result<Vec<(BigUint, Purchase)>> {
        let mut all = vec![centre];
        for (i, unknown) in self.forecast.unknown.iter().enumerate() {
            let counts = centre[i].saturating_sub(1)..=unknown.len().min(centre[i] + more);
            let vary = |own: &Purchase| {
                let own = *own;
                counts.clone().map(move |count| std::array::from_fn(|j| if j == i { count } else { own[j] }))
            };
            all = all.iter().flat_map(vary).collect();
        }
        all.retain(|&purchase| self.forecast.suffices(purchase));
        let mut priced = all.into_iter().map(|own| Ok((self.cost(own)?, own))).collect::<Result<Vec<_>>>()?;
        priced.sort();
        Ok(priced)
    }

    fn buy(mut self, mut best: Purchase) -> Result<Vec<Part>> {
        let mut cost = self.cost(best)?;
        if cost.bits() <= REFINED_BITS {
            for _ in 0..MOST_MOVES {
                let next = self.around(best, 1)?.swap_remove(0);
                if next.0 >= cost {
                    break;
                }
                (cost, best) = next;
            }
            best = self.with_surplus(best, &cost)?.unwrap_or(best);
        }
        Ok(self.forecast.tops(best).map(|key| self.parts[&key].1.clone()).collect())
    }

    /// The cheapest purchase in which an error in any one count of words would break an equation.
    fn with_surplus(&mut self, bare: Purchase, cost: &BigUint) -> Result<Option<Purchase>> {
        let is_short = *cost <= Cost::SHORT.into();
        for more in [1, 2] {
            let offers = self.around(bare, more)?.into_iter();
            let mut affordable = offers.take_while(|(own, _)| is_short || own * 2u8 <= cost * 3u8).map(|(_, own)| own);
            let covers = |&own: &Purchase| {
                let unchecked = self.subject.facts.unchecked(self.forecast.orders(own));
                unchecked.iter().all(|&(pole, _)| pole == Pole::I)
            };
            if let Some(covering) = affordable.find(covers) {
                return Ok(Some(covering));
            }
        }
        Ok(None)
    }
}
