//! Chooses the windows that let a join skip most pairs.
//!
//! Cut the other side into a ring of segments, with allowances a_i whose sum exceeds the room. Then a word
//! with at most that many ones has a segment from which on every run of segments holds fewer ones than its
//! allowances: start after the place where the ones are furthest ahead. So it has at most a_i − 1 ones in
//! a *window* inside that segment, which buckets find; and few in the window and the *key*, the next
//! bits of the ring, which is a sharp test on few bits.

use crate::kernel::nibbles::{PAIRED_BYTES, PAIRED_LIMIT};
use crate::kernel::rows::{ROW, Rows};
use std::array::from_fn;
use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

/// Windows lie within this many bits of the other side.
pub(super) const SPAN: usize = 128;
const MAX_RADIUS: usize = 5;
/// Of syndrome and window together.
const MAX_BUCKET_BITS: usize = 21;
/// The join is compiled for keys of so many bytes.
const KEY_BYTES: [usize; 4] = [4, 5, 6, 8];

// The prices, in cycles. Plans depend on them, so only the four basic operations on floats are used.
/// An entry of a table, and a bucket of it.
const ENTRY_COST: f64 = 40.0;
const BUCKET_COST: f64 = 6.0;
/// A bucket that is gathered or that probes, and a byte of a key that is gathered.
const VISIT_COST: f64 = 22.0;
const COPY_COST: f64 = 0.15;
/// Starting a scan, and a pair that passes.
const SCAN_COST: f64 = 12.0;
const SURVIVOR_COST: f64 = 80.0;
/// What is left of the inner loop where keys go two at a time.
const PAIRED_PART: f64 = 0.7;
/// The [`Bytes::COST`](crate::kernel::bytes::Bytes::COST) that plans assume.
const PLANNED_BYTE_COST: u64 = 16;

/// Entry `[b][r]` is the part of all vectors of b bits that have fewer than r ones.
static FEWER: LazyLock<Box<Fewer>> = LazyLock::new(|| {
    let next = |fewer: &[f64; SPAN + 1]| Some(from_fn(|r| if r == 0 { 0.0 } else { (fewer[r] + fewer[r - 1]) / 2.0 }));
    std::iter::successors(Some(from_fn(|r| f64::from(r > 0))), next).take(65).collect()
});

type Fewer = [[f64; SPAN + 1]];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Window {
    /// The length of the ring.
    ring: usize,
    start: usize,
    pub bits: usize,
    pub radius: usize,
    pub key_bytes: usize,
    /// The most ones in the window and the key together.
    pub limit: usize,
    /// Whether the heads are the table that is gathered into lists.
    pub gather_heads: bool,
}

impl Window {
    /// For a join by rows, which sorts by syndrome alone.
    pub const NONE: Self = Self { ring: 0, start: 0, bits: 0, radius: 0, key_bytes: 4, limit: 0, gather_heads: false };

    #[inline(always)]
    pub fn read(self, span: u128) -> u32 {
        (span >> self.start) as u32 & ((1 << self.bits) - 1)
    }

    #[inline(always)]
    fn key_bits(self) -> usize {
        (8 * self.key_bytes).min(self.ring - self.bits)
    }

    #[inline(always)]
    pub fn key(self, span: u128) -> u64 {
        let end = (self.start + self.bits) as u32;
        let turned = span.unbounded_shr(end) | span.unbounded_shl(self.ring as u32 - end);
        (turned & ((1 << self.key_bits()) - 1)) as u64
    }

    /// Whether a join through this window finds the word.
    #[inline(always)]
    pub fn passes(self, span: u128) -> bool {
        let ones = self.read(span).count_ones() as usize;
        ones <= self.radius && ones + self.key(span).count_ones() as usize <= self.limit
    }
}

/// The join of a table of heads with a table of tails.
#[derive(Clone, Copy)]
pub(crate) struct JoinShape {
    pub heads: u128,
    pub tails: u128,
    pub syndrome_bits: usize,
    /// The size of the other side, and the most ones that a hit has there.
    pub width: usize,
    pub room: usize,
}

/// The cycles of the inner loop, and of everything else.
#[derive(Clone, Copy)]
struct Price(f64, f64);

impl Price {
    fn total(self) -> f64 {
        self.0 + self.1
    }
}

/// So many segments, whose allowances differ by at most one, the larger ones first.
#[derive(Clone, Copy)]
struct Ring {
    length: usize,
    room: usize,
    count: usize,
}

