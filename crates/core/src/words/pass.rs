//! Finds the light words of one level that are zero on a mask, by meeting in the middle (Stern 1989).
//!
//! A word's rows are a *tail*, the least ones, and a *head*. The tails are sorted into buckets by their bits on the
//! mask, and each head tries the tails of its own bucket that lie below it. A pass takes only the words with most
//! of their rows in the upper half, which leaves few heads; the mirrored pass takes the others.

use super::Systematic;
use super::cover::{Level, choose};
use crate::Backend;
use crate::algebra::binomial::piece;
use crate::algebra::{Bits, weight, xor_into};
use crate::kernel::{LANES, Routine, Simd, scan_wide};
use std::sync::LazyLock;

static FASTEST: LazyLock<Backend> = LazyLock::new(Backend::default);

/// The bits of a row's number, and of a stem's.
const ROW_BITS: usize = 11;
const STEM_BITS: usize = 21;
const _: () = assert!(crate::MAX_LENGTH <= 1 << ROW_BITS);

/// A step ends once it has so many words, and a head tries so many tails at a time.
const BATCH: usize = 64;
const TRIED: usize = 4096;

/// What the passes of one level have in common.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    level: usize,
    /// From 1 to half the level, if that is at least 2.
    tail_size: usize,
    /// A word is looked at only if it has at most `most_ones` on so many first limbs of so many first checks.
    pub limbs: usize,
    checks: usize,
    most_ones: usize,
}

impl Shape {
    /// Looks at every word of the level.
    pub fn exact(level: Level, tail_size: usize) -> Self {
        Self::narrowest(level, tail_size, |_| level.room)
    }

    /// Looks at most of them.
    pub fn likely(level @ Level { redundancy, room, .. }: Level, tail_size: usize) -> Self {
        Self::narrowest(level, tail_size, |limbs| {
            let expected = (room * 64 * limbs).div_ceil(redundancy.max(1));
            room.min(expected + 2 * expected.isqrt() + 1)
        })
    }

    /// With enough limbs that a random word lies three standard deviations above the limit.
    fn narrowest(level: Level, tail_size: usize, most_ones: impl Fn(usize) -> usize) -> Self {
        let all = level.redundancy.div_ceil(64).max(1);
        let limbs = (1..all).find(|&limbs| most_ones(limbs) + 6 + (144 * limbs).isqrt() <= 32 * limbs).unwrap_or(all);
        Self { level: level.level, tail_size, limbs, checks: level.redundancy, most_ones: most_ones(limbs) }
    }

    /// The bits of a bucket's number, for a mask of so many columns.
    fn bucket_bits(self, rank: usize, columns: usize) -> usize {
        columns.min((choose(rank, self.tail_size) as u64).max(1).ilog2() as usize + 1)
    }

    /// How many bits a pass's class needs, for its tables to take about so many bytes.
    pub fn class_bits(self, rank: usize, columns: usize, memory: usize) -> usize {
        const MOST: usize = 4;
        let bits = self.bucket_bits(rank, columns);
        let bytes = choose(rank, self.tail_size) as usize * (4 + 8 * self.limbs) + (8 << bits);
        (bytes.div_ceil(memory).next_power_of_two().ilog2() as usize).min(bits).min(MOST)
    }
}

/// One pass.
#[derive(Clone)]
pub(crate) struct Assignment {
    pub shape: Shape,
    pub mask: Vec<usize>,
    pub mirrored: bool,
    /// It takes piece `share.0` of the heads, which are cut into `share.1` nearly equal ones.
    pub share: (u64, u64),
    /// It takes the buckets whose last `class.1` bits are `class.0`, and so needs less memory.
    pub class: (usize, usize),
}

impl Assignment {
    pub fn whole(shape: Shape, mask: Vec<usize>, mirrored: bool) -> Self {
        Self { shape, mask, mirrored, share: (0, 1), class: (0, 0) }
    }
}

/// The place of a bucket among those of a class.
#[inline(always)]
fn place_in((class, bits): (usize, usize), bucket: u64) -> Option<usize> {
    (bucket as usize % (1 << bits) == class).then_some(bucket as usize >> bits)
}

