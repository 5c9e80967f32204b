//! Distances from one word to many, as a sum of precomputed rows.
//!
//! For each digit of a word, which is [`BITS`] bits, and each value of it, a row holds its distances
//! to that digit of [`ROW`] fixed words. A word's distances to all of them are then one vector
//! addition for each digit. That beats a popcount for each pair once a few hundred words share the
//! rows, and it needs no vector popcount, which WebAssembly lacks.

use super::Simd;
use crate::algebra::ones;

/// The number of fixed words.
pub(crate) const ROW: usize = 64;
const BITS: usize = 5;
const VALUES: usize = 1 << BITS;
/// The rows of wider words would be far from fitting the first cache.
pub(crate) const MAX_WIDTH: usize = BITS * MAX_DIGITS;
const MAX_DIGITS: usize = 20;
const WORDS_AT_ONCE: usize = 128;

/// Where a word's row for each digit is among all rows, in bytes.
#[derive(Clone, Copy)]
pub(crate) struct Digits([u16; MAX_DIGITS]);

impl Digits {
    #[inline(always)]
    pub fn new(word: u128) -> Self {
        Self(std::array::from_fn(|i| ((VALUES * i + (word >> (BITS * i)) as usize % VALUES) * ROW) as u16))
    }
}

#[repr(align(64))]
pub(crate) struct Rows([[[u8; ROW]; VALUES]; MAX_DIGITS]);

/// Which distances are wanted: those up to `room`, and with `complements`, those that are within
/// `room` of `width` too.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    pub width: usize,
    pub room: usize,
    pub complements: bool,
}

impl Rows {
    pub fn new() -> Box<Self> {
        Box::new(Self([[[0; ROW]; VALUES]; MAX_DIGITS]))
    }

    /// The cost model's prices of [`Rows::fill`] and of one word in [`Rows::scan`].
    pub fn costs(width: usize) -> (u128, u128) {
        (5000, 8 + 3 * digits_added(width) as u128)
    }

    /// Makes the rows for up to [`ROW`] words of this width. There must be one at least.
    #[inline(always)]
    pub fn fill(&mut self, words: &[u128], width: usize) {
        let mut bytes = [[0u8; ROW]; MAX_WIDTH.div_ceil(8)];
        for lane in 0..ROW {
            // Spare lanes repeat the last word.
            for (plane, byte) in bytes.iter_mut().zip(words[lane.min(words.len() - 1)].to_le_bytes()) {
                plane[lane] = byte;
            }
        }
        for (i, rows) in self.0.iter_mut().enumerate().take(digits_added(width)) {
            rows[0] = [0; ROW];
            let mut steps = [[0u8; ROW]; BITS];
            for (bit, step) in steps.iter_mut().enumerate() {
                for lane in 0..ROW {
                    let is_set = bytes[(BITS * i + bit) / 8][lane] & 1 << ((BITS * i + bit) % 8) != 0;
                    rows[0][lane] = rows[0][lane].wrapping_add(is_set.into());
                    step[lane] = if is_set { u8::MAX } else { 1 };
                }
            }
            for value in 1..VALUES {
                let (before, row) = rows.split_at_mut(value);
                let (without, step) = (&before[value & (value - 1)], &steps[value.trailing_zeros() as usize]);
                for lane in 0..ROW {
                    row[0][lane] = without[lane].wrapping_add(step[lane]);
                }
            }
        }
    }

