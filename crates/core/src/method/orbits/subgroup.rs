//! Chooses a subgroup that is small enough for all images of a set to be listed, and the sets to scan.

use crate::algebra::{Matrix, Shuffler};
use crate::group::{Chain, Orbits, Permutation, RandomElements};
use crate::words::disjoint_sets;
use std::cmp::Reverse;

/// Limbs in the images of one set.
const MASK_LIMBS: usize = 1 << 21;
const TRIED: usize = 5;

/// A subgroup, with what is proved about it.
pub(super) struct Subgroup {
    pub generators: Vec<Permutation>,
    pub order: usize,
    pub orbits: Vec<Vec<usize>>,
    pub is_doubly_transitive: bool,
}

impl Subgroup {
    /// `None` if it is too large.
    pub fn new(n: usize, generators: Vec<Permutation>) -> Option<Self> {
        let (chain, order) = Chain::of_small_group(n, &generators, MASK_LIMBS / n.div_ceil(64))?;
        let orbits = Orbits::new(n, &generators).lists();
        Some(Self { generators, order, orbits, is_doubly_transitive: n > 1 && chain.transitivity() >= 2 })
    }

    /// The most transitive, and then the smallest, of the group and some subgroups on one or two generators.
    pub fn best(n: usize, generators: &[Permutation]) -> Option<Self> {
        let pairs = |few: &[Permutation]| -> Vec<Vec<Permutation>> {
            let pair =
                |i: usize, j: usize| if i == j { vec![few[i].clone()] } else { vec![few[j].clone(), few[i].clone()] };
            (0..few.len()).flat_map(|i| (0..=i).map(move |j| pair(i, j))).collect()
        };
        let whole = Self::new(n, generators.to_vec());
        let mut lists = if generators.len() > 2 || whole.is_none() {
            pairs(&generators[..generators.len().min(TRIED)])
        } else {
            Vec::new()
        };
        if whole.is_none() {
            lists.extend(pairs(&RandomElements::new(n, generators).take(TRIED).collect::<Vec<_>>()));
        }
        let all = whole.into_iter().chain(lists.into_iter().filter_map(|list| Self::new(n, list)));
        all.filter(|group| group.order > 1)
            .min_by_key(|group| (Reverse(group.is_doubly_transitive), group.orbits.len(), group.order))
    }

    /// An information set that takes a like part of each orbit; and for a 2-transitive group, as many
    /// independent columns outside it as can be had.
    pub fn sets(&self, code: &Matrix) -> Vec<Vec<usize>> {
        let (mut shuffler, mut places) = (Shuffler::new(0), Vec::new());
        for mut orbit in self.orbits.iter().cloned() {
            shuffler.shuffle(&mut orbit);
            places.extend(orbit.iter().enumerate().map(|(i, &j)| (i + 1, orbit.len(), j)));
        }
        places.sort_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
        let columns: Vec<usize> = places.into_iter().map(|(.., j)| j).collect();
        disjoint_sets(code, &columns, 1 + usize::from(self.is_doubly_transitive))
    }
}
