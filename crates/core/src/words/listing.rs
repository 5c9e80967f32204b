//! Lists every word up to a weight, once, on information sets that are disjoint as far as they can be.
//!
//! If a set has r columns of its own and its levels below L are done, a word that has not been met
//! has at least L − (k − r) ones on those columns. The listing ends when these add up to too much.

use super::disjoint_sets;
use super::level::{Level, Systematic};
use crate::algebra::Matrix;
use crate::algebra::words::{Words, overlap};
use crate::meter::Meter;

const MAX_SETS: usize = 64;

/// How many levels each set needs, given the numbers of their own columns, and the candidates in all.
fn schedule(k: usize, own_columns: &[usize], heaviest: usize) -> (Vec<usize>, f64) {
    // Entry L is the number of patterns below level L.
    let (mut below, mut size) = (vec![0.0], 1.0);
    for level in 0..=k {
        below.push(below[level] + size);
        size = size * (k - level) as f64 / (level + 1) as f64;
    }
    let alone = heaviest.min(k) + 1;
    let mut levels = vec![0; own_columns.len()];
    for _ in 0..=heaviest {
        let raised = |j: usize| (levels[j].max(k - own_columns[j]) + 1).min(k + 1);
        let price = |&j: &usize| below[raised(j)] - below[levels[j]];
        let j = (0..levels.len()).min_by(|a, b| price(a).total_cmp(&price(b))).expect("there is a set");
        levels[j] = raised(j);
        if levels[j] >= alone {
            return (vec![alone], below[alone]);
        }
    }
    let candidates: f64 = levels.iter().map(|&count| below[count]).sum();
    if candidates < below[alone] { (levels, candidates) } else { (vec![alone], below[alone]) }
}

/// The candidates of a listing, if the code has the best sets that its length and dimension allow.
pub(crate) fn nominal_cost(code: &Matrix, heaviest: usize) -> f64 {
    let (n, k) = (code.length, code.dimension());
    let own_columns: Vec<usize> = (0..n).step_by(k.max(1)).take(MAX_SETS).map(|first| k.min(n - first)).collect();
    schedule(k, &own_columns, heaviest).1
}

/// The greatest weight that the code may have and whose listing is nominally within the allowance.
pub(crate) fn reach(code: &Matrix, allowance: f64) -> usize {
    let weights: Vec<usize> = (1..=code.length).collect();
    let reach = weights.partition_point(|&w| nominal_cost(code, w) <= allowance);
    reach - reach % code.divisor()
}

/// The words come in the same order for any number of threads.
pub(crate) struct Listing {
    heaviest: usize,
    sets: Vec<Systematic>,
    /// The set and the level of each stage, the next one last.
    stages: Vec<(usize, usize)>,
    /// How many levels of each set are done.
    done: Vec<usize>,
    scan: Option<Level>,
}

impl Listing {
    pub async fn new(code: &Matrix, heaviest: usize, meter: &Meter) -> Self {
        let (n, k) = (code.length, code.dimension());
        let heaviest = heaviest - heaviest % code.divisor();
        let used: Vec<usize> = (0..n).filter(|&j| code.rows.iter().any(|row| row.get(j))).collect();
        let mut own = disjoint_sets(code, &used, MAX_SETS.min(heaviest + 1));
        let (levels, _) = schedule(k, &own.iter().map(Vec::len).collect::<Vec<_>>(), heaviest);
        own.truncate(levels.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1));
        let (mut matrix, mut sets) = (code.clone(), Vec::new());
        for columns in own {
            let others = used.iter().filter(|j| !columns.contains(j));
            sets.push(Systematic::new(&mut matrix, &columns.iter().chain(others).copied().collect::<Vec<_>>()));
            meter.spend(3 * Systematic::cost(code)).await;
        }
        let stages = (0..=k).flat_map(|level| (0..sets.len()).map(move |j| (j, level)));
        let mut stages: Vec<(usize, usize)> = stages.filter(|&(j, level)| level < levels[j]).collect();
        stages.reverse();
        Self { heaviest, done: vec![0; sets.len()], sets, stages, scan: None }
    }

    /// The next words, which may be none. `None` at the end.
    pub async fn next(&mut self, meter: &Meter) -> Option<Words> {
        loop {
            let &(own, level) = self.stages.last()?;
            let scan = self.scan.get_or_insert_with(|| Level::new(&self.sets[own], level));
            if let Some((words, work)) = scan.step(&self.sets[own], self.heaviest, meter.threads) {
                meter.spend(work + 8 * self.sets.len() * words.size()).await;
                let earlier = || self.sets.iter().zip(&self.done);
                return Some(
                    words.filtered(|word| earlier().all(|(other, &done)| overlap(word, other.set.limbs()) >= done)),
                );
            }
            self.done[own] += 1;
            self.stages.pop();
            self.scan = None;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::words::to_bits;
    use crate::algebra::{Bits, Shuffler};
    use crate::meter::finish;

    #[test]
    fn a_listing_has_each_light_word_once() {
        let mut shuffler = Shuffler::new(2);
        for case in 0..300 {
            let (n, sparseness) = (1 + shuffler.below(if case % 4 == 0 { 150 } else { 30 }), 2 + case % 5);
            let rows = shuffler.below(13);
            let mut row = || Bits::from_support(n, (0..n).filter(|_| shuffler.below(sparseness) == 0));
            let code = Matrix::new(n, (0..rows).map(|_| row())).independent();
            let heaviest = shuffler.below(n + 1) >> (case % 3);
            let all = (0..1 << code.dimension()).map(|choice| code.combination(choice));
            let mut expected: Vec<Bits> = all.filter(|word| word.weight() <= heaviest).collect();
            let meter = Meter::new(1 + case % 3);
            let met = finish(async {
                let (mut listing, mut met) = (Listing::new(&code, heaviest, &meter).await, Vec::new());
                while let Some(words) = listing.next(&meter).await {
                    met.extend(words.iter().map(|word| to_bits(n, word)));
                }
                met.sort();
                met
            });
            expected.sort();
            assert_eq!(met, expected, "case {case}");
        }
    }
}