impl Ring {
    /// The allowances of the segments before number i, which may go round a second time.
    fn allowed(self, i: usize) -> usize {
        let (each, larger) = ((self.room + 1) / self.count, (self.room + 1) % self.count);
        i / self.count * (self.room + 1) + i % self.count * each + larger.min(i % self.count)
    }

    /// A window with a larger radius needs more bits to be as sharp.
    fn start(self, i: usize) -> usize {
        (self.allowed(i) + i) * self.length / (self.room + 1 + self.count)
    }
}

impl JoinShape {
    /// Windows gain more the larger the tables are. In a join by rows, a class's tails should stay in the cache.
    pub fn edge(syndrome_bits: usize, by_rows: bool) -> u128 {
        1 << if by_rows { (13 + syndrome_bits).min(20) } else { 20 + syndrome_bits.min(2) }
    }

    pub fn by_windows(self) -> (u128, u128) {
        // A plan prices thousands of like shapes, so the windows are those of the nearest with powers of two.
        static CHOSEN: Mutex<BTreeMap<[usize; 5], Vec<Window>>> = Mutex::new(BTreeMap::new());
        let [heads, tails] = [self.heads, self.tails].map(|entries| (entries * 3 / 2).ilog2() as usize);
        let mut chosen = CHOSEN.lock().unwrap_or_else(PoisonError::into_inner);
        if chosen.len() > 1 << 12 {
            chosen.clear();
        }
        let windows = chosen.entry([heads, tails, self.syndrome_bits, self.width, self.room]);
        let windows =
            windows.or_insert_with(|| Self { heads: 1 << heads, tails: 1 << tails, ..self }.choose(PLANNED_BYTE_COST));
        let prices = windows.iter().map(|&window| self.price(window, PLANNED_BYTE_COST, &FEWER));
        prices.fold((0, 0), |(inner, rest), price| (inner + price.0 as u128, rest + price.1 as u128))
    }

    pub fn by_rows(self) -> (u128, u128) {
        let (fill, each) = Rows::costs(self.width);
        let classes = 1 << self.syndrome_bits;
        let rows = (self.heads / classes).div_ceil(ROW as u128).max(1);
        (rows * self.tails * each, (self.heads + self.tails) * 2 * ENTRY_COST as u128 + rows * classes * fill)
    }

    #[inline(always)]
    fn price(self, window: Window, byte_cost: u64, fewer: &Fewer) -> Price {
        let Window { bits, radius, key_bytes, limit, .. } = window;
        let (heads, tails) = (self.heads as u64 as f64, self.tails as u64 as f64);
        let (gathered, probing) = if window.gather_heads { (heads, tails) } else { (tails, heads) };
        let buckets = (1u32 << (self.syndrome_bits + bits)) as f64;
        let listed = fewer[bits][radius.max(1)] * (1u32 << bits) as f64;
        let probed = if radius == 0 { 1.0 } else { bits as f64 + 1.0 };
        let pairs = heads * tails * fewer[bits][radius + 1] / (1u32 << self.syndrome_bits) as f64;

        // On average a scan ends in the middle of a vector.
        let bytes = (key_bytes as f64 + 0.5) * if key_bytes <= PAIRED_BYTES { PAIRED_PART } else { 1.0 };
        let inner = (pairs + 16.0 * probing * probed) * bytes * byte_cost as f64 / 320.0;
        let tables = (heads + tails) * ENTRY_COST + 2.0 * buckets * BUCKET_COST;
        let lists = buckets * (listed + probed) * VISIT_COST + gathered * listed * key_bytes as f64 * COPY_COST;
        let survivors = pairs * fewer[window.key_bits()][limit - radius + 1];
        Price(inner, tables + lists + probing * probed * SCAN_COST + survivors * SURVIVOR_COST)
    }

