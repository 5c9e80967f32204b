//! Finds the light words of one level that are zero on a mask, by meeting in the middle (Stern 1989).
//!
//! A word's rows are a *tail*, the least ones, and a *head*. The tails are sorted into buckets by their bits on the
//! mask, and each head tries the tails of its own bucket that lie below it. A pass takes only the words with most
//! of their rows in the upper half, which leaves few heads; the mirrored pass takes the others.

use super::systematic::{Lightest, Systematic};
use crate::Backend;
use crate::algebra::{Bits, xor_into};
use crate::kernel::{LANES, Routine, Simd, scan_wide};
use std::sync::LazyLock;

static BACKEND: LazyLock<Backend> = LazyLock::new(Backend::default);

/// The bits of a row's number, and of a stem's.
const ROW_BITS: usize = 11;
const STEM_BITS: usize = 21;
const _: () = assert!(crate::MAX_LENGTH <= 1 << ROW_BITS);

/// A word is looked at only if it has at most `most_ones` on the first limbs of its checks.
#[derive(Clone, Copy)]
pub(super) struct Filter {
    pub limbs: usize,
    pub most_ones: usize,
}

impl Filter {
    /// Passes every word with at most `room` ones on all checks.
    pub fn exact(redundancy: usize, room: usize) -> Self {
        Self::narrowest(redundancy, |_| room)
    }

    /// Passes most of them.
    pub fn likely(redundancy: usize, room: usize) -> Self {
        Self::narrowest(redundancy, |limbs| {
            let expected = (room * 64 * limbs).div_ceil(redundancy.max(1));
            room.min(expected + 2 * expected.isqrt() + 1)
        })
    }

    /// With enough limbs that a random word lies three standard deviations above the limit.
    fn narrowest(redundancy: usize, most_ones: impl Fn(usize) -> usize) -> Self {
        let all = redundancy.div_ceil(64).max(1);
        let limbs = (1..all).find(|&limbs| most_ones(limbs) + 6 + (144 * limbs).isqrt() <= 32 * limbs).unwrap_or(all);
        Self { limbs, most_ones: most_ones(limbs) }
    }
}

/// What the passes of one level have in common.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// From 2 to the dimension.
    pub level: usize,
    /// From 1 to half the level.
    pub tail_size: usize,
    pub filter: Filter,
}

/// One pass: a mask, a direction, and of the heads those whose number is `share.0` modulo `share.1`.
#[derive(Clone)]
pub(super) struct Assignment {
    pub shape: Shape,
    pub mask: Vec<usize>,
    pub mirrored: bool,
    pub share: (usize, usize),
}

/// A thread's tables, which serve one pass after another. An *entry* is a bucket's number and the filter's limbs.
#[derive(Default)]
pub(super) struct Pass {
    assignment: Option<Assignment>,
    entries: Vec<u64>,
    /// A *stem* is a tail without its greatest row. Their entries, and their rows packed.
    stems: Vec<u64>,
    stem_rows: Vec<u64>,
    /// The number of stems below each row.
    stems_below: Vec<usize>,
    /// Where each bucket starts, and where it ends so far.
    buckets: Vec<[u32; 2]>,
    /// The tails' limbs as `scan_wide` takes them, and each tail's greatest row and stem.
    planes: Vec<u64>,
    tails: Vec<u32>,
    /// The tails below this row are in their buckets.
    sorted_below: usize,
    /// The rows of the head in increasing order, and the least that each may be.
    head: Vec<usize>,
    floors: Vec<usize>,
    /// Entry i is the sum of the head's first i rows.
    sums: Vec<u64>,
    /// How many heads to pass over before the next that is ours.
    skipped: usize,
}

impl Pass {
    pub fn is_idle(&self) -> bool {
        self.assignment.is_none()
    }

    pub fn abandon(&mut self) {
        self.assignment = None;
    }