/// A thread's tables, which serve one pass after another. An *entry* is a bucket's number and the filter's limbs.
#[derive(Default)]
pub(crate) struct Pass {
    /// By default the fastest.
    backend: Option<Backend>,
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
    /// The heads in its share, those that are left, and the tails that this one has tried.
    heads: u64,
    left: u64,
    tried: usize,
}

impl Pass {
    pub fn on(backend: Backend) -> Self {
        Self { backend: Some(backend), ..Self::default() }
    }

    pub fn is_idle(&self) -> bool {
        self.assignment.is_none()
    }

    /// The part of a share's heads that is done. A whole pass does not count its heads.
    pub fn fraction(&self) -> f64 {
        1.0 - self.left as f64 / self.heads.max(1) as f64
    }

    /// Returns the work that it took. The set must be an information set.
    pub fn begin(&mut self, matrix: &Systematic, assignment: Assignment) -> usize {
        let Assignment { shape: shape @ Shape { level, tail_size, limbs, .. }, ref mask, mirrored, share, class } =
            assignment;
        let (k, width, head_size) = (matrix.rank(), 1 + limbs, level - tail_size);
        self.assignment = None;
        if level < 2 {
            self.assignment = (!mirrored && share.0 == 0 && class.0 == 0).then_some(assignment);
            return 0;
        }
        // A word has ⌈level/2⌉ rows from k/2 on, or else more than ⌊level/2⌋ before.
        let (half, upper) = if mirrored { (k - k / 2, level / 2 + 1) } else { (k / 2, level.div_ceil(2)) };
        let lower = head_size.saturating_sub(upper);
        let floor = |i: usize| (tail_size + i).max(if i < lower { 0 } else { half + i - lower });
        // Where the head has too few rows for that, the tail's greatest is one of them.
        let first = if upper > head_size { half } else { 0 };
        self.floors = (0..head_size).map(floor).collect();
        if floor(head_size - 1) >= k {
            return 0;
        }
        (self.head, self.left) = if share.1 == 1 { (self.floors.clone(), u64::MAX) } else { self.share(k, share) };
        self.heads = self.left;
        if self.left == 0 {
            return 0;
        }

        let bits = shape.bucket_bits(k, mask.len());
        let on_checks = |l: usize| !u64::MAX.unbounded_shl(shape.checks.saturating_sub(64 * l) as u32);
        let enter = |entries: &mut Vec<u64>, word: &Bits| {
            let fold = |bucket: u64, (place, &j): (usize, &usize)| bucket ^ u64::from(word.get(j)) << (place % bits);
            entries.push(mask.iter().enumerate().fold(0, fold));
            entries.extend((0..limbs).map(|l| word.limbs()[l] & on_checks(l)));
        };
        self.entries.clear();
        (0..k).for_each(|i| enter(&mut self.entries, &matrix.rows[if mirrored { k - 1 - i } else { i }]));
        self.list_stems(k, width, tail_size - 1);

        self.buckets.clear();
        self.buckets.resize(1 << bits.saturating_sub(class.1), [0; 2]);
        for (entry, &stems) in self.entries.chunks_exact(width).zip(&self.stems_below).take(k - head_size).skip(first) {
            let buckets = self.stems[..stems * width].chunks_exact(width).map(|stem| stem[0] ^ entry[0]);
            buckets.filter_map(|bucket| place_in(class, bucket)).for_each(|place| self.buckets[place][1] += 1);
        }
        let mut count = 0;
        for bucket in &mut self.buckets {
            (*bucket, count) = ([count; 2], count + bucket[1]);
        }
        let stride = count as usize + LANES;
        self.tails.resize(stride, 0);
        self.planes.resize(limbs * stride, 0);

        (self.sorted_below, self.tried) = (first, 0);
        self.sums.clear();
        enter(&mut self.sums, &matrix.offset);
        self.sums.resize((head_size + 1) * width, 0);
        self.add_up(0, width);
        self.assignment = Some(assignment);
        500 + 40 * k + 3 * stride + self.buckets.len()
    }

