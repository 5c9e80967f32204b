//! Which cells must be scanned so that every orbit is met. docs/proofs/lowest-image.md has the proof.
//!
//! An incomplete choice passes the audit and often gives the right counts, so nothing but this
//! predicate and its tests guards against one.

use super::cell::{Cell, CellTable};
use crate::group::Action;

/// Whether every word of weight `w` has an image in a cell that is not `open`. A cell is open if it
/// can hold a codeword and neither it nor its mirror is scanned.
pub(super) fn is_covered(action: Action, w: usize, open: impl Fn(Cell) -> bool) -> bool {
    // The least and greatest imbalance x − y that escapes the scan, by the ones at ∞ and at 0.
    let escaping = |at_infinity: usize, at_zero: usize| {
        let rest = w.checked_sub(at_infinity + at_zero)?;
        let mut xs = (0..=rest).filter(|&x| Cell::pair(w, at_infinity, at_zero, x).into_iter().all(&open));
        let least = xs.next()?;
        Some([least, xs.next_back().unwrap_or(least)].map(|x| 2 * x as i64 - rest as i64))
    };
    let ranges: [[_; 3]; 3] = std::array::from_fn(|anchor| std::array::from_fn(|other| escaping(anchor, other)));

    // `points[f]` is the number of points at which the word has f ones.
    (0..=if action.copies == 2 { w / 2 } else { 0 }).all(|doubles| {
        let Some(empty) = (action.p + 1).checked_sub(w - doubles) else { return true };
        let points = [empty, w - 2 * doubles, doubles];
        (0..3).filter(|&anchor| points[anchor] > 0).any(|anchor| {
            let mut others = points.map(|count| count as i64);
            others[anchor] -= 1;
            cannot_escape(action.p as i64, others, ranges[anchor])
        })
    })
}

/// With one point sent to ∞, the imbalances S_b for the p choices b of the point sent to 0 have
/// Σ S_b = 0 and Σ S_b² = p·Σf² − (Σf)², and Σ f(b)·S_b = 0 if p ≡ 3 mod 4. True if values within
/// `ranges` cannot reach that sum of squares.
fn cannot_escape(p: i64, points: [i64; 3], ranges: [Option<[i64; 2]>; 3]) -> bool {
    let present = || (0..3).filter(|&f| points[f] > 0);
    if present().any(|f| ranges[f].is_none()) {
        return true;
    }
    let ones = points[1] + 2 * points[2];
    let squares = p * (points[1] + 4 * points[2]) - ones * ones;
    // Subtracting (λ + μf)·S changes no sum, and S² − λS is greatest at an end of the range. Any
    // multipliers are sound; the best make both ends equal for some f.
    let bound = |lambda: i64, mu: i64| -> i64 {
        let greatest = |f: usize| ranges[f].into_iter().flatten().map(|s| s * s - (lambda + mu * f as i64) * s).max();
        present().map(|f| points[f] * greatest(f).unwrap_or(0)).sum()
    };
    let balanced = || present().filter_map(|f| ranges[f]).map(|[low, high]| low + high);
    balanced().any(|lambda| {
        bound(lambda, 0) < squares || (p % 4 == 3 && balanced().any(|other| bound(lambda, other - lambda) < squares))
    })
}

