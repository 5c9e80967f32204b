//! Distances from one key to a list of keys, by byte shuffles.
//!
//! The list is held as planes of nibbles. A nibble of the key picks a table of its 16 distances, and one
//! shuffle looks up a whole vector of the plane in it. A short key thus costs in proportion to its length,
//! where a popcount costs the same for all.

use super::rarely;
use wide::u8x16;

/// No back end has wider vectors.
pub(crate) const MAX_WIDTH: usize = 64;

/// Vectors of bytes.
pub(crate) trait Bytes: Copy {
    type Vector: Copy;
    const WIDTH: usize;
    /// The time of one byte of a key against 32 others, in tenths of a cycle.
    const COST: u64;

    /// The first [`Self::WIDTH`] bytes.
    fn load(self, bytes: &[u8]) -> Self::Vector;

    fn table(self, entries: &[u8; 16]) -> Self::Vector;

    /// `sum` plus the table's entries at `nibbles`.
    fn add_entries(self, sum: Self::Vector, table: Self::Vector, nibbles: Self::Vector) -> Self::Vector;

    /// Bit i is set if lane i is less than `bound`. Both are below 128.
    fn below(self, lanes: Self::Vector, bound: u8) -> u64;
}

/// WebAssembly's and Arm's own vectors, and a slow stand-in elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Bytes for Portable {
    type Vector = u8x16;
    const WIDTH: usize = 16;
    const COST: u64 = 32;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> u8x16 {
        u8x16::new(bytes.as_chunks().0[0])
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> u8x16 {
        u8x16::new(*entries)
    }

    #[inline(always)]
    fn add_entries(self, sum: u8x16, table: u8x16, nibbles: u8x16) -> u8x16 {
        // Plain sums get reordered so that all shuffles come first, and V8 then spills them.
        sum.saturating_add(table.shuffle(nibbles))
    }

    #[inline(always)]
    fn below(self, lanes: u8x16, bound: u8) -> u64 {
        (lanes - u8x16::splat(bound)).to_bitmask().into()
    }
}

/// For each byte, the distances from its low and from its high nibble to every nibble.
static DISTANCES: [[[u8; 16]; 2]; 256] = {
    let (mut all, mut i) = ([[[0; 16]; 2]; 256], 0);
    while i < 256 * 32 {
        let (byte, half, nibble) = (i / 32, i / 16 % 2, i % 16);
        all[byte][half][nibble] = ((byte >> (4 * half) & 15) ^ nibble).count_ones() as u8;
        i += 1;
    }
    all
};

/// Keys of a list that are close to a probe: `first` plus each bit of `lanes`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Close {
    pub probe: u32,
    pub first: u32,
    pub lanes: u64,
}

/// A list of keys of `B` bytes, each with a distance that it starts from. One list is for one kind of
/// [`Bytes`] and one `B`.
#[derive(Default)]
pub(crate) struct Planes {
    /// The starting distances, then each byte of the keys, `stride` apart.
    bytes: Vec<u8>,
    stride: usize,
    len: usize,
    /// From `aligned` on, for each group of keys: a vector of starting distances, then one for each nibble.
    groups: Vec<u8>,
    aligned: usize,
    /// The first `found` are what the scans have met.
    close: Vec<Close>,
    found: usize,
}

impl Planes {
    /// Empties the list, and makes room for `len` keys.
    #[inline(always)]
    pub fn clear<const B: usize>(&mut self, len: usize) {
        if len + MAX_WIDTH > self.stride {
            rarely();
            self.stride = (2 * len + MAX_WIDTH).next_multiple_of(MAX_WIDTH);
            self.bytes = vec![0; (1 + B) * self.stride];
            self.groups = vec![0; (1 + 2 * B) * self.stride + MAX_WIDTH];
            self.aligned = self.groups.as_ptr().addr().wrapping_neg() % MAX_WIDTH;
        }
        (self.len, self.found) = (0, 0);
    }

    /// Appends `count` keys, whose bytes j start at `planes[j * count]`. `planes` must go on for
    /// [`MAX_WIDTH`] more: copying whole vectors saves a branch that no processor could predict.
    #[inline(always)]
    pub fn extend<V: Bytes, const B: usize>(&mut self, _: V, planes: &[u8], count: usize, start: u8) {
        let (stride, mut done) = (self.stride, 0);
        loop {
            let to = &mut self.bytes[self.len + done..][..B * stride + V::WIDTH];
            let from = &planes[done..][..(B - 1) * count + V::WIDTH];
            to[..V::WIDTH].fill(start);
            for j in 0..B {
                // SAFETY: both slices were cut above to end with the last of these vectors.
                unsafe {
                    let (from, to) = (from.as_ptr().add(j * count), to.as_mut_ptr().add((1 + j) * stride));
                    from.copy_to_nonoverlapping(to, V::WIDTH);
                }
            }
            done += V::WIDTH;
            if done >= count {
                break;
            }
        }
        self.len += count;
    }

