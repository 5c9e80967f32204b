//! Information sets, and the lower bound that their levels give (Brouwer and Zimmermann, with a group).
//!
//! Give each coordinate the *load* |I ∩ O|/|O|, where O is its orbit. The images of a word have on average as many
//! ones on I as the loads of its own ones add up to. So if no image has been met on the levels below t of I, those
//! loads add up to t or more. The same holds for the sums over several sets, and no w coordinates carry more than
//! the w heaviest. Without a group this is the usual bound, the one for overlapping sets included.

use crate::algebra::{Bits, Matrix, Shuffler};
use crate::group::{Orbits, Permutation};

/// A load of 1. Loads are rounded up, which can only weaken the bound.
const UNIT: u64 = 1 << 40;
const MOST_SETS: usize = 64;

pub(super) struct Set {
    /// An order of all columns, in which it is the first information set.
    pub order: Vec<usize>,
    /// Entry w is the most that w coordinates carry of this set and those before it.
    heaviest: Vec<u64>,
}

impl Set {
    /// With this many levels done on the sets up to this one, level 0 included, no lighter word is left unmet.
    pub fn bound(&self, levels: usize) -> usize {
        self.heaviest.partition_point(|&load| load < levels as u64 * UNIT)
    }

    /// How many levels make the bound exceed `weight`.
    pub fn levels_needed(&self, weight: usize) -> usize {
        (self.heaviest[weight] / UNIT) as usize + 1
    }
}

/// Sets that spread their load as evenly as a few fixed shuffles allow.
pub(super) fn choose(generator: &Matrix, automorphisms: &[Permutation]) -> Vec<Set> {
    let (n, k) = (generator.length, generator.dimension());
    let orbits = Orbits::new(n, automorphisms).lists();
    let count = if orbits.len() == 1 { 1 } else { n.div_ceil(k).min(MOST_SETS) };
    evenest(generator, orbits, count)
}

/// So many information sets, which hold each coordinate about equally often.
pub(crate) fn overlapping_sets(generator: &Matrix, count: usize) -> Vec<Vec<usize>> {
    if generator.dimension() == 0 {
        return vec![Vec::new()];
    }
    let sets = evenest(generator, (0..generator.length).map(|j| vec![j]).collect(), count);
    sets.into_iter().map(|set| generator.clone().reduce_on(set.order)).collect()
}

fn evenest(generator: &Matrix, mut orbits: Vec<Vec<usize>>, count: usize) -> Vec<Set> {
    let k = generator.dimension();
    let (mut shuffler, mut best) = (Shuffler::new(0), None::<(u128, Vec<Set>)>);
    for _ in 0..(3000 / k / count.div_ceil(4)).clamp(1, 24) {
        shuffler.shuffle(&mut orbits);
        orbits.iter_mut().for_each(|orbit| shuffler.shuffle(orbit));
        let (sets, is_even) = spread(generator, &orbits, count, &mut shuffler);
        let unevenness = sets.iter().flat_map(|set| &set.heaviest).map(|&load| u128::from(load)).sum();
        best = best.filter(|&(least, _)| least <= unevenness).or(Some((unevenness, sets)));
        if is_even {
            break;
        }
    }
    best.expect("there was a try").1
}

/// Each set takes the columns that keep the loads lowest. Also says whether no dependence got in the way.
fn spread(generator: &Matrix, orbits: &[Vec<usize>], count: usize, shuffler: &mut Shuffler) -> (Vec<Set>, bool) {
    let (mut matrix, mut taken) = (generator.clone(), vec![0; orbits.len()]);
    let (mut sets, mut is_even) = (Vec::new(), true);
    // Each column's orbit, and the load that it would have with the column and those before it in the orbit.
    let mut places = vec![(0, 0); generator.length];
    for _ in 0..count {
        let load = |taken: usize, orbit: &[usize]| (taken as u64 * UNIT).div_ceil(orbit.len() as u64);
        for (o, orbit) in orbits.iter().enumerate() {
            orbit.iter().enumerate().for_each(|(i, &j)| places[j] = (o, load(taken[o] + i + 1, orbit)));
        }
        let mut order: Vec<usize> = (0..generator.length).collect();
        shuffler.shuffle(&mut order);
        order.sort_by_key(|&j| places[j].1);
        let set = matrix.reduce_on(order.iter().copied());
        is_even &= orbits.len() == 1 || places[set[set.len() - 1]].1 == places[order[set.len() - 1]].1;
        set.iter().for_each(|&j| taken[places[j].0] += 1);

        let mut loads: Vec<u64> = places.iter().map(|&(o, _)| load(taken[o], &orbits[o])).collect();
        loads.sort_unstable();
        let sums = loads.iter().rev().scan(0, |sum, load| {
            *sum += load;
            Some(*sum)
        });
        sets.push(Set { order, heaviest: [0].into_iter().chain(sums).collect() });
    }
    (sets, is_even)
}

/// Disjoint sets of independent columns, as large as a few fixed shuffles of the columns make them.
pub(crate) fn disjoint_sets(generator: &Matrix, usable: &[usize], most: usize) -> Vec<Vec<usize>> {
    let k = generator.dimension();
    let mut columns = usable.to_vec();
    let mut shuffler = Shuffler::new(0);
    let mut best: Vec<Vec<usize>> = Vec::new();
    let ranks = |sets: &[Vec<usize>]| sets.iter().map(Vec::len).collect::<Vec<_>>();
    for _ in 0..if k <= 128 { 24 } else { 2 } {
        let (mut left, mut matrix, mut sets) = (columns.clone(), generator.clone(), Vec::new());
        while sets.is_empty() || (sets.len() < most && !left.is_empty()) {
            let set = matrix.reduce_on(left.iter().copied());
            let taken = Bits::from_support(generator.length, set.iter().copied());
            left.retain(|&j| !taken.get(j));
            sets.push(set);
        }
        if ranks(&sets) > ranks(&best) {
            best = sets;
        }
        if ranks(&best).into_iter().enumerate().all(|(i, rank)| rank == k.min(usable.len().saturating_sub(i * k))) {
            break;
        }
        shuffler.shuffle(&mut columns);
    }
    best
}