    /// Returns the work that it took.
    pub fn begin(&mut self, matrix: &Systematic, assignment: Assignment) -> usize {
        let Assignment { shape: Shape { level, tail_size, filter }, ref mask, mirrored, share } = assignment;
        let (k, width, head_size) = (matrix.dimension(), 1 + filter.limbs, level - tail_size);
        // A word has ⌈level/2⌉ rows from k/2 on, or else more than ⌊level/2⌋ before.
        let (half, upper) = if mirrored { (k - k / 2, level / 2 + 1) } else { (k / 2, level.div_ceil(2)) };
        let lower = head_size.saturating_sub(upper);
        let floor = |i: usize| (tail_size + i).max(if i < lower { 0 } else { half + i - lower });
        self.floors = (0..head_size).map(floor).collect();
        self.assignment = None;
        if floor(head_size - 1) >= k {
            return 0;
        }

        let bits = mask.len().min(super::cover::choose(k, tail_size).log2() as usize + 1);
        self.entries.clear();
        for i in 0..k {
            let checks = &matrix.checks[if mirrored { k - 1 - i } else { i }];
            let fold = |bucket: u64, (place, &j): (usize, &usize)| bucket ^ u64::from(checks.get(j)) << (place % bits);
            self.entries.push(mask.iter().enumerate().fold(0, fold));
            self.entries.extend(checks.limbs().iter().chain(&[0]).take(filter.limbs));
        }
        self.list_stems(k, width, tail_size - 1);

        self.buckets.clear();
        self.buckets.resize(1 << bits, [0; 2]);
        for (entry, &stems) in self.entries.chunks_exact(width).zip(&self.stems_below).take(k - head_size) {
            self.stems[..stems * width]
                .chunks_exact(width)
                .for_each(|stem| self.buckets[(stem[0] ^ entry[0]) as usize][1] += 1);
        }
        let mut count = 0;
        for bucket in &mut self.buckets {
            (*bucket, count) = ([count; 2], count + bucket[1]);
        }
        let stride = count as usize + LANES;
        self.tails.resize(stride, 0);
        self.planes.resize(filter.limbs * stride, 0);

        (self.head, self.sorted_below, self.skipped) = (self.floors.clone(), 0, share.0);
        self.sums = vec![0; (head_size + 1) * width];
        self.add_up(0, width);
        self.assignment = Some(assignment);
        500 + 40 * k + 3 * stride + (1 << bits)
    }

    /// The sets of `size` rows in colexicographic order, so that those below a row come first.
    fn list_stems(&mut self, k: usize, width: usize, size: usize) {
        (self.stems, self.stem_rows, self.stems_below) = (vec![0; width], vec![0], vec![1; k]);
        for _ in 0..size {
            let (mut stems, mut rows, mut below) = (Vec::new(), Vec::new(), Vec::new());
            for (row, (entry, &count)) in self.entries.chunks_exact(width).zip(&self.stems_below).enumerate() {
                below.push(rows.len());
                stems.extend(self.stems[..count * width].iter().zip(entry.iter().cycle()).map(|(a, b)| a ^ b));
                rows.extend(self.stem_rows[..count].iter().map(|packed| packed << ROW_BITS | row as u64));
            }
            (self.stems, self.stem_rows, self.stems_below) = (stems, rows, below);
        }
        assert!(self.stem_rows.len() <= 1 << STEM_BITS);
    }

    /// Renews the sums after the head has changed from its row `from` on.
    #[inline(always)]
    fn add_up(&mut self, from: usize, width: usize) {
        for (i, &row) in self.head.iter().enumerate().skip(from) {
            for limb in 0..width {
                self.sums[(i + 1) * width + limb] = self.sums[i * width + limb] ^ self.entries[row * width + limb];
            }
        }
    }

    /// Works for about `budget`, or to the end of the pass, and returns the work.
    pub fn step(&mut self, matrix: &Systematic, budget: usize, lightest: &mut Lightest) -> usize {
        BACKEND.run(Step { pass: self, matrix, budget, lightest })
    }

    /// Puts the tails whose greatest row is the next one into their buckets.
    #[inline(always)]
    fn sort_next(&mut self, width: usize) -> usize {
        let (row, stride) = (self.sorted_below, self.tails.len());
        let (entry, count) = (&self.entries[row * width..][..width], self.stems_below[row]);
        for (i, stem) in self.stems[..count * width].chunks_exact(width).enumerate() {
            let end = &mut self.buckets[(stem[0] ^ entry[0]) as usize][1];
            let place = *end as usize;
            *end += 1;
            self.tails[place] = (row << STEM_BITS | i) as u32;
            for limb in 1..width {
                self.planes[(limb - 1) * stride + place] = stem[limb] ^ entry[limb];
            }
        }
        self.sorted_below += 1;
        3 * width * count
    }

    /// Moves to the next head in lexicographic order, and says whether there is one.
    #[inline(always)]
    fn advance(&mut self, k: usize, width: usize) -> bool {
        let size = self.head.len();
        let Some(raised) = (0..size).rfind(|&i| self.head[i] + size - i < k) else { return false };
        self.head[raised] += 1;
        for i in raised + 1..size {
            self.head[i] = self.floors[i].max(self.head[i - 1] + 1);
        }
        self.add_up(raised, width);
        true
    }
}

struct Step<'a> {
    pass: &'a mut Pass,
    matrix: &'a Systematic,
    budget: usize,
    lightest: &'a mut Lightest,
}

