//! Chooses the windows that let a join skip most pairs.
//!
//! Cut some of the other side into disjoint windows with radii r_i such that Σ(r_i + 1) exceeds the
//! room. A word with at most that many ones there then has at most r_i in some window i.

use crate::kernel::rows::{ROW, Rows};

/// Windows lie within this many bits of the other side.
pub(super) const SPAN: usize = 128;
pub(super) const MAX_RADIUS: usize = 5;
/// Of syndrome and window together.
const MAX_BUCKET_BITS: usize = 21;

/// The cost model's prices: of an entry of a table, of a bucket in a gathered list or in a table,
/// of an entry in a gathered list, and of starting a scan.
const ENTRY_COST: u128 = 70;
const BUCKET_COST: u128 = 10;
const COPY_COST: u128 = 2;
const SCAN_COST: u128 = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Window {
    pub start: usize,
    pub bits: usize,
    pub radius: usize,
    /// Whether the heads are the table that is gathered into lists.
    pub gather_heads: bool,
}

impl Window {
    /// The window that every word is within.
    pub const NONE: Self = Self { start: 0, bits: 0, radius: 0, gather_heads: false };

    #[inline(always)]
    pub fn read(self, span: u128) -> u32 {
        (span >> self.start) as u32 & ((1 << self.bits) - 1)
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

/// Windows for a shape, with the candidates that they leave and the cost of everything else.
#[derive(Clone)]
pub(super) struct Choice {
    pub windows: Vec<Window>,
    pub candidates: u128,
    pub overhead: u128,
}

/// The number of vectors of `bits` bits with fewer than `beyond` ones.
fn volume(bits: usize, beyond: usize) -> u128 {
    let (mut term, mut sum) = (1, 0);
    for i in 0..beyond.min(bits + 1) {
        sum += term;
        term = term * (bits - i) as u64 / (i + 1) as u64;
    }
    sum.into()
}

impl JoinShape {
    /// Windows gain more the larger the tables are. In a join by rows, a class's tails should stay in the cache.
    pub fn edge(syndrome_bits: usize, by_rows: bool) -> u128 {
        1 << if by_rows { (13 + syndrome_bits).min(20) } else { 20 }
    }

    pub fn by_windows(self) -> (u128, u128) {
        let Choice { candidates, overhead, .. } = self.choose(16);
        (candidates, overhead)
    }

    pub fn by_rows(self) -> (u128, u128) {
        let (fill, each) = Rows::costs(self.width);
        let classes = 1 << self.syndrome_bits;
        let rows = (self.heads / classes).div_ceil(ROW as u128).max(1);
        (rows * self.tails * each, self.price(Window::NONE).1 + rows * classes * fill)
    }

    /// Candidates and overhead of one window.
    fn price(self, window: Window) -> (u128, u128) {
        let Window { bits, radius, .. } = window;
        let (gathered, probing) = if window.gather_heads { (self.heads, self.tails) } else { (self.tails, self.heads) };
        let buckets = 1 << (self.syndrome_bits + bits);
        let candidates = (self.heads * self.tails * volume(bits, radius + 1)) >> (self.syndrome_bits + bits);
        let scans = probing * if radius == 0 { 1 } else { bits as u128 + 1 };
        let gathering = volume(bits, radius.max(1)) * (buckets * BUCKET_COST + gathered * COPY_COST);
        let tables = (self.heads + self.tails) * ENTRY_COST + buckets * BUCKET_COST * (bits as u128 + 2);
        (candidates, tables + gathering + scans * SCAN_COST)
    }

    /// The cheapest windows, when a candidate costs `candidate_cost` sixteenths.
    pub(super) fn choose(self, candidate_cost: u64) -> Choice {
        let cost = |window: Window| {
            let (candidates, overhead) = self.price(window);
            candidates * u128::from(candidate_cost) / 16 + overhead
        };
        let (span, most_bits) = (self.width.min(SPAN), MAX_BUCKET_BITS - self.syndrome_bits);
        // `best[r][b]` is the cheapest window of radius r with at most b bits.
        let cheapest = |radius: usize| {
            let mut best = vec![(u128::MAX >> 16, Window::NONE)];
            for bits in 1..=most_bits {
                let options = [false, true].map(|gather_heads| Window { start: 0, bits, radius, gather_heads });
                let options = options.into_iter().map(|window| (cost(window), window)).chain([best[bits - 1]]);
                best.push(options.min_by_key(|&(cost, _)| cost).expect("there are three"));
            }
            best
        };
        let best: Vec<Vec<(u128, Window)>> = (0..=MAX_RADIUS).map(cheapest).collect();

        let mut chosen = (cost(Window::NONE), [(1, Window::NONE), (0, Window::NONE)]);
        for count in (self.room + 1).div_ceil(MAX_RADIUS + 1)..=(self.room + 1).min(span) {
            // The radii differ by at most one: `wide` windows have `radius`, the others one less.
            let radius = (self.room + 1).div_ceil(count) - 1;
            let wide = self.room + 1 - count * radius;
            for bits in 1..=most_bits.min(span / wide) {
                let narrow = count - wide;
                let left = ((span - wide * bits) / narrow.max(1)).min(most_bits);
                let (large, small) = (best[radius][bits], best[radius.saturating_sub(1)][left]);
                let total = wide as u128 * large.0 + narrow as u128 * small.0;
                if total < chosen.0 {
                    chosen = (total, [(wide, large.1), (narrow, small.1)]);
                }
            }
        }

        let mut choice = Choice { windows: Vec::new(), candidates: 0, overhead: 0 };
        for window in chosen.1.into_iter().flat_map(|(count, window)| std::iter::repeat_n(window, count)) {
            let start = choice.windows.last().map_or(0, |last| last.start + last.bits);
            let (candidates, overhead) = self.price(window);
            choice.windows.push(Window { start, ..window });
            choice.candidates += candidates;
            choice.overhead += overhead;
        }
        choice
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_windows_are_disjoint_and_no_hit_avoids_them_all() {
        let mut with_windows = 0;
        for (size, syndrome_bits) in [(1, 0), (300, 3), (20_000, 0), (1 << 20, 0), (1 << 20, 7), (1 << 20, 18)] {
            for (width, room) in [1, 5, 36, 68, 95, 128, 1019].into_iter().flat_map(|w| (0..60).map(move |r| (w, r))) {
                let windows =
                    JoinShape { heads: size, tails: size / 2 + 1, syndrome_bits, width, room }.choose(16).windows;
                if windows != [Window::NONE] {
                    let last = windows[windows.len() - 1];
                    assert!(windows.iter().map(|window| window.radius + 1).sum::<usize>() > room);
                    assert!(windows.iter().all(|window| window.bits > 0));
                    assert!(windows.windows(2).all(|pair| pair[0].start + pair[0].bits <= pair[1].start));
                    assert!(last.start + last.bits <= width.min(SPAN));
                    with_windows += 1;
                }
            }
        }
        assert!(with_windows > 200);
    }
}
