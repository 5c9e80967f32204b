//! Sums of the syndromes of subsets of positions, cut into short tasks.

/// About the most subsets in one task, and in one batch of tasks.
const TASK: f64 = (1 << 18) as f64;
const BATCH: f64 = (1 << 22) as f64;

/// C(n, k), for planning only.
pub(super) fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64).product()
}

/// Visits the sum of `start` and the syndromes of each subset of `size` positions in 1..`below`. If `visit` says
/// to stop, this gives the subset.
#[inline]
pub(super) fn scan(
    syndromes: &[u64],
    size: usize,
    below: usize,
    start: u64,
    visit: &mut impl FnMut(u64) -> bool,
) -> Option<Vec<usize>> {
    match size {
        0 => visit(start).then(Vec::new),
        1 => syndromes.get(1..below)?.iter().position(|syndrome| visit(start ^ syndrome)).map(|i| vec![i + 1]),
        _ => (size..below).find_map(|i| {
            let mut subset = scan(syndromes, size - 1, i, start ^ syndromes[i], visit)?;
            subset.push(i);
            Some(subset)
        }),
    }
}

/// The subsets that have these highest positions.
pub(super) struct Task {
    /// In decreasing order, and at least one.
    highest: Vec<usize>,
    /// How many more positions each has.
    more: usize,
}

impl Task {
    fn below(&self) -> usize {
        self.highest[self.highest.len() - 1]
    }

    fn subsets(&self) -> f64 {
        choose(self.below() - 1, self.more)
    }

    /// As [`scan`], where each sum has the syndrome of position 0 too.
    #[inline]
    pub fn scan(&self, syndromes: &[u64], visit: &mut impl FnMut(u64) -> bool) -> Option<Vec<usize>> {
        let start = self.highest.iter().fold(syndromes[0], |sum, &i| sum ^ syndromes[i]);
        scan(syndromes, self.more, self.below(), start, visit).map(|lower| [lower, self.highest.clone()].concat())
    }
}

/// All subsets of one size of the positions from 1 on, by increasing highest position.
pub(super) struct Subsets {
    size: usize,
    /// The highest positions of the next task; the first is what all before it stay below.
    next: Vec<usize>,
    end: usize,
}

impl Subsets {
    /// Those whose highest position is in a range. The size is at least 1.
    pub fn new(size: usize, highest: std::ops::Range<usize>) -> Self {
        Self { size, next: vec![highest.start.max(size).min(highest.end)], end: highest.end }
    }

    /// Every subset with a lower highest position has been handed out.
    pub fn frontier(&self) -> usize {
        self.next[0]
    }

    pub fn is_done(&self) -> bool {
        self.frontier() >= self.end
    }

    /// Some milliseconds of work if each subset is visited in so many `shifts`.
    pub fn batch(&mut self, shifts: usize) -> Vec<Task> {
        let (mut tasks, mut subsets, shifts) = (Vec::new(), 0.0, shifts as f64);
        while !self.is_done() && subsets * shifts < BATCH && tasks.len() < 1 << 14 {
            let task = Task { highest: self.next.clone(), more: self.size - self.next.len() };
            if task.more > 1 && task.subsets() * shifts > TASK {
                self.next.push(task.more);
                continue;
            }
            subsets += task.subsets();
            tasks.push(task);
            // As an odometer: a position that meets the one above it has run out.
            while let [.., above, last] = self.next[..]
                && last + 1 == above
            {
                self.next.pop();
            }
            self.next.last_mut().into_iter().for_each(|last| *last += 1);
        }
        tasks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tasks_visit_each_subset_once() {
        let syndromes: Vec<u64> = (0..27).map(|i| 1 << i).collect();
        for size in [1, 2, 8, 9] {
            let (mut subsets, mut sums) = (Subsets::new(size, 0..27), Vec::new());
            while !subsets.is_done() {
                for task in subsets.batch(1) {
                    task.scan(&syndromes, &mut |sum| {
                        sums.push(sum);
                        false
                    });
                }
            }
            sums.sort_unstable();
            assert!(sums.is_sorted_by(|a, b| a < b) && sums.iter().all(|sum| sum.count_ones() as usize == size + 1));
            assert_eq!(sums.len(), choose(26, size).round() as usize);
        }
    }
}
