//! A plan's time, extrapolated from a sample of its own blocks.

use super::Plan;
use crate::Backend;
use crate::algebra::Shuffler;
use crate::method::Machine;
use crate::tally::Tally;
use num_traits::ToPrimitive;

/// No one block may take more than this part of the time, so that many are seen.
const FEWEST_BLOCKS: f64 = 12.0;

impl Plan {
    /// Works on random blocks for about `seconds` of `clock`, on the calling thread, and returns the
    /// seconds that one thread would need for the whole plan. It is slower than a [`Speed`](crate::Speed),
    /// and closer: the cost model only has to say how this plan's blocks compare with each other.
    pub fn extrapolate(&self, backend: Backend, clock: &dyn Fn() -> f64, seconds: f64) -> f64 {
        let scheduled: f64 = self.planned().iter().map(|stage| stage.cost).sum();
        let (start, mut random) = (clock(), Shuffler::new(0));
        // For each stage, the time that its samples took and the cost that they covered.
        let mut samples = vec![(0.0, 0.0); self.planned().len()];
        loop {
            let mut left = scheduled * random.below(1 << 20) as f64 / f64::from(1 << 20);
            let Some(place) = self.planned().iter().position(|stage| {
                left -= stage.cost;
                left <= 0.0
            }) else {
                return 0.0;
            };
            let stage = &self.planned()[place];
            let block = random.limb() % stage.len();
            let machine = Machine { backend, memory: Machine::MEMORY };
            let mut slices = self.counters[stage.counter].clone().slices(stage.stage, block, machine);
            let cost = self.block_cost(stage, stage.blocks.start + block) / slices.len() as f64;
            let mut slice = slices.nth(random.below(slices.len())).expect("a block has a slice");

            let (began, mut tally) = (clock(), Tally::default());
            // A slice first makes its tables, and they serve all of it, also the part that is left undone.
            let mut ready = began;
            let done = loop {
                match slice.step(&mut tally) {
                    None => break 1.0,
                    Some(0.0) => ready = clock(),
                    Some(done) if clock() - ready > seconds / FEWEST_BLOCKS => break done,
                    Some(_) => {}
                }
            };
            samples[place].0 += (ready - began) * done + clock() - ready;
            samples[place].1 += cost * done;
            if clock() - start >= seconds {
                break;
            }
        }
        let seen = || self.planned().iter().zip(&samples).filter(|(_, (_, cost))| *cost > 0.0);
        let time: f64 = seen().map(|(stage, (time, cost))| stage.cost * time / cost).sum();
        let whole = self.cost.total().to_f64().unwrap_or(f64::MAX);
        (time / seen().map(|(stage, _)| stage.cost).sum::<f64>() * whole).min(f64::MAX)
    }
}
