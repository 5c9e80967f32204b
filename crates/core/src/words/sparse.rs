//! Finds light vectors along the sparse checks that they would violate.
//!
//! If the ones so far violate a check, the vector has another one in it. Branch r takes the check's free coordinate
//! r, and leaves the earlier ones at 0. If none is violated, every free coordinate is a branch.

use super::tree::{Node, Walk};
use crate::algebra::words::overlap;
use crate::algebra::{Bits, Matrix, ones};
use std::sync::Arc;

/// The price of trying a coordinate, and of a node that is entered.
const TRY_COST: u64 = 4;
const NODE_COST: u64 = 60;
/// The price of one limb of one coordinate in the test of a cover.
const COVER_COST: u64 = 2;
/// What one coordinate can pay for, in parts that most degrees divide.
const WHOLE: usize = 720_720;

/// [`overlap`] as a plain loop. That of an iterator may be compiled outside the kernel, and so without its popcount.
#[inline(always)]
fn common(a: &[u64], b: &[u64]) -> usize {
    let mut sum = 0;
    for l in 0..a.len() {
        sum += (a[l] & b[l]).count_ones() as usize;
    }
    sum
}

/// The Tanner graph of a coset.
pub(crate) struct Graph {
    /// The coordinates of each check.
    checks: Vec<Vec<u16>>,
    /// For each coordinate, the checks that it is in, as so many `limbs`.
    columns: Vec<u64>,
    limbs: usize,
    /// Those that the zero vector violates.
    start: Bits,
    /// The most checks that one coordinate is in.
    degree: usize,
    /// Sets of checks that share no coordinate, so that each violated one needs a coordinate of its own.
    classes: Vec<Bits>,
    /// The other checks that a vector has to pass, each with its value on the coset.
    dense: Vec<(Bits, bool)>,
    /// By a number of checks, the share of each in one coordinate, rounded down. Empty if covers are not tested.
    shares: Vec<usize>,
    /// The coordinates, orbit after orbit. Only the first of an orbit starts a vector.
    orbits: Vec<Vec<usize>>,
}

impl Graph {
    /// A group with these orbits preserves the coset, on which the `sparse` and the `dense` checks are constant.
    pub fn new(sparse: &Matrix, dense: &[Bits], offset: &Bits, orbits: Vec<Vec<usize>>, tests_covers: bool) -> Self {
        let (m, transposed) = (sparse.rows.len(), sparse.transposed());
        let mut classes: Vec<(Bits, Bits)> = Vec::new();
        for (i, check) in sparse.rows.iter().enumerate() {
            let own = classes.iter().position(|(_, covered)| overlap(covered.limbs(), check.limbs()) == 0);
            let own = own.unwrap_or_else(|| {
                classes.push((Bits::zero(m), Bits::zero(sparse.length)));
                classes.len() - 1
            });
            classes[own].0.flip(i);
            classes[own].1 ^= check;
        }
        // With more classes than a coordinate has checks, they would take longer to test than they save.
        let degree = transposed.rows.iter().map(Bits::weight).max().unwrap_or(0);
        classes.truncate(if classes.len() <= degree { degree } else { 0 });
        Self {
            checks: sparse.rows.iter().map(|check| check.support().map(|j| j as u16).collect()).collect(),
            columns: transposed.rows.iter().flat_map(Bits::limbs).copied().collect(),
            limbs: m.div_ceil(64),
            start: Bits::from_support(m, (0..m).filter(|&i| sparse.rows[i].dot(offset))),
            degree,
            classes: classes.into_iter().map(|(checks, _)| checks).collect(),
            dense: dense.iter().map(|check| (check.clone(), check.dot(offset))).collect(),
            // A check with no free coordinate can never be mended.
            shares: (0..=degree).filter(|_| tests_covers).map(|t| WHOLE.checked_div(t).unwrap_or(usize::MAX)).collect(),
            orbits,
        }
    }

    #[inline(always)]
    fn column(&self, j: usize, limbs: usize) -> &[u64] {
        &self.columns[j * limbs..][..limbs]
    }

    /// Whether so many more ones might mend a syndrome.
    #[inline(always)]
    fn is_in_reach(&self, syndrome: &[u64], ones: usize) -> bool {
        let violated = common(syndrome, syndrome);
        violated <= ones
            || violated <= ones * self.degree
                && self.classes.iter().all(|class| common(syndrome, class.limbs()) <= ones)
    }
}

/// A node whose branches are being tried. They are `branches[first..]`, up to those of the next fork.
#[derive(Clone, Copy)]
struct Fork {
    first: usize,
    next: usize,
}

#[derive(Clone)]
pub(crate) struct SparseWalk {
    graph: Arc<Graph>,
    limit: usize,
    is_free: Vec<bool>,
    /// One for each one of the node at hand, which is the branch that was tried last.
    forks: Vec<Fork>,
    branches: Vec<u16>,
    /// The violated checks, for each number of ones.
    syndromes: Vec<u64>,
    /// The orbit of each coordinate, and whether the first branches go by orbits.
    orbit: Arc<[u16]>,
    by_orbits: bool,
    /// Whether it leaves out the vectors that hold a non-zero word.
    ends_at_words: bool,
    has_begun: bool,
    work: u64,
}

impl SparseWalk {
    /// The graph has a check.
    pub fn new(graph: Arc<Graph>, limit: usize, ends_at_words: bool) -> Self {
        let mut orbit = vec![0; graph.columns.len() / graph.limbs];
        graph.orbits.iter().zip(0..).for_each(|(own, i)| own.iter().for_each(|&j| orbit[j] = i));
        Self {
            is_free: vec![true; orbit.len()],
            syndromes: graph.start.limbs().repeat(limit + 1),
            by_orbits: graph.start.is_zero(),
            orbit: orbit.into(),
            forks: Vec::new(),
            branches: Vec::new(),
            ends_at_words,
            has_begun: false,
            work: 0,
            graph,
            limit,
        }
    }

