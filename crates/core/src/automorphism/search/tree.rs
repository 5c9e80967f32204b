//! The search tree of individualisation and refinement, as in nauty.
//!
//! A leaf orders the coordinates, and its form is the code's echelon form in that order. Two leaves
//! with one form give an automorphism, and the least leaf is canonical. The forms come from the
//! matrix, so the words only guide the search: any set that every automorphism keeps is sound.

use super::refine::Partition;
use crate::algebra::words::Words;
use crate::algebra::{Bits, Matrix};
use crate::group::{Orbits, Permutation, stabiliser};
use crate::meter::Meter;
use crate::words::Systematic;
use std::sync::Arc;

pub(super) struct Outcome {
    /// The coordinates in canonical order.
    pub order: Vec<usize>,
    pub generators: Vec<Permutation>,
    /// The sizes of the orbits in the stabiliser chain along the first path.
    pub orbit_sizes: Vec<usize>,
}

struct Node {
    partition: Partition,
    /// The coordinates to single out, and how many of them have had their turn.
    children: Vec<usize>,
    taken: usize,
    /// Some automorphisms that fix the path to here, their orbits, and how many generators they came from.
    stabiliser: Vec<Permutation>,
    orbits: Orbits,
    generators_seen: usize,
}

impl Node {
    fn child(&self) -> usize {
        self.children[self.taken - 1]
    }
}

#[derive(Clone)]
struct Leaf {
    traces: Vec<u64>,
    form: Vec<Bits>,
    path: Vec<usize>,
    order: Vec<usize>,
}

#[derive(Default)]
struct Tree {
    stack: Vec<Node>,
    /// This many nodes of the stack are on the first path. Every generator fixes the path to the last.
    shared: usize,
    /// The first leaf and the least.
    leaves: Option<[Leaf; 2]>,
    generators: Vec<Permutation>,
    orbit_sizes: Vec<usize>,
}

/// Searches among the permutations that keep the colours. `found` hears of each generator at once.
pub(super) async fn search(
    code: &Matrix,
    colours: &[usize],
    words: &Arc<Words>,
    meter: &Meter,
    found: &(dyn Fn(&Permutation) + Sync),
) -> Outcome {
    let (n, mut tree) = (code.length, Tree::default());
    let mut partition = Partition::new(colours, words, meter).await;
    loop {
        let traces: Vec<u64> =
            tree.stack.iter().map(|node| &node.partition).chain([&partition]).map(|p| p.trace).collect();
        if tree.is_promising(&traces) {
            if partition.is_discrete() {
                let (order, path) = (partition.order(), tree.stack.iter().map(Node::child).collect());
                let form = code.select(&order).independent().rows;
                tree.meet(Leaf { traces, form, path, order }).into_iter().for_each(found);
                meter.spend(Systematic::cost(code) + 4 * n * code.dimension()).await;
            } else {
                let (children, orbits) = (partition.largest_cell(), Orbits::new(n, &[]));
                tree.stack.push(Node {
                    partition,
                    children,
                    taken: 0,
                    stabiliser: Vec::new(),
                    orbits,
                    generators_seen: 0,
                });
            }
        }
        let Some(parent) = tree.next_child() else { break };
        partition = parent.partition.singling_out(parent.child(), words, meter).await;
    }
    let [_, least] = tree.leaves.expect("the first path ends in a leaf");
    tree.orbit_sizes.reverse();
    Outcome { order: least.order, generators: tree.generators, orbit_sizes: tree.orbit_sizes }
}

impl Tree {
    /// Whether a node with these traces may lead to a leaf like the first, or to one as small as the least.
    fn is_promising(&self, traces: &[u64]) -> bool {
        self.leaves.as_ref().is_none_or(|[first, least]| first.traces.starts_with(traces) || *traces <= *least.traces)
    }

    /// Takes a leaf, and returns the automorphism that it gives, if any.
    fn meet(&mut self, leaf: Leaf) -> Option<&Permutation> {
        let Some(leaves) = &mut self.leaves else {
            (self.leaves, self.shared) = (Some([leaf.clone(), leaf]), self.stack.len());
            return None;
        };
        let Some(twin) = leaves.iter().find(|other| other.traces == leaf.traces && other.form == leaf.form) else {
            if (&leaf.traces, &leaf.form) < (&leaves[1].traces, &leaves[1].form) {
                leaves[1] = leaf;
            }
            return None;
        };
        // Below the node where the two paths part, the rest is an image of what has been searched.
        self.stack.truncate(1 + twin.path.iter().zip(&leaf.path).take_while(|(a, b)| a == b).count());
        self.generators.push(Permutation::between(&twin.order, &leaf.order));
        self.generators.last()
    }

    /// Moves on to the next child that no known automorphism maps to an earlier one, and returns its parent.
    fn next_child(&mut self) -> Option<&Node> {
        loop {
            if self.stack.last()?.taken > 0 {
                self.update_orbits();
            }
            let Node { children, taken, orbits, .. } = self.stack.last_mut()?;
            if let Some(next) = (*taken..children.len()).find(|&i| orbits.least(children[i]) == children[i]) {
                *taken = next + 1;
                return self.stack.last();
            }
            let size = children.iter().filter(|&&child| orbits.least(child) == children[0]).count();
            self.stack.pop();
            if self.stack.len() < self.shared {
                self.shared -= 1;
                self.orbit_sizes.push(size);
            }
        }
    }

    fn update_orbits(&mut self) {
        for depth in self.shared - 1..self.stack.len() {
            let (above, [node, ..]) = self.stack.split_at_mut(depth) else { return };
            if node.generators_seen == self.generators.len() {
                continue;
            }
            let fixes_path =
                |element: &&Permutation| above.iter().all(|node| element.apply(node.child()) == node.child());
            node.stabiliser = self.generators.iter().filter(fixes_path).cloned().collect();
            if let Some(parent) = above.last().filter(|_| depth >= self.shared) {
                node.stabiliser.extend(stabiliser(&parent.stabiliser, parent.child()));
            }
            node.stabiliser.iter().for_each(|element| node.orbits.add(element));
            node.generators_seen = self.generators.len();
        }
    }
}