    /// The first head of a share, and how many it has.
    fn share(&self, k: usize, (index, shares): (u64, u64)) -> (Vec<usize>, u64) {
        // Entry [i][v] is the number of ways to fill the places from i on with rows from v on.
        let mut ways = vec![vec![0u128; k + 1]; self.floors.len()];
        ways.push(vec![1; k + 1]);
        for (i, &floor) in self.floors.iter().enumerate().rev() {
            for v in (0..k).rev() {
                ways[i][v] = ways[i][v + 1].saturating_add(if v >= floor { ways[i + 1][v + 1] } else { 0 });
            }
        }
        let ranks = piece(ways[0][0], shares, index);
        let (mut head, mut rank) = (Vec::new(), ranks.start);
        for (i, &floor) in self.floors.iter().enumerate().filter(|_| !ranks.is_empty()) {
            let mut row = head.last().map_or(floor, |last| floor.max(last + 1));
            while rank >= ways[i + 1][row + 1] {
                (rank, row) = (rank - ways[i + 1][row + 1], row + 1);
            }
            head.push(row);
        }
        (head, (ranks.end - ranks.start).try_into().unwrap_or(u64::MAX))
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

    /// Appends words of at most a weight to `found`, in the matrix's order of columns. It returns the work once it has
    /// some, or after about `budget`. Some of them may not be zero on the mask.
    pub fn step(&mut self, matrix: &Systematic, budget: usize, heaviest: usize, found: &mut Vec<u64>) -> usize {
        let Some(Assignment { shape: Shape { level: level @ ..2, .. }, .. }) = self.assignment else {
            return self.backend.unwrap_or(*FASTEST).run(Step { pass: self, matrix, budget, heaviest, found });
        };
        let zero = [Bits::zero(matrix.columns.len())];
        for row in if level == 0 { &zero[..] } else { &matrix.rows } {
            let sum = begin_sum(found, row);
            xor_into(sum, matrix.offset.limbs());
            keep_if_light(found, matrix.limbs(), heaviest);
        }
        self.assignment = None;
        20 * matrix.rank()
    }

    /// Puts the tails whose greatest row is the next one into their buckets.
    #[inline(always)]
    fn sort_next(&mut self, width: usize, class: (usize, usize)) -> usize {
        let (row, stride) = (self.sorted_below, self.tails.len());
        let (entry, count) = (&self.entries[row * width..][..width], self.stems_below[row]);
        for (i, stem) in self.stems[..count * width].chunks_exact(width).enumerate() {
            let Some(bucket) = place_in(class, stem[0] ^ entry[0]) else { continue };
            let end = &mut self.buckets[bucket][1];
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
        let raised = (0..size).rfind(|&i| self.head[i] + size - i < k);
        let Some(raised) = raised.filter(|_| self.left > 1) else { return false };
        self.left -= 1;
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
    heaviest: usize,
    found: &'a mut Vec<u64>,
}

impl Routine for Step<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        // A constant width unrolls the inner loops.
        match self.pass.assignment.as_ref().map(|assignment| assignment.shape.limbs) {
            None => 0,
            Some(1) => self.join(simd, 2),
            Some(limbs) => self.join(simd, 1 + limbs),
        }
    }
}

impl Step<'_> {
    #[inline(always)]
    fn join(self, simd: impl Simd, width: usize) -> usize {
        let Self { pass, matrix, budget, heaviest, found } = self;
        let Some(&Assignment { shape, mirrored, class, .. }) = pass.assignment.as_ref() else { return 0 };
        let (k, mut work, enough) = (matrix.rank(), 0, found.len() + BATCH * matrix.limbs());
        let row = |i: usize| &matrix.rows[if mirrored { k - 1 - i } else { i }];
        let limit = shape.most_ones.min(heaviest.saturating_sub(shape.level)) as u32;
        while work < budget && found.len() < enough {
            if pass.sorted_below < pass.head[0] {
                work += pass.sort_next(width, class);
                continue;
            }
            let head = &pass.sums[pass.head.len() * width..][..width];
            work += 4 + 8 * width;
            if let Some(bucket) = place_in(class, head[0]) {
                let [first, end] = pass.buckets[bucket].map(|place| place as usize);
                let start = first + pass.tried;
                let count = TRIED.min(end - start);
                work += count * (2 * width - 3) / 2;
                scan_wide(
                    simd,
                    &head[1..],
                    &pass.planes[start..],
                    pass.tails.len(),
                    count,
                    limit,
                    #[inline(always)]
                    |i| {
                        let tail = pass.tails[start + i] as usize;
                        let stem = pass.stem_rows[tail % (1 << STEM_BITS)];
                        let sum = begin_sum(found, &matrix.offset);
                        xor_into(sum, row(tail >> STEM_BITS).limbs());
                        for j in 1..shape.tail_size {
                            xor_into(sum, row((stem >> (ROW_BITS * (j - 1))) as usize % (1 << ROW_BITS)).limbs());
                        }
                        for &i in &pass.head {
                            xor_into(sum, row(i).limbs());
                        }
                        keep_if_light(found, matrix.limbs(), heaviest);
                        work += 20 + shape.level * (2 + matrix.limbs());
                    },
                );
                pass.tried = if start + count < end { pass.tried + count } else { 0 };
            }
            if pass.tried == 0 && !pass.advance(k, width) {
                pass.assignment = None;
                break;
            }
        }
        work
    }
}

