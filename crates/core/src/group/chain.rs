//! Stabiliser chains, by the random Schreier–Sims method.

use super::{Orbits, Permutation, RandomElements};
use num_bigint::BigUint;

/// A chain ends here at the latest, which bounds its time and memory.
const MAX_LEVELS: usize = 24;
/// A chain that lacks something lets an element through at most half of the time.
const QUIET_ELEMENTS: usize = 30;
const SHALLOW: usize = 16;

/// A base point, and a tree of generators that leads from each point of its orbit back to it.
struct Transversal {
    point: usize,
    generators: Vec<Permutation>,
    inverses: Vec<Permutation>,
    /// For each point of the orbit but the base point, the generator that first reached it.
    edges: Vec<Option<usize>>,
    /// The orbit, with each point's depth in the tree.
    orbit: Vec<(usize, usize)>,
}

impl Transversal {
    fn new(point: usize, generators: Vec<Permutation>) -> Self {
        let mut tree = Self::grown(point, generators);
        // A long cycle gives a deep tree, which each short cut halves.
        for _ in 0..SHALLOW {
            let (middle, depth) = tree.orbit[tree.orbit.len() / 2];
            if depth <= SHALLOW {
                break;
            }
            let back = tree.leading_back(Permutation::from_fn(tree.edges.len(), |i| i), middle);
            tree.generators.extend(back.map(|back| back.inverse()));
            tree = Self::grown(point, tree.generators);
        }
        tree
    }

    fn grown(point: usize, generators: Vec<Permutation>) -> Self {
        let (mut edges, mut orbit, mut next) = (vec![None; generators[0].degree()], vec![(point, 0)], 0);
        while let Some(&(from, depth)) = orbit.get(next) {
            for (i, generator) in generators.iter().enumerate() {
                let to = generator.apply(from);
                if to != point && edges[to].is_none() {
                    edges[to] = Some(i);
                    orbit.push((to, depth + 1));
                }
            }
            next += 1;
        }
        Self { point, inverses: generators.iter().map(Permutation::inverse).collect(), generators, edges, orbit }
    }

    /// The element, followed by one that takes `from` to the base point. `None` outside the orbit.
    fn leading_back(&self, mut element: Permutation, mut from: usize) -> Option<Permutation> {
        while from != self.point {
            let step = &self.inverses[self.edges[from]?];
            (element, from) = (element.then(step), step.apply(from));
        }
        Some(element)
    }

    /// The element's part in the stabiliser of the base point.
    fn strip(&self, element: &Permutation) -> Option<Permutation> {
        self.leading_back(element.clone(), element.apply(self.point))
    }
}

/// A few random elements of the stabiliser of a point.
pub(crate) fn stabiliser(generators: &[Permutation], point: usize) -> Vec<Permutation> {
    let Some(n) = generators.first().map(Permutation::degree) else { return Vec::new() };
    let transversal = Transversal::new(point, generators.to_vec());
    let stripped = RandomElements::new(n, generators).take(10).filter_map(|element| transversal.strip(&element));
    let mut elements: Vec<Permutation> = stripped.filter(|element| !element.is_identity()).collect();
    elements.sort_unstable();
    elements.dedup();
    elements
}

/// Orbits of ever smaller stabilisers. Each is proved to be a part of the true orbit and is nearly
/// always all of it, so what a chain says is a lower bound, and is never shown as more than that.
pub(crate) struct Chain {
    degree: usize,
    levels: Vec<Transversal>,
}

impl Chain {
    pub fn new(degree: usize, generators: &[Permutation]) -> Self {
        Self::grown_until(degree, generators, &|_| false)
    }

    /// The chain and the order, unless that is more than `most`.
    pub fn of_small_group(degree: usize, generators: &[Permutation], most: usize) -> Option<(Self, usize)> {
        let order = |chain: &Self| usize::try_from(chain.order()).ok().filter(|&order| order <= most);
        let chain = Self::grown_until(degree, generators, &|chain| order(chain).is_none());
        order(&chain).map(|order| (chain, order))
    }

    fn grown_until(degree: usize, generators: &[Permutation], is_enough: &dyn Fn(&Self) -> bool) -> Self {
        let (mut chain, mut quiet) = (Self { degree, levels: Vec::new() }, 0);
        for element in RandomElements::new(degree, generators) {
            quiet = if chain.grow(element) { 0 } else { quiet + 1 };
            if quiet == QUIET_ELEMENTS || is_enough(&chain) {
                break;
            }
        }
        chain
    }

    /// Sifts an element, and says whether it enlarged an orbit.
    fn grow(&mut self, mut element: Permutation) -> bool {
        for level in &mut self.levels {
            let Some(rest) = level.strip(&element) else {
                *level = Transversal::new(level.point, [&level.generators[..], &[element]].concat());
                return true;
            };
            element = rest;
        }
        let moved = (0..self.degree).find(|&i| element.apply(i) != i).filter(|_| self.levels.len() < MAX_LEVELS);
        self.levels.extend(moved.map(|point| Transversal::new(point, vec![element])));
        moved.is_some()
    }

