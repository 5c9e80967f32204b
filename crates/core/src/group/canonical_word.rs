//! One word for each orbit of PSL2(p), and the order of its stabiliser.
//!
//! Move a point of the word, the *anchor*, to ∞. The word's other ones then lie on the affine line, fixed up
//! to z → rz + t with r a residue. Their mean fixes t, and their second and third central moments fix r and
//! leave an invariant. So each anchor names one element of the group. The canonical word is the least
//! image under the elements of least invariant, and the stabiliser has as many elements as give that image.
//!
//! Stored runs hold canonical words, so the choice must never change.

use super::Action;
use crate::algebra::prime::{factor, inverse, power};
use crate::algebra::{ShortWord, ones};
use std::{array::from_fn, collections::BTreeSet, hint::select_unpredictable};
use wide::{f32x8, i32x8};

/// The most points, and the most ones in a word.
const MOST: usize = ShortWord::BITS;
/// The name of the point ∞ here. It is so far from the others that it reads a 0 in every row of `moved`.
const INFINITY: u16 = 2 * MOST as u16;
const ROW: usize = 4 * MOST;
/// Anchors whose powers are summed side by side, and whose moments are found side by side.
const AT_ONCE: usize = 4;
const LANES: usize = 8;
/// Above every invariant, even after a few periods are taken off.
const DEGENERATE: u32 = 1 << 16;

/// Finds canonical words. It has its own room to work in, so each thread takes a clone.
#[derive(Clone)]
pub(crate) struct Canonical {
    line: Line,
    support: Support,
    anchors: [u16; MOST],
    /// The low and the high halves of the power sums.
    sums: [[i32; MOST]; 2],
    moments: [Moments; MOST / LANES],
    invariants: [u32; MOST],
}

/// The mean, and the second and third central moments, modulo p.
#[derive(Clone, Copy, Default)]
struct Moments {
    centre: [i32; LANES],
    variance: [i32; LANES],
    skew: [i32; LANES],
}

/// The projective line, in tables.
#[derive(Clone)]
struct Line {
    action: Action,
    /// ⌈2^32/p⌉, and 1/p.
    reciprocal: u64,
    fraction: f32,
    /// The point of each coordinate, and the first coordinate of its copy.
    places: [(u16, u16); MOST],
    /// The row of a has, for each point y, the z to which moving a to ∞ takes it, with z² and z³ in further
    /// fields of 16 bits; and 0 for y = a. The rows of the finite points overlap, to fit the first cache.
    moved: [u64; 2 * ROW],
    /// Logarithms to a primitive root, its powers, and inverses.
    logarithms: [u8; MOST],
    powers: [u8; MOST],
    inverses: [u8; MOST],
    /// Twice the residues of 3·log and of −2·log modulo p − 1; for 0, far above [`DEGENERATE`].
    multiples: [[u32; 2]; MOST],
}

/// The places of a word's ones.
#[derive(Clone)]
struct Support {
    len: usize,
    places: [(u16, u16); MOST],
}

/// The element that moves `anchor` to ∞ and then maps z to (z − centre)·scale.
#[derive(Clone, Copy)]
struct Frame {
    anchor: u16,
    centre: u8,
    scale: u8,
}

impl Support {
    #[inline(always)]
    fn places(&self) -> &[(u16, u16)] {
        &self.places[..self.len]
    }
}

impl Line {
    fn new(action: Action) -> Self {
        let p = action.p;
        let primes = factor(p as u64 - 1);
        let root = (1..p).find(|&g| primes.iter().all(|&(q, _)| power(g, (p - 1) / q, p) != 1));
        let powers = from_fn(|i| power(root.expect("a prime has a primitive root"), i, p) as u8);
        let mut logarithms = [0; MOST];
        (0..p - 1).for_each(|i| logarithms[usize::from(powers[i])] = i as u8);
        let inverses: [u8; MOST] = from_fn(|a| inverse(a % p, p) as u8);
        let moved = |i: usize| match i.checked_sub(ROW) {
            // y → −1/(y − a), at i = y − a + p.
            None if i < 2 * p => inverses[(2 * p - i) % p].into(),
            Some(y) if y < p => y as u64,
            _ => 0,
        };
        let multiples = |x: usize| {
            let times = |factor: usize| 2 * (factor * usize::from(logarithms[x]) % (p - 1)) as u32;
            if x == 0 { [2 * DEGENERATE; 2] } else { [times(3), times(2 * (p - 2))] }
        };
        let fields = |z: u64| z | (z * z % p as u64) << 16 | (z * z * z % p as u64) << 32;
        Self {
            action,
            reciprocal: (1u64 << 32).div_ceil(p as u64),
            places: from_fn(|j| (Self::name(p, j % (p + 1)), (j - j % (p + 1)) as u16)),
            moved: from_fn(|i| fields(moved(i))),
            fraction: 1.0 / p as f32,
            multiples: from_fn(multiples),
            logarithms,
            powers,
            inverses,
        }
    }