    /// The cheapest window in segment i, and its price.
    fn window(self, ring: Ring, i: usize, byte_cost: u64) -> (f64, Window) {
        let (fewer, before, mut next) = (&**FEWER, ring.allowed(i), (i + 1, ring.start(i + 1), ring.allowed(i + 1)));
        let (start, radius) = (ring.start(i), next.2 - before - 1);
        // Buckets should hold a few entries or more.
        let filled =
            (self.heads.max(self.tails).ilog2() as usize).min(MAX_BUCKET_BITS).saturating_sub(self.syndrome_bits);
        let most_bits = (next.1 - start).min(filled);
        let mut best = (f64::MAX, Window::default());
        // In this order the keys end ever later, so `next`, the first segment past them, only moves on.
        for key_bytes in KEY_BYTES {
            for bits in most_bits.saturating_sub(5)..most_bits + 1 {
                let window = Window { ring: ring.length, start, bits, radius, key_bytes, ..Window::default() };
                while next.1 < start + bits + window.key_bits() {
                    next = (next.0 + 1, ring.start(next.0 + 1), ring.allowed(next.0 + 1));
                }
                let limit = (next.2 - before - 1).min(SPAN - 2);
                if key_bytes <= PAIRED_BYTES && limit > PAIRED_LIMIT {
                    continue;
                }
                for gather_heads in [false, true] {
                    let window = Window { limit, gather_heads, ..window };
                    let price = self.price(window, byte_cost, fewer).total();
                    best = if price < best.0 { (price, window) } else { best };
                }
            }
        }
        best
    }

    /// The cheapest windows, on a back end with this [`Bytes::COST`](crate::kernel::bytes::Bytes::COST).
    pub(super) fn choose(self, byte_cost: u64) -> Vec<Window> {
        let (length, needed) = (self.width.min(SPAN), self.room + 1);
        let whole = Window { ring: length, key_bytes: 8, limit: self.room.min(SPAN - 2), ..Window::default() };
        // Nearly every pair would pass such windows.
        if 20 * self.room > 9 * length {
            return vec![whole];
        }
        let mut best = (self.price(whole, byte_cost, &FEWER).total(), None);
        for count in needed.div_ceil(MAX_RADIUS + 1)..=needed.min(length) {
            // Every window builds both tables.
            if count as f64 * (self.heads + self.tails) as u64 as f64 * ENTRY_COST > best.0 {
                break;
            }
            // The first and the last segment stand for those with their allowance.
            let (ring, larger) = (Ring { length, room: self.room, count }, needed % count);
            let price =
                |i: usize, like: usize| if like == 0 { 0.0 } else { like as f64 * self.window(ring, i, byte_cost).0 };
            let total = price(0, larger) + price(count - 1, count - larger);
            if best.1.is_some() && total > 2.0 * best.0 {
                break;
            }
            best = if total < best.0 { (total, Some(ring)) } else { best };
        }
        best.1.map_or(vec![whole], |ring| (0..ring.count).map(|i| self.window(ring, i, byte_cost).1).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;

    fn windows(size: u128, syndrome_bits: usize, width: usize, room: usize) -> Vec<Window> {
        JoinShape { heads: size, tails: size / 2 + 1, syndrome_bits, width, room }.choose(PLANNED_BYTE_COST)
    }

    #[test]
    fn every_light_word_of_a_short_ring_passes_a_window() {
        let shape = JoinShape { heads: 1 << 20, tails: 1 << 20, syndrome_bits: 0, width: 14, room: 0 };
        for (room, count) in (0..9).flat_map(|room| (1..=room + 1).map(move |count| (room, count))) {
            let ring = Ring { length: shape.width, room, count };
            let windows: Vec<Window> = (0..count).map(|i| JoinShape { room, ..shape }.window(ring, i, 11).1).collect();
            let mut light = (0..1u128 << shape.width).filter(|span| span.count_ones() as usize <= room);
            assert!(light.all(|span| windows.iter().any(|window| window.passes(span))), "{room} in {count}");
        }
    }

    /// Words that are spread evenly, or in lumps, are the ones that come nearest to slipping through.
    #[test]
    fn no_hit_of_a_long_side_avoids_all_windows() {
        let (mut random, mut with_short_keys) = (Shuffler::new(8), 0);
        for (size, syndrome_bits) in [(1, 0), (300, 3), (20_000, 0), (1 << 20, 0), (1 << 22, 7), (1 << 20, 18)] {
            for (width, room) in
                [1, 5, 36, 68, 95, 111, 128, 1019].into_iter().flat_map(|w| (0..40).map(move |r| (w, r)))
            {
                let (windows, ring) = (windows(size, syndrome_bits, width, room), width.min(SPAN));
                with_short_keys += usize::from(windows.iter().any(|window| window.limit < room));
                for round in 0..60 {
                    let (shift, lump) = (random.below(ring), 1 + round % 4);
                    let place = |i: usize| (shift + i / lump * lump * ring / room + random.below(1 + round / 4)) % ring;
                    let span = (0..room).map(place).fold(0u128, |span, place| span | 1 << place);
                    assert!(windows.iter().any(|window| window.passes(span)), "{span:b} with room {room}");
                }
            }
        }
        assert!(with_short_keys > 200);
    }
}
