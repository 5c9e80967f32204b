//! Chooses the cells of a scan, and prices them.

use super::cell::Cell;
use super::{LowestImage, cover};
use crate::algebra::binomial;
use crate::method::join::Cut;
use crate::method::{Counter, Stage, Task};
use crate::{Cost, Result};
use num_bigint::BigUint;
use std::sync::Arc;

/// Its cover is too subtle for a bound, and it is the method to beat wherever it applies.
pub(crate) fn least_cost(_: Task) -> BigUint {
    BigUint::ZERO
}

pub(crate) fn choose(task: Task) -> Result<Arc<dyn Counter>> {
    with_top_hits(task).map(|(counter, _)| counter)
}

/// The count, and about how many hits of the heaviest weight each stage has.
pub(crate) fn with_top_hits(task: Task) -> Result<(Arc<dyn Counter>, Vec<BigUint>)> {
    let mut counter = LowestImage::without_stages(task.code, task.heaviest)?;
    let patterns = binomial::row(counter.sides[0].size);
    let weights: Vec<usize> = (task.code.divisor..=task.heaviest).step_by(task.code.divisor).collect();
    let cells = counter.choose_cells(&weights, &patterns);
    counter.add_priced_stages(task, cells, &weights, &patterns);
    let top_hits = |(&cell, stage): (&Cell, &Stage)| {
        (&stage.candidates * patterns.get(counter.room(cell)).unwrap_or(&BigUint::ZERO) * task.code.divisor)
            >> counter.sides[0].size
    };
    let hits = counter.cells.iter().zip(&counter.stages).map(top_hits).collect();
    Ok((Arc::new(counter), hits))
}

impl LowestImage {
    /// About how many codewords a cell has, up to the rotation.
    fn candidates(&self, cell: Cell, patterns: &[BigUint]) -> BigUint {
        let side = &self.sides[cell.side];
        let words = (&patterns[cell.level] * side.starts(cell).count()) << side.form.kernel.dimension();
        (words >> side.form.syndrome_bits) / self.rotations() + 1u8
    }

    fn choose_cells(&self, weights: &[usize], patterns: &[BigUint]) -> Vec<Cell> {
        // More room means more hits and weaker windows.
        let priced = |cell: Cell| (cell, self.candidates(cell, patterns) << (4 - cell.at_infinity - cell.at_zero));
        let mut candidates: Vec<(Cell, BigUint)> =
            Cell::all(self.heaviest).filter(|&cell| self.is_candidate(cell)).map(priced).collect();
        // Levels past the middle of a side are cheap again, but of use only after those before them.
        candidates
            .sort_by_cached_key(|(cell, cost)| ((2 * cell.level).saturating_sub(self.sides[0].size), cost.clone()));
        cover::choose(self.action, weights, &candidates, |cost, dearest| cost * 200u8 < *dearest)
    }

    fn add_priced_stages(
        &mut self,
        Task { code, prices, .. }: Task,
        cells: Vec<Cell>,
        weights: &[usize],
        patterns: &[BigUint],
    ) {
        // Weights are taken to be binomial, and hits to be spread evenly over the orbits.
        let (n, size) = (code.length(), self.sides[0].size);
        let lengths = binomial::row(n);
        let words = (weights.iter().map(|&w| &lengths[w]).sum::<BigUint>() * code.divisor) >> (n - code.dimension());
        let orbits = words / self.action.order() + 1u8;
        let mut earlier_hits = orbits.clone();
        for cell in cells {
            let (candidates, room) = (self.candidates(cell, patterns), self.room(cell));
            let light: BigUint = (0..=room).rev().step_by(code.divisor).filter_map(|ones| patterns.get(ones)).sum();
            let hits = (&candidates * light * code.divisor) >> size;
            // The search for an earlier image ends after the pairs of points over the earlier hits of an orbit.
            let pairs = &hits * &orbits * self.frames() / 2u8 / (&earlier_hits + &hits / 8u8);
            let testing = &hits * prices.hit + pairs * prices.frame;
            earlier_hits += hits;

            let (cut, cost) = if self.is_within_reach(cell) {
                let (cut, cost) = Cut::choose(&self.level(cell), prices);
                (Some(cut), Cost::new(cost.kernel, cost.scalar + testing))
            } else {
                (None, Cost::new(&candidates >> 4u8, testing))
            };
            self.add_stage(cell, cut, Stage { blocks: 0, cost, candidates }).expect("the cut was made for the cell");
        }
    }
}