/// Appends a word, to which others are then added.
#[inline(always)]
fn begin_sum<'a>(found: &'a mut Vec<u64>, word: &Bits) -> &'a mut [u64] {
    let at = found.len();
    found.extend_from_slice(word.limbs());
    &mut found[at..]
}

/// Takes the last word back if it is too heavy.
#[inline(always)]
fn keep_if_light(found: &mut Vec<u64>, limbs: usize, heaviest: usize) {
    let at = found.len() - limbs;
    if weight(&found[at..]) > heaviest {
        found.truncate(at);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Matrix, Shuffler};

    #[test]
    fn the_passes_of_a_mask_find_each_light_word_that_is_zero_on_it_once() {
        let (mut random, backends) = (Shuffler::new(3), Backend::available());
        for case in 0..400 {
            let (k, redundancy) = (2 + random.below(if case < 4 { 17 } else { 10 }), [0, 3, 20, 64, 150][case % 5]);
            let (n, set): (_, Vec<usize>) = (k + redundancy, (0..k).collect());
            let mut row = |i: usize| Bits::from_support(n, (k..n).filter(|_| random.below(2) == 0).chain([i % k]));
            let (generator, offset) = (Matrix::new(n, set.iter().map(|&i| row(i))), row(case));
            let matrix = Systematic::new(&generator, offset, &set, &[]);
            let (level, room) = (random.below(k + 1), random.below(redundancy + 1));
            let tail_size = (1 + random.below(level / 2 + 1)).min(level / 2).min(6);
            let shape = Shape::exact(Level { rank: k, redundancy, level, room }, tail_size);
            let mask: Vec<usize> = (0..redundancy.min(random.below(4))).collect();
            let is_wanted = |word: &&[u64]| word[0].is_multiple_of(1 << mask.len());

            let (mut pass, mut found) = (Pass::on(backends[case % backends.len()]), Vec::new());
            let (shares, bits) = (1 + random.below(5) as u64, random.below(3));
            for (mirrored, i) in [false, true].into_iter().flat_map(|own| (0..shares << bits).map(move |i| (own, i))) {
                let (share, class) = ((i % shares, shares), ((i / shares) as usize, bits));
                pass.begin(&matrix, Assignment { share, class, ..Assignment::whole(shape, mask.clone(), mirrored) });
                while !pass.is_idle() {
                    pass.step(&matrix, 50, level + room, &mut found);
                }
            }
            let (rows, mut expected) = (Matrix::new(n, matrix.rows.clone()), Vec::new());
            for choice in (0..1u128 << k).filter(|choice| choice.count_ones() as usize == level) {
                let mut word = rows.combination(choice);
                word ^= &matrix.offset;
                expected.extend(word.limbs().iter().filter(|_| word.weight() <= level + room));
            }
            let [found, expected] = [&found, &expected].map(|words| {
                let mut words: Vec<&[u64]> = words.chunks_exact(matrix.limbs()).filter(is_wanted).collect();
                words.sort();
                words
            });
            assert_eq!(found, expected, "case {case}: k {k}, level {level}, tails {tail_size}");
        }
    }
}