impl Routine for Step<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        // A constant width unrolls the inner loops.
        match self.pass.assignment.as_ref().map(|assignment| assignment.shape.filter.limbs) {
            None => 0,
            Some(1) => self.join(simd, 2),
            Some(limbs) => self.join(simd, 1 + limbs),
        }
    }
}

impl Step<'_> {
    #[inline(always)]
    fn join(self, simd: impl Simd, width: usize) -> usize {
        let Self { pass, matrix, budget, lightest } = self;
        let Some(&Assignment { shape, mirrored, share, .. }) = pass.assignment.as_ref() else { return 0 };
        let (k, mut work) = (matrix.dimension(), 0);
        let row = |i: usize| &matrix.rows[if mirrored { k - 1 - i } else { i }];
        let mut sum = vec![0; row(0).limbs().len()];
        while work < budget {
            while pass.sorted_below < pass.head[0] {
                work += pass.sort_next(width);
            }
            if pass.skipped == 0 {
                pass.skipped = share.1;
                let head = &pass.sums[pass.head.len() * width..][..width];
                let [start, end] = pass.buckets[head[0] as usize].map(|place| place as usize);
                let limit = shape.filter.most_ones.min(lightest.heaviest.saturating_sub(shape.level)) as u32;
                work += (end - start) * (2 * width - 3) / 2 + 8 * width;
                scan_wide(
                    simd,
                    &head[1..],
                    &pass.planes[start..],
                    pass.tails.len(),
                    end - start,
                    limit,
                    #[inline(always)]
                    |i| {
                        let tail = pass.tails[start + i] as usize;
                        let stem = pass.stem_rows[tail % (1 << STEM_BITS)];
                        let stem =
                            (1..shape.tail_size).map(|j| (stem >> (ROW_BITS * (j - 1))) as usize % (1 << ROW_BITS));
                        let rows = stem.chain([tail >> STEM_BITS]).chain(pass.head.iter().copied());
                        sum.fill(0);
                        rows.clone().for_each(|i| xor_into(&mut sum, row(i).limbs()));
                        work += 20 + shape.level * (2 + sum.len());
                        if crate::algebra::weight(&sum) <= lightest.heaviest {
                            lightest.offer(&total(rows.map(row)));
                        }
                    },
                );
            }
            pass.skipped -= 1;
            work += 4;
            if !pass.advance(k, width) {
                pass.abandon();
                break;
            }
        }
        work
    }
}

#[cold]
fn total<'a>(mut rows: impl Iterator<Item = &'a Bits>) -> Bits {
    let mut sum = rows.next().expect("a word has a row").clone();
    rows.for_each(|row| sum ^= row);
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Matrix, Shuffler};

    #[test]
    fn the_two_passes_find_the_lightest_word_of_a_level_that_is_zero_on_the_mask() {
        let (mut random, mut pass) = (Shuffler::new(3), Pass::default());
        for _ in 0..400 {
            let (k, redundancy) = (2 + random.below(11), [0, 3, 20, 64, 150][random.below(5)]);
            let row = |i: usize| {
                Bits::from_support(k + redundancy, (k..k + redundancy).filter(|_| random.below(2) == 0).chain([i]))
            };
            let generator = Matrix::new(k + redundancy, (0..k).map(row));
            let matrix = Systematic::new(&generator, &(0..generator.length).collect::<Vec<_>>());
            let level = 2 + random.below(k - 1);
            let (tail_size, shares) = (1 + random.below(level / 2), 1 + random.below(3));
            let mask: Vec<usize> = (0..redundancy.min(random.below(3))).collect();

            let checks = Matrix::new(redundancy, matrix.checks.clone());
            let sums =
                (0..1u128 << k).filter(|rows| rows.count_ones() as usize == level).map(|rows| checks.combination(rows));
            let Some(room) = sums.filter(|sum| mask.iter().all(|&j| !sum.get(j))).map(|sum| sum.weight()).min() else {
                continue;
            };
            let shape = Shape { level, tail_size, filter: Filter::exact(redundancy, room) };
            let mut lightest = Lightest::up_to(level + room);
            for (mirrored, index) in
                [false, true].into_iter().flat_map(|mirrored| (0..shares).map(move |i| (mirrored, i)))
            {
                pass.begin(&matrix, Assignment { shape, mask: mask.clone(), mirrored, share: (index, shares) });
                while !pass.is_idle() {
                    pass.step(&matrix, 50, &mut lightest);
                }
            }
            assert_eq!(
                lightest.word.map(|word| word.weight()),
                Some(level + room),
                "k {k}, level {level}, tails {tail_size}"
            );
        }
    }
}