    /// Makes the list ready for scans.
    #[inline(always)]
    pub fn split<V: Bytes, const B: usize>(&mut self, _: V) {
        let groups = self.groups[self.aligned..].chunks_exact_mut((1 + 2 * B) * V::WIDTH);
        for (group, first) in groups.zip((0..self.len).step_by(V::WIDTH)) {
            group[..V::WIDTH].copy_from_slice(&self.bytes[first..][..V::WIDTH]);
            for j in 0..B {
                // A copy of its own shows the compiler that nothing overlaps.
                let mut bytes = [0; MAX_WIDTH];
                bytes[..V::WIDTH].copy_from_slice(&self.bytes[(1 + j) * self.stride + first..][..V::WIDTH]);
                for lane in 0..V::WIDTH {
                    group[(1 + 2 * j) * V::WIDTH + lane] = bytes[lane] & 15;
                    group[(2 + 2 * j) * V::WIDTH + lane] = bytes[lane] >> 4;
                }
            }
        }
    }

    /// Notes those of the list's first `len` keys that are within `limit` of each of some probes. These are
    /// laid out as for [`Planes::extend`], and numbered from `first_probe`.
    #[inline(always)]
    pub fn scan<V: Bytes, const B: usize>(&mut self, v: V, probes: &[u8], first_probe: usize, len: usize, limit: u8) {
        let (count, size) = (probes.len() / B, (1 + 2 * B) * V::WIDTH);
        let groups = &self.groups[self.aligned..][..len.div_ceil(V::WIDTH) * size];
        let mut found = self.found;
        for i in 0..count {
            if self.close.len() < found + len.div_ceil(V::WIDTH) {
                rarely();
                self.close.resize(2 * (found + len), Close::default());
            }
            let mut tables = [[v.table(&DISTANCES[0][0]); 2]; B];
            for (j, tables) in tables.iter_mut().enumerate() {
                // SAFETY: j·count + i < B·count, which is at most the length.
                let [low, high] = &DISTANCES[usize::from(unsafe { *probes.get_unchecked(j * count + i) })];
                *tables = [v.table(low), v.table(high)];
            }
            // Nothing in this loop is a call, which would take the tables out of their registers.
            for (number, group) in groups.chunks_exact(size).enumerate() {
                let mut sum = v.load(group);
                for (j, &table) in tables.as_flattened().iter().enumerate() {
                    sum = v.add_entries(sum, table, v.load(&group[(1 + j) * V::WIDTH..]));
                }
                let lanes = v.below(sum, limit + 1);
                if lanes != 0 {
                    rarely();
                    let first = number * V::WIDTH;
                    let lanes = lanes & u64::MAX >> (first + 64).saturating_sub(len);
                    self.close[found] = Close { probe: (first_probe + i) as u32, first: first as u32, lanes };
                    found += 1;
                }
            }
        }
        self.found = found;
    }

    /// What the scans have met since the list was cleared.
    pub fn close(&self) -> &[Close] {
        &self.close[..self.found]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use crate::algebra::{Shuffler, ones};
    use crate::kernel::{Routine, Simd};

    struct Test<'a, const B: usize> {
        /// Runs of keys; those of run i start from the distance i.
        runs: &'a [Vec<u64>],
        probes: &'a [u64],
        len: usize,
        limit: u8,
    }

    fn planes<const B: usize>(keys: &[u64]) -> Vec<u8> {
        (0..B).flat_map(|j| keys.iter().map(move |key| key.to_le_bytes()[j])).collect()
    }

    impl<const B: usize> Routine for &Test<'_, B> {
        type Output = Vec<(usize, usize)>;

        #[inline(always)]
        fn run(self, simd: impl Simd) -> Self::Output {
            let (v, mut list) = (simd.bytes(), Planes::default());
            list.clear::<B>(self.runs.iter().map(Vec::len).sum());
            for (run, start) in self.runs.iter().zip(0..) {
                list.extend::<_, B>(v, &[planes::<B>(run), vec![0; MAX_WIDTH]].concat(), run.len(), start);
            }
            list.split::<_, B>(v);
            list.scan::<_, B>(v, &planes::<B>(self.probes), 0, self.len, self.limit);
            let pairs =
                |&Close { probe, first, lanes }| ones(lanes).map(move |lane| (probe as usize, first as usize + lane));
            list.close().iter().flat_map(pairs).collect()
        }
    }

    fn assert_agree<const B: usize>(random: &mut Shuffler) {
        for limit in (0..8 * B as u8 + 6).chain([126]) {
            let mut keys = |most: usize| (0..random.below(most)).map(|_| random.limb() >> (64 - 8 * B)).collect();
            let (runs, mut probes): (Vec<Vec<u64>>, Vec<u64>) = ([3, 150, 1, 40, 70].map(&mut keys).into(), keys(9));
            let list: Vec<(u64, u32)> =
                runs.iter().zip(0..).flat_map(|(run, i)| run.iter().map(move |&key| (key, i))).collect();
            probes.extend(list.first().map(|&(key, _)| key));
            let test = Test::<B> { runs: &runs, probes: &probes, len: random.below(list.len() + 1), limit };
            let pairs = (0..probes.len()).flat_map(|i| (0..test.len).map(move |place| (i, place)));
            let is_close =
                |&(i, place): &(usize, usize)| (probes[i] ^ list[place].0).count_ones() + list[place].1 <= limit.into();
            let naive: Vec<_> = pairs.filter(is_close).collect();
            for backend in Backend::available() {
                assert_eq!(backend.run(&test), naive, "{backend}, {B} bytes, limit {limit}");
            }
        }
    }

    #[test]
    fn every_back_end_agrees_with_the_naive_loop() {
        let mut random = Shuffler::new(7);
        assert_agree::<4>(&mut random);
        assert_agree::<5>(&mut random);
        assert_agree::<8>(&mut random);
    }
}
