//! Distances from one key to a list of keys, by byte shuffles.
//!
//! The list is held as planes of nibbles. A nibble of the key picks a table of its 16 distances, and one
//! shuffle looks up a whole vector of the plane in it. A short key thus costs in proportion to its length,
//! where a popcount costs the same for all.
//!
//! Keys of up to [`PAIRED_BYTES`] go two at a time, with one's distances in the low half of each entry and the
//! other's in the high half. A distance is then capped at 3, so that five add up within a half. That lets a few
//! more keys pass, and never fewer.

use super::bytes::{Bytes, MAX_WIDTH};
use super::rarely;

/// The longest keys that go two at a time, and the greatest limit for them.
pub(crate) const PAIRED_BYTES: usize = 6;
pub(crate) const PAIRED_LIMIT: usize = 13;
const CAP: u8 = 3;
/// So many capped distances fit in half a byte.
const TERMS: usize = 5;

/// For each byte, the distances from its low and from its high nibble to every nibble.
type Distances = [[[u8; 16]; 2]; 256];

const fn distances(cap: u8, shift: u32) -> Distances {
    let (mut all, mut i) = ([[[0; 16]; 2]; 256], 0usize);
    while i < 256 * 32 {
        let (byte, half, nibble) = (i / 32, i / 16 % 2, i % 16);
        let distance = ((byte >> (4 * half) & 15) ^ nibble).count_ones() as u8;
        all[byte][half][nibble] = (if distance < cap { distance } else { cap }) << shift;
        i += 1;
    }
    all
}

static WHOLE: Distances = distances(4, 0);
static HALVES: [Distances; 2] = [distances(CAP, 0), distances(CAP, 4)];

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
            to[..V::WIDTH].fill(if B <= PAIRED_BYTES { start.min(CAP) * 0x11 } else { start });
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
    pub fn split<V: Bytes, const B: usize>(&mut self, v: V) {
        let groups = self.groups[self.aligned..].chunks_exact_mut((1 + 2 * B) * V::WIDTH);
        for (group, first) in groups.zip((0..self.len).step_by(V::WIDTH)) {
            group[..V::WIDTH].copy_from_slice(&self.bytes[first..][..V::WIDTH]);
            for j in 0..B {
                let bytes = v.load(&self.bytes[(1 + j) * self.stride + first..]);
                v.store(v.and(bytes, v.splat(15)), &mut group[(1 + 2 * j) * V::WIDTH..]);
                v.store(v.and(v.shift_down(bytes), v.splat(15)), &mut group[(2 + 2 * j) * V::WIDTH..]);
            }
        }
    }

    /// Notes those of the list's first `len` keys that are within `limit` of each of some probes. These are
    /// laid out as for [`Planes::extend`], and numbered from `first_probe`. Paired keys would be lost past
    /// [`PAIRED_LIMIT`].
    #[inline(always)]
    pub fn scan<V: Bytes, const B: usize>(&mut self, v: V, probes: &[u8], first_probe: usize, len: usize, limit: u8) {
        let (count, size, is_paired) = (probes.len() / B, (1 + 2 * B) * V::WIDTH, B <= PAIRED_BYTES);
        assert!(!is_paired || usize::from(limit) <= PAIRED_LIMIT);
        let groups = &self.groups[self.aligned..][..len.div_ceil(V::WIDTH) * size];
        let (most, most_high) = (v.splat(limit), v.splat(limit.min(15) << 4));
        let (mut found, mut i) = (self.found, 0);
        while i < count {
            if self.close.len() < found + 2 * len.div_ceil(V::WIDTH) {
                rarely();
                self.close.resize(2 * (found + len), Close::default());
            }
            // An odd probe goes with itself.
            let other = if is_paired && i + 1 < count { i + 1 } else { i };
            let mut tables = [[most; 2]; B];
            for (j, tables) in tables.iter_mut().enumerate() {
                // SAFETY: `i` and `other` are below `count`, and B·count is at most the length.
                let bytes = unsafe { [*probes.get_unchecked(j * count + i), *probes.get_unchecked(j * count + other)] };
                for (half, table) in tables.iter_mut().enumerate() {
                    let of = |distances: &Distances, byte: u8| v.table(&distances[usize::from(byte)][half]);
                    *table = match is_paired {
                        true => v.add(of(&HALVES[0], bytes[0]), of(&HALVES[1], bytes[1])),
                        false => of(&WHOLE, bytes[0]),
                    };
                }
            }
            // Nothing in this loop is a call, which would take the tables out of their registers.
            for (number, group) in groups.chunks_exact(size).enumerate() {
                let [low, high] = sums(v, &tables, group);
                let (over, over_high) = (v.saturating_sub(low, most), v.saturating_sub(high, most_high));
                if v.zeros(if is_paired { v.min(over, over_high) } else { over }) != 0 {
                    rarely();
                    let (probe, first) = ((first_probe + i) as u32, number * V::WIDTH);
                    let (listed, first) = (u64::MAX >> (first + 64).saturating_sub(len), first as u32);
                    let (lanes, next_lanes) = (v.zeros(over) & listed, v.zeros(over_high) & listed);
                    self.close[found] = Close { probe, first, lanes };
                    found += usize::from(lanes != 0);
                    self.close[found] = Close { probe: probe + 1, first, lanes: next_lanes };
                    found += usize::from((next_lanes != 0) & (other != i));
                }
            }
            i = other + 1;
        }
        self.found = found;
    }

    /// What the scans have met since the list was cleared.
    pub fn close(&self) -> &[Close] {
        &self.close[..self.found]
    }
}