    fn name(p: usize, point: usize) -> u16 {
        if point == p { INFINITY } else { point as u16 }
    }

    /// x mod p, for x < 2^24.
    #[inline(always)]
    fn reduce(&self, x: u64) -> u64 {
        x - ((x * self.reciprocal) >> 32) * self.action.p as u64
    }

    #[inline(always)]
    fn row(&self, anchor: u16) -> &[u64] {
        let start = if anchor == INFINITY { ROW } else { (self.action.p - usize::from(anchor)) % MOST };
        &self.moved[start..][..ROW]
    }

    #[inline(always)]
    fn read(&self, word: ShortWord, support: &mut Support) {
        let mut len = 0;
        for (i, limb) in word.0.into_iter().enumerate() {
            for bit in ones(limb) {
                support.places[len % MOST] = self.places[(64 * i + bit) % MOST];
                len += 1;
            }
        }
        support.len = len;
    }

    #[inline(always)]
    fn image(&self, support: &Support, Frame { anchor, centre, scale }: Frame) -> ShortWord {
        let (p, row, scale) = (self.action.p as u64, self.row(anchor), u64::from(scale));
        let (shift, mut image) = (p - u64::from(centre), ShortWord::default());
        for &(y, copy) in support.places() {
            let z = self.reduce(((row[usize::from(y) % ROW] & 0xffff) + shift) * scale);
            let j = select_unpredictable(y == anchor, p, z) as usize + usize::from(copy);
            image.0[j / 64 % 4] |= 1 << (j % 64);
        }
        image
    }

    /// x mod p, for 0 ≤ x < 2^24. The float only has to come near the quotient.
    #[inline(always)]
    fn reduce_lanes(&self, x: i32x8) -> i32x8 {
        const ROUNDING: f32 = (3 << 22) as f32;
        let quotient = f32x8::from_i32x8(x) * f32x8::splat(self.fraction) + f32x8::splat(ROUNDING);
        let quotient = wide::bytemuck::cast::<f32x8, i32x8>(quotient) - i32x8::splat(ROUNDING.to_bits() as i32);
        let p = i32x8::splat(self.action.p as i32);
        let rest = x - quotient * p;
        rest + (p & rest >> 31)
    }

    /// The moments of some anchors' points, from their power sums.
    #[inline(always)]
    fn moments(&self, low: [i32; LANES], third: [i32; LANES], inverse_count: i32) -> Moments {
        let (low, mask) = (i32x8::new(low), i32x8::splat(0xffff));
        let (first, second) = (low & mask, low >> 16 & mask);
        let centre = self.reduce_lanes(first * i32x8::splat(inverse_count));
        let shift = i32x8::splat(self.action.p as i32) - centre;
        let variance = self.reduce_lanes(second + shift * first);
        let skew = self.reduce_lanes(i32x8::new(third) + shift * (second + variance + variance));
        Moments { centre: centre.to_array(), variance: variance.to_array(), skew: skew.to_array() }
    }

    /// The invariant of an anchor, which is [`DEGENERATE`] or more if a moment is 0. Scaling by r adds
    /// 2·log r and 3·log r to the logarithms of the moments, and log r is even.
    #[inline(always)]
    fn invariant(&self, variance: i32, skew: i32) -> u32 {
        let ([tripled, _], [_, doubled]) =
            (self.multiples[variance as usize % MOST], self.multiples[skew as usize % MOST]);
        let (sum, period) = (tripled + doubled, 2 * (self.action.p as u32 - 1));
        let parity = u32::from(self.logarithms[variance as usize % MOST] ^ self.logarithms[skew as usize % MOST]) & 1;
        let sum = sum + 4 * parity;
        let sum = sum.min(sum.wrapping_sub(period));
        sum.min(sum.wrapping_sub(period)) + parity
    }

    /// The residue that scales skew/variance to 1 or to the primitive root.
    #[inline(always)]
    fn scale(&self, variance: i32, skew: i32) -> u8 {
        let (order, logarithm) =
            (self.action.p - 1, |moment: i32| usize::from(self.logarithms[moment as usize % MOST]));
        let wrap = |x: usize| x.min(x.wrapping_sub(order));
        self.powers[(order - (wrap(logarithm(skew) + order - logarithm(variance)) & !1)) % MOST]
    }
}

impl Canonical {
    /// `None` if the code is too long for a [`ShortWord`].
    pub fn new(action: Action) -> Option<Box<Self>> {
        (action.copies * (action.p + 1) <= MOST).then(|| {
            let (support, moments) = (Support { len: 0, places: [(0, 0); MOST] }, [Moments::default(); _]);
            Box::new(Self {
                line: Line::new(action),
                support,
                anchors: [0; MOST],
                sums: [[0; MOST]; 2],
                moments,
                invariants: [0; MOST],
            })
        })
    }

