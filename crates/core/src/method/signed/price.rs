//! Decides how to cut a sum, and prices it.

use super::Form;
use super::boxes::Boxes;
use super::cells::cells;
use super::symmetry::Symmetry;
use crate::Cost;
use crate::algebra::Bits;
use crate::method::Prices;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

/// Those that are tried for [`Decisions::leaf_bits`]. A smaller leaf is all tiles and heads.
const LEAF_BITS: std::ops::RangeInclusive<u32> = 36..=44;

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Decisions {
    pub symmetry: Symmetry,
    /// A prefix grows while 2^this ways are left to complete it. Absent if there are no boxes.
    pub leaf_bits: Option<u32>,
    /// A tile has 2^this tails.
    pub tile_bits: u32,
}

impl Decisions {
    pub fn leaf_ways(&self) -> u128 {
        self.leaf_bits.map_or(u128::MAX, |bits| 1 << bits)
    }
}

/// No tile takes more than about 32 MB. A class takes a limb in each row, however few its tails.
pub(super) fn most_tile_bits(form: &Form) -> u32 {
    let limb_bits = 21 - form.length().next_power_of_two().ilog2();
    if form.conditions() as u32 <= limb_bits { (limb_bits + 5).min(18) } else { limb_bits }
}

fn tail_price(form: &Form, tile_bits: u32, prices: &Prices) -> u128 {
    // A tail that is nearly alone in its class needs a strip of its own.
    let alone = 400 >> tile_bits.saturating_sub(form.conditions() as u32);
    (u128::from(prices.signed_tail) + alone) * form.length().div_ceil(128) as u128
}

/// The edges of a leaf.
fn set_up_price(form: &Form) -> u128 {
    let n = form.length() as u128;
    n * n * (2 + n.div_ceil(64) / 2) + 100_000
}

/// Each block makes its first leaf and its first tile again, and with more blocks than this that would show.
pub(super) fn most_blocks(form: &Form, decisions: &Decisions, cost: &Cost, prices: &Prices) -> u64 {
    let start = set_up_price(form) + (tail_price(form, decisions.tile_bits, prices) << decisions.tile_bits);
    (cost.total() / (4 * start)).try_into().unwrap_or(u64::MAX).max(1)
}

/// The cheapest way with one symmetry, for sets of `size` coordinates.
pub(super) fn cheapest(form: &Form, symmetry: Symmetry, size: usize, prices: &Prices) -> (Decisions, Cost) {
    let (n, conditions) = (form.length(), form.conditions() as u32);
    let subsets = symmetry.subsets(n, size);
    let sets = subsets.count(0, 0);
    let tile_bits = (16 + conditions).min(most_tile_bits(form));

    let (heads, tails) = cells(&subsets).iter().fold((0, 0), |(h, t), cell| (h + cell.heads, t + cell.tails));
    // Among many classes, a head rarely finds its own in the cache.
    let head_price = u128::from(prices.signed_head) * u128::from((conditions / 3).clamp(1, 3));
    let leaf_price = tails * tail_price(form, tile_bits, prices) + heads * head_price;
    let set_up = BigUint::from(set_up_price(form));

    // A smaller leaf has fewer heads and tails, by about the square root of its share.
    let cost = |ranks: u128, roots: u128, leaves: u128, survivors: u128| {
        let kernel = (survivors >> conditions.min(127)) / u128::from(prices.sets_per_unit);
        let scalar = BigUint::from(leaf_price) * roots / sets.isqrt() + (ranks >> tile_bits) * head_price;
        let frames = symmetry.frame_count();
        Cost::new(BigUint::from(kernel) * frames, (scalar + &set_up * leaves) * frames)
    };
    let mut best = (None, cost(sets, sets.isqrt(), 1, sets));
    if sets >> LEAF_BITS.start() > 0 && has_alike_neighbours(form, &symmetry) {
        for bits in LEAF_BITS.step_by(2).filter(|bits| sets >> bits > 0) {
            let boxes = Boxes::new(subsets.clone(), 1 << bits);
            let roots = boxes.sum_over_leaves(|ways| (ways as f64).sqrt() as u128)[0][0];
            let leaves = boxes.sum_over_leaves(|ways| ways.min(1))[0][0];
            // Over a box, the signs of a little under half of the sets add up to 0.
            let next = cost(boxes.ranks(), roots, leaves, boxes.ranks() / 16 * 9);
            if next.total() < best.1.total() {
                best = (Some(bits), next);
            }
        }
    }
    (Decisions { symmetry, leaf_bits: best.0, tile_bits }, best.1)
}

/// Whether most neighbours have one syndrome. A side between others saves nothing.
fn has_alike_neighbours(form: &Form, symmetry: &Symmetry) -> bool {
    let offset = Bits::zero(form.length());
    let frame = symmetry.frames(form, &offset).next().expect("there is a frame");
    let unlike = frame.coordinates.windows(2).filter(|pair| form.syndromes[pair[0]] != form.syndromes[pair[1]]);
    4 * unlike.count() < frame.coordinates.len()
}
