//! How to go through one level at the least cost. Prices are rough nanoseconds.
//!
//! A wanted word has at most r ones on the checks. Cut the checks into parts with numbers q that add up to r + 1:
//! then some part has fewer than q ones. Label its columns with the non-zero vectors of length q. Some non-zero v is
//! orthogonal to the labels of those ones, so the word is zero on the *mask* of the columns whose labels are not
//! orthogonal to v. Only the pairs that cancel on a mask need to be tried.

use super::pass::Shape;
use serde::{Deserialize, Serialize};

/// The time of one unit of [`Cost`](crate::Cost), roughly.
pub(crate) const NANOSECONDS: f64 = 0.4;

/// A table has at most this many limbs, and its entries this many rows.
const MOST_TAILS: f64 = (1 << 21) as f64;
const MOST_TAIL_SIZE: usize = 6;
const MOST_ORDER: usize = 5;
/// More checks than this for each mask gain nothing.
const MOST_MASK_BITS: usize = 32;

pub(crate) fn choose(n: usize, t: usize) -> f64 {
    (0..t.min(n + 1)).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}

/// The words of one level that have at most `room` ones on the first `redundancy` checks.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub rank: usize,
    pub redundancy: usize,
    pub level: usize,
    pub room: usize,
}

/// The decisions for one level.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Cover {
    /// The rows in a tail.
    tail: usize,
    /// The q of all parts but perhaps the last; 0 for one empty mask.
    order: usize,
}

/// The work of all passes of a level.
#[derive(Clone, Copy)]
pub(crate) struct Price {
    pub tails: f64,
    pub heads: f64,
    pub pairs: f64,
}

impl Price {
    pub fn total(self) -> f64 {
        self.tails + self.heads + self.pairs
    }
}

impl Level {
    fn most_order(self) -> usize {
        if self.level >= 2 && self.room < self.redundancy { MOST_ORDER.min(self.room + 1) } else { 0 }
    }

    /// The sizes of tails whose table has at most so many limbs.
    fn tail_sizes(self, most_limbs: f64) -> impl Iterator<Item = usize> {
        let most_tails = most_limbs / Shape::exact(self, 0).limbs as f64;
        let fits = move |&size: &usize| size <= 1 || choose(self.rank, size) <= most_tails;
        (usize::from(self.level >= 2)..=MOST_TAIL_SIZE.min(self.level / 2)).take_while(fits)
    }
}

impl Cover {
    /// The cheapest, if so many threads are to have tables at once.
    pub fn choose(level: Level, threads: usize) -> (Self, Price) {
        let sizes = level.tail_sizes(MOST_TAILS / (threads as f64 / 4.0).max(1.0));
        let covers = sizes.flat_map(|tail| (0..=level.most_order()).map(move |order| Self { tail, order }));
        let priced = covers.map(|cover| (cover, cover.price(level)));
        priced.min_by(|a, b| a.1.total().total_cmp(&b.1.total())).expect("tails of one row fit")
    }

    /// Whether it could have been chosen for this level.
    pub fn fits(self, level: Level) -> bool {
        self.order <= level.most_order() && level.tail_sizes(MOST_TAILS).any(|size| size == self.tail)
    }

    pub fn shape(self, level: Level) -> Shape {
        Shape::exact(level, self.tail)
    }

    /// Plans depend on it, so its floats are the same on every machine.
    fn price(self, own @ Level { rank: k, level, .. }: Level) -> Price {
        let (tails, head_size, upper) = (choose(k, self.tail), level - self.tail, level.div_ceil(2));
        let heads = (choose(k / 2 + 1, upper) * choose(k, head_size - upper)).min(choose(k - self.tail, head_size));
        let (tail_price, head_price) = if tails > 1e5 { (9.0, 30.0) } else { (4.0, 16.0) };
        let ((masks, bits), limbs) = (self.size(own), self.shape(own).limbs as f64);
        let pairs = choose(k, level) / libm::exp2(bits).min(2.0 * tails);
        Price {
            tails: masks as f64 * 2.0 * (500.0 + 40.0 * k as f64 + tails * tail_price * limbs),
            heads: masks as f64 * 2.0 * heads * head_price * limbs,
            pairs: masks as f64 * pairs * (limbs - 0.5),
        }
    }

    /// The q of each part.
    fn parts(self, level: Level) -> impl Iterator<Item = usize> {
        let all = level.room + 1;
        (0..all).step_by(self.order).map(move |before| self.order.min(all - before))
    }

    /// The number of masks, and their usual number of columns.
    fn size(self, level: Level) -> (usize, f64) {
        if self.order == 0 {
            return (1, 0.0);
        }
        let widths: f64 = self.parts(level).map(width).sum();
        (self.parts(level).map(|q| (1 << q) - 1).sum(), level.redundancy as f64 / widths)
    }

    pub fn mask_count(self, level: Level) -> usize {
        self.size(level).0
    }

    pub fn masks(self, level: Level) -> Vec<Vec<usize>> {
        if self.order == 0 {
            return vec![Vec::new()];
        }
        let (bits, mut masks, mut before) = (self.size(level).1, Vec::new(), 0.0);
        for q in self.parts(level) {
            let after = before + width(q) * bits;
            let part = before.round() as usize..level.redundancy.min(after.round() as usize);
            let labels = (1usize << q) - 1;
            let is_masked = |j: usize, v: usize| ((j % labels + 1) & v).count_ones() % 2 == 1;
            let mask = |v: usize| part.clone().filter(|&j| is_masked(j, v)).take(MOST_MASK_BITS).collect();
            masks.extend((1..=labels).map(mask));
            before = after;
        }
        masks
    }
}

/// The columns that a part needs for each column of its masks.
fn width(q: usize) -> f64 {
    f64::from((1 << q) - 1) / f64::from(1 << (q - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_light_vector_is_zero_on_some_mask() {
        for (redundancy, room) in
            [5, 11, 16].into_iter().flat_map(|bits| (0..bits.min(8)).map(move |room| (bits, room)))
        {
            for order in 0..=MOST_ORDER.min(room + 1) {
                let masks = Cover { order, tail: 2 }.masks(Level { rank: 20, redundancy, level: 4, room });
                let masks: Vec<u32> = masks.iter().map(|mask| mask.iter().map(|j| 1 << j).sum()).collect();
                for vector in (0u32..1 << redundancy).filter(|vector| vector.count_ones() as usize == room) {
                    assert!(masks.iter().any(|mask| mask & vector == 0), "{redundancy} {room} {order}: {vector:b}");
                }
            }
        }
    }
}