    /// Makes the result depend on the image that it is given.
    #[cfg(test)]
    pub fn sabotage(&mut self) {
        self.line.multiples.swap(2, 3);
    }

    /// The image of a word under the element of the group that `seed` picks.
    #[inline(always)]
    pub fn random_image(&mut self, word: ShortWord, seed: u64) -> ShortWord {
        let p = self.line.action.p;
        let pick = |shift: u32, count: usize| (((seed >> shift & 0xf_ffff) * count as u64) >> 20) as usize;
        let (anchor, centre) = (Line::name(p, pick(0, p + 1)), pick(20, p) as u8);
        self.line.read(word, &mut self.support);
        self.line.image(&self.support, Frame { anchor, centre, scale: self.line.powers[2 * pick(40, p / 2)] })
    }

    /// The canonical word of a non-zero word's orbit, and the order of its stabiliser.
    #[inline(always)]
    pub fn of(&mut self, word: ShortWord) -> (ShortWord, u32) {
        self.line.read(word, &mut self.support);
        // With two copies, the points that are 1 in both are few, and so make the cheapest anchors.
        for ones_at_anchor in (1..self.line.action.copies + 1).rev() {
            let count = self.list_anchors(word, ones_at_anchor);
            if let Some(Least { word, times }) = self.by_moments(count, ones_at_anchor) {
                return (word, times);
            }
        }
        self.of_degenerate()
    }

    /// Lists the points that are 1 in the first copy and have so many ones in all, and returns their number.
    #[inline(always)]
    fn list_anchors(&mut self, word: ShortWord, ones_at_anchor: usize) -> usize {
        let Action { p, copies } = self.line.action;
        if copies == 1 {
            self.anchors.iter_mut().zip(self.support.places()).for_each(|(anchor, &(y, _))| *anchor = y);
            return self.support.len;
        }
        let mut count = 0;
        for &(y, _) in self.support.places().iter().take_while(|&&(_, copy)| copy == 0) {
            self.anchors[count % MOST] = y;
            count += usize::from(word.get(usize::from(y).min(p) + p + 1) == (ones_at_anchor == 2));
        }
        count
    }

    /// `None` if no anchor names an element.
    #[inline(always)]
    fn by_moments(&mut self, count: usize, ones_at_anchor: usize) -> Option<Least> {
        let Self { line, support, anchors, sums: [low, high], moments, invariants } = self;
        let inverse_count = i32::from(line.inverses[support.len.checked_sub(ones_at_anchor)? % MOST]);
        // A multiple of p points has no mean.
        if inverse_count == 0 {
            return None;
        }
        let groups = anchors[..count.next_multiple_of(AT_ONCE)].as_chunks::<AT_ONCE>().0;
        for ((group, low), high) in
            groups.iter().zip(low.as_chunks_mut::<AT_ONCE>().0).zip(high.as_chunks_mut::<AT_ONCE>().0)
        {
            let rows = [line.row(group[0]), line.row(group[1]), line.row(group[2]), line.row(group[3])];
            let mut own = [0; AT_ONCE];
            for &(y, _) in support.places() {
                for i in 0..AT_ONCE {
                    own[i] += rows[i][usize::from(y) % ROW];
                }
            }
            for i in 0..AT_ONCE {
                (low[i], high[i]) = (own[i] as i32, (own[i] >> 32) as i32);
            }
        }
        for (i, moments) in moments[..count.div_ceil(LANES)].iter_mut().enumerate() {
            *moments = line.moments(low.as_chunks().0[i], high.as_chunks().0[i], inverse_count);
        }
        let (mut least, mut first) = (DEGENERATE, 0);
        for (i, invariant) in invariants[..count].iter_mut().enumerate() {
            let Moments { variance, skew, .. } = &moments[i / LANES];
            *invariant = line.invariant(variance[i % LANES], skew[i % LANES]);
            (least, first) = select_unpredictable(*invariant < least, (*invariant, i), (least, first));
        }
        if least == DEGENERATE {
            return None;
        }
        let mut best = Least::default();
        let mut next = first;
        for _ in 0..invariants[..count].iter().filter(|&&invariant| invariant == least).count() {
            let i = (next..count).find(|&i| invariants[i] == least)?;
            let (Moments { centre, variance, skew }, lane) = (&moments[i / LANES], i % LANES);
            let scale = line.scale(variance[lane], skew[lane]);
            best.offer(line.image(support, Frame { anchor: anchors[i], centre: centre[lane] as u8, scale }));
            next = i + 1;
        }
        Some(best)
    }