/// Chooses cells that cover all `weights`. `candidates` has one of each mirror pair that can hold a
/// codeword, with its cost, cheapest first; the result keeps that order.
pub(super) fn choose<C: Ord>(
    action: Action,
    weights: &[usize],
    candidates: &[(Cell, C)],
    is_negligible: impl Fn(&C, &C) -> bool,
) -> Vec<Cell> {
    let top = weights.iter().copied().chain(candidates.iter().map(|(cell, _)| cell.level)).max().unwrap_or(0);
    let covers = |scanned: &[bool]| {
        let mut open = CellTable::new(top, |_| false);
        for (&(cell, _), _) in candidates.iter().zip(scanned).filter(|(_, scanned)| !**scanned) {
            open[cell] = true;
            open[cell.mirror(action.p)] = true;
        }
        weights.iter().rev().all(|&w| is_covered(action, w, |cell| open[cell]))
    };
    let prefix = |len: usize| (0..candidates.len()).map(|i| i < len).collect::<Vec<_>>();
    let needed = (0..candidates.len()).collect::<Vec<_>>().partition_point(|&len| !covers(&prefix(len)));

    // Drop what can be dropped, dearest first. Cheap cells stay: they end the test of most hits
    // early, give the audit more to compare, and prove the light weights long before the end.
    let mut scanned = prefix(needed);
    for i in (0..needed).rev().take_while(|&i| !is_negligible(&candidates[i].1, &candidates[needed - 1].1)) {
        scanned[i] = false;
        scanned[i] = !covers(&scanned);
    }
    // Without cells that are empty at both fixed points, most frames need no look at all.
    let anchored: Vec<bool> =
        candidates.iter().zip(&scanned).map(|((cell, _), &kept)| kept && cell.is_anchored()).collect();
    if covers(&anchored) {
        scanned = anchored;
    }
    candidates.iter().zip(scanned).filter(|(_, scanned)| *scanned).map(|((cell, _), _)| *cell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;
    use crate::algebra::prime::{character, inverse};
    use std::collections::BTreeSet;

    /// The cells of all images of a word, found by really applying every element of the group.
    fn cells_of_orbit(p: usize, ones_at: &[usize]) -> BTreeSet<Cell> {
        let mut cells = BTreeSet::new();
        for (a, b, c) in (0..p * p * p).map(|i| (i % p, i / p % p, i / p / p)) {
            for d in (0..p).filter(|d| (a * d + p * p - b * c) % p == 1) {
                let image = |y: usize| match if y == p { (a, c) } else { ((a * y + b) % p, (c * y + d) % p) } {
                    (_, 0) => p,
                    (above, below) => above * inverse(below, p) % p,
                };
                let x = (1..p).filter(|&y| character(y, p) == 1).map(|y| ones_at[image(y)]).sum();
                cells.extend(Cell::pair(ones_at.iter().sum(), ones_at[image(p)], ones_at[image(0)], x));
            }
        }
        cells
    }

    /// The sharpest test of soundness: scan every cell that a word's orbit avoids.
    #[test]
    fn a_scan_that_misses_an_orbit_is_never_called_complete() {
        let mut random = Shuffler::new(3);
        for (p, copies) in [(7, 1), (11, 1), (13, 1), (17, 1), (19, 1), (3, 2), (5, 2), (7, 2), (11, 2), (13, 2)] {
            for round in 0..300 {
                let density = 1 + round % 7;
                let ones_at: Vec<usize> =
                    (0..=p).map(|_| (0..copies).filter(|_| random.below(8) < density).count()).collect();
                let met = cells_of_orbit(p, &ones_at);
                let w = ones_at.iter().sum();
                assert!(!is_covered(Action { p, copies }, w, |cell| met.contains(&cell)), "p = {p}: {ones_at:?}");
            }
        }
    }

    /// The bound from the variance over all masks, for the half Q ∪ {∞} and its complement.
    #[test]
    fn it_proves_whatever_the_variance_of_a_half_does() {
        let mut proved = 0;
        for p in [41usize, 71, 137, 199] {
            for (w, a, b) in (2..=p / 4).flat_map(|w| (0..w / 2).flat_map(move |a| (0..w / 2).map(move |b| (w, a, b))))
            {
                let (n, h) = (p as i64 + 1, (p as i64 + 1) / 2);
                let (lo, hi, hw) = (a as i64 + 1, w as i64 - b as i64 - 1, h * w as i64);
                let variance = hw * (n - h) * (n - w as i64);
                if hw < n * lo || n * hi < hw || p as i64 * (n * hi - hw) * (hw - n * lo) < variance {
                    let scanned = |cell: Cell| match cell.side {
                        0 => cell.level + cell.at_infinity <= a,
                        _ => cell.level + cell.at_zero <= b,
                    };
                    assert!(is_covered(Action { p, copies: 1 }, w, |cell| !scanned(cell) && !scanned(cell.mirror(p))));
                    proved += 1;
                }
            }
        }
        assert!(proved > 500);
    }
}
