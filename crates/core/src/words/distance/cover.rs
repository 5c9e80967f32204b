//! How to go through one level at the least cost. Prices are rough nanoseconds.
//!
//! A wanted word has at most r ones on the checks. Cut the checks into parts with numbers q that add up to r + 1:
//! then some part has fewer than q ones. Label its columns with the non-zero vectors of length q. Some non-zero v is
//! orthogonal to the labels of those ones, so the word is zero on the *mask* of the columns whose labels are not
//! orthogonal to v. Only the pairs that cancel on a mask need to be tried.

use super::pass::{Filter, Shape};

/// A table has at most this many limbs, and its entries this many rows.
const MOST_TAILS: f64 = (1 << 21) as f64;
const MOST_TAIL_SIZE: usize = 6;
const MOST_ORDER: usize = 5;
/// More checks than this for each mask gain nothing.
const MOST_MASK_BITS: usize = 32;

pub(super) fn choose(n: usize, t: usize) -> f64 {
    (0..t.min(n + 1)).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}

/// The decisions for one level.
#[derive(Clone, Copy)]
pub(super) struct Cover {
    pub shape: Shape,
    pub cost: f64,
    redundancy: usize,
    /// The q of all parts but perhaps the last; 0 for one empty mask.
    order: usize,
}

impl Cover {
    /// For the words of a level of 2 or more that have at most `room` ones on the checks.
    pub fn new(k: usize, redundancy: usize, level: usize, room: usize, threads: usize) -> Self {
        let filter = Filter::exact(redundancy, room);
        let candidates = choose(k, level);
        let most_tails = MOST_TAILS / filter.limbs as f64 / (threads as f64 / 4.0).max(1.0);
        let fits = |&size: &usize| size == 1 || choose(k, size) <= most_tails;
        let mut best: Option<Self> = None;
        for tail_size in (1..=MOST_TAIL_SIZE.min(level / 2)).take_while(fits) {
            let (tails, head_size) = (choose(k, tail_size), level - tail_size);
            let upper = level.div_ceil(2);
            let heads = (choose(k / 2 + 1, upper) * choose(k, head_size - upper)).min(choose(k - tail_size, head_size));
            let (tail_price, head_price) = if tails > 1e5 { (9.0, 30.0) } else { (4.0, 16.0) };
            let lists = 500.0 + 40.0 * k as f64 + (tails * tail_price + heads * head_price) * filter.limbs as f64;
            let shape = Shape { level, tail_size, filter };
            for order in 0..=if room < redundancy { MOST_ORDER.min(room + 1) } else { 0 } {
                let cover = Self { shape, cost: 0.0, redundancy, order };
                let (masks, bits) = cover.size();
                let tried = candidates / bits.min(tails.log2() + 1.0).exp2() * 0.5 * (2 * filter.limbs - 1) as f64;
                let cost = masks as f64 * (2.0 * lists + tried);
                best = best.filter(|best| best.cost <= cost).or(Some(Self { cost, ..cover }));
            }
        }
        best.expect("tails of one row fit")
    }

    /// The q of each part.
    fn parts(&self) -> impl Iterator<Item = usize> + Clone {
        let (all, order) = (self.shape.filter.most_ones + 1, self.order);
        (0..all).step_by(order).map(move |before| order.min(all - before))
    }

    /// The number of masks, and their usual number of columns.
    fn size(&self) -> (usize, f64) {
        if self.order == 0 {
            return (1, 0.0);
        }
        (self.parts().map(|q| (1 << q) - 1).sum(), self.redundancy as f64 / self.parts().map(width).sum::<f64>())
    }

    pub fn masks(&self) -> Vec<Vec<usize>> {
        if self.order == 0 {
            return vec![Vec::new()];
        }
        let (bits, mut masks, mut before) = (self.size().1, Vec::new(), 0.0);
        for q in self.parts() {
            let after = before + width(q) * bits;
            let part = before.round() as usize..self.redundancy.min(after.round() as usize);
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
                let masks = Cover { order, ..Cover::new(20, redundancy, 4, room, 1) }.masks();
                let masks: Vec<u32> = masks.iter().map(|mask| mask.iter().map(|j| 1 << j).sum()).collect();
                for vector in (0u32..1 << redundancy).filter(|vector| vector.count_ones() as usize == room) {
                    assert!(masks.iter().any(|mask| mask & vector == 0), "{redundancy} {room} {order}: {vector:b}");
                }
            }
        }
    }
}