    /// For a word whose moments all fail: the least of the images that have ones at ∞ and 0, the most ones on
    /// the residues, and a 1 at the point 1; as far as the word has ones for that.
    #[cold]
    fn of_degenerate(&self) -> (ShortWord, u32) {
        let Self { line, support, .. } = self;
        let p = line.action.p;
        let points: BTreeSet<u16> = support.places().iter().map(|&(y, _)| y).collect();
        let (mut most, mut frames) = (0, Vec::new());
        for &anchor in &points {
            let others = points.iter().filter(|&&y| y != anchor);
            let others: Vec<u8> = others.map(|&y| line.row(anchor)[usize::from(y)] as u8).collect();
            for centre in if others.is_empty() { (0..p as u8).collect() } else { others.clone() } {
                let shifted = others.iter().map(|&z| line.reduce(u64::from(z) + p as u64 - u64::from(centre)) as usize);
                let residues = shifted.filter(|&z| z > 0 && line.logarithms[z] % 2 == 0);
                let count = residues.clone().count();
                if count > most {
                    (most, frames) = (count, Vec::new());
                }
                if count == most {
                    let mut scales: Vec<u8> = residues.map(|z| line.inverses[z]).collect();
                    scales.extend(line.powers[..p - 1].iter().step_by(2).filter(|_| count == 0));
                    frames.extend(scales.into_iter().map(|scale| Frame { anchor, centre, scale }));
                }
            }
        }
        let mut best = Least::default();
        frames.into_iter().for_each(|frame| best.offer(line.image(support, frame)));
        (best.word, best.times)
    }
}

/// The least of some words, and how often it came.
#[derive(Default)]
struct Least {
    word: ShortWord,
    times: u32,
}

impl Least {
    #[inline(always)]
    fn offer(&mut self, word: ShortWord) {
        if self.times == 0 || word < self.word {
            *self = Self { word, times: 1 };
        } else if word == self.word {
            self.times += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Bits, Shuffler};
    use crate::group::Element;

    /// The orbit of a word, by closing it under two generators of the group.
    fn orbit(action: Action, word: ShortWord) -> BTreeSet<ShortWord> {
        let (p, n) = (action.p, action.copies * (action.p + 1));
        let shift: Vec<usize> = (1..p).chain([0, p]).collect();
        let inversion: Vec<usize> = (0..=p).map(|y| Element::inversion(p).apply(y)).collect();
        let (mut orbit, mut open) = (BTreeSet::from([word]), vec![word]);
        while let Some(word) = open.pop() {
            for map in [&shift, &inversion] {
                let support = (0..n).filter(|&j| word.get(j)).map(|j| j - j % (p + 1) + map[j % (p + 1)]);
                let image = ShortWord::new(&Bits::from_support(n, support));
                open.extend(orbit.insert(image).then_some(image));
            }
        }
        orbit
    }

    #[test]
    fn a_whole_orbit_has_one_canonical_word_and_the_size_that_its_stabiliser_gives() {
        let mut random = Shuffler::new(11);
        for (p, copies) in [(3, 2), (5, 2), (7, 1), (11, 2), (13, 2), (17, 1), (23, 1)] {
            let (action, n) = (Action { p, copies }, copies * (p + 1));
            let mut canonical = Canonical::new(action).unwrap();
            for w in (1..=n).chain(1..=n.min(9)) {
                let mut coordinates: Vec<usize> = (0..n).collect();
                random.shuffle(&mut coordinates);
                let word = ShortWord::new(&Bits::from_support(n, coordinates[..w].iter().copied()));
                let (orbit, (least, stabiliser)) = (orbit(action, word), canonical.of(word));
                assert!(orbit.contains(&least) && orbit.contains(&canonical.random_image(word, random.limb())));
                assert_eq!(orbit.len() as u64 * u64::from(stabiliser), action.order(), "p = {p}, {word:?}");
                let mut images = orbit.iter().step_by(if p > 13 { 37 } else { 1 });
                assert!(images.all(|&image| canonical.of(image) == (least, stabiliser)), "p = {p}, {word:?}");
            }
        }
    }

    #[test]
    fn the_longest_words_do_not_overflow_a_field() {
        let mut random = Shuffler::new(12);
        for (p, copies) in [(251, 1), (239, 1), (127, 2)] {
            let (mut canonical, n) = (Canonical::new(Action { p, copies }).unwrap(), copies * (p + 1));
            for density in [1, 4, 7] {
                let word = ShortWord::new(&Bits::from_support(n, (0..n).filter(|_| random.below(8) < density)));
                for _ in 0..20 {
                    let image = canonical.random_image(word, random.limb());
                    assert_eq!(canonical.of(image), canonical.of(word));
                }
            }
        }
    }
}