    fn ones(&self) -> impl Iterator<Item = usize> {
        self.forks.iter().map(|fork| self.branches[fork.next - 1].into())
    }

    #[inline(always)]
    fn syndrome(&self) -> &[u64] {
        let limbs = self.graph.limbs;
        &self.syndromes[self.forks.len() * limbs..][..limbs]
    }

    #[inline(always)]
    fn node(&self) -> Node {
        let (ones, violated) = (self.forks.len(), common(self.syndrome(), self.syndrome()));
        let passes = |(check, value): &(Bits, bool)| self.ones().fold(*value, |sum, j| sum ^ check.get(j));
        let is_word = violated == 0 && !self.graph.dense.iter().any(passes);
        Node { depth: ones + 1, rank: ones + 1, parent_rank: ones, kind: violated, weight: is_word.then_some(ones) }
    }

    /// Whether the ones that are left might cover the violated checks. A check whose best free coordinate lies in t
    /// of them takes at least 1/t of a coordinate. The syndromes have `limbs` limbs.
    #[inline(always)]
    fn may_be_covered(&mut self, limbs: usize) -> bool {
        let (graph, left) = (&*self.graph, self.limit - self.forks.len());
        let syndrome = &self.syndromes[self.forks.len() * limbs..][..limbs];
        if graph.shares.is_empty() || common(syndrome, syndrome) <= left {
            return true;
        }
        let mut room = left * WHOLE;
        for (l, &limb) in syndrome.iter().enumerate() {
            for check in ones(limb).map(|bit| &graph.checks[64 * l + bit]) {
                let mut most = 0;
                for j in check.iter().map(|&j| usize::from(j)) {
                    most = most.max(common(syndrome, graph.column(j, limbs)) * usize::from(self.is_free[j]));
                }
                self.work += COVER_COST * (check.len() * limbs) as u64;
                let Some(rest) = room.checked_sub(graph.shares[most]) else { return false };
                room = rest;
            }
        }
        true
    }

    #[inline(always)]
    fn fork(&mut self) {
        let (first, graph) = (self.branches.len(), &*self.graph);
        let violated = self.syndrome().iter().enumerate().find(|&(_, &limb)| limb != 0);
        match violated.map(|(l, limb)| 64 * l + limb.trailing_zeros() as usize) {
            Some(check) => self.branches.extend(graph.checks[check].iter().filter(|&&j| self.is_free[usize::from(j)])),
            None => {
                self.branches.extend(graph.orbits.iter().flatten().filter(|&&j| self.is_free[j]).map(|&j| j as u16))
            }
        }
        self.forks.push(Fork { first, next: first });
        self.work += NODE_COST + TRY_COST * ((self.branches.len() - first) * (1 + graph.limbs)) as u64;
    }

    /// Takes the last fork's next branch that is in reach. The syndromes have `limbs` limbs.
    #[inline(always)]
    fn branch(&mut self, limbs: usize) -> bool {
        let (ones, graph) = (self.forks.len(), &*self.graph);
        let (before, after) = self.syndromes[(ones - 1) * limbs..][..2 * limbs].split_at_mut(limbs);
        let (fork, is_first) = (&mut self.forks[ones - 1], ones == 1 && self.by_orbits);
        while let Some(j) = self.branches.get(fork.next).map(|&j| usize::from(j)) {
            (self.is_free[j], fork.next) = (false, fork.next + 1);
            let column = graph.column(j, limbs);
            (0..limbs).for_each(|l| after[l] = before[l] ^ column[l]);
            if graph.is_in_reach(after, self.limit - ones)
                && !(is_first && graph.orbits[usize::from(self.orbit[j])][0] != j)
            {
                return true;
            }
        }
        false
    }
}

impl Walk for SparseWalk {
    #[inline(always)]
    fn next(&mut self, descends: bool, top: usize) -> Option<Node> {
        if !std::mem::replace(&mut self.has_begun, true) {
            return Some(self.node());
        }
        let is_end = self.ends_at_words && !self.forks.is_empty() && self.node().weight.is_some();
        if descends && self.forks.len() < self.limit && !is_end {
            let may_be_covered = match self.graph.limbs {
                1 => self.may_be_covered(1),
                2 => self.may_be_covered(2),
                3 => self.may_be_covered(3),
                limbs => self.may_be_covered(limbs),
            };
            if may_be_covered {
                self.fork();
            }
        }
        loop {
            let Fork { first, .. } = *self.forks.get(top.max(1) - 1..)?.last()?;
            let has_branch = match self.graph.limbs {
                1 => self.branch(1),
                2 => self.branch(2),
                3 => self.branch(3),
                limbs => self.branch(limbs),
            };
            if has_branch {
                return Some(self.node());
            }
            self.branches.drain(first..).for_each(|j| self.is_free[usize::from(j)] = true);
            self.forks.pop();
        }
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn word(&self) -> Bits {
        Bits::from_support(self.is_free.len(), self.ones())
    }

    /// Of the vectors whose first orbit is O and that have t ones in it, a part t/|O| holds O's first coordinate.
    fn share(&self) -> (u32, u32) {
        let Some(own) = self.ones().next().filter(|_| self.by_orbits).map(|j| self.orbit[j]) else { return (1, 1) };
        (self.graph.orbits[usize::from(own)].len() as u32, self.ones().filter(|&j| self.orbit[j] == own).count() as u32)
    }
}