/// A group's distances from one probe, and 16 times those from its partner. The latter may come out too small,
/// but only past [`PAIRED_LIMIT`].
#[inline(always)]
fn sums<V: Bytes, const B: usize>(v: V, tables: &[[V::Vector; 2]; B], group: &[u8]) -> [V::Vector; 2] {
    let (mut part, mut low, mut both) = (v.load(group), v.splat(0), v.splat(0));
    for (j, &table) in tables.as_flattened().iter().enumerate() {
        part = v.add(part, v.look_up(table, v.load(&group[(1 + j) * V::WIDTH..])));
        if B <= PAIRED_BYTES && ((j + 2) % TERMS == 0 || j + 1 == 2 * B) {
            (low, both, part) = (v.add(low, v.and(part, v.splat(15))), v.saturating_add(both, part), v.splat(0));
        }
    }
    if B <= PAIRED_BYTES { [low, v.saturating_sub(both, low)] } else { [part; 2] }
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
            let mut pairs: Vec<_> = list.close().iter().flat_map(pairs).collect();
            pairs.sort_unstable();
            pairs
        }
    }

    fn assert_agree<const B: usize>(random: &mut Shuffler) {
        let cap = if B <= PAIRED_BYTES { CAP.into() } else { 4 };
        let distance = |bits: u64| (0..16).map(|i| (bits >> (4 * i) & 15).count_ones().min(cap)).sum::<u32>();
        let most = if B <= PAIRED_BYTES { PAIRED_LIMIT as u8 } else { 70 };
        for limit in (0..=most).chain([most; 30]).chain((B > PAIRED_BYTES).then_some(126)) {
            let mut keys = |most: usize| (0..random.below(most)).map(|_| random.limb() >> (64 - 8 * B)).collect();
            let (runs, mut probes): (Vec<Vec<u64>>, Vec<u64>) = ([3, 150, 1, 40, 70].map(&mut keys).into(), keys(9));
            let list: Vec<(u64, u32)> =
                runs.iter().zip(0..).flat_map(|(run, i)| run.iter().map(move |&key| (key, i))).collect();
            // Keys that are near the limit, and as far as can be.
            for &(key, _) in list.iter().step_by(20) {
                let near = (0..limit).fold(key, |key, _| key ^ 1 << random.below(8 * B));
                probes.extend([near, key ^ u64::MAX >> (64 - 8 * B), key]);
            }
            let test = Test::<B> { runs: &runs, probes: &probes, len: random.below(list.len() + 1), limit };
            let pairs = (0..probes.len()).flat_map(|i| (0..test.len).map(move |place| (i, place)));
            let is_close = |&(i, place): &(usize, usize)| {
                distance(probes[i] ^ list[place].0) + list[place].1.min(cap) <= limit.into()
            };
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
        assert_agree::<6>(&mut random);
        assert_agree::<8>(&mut random);
    }
}
