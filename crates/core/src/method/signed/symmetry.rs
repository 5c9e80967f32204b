//! How a group that preserves G spares sets.

use super::Form;
use super::points::Frame;
use super::subsets::Subsets;
use crate::Code;
use crate::algebra::Bits;
use crate::algebra::prime::{factor, power};
use crate::group::{Orbits, Permutation};
use serde::{Deserialize, Serialize};

/// The orbits on pairs of a longer code take too long to find.
const LONGEST_FOR_PAIRS: usize = 512;
/// With more orbits than this, the group is too small to help.
const MOST_FRAMES: usize = 256;

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Symmetry {
    /// One set of 0, 1 or 2 coordinates from each orbit, with the orbit's size. Only the sets that hold it are summed.
    Anchors(Vec<(Vec<usize>, u64)>),
    /// A permutation with one cycle. Its 0, 1 or 2 fixed points are the anchors, and the cycle lemma picks the rest.
    Cycle(Permutation),
}

impl Symmetry {
    pub fn none() -> Self {
        Self::Anchors(vec![(Vec::new(), 1)])
    }

    /// All that hold for the sets of j coordinates, and leave one of `size` elements free.
    pub fn all(code: &Code, j: usize, size: usize) -> Vec<Self> {
        let orbits: Vec<_> = (0..size.min(3)).map(|anchors| orbits(code, anchors)).collect();
        let is_homogeneous = |anchors: usize| matches!(orbits.get(anchors), Some(Some(orbits)) if orbits.len() == 1);
        let is_cycle = |turn: &Permutation| {
            let (fixed, cycles): (Vec<_>, Vec<_>) = turn.cycles().into_iter().partition(|cycle| cycle.len() == 1);
            cycles.len() == 1 && is_homogeneous(fixed.len())
        };
        let cycles =
            code.known_automorphisms().iter().cloned().chain(duality(code, j)).filter(is_cycle).map(Self::Cycle);
        let anchors = orbits.iter().skip(1).flatten().cloned().map(Self::Anchors);
        [Self::none()].into_iter().chain(anchors).chain(cycles).collect()
    }

    pub fn anchors(&self) -> usize {
        match self {
            Self::Anchors(orbits) => orbits[0].0.len(),
            Self::Cycle(turn) => (0..turn.degree()).filter(|&x| turn.apply(x) == x).count(),
        }
    }

    pub fn frame_count(&self) -> usize {
        match self {
            Self::Anchors(orbits) => orbits.len(),
            Self::Cycle(_) => 1,
        }
    }

    /// The sets that are summed in each frame, for sets of `size` among n coordinates.
    pub fn subsets(&self, n: usize, size: usize) -> Subsets {
        let (positions, size) = (n - self.anchors(), size - self.anchors());
        match self {
            Self::Anchors(_) => Subsets::all(positions, size),
            Self::Cycle(_) => Subsets::on_cycle(positions, size),
        }
    }

    /// `offset` is added to every set.
    pub fn frames(&self, form: &Form, offset: &Bits) -> impl Iterator<Item = Frame> {
        let n = form.length();
        (0..self.frame_count()).map(move |i| {
            let (anchors, coordinates, images) = match self {
                Self::Anchors(orbits) => {
                    let (anchors, images) = orbits[i].clone();
                    let mut others: Vec<usize> = (0..n).filter(|x| !anchors.contains(x)).collect();
                    // Neighbours that are alike make the best sides of a box.
                    others.sort_by_key(|&x| (&form.syndromes[x], form.projections[x].weight() % 2));
                    (anchors, others, images)
                }
                Self::Cycle(turn) => {
                    let (fixed, cycles): (Vec<_>, Vec<_>) = turn.cycles().into_iter().partition(|c| c.len() == 1);
                    let images = choices(n, fixed.len()) * cycles[0].len();
                    (fixed.concat(), cycles.concat(), images as u64)
                }
            };
            let mut offset = offset.clone();
            anchors.into_iter().for_each(|x| offset.flip(x));
            Frame { coordinates, offset, images }
        })
    }
}

/// The ways to pick 0, 1 or 2 anchors.
pub(super) fn choices(among: usize, anchors: usize) -> usize {
    [1, among, among * among.saturating_sub(1) / 2][anchors]
}

/// The known group's orbits on the sets of so many anchors, if they are few.
fn orbits(code: &Code, anchors: usize) -> Option<Vec<(Vec<usize>, u64)>> {
    let n = code.length();
    let sets: Vec<[usize; 2]> = match anchors {
        0 => return Some(vec![(Vec::new(), 1)]),
        _ if code.known_automorphisms().is_empty() => return None,
        1 => (0..n).map(|x| [x, x]).collect(),
        _ if n <= LONGEST_FOR_PAIRS => (0..n).flat_map(|y| (0..y).map(move |x| [x, y])).collect(),
        _ => return None,
    };
    let rank = |[x, y]: [usize; 2]| x.min(y) + if anchors == 2 { choices(x.max(y), 2) } else { 0 };
    let mut orbits = Orbits::new(sets.len(), &[]);
    for generator in code.known_automorphisms() {
        sets.iter().enumerate().for_each(|(i, set)| orbits.join(i, rank(set.map(|x| generator.apply(x)))));
    }
    let mut sizes = vec![0; sets.len()];
    (0..sets.len()).for_each(|i| sizes[orbits.least(i)] += 1);
    let least = sets.iter().zip(sizes).filter(|&(_, size)| size > 0);
    let orbits: Vec<_> = least.take(MOST_FRAMES + 1).map(|(set, size)| (set[..anchors].to_vec(), size)).collect();
    (orbits.len() <= MOST_FRAMES).then_some(orbits)
}

/// y → ry for a primitive root r, if it maps an even code to its dual and j ≡ n/2 mod 4. The code and its
/// dual then have the same G on the sets of j coordinates.
fn duality(code: &Code, j: usize) -> Option<Permutation> {
    let (n, p) = (code.length(), code.action().filter(|action| action.copies == 1)?.p);
    if code.divisor == 1 || j % 4 != n / 2 % 4 {
        return None;
    }
    let primes = factor(p as u64 - 1);
    let root = (1..p).find(|&r| primes.iter().all(|&(q, _)| power(r, (p - 1) / q, p) != 1))?;
    let turn = Permutation::from_fn(n, |y| if y == p { p } else { y * root % p });
    let moved = code.generator.rows.iter().map(|row| turn.moved(row));
    let is_dual = moved.into_iter().all(|image| code.generator.rows.iter().all(|row| !row.dot(&image)));
    (is_dual && 2 * code.dimension() == n).then_some(turn)
}