    pub fn order(&self) -> BigUint {
        self.levels.iter().map(|level| level.orbit.len()).product()
    }

    pub fn transitivity(&self) -> usize {
        transitivity(self.degree, self.levels.iter().map(|level| level.orbit.len()))
    }

    /// The transitivity t, or t + 1 if the group still takes any set of t + 1 points to any other.
    pub fn homogeneity(&self) -> usize {
        let (n, t) = (self.degree, self.transitivity());
        let Some((base, rest)) = self.levels.split_at_checked(t).filter(|_| t + 1 < n) else { return t };
        // Each set has an image of the base points and one more. These are the further points that give one orbit.
        let mut alike = Orbits::new(n, &[]);
        rest.iter().flat_map(|level| &level.generators).for_each(|generator| alike.add(generator));
        let points: Vec<usize> = base.iter().map(|level| level.point).collect();
        let others: Vec<usize> = (0..n).filter(|point| !points.contains(point)).collect();
        for (&other, exchanged) in others.iter().flat_map(|other| (0..t).map(move |i| (other, i))) {
            let mut tuple = [&points[..], &[other]].concat();
            tuple.swap(exchanged, t);
            for (i, level) in base.iter().enumerate() {
                while let Some(edge) = level.edges[tuple[i]] {
                    tuple.iter_mut().for_each(|point| *point = level.inverses[edge].apply(*point));
                }
            }
            alike.join(other, tuple[t]);
        }
        t + usize::from(others.iter().all(|&other| alike.least(other) == others[0]))
    }
}

/// The greatest t for which a group is t-transitive, from the sizes of the orbits in a chain.
pub(crate) fn transitivity(degree: usize, orbit_sizes: impl IntoIterator<Item = usize>) -> usize {
    let t = orbit_sizes.into_iter().enumerate().take_while(|&(i, size)| i + size == degree).count();
    if t + 1 == degree { degree } else { t }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Shuffler, binomial};
    use crate::group::{Action, KnownGroup};
    use std::collections::BTreeSet;

    fn closure(n: usize, generators: &[Permutation]) -> BTreeSet<Permutation> {
        let (mut all, mut open) = (BTreeSet::new(), vec![Permutation::from_fn(n, |i| i)]);
        while let Some(element) = open.pop() {
            if all.insert(element.clone()) {
                open.extend(generators.iter().map(|generator| element.then(generator)));
            }
        }
        all
    }

    #[test]
    fn chains_agree_with_listing_the_group() {
        let mut shuffler = Shuffler::new(1);
        for case in 0..200 {
            let n = 1 + case % 7;
            let mut random = || {
                let mut images: Vec<usize> = (0..n).collect();
                let first = shuffler.below(2).min(n);
                shuffler.shuffle(&mut images[first..]);
                Permutation::from_fn(n, |i| images[i])
            };
            let generators: Vec<Permutation> = (0..case % 3).map(|_| random()).collect();
            let (all, chain) = (closure(n, &generators), Chain::new(n, &generators));
            assert_eq!(chain.order(), all.len().into(), "{generators:?}");
            let images = |t: usize| all.iter().map(|element| element.images()[..t].to_vec()).collect::<BTreeSet<_>>();
            let t = (0..=n).rfind(|&t| images(t).len() == (n - t + 1..=n).product::<usize>());
            assert_eq!(Some(chain.transitivity()), t, "{generators:?}");
            let t = chain.transitivity();
            if t + 1 < n {
                let sets: BTreeSet<BTreeSet<usize>> = images(t + 1).into_iter().map(BTreeSet::from_iter).collect();
                let is_homogeneous = binomial::row(n)[t + 1] == sets.len().into();
                assert_eq!(chain.homogeneity(), t + usize::from(is_homogeneous), "{generators:?}");
            }
            assert!(stabiliser(&generators, 0).iter().all(|element| element.apply(0) == 0 && all.contains(element)));
        }
    }

    #[test]
    fn psl2_is_3_homogeneous_just_where_minus_1_is_no_square() {
        for p in [5, 7, 11, 13, 17, 19, 71, 73] {
            let group = KnownGroup::projective(Action { p, copies: 1 });
            assert_eq!(Chain::new(p + 1, group.generators()).homogeneity(), if p % 4 == 3 { 3 } else { 2 }, "{p}");
        }
    }

    #[test]
    fn a_long_cycle_gets_a_shallow_tree() {
        let tree = Transversal::new(0, vec![Permutation::from_fn(2048, |i| (i + 1) % 2048)]);
        assert_eq!(tree.orbit.len(), 2048);
        assert!(tree.orbit.iter().all(|&(_, depth)| depth <= 3 * SHALLOW));
    }
}