    /// Calls `found` with a word's number and a lane, for each wanted distance.
    #[inline(always)]
    pub fn scan(&self, simd: impl Simd, words: &[Digits], wanted: Wanted, mut found: impl FnMut(usize, usize)) {
        let Wanted { width, room, complements } = wanted;
        // Less `room + 1`, the unwanted distances are the smallest bytes.
        let first = room.min(width) + 1;
        let least = if complements { width.saturating_sub(2 * first - 1) } else { width + 1 - first } as u8;
        let bounds = ((first as u8).wrapping_neg(), least);
        let (mut masks, mut marked) = ([0; WORDS_AT_ONCE], [0; WORDS_AT_ONCE]);
        for (words, first) in words.chunks(WORDS_AT_ONCE).zip((0..).step_by(WORDS_AT_ONCE)) {
            match digits_added(width) {
                10 => self.mark::<10>(simd, words, bounds, &mut masks),
                12 => self.mark::<12>(simd, words, bounds, &mut masks),
                13 => self.mark::<13>(simd, words, bounds, &mut masks),
                14 => self.mark::<14>(simd, words, bounds, &mut masks),
                16 => self.mark::<16>(simd, words, bounds, &mut masks),
                18 => self.mark::<18>(simd, words, bounds, &mut masks),
                _ => self.mark::<MAX_DIGITS>(simd, words, bounds, &mut masks),
            }
            // A quarter of all words may have a wanted lane, which no processor could predict.
            let mut count = 0;
            for (i, &mask) in masks[..words.len()].iter().enumerate() {
                marked[count % WORDS_AT_ONCE] = i;
                count += usize::from(mask != 0);
            }
            for &i in &marked[..count] {
                for lane in ones(masks[i]) {
                    found(first + i, lane);
                }
            }
        }
    }

    /// For each word, the lanes in which `start` and its first N rows add up to `least` or more.
    /// Any other store in this loop makes V8 spill the rows, which costs half as much time again.
    #[inline(always)]
    fn mark<const N: usize>(&self, simd: impl Simd, words: &[Digits], (start, least): (u8, u8), masks: &mut [u64]) {
        let all = self.0.as_flattened().as_ptr();
        for (word, mask) in words.iter().zip(masks) {
            let mut rows = [&self.0[0][0]; N];
            for (row, &offset) in rows.iter_mut().zip(&word.0) {
                // SAFETY: `Digits::new` makes `offset` that of one of the rows.
                *row = unsafe { &*all.byte_add(offset.into()) };
            }
            *mask = simd.sums_reaching(rows, start, least);
        }
    }
}

/// The loop is compiled for a few sizes only.
#[inline(always)]
fn digits_added(width: usize) -> usize {
    match width.div_ceil(BITS) {
        ..=10 => 10,
        13 => 13,
        digits => digits.next_multiple_of(2),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use crate::algebra::Shuffler;
    use crate::kernel::Routine;

    struct Test<'a>(&'a [u128], &'a [u128], Wanted);

    impl Routine for Test<'_> {
        type Output = Vec<(usize, usize)>;

        #[inline(always)]
        fn run(self, simd: impl Simd) -> Self::Output {
            let Self(fixed, words, wanted) = self;
            let (mut rows, mut found) = (Rows::new(), Vec::new());
            rows.fill(fixed, wanted.width);
            let words: Vec<Digits> = words.iter().map(|&word| Digits::new(word)).collect();
            rows.scan(simd, &words, wanted, |i, lane| found.extend((lane < fixed.len()).then_some((i, lane))));
            found
        }
    }

    #[test]
    fn every_back_end_agrees_with_the_naive_loop() {
        let mut random = Shuffler::new(5);
        for (width, complements) in
            [1, 36, 50, 51, 60, 61, 65, 66, 71, 80, 88, 91, MAX_WIDTH].into_iter().flat_map(|w| [(w, false), (w, true)])
        {
            for room in (0..width + 3).chain([300]) {
                let all = (1 << width) - 1;
                let count = 1 + random.below(ROW);
                let mut word = || (u128::from(random.limb()) << 64 | u128::from(random.limb())) & all;
                let fixed: Vec<u128> = (0..count).map(|_| word()).collect();
                let words: Vec<u128> =
                    (0..room % 3 * 70).map(|_| word()).chain([fixed[0], fixed[count - 1] ^ all]).collect();
                let pairs = (0..words.len()).flat_map(|i| (0..count).map(move |lane| (i, lane)));
                let is_wanted = |distance: usize| distance <= room || (complements && width - distance <= room);
                let naive: Vec<_> =
                    pairs.filter(|&(i, lane)| is_wanted((words[i] ^ fixed[lane]).count_ones() as usize)).collect();
                for backend in Backend::available() {
                    let found = backend.run(Test(&fixed, &words, Wanted { width, room, complements }));
                    assert_eq!(found, naive, "{backend}, width {width}, room {room}");
                }
            }
        }
    }
}
