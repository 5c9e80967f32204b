//! Depth-first searches that meet each light vector of a coset once, and an estimate of their size.

use crate::algebra::{Bits, Shuffler};
use std::collections::BTreeMap;

/// The nodes that stand for each kind at each rank in an estimate.
const SAMPLES: usize = 3;

/// Where a search stands.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    /// The root's children have depth 1.
    pub depth: usize,
    /// It rises along every path, from 0 at the root.
    pub rank: usize,
    pub parent_rank: usize,
    /// Nodes of one rank and kind have subtrees of like sizes.
    pub kind: usize,
    /// The weight of the vector that it is, if it is one.
    pub weight: Option<usize>,
}

/// A search, which starts at the root of its tree.
pub(crate) trait Walk: Clone + Send + Sync + 'static {
    /// Goes to the next node, which is past all below this one unless it `descends`. It stays below its ancestor of
    /// depth `top`.
    fn next(&mut self, descends: bool, top: usize) -> Option<Node>;

    /// All that it has done, in the unit of [`Cost`](crate::Cost).
    fn work(&self) -> u64;

    /// The vector that the node is.
    fn word(&self) -> Bits;

    /// For how many vectors that one stands, as a fraction.
    fn share(&self) -> (u32, u32) {
        (1, 1)
    }
}

/// About how many nodes have a rank, and the work of listing their children.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layer {
    pub nodes: f64,
    pub work: f64,
}

/// The layers by rank, from a few nodes of each kind that stand for the others (Chen 1992). Plans depend on this, so
/// it uses a fixed seed and only the four basic operations on floats.
pub(crate) fn estimate(root: &impl Walk) -> Vec<Layer> {
    let (mut random, mut layers) = (Shuffler::new(0), Vec::<Layer>::new());
    let mut open = BTreeMap::from([((0, 0, 0), (1.0, 0, root.clone()))]);
    while let Some(((rank, ..), (nodes, depth, mut walk))) = open.pop_first() {
        let (before, mut descends) = (walk.work(), true);
        while let Some(child) = walk.next(std::mem::take(&mut descends), depth) {
            let key = (child.rank, child.kind, random.below(SAMPLES));
            let (all, own_depth, own) = open.entry(key).or_insert_with(|| (0.0, child.depth, walk.clone()));
            let is_first = *all == 0.0;
            *all += nodes;
            if !is_first && (random.below(1 << 20) as f64) * *all < nodes * f64::from(1 << 20) {
                (*own_depth, *own) = (child.depth, walk.clone());
            }
        }
        layers.resize(rank + 1, Layer::default());
        layers[rank].nodes += nodes;
        layers[rank].work += nodes * (walk.work() - before) as f64;
    }
    layers
}
