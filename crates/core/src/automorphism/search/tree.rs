//! The search tree of individualisation and refinement, as in nauty.
//!
//! A leaf orders the coordinates, and its form is the code's echelon form in that order. Two leaves
//! with one form give an automorphism, and the least leaf is canonical. The forms come from the
//! matrix, so the words only guide the search: any set that every automorphism keeps is sound.
//!
//! The words' own group may be larger than the code's. Each coset then has leaves that the words cannot tell from
//! the first, with a form of their own. The search meets every such form, so whether it gives up for too many of them
//! does not depend on the order of the coordinates.

use super::refine::Partition;
use crate::algebra::words::Words;
use crate::algebra::{Bits, weight};
use crate::group::{Orbits, Permutation, stabiliser};
use crate::meter::Meter;
use std::sync::Arc;

/// The form for an order of the points, and the work that it took.
pub(super) type Form<'a> = dyn Fn(&[usize]) -> (Vec<Bits>, usize) + Sync + 'a;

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
    /// The first leaf, and one for each other coset in the words' group.
    firsts: Vec<Leaf>,
    least: Option<Leaf>,
    generators: Vec<Permutation>,
    orbit_sizes: Vec<usize>,
}

/// Searches among the permutations that keep the colours. `found` hears of each generator at once. `None` if the
/// code's group has an index above the `slack` in that of the words.
pub(super) async fn search(
    form: &Form<'_>,
    colours: &[usize],
    words: &Arc<Words>,
    slack: Option<usize>,
    meter: &Meter,
    found: &(dyn Fn(&Permutation) + Sync),
) -> Option<Outcome> {
    let (n, mut tree) = (colours.len(), Tree::default());
    let mut partition = Partition::new(colours, words, meter).await;
    loop {
        let traces: Vec<u64> =
            tree.stack.iter().map(|node| &node.partition).chain([&partition]).map(|p| p.trace).collect();
        if tree.is_promising(&traces) {
            if partition.is_discrete() {
                let (order, path) = (partition.order(), tree.stack.iter().map(Node::child).collect());
                let (form, work) = form(&order);
                let leaf = Leaf { traces, form, path, order };
                meter.spend(work).await;
                if let Some(automorphism) = tree.automorphism(&leaf) {
                    found(automorphism);
                } else {
                    let first = tree.firsts.first().filter(|first| slack.is_some() && first.traces == leaf.traces);
                    let is_like_first = match first {
                        Some(first) => keeps(&Permutation::between(&first.order, &leaf.order), words, meter).await,
                        None => false,
                    };
                    tree.keep(leaf, is_like_first);
                    if slack.is_some_and(|slack| tree.firsts.len() > slack) {
                        return None;
                    }
                }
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
    let order = tree.least.expect("the first path ends in a leaf").order;
    tree.orbit_sizes.reverse();
    Some(Outcome { order, generators: tree.generators, orbit_sizes: tree.orbit_sizes })
}

/// Whether the moved words are the same words, each as often.
async fn keeps(permutation: &Permutation, words: &Words, meter: &Meter) -> bool {
    let (mut moved, mut image) = (Words::new(words.length()), vec![0; words.width()]);
    for word in words.iter() {
        permutation.move_into(word, &mut image);
        moved.push(&image);
        meter.spend(200 + 4 * weight(word)).await;
    }
    let [before, after] = [words, &moved].map(|words| {
        let mut sorted: Vec<&[u64]> = words.iter().collect();
        sorted.sort_unstable();
        sorted
    });
    before == after
}

impl Tree {
    /// Whether a node with these traces may lead to a leaf like the first, or to one as small as the least.
    fn is_promising(&self, traces: &[u64]) -> bool {
        self.least.as_ref().is_none_or(|least| self.firsts[0].traces.starts_with(traces) || *traces <= *least.traces)
    }

    /// The automorphism that takes an earlier leaf to this one, if there is any.
    fn automorphism(&mut self, leaf: &Leaf) -> Option<&Permutation> {
        let mut earlier = self.firsts.iter().chain(&self.least);
        let twin = earlier.find(|other| other.traces == leaf.traces && other.form == leaf.form)?;
        // Below the node where the two paths part, the rest is an image of what has been searched.
        self.stack.truncate(1 + twin.path.iter().zip(&leaf.path).take_while(|(a, b)| a == b).count());
        self.generators.push(Permutation::between(&twin.order, &leaf.order));
        self.generators.last()
    }

    /// Takes a leaf that gave no automorphism.
    fn keep(&mut self, leaf: Leaf, is_like_first: bool) {
        if self.firsts.is_empty() {
            self.shared = self.stack.len();
        }
        if self.firsts.is_empty() || is_like_first {
            self.firsts.push(leaf.clone());
        }
        if self.least.as_ref().is_none_or(|least| (&leaf.traces, &leaf.form) < (&least.traces, &least.form)) {
            self.least = Some(leaf);
        }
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
